"""Which characters of a serial count. `registry.py` lists the formats that are known."""

"""Works out which characters of a serial count. `registry.py` lists the known formats."""

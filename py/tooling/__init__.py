"""The work behind build.py. It is not part of the installed package."""

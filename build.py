#!/usr/bin/env python3
"""Builds, serves, tests, lints and benchmarks serialcount. See `python3 build.py --help`."""

import sys
from pathlib import Path

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("serialcount needs Python 3.11 or later. Run this with a newer Python.")
    sys.path.insert(0, str(Path(__file__).resolve().parent / "py"))

    from tooling.commands import main

    sys.exit(main())

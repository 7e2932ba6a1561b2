"""Finds and reads the files that a command is given."""

import sys
from collections.abc import Sequence
from pathlib import Path

from ..basics.formatting import quoted
from ..basics.limits import MOST_BYTES
from ..errors import ScenarioError
from ..reader import check_size, file_contents, is_file_name

FORMATS = "TXT, CSV, TSV, JSON, HTML, XLSX or ODS; - is standard input"


def contents(name: str, field: str) -> bytes:
    if name == "-":
        data = sys.stdin.buffer.read(MOST_BYTES + 1)
    else:
        data = file_contents(Path(name), field)
    check_size(len(data))
    return data


def file_among(words: Sequence[str]) -> str | None:
    """Return the file name among arguments that may also be typed data, or None."""
    names = [word for word in words if _names_a_file(word)]
    if names and len(words) > 1:
        raise ScenarioError(
            "file",
            f"{quoted(names[0])} is the name of a file. Give one file, and nothing beside it.",
        )
    return names[0] if names else None


def _names_a_file(word: str) -> bool:
    # A file that happens to be called 15 or SN-15 must not change what those serials mean.
    if is_file_name(word):
        return "://" not in word
    looks_like_a_path = not word[-1:].isdecimal() or word.startswith(("/", "./", "../"))
    try:
        return looks_like_a_path and Path(word).exists() and not Path(word).is_dir()
    except (OSError, ValueError):
        return False

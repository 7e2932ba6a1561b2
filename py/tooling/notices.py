"""Collects the licences of everything that the page ships."""

import json
import re
from typing import NamedTuple
from zipfile import ZipFile

from .environment import MODULES, WHEELS
from .shell import ROOT, BuildError

# These modules of Python wrap a third-party library, so each one shipped needs a row in NOTICE.
_FRONTS = (
    *("_bz2", "_ctypes", "_curses", "_dbm", "_decimal", "_gdbm", "_hashlib", "_lzma", "_sqlite3"),
    *("_ssl", "_tkinter", "_uuid", "_zstd", "pyexpat", "readline", "zlib"),
)


class Part(NamedTuple):
    """A row of NOTICE's table. `mark` is text whose presence shows that Pyodide holds the part."""

    name: str
    licence: str
    mark: str


def pyodide_parts(notice: str, shipped: bytes) -> list[Part]:
    """Return the rows of NOTICE's table, or raise BuildError if what is shipped differs."""
    rows = notice.partition("\nPart ")[2].splitlines()[1:]
    parts = [Part(*re.split(r" {2,}", row)) for row in rows]
    for part in parts:
        if part.mark.encode() not in shipped:
            raise BuildError(f"Pyodide no longer holds {part.mark}. Correct {part.name} in NOTICE.")
    for module in _FRONTS:
        mark = f"PyInit_{module}"
        if mark.encode() in shipped and mark not in (part.mark for part in parts):
            raise BuildError(f"Pyodide now holds {module}. Add its library to NOTICE.")
    return parts


def shipped_pyodide() -> bytes:
    names = "pyodide.asm.wasm", "pyodide.asm.mjs", "pyodide.mjs"
    return b"".join((MODULES / "pyodide" / name).read_bytes() for name in names)


def notices() -> str:
    # Pyodide's package carries no licence texts, so the project keeps its own copies.
    notice = _text("NOTICE")
    sections = {"serialcount": _text("LICENSE"), f"Pyodide {_version('pyodide')}": notice}
    parts = pyodide_parts(notice, shipped_pyodide())
    for licence in dict.fromkeys(part.licence for part in parts if part.licence.endswith(".txt")):
        names = ", ".join(part.name for part in parts if part.licence == licence)
        sections[names] = _text(f"licences/{licence}")
    for package in sorted(json.loads(_text("package.json"))["dependencies"].keys() - {"pyodide"}):
        (path,) = (MODULES / package).glob("LICEN[CS]E*")
        sections[f"{package} {_version(package)}"] = path.read_text(encoding="utf-8")
    for wheel in sorted(WHEELS.glob("*.whl")):
        with ZipFile(wheel) as archive:
            files = [name for name in archive.namelist() if "LICEN" in name.rpartition("/")[2]]
            sections[wheel.name] = "\n\n".join(
                f"{name}:\n\n{archive.read(name).decode()}" for name in files
            )
    return "\n\n".join(
        f"{'=' * 80}\n{title}\n{'=' * 80}\n\n{text}" for title, text in sections.items()
    )


def _text(path: str) -> str:
    return (ROOT / path).read_text(encoding="utf-8")


def _version(package: str) -> str:
    return str(json.loads((MODULES / package / "package.json").read_bytes())["version"])

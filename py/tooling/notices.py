"""The licences of all that the page ships."""

import json
from zipfile import ZipFile

from .environment import MODULES, WHEELS
from .shell import ROOT


def notices() -> str:
    sections = {"serialcount": (ROOT / "LICENSE").read_text(encoding="utf-8")}
    # Pyodide's package carries no licence texts, so the project keeps an account of them.
    sections[f"Pyodide {_version('pyodide')}"] = (ROOT / "NOTICE").read_text(encoding="utf-8")
    sections[f"lean-qr {_version('lean-qr')}"] = (MODULES / "lean-qr/LICENSE").read_text("utf-8")
    for wheel in sorted(WHEELS.glob("*.whl")):
        with ZipFile(wheel) as archive:
            names = tuple(name for name in archive.namelist() if "LICEN" in name.rpartition("/")[2])
            sections[wheel.name] = "\n\n".join(
                f"{name}:\n\n{archive.read(name).decode()}" for name in names
            )
    return "\n\n".join(
        f"{'=' * 80}\n{title}\n{'=' * 80}\n\n{text}" for title, text in sections.items()
    )


def _version(package: str) -> str:
    return str(json.loads((MODULES / package / "package.json").read_bytes())["version"])

"""The files that the page fetches by name, and the form in which each is served."""

import gzip
import json
from base64 import b64encode
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from io import BytesIO
from zipfile import ZipFile, ZipInfo

from serialcount.basics.plain_data import Json

from .environment import MODULES, WHEELS
from .shell import ROOT, WORK, files_in

PARTS = WORK / "parts"
PACKAGE = ROOT / "py" / "serialcount"


@dataclass
class Asset:
    name: str
    data: bytes

    @property
    def served_gzipped(self) -> bool:
        """Whether it is served gzipped. Data files are, so that no server has to compress them."""
        return not self.name.endswith((".js", ".css"))

    @cached_property
    def gzipped(self) -> bytes:
        return gzip.compress(self.data, mtime=0)

    @property
    def served(self) -> bytes:
        return self.gzipped if self.served_gzipped else self.data

    @property
    def path(self) -> str:
        """Its path in the site, which holds a hash so that no cache can mix two releases."""
        stem, _, suffix = self.name.rpartition(".")
        if self.served_gzipped:
            # Some servers refuse an extension that they do not know, and some unpack a .gz.
            suffix += ".bin"
        return f"assets/{stem}.{sha256(self.served).hexdigest()[:10]}.{suffix}"

    def listed(self) -> Json:
        return {"name": self.name, "size": len(self.data)}

    def hosted(self) -> Json:
        entry = self.listed() | {"url": self.path}
        if self.served_gzipped:
            entry["gzippedSize"] = len(self.gzipped)
        return entry


def integrity(data: bytes) -> str:
    return f"sha256-{b64encode(sha256(data).digest()).decode()}"


def fetched_assets() -> dict[str, Asset]:
    pyodide = MODULES / "pyodide"
    paths = {name: PARTS / f"{name}.zip" for name in ("library", "engine", "more_views")}
    paths |= {name: PARTS / f"{name}.js" for name in ("worker", "runtime", "story")}
    paths |= {"wasm": pyodide / "pyodide.asm.wasm"}
    paths |= {"packages": pyodide / "pyodide-lock.json"}
    paths |= {wheel.name.partition("-")[0]: wheel for wheel in sorted(WHEELS.glob("*.whl"))}
    assets = {key: Asset(path.name, path.read_bytes()) for key, path in paths.items()}
    # The engine installs nothing by name, so its lock file needs no packages.
    lock = json.loads(assets["packages"].data) | {"packages": {}}
    assets["lock"] = Asset("lock.json", json.dumps(lock).encode())
    with ZipFile(pyodide / "python_stdlib.zip") as stock:
        assets["stdlib"] = _archive(
            "stdlib.zip", {name: stock.read(name) for name in stock.namelist()}
        )
    # For the Python panel, where help() and tracebacks need the text.
    sources = {
        path.relative_to(PACKAGE.parent).as_posix(): path for path in files_in(PACKAGE, "*.py")
    }
    assets["source"] = _archive(
        "source.zip", {name: path.read_bytes() for name, path in sources.items()}
    )
    return assets


def _archive(name: str, files: dict[str, bytes]) -> Asset:
    """Return the files as a zip that is not compressed, as gzip does better on the whole."""
    with ZipFile(buffer := BytesIO(), "w") as archive:
        for path, data in files.items():
            archive.writestr(ZipInfo(path), data)
    return Asset(name, buffer.getvalue())

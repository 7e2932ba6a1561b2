"""What the site offers beside the page: the manual, the wheel and the notebook."""

import json
import shutil
from pathlib import Path

from serialcount import __version__

from . import environment
from .assets import PACKAGE, PARTS
from .shell import ROOT, WORK, files_in, run, unless_done

WHEEL = f"downloads/serialcount-{__version__}-py3-none-any.whl"
NOTEBOOK = "downloads/serialcount.ipynb"
PLACEHOLDER = "https://example.org/tanks/"
"""Stands for the site's address in the sources. docs/theme/site-address.js knows it too."""

_SOURCE, _BUILT = WORK / "manual-source", PARTS / "manual"
_DOCS = ROOT / "docs"
_PLANS, _PLAN_WRITER = PARTS / "plans.json", Path(__file__).with_name("plans.py")


def inputs() -> list[Path]:
    others = (ROOT / name for name in ("CONTRIBUTING.md", "README.md", "pyproject.toml"))
    return [*files_in(_DOCS), *files_in(PACKAGE, "*.py"), *others, Path(__file__)]


def build() -> None:
    environment.install("site", "Fetching the tools for the manual and the wheel")
    tools = ROOT / "requirements/site.txt"
    unless_done("Writing the manual", [*inputs(), tools], _BUILT / "index.html", _write_manual)
    unless_done("Making the wheel", [*inputs(), tools], PARTS / WHEEL, _make_wheel)
    lessons = _DOCS / "lesson.md"
    unless_done(
        "Writing the lesson plans",
        [lessons, _PLAN_WRITER, tools],
        _PLANS,
        # Without -P, this folder's modules would hide those of the standard library.
        lambda: run(environment.python(), "-P", _PLAN_WRITER, lessons, _PLANS),
    )


def plans() -> dict[str, str]:
    """Return the lesson plans as HTML, by the names of their slots in the page."""
    return dict(json.loads(_PLANS.read_bytes()))


def _write_manual() -> None:
    """Run Sphinx on a copy of docs/ that holds CONTRIBUTING.md too."""
    for folder in (_SOURCE, _BUILT):
        shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(_DOCS, _SOURCE, ignore=shutil.ignore_patterns("*.ipynb"))
    shutil.copy(ROOT / "CONTRIBUTING.md", _SOURCE / "contributing.md")
    for page in _SOURCE.glob("*.md"):
        text = page.read_text(encoding="utf-8").replace("](docs/", "](")
        page.write_text(text.replace("](../CONTRIBUTING.md", "](contributing.md"), encoding="utf-8")
    strictly = "--quiet", "--fail-on-warning", "--doctree-dir", _SOURCE / ".trees"
    env = {"PYTHONPATH": str(PACKAGE.parent)}
    run(environment.python(), "-m", "sphinx", *strictly, _SOURCE, _BUILT, env=env)


def _make_wheel() -> None:
    folder = (PARTS / WHEEL).parent
    run(environment.python(), "-m", "hatchling", "build", "--target=wheel", "--directory", folder)


def files(public_url: str) -> dict[str, bytes]:
    """Return each file by its path in the site. `public_url` is that site's address, if known."""
    found = {
        f"docs/{path.relative_to(_BUILT).as_posix()}": path.read_bytes()
        for path in files_in(_BUILT)
        if not path.name.startswith(".") and path.suffix != ".map"
    }
    found[NOTEBOOK] = (_DOCS / "serialcount.ipynb").read_bytes()
    if public_url:
        folder = public_url.removesuffix("index.html").rstrip("/") + "/"
        for path in [path for path in found if path.endswith((".html", ".ipynb"))]:
            found[path] = found[path].replace(PLACEHOLDER.encode(), folder.encode())
    return found | {WHEEL: (PARTS / WHEEL).read_bytes()}

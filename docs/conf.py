"""Sphinx's settings for the manual. py/tooling/manual.py runs it."""

from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from serialcount import __version__

project, release = "serialcount", __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_heading_anchors = 3
default_role = "code"
smartquotes = False

autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_ivar = True

html_theme = "furo"
html_title = f"serialcount {release}"
html_static_path = ["theme"]
html_js_files = ["site-address.js"]
html_css_files = ["manual.css"]
html_copy_source = html_show_copyright = False
html_theme_options = {
    "announcement": '<a href="../">Open serialcount</a>',
    "light_css_variables": {"color-brand-primary": "#0b63b6", "color-brand-content": "#0b63b6"},
}


def _write_notices(app: Any, _: object) -> None:
    """Write the licences of the packages whose scripts and styles the manual ships."""
    sections = [
        f"{name}\n\n{file.read_text(encoding='utf-8')}"
        for name in ("sphinx", "furo", "pygments", "snowballstemmer")
        for file in distribution(name).files or ()
        if file.name.startswith(("LICEN", "COPYING")) and file.parts[0].endswith(".dist-info")
    ]
    Path(app.outdir, "NOTICES.txt").write_text("\n\n".join(sections), encoding="utf-8")


def setup(app: Any) -> None:
    app.connect("build-finished", _write_notices)

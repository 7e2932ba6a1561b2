"""The wheel that the site serves, installed from there to a folder outside the checkout."""

import json
import os
import re
import subprocess
import sys
from zipfile import ZipFile

import pytest

from browser.driving import serving
from serialcount import __version__
from tooling import manual
from tooling.shell import ROOT
from tooling.site import DIST


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Run Python, with the installed library and nothing of the checkout on its path."""
    folder = tmp_path_factory.mktemp("elsewhere")
    pip = [sys.executable, "-m", "pip", "--quiet", "install", "--no-deps", "--no-index"]
    with serving() as site:
        subprocess.run([*pip, "--target", folder / "site", site + manual.WHEEL], check=True)
    env = os.environ | {"PYTHONPATH": str(folder / "site"), "MPLBACKEND": "agg"}

    def output(*command):
        return subprocess.check_output(command, cwd=folder, env=env, text=True, encoding="utf-8")

    where = output(sys.executable, "-c", "import serialcount; print(serialcount.__file__)")
    assert where.startswith(str(folder))
    output.scripts = folder / "site/bin"
    return output


def test_the_wheel_holds_a_typed_library_and_nothing_else():
    with ZipFile(DIST / manual.WHEEL) as archive:
        names = archive.namelist()
    assert "serialcount/py.typed" in names
    assert all(name.startswith("serialcount") for name in names)
    assert [name.rpartition("/")[2] for name in names if "/licenses/" in name] == ["LICENSE"]


def test_it_gives_the_command(run):
    command = next(run.scripts.glob("serialcount*"))
    assert run(command, "estimate", "15", "14", "3", "--prior", "uniform:0:35").startswith(
        "About 19"
    )


def test_the_tutorial_runs_from_it(run):
    report = run(sys.executable, "-m", "doctest", "-v", ROOT / "docs/tutorial.md")
    assert re.search(r"\b1\d passed", report)


def test_the_notebook_runs_from_it_and_gives_the_papers_figures(run):
    cells = json.loads((DIST / manual.NOTEBOOK).read_bytes())["cells"]
    install, *code = ("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    assert (install.startswith("%pip install"), install.endswith(manual.WHEEL)) == (True, True)
    script = "\n".join(["import warnings; warnings.filterwarnings('ignore', 'Figure')", *code])
    assert run(sys.executable, "-c", script).splitlines()[:6] == [
        "19 [(15, 25)] 0.066",
        "35 19 [(15, 25)]",
        "60 20 [(15, 28)]",
        "70 20 [(15, 29)]",
        "[(19, 20)]",
        "1215 (1153, 1498)",
    ]


def test_the_docs_name_this_versions_wheel_and_a_public_site_names_itself():
    sources = "".join(path.read_text("utf-8") for path in ROOT.glob("docs/*.md"))
    assert set(re.findall(r"serialcount-([\d.]+)-py3", sources)) == {__version__}
    assert f"version {__version__}" in sources
    files = manual.files("https://tanks.test/here")
    for path in ("docs/library.html", manual.NOTEBOOK):
        assert f"https://tanks.test/here/{manual.WHEEL}" in files[path].decode()

"""CONTRIBUTING.md's recipes, followed to the letter in a copy of the package."""

import json
import re
import shutil
import subprocess
import sys
from itertools import accumulate
from math import comb, exp

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from tooling.shell import ROOT

GUIDE = (ROOT / "CONTRIBUTING.md").read_text("utf-8")
PROGRAM = """
import contextlib, io, json
from serialcount import analyze, cli, estimate, read
from serialcount.drafts.conversion import draft_of
from serialcount.drafts.link import write_link
from serialcount.problems import size_from_points
from serialcount.web.bridge import Bridge
from tooling import form_fields

def ask(action, **argument):
    return json.loads(bridge.handle(json.dumps([action, argument])))

def printed(act, *arguments):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        act(*arguments)
    return out.getvalue()

def everywhere(scenario, flags):
    link = write_link(draft_of(scenario))
    draft = ask("open_link", link=link)["draft"]
    reply = ask("show", draft=draft)
    panels = {name: ask("panel", draft=draft, name=name) for name in reply["panels"]}
    return {
        "library": estimate(**scenario).median(),
        "answer": analyze(scenario)["median"],
        "link": link,
        "reply": reply,
        "preview": panels["preview"]["blocks"],
        "refused_panels": [name for name in panels if "error" in panels[name]],
        "snippet": printed(exec, panels["python"]["blocks"][0]["text"], {}),
        "command": json.loads(printed(cli.main, ["estimate", "15", "14", "3", "--json", *flags])),
    }

bridge, serials = Bridge(), [15, 14, 3]
belief = {"family": "half_normal", "scale": 20}
print(json.dumps({
    "prior": everywhere({"serials": serials, "prior": belief}, ["--prior", "half_normal:20"]),
    "sampling": everywhere({"serials": serials, "clumped": True}, ["--clumped"]),
    "empty": ask("show", draft={"serials": "15", "prior": {"family": "half_normal", "scale": ""}}),
    "length": size_from_points([2.5, 4.2], prior=belief)["median"],
    "containers": read("MSKU 305438 3\\nMSKU 118802 0\\nMSKU 000951 7"),
    "form": form_fields.prior_menu() + form_fields.prior_fields(),
    "boxes": form_fields.sampling_boxes("name"),
}))
"""


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """What PROGRAM finds, once the recipes have been followed."""
    copy = tmp_path_factory.mktemp("recipes")
    shutil.copytree(ROOT / "py", copy, dirs_exist_ok=True)
    recipes = re.findall(r"```python\n# py/(\S+)\n(.*?)```", GUIDE, re.DOTALL)
    assert len(recipes) == 3
    for path, source in recipes:
        file = copy / path
        file.write_text(source, "utf-8")
        name = re.search(r"class (\w+)", source)[1]
        registry = file.parent / ("registry.py" if "schemes" in path else "__init__.py")
        listing = registry.read_text("utf-8")
        listing = listing.replace("from .base", f"from .{file.stem} import {name}\nfrom .base")
        listing = re.sub(r"(for \w+ in \()(?=\s*[A-Z])", rf"\1{name}, ", listing)
        registry.write_text(listing, "utf-8")
    run = subprocess.run([sys.executable, "-c", PROGRAM], cwd=copy, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def median_of(weight):
    sizes = range(15, 20_000)
    sums = list(accumulate(map(weight, sizes)))
    return next(n for n, below in zip(sizes, sums, strict=True) if below >= sums[-1] / 2)


@pytest.mark.parametrize(
    ("recipe", "weight", "in_link"),
    [
        ("prior", lambda n: exp(-((n / 20) ** 2) / 2) / comb(n, 3), "prior=half_normal:20"),
        ("sampling", lambda n: 1 / n / comb(n + 2, 3), "clumped=true"),
    ],
)
def test_what_was_added_works_everywhere(extended, recipe, weight, in_link):
    found, median = extended[recipe], median_of(weight)
    assert found["library"] == found["answer"] == found["command"]["median"] == median
    assert in_link in found["link"]
    assert found["reply"]["regions"]["headline"][0]["parts"][1]["value"] == str(median)
    assert found["snippet"].startswith(f"About {median} units\n")
    assert found["refused_panels"] == []


def test_the_form_has_the_new_fields(extended):
    assert '<option value="half_normal">Half normal</option>' in extended["form"]
    assert 'data-for="half_normal"><label>Scale <input data-key="scale"' in extended["form"]
    assert 'name="clumped"' in extended["boxes"]


def test_an_empty_field_is_asked_for(extended):
    error = extended["empty"]["error"]
    assert (error["prompt"], '"Scale"' in error["message"]) == (True, True)


def test_the_preview_is_of_the_new_prior(extended):
    # A half-normal's central 90% runs from 0.063 to 1.96 times its scale.
    assert "1 to 39" in extended["prior"]["preview"][0]["summary"]


def test_the_new_prior_holds_for_a_length(extended):
    def below(length):
        return quad(lambda x: exp(-((x / 20) ** 2) / 2) / x**2, 4.2, length)[0]

    median = brentq(lambda length: below(length) - below(400) / 2, 4.2, 400)
    assert extended["length"] == pytest.approx(median, rel=1e-6)


def test_the_added_format_of_serials_is_read(extended):
    found = extended["containers"]
    assert (found["scenario"], found["warnings"]) == ({"serials": [305438, 118802, 951]}, [])

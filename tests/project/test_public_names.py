"""The public names are typed, and help() explains them."""

import inspect
import pydoc
import re
from dataclasses import fields

import pytest
from mypy import api

import serialcount
from serialcount import classroom, problems
from tooling.shell import ROOT

EXPORTED = [
    getattr(module, name)
    for module in (serialcount, classroom, problems)
    for name in module.__all__
]
MEMBERS = {
    name: member
    for owner in (serialcount.Posterior, serialcount.Fit, serialcount.Prior)
    for name in dir(owner)
    if not name.startswith("_")
    and (
        owner is not serialcount.Prior
        or name in ("describe", "to_dict", "proper", "pmf", "entropy")
    )
    and inspect.isroutine(member := getattr(getattr(owner, name), "fget", getattr(owner, name)))
    for name in [f"{owner.__name__}.{name}"]
}
PUBLIC = {each.__name__: each for each in EXPORTED} | MEMBERS
# No user makes one of these by calling it.
NOT_CALLED = ("Posterior", "Fit", "Fit.posterior", "Prior", "Answer", "Scenario", "ModelWarning")


@pytest.mark.parametrize("name", PUBLIC)
def test_help_explains_every_parameter_and_has_an_example(name):
    """The doctests run those examples."""
    text = inspect.getdoc(PUBLIC[name])
    assert ">>> " in text
    if name not in NOT_CALLED:
        parameters = inspect.signature(PUBLIC[name]).parameters.keys() - {"self"}
        assert [each for each in parameters if not re.search(rf"`{each}`|\b{each}: ", text)] == []


def test_help_explains_every_attribute_of_a_fit():
    names = [each.name for each in fields(serialcount.Fit) if not each.name.startswith("_")]
    assert [name for name in names if f"{name}: " not in serialcount.Fit.__doc__] == []


def test_a_priors_help_shows_its_parameters_and_not_the_forms_labels():
    text = pydoc.render_doc(serialcount.LogNormal, renderer=pydoc.plaintext)
    assert ("LogNormal(low: float, high: float, mass: float = 0.9)" in text, "Between" in text) == (
        True,
        False,
    )


PROGRAM = """
from serialcount import Scenario, analyze, estimate, fit, read
from serialcount.classroom import simulate
from serialcount.problems import defend, endpoint, recapture, size_from_points

plain: dict[str, object] = {"serials": [15, 14, 3]}
median: int = analyze(plain)["median"]
low: int = estimate([15], noun="tanks").interval()[0]
lows: list[int] = estimate([15]).interval([0.5, 0.9])[0]
analyze(read("15, 14, 3", column=1)["scenario"])

result = fit("15, 14, 3", level=0.8, thousands=True, trim=(1, 0), when=["#9"])
ends: tuple[int, int] = result.interval
chance: float = result.posterior.sf(30)
estimate([15]).interval(level=0.5)

result.medain  # wrong
fit([15], levle=0.8)  # wrong
fit([15], level="high")  # wrong
result.median = 3  # wrong
result.rate.median  # wrong
[row.hihg for row in result.over_time or ()]  # wrong
analyze(plain)["medain"]  # wrong
estimate([15], levle=0.8)  # wrong
scenario: Scenario = {"serails": [15]}  # wrong
read("15", colum=1)  # wrong
read("15")["serials"]  # wrong
quantile: int = estimate([15]).ppf(1)  # wrong
simulate(300, 5, ["max"])["rule"]  # wrong
defend()["chaf"]  # wrong
endpoint([1, 2, 3])["solo"]  # wrong
recapture(10, 10, 2)["medain"]  # wrong
size_from_points([1.5])["medain"]  # wrong
"""


def test_a_type_checker_finds_each_mistake_and_nothing_else(monkeypatch):
    monkeypatch.chdir(ROOT)
    (program := ROOT / ".work/typed_program.py").write_text(PROGRAM, "utf-8")
    report, _, _ = api.run([str(program)])
    found = {int(line) for line in re.findall(r"typed_program.py:(\d+): error", report)}
    lines = enumerate(PROGRAM.splitlines(), 1)
    assert found == {number for number, line in lines if line.endswith("# wrong")}, report

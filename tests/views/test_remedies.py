"""Every remedy on offer is followed to the end, on data whose truth is known."""

import json
from random import Random

import pytest

from fleets import F28, F28_BUILT
from replies import Screen
from studies_numbering import blocks, clean, late_start, slips

SIZE = 2000


def text_of(make, seed=4):
    return ", ".join(map(str, make(Random(seed), SIZE, 40)))


FAIR = text_of(clean)
BLOCKS = text_of(lambda *how: blocks(*how, 3))
CASES = {
    "a late start": {"serials": text_of(late_start), "numbering": "unbroken"},
    "slips": {"serials": text_of(slips), "numbering": "unbroken"},
    "blocks": {"serials": BLOCKS, "numbering": "unbroken"},
    "blocks and a bias": {"serials": BLOCKS, "numbering": "unbroken", "bias": "unknown"},
    "a wrong start": {"serials": text_of(late_start), "first": "1"},
    "a start above some serials": {"serials": FAIR, "first": "100"},
    "a serial 0": {"serials": f"0, {FAIR}"},
    "repeats refused": {"serials": f"{FAIR}, {FAIR}", "repeats": "refuse"},
    "a bound too low": {"serials": FAIR, "prior": {"family": "uniform", "high": "35"}},
    "a wrong belief": {"serials": FAIR, "prior": {"family": "poisson", "mean": "40"}},
    "a floor too high": {"serials": FAIR, "prior": {"family": "uniform", "low": "9000"}},
    "a summary far from 1": {
        "count": "40",
        "max": "51950",
        "min": "50050",
        "numbering": "unbroken",
    },
    "a summary that is broken": {"count": "40", "max": "1950", "numbering": "broken"},
    "series": {
        "serials": "A: 200, 500, 750, 950\nB: " + text_of(lambda r, *_: late_start(r, 900, 30)),
        "numbering": "unbroken",
    },
}


def endings(screen, depth=0):
    """The medians that a user can end on, by any path through the buttons."""
    found = [each for each in screen.troubles if each.get("code") != "repeats"]
    if not found:
        return [screen.median]
    remedies = [r for each in found for r in each["remedies"] if "open" not in r["changes"]]
    assert remedies, found
    assert depth < 3, found
    assert all("serials" not in remedy["changes"] for remedy in remedies)
    return [end for remedy in remedies for end in endings(screen.after(remedy), depth + 1)]


@pytest.mark.parametrize("name", CASES)
def test_every_path_ends_near_the_truth(name):
    assert Screen(CASES[name]).troubles
    for median in endings(Screen(CASES[name])):
        assert median == pytest.approx(SIZE, rel=0.15)


@pytest.mark.parametrize("bias", ["unknown", "4", "0.25"])
def test_no_bias_silences_a_gap(bias):
    screen = Screen({"serials": BLOCKS, "numbering": "unbroken", "bias": bias})
    assert "No serial lies between" in json.dumps(screen.troubles)


def test_a_bias_explains_the_uneven_spread_that_it_causes():
    random = Random(1)
    units = range(1, 10**5)
    serials = set(random.choices(units, [8 ** (unit / 10**5) for unit in units], k=300))
    draft = {"serials": ", ".join(map(str, serials)), "numbering": "unbroken"}
    assert [each["code"] for each in Screen(draft).troubles] == ["not_uniform"]
    assert Screen(draft | {"bias": "8"}).troubles == []
    assert Screen(draft | {"bias": "0.5"}).troubles != []


def test_each_finding_can_be_overruled():
    draft = {"serials": ", ".join(map(str, [*F28, 12501, 12507, 12530]))}
    before = Screen(draft)
    assert len(before.findings) == 3
    for finding in before.findings:
        after = before.after(finding["remedies"][0])
        assert after.median > before.median > F28_BUILT
        assert finding not in after.findings
    paper = before.after(before["why"][-1]["remedies"][0])
    assert (paper.median > 12530, paper.findings) == (True, [])

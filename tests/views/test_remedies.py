"""Every remedy on offer is followed to the end, on data whose truth is known."""

import json
from random import Random

import pytest

from fleets import F28, F28_BUILT
from serialcount.web.bridge import Bridge
from studies_numbering import blocks, clean, late_start, slips

SIZE = 2000


def text_of(make, seed=4):
    return ", ".join(map(str, make(Random(seed), SIZE, 40)))


def shown(draft):
    return json.loads(Bridge().handle(json.dumps(["show", {"draft": draft}])))


def troubles(reply):
    return [reply["error"]] if reply["error"] else reply["regions"]["warnings"]


def applied(draft, remedy):
    changed = draft | remedy["changes"]
    return {key: entry for key, entry in changed.items() if entry is not None}


def median_of(reply):
    return json.loads(reply["regions"]["headline"][0]["parts"][1]["value"])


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


def endings(draft, depth=0):
    """The medians that a user can end on, by any path through the buttons."""
    reply = shown(draft)
    found = [each for each in troubles(reply) if each.get("code") != "repeats"]
    if not found:
        return [median_of(reply)]
    remedies = [r for each in found for r in each["remedies"] if "open" not in r["changes"]]
    assert remedies, found
    assert depth < 3, found
    assert all("serials" not in remedy["changes"] for remedy in remedies)
    return [end for remedy in remedies for end in endings(applied(draft, remedy), depth + 1)]


@pytest.mark.parametrize("name", CASES)
def test_every_path_ends_near_the_truth(name):
    assert troubles(shown(CASES[name]))
    for median in endings(CASES[name]):
        assert median == pytest.approx(SIZE, rel=0.15)


@pytest.mark.parametrize("bias", ["unknown", "4", "0.25"])
def test_no_bias_silences_a_gap(bias):
    reply = shown({"serials": BLOCKS, "numbering": "unbroken", "bias": bias})
    assert "No serial lies between" in json.dumps(troubles(reply))


def test_a_bias_explains_the_uneven_spread_that_it_causes():
    random = Random(1)
    units = range(1, 10**5)
    serials = set(random.choices(units, [8 ** (unit / 10**5) for unit in units], k=300))
    draft = {"serials": ", ".join(map(str, serials)), "numbering": "unbroken"}
    assert [each["code"] for each in troubles(shown(draft))] == ["not_uniform"]
    assert troubles(shown(draft | {"bias": "8"})) == []
    assert troubles(shown(draft | {"bias": "0.5"})) != []


def test_each_finding_can_be_overruled():
    draft = {"serials": ", ".join(map(str, [*F28, 12501, 12507, 12530]))}
    before = shown(draft)
    _, listed, use_paper = before["regions"]["numbering"]
    assert len(listed["findings"]) == 3
    for finding in listed["findings"]:
        overruled = applied(draft, finding["remedies"][0])
        after = shown(overruled)
        assert median_of(after) > median_of(before) > F28_BUILT
        assert finding["text"] not in json.dumps(after["regions"]["numbering"])
    paper = shown(applied(draft, use_paper["remedies"][0]))
    assert (median_of(paper) > 12530, paper["regions"]["numbering"]) == (True, [])

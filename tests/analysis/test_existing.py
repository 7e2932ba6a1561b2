"""The units that exist, against a plain grid and on lists whose truth is known."""

import json

import numpy as np
import pytest
from scipy import stats

import studies_pooling
from serialcount import ScenarioError, analyze, estimate
from serialcount.drafts.conversion import values_of
from serialcount.drafts.form import from_form
from serialcount.web.bridge import Bridge

SERIALS = [190, 400, 420, 600, 333, 51]


def existing(**keys):
    return analyze({"serials": SERIALS} | keys)["existing"]


def on_a_grid(probes=(0, 0), in_use=None):
    n, edges = np.arange(600, 9000), np.linspace(0, 1, 801)
    below = stats.beta.cdf(edges, 0.5, 0.5)
    if in_use:
        below = stats.norm.cdf(edges, np.mean(in_use), np.ptp(in_use) / 2 / stats.norm.ppf(0.95))
        below[0], below[-1] = 0, 1
    q = (edges[1:] + edges[:-1]) / 2
    of_share = np.diff(below) * stats.binom.pmf(probes[1], probes[0], q)
    weights, values = np.outer(estimate(SERIALS).pmf(n), of_share).ravel(), np.outer(n, q).ravel()
    order = values.argsort()
    at = np.searchsorted(weights[order].cumsum() / weights.sum(), [0.5, 0.05, 0.95])
    return np.maximum(values[order][at], len(SERIALS))


@pytest.mark.parametrize(
    "keys",
    [
        {"probes": [100, 82]},
        {"probes": [7, 2]},
        {"probes": [50, 0]},
        {"probes": [50, 50]},
        {"in_use": [0.5, 0.9]},
        {"in_use": [0.8, 1]},
        {"probes": [20, 10], "in_use": [0.6, 0.9]},
    ],
)
def test_it_agrees_with_a_grid(keys):
    found = existing(**keys)
    assert [found["median"], *found["interval"]] == pytest.approx(on_a_grid(**keys), 0.02, 1.5)


def test_one_share_scales_the_headline():
    answer = analyze({"serials": SERIALS, "in_use": 0.5})
    assert answer["existing"]["interval"] == [round(end / 2) for end in answer["interval"]]
    assert existing(in_use=1)["median"] == answer["median"]
    assert existing(in_use=0) == {"median": 6, "interval": [6, 6]}


@pytest.mark.parametrize("numbering", studies_pooling.NUMBERINGS)
def test_nothing_is_discounted_twice(numbering):
    held, error = studies_pooling.look_ups(numbering, 40, tried=400)
    assert (held >= 0.8, error < 0.16) == (True, True)


def test_a_share_applies_to_a_total():
    series = [{"serials": SERIALS}] * 6
    answer = analyze({"series": series, "in_use": [0.4, 0.6]})
    assert answer["existing"]["median"] == pytest.approx(answer["headline"]["median"] / 2, rel=0.01)


def test_look_ups_can_overrule_the_serials():
    blocks = [3, 9, 20, 26, 31, 44, 5003, 5011, 5024, 5030, 5039]
    answer = analyze({"serials": blocks, "probes": [100, 95]})
    assert answer["existing"]["median"] == pytest.approx(4800, rel=0.1)
    assert [each["code"] for each in answer["if_broken"]["warnings"]] == ["probes_disagree"]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"probes": [10, 11]}, r"More were found \(11\) than were looked up \(10\)"),
        ({"probes": [0, 0]}, "1 or more"),
        ({"probes": 82}, r"such as \[100, 82\]"),
        ({"in_use": 80}, "from 0 to 1, not 80"),
        ({"in_use": [-0.1, 0.5]}, "from 0 to 1"),
        ({"in_use": [0.9, 0.5]}, "lower end first"),
        ({"in_use": 0.8, "probes": [10, 8]}, "nothing to show"),
        ({"serials": [50], "probes": [10, 8]}, "only one"),
        ({"serials": None, "count": 5, "max": 50, "probes": [10, 8]}, 'Give "min"'),
        ({"serials": None, "series": [{"serials": [5]}], "probes": [10, 8]}, "for one list"),
    ],
)
def test_bad_input_is_named(keys, said):
    with pytest.raises(ScenarioError, match=said):
        existing(**keys)


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        *(
            ("probes", text, [1000, 82])
            for text in ("1,000:82", "1000,82", "82 of 1000", "82/1000")
        ),
        *(("in_use", text, 0.8) for text in ("80", "80%", "0.8", "0,8")),
        *(
            ("in_use", t, [0.7, 0.9])
            for t in ("70 to 90%", "70-90", "0.7:0.9", "0.7,0.9", "70%–90%")
        ),
        ("in_use", "0.5 to 1", [0.5, 1]),
    ],
)
def test_as_people_type_them(key, typed, value):
    assert values_of(from_form({key: typed}), (key,)) == {key: value}


def test_the_list_to_look_up_is_seeded_and_says_how_many_are_needed():
    def panel(**draft):
        bridge, asked = Bridge(), {"draft": {"serials": "1900, 4000, 4203, 6001, 511"} | draft}
        bridge.handle(json.dumps(["show", asked]))
        return json.loads(bridge.handle(json.dumps(["panel", asked | {"name": "look-ups"}])))

    (short, _, needed), (long, *_) = panel()["blocks"], panel(look_ups="300")["blocks"]
    assert long["items"][:50] == short["items"]
    assert len(set(long["items"])) == 300
    assert 511 <= min(map(int, long["items"])) < 600 < 5900 < max(map(int, long["items"])) <= 6001
    # At a share of 0.8, this many bring the 90% interval of the share within a tenth of it.
    tried = int(dict(needed["rows"])["10%"])
    assert 1.645 * np.sqrt(0.8 * 0.2 / tried) == pytest.approx(0.08, rel=0.02)

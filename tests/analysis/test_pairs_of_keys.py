"""Every key works beside every other, or is refused or warned of by name."""

import json
from functools import cache
from itertools import permutations

import pytest

from fleets import F28
from serialcount import ScenarioError, analyze
from serialcount.schema.keys import MEMBER_KINDS, SCENARIO_KEYS, SUMMARY_KEYS

# In tens, with a late start, a skipped range, a pair of neighbours and a typo.
SERIALS = [10 * serial for serial in (*F28[:12:2], 11060, 11401, 11417, 11450, 11478, 31993)]
DATA = {
    "serials": {"serials": SERIALS},
    "count": {"count": 12, "max": 112350, "min": 110110},
    "series": {"series": [{"serials": SERIALS}, {"serials": [30, 90, 220, 310]}]},
    "parts": {"parts": [{"serials": SERIALS}, {"serials": [30, 900, 1220, 1710]}]},
}
VALUES = {
    "dates": [f"{2000 + at}-03-{1 + at * at % 28:02}" for at in range(len(SERIALS))],
    "first": [109000, 110050],
    "numbering": "unbroken",
    "strays": [114780],
    "not_strays": [319930],
    "jumps": [110570],
    "not_jumps": [114010],
    "step": 5,
    "batches": True,
    "repeats": "refuse",
    "dated": "last",
    "replacement": True,
    "bias": "unknown",
    "prior": {"family": "uniform", "high": 1000},
    "compare": [{"family": "lognormal", "low": 100, "high": 900}],
    "pooling": "partial",
    "missing": "fill",
    "probes": [100, 4],
    "in_use": [0.6, 0.8],
    "level": 0.5,
    "exceeds": 250,
    "within": 0.2,
    "at": ["2005"],
    "when": [110500],
    "period": "quarter",
}
# The noun and the version are no part of an answer.
NO_FIGURES = {"noun", "version"}


@cache
def outcome(data, keys):
    try:
        answer = analyze(DATA[data] | {key: VALUES[key] for key in keys})
    except ScenarioError as error:
        return error
    return json.loads(json.dumps(answer, allow_nan=False))


def test_every_key_is_tried():
    assert {*VALUES, *NO_FIGURES, "serials", *SUMMARY_KEYS, *MEMBER_KINDS} == set(SCENARIO_KEYS)


@pytest.mark.parametrize(
    "data",
    ["serials", "count", *(pytest.param(k, marks=pytest.mark.thorough) for k in MEMBER_KINDS)],
)
def test_no_key_is_ignored_in_silence(data):
    ignored = []
    for key, beside in permutations(VALUES, 2):
        both, without = outcome(data, frozenset({key, beside})), outcome(data, frozenset({beside}))
        if isinstance(both, ScenarioError):
            assert both.field in {key, beside, data, "prior"}, (key, beside, both.field)
            continue
        if isinstance(without, ScenarioError):
            continue
        lead, lead_without = both.get("if_broken", both), without.get("if_broken", without)
        is_named = any(f'"{key}"' in warning["message"] for warning in lead["warnings"])
        if lead == lead_without and not is_named:
            ignored.append((key, beside))
    # These only say what already holds: no serial is repeated, an unbroken run has no breaks, and
    # a summary with a stated start is one run. A serial that fits its date is no typo.
    is_met = {("not_strays", "numbering"), ("not_jumps", "numbering"), ("numbering", "first")}
    is_met.add(("not_strays", "dates"))
    if data != "count":
        is_met.remove(("numbering", "first"))
    assert [pair for pair in ignored if pair[0] != "repeats" and pair not in is_met] == []


@pytest.mark.parametrize(
    ("scenario", "said"),
    [
        (
            {"serials": F28, "strays": [11993, 11994]},
            "not in the list, and has no effect on them: 11994",
        ),
        ({"serials": [3, 9, 14], "not_jumps": [10]}, "not in the list"),
        ({"serials": F28, "strays": [11993], "not_strays": [11993]}, '"strays" names too: 11993'),
        ({"serials": F28, "jumps": [11993], "numbering": "unbroken"}, "one unbroken run"),
        ({"serials": [3, 9, 9], "replacement": True, "repeats": "refuse"}, "may have repeats"),
        ({"serials": [3, 9, 14], "at": ["2020"]}, "no dates"),
    ],
)
def test_a_setting_with_no_effect_is_named(scenario, said):
    answer = analyze(scenario)
    warnings = answer.get("if_broken", answer)["warnings"]
    (message,) = (each["message"] for each in warnings if each["code"] == "unused_setting")
    assert said in message


def test_an_override_for_several_lists_need_only_be_in_one():
    answer = analyze({"series": [{"serials": F28}, {"serials": [3, 9, 14]}], "strays": [11993]})
    assert answer["if_broken"]["warnings"] == []

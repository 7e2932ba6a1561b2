"""Texts whose truth is known, and readings that were frozen before the reader was redesigned."""

import pytest

from reader.close_calls import CLOSE_CALLS
from reader.corpus import FROZEN, PASTES, TEXTS, lines, outcome
from serialcount.reader import score

GENERATED = lines(TEXTS / "generated.jsonl")


def is_right(case, data):
    serials = data.get("serials", [])
    if "times" in case:
        return sorted(data["times"]) == pytest.approx(sorted(case["times"]))
    if "series" in case:
        return {each["name"]: each["serials"] for each in data.get("series", [])} == case["series"]
    if "span" in case:
        return bool(serials) and max(serials) - min(serials) == case["span"]
    if "count" in case:
        return (data.get("count"), data.get("max")) == (case["count"], case["max"])
    dates = dict(zip(serials, data.get("dates", []), strict=False))
    wanted = zip(case.get("serials", []), case.get("dates", []), strict=False)
    are_dated = all(str(dates.get(serial)).startswith(date) for serial, date in wanted)
    return "serials" in case and set(serials) == set(case["serials"]) and are_dated


@pytest.mark.parametrize("case", PASTES, ids=lambda case: case["name"])
def test_a_paste_is_read_rightly_or_doubted(case):
    data, doubts = outcome(case)
    if case["must"] == "read":
        assert data is not None
        assert is_right(case, data)
    elif data is None and doubts[0].remedies and not (case.get("either") or "command" in case):
        # The first button must not end in a wrong answer with no warning.
        data, doubts = outcome(case, **doubts[0].remedies[0].changes)
    assert doubts or is_right(case, data)


@pytest.mark.parametrize("cases", [FROZEN, GENERATED], ids=["frozen", "generated"])
def test_the_stored_readings_are_the_same(cases):
    changed = []
    for case in cases:
        data, warnings = outcome(case)
        if (data, len(warnings)) != (case["read"], case["warnings"]):
            changed.append((case, data, warnings))
    assert changed == []


@pytest.mark.parametrize("case", CLOSE_CALLS, ids=lambda case: case["text"][:40])
def test_a_close_call(case):
    data, doubts = outcome(case)
    assert (data, len(doubts)) == (case["read"], case["warnings"]), doubts


class Watched(float):
    """A weight that notes the case in hand whenever it counts."""

    def __mul__(self, strength):
        if strength:
            self.cases[id(Watched.case)] = Watched.case
        return float(self) * strength


def verdict(case):
    """Return what the tests above look at."""
    data, doubts = outcome(case)
    return data, len(doubts) if "read" in case else bool(doubts)


def test_every_weight_decides_some_case(monkeypatch):
    weights = {name: Watched(weight) for name, weight in score.WEIGHTS.items()}
    for name, weight in weights.items():
        weight.cases = {}
        monkeypatch.setitem(score.WEIGHTS, name, weight)
    verdicts = {}
    for Watched.case in PASTES + FROZEN + CLOSE_CALLS + lines(TEXTS / "texts.jsonl"):
        verdicts[id(Watched.case)] = verdict(Watched.case)
    idle = []
    for name, weight in weights.items():
        score.WEIGHTS[name] = 0
        if all(verdict(case) == verdicts[key] for key, case in list(weight.cases.items())):
            idle.append(name)
        score.WEIGHTS[name] = float(weight)
    assert not idle, " ".join(idle)

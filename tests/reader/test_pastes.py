"""Texts whose truth is known, and readings that were frozen before the reader was redesigned."""

import pytest

from reader.corpus import FROZEN, PASTES, TEXTS, lines, outcome
from serialcount.reader import score

CLOSE_CALLS = [
    {"text": text, "read": read, "warnings": warnings}
    for text, read, warnings in [
        ("105,020\n230,114", {"serials": [105020, 230114]}, 0),
        ("280,193\n280,215", {"serials": [280193, 280215]}, 1),
        ("1 234", {"serials": [1, 234]}, 1),
        ("15; 14,5; 3", None, 1),
        ("- Anna 15\n- Tom 14\n- Li 3", {"serials": [15, 14, 3]}, 0),
        ("2024\ntank,place\n15,A\n14,B\n3,C", {"serials": [15, 14, 3]}, 0),
        ("tank,Order total\n15,70\n14,90\n3,20", {"serials": [15, 14, 3]}, 1),
        ("tank,SKU\n15,7021\n14,7950\n3,7100", {"serials": [15, 14, 3]}, 1),
        ("x,serial\nA,15\nB,14\nC,9\n\nk,3\nMean,12", {"serials": [15, 14, 9]}, 1),
        (
            "96385074\n73513537\n40170725\n55123457\n12345670",
            {"serials": [9638507, 7351353, 4017072, 5512345, 1234567]},
            1,
        ),
        (
            "seen,filed\n2021-03-14,2022\n2021-04-02,2023",
            {"times": ["2021-03-14", "2021-04-02"]},
            0,
        ),
        ("depth,age BP\n150,12500\n120,11200", {"times": [-12500, -11200]}, 0),
        ("depth,x\n150,1915\n120,1922", {"times": [1915, 1922]}, 0),
        ("depth,x\n15,515\n12,622", {"times": [515, 622]}, 0),
    ]
]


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


@pytest.mark.parametrize("cases", [FROZEN, CLOSE_CALLS], ids=["frozen", "close calls"])
def test_the_stored_readings_are_the_same(cases):
    changed = []
    for case in cases:
        data, warnings = outcome(case)
        if (data, len(warnings)) != (case["read"], case["warnings"]):
            changed.append((case, data, warnings))
    assert changed == []


class Watched(float):
    """A weight that notes the case in hand whenever it counts."""

    def __mul__(self, strength):
        if strength:
            self.cases[id(Watched.case)] = Watched.case
        return float(self) * strength


def verdict(case):
    """What the two tests above look at."""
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

"""Series that learn from each other, against a plain grid with exact convolution."""

from random import Random

import numpy as np
import pytest
from scipy import signal, stats

import studies_pooling
from replies import Screen
from serialcount import ScenarioError, analyze, estimate, read
from serialcount.basics.period_names import with_missing

TIGERS = [280093, 280215, 280243, 280273]
MOST = 2048


def on_a_grid(likelihoods):
    """Returns the cumulative probabilities of the total, and of each series, up to MOST.

    `likelihoods` are at 1, 2, 3 and so on, and reach far enough for their sums.
    """
    n = np.arange(1, len(likelihoods[0]) + 1)
    total, each, evidence = np.zeros(MOST), np.zeros((len(likelihoods), MOST)), 0
    for sd in np.geomspace(0.04, 3, 41)[1::2]:
        for mean in np.arange(-2, 9, min(sd / 2, 0.15)):
            prior = np.diff(stats.norm.cdf(np.log(np.append(0.5, n + 0.5)), mean, sd))
            joint = np.array(likelihoods) * prior
            masses = joint.sum(1)
            weight = masses.prod() * sd / (1 + (sd / 0.5) ** 2) * min(sd / 2, 0.15)
            if weight < 1e-7 * evidence or not weight:
                continue
            summed = np.eye(1, MOST)[0]
            for at, row in enumerate(joint / masses[:, None]):
                row = np.append(0, row[: MOST - 1])
                each[at] += weight * row
                summed = signal.fftconvolve(summed, row)[:MOST]
            total, evidence = total + weight * summed, evidence + weight
    return total.cumsum() / evidence, each.cumsum(1) / evidence


def likelihood_of(member):
    n = np.arange(1, 3 * MOST)
    if member.get("serials") == []:
        return np.ones(len(n))
    if "parts" in member:
        return np.prod([likelihood_of(part) for part in member["parts"]], axis=0)
    if "numbering" in member:
        return np.array(estimate(**member).likelihood(n.tolist()))
    count = member.get("count") or len(member["serials"])
    largest = member.get("max") or max(member["serials"])
    ways = np.prod([np.maximum(n - at, 1.0) for at in range(count)], axis=0)
    if member.get("first") == "unknown":
        return np.maximum(0, n - (largest - min(member["serials"]))) / ways
    return (n >= largest) / ways


SMALL_CASES = {
    "alike": [{"serials": s} for s in ([21, 40], [33], [9, 52], [47], [15, 28, 44])],
    "unlike": [{"serials": s} for s in ([3, 5, 8], [20, 41, 60], [90, 150, 260, 300])],
    "of every kind": [
        {"serials": []},
        {"count": 4, "max": 61},
        {"serials": [5011, 5030, 5052, 5067], "first": "unknown"},
        {"serials": [7003, 7019, 7040, 7046, 7071], "numbering": "broken"},
        {"parts": [{"serials": [12, 70]}, {"serials": [33]}]},
    ],
}


@pytest.mark.parametrize("name", SMALL_CASES)
def test_it_agrees_with_a_grid(name):
    series = SMALL_CASES[name]
    total, each = on_a_grid(list(map(likelihood_of, series)))
    answer = analyze({"series": series, "pooling": "partial", "exceeds": 400})

    def check(found, below):
        for n, share in zip([found["median"], *found["interval"]], [0.5, 0.05, 0.95], strict=True):
            assert below[n - 1] - 0.025 < share < below[n] + 0.025

    check(answer, total)
    assert answer["p_exceeds"] == pytest.approx(1 - total[400], abs=0.02)
    for row, below in zip(answer["series"], each, strict=True):
        check(row["pooled"], below)


def test_the_headline_is_pooled_and_the_released_figures_stay():
    series = [{"serials": [83, 167]}] * 100
    answer, alone = analyze({"series": series}), analyze({"series": series, "pooling": "none"})
    assert (answer["median"], answer["interval"]) == (32_309, [28_084, 40_879])
    assert (alone["headline"]["model"], alone["headline"]["median"]) == ("textbook", 32_309)
    assert (answer["headline"]["model"], answer["headline"]["median"] < 25_000) == ("pooled", True)
    assert analyze({"series": series, "pooling": "partial"})["headline"] == answer["headline"]
    assert analyze({"series": series[:4]})["headline"]["model"] == "textbook"


def test_the_range_holds_the_truth():
    held, error = studies_pooling.totals(24, 1, 30, "partial")
    assert (held >= 0.8, error < 0.16) == (True, True)


def test_series_that_differ_widely_are_pooled_little():
    random = Random(1)
    series = [{"serials": random.sample(range(1, 30 * 4**at), 4)} for at in range(8)]
    for row in analyze({"series": series})["series"]:
        assert row["pooled"]["median"] == pytest.approx(row["median"], rel=0.08)


def test_the_order_of_the_series_does_not_matter():
    _, series = studies_pooling.months(Random(1), 9, 2)
    assert analyze({"series": series})["headline"] == analyze({"series": series[::-1]})["headline"]


def test_a_series_with_its_own_prior_keeps_it():
    known = {"serials": [3], "prior": {"family": "uniform", "low": 5000, "high": 5000}}
    _, series = studies_pooling.months(Random(2), 6, 3)
    both, without = analyze({"series": [*series, known]}), analyze({"series": series})
    assert "pooled" not in both["series"][-1]
    assert both["headline"]["median"] - 5000 == pytest.approx(without["headline"]["median"], 0.01)


def test_long_lists_and_large_numbers():
    series = [{"count": 10**count, "max": 10**14 + count} for count in range(1, 9)]
    assert analyze({"series": series})["headline"]["median"] == pytest.approx(8e14, rel=0.01)
    complete = [{"serials": list(range(1, 41))}] * 6
    assert analyze({"series": complete})["headline"]["interval"] == pytest.approx([240, 241], abs=1)


@pytest.mark.parametrize(
    ("names", "missing"),
    [
        (["1942-11", "1942-12", "1943-02"], ["1943-01"]),
        (["May 1943", "June 1943", "August 1943"], ["July 1943"]),
        (["11/1942", "12/1942", "2/1943"], ["1/1943"]),
        (["Jan", "Feb", "Apr", "Jun"], ["Mar", "May"]),
        (["2019 Q3", "2019 Q4", "2020 Q2"], ["2020 Q1"]),
        (["1998", "1999", "2001"], ["2000"]),
        (["1990", "1995", "2000"], []),
        (["Jan 1942", "Feb 1942", "Jan 1950"], []),
        (["1942-11", "Plant B", "1943-02"], []),
    ],
)
def test_missing_periods_are_named_as_the_others_are(names, missing):
    assert [name for name in with_missing(names) if name not in names] == missing


@pytest.mark.parametrize(
    "text",
    [
        "Oct 1942: 58, 97, 71\nNov 1942: 12, 88, 95\nJan 1943: 91, 40, 66",
        "Oct 1942: 58, 97, 71\nNov 1942: 12, 88, 95\nDec 1942:\nJan 1943: 91, 40, 66",
        "Oct 1942: 58, 97, 71\nNov 1942: 12, 88, 95\nDec 1942: 91, 40, 66\nJan 1943:",
    ],
)
def test_the_first_buttons_lead_to_a_total_with_the_empty_month(text):
    draft = {"serials": text}
    for _ in range(3):
        screen = Screen(draft)
        if troubles := screen.troubles:
            (trouble,) = troubles
            draft |= trouble["remedies"][0]["changes"]
    assert not troubles
    assert screen.median == pytest.approx(480, rel=0.1)
    assert len(read(text)["scenario"]["series"]) == 3


@pytest.mark.parametrize("own", [{}, {"first": 280001}])
def test_a_lone_serial_takes_its_start_from_the_others(own):
    series = [{"serials": TIGERS} | own, {"name": "I", "serials": [250117]}]
    answer = analyze({"series": series})
    assert answer["median"] > 500_000 > 700 > answer["headline"]["median"] > 400
    assert "taken to start at 250001" in answer["if_broken"]["warnings"][0]["message"]
    series[1]["first"] = 1
    assert analyze({"series": series})["headline"]["median"] > 250_117


def test_one_other_series_from_1_only_raises_a_doubt():
    answer = analyze({"series": [{"serials": [15, 14, 3]}, {"serials": [5012]}]})
    assert answer["headline"]["median"] > 5012
    assert "If it starts late" in answer["warnings"][0]["message"]


def test_many_late_starts():
    random = Random(1)
    lists = [[1000 * at + s for s in random.sample(range(1, 251), 4)] for at in range(11, 23)]
    found = analyze({"series": [{"serials": serials} for serials in lists]})["headline"]
    assert (found["model"], found["median"]) == ("pooled", pytest.approx(3000, rel=0.15))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"series": [{"serials": [5]}, {"serials": []}]}, 'That takes "pooling"'),
        ({"series": [{"serials": []}] * 5}, "No series has any serials"),
        ({"series": [{"serials": [5]}], "pooling": "full"}, "auto, partial, none"),
        (
            {"series": [{"serials": [5]}], "pooling": "partial", "prior": {"family": "uniform"}},
            'cannot be used with a stated "prior"',
        ),
    ],
)
def test_bad_input_is_named(keys, said):
    with pytest.raises(ScenarioError, match=said):
        analyze(keys)

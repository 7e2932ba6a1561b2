"""Each way of issuing numbers, against a plain simulation that issues every one."""

from functools import cache

import numpy as np
import pytest
from scipy import stats

from serialcount import ScenarioError
from serialcount.problems import defend

SIZE, COUNT, TRIALS = 200, 6, 4000
SETTINGS = {"start": 5000, "gap": 7, "chaff": 4}


@cache
def found():
    return defend(SIZE, COUNT, trials=TRIALS, **SETTINGS)


@cache
def simulated():
    """For each scheme and observer, the estimate over the truth in every trial."""
    random, ratios = np.random.default_rng(1), {}

    def usual(seen):
        return seen.max() * (1 + 1 / COUNT) - 1

    for _ in range(TRIALS):
        truth = round(SIZE * 10 ** random.uniform(-1, 1))
        orders = random.choice(truth, COUNT, replace=False) + 1
        shifted = orders + random.integers(5000)
        gapped = random.integers(1, 8, truth).cumsum()[orders - 1]
        chaffed = np.round(orders * random.uniform(1, 5))
        estimates = {
            "sequential": (usual(orders), usual(orders)),
            "random_start": (usual(shifted), np.ptp(shifted) * (COUNT + 1) / (COUNT - 1) - 1),
            "random_gaps": (usual(gapped), usual(gapped) / 4),
            "chaff": (usual(chaffed), usual(chaffed) / 3),
            "encrypted": (usual(random.integers(10**15, size=COUNT)), SIZE),
        }
        for scheme, pair in estimates.items():
            for observer, estimate in zip(("naive", "informed"), pair, strict=True):
                ratios.setdefault((scheme, observer), []).append(estimate / truth)
    return ratios


@pytest.mark.parametrize("observer", ["naive", "informed"])
@pytest.mark.parametrize(
    "scheme", ["sequential", "random_start", "random_gaps", "chaff", "encrypted"]
)
def test_each_scheme_matches_the_plain_simulation(scheme, observer):
    ratios, summary = np.array(simulated()[scheme, observer]), found()[scheme][observer]
    for values, figure, p in [
        (ratios, summary["interval"][0], 0.05),
        (ratios, summary["median"], 0.5),
        (ratios, summary["interval"][1], 0.95),
        (np.maximum(ratios, 1 / ratios), summary["factor"], 0.5),
    ]:
        assert np.mean(values <= figure) == pytest.approx(
            p, abs=4 * np.sqrt(2 * p * (1 - p) / TRIALS)
        )


def test_large_numbers_reach_their_closed_forms():
    answer = defend(10**9, 10, trials=TRIALS)
    for summary, law in [
        (answer["sequential"]["naive"], stats.beta(10, 1, scale=11 / 10)),
        (answer["random_gaps"]["informed"], stats.beta(10, 1, scale=11 / 10)),
        (answer["random_start"]["informed"], stats.beta(9, 2, scale=11 / 9)),
        (answer["encrypted"]["informed"], stats.loguniform(0.1, 10)),
    ]:
        assert law.cdf(summary["interval"]) == pytest.approx([0.05, 0.95], abs=0.014)
        assert law.cdf(summary["median"]) == pytest.approx(0.5, abs=0.032)


def test_schemes_turned_off_are_sequential():
    answer = defend(start=1, gap=1, chaff=0, trials=200)
    for scheme in ("random_start", "random_gaps", "chaff"):
        assert answer[scheme]["naive"] == answer["sequential"]["naive"]


def test_the_seed_fixes_the_answer():
    assert defend(trials=50, seed=4) == defend(trials=50, seed=4) != defend(trials=50, seed=5)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("size", 19),
        ("count", 1),
        ("count", 101),
        ("start", 0),
        ("gap", 0),
        ("chaff", -1),
        ("trials", 20_001),
        ("seed", 0.5),
    ],
)
def test_limits_are_refused_by_name(field, value):
    with pytest.raises(ScenarioError) as raised:
        defend(**{field: value})
    assert raised.value.field == field

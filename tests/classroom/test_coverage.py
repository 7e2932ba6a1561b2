"""The study of coverage, the ladder of intervals, and the discovery of the formula."""

from fractions import Fraction
from itertools import accumulate
from math import comb, perm, sqrt

import numpy as np
import pytest

from serialcount import Uniform
from serialcount.classroom.coverage import ladder, study
from serialcount.classroom.discovery import SIZES, regress


def quantile(weights, share):
    """Of weights that fall with n, this is also the end of the high-mass set."""
    target = share * sum(weights.values())
    running = zip(weights, accumulate(weights.values()), strict=True)
    return next(n for n, below in running if below >= target)


def posterior(count, largest, bound):
    return {n: Fraction(1, perm(n, count)) for n in range(largest, bound + 1)}


def maxima(size, count):
    return {m: Fraction(comb(m - 1, count - 1), comb(size, count)) for m in range(count, size + 1)}


def enumerated(size, count, bound, level):
    medians, held = {}, 0
    for largest, chance in maxima(size, count).items():
        weights = posterior(count, largest, bound)
        median = quantile(weights, Fraction(1, 2))
        medians[median] = medians.get(median, 0) + chance
        held += chance * (quantile(weights, Fraction(str(level))) >= size)
    return quantile(dict(sorted(medians.items())), Fraction(1, 2)), float(held)


@pytest.mark.parametrize(
    ("count", "row"),
    [
        (3, [(20, 0.8070), (22, 0.8947), (23, 0.9263)]),
        (6, [(20, 0.8709), (21, 0.8709), (21, 0.8709)]),
        (9, [(20, 0.8553), (20, 0.8553), (20, 0.8553)]),
    ],
)
def test_the_papers_study(count, row):
    cells = [study(20, count, bound, 0.8) for bound in (25, 50, 100)]
    assert [(cell.median, round(cell.coverage, 4)) for cell in cells] == row


@pytest.mark.parametrize(
    "case",
    [
        (1, 1, 1, 0.9),
        (1, 1, 30, 0.5),
        (10, 1, 40, 0.9),
        (4, 2, 4, 0.5),
        (12, 6, 12, 0.8),
        (21, 2, 200, 0.95),
        (7, 7, 50, 0.99),
        (60, 4, 61, 0.5),
        (90, 30, 150, 0.9),
    ],
    ids=str,
)
def test_other_studies_match_enumeration(case):
    assert tuple(study(*case)) == pytest.approx(enumerated(*case), abs=1e-9)


def test_a_huge_study_reaches_its_continuous_limit():
    # Under a flat prior the set ends at m (1 - level)^(-1/(k-1)), and P(max < x N) = x^k.
    cell = study(10**12, 5, 10**15, 0.9)
    assert cell.coverage == pytest.approx(1 - 0.1 ** (5 / 4), abs=1e-8)
    assert cell.median == pytest.approx(10**12 * 2 ** (1 / 4 - 1 / 5), rel=1e-8)


def test_each_rung_holds_both_intervals_of_its_sample():
    rungs = ladder(20, 3, Uniform(0, 50), 0.8, 300, 1)
    assert len(rungs) == 300
    for bayesian, confidence in set(rungs):
        m = bayesian[0]
        assert bayesian == (m, quantile(posterior(3, m, 50), Fraction(4, 5)))
        assert confidence == (m, max(x for x in range(m, 99) if 5 * perm(m, 3) >= perm(x, 3)))


def test_the_ladder_hits_as_often_as_it_should():
    trials = 5000
    rungs = ladder(20, 3, Uniform(0, 50), 0.8, trials, 2)
    confident = sum(p for m, p in maxima(20, 3).items() if 5 * perm(m, 3) >= perm(20, 3))
    for intervals, rate in zip(zip(*rungs, strict=True), (0.8947, confident), strict=True):
        hits = sum(low <= 20 <= high for low, high in intervals)
        assert hits / trials == pytest.approx(rate, abs=4 * sqrt(rate * (1 - rate) / trials))


def test_a_longer_ladder_keeps_its_earlier_rungs():
    short, long, other = (
        ladder(40, 3, Uniform(0, 90), 0.9, trials, seed)
        for trials, seed in [(8, 1), (20, 1), (8, 2)]
    )
    assert short == long[:8] != other


@pytest.mark.parametrize("count", [1, 2, 5, 20])
def test_the_slope_follows_one_plus_one_over_k(count):
    trials, sizes = 200, np.array(SIZES)
    fit = regress(count, trials, 1)
    errors = np.sqrt(count * (sizes - count) * (sizes + 1) / (count + 2) / trials) / (count + 1)
    assert np.all(np.abs(fit.maxima - count * (sizes + 1) / (count + 1)) < 4 * errors)
    assert [fit.slope, fit.intercept] == pytest.approx(np.polyfit(fit.maxima, sizes, 1))
    assert fit.slope == pytest.approx(1 + 1 / count, abs=0.1 / count)

"""Finds the formula by experiment, after Clark, Gonye and Miller."""

from statistics import fmean, linear_regression
from typing import NamedTuple

from ..basics.draws import draw, generator

SIZES = range(100, 2001, 100)


class Fit(NamedTuple):
    """The straight line that best predicts the true number from the largest serial."""

    maxima: list[float]
    """The largest serials, averaged over the trials, for each of SIZES."""
    slope: float
    intercept: float


def regress(count: int, trials: int, seed: int) -> Fit:
    """Return the linear regression of N on the average sample maximum.

    Averages are used because single maxima are noisy, which flattens the slope.
    """
    uniform = generator(seed, count)
    maxima = [fmean([max(draw(uniform, size, count)) for _ in range(trials)]) for size in SIZES]
    slope, intercept = linear_regression(maxima, SIZES)
    return Fit(maxima, slope, intercept)

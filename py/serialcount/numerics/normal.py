"""The standard normal distribution."""

from collections.abc import Callable
from functools import cache
from math import erfc, sqrt


def below(score: float) -> float:
    """Return the probability below this score, with all its digits however far down it is."""
    return erfc(-score / sqrt(2)) / 2


def quantile(share: float) -> float:
    """Return the score below which this share lies."""
    return _inverse()(share)


@cache
def _inverse() -> Callable[[float], float]:
    # Imported here, as `statistics` is slow to load and most answers do not need it.
    from statistics import NormalDist

    return NormalDist().inv_cdf

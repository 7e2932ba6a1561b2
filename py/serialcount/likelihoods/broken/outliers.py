"""Finds outliers: serials that lie so far from all the others that they may be typos."""

from collections.abc import Collection, Sequence
from math import inf, log
from operator import sub
from typing import NamedTuple

from ...numerics.factor import Span

_P_OUTLIER = 0.01
# An outlier at a distance d from the middle of the list has the density 1 / (_OUTLIER_RANGE d).
_OUTLIER_RANGE = 4
# Nearer than this share of the run's length, an outlier cannot be told from a thinly seen end.
_NEAREST = 0.3
# In a long list, this many usual gaps are far enough.
_MOST_GAPS = 300


class Outliers(NamedTuple):
    """A set of serials that may all be typos."""

    serials: frozenset[int]
    log_weight: float
    """The log of the prior probability of outliers at just these numbers."""


NO_OUTLIERS = Outliers(frozenset(), 0.0)


def most_outliers(count: int) -> int:
    """Return how many of this many serials can be outliers. More need another explanation."""
    return min((count - 1) // 2, 3 + count // 25)


def possible_outliers(
    serials: Sequence[int], genuine: Collection[int], fitting: Span
) -> list[Outliers]:
    """Return the sets of outliers to weigh: all isolated serials, the most isolated few, none.

    `serials` are sorted. Those in `genuine`, and in the range `fitting`, are known to be right.
    """
    count = len(serials)
    if count < 3 or (fitting[0] <= serials[0] and serials[-1] <= fitting[1]):
        return [NO_OUTLIERS]
    gaps = list(map(sub, serials[1:], serials))
    some = sorted(gaps[:: 1 + count // 1000])
    usual = some[(len(some) - 1) // 2] / log(2)
    least = min(max(3, _NEAREST * count), _MOST_GAPS) * usual
    if max(gaps) < least:
        return [NO_OUTLIERS]
    around = [inf, *gaps, inf]
    wide = (rank for rank, gap in enumerate(around[:-1]) if gap >= least)
    isolated = sorted(
        (
            (distance, serials[rank])
            for rank in wide
            if (distance := min(around[rank], around[rank + 1])) >= least
            and serials[rank] not in genuine
            and not fitting[0] <= serials[rank] <= fitting[1]
        ),
        reverse=True,
    )[: most_outliers(count)]

    sets, log_weight = [NO_OUTLIERS], 0.0
    for number, (distance, serial) in enumerate(isolated, 1):
        far = max(distance, abs(serial - serials[count // 2]))
        log_weight += log(_P_OUTLIER * (count - number + 1) / (_OUTLIER_RANGE * far))
        if number == len(isolated) or (number == len(isolated) // 2 and number <= 2):
            sets.append(Outliers(frozenset(s for _, s in isolated[:number]), log_weight))
    return sets[::-1]

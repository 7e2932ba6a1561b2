"""This module tests whether the serials are spread as a fair draw would spread them.

Each test is conditional on the extremes, so it holds for any number of units. Repeats are dropped:
the different serials of a draw with replacement are themselves a draw without.
"""

from bisect import bisect_left
from collections.abc import Sequence
from math import exp, expm1, log
from operator import sub
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...likelihoods.bias import UNKNOWN_RATIOS
from ...model.sample import Sample
from ...numerics.logs import log_falling_ratio
from .kolmogorov import kolmogorov_p

# Fair samples fail one of the three tests at most 1% + 2% + 2% of the time.
OFFSET_LEVEL, UNIFORMITY_LEVEL, GAP_LEVEL = 0.01, 0.02, 0.02
_MOST_BLOCKS = 200


class Uniformity(NamedTuple):
    distance: float
    p: float


class Gap(NamedTuple):
    below: int
    above: int
    p: float


def offset_p(sample: Sample) -> float | None:
    """Return the chance of a smallest serial this far from the first, given the largest."""
    if sample.smallest is None or sample.count < 2 or sample.first[1] > sample.largest:
        return None
    skipped = sample.smallest - sample.possible_firsts[1]
    # With hidden digits, the ends are only bounds, and may leave too little room between them.
    width = max(sample.largest - sample.smallest + 1, sample.sampling.removed)
    sampling = sample.sampling
    # Sequences that use the largest unit: within `width` units, and within all below it.
    ratio = sampling.seen(width) / sampling.seen(width + skipped)
    return min(1.0, ratio * exp(sampling.log_ratio(width, skipped)))


# The page asks again at every edit of the prior, and a million serials take seconds.
_spreads: WeakKeyDictionary[Sample, tuple[Gap | None, Uniformity | None]] = WeakKeyDictionary()


def spread(sample: Sample) -> tuple[Gap | None, Uniformity | None]:
    if sample not in _spreads:
        ordered = sample.distinct
        even = ordered if sample.bias == 1 else _without_bias(ordered, sample.bias)
        gap = widest_gap(even)
        if gap and even is not ordered:
            at = bisect_left(even, gap.below)
            gap = Gap(ordered[at], ordered[at + 1], gap.p)
        _spreads[sample] = gap, uniformity(even)
    return _spreads[sample]


def _without_bias(ordered: Sequence[int], bias: float | str) -> Sequence[int]:
    """Return the serials, moved to where a fair draw would have put them.

    Of the ratios up to the stated bias, the one that best explains their mean is taken. The serials
    span only part of the run, and so show only part of the bias.
    """
    if len(ordered) < 3:
        return ordered
    low, width = ordered[0], ordered[-1] - ordered[0]
    mean = (sum(ordered) - low * len(ordered)) / (width * len(ordered))
    ratios = UNKNOWN_RATIOS if isinstance(bias, str) else [bias ** (i / 8) for i in range(9)]

    def misfit(slope: float) -> float:
        # The mean of a share x of the width, whose density is in proportion to exp(slope x).
        return abs(mean - (1 / -expm1(-slope) - 1 / slope if abs(slope) > 1e-6 else 0.5))

    slope = min(map(log, ratios), key=misfit)
    if abs(slope) <= 1e-6:
        return ordered
    # Each serial goes to its quantile. Only the unseen numbers are moved, so that none collide.
    unseen = width + 1 - len(ordered)
    return [
        low
        + rank
        + round(unseen * expm1(slope * (serial - low - rank) / (unseen or 1)) / expm1(slope))
        for rank, serial in enumerate(ordered)
    ]


def uniformity(ordered: Sequence[int]) -> Uniformity | None:
    """Return the distance and p-value of Goodman's test, or None for fewer than three serials.

    The test compares the inner serials with the line from the smallest to the largest.
    """
    inner = len(ordered) - 2
    if inner < 1:
        return None
    low, width = ordered[0], ordered[-1] - ordered[0]
    leads = [(ordered[i] - low) / width - i / inner for i in range(1, inner + 1)]
    distance = max(max(leads) + 1 / inner, -min(leads))
    return Uniformity(distance, kolmogorov_p(inner, distance))


def widest_gap(ordered: Sequence[int]) -> Gap | None:
    """Return the widest gap between neighbours, with the chance of one as wide."""
    if len(ordered) < 3:
        return None
    gaps = list(map(sub, ordered[1:], ordered))
    widest = max(gaps)
    at = gaps.index(widest)
    return Gap(ordered[at], ordered[at + 1], gap_p(len(gaps), ordered[-1] - ordered[0], widest))


def gap_p(gaps: int, total: int, width: int) -> float:
    """Return the chance that the widest of `gaps` gaps is `width` or more.

    The gaps are whole numbers that add up to `total`.

    >>> round(gap_p(2, 10, 8), 6) == round(4 / 9, 6)
    True
    """
    chance = log_ways = 0.0
    # Inclusion and exclusion over how many of the gaps are that wide.
    for wide in range(1, gaps + 1):
        used = wide * (width - 1)
        if total - used < gaps:
            break
        log_ways += log((gaps - wide + 1) / wide)
        term = exp(log_ways - log_falling_ratio(total - used - 1, gaps - 1, used))
        if wide == 1 and term > 12:
            # So many wide gaps are expected that the sum would cancel; this is within 1e-5.
            return -expm1(-term)
        chance += term if wide % 2 else -term
        if term < 1e-16 * abs(chance):
            break
    return min(1.0, max(0.0, chance))


def propose_blocks(ordered: Sequence[int]) -> list[int]:
    """Return the first serial seen in each block but the lowest.

    The blocks are found by cutting at the widest gaps until none is suspect.
    """
    starts: list[int] = []
    waiting = [ordered]
    while waiting and len(starts) < _MOST_BLOCKS:
        block = waiting.pop()
        if (gap := widest_gap(block)) and gap.p < GAP_LEVEL:
            starts.append(gap.above)
            cut = bisect_left(block, gap.above)
            waiting += [block[:cut], block[cut:]]
    return sorted(starts)

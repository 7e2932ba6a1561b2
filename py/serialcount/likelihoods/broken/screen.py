"""Runs quick checks that let about half of all short, clean lists skip the full model."""

from collections.abc import Sequence
from math import log
from operator import sub

from .gaps import round_width
from .steps import possible_steps
from .weights import MOST_EVIDENCE

_MOST_FOR_LOOSE_CHECK = 12


def looks_plain(serials: Sequence[int], first: int) -> bool:
    """Return True if these sorted serials are more regular than most fair draws from `first`.

    The full model would then lead with the textbook's answer, and find no second reading.
    """
    count = len(serials)
    if not 3 <= count <= MOST_EVIDENCE:
        return False
    start, gaps = serials[0] - first + 1, list(map(sub, serials[1:], serials))
    mean = (start + sum(gaps)) / count
    return (
        max(start, *gaps) < (log(count) + 1) * mean
        and start < 2.5 * sum(gaps) / len(gaps)
        and min(gaps) > min(8, mean / 10)
        # This is Moran's statistic, which is about 0.58 for a fair draw.
        and log(mean) - sum(map(log, [start, *gaps])) / count < 0.5
        and not round_width(serials, gaps, sorted(gaps))
        and [step.size for step in possible_steps(serials)] == [1]
    )


def looks_plain_enough(serials: Sequence[int], first: int) -> bool:
    """Return True if one even run keeps a probability of a thousandth or so, or more."""
    count = len(serials)
    if count > _MOST_FOR_LOOSE_CHECK:
        return looks_plain(serials, first)
    gaps = list(map(sub, serials, [first - 1, *serials]))
    total = sum(gaps)
    return count == 1 or (
        count * (1 - max(gaps) / total) ** (count - 1) > 0.01
        and log(total / count) - sum(map(log, gaps)) / count < 1.3
        and (count < 5 or not round_width(serials, gaps[1:], sorted(gaps[1:])))
        and [step.size for step in possible_steps(serials)] == [1]
    )

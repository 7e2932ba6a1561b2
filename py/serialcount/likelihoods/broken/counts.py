"""The mean and variance of the number of units, given a structure.

The number is a sum over the gaps. The few that are wide and may or may not be skips are tried both
ways, and the others enter by their mean and variance.
"""

from collections.abc import Iterator
from math import expm1, inf
from typing import NamedTuple

from .densities import Start
from .gaps import Gaps
from .structures import Structure
from .trend import Trend

_MOST_BRANCHED = 3
# Where sampling is uneven, the rate past the highest serial is learnt from this many gaps.
_LAST_GAPS, _LAST_SEARCHED = 4, 16


class Count(NamedTuple):
    """An estimate of the number of units, as `floor` plus `unseen`, with its weight."""

    weight: float
    floor: float
    """The number of units inside the blocks."""
    unseen: float
    """The mean number of units past the ends of the blocks."""
    ends_variance: float
    """The variance of the number past the ends, if the rate of sampling were known."""
    rate_variance: float
    """The variance that is added because that rate is not known."""
    floor_variance: float
    """The variance that is added by gaps that may or may not be skips."""
    top: float
    """The part of `unseen` that lies above the highest serial."""

    @property
    def mean(self) -> float:
        return self.floor + self.unseen

    @property
    def variance(self) -> float:
        return self.unseen + self.ends_variance + self.rate_variance + self.floor_variance


class Choice(NamedTuple):
    """A count, with the structure, the start and the skips that it assumes."""

    units: Count
    structure: Structure
    start: Start
    branched: tuple[tuple[int, float], ...]
    """Holds the bin of each gap that was tried both ways, and the change in that bin's skips."""


class _Sums(NamedTuple):
    """The totals over all gaps from which a count follows."""

    floor: float
    ends: float
    """How many unseen ends the blocks have."""
    gaps: float
    """How many ordinary gaps show the rate of sampling."""
    missed: float
    """The number of unseen units in those gaps."""


def choices(
    gaps: Gaps, structure: Structure, weight: float, least: float, trend: Trend
) -> Iterator[Choice]:
    """Yield the counts under a structure of this weight whose own weight is above `least`."""
    spacing, (ordinary, skips) = structure.spacing, structure.kinds
    usual, share = spacing.unseen, structure.skip_share
    # Where blocks are small, some go wholly unseen.
    unseen_blocks = 0.5 * share / (1 - share)
    floor, ends, rate_gaps, missed = 1.0, 1.0 + (unseen_blocks if share >= 0.25 else 0), 0.0, 0.0
    floor_variance, doubtful = 0.0, []
    for index, (each, p_ordinary, p) in enumerate(zip(gaps.bins, ordinary, skips, strict=True)):
        size, length = each.size, each.length
        floor += size * length
        # A thinly seen stretch says nothing of the rate elsewhere.
        p_ordinary *= not (each.stretch and spacing.shape < inf and length > 8 * usual)
        rate_gaps += size * p_ordinary
        missed += size * p_ordinary * (length - 1)
        if p < 1e-9:
            continue
        at_round = structure.densities.round_skip[index] / structure.densities.skip[index]
        above = at_round * (each.offset - 1)
        ends_if_round = 1 + min(3 * share**2, 1.8) * min(each.crossed - 1, 3)
        wanted = at_round * ends_if_round + (1 - at_round) * (2 + unseen_blocks)
        own_ends = min(wanted, 2 / 3 * (length - 1 - above) / usual)
        floor -= size * p * (length - 1 - above)
        ends += size * p * own_ends
        rate_gaps += size * p * at_round
        missed += size * p * above
        if p < 1 - 1e-9:
            was = p_ordinary / (1 - p)
            change = _Sums(above + 1 - length, own_ends, at_round - was, above - was * (length - 1))
            variance = p * (1 - p) * (change.floor + own_ends * usual) ** 2
            doubtful += [(variance, index, p, change)] * min(size, _MOST_BRANCHED)
            floor_variance += size * variance

    branches: list[tuple[float, _Sums, tuple[tuple[int, float], ...]]]
    branches = [(weight, _Sums(floor, ends, rate_gaps, missed), ())]
    for variance, index, p, change in sorted(doubtful, reverse=True)[:_MOST_BRANCHED]:
        if variance < 0.1 * max(ends * usual * (usual + 1), floor_variance):
            break
        floor_variance = max(0, floor_variance - variance)
        branches = [
            (part * chance, _shifted(sums, change, by), (*branched, (index, by)))
            for part, sums, branched in branches
            for chance, by in ((p, 1 - p), (1 - p, -p))
            if part * chance > least
        ]

    last = _last_gaps(gaps, ordinary) if spacing.shape < inf else None
    for part, sums, branched in branches:
        for chance, start in structure.starts:
            if part * chance > least:
                units = _count(part * chance, sums, floor_variance, start, structure, last, trend)
                yield Choice(units, structure, start, branched)


def _shifted(sums: _Sums, change: _Sums, by: float) -> _Sums:
    return _Sums(
        sums.floor + by * change.floor,
        sums.ends + by * change.ends,
        sums.gaps + by * change.gaps,
        sums.missed + by * change.missed,
    )


def _last_gaps(gaps: Gaps, ordinary: list[float]) -> tuple[float, float]:
    """Return how many of the last few gaps are ordinary, and the unseen units in those."""
    number = missed = 0.0
    for rank in reversed(range(len(gaps.lengths))[-_LAST_SEARCHED:]):
        part = min(ordinary[gaps.bin_of(rank)], _LAST_GAPS - number)
        number, missed = number + part, missed + part * (gaps.lengths[rank] - 1)
        if number >= _LAST_GAPS:
            break
    return number, missed


def _count(
    weight: float,
    sums: _Sums,
    floor_variance: float,
    start: Start,
    structure: Structure,
    last: tuple[float, float] | None,
    trend: Trend,
) -> Count:
    """Return the count for these sums and this start. `last` is what `_last_gaps` returns."""
    floor, ends, rate_gaps, missed = sums
    if start.is_gap and (start.below or start.room == 1):
        rate_gaps, missed = rate_gaps + 1, missed + start.below
    if rate_gaps < 1:
        rate_gaps, missed = 1, missed + (1 - rate_gaps) * structure.spacing.unseen
    usual = (max(0, missed) + 1) / rate_gaps
    bottom = _truncated_mean(usual * trend.bottom, start.room)
    if start.below and start.room > 1:
        usual += bottom / rate_gaps

    top, top_variance = usual * trend.top, trend.variance
    if last:
        shape = structure.spacing.shape
        top = ((shape - 1) * top + last[1]) / (shape - 1 + last[0])
        top_variance += max(0, 1 / (shape + last[0]) - 1 / rate_gaps)
    inner = max(0, ends - 1)
    unseen = bottom + inner * usual + top
    ends_variance = bottom**2 + inner * usual**2 + top**2
    rate_variance = unseen**2 / rate_gaps + top**2 * top_variance
    return Count(
        weight, floor + start.below, unseen, ends_variance, rate_variance, floor_variance, top
    )


def _truncated_mean(mean: float, room: float) -> float:
    """Return the mean of an exponential length, given that it is at most `room` - 1."""
    reach = min(room - 1, 50 * mean) / mean
    return mean * (reach / 2 if reach < 1e-4 else 1 - reach / expm1(reach))

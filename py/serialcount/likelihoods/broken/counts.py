"""The number of units, given a structure.

It is a sum over the gaps. The few that are wide and doubtful are tried both ways, and the others
enter by their mean and variance.
"""

from collections.abc import Iterator
from math import expm1, inf
from typing import NamedTuple

from .densities import Start
from .gaps import Gaps
from .structures import Structure
from .trend import Trend

_MOST_TRIED = 3
# Where sampling is uneven, the rate past the highest serial is learnt from this many gaps.
_LAST_GAPS, _LAST_SEARCHED = 4, 16


class Count(NamedTuple):
    """The number of units under one reading: `floor`, and those past the ends of the blocks."""

    weight: float
    floor: float
    unseen: float
    """The mean number past the ends."""
    scatter: float
    """The variance of that mean, for a known rate of sampling."""
    drift: float
    """The variance that comes of not knowing the rate."""
    doubt: float
    """The variance of `floor`."""
    top: float
    """The part of `unseen` that lies above the highest serial."""

    @property
    def centre(self) -> float:
        return self.floor + self.unseen

    @property
    def variance(self) -> float:
        return self.unseen + self.scatter + self.drift + self.doubt


class Choice(NamedTuple):
    """A count, with what was chosen to reach it."""

    units: Count
    structure: Structure
    start: Start
    tried: tuple[tuple[int, float], ...]
    """The doubtful gaps that were settled: the bin of each, and the skips that it adds there."""


class _Sums(NamedTuple):
    floor: float
    ends: float
    gaps: float
    """How many ordinary gaps show the rate of sampling."""
    missed: float
    """The unseen units in those."""


def choices(
    gaps: Gaps, structure: Structure, weight: float, least: float, trend: Trend
) -> Iterator[Choice]:
    """Yield the readings of a structure of this weight whose own weight is above `least`."""
    spacing, (ordinary, skips) = structure.spacing, structure.kinds
    usual, share = spacing.unseen, structure.skip_share
    # Where blocks are small, some go wholly unseen.
    lost = 0.5 * share / (1 - share)
    floor, ends, shown, missed = 1.0, 1.0 + (lost if share >= 0.25 else 0), 0.0, 0.0
    doubtful = []
    for index, (each, p_ordinary, p) in enumerate(zip(gaps.bins, ordinary, skips, strict=True)):
        size, length = each.size, each.length
        floor += size * length
        # A thinly seen stretch says nothing of the rate elsewhere.
        p_ordinary *= not (each.stretch and spacing.shape < inf and length > 8 * usual)
        shown += size * p_ordinary
        missed += size * p_ordinary * (length - 1)
        if p < 1e-9:
            continue
        at_round = structure.densities.round_skip[index] / structure.densities.skip[index]
        above = at_round * (each.offset - 1)
        wanted = at_round * (1 + min(3 * share**2, 1.8) * min(each.crossed - 1, 3)) + (
            1 - at_round
        ) * (2 + lost)
        own_ends = min(wanted, 2 / 3 * (length - 1 - above) / usual)
        floor -= size * p * (length - 1 - above)
        ends += size * p * own_ends
        shown += size * p * at_round
        missed += size * p * above
        if p < 1 - 1e-9:
            was = p_ordinary / (1 - p)
            change = _Sums(above + 1 - length, own_ends, at_round - was, above - was * (length - 1))
            variance = p * (1 - p) * (change.floor + own_ends * usual) ** 2
            doubtful += [(variance, index, p, change)] * min(size, _MOST_TRIED)
            doubtful.append((0.0, -1, max(0, size - _MOST_TRIED) * variance, change))

    doubt = sum(p if index < 0 else variance for variance, index, p, _ in doubtful)
    branches: list[tuple[float, _Sums, tuple[tuple[int, float], ...]]]
    branches = [(weight, _Sums(floor, ends, shown, missed), ())]
    for variance, index, p, change in sorted(doubtful, reverse=True)[:_MOST_TRIED]:
        if variance < 0.1 * max(ends * usual * (usual + 1), doubt):
            break
        doubt -= variance
        branches = [
            (part * chance, _moved(sums, change, by), (*tried, (index, by)))
            for part, sums, tried in branches
            for chance, by in ((p, 1 - p), (1 - p, -p))
            if part * chance > least
        ]

    last = _last_gaps(gaps, ordinary) if spacing.shape < inf else None
    for part, sums, tried in branches:
        for chance, start in structure.starts:
            if part * chance > least:
                units = _count(part * chance, sums, max(0, doubt), start, structure, last, trend)
                yield Choice(units, structure, start, tried)


def _moved(sums: _Sums, change: _Sums, by: float) -> _Sums:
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
    doubt: float,
    start: Start,
    structure: Structure,
    last: tuple[float, float] | None,
    trend: Trend,
) -> Count:
    floor, ends, shown, missed = sums
    if start.is_gap and (start.below or start.room == 1):
        shown, missed = shown + 1, missed + start.below
    if shown < 1:
        shown, missed = 1, missed + (1 - shown) * structure.spacing.unseen
    usual = (max(0, missed) + 1) / shown
    bottom = _cut_short(usual * trend.bottom, start.room)
    if start.below and start.room > 1:
        usual += bottom / shown

    top, top_drift = usual * trend.top, trend.variance
    if last:
        shape = structure.spacing.shape
        top = ((shape - 1) * top + last[1]) / (shape - 1 + last[0])
        top_drift += max(0, 1 / (shape + last[0]) - 1 / shown)
    inner = max(0, ends - 1)
    unseen = bottom + inner * usual + top
    scatter = bottom**2 + inner * usual**2 + top**2
    drift = unseen**2 / shown + top**2 * top_drift
    return Count(weight, floor + start.below, unseen, scatter, drift, doubt, top)


def _cut_short(mean: float, room: float) -> float:
    """Return the mean of an exponential length, given that it is at most `room` - 1."""
    reach = min(room - 1, 50 * mean) / mean
    return mean * (reach / 2 if reach < 1e-4 else 1 - reach / expm1(reach))

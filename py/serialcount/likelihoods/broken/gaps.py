"""Puts the gaps between neighbouring serials in bins, so that a long list costs little more."""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import compress, islice
from math import isqrt, log, sqrt
from operator import sub
from typing import NamedTuple

from .stretches import log_odds_of_trend, thin_stretches

# Only the widest gaps are searched for round starts. Their mean score has to pass _LEAST_MEAN by
# _LEAST_SCORE standard errors.
_MOST_SCORED, _LEAST_MEAN, _LEAST_SCORE = 200, 0.2, 0.9
# Gaps above about this many times the median go into wider bins.
_COARSE_FROM = 24


class Rulings(NamedTuple):
    """The user's overrides. A gap is named by the serial just above it.

    Released pickles name this class and its module.
    """

    strays: tuple[int, ...] = ()
    not_strays: tuple[int, ...] = ()
    jumps: tuple[int, ...] = ()
    not_jumps: tuple[int, ...] = ()


class Bin(NamedTuple):
    """A group of `size` gaps that the model treats alike. The other figures are their means."""

    size: int
    length: float
    skipped: bool | None = None
    """Whether numbers were skipped in these gaps, where that is known."""
    crossed: float = 0
    """How many round numbers each gap crosses."""
    offset: float = 0
    """How far above the last of those round numbers each gap ends."""
    stretch: tuple[int, float] | None = None
    """The number and the mean of the gaps in the thinly seen stretch that holds these, if any."""


class Gaps:
    """The gaps between sorted `places`, in bins. The gap of rank i lies above place i.

    `known` says by rank whether numbers were skipped in a gap, and `otherwise` for the rest.
    """

    def __init__(
        self, places: Sequence[int], known: dict[int, bool | None], otherwise: bool | None = None
    ) -> None:
        self.lowest, self.highest, self.count = places[0], places[-1], len(places) - 1
        self.lengths = lengths = list(map(sub, places[1:], places))
        ordered = sorted(lengths)
        self._coarse_from = (
            2 ** (_COARSE_FROM * ordered[len(ordered) // 2] if ordered else 0).bit_length()
        )
        may_skip = otherwise is None or any(each is not False for each in known.values())
        self.width = width = round_width(places, lengths, ordered) if may_skip else 0
        """The power of ten at whose multiples blocks may start, or 0 if there is none."""
        tops = enumerate(places[1:] if width else ())
        crossing = (rank for rank, top in tops if (top - 1) % width < lengths[rank])
        self.log_trend = log_odds_of_trend(lengths, ordered)
        thin = {
            rank: (len(ranks), mean)
            for ranks, mean in thin_stretches(lengths, ordered)
            for rank in ranks
        }
        special = {*known, *crossing, *thin}

        self._keys: dict[int, object] = {}
        groups: dict[object, list[Bin]] = {}
        for rank in sorted(special):
            below, above = places[rank], places[rank + 1]
            crossed = (above - 1) // width - (below - 1) // width if width else 0
            offset = offset_in(above, width) if crossed else 0
            gap = Bin(1, above - below, known.get(rank, otherwise), crossed, offset, thin.get(rank))
            of_round = crossed.bit_length(), offset.bit_length()
            self._keys[rank] = key = (
                self._length_bin(above - below),
                gap.skipped,
                of_round,
                gap.stretch,
            )
            groups.setdefault(key, []).append(gap)
        if special:
            ordered = sorted(gap for rank, gap in enumerate(lengths) if rank not in special)
        by_key: dict[object, Bin] = {key: _merged(group) for key, group in groups.items()}
        by_key |= self._by_length(ordered, otherwise)
        self.bins = list(by_key.values())
        self._index = {key: index for index, key in enumerate(by_key)}

    @classmethod
    def between(cls, lowest: int, highest: int, count: int) -> "Gaps":
        """Return the gaps of a summary, of which only the number and the sum are known."""
        gaps = cls([lowest], {})
        gaps.highest, gaps.count = highest, count
        gaps.bins = [Bin(count, (highest - lowest) / count, False)] if count else []
        return gaps

    def bin_of(self, rank: int) -> int:
        """Return the index in `bins` of the gap of this rank."""
        return self._index[self._keys.get(rank) or self._length_bin(self.lengths[rank])]

    @cached_property
    def means(self) -> list[float]:
        return [each.length for each in self.bins]

    @cached_property
    def known_bins(self) -> list[tuple[int, Bin]]:
        """Return (index, bin) for each bin where it is known whether numbers were skipped."""
        return [(at, each) for at, each in enumerate(self.bins) if each.skipped is not None]

    @cached_property
    def thin(self) -> list[tuple[int, float, float]]:
        """Return (index, stretch size, stretch mean) for each bin in a thinly seen stretch."""
        return [(at, *each.stretch) for at, each in enumerate(self.bins) if each.stretch]

    def _length_bin(self, length: int) -> int:
        """Return a length's bin. There are two for each doubling, or one far above the median."""
        level = (length * length).bit_length()
        return level + level % 2 if length >= self._coarse_from else level

    def _by_length(self, ordered: Sequence[int], skipped: bool | None) -> dict[object, Bin]:
        bins: dict[object, Bin] = {}
        start = 0
        while start < len(ordered):
            level = self._length_bin(ordered[start])
            stop = bisect_left(ordered, isqrt(2**level - 1) + 1, start)
            bins[level] = Bin(stop - start, sum(ordered[start:stop]) / (stop - start), skipped)
            start = stop
        return bins

    def ranks_in(self, indices: Collection[int]) -> list[int]:
        """Return the ranks of the gaps in these bins."""
        if not indices:
            return []
        shortest = min(self.bins[index].length for index in indices) / 2
        longest = max(self.bins[index].length for index in indices) * 2
        near = [rank for rank, gap in enumerate(self.lengths) if shortest <= gap <= longest]
        return [rank for rank in near if self.bin_of(rank) in indices]


def offset_in(place: int, width: int) -> int:
    """Return how far a place lies above the last multiple of `width` below it.

    A multiple itself counts as the end of a block. People round, so it is no sign of a start.
    """
    return (place - 1) % width + 1


def _merged(group: Sequence[Bin]) -> Bin:
    size = len(group)
    return group[0]._replace(
        size=size,
        length=sum(each.length for each in group) / size,
        crossed=sum(each.crossed for each in group) / size,
        offset=sum(each.offset for each in group) / size,
    )


def round_width(places: Sequence[int], lengths: Sequence[int], ordered: Sequence[int]) -> int:
    """Return the power of ten just above whose multiples the gaps most tend to end, or 0."""
    least = ordered[-_MOST_SCORED] if len(ordered) > _MOST_SCORED else 0
    ranks = compress(range(len(lengths)), map(least.__le__, lengths))
    widest = [(lengths[rank], places[rank + 1]) for rank in islice(ranks, _MOST_SCORED)]
    # A long list shows its blocks without this, so there it takes more to be worth the time.
    best = (_LEAST_SCORE if least else 0.0), 0
    for digits in range(2, len(str(places[-1]))):
        width = 10**digits
        # By chance a gap ends anywhere past the round number, so each has mean 0 and variance 1.
        scores = [
            log(min(gap, width) / (offset - 0.5)) - 1
            for gap, top in widest
            if (offset := (top - 1) % width + 1) <= gap
        ]
        if scores:
            root = sqrt(len(scores))
            best = max(best, (sum(scores) / root - _LEAST_SCORE - _LEAST_MEAN * root, width))
    return best[1]

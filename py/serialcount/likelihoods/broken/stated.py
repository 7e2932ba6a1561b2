"""Holds what the user and the dates say of the numbering, before the gaps are weighed."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...numerics.factor import Span
from .gaps import Rulings


class Dated(NamedTuple):
    """Holds what the dates of a list say about its numbering."""

    fitting: Span
    """The lowest and the highest serial that fit their dates. None between is an outlier."""
    outliers: frozenset[int]
    fast_gaps: Mapping[Span, bool]
    """The wide gaps that may have passed too fast to be output, and whether each surely did."""
    days_before: float | None
    """The days that the numbers below the lowest serial would have taken, or None if too many."""
    is_table: bool


class Stated(NamedTuple):
    """Holds what the scenario and the dates say of the numbering. None leaves it open."""

    first: Span
    """The lowest and the highest value that the first serial may have."""
    is_first_stated: bool
    """Whether the user gave `first`. If it was only assumed, the numbering may start later."""
    overrides: Rulings = Rulings()
    step: int | None = None
    batches: bool | None = None
    may_be_broken: bool = True
    """Whether there may be outliers, skipped ranges, a late start and uneven sampling."""
    dated: Dated | None = None

    @property
    def outliers(self) -> set[int]:
        """Return the serials that are known to be outliers."""
        found = self.dated.outliers - {*self.overrides.not_strays} if self.dated else ()
        return {*self.overrides.strays, *found} if self.may_be_broken else set()

    def genuine(self, serials: Sequence[int]) -> set[int]:
        """Return the serials known to be right, as an override names them or a gap they bound."""
        overrides = self.overrides
        below = (serials[at - 1] for at in _ranks(serials, overrides.not_jumps) if at)
        return {*overrides.not_strays, *overrides.jumps, *overrides.not_jumps, *below}

    def skips(self, serials: Sequence[int]) -> dict[int, bool | None]:
        """Return, by a serial's rank, whether the gap below it is a skip. None leaves it open.

        A rank that is missing is open too, except that with dates its gap is no skip. Rank 0 stands
        for a late start.
        """
        if not self.may_be_broken:
            return {}
        known: dict[int, bool | None] = {}
        if self.dated:
            low, high = self.dated.fitting
            known |= dict.fromkeys(range(1, bisect_right(serials, low)))
            known |= dict.fromkeys(range(max(1, bisect_right(serials, high)), len(serials)))
            for (below, above), is_sure in self.dated.fast_gaps.items():
                # Serials with no date may divide the gap, and any of the parts may be the skip.
                ranks = range(max(1, bisect_right(serials, below)), bisect_right(serials, above))
                known |= dict.fromkeys(ranks, True if is_sure and len(ranks) == 1 else None)
        known |= dict.fromkeys(_ranks(serials, self.overrides.not_jumps), False)
        return known | dict.fromkeys(_ranks(serials, self.overrides.jumps), True)


def _ranks(serials: Sequence[int], named: Sequence[int]) -> Iterator[int]:
    """Yield the index of each `named` serial that is among the sorted `serials`."""
    for serial in named:
        at = bisect_left(serials, serial)
        if at < len(serials) and serials[at] == serial:
            yield at

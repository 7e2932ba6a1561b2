"""What is known of the numbering before the gaps are weighed: from the user, and from dates."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...numerics.factor import Span
from .gaps import Rulings


class Dated(NamedTuple):
    """What dates say of the numbering."""

    fitting: Span
    """The lowest and the highest serial that fit their dates. Those between are no typos."""
    typos: frozenset[int]
    hurried: Mapping[Span, bool]
    """The wide gaps that were not seen to take time, and whether they surely had none."""
    days_before: float | None
    """How long the numbers below the lowest would have taken, if they could have been issued."""
    is_table: bool


class Stated(NamedTuple):
    first: Span
    trusted: bool
    """Whether `first` was stated. If it was only assumed, the numbering may start later."""
    rulings: Rulings = Rulings()
    step: int | None = None
    batches: bool | None = None
    breaks: bool = True
    """Whether there may be typos, skipped numbers, a late start and uneven sampling."""
    dated: Dated | None = None

    @property
    def strays(self) -> set[int]:
        """Return the serials that are known to be outliers."""
        found = self.dated.typos - {*self.rulings.not_strays} if self.dated else ()
        return {*self.rulings.strays, *found} if self.breaks else set()

    def genuine(self, serials: Sequence[int]) -> set[int]:
        """Return the serials known to be right, as an override names them or a gap they bound."""
        rulings = self.rulings
        below = (serials[at - 1] for at in _ranks(serials, rulings.not_jumps) if at)
        return {*rulings.not_strays, *rulings.jumps, *rulings.not_jumps, *below}

    def skips(self, serials: Sequence[int]) -> dict[int, bool | None]:
        """Return whether numbers were skipped below each of some ranks. None leaves it open.

        With dates, none were skipped below the other ranks, apart from the first.
        """
        if not self.breaks:
            return {}
        known: dict[int, bool | None] = {}
        if self.dated:
            low, high = self.dated.fitting
            known |= dict.fromkeys(range(1, bisect_right(serials, low)))
            known |= dict.fromkeys(range(max(1, bisect_right(serials, high)), len(serials)))
            for (below, above), is_sure in self.dated.hurried.items():
                # Serials with no date may part the gap, and any of the parts may be the skip.
                ranks = range(max(1, bisect_right(serials, below)), bisect_right(serials, above))
                known |= dict.fromkeys(ranks, True if is_sure and len(ranks) == 1 else None)
        known |= dict.fromkeys(_ranks(serials, self.rulings.not_jumps), False)
        return known | dict.fromkeys(_ranks(serials, self.rulings.jumps), True)


def _ranks(serials: Sequence[int], named: Sequence[int]) -> Iterator[int]:
    for serial in named:
        at = bisect_left(serials, serial)
        if at < len(serials) and serials[at] == serial:
            yield at

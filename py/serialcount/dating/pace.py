"""Tests whether the dates leave time to issue the numbers in a gap, or those before the list."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import exp, log
from operator import sub

from ..basics.days import DAYS_IN, Days

# Only a gap this many times the median is looked at.
_WIDE = 5
# Output may run this many times as fast as beside the gap. That is multiplied by a power of the
# usual change in the rate, or of the ratio of a high rate to a low one, whichever gives more.
_FASTEST, _CHANGES, _SPREAD = 3, 3, 1.3
_MOST_SEGMENTS, _NEIGHBOURS = 60, 4
# The numbers before the first date may have taken this many years, or this many spans of the dates.
_YEARS_BEFORE, _SPANS_BEFORE = 10, 2


class Pace:
    """The rate at which serials were issued along a list.

    `serials` and `dates` both rise. `scatter` is the standard deviation of the dates, in days.
    """

    def __init__(self, serials: Sequence[int], dates: Sequence[Days], scatter: float) -> None:
        self._serials, self._dates, self._slack = serials, dates, 2 * scatter
        # Receipts from one visit say nothing of the rate, so each date counts once.
        every = range(0, len(dates), 1 + len(dates) // (50 * _MOST_SEGMENTS))
        ranks = list({dates[at]: at for at in (*every, len(dates) - 1)}.values())
        self._ranks = ranks[:: 1 + len(ranks) // _MOST_SEGMENTS]
        self._rates = [self._rate(*pair) for pair in pairwise(self._ranks)]
        changes = sorted(abs(log(later / earlier)) for earlier, later in pairwise(self._rates))
        rates, ends = sorted(self._rates), 1 + len(self._rates) // 8
        spread = rates[-1 - ends] / rates[ends - 1] if changes else 1
        usual = exp(_CHANGES * changes[len(changes) // 2]) if changes else 1
        self._fastest = _FASTEST * max(usual, spread**_SPREAD)
        self._spacing = self.span / max(1, len(self._rates))

    def fast_gaps(self) -> Iterator[tuple[int, bool]]:
        """Yield the rank of each wide gap that may be too fast for output, and if it surely is."""
        gaps = list(map(sub, self._serials[1:], self._serials))
        if len(self._rates) < _NEIGHBOURS - 1:
            return
        some = sorted(gaps[:: 1 + len(gaps) // 1000])
        wide = _WIDE * some[len(some) // 2]
        for rank in (rank for rank, gap in enumerate(gaps) if gap > wide):
            before, after = self._dates[rank : rank + 2]
            # The longer a gap lasts, the more the rate can have changed within it.
            longer = max(1, 2 * (after.middle - before.middle) / self._spacing)
            needed = gaps[rank] / (self._fastest * longer * self._rate_near(rank))
            if needed > after.middle - before.middle + self._slack:
                yield rank, needed > after.stop - before.start + self._slack

    def days_for(self, numbers: int, skipped: int) -> float:
        """Return the days that `numbers` would take, at the mean rate of those not `skipped`."""
        issued = self._serials[-1] - self._serials[0] - skipped
        return numbers * self.span / max(1, issued)

    def could_have_issued(self, numbers: int, skipped: int) -> bool:
        most = max(_YEARS_BEFORE * DAYS_IN["year"], _SPANS_BEFORE * self.span)
        return self.days_for(numbers, skipped) <= most

    @property
    def span(self) -> float:
        """Return the days from the first date to the last."""
        return max(1, self._dates[-1].middle - self._dates[0].middle)

    def _rate(self, start: int, stop: int) -> float:
        days = max(1, self._dates[stop].middle - self._dates[start].middle)
        return max(0.5, self._serials[stop] - self._serials[start]) / days

    def _rate_near(self, rank: int) -> float:
        """Return a high rate among the segments on either side, but not that of another skip."""
        at = bisect_right(self._ranks, rank) - 1
        near = (
            self._rates[max(0, at - _NEIGHBOURS) : max(0, at)] + self._rates[at + 1 :][:_NEIGHBOURS]
        )
        return sorted(near)[len(near) * 7 // 10]

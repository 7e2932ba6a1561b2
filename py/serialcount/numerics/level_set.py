"""The highest terms of a sum: every term above a threshold, as runs of integers."""

from functools import cache

from .curve import Stretch
from .descent import OutOfRangeError
from .factor import ENDLESS, Span
from .search import first_reaching
from .summation import TIE, Summation


def highest_terms(summation: Summation, left_out: float) -> list[Span]:
    """Return the runs of terms above the highest threshold that omits at most `left_out`.

    `left_out` is a share of the sum. Terms that tie with the threshold are all kept.
    """
    runs = _Bracket(summation, left_out).narrowed()
    if runs[-1][1] > ENDLESS // 2:
        raise OutOfRangeError
    return runs


class _Bracket:
    """Closes in on the highest terms, between a set too small and one large enough.

    A set is a count for each stretch: how many terms it takes from that stretch's top.
    """

    def __init__(self, summation: Summation, left_out: float) -> None:
        self._sum, self._left_out, self._allowed = summation, left_out, left_out * (1 + TIE)
        self._stretches = summation.stretches
        # Each search starts from the ends that the last one left.
        self._height = cache(self._height_at)
        self._too_few = [0] * len(self._stretches)
        self._enough = [abs(bottom - top) + 1 for top, bottom in self._stretches]

    def narrowed(self) -> list[Span]:
        # Where the terms only fall, the set ends at a quantile, and these two tries settle it.
        top, bottom = self._stretches[-1]
        if len(self._stretches) == 1 and top < bottom and self._allowed > 1e-6:
            count = self._sum.first_with_above(self._left_out) - top + 1
            for near in (count, count - 1):
                if self._too_few[0] < near <= self._enough[0]:
                    self._try(0, near)
        # The threshold is the height of some term, so each stretch is searched for it in turn.
        # Taking the middling one first settles most of the others on the way.
        waiting = sorted(range(len(self._stretches)), key=lambda i: self._height(i, 1))
        while waiting := [i for i in waiting if self._too_few[i] < self._enough[i]]:
            self._search(waiting.pop(len(waiting) // 2))
        return self._runs(self._enough)

    def _search(self, index: int) -> None:
        first_reaching(
            lambda count: self._try(index, count), self._too_few[index] + 1, self._enough[index]
        )

    def _try(self, index: int, count: int) -> float:
        """Take the threshold from one term, tighten the bracket, and return the mass to spare."""
        threshold = self._height(index, count)
        parts = self._sum.curve.magnitude(self._sum.peak, _last(self._stretches[index], count))
        threshold -= TIE * min(parts, 1 + abs(threshold)) + 1e-300
        counts = [
            self._count_above(i, threshold, count if i == index else 0)
            for i in range(len(self._stretches))
        ]
        spare = self._allowed - self._outside(self._runs(counts))
        if spare >= 0:
            self._enough = counts
        else:
            self._too_few = counts
        return spare

    def _height_at(self, index: int, count: int) -> float:
        return self._sum.curve.log_ratio(self._sum.peak, _last(self._stretches[index], count))

    def _count_above(self, index: int, threshold: float, at_least: int) -> int:
        most = self._enough[index]
        known = min(max(self._too_few[index], at_least), most)
        return first_reaching(lambda c: threshold - self._height(index, c), known + 1, most) - 1

    def _runs(self, counts: list[int]) -> list[Span]:
        runs: list[Span] = []
        for stretch, count in zip(self._stretches, counts, strict=True):
            if count:
                low, high = sorted((stretch.top, _last(stretch, count)))
                if runs and runs[-1][1] == low - 1:
                    low = runs.pop()[0]
                runs.append((low, high))
        return runs

    def _outside(self, runs: list[Span]) -> float:
        outside = up_to_last_run = beyond = 0.0
        for low, high in runs:
            outside += self._sum.split(low - 1)[0] - up_to_last_run
            up_to_last_run, beyond = self._sum.split(high)
        return outside + beyond


def _last(stretch: Stretch, count: int) -> int:
    """Return the last of the first `count` points from the top of a stretch."""
    return stretch.top + stretch.direction * (count - 1)

"""The posterior of the sum of independent numbers of units."""

from collections.abc import Sequence
from itertools import accumulate
from math import fsum, sqrt

from .. import progress
from ..distribution import DistributionWithMoments, Quantiles, refusing_heavy_tails
from ..numerics import bands
from ..numerics.descent import OutOfRangeError
from ..numerics.factor import ENDLESS
from ..numerics.search import first_reaching

# The sum is exact if all but this much of each term fits, together, in so many values.
_NOTHING = 1e-13
_EXACT_WIDTH = 8192
_TIE = 1e-12


class Total(Quantiles):
    """Exact where the terms are narrow. Otherwise its quantiles are within 0.5%."""

    def __init__(self, terms: Sequence[DistributionWithMoments], level: float) -> None:
        self._terms, self._stated_level = terms, level
        self.exact = len(terms) == 1 or _fits_exactly(terms)
        if len(terms) == 1:
            return
        # Many terms that each simply fall blur each other, and can do with a coarser grid.
        self._blurred = len(terms) > 32 and all(len(term._sum.stretches) == 1 for term in terms)
        self._size = 2 * _EXACT_WIDTH if self.exact else 256 if self._blurred else 1024
        # All the tails cut off add up to too little to move the highest quantile asked for.
        self._cut = _NOTHING if self.exact else min(1e-6, (1 - level) * 2e-4 / len(terms))
        self._offset, self._highest = 0, self.support()[1]

        # Like sizes are added to like, so each term passes through few roundings.
        waiting: list[tuple[int, bands.Bands]] = []
        for term in progress.tracked("Adding up the series", terms):
            with refusing_heavy_tails():
                weight, summed = 1, self._banded(term)
            while waiting and waiting[-1][0] == weight:
                weight, summed = (
                    2 * weight,
                    bands.add(waiting.pop()[1], summed, self._size, self.exact),
                )
            waiting.append((weight, summed))
        _, summed = waiting.pop()
        while waiting:
            summed = bands.add(waiting.pop()[1], summed, self._size, self.exact)
        self._running = {rank: [0.0, *accumulate(cells)] for rank, cells in summed.items()}

    @property
    def _level(self) -> float:
        return self._stated_level

    def support(self) -> tuple[int, float]:
        ends = [term.support() for term in self._terms]
        return sum(low for low, _ in ends), sum(high for _, high in ends)

    def mean(self) -> float:
        return fsum(term.mean() for term in self._terms)

    def std(self) -> float:
        return sqrt(fsum(term.var() for term in self._terms))

    def _share(self, low: int, high: int) -> float:
        if len(self._terms) == 1:
            return self._terms[0].between(low, high)
        return max(0.0, self._up_to(high) - self._up_to(low - 1))

    def _quantile(self, below: float, above: float) -> int:
        if len(self._terms) == 1:
            return self._terms[0]._quantile(below, above)
        reach = max(len(running) << rank for rank, running in self._running.items())
        found = first_reaching(lambda n: self._up_to(self._offset + n) - below + _TIE, 0, reach)
        return int(min(self._offset + found, self.support()[1]))

    def _up_to(self, n: int) -> float:
        """Each cell's mass is spread evenly over its width."""
        if n < self._offset or n >= min(ENDLESS, self._highest):
            return float(n >= self._offset)
        total = 0.0
        for rank, running in self._running.items():
            cell, within = divmod(2 * (n - self._offset) + 1 + (1 << rank), 2 << rank)
            if cell + 1 < len(running):
                total += running[cell] + (running[cell + 1] - running[cell]) * (
                    within / (2 << rank)
                )
            else:
                total += running[-1]
        return min(1.0, total)

    def _banded(self, term: DistributionWithMoments) -> bands.Bands:
        """The term, rounded to cells. Its lowest value is taken out, and joins the offset."""
        low, high = term._sum.trimmed(_NOTHING, self._cut)
        if high > ENDLESS // 10**6:
            raise OutOfRangeError
        self._offset += low
        bulk = min(4 * (term.median() - low), low)
        finest = 0 if self.exact else max(0, (bulk // self._size).bit_length() - 1)

        banded: bands.Bands = {}
        rank, start, left = finest, 0, 1.0
        while left:
            cells = banded[rank] = [0.0] * start
            # On the coarser grid, a few cells share one look at the term, except where it ends.
            shared = self._blurred and rank and (self._size << rank) <= term.support()[1] - low
            step = 1 if not shared else 4 if left > 1e-3 else 16
            for cell in range(start + step, self._size + 1, step):
                edge = low + (((2 * cell - 1) << rank) >> 1 if rank else cell) - 1
                beyond = 0.0 if edge >= high else min(left, term._sum.split(edge)[1])
                cells += [(left - beyond) / step] * step
                left = beyond
                if not left:
                    break
            rank, start = rank + 1, self._size // 2
        return banded


def _fits_exactly(terms: Sequence[DistributionWithMoments]) -> bool:
    room = _EXACT_WIDTH
    for term in terms:
        low, high = term._sum.trimmed(_NOTHING, _NOTHING)
        room -= high - low
        if room < 0:
            return False
    return True

"""This module computes the posterior of a sum of independent numbers of units."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from math import fsum, isqrt, sqrt

from ..basics import progress
from ..basics.messages import tr
from ..distribution import DistributionWithMoments, Quantiles, refusing_heavy_tails
from ..numerics import bands
from ..numerics.descent import OutOfRangeError
from ..numerics.factor import ENDLESS
from ..numerics.search import first_reaching

# The sum is exact if all but this much of each term fits, together, in so many values.
_NEGLIGIBLE = 1e-13
_EXACT_WIDTH = 8192
_TIE = 1e-12
_FEW, MANY = 10, 32
# A term that is small beside the total needs only this many cells in a band.
_FEWEST_CELLS = 32


class Total(Quantiles):
    """The sum's distribution is exact if the terms are narrow, or else has quantiles within 0.5%.

    Each term is rounded to the cells of numerics.bands, less its lowest value, and then convolved.
    """

    def __init__(self, terms: Sequence[DistributionWithMoments], level: float) -> None:
        self._terms, self._stated_level = terms, level
        self.exact = len(terms) == 1 or _fits_exactly(terms)
        if len(terms) == 1:
            return
        # Many terms that each simply fall blur each other, and can do with a coarser grid.
        self._is_coarse = sum(map(_simply_falls, terms)) > _FEW
        if self.exact:
            self._cells_in_band, self._tail_cut = 2 * _EXACT_WIDTH, _NEGLIGIBLE
        else:
            self._cells_in_band = 256 if self._is_coarse else 1024
            # All the tails cut off add up to too little to move the highest quantile asked for.
            self._tail_cut = min(1e-6, (1 - level) * 2e-4 / len(terms))
        self._offset, (self._lowest, self._highest) = 0, self.support()
        summed = self._convolution()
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
        reach = max(len(running) * 2**rank for rank, running in self._running.items())
        found = first_reaching(lambda n: self._up_to(self._offset + n) - below + _TIE, 0, reach)
        return int(max(self._lowest, min(self._offset + found, self._highest)))

    def _up_to(self, n: int) -> float:
        """Return the probability of at most n, spreading each cell's mass evenly over its width."""
        if n < max(self._lowest, self._offset):
            return 0.0
        if n >= min(ENDLESS, self._highest):
            return 1.0
        total = 0.0
        for rank, running in self._running.items():
            # Cell i is centred on i * width, and the values up to n end at n + 1/2. So they fill
            # (n + 1/2 + width / 2) / width cells, which is doubled here to stay in whole numbers.
            width = 2**rank
            full_cells, rest = divmod(2 * (n - self._offset) + 1 + width, 2 * width)
            if full_cells + 1 < len(running):
                next_cell = running[full_cells + 1] - running[full_cells]
                total += running[full_cells] + next_cell * (rest / (2 * width))
            else:
                total += running[-1]
        return min(1.0, total)

    def _convolution(self) -> bands.Bands:
        minor, major = _PairwiseSum(self._add_minor), _PairwiseSum(self._add)
        rounded_up = 0.0
        for term in progress.tracked(tr("Adding up the series"), self._terms):
            with refusing_heavy_tails():
                if self._is_coarse and not self.exact and _is_minor(term, self._lowest):
                    banded = self._banded(term, _FEWEST_CELLS)
                    minor.take(banded)
                    # The whole numbers in a cell of even width average a half below its centre.
                    rounded_up += (1 - sum(banded.get(0, []))) / 2
                else:
                    major.take(self._banded(term, self._cells_in_band))
        self._offset -= round(rounded_up)
        if minor.waiting:
            major.take(minor.result())
        return major.result()

    def _add(self, first: bands.Bands, second: bands.Bands, terms: int) -> bands.Bands:
        return bands.add(first, second, self._cells_in_band, self.exact)

    def _add_minor(self, first: bands.Bands, second: bands.Bands, terms: int) -> bands.Bands:
        """Add two sums of minor terms, on a grid that grows with the square root of `terms`.

        A sum lies further out than it is wide by that root, so the grid has to keep up.
        """
        return bands.add(first, second, _FEWEST_CELLS * isqrt(terms), precise=False)

    def _banded(self, term: DistributionWithMoments, size: int) -> bands.Bands:
        """Return the term rounded to cells, less its lowest value, which is added to the offset."""
        low, high = term._sum.trimmed(_NEGLIGIBLE, self._tail_cut)
        if high > ENDLESS // 10**6:
            raise OutOfRangeError
        self._offset += low

        banded: bands.Bands = {}
        rank, first_cell, unplaced = self._finest_rank(term, low, size), 0, 1.0
        while unplaced:
            cells = banded[rank] = [0.0] * first_cell
            width = 2**rank
            reach = term.support()[1] - low
            stride = (
                self._cells_at_a_time(size, width, reach, unplaced) if _simply_falls(term) else 1
            )
            for next_cell in range(first_cell + stride, size + 1, stride):
                # The last value before the next cell, which starts half a width below its centre.
                edge = low + next_cell * width - width // 2 - 1
                beyond = 0.0 if edge >= high else min(unplaced, term._sum.split(edge)[1])
                cells += [(unplaced - beyond) / stride] * stride
                unplaced = beyond
                if not unplaced:
                    break
            # The next band's cells are twice as wide, so its first half is this whole band.
            rank, first_cell = rank + 1, size // 2
        return banded

    def _finest_rank(self, term: DistributionWithMoments, low: int, size: int) -> int:
        """Return the rank of the widest cells whose first band stays within the term's bulk."""
        if self.exact:
            return 0
        # Capped by `low`, so that a cell is always small beside the total itself.
        bulk = min(4 * (term.median() - low), low)
        widest = max(1, bulk // size)
        return widest.bit_length() - 1

    def _cells_at_a_time(self, size: int, width: int, reach: float, unplaced: float) -> int:
        """Return how many cells share one evaluation of the term.

        A few do so on the coarser grid, except in the band where the term ends.
        """
        ends_in_this_band = size * width > reach
        if not self._is_coarse or width == 1 or ends_in_this_band:
            return 1
        evaluations = 64 if unplaced > 1e-3 else 16
        return max(1, size // evaluations)


class _PairwiseSum:
    """Adds terms by pairwise summation, so that each passes through few roundings."""

    def __init__(self, add: Callable[[bands.Bands, bands.Bands, int], bands.Bands]) -> None:
        self._add = add
        self.waiting: list[tuple[int, bands.Bands]] = []

    def take(self, term: bands.Bands) -> None:
        self.waiting.append((1, term))
        while len(self.waiting) > 1 and self.waiting[-1][0] == self.waiting[-2][0]:
            self._join_last_two()

    def result(self) -> bands.Bands:
        while len(self.waiting) > 1:
            self._join_last_two()
        return self.waiting[0][1]

    def _join_last_two(self) -> None:
        (few, later), (more, earlier) = self.waiting.pop(), self.waiting.pop()
        self.waiting.append((few + more, self._add(earlier, later, few + more)))


def _simply_falls(term: DistributionWithMoments) -> bool:
    return len(term._sum.stretches) == 1


def _is_minor(term: DistributionWithMoments, lowest_total: int) -> bool:
    """Return True if the term needs only a few cells.

    That is so when its bulk, and any sharp end, are small beside the total.
    """
    low, high = term.support()
    has_far_end = high < ENDLESS and 16 * (high - low) > lowest_total
    return not has_far_end and term._sum.split(low + lowest_total // 100)[1] < 0.5


def _fits_exactly(terms: Sequence[DistributionWithMoments]) -> bool:
    room = _EXACT_WIDTH
    for term in terms:
        low, high = term._sum.trimmed(_NEGLIGIBLE, _NEGLIGIBLE)
        room -= high - low
        if room < 0:
            return False
    return True

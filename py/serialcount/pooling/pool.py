"""This module computes the pooled estimate of each series, and of their total.

Given what they share, the series are independent. Their sum is taken over a fixed Latin hypercube:
each series is read at evenly spaced quantiles, in an order that is shuffled by a fixed seed.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate, groupby
from math import exp, fsum, sqrt
from operator import add
from random import Random

from ..basics import progress
from ..basics.messages import tr
from ..distribution import Quantiles
from ..numerics.logs import log_sum
from .shapes import Piece, Shape
from .shared import Cell, shared_cells
from .smoothed import Smoothed

# More series average out more, so they need fewer rows.
_VALUES, _FEWEST_ROWS, _MOST_ROWS = 60_000, 250, 6000


class Pool:
    """A pool estimates series together. The `others` keep their priors, and join only the total."""

    def __init__(self, shapes: Sequence[Shape], others: Sequence[Quantiles], level: float) -> None:
        rows = max(_FEWEST_ROWS, min(_VALUES // (len(shapes) + len(others)), _MOST_ROWS))
        self.cells = cells = shared_cells(shapes)
        running = list(accumulate(cell.weight for cell in cells))
        shares = [(row + 0.5) / rows for row in range(rows)]
        chosen = (bisect_right(running, share * running[-1]) for share in shares)
        runs = [(cells[at], len(list(same))) for at, same in groupby(chosen)]

        shuffled, totals = _shuffler(shares), [0.0] * rows
        self._each: dict[Shape, tuple[int, list[int]]] = {}
        # In order of shape, so that the order of the series does not matter.
        for shape in progress.tracked(tr("Pooling the series"), sorted(shapes)):
            sizes = _sizes(shape, runs, shuffled())
            totals = list(map(add, totals, sizes))
            if shape not in self._each:
                self._each[shape] = _located(sorted(sizes), level)
        for other in others:
            totals = list(map(add, totals, other.ppf(shuffled())))
        lowest = sum(shape.fewest for shape in shapes) + sum(each.support()[0] for each in others)
        self.total = Smoothed(totals, lowest, level)
        self.mean = fsum(totals) / rows
        self.sd = sqrt(fsum((total - self.mean) ** 2 for total in totals) / rows)

    def of(self, shape: Shape) -> tuple[int, list[int]]:
        """Return a series' pooled median and central interval."""
        return self._each[shape]

    @property
    def usual_size(self) -> float:
        return exp(fsum(cell.weight * cell.mean for cell in self.cells))

    @property
    def spread(self) -> float:
        """Return the posterior mean of the standard deviation of the series' log sizes."""
        return fsum(cell.weight * cell.sd for cell in self.cells)


def _shuffler(values: Sequence[float]) -> Callable[[], list[float]]:
    # Only `random` is promised to give the same numbers in every version of Python.
    draw = Random(1).random
    return lambda: sorted(values, key=lambda _: draw())


def _sizes(shape: Shape, runs: Sequence[tuple[Cell, int]], shares: Sequence[float]) -> list[int]:
    """Return the series' size at each of these quantiles. `runs` has the cell for each."""
    logs: list[float] = []
    for (_, mean, sd), rows in runs:
        logs += _quantiles(shape.pieces, shares[len(logs) : len(logs) + rows], mean, sd)
    return [max(shape.fewest, int(exp(x) + 0.5)) for x in logs]


def _quantiles(
    pieces: Sequence[Piece], shares: Sequence[float], mean: float, sd: float
) -> list[float]:
    if len(pieces) == 1:
        return pieces[0].quantiles(shares, mean, sd)
    masses = [piece.log_mass(mean, sd) for piece in pieces]
    total = log_sum(masses)
    edges = [0.0, *accumulate(exp(mass - total) for mass in masses)]
    found = []
    for share in shares:
        at = bisect_right(edges, share) - 1
        found += pieces[at].quantiles([(share - edges[at]) / (edges[at + 1] - edges[at])], mean, sd)
    return found


def _located(ordered: Sequence[int], level: float) -> tuple[int, list[int]]:
    tail = int(len(ordered) * (1 - level) / 2)
    return ordered[len(ordered) // 2], [ordered[tail], ordered[-1 - tail]]

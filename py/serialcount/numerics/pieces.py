"""Three ways to sum a range of a curve: term by term, as a polynomial, and as a power law.

Heights are logarithms, relative to the curve's value at `origin`.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from math import exp, expm1, fsum, log, log1p
from operator import mul

from . import chebyshev
from .curve import Curve
from .factor import ENDLESS

FEWEST_IN_PANEL = 48


class Piece(ABC):
    """A range of a curve, from `low` to `high`, whose terms add up to `mass`."""

    low: int
    high: int
    mass: float

    @abstractmethod
    def split(self, n: int) -> tuple[float, float]:
        """Return the sums over low..n and over n + 1..high, for n in low..high."""

    @abstractmethod
    def moment(self, order: int, centre: int, shift: float = 0.0) -> float:
        """Return the sum of f(n) (n - centre - shift)^order, for order 1 or 2."""

    @abstractmethod
    def log_moment(self) -> float:
        """Return the sum of f(n) log f(n)."""


class _Sampled(Piece):
    """A piece in which a few weighted points stand for all of them."""

    _steps: Sequence[float]
    _heights: list[float]
    _masses: list[float]

    def moment(self, order: int, centre: int, shift: float = 0.0) -> float:
        start = self.low - centre - shift
        distances = [start + step for step in self._steps]
        weighted = map(mul, self._masses, distances)
        return fsum(weighted if order == 1 else map(mul, weighted, distances))

    def log_moment(self) -> float:
        return fsum(map(mul, self._masses, self._heights))


class Terms(_Sampled):
    """This piece adds every term. It suits short ranges, and a curve that changes fast."""

    def __init__(self, curve: Curve, origin: int, low: int, high: int) -> None:
        self.low, self.high = low, high
        self._steps = range(high - low + 1)
        self._heights = [curve.log_ratio(origin, low + step) for step in self._steps]
        self._masses = list(map(exp, self._heights))
        self.mass = fsum(self._masses)

    def split(self, n: int) -> tuple[float, float]:
        cut = n - self.low + 1
        return fsum(self._masses[:cut]), fsum(self._masses[cut:])


class Panel(_Sampled):
    """This piece sums the polynomial that meets the curve at the Chebyshev nodes."""

    def __init__(self, curve: Curve, origin: int, low: int, high: int) -> None:
        self.low, self.high = low, high
        length = float(high - low)
        self._spacing = 2 / length
        self._steps = [length * position for position in chebyshev.POSITIONS]
        self._heights = curve.log_heights(origin, low, self._steps)
        # Far out the curve alone underflows, though its sum over so wide a panel does not.
        top = max(self._heights[0], self._heights[-1])
        self._values = [exp(height - top) for height in self._heights]
        self._scale = exp(top / 2) * (length / 2) * exp(top / 2)
        weights = chebyshev.sum_weights(self._spacing)
        self._masses = [self._scale * term for term in map(mul, weights, self._values)]
        self.mass = fsum(self._masses)

    @property
    def roughness(self) -> float:
        return chebyshev.roughness(self._values)

    @cached_property
    def _running_sum(self) -> tuple[list[float], float, float]:
        series = chebyshev.running_sum_series(self._values, self._spacing)
        before_start = chebyshev.evaluate(series, -1) - self._spacing * self._values[0]
        return series, before_start, chebyshev.evaluate(series, 1)

    def split(self, n: int) -> tuple[float, float]:
        if n == self.high:
            return self.mass, 0.0
        series, start, end = self._running_sum
        here = chebyshev.evaluate(series, (2 * n - self.low - self.high) / (self.high - self.low))
        return max(0.0, self._scale * (here - start)), max(0.0, self._scale * (end - here))


def part_of_curve(curve: Curve, origin: int, low: int, high: int) -> Piece:
    """Return a piece that sums the curve over low..high.

    The range must lie within a piece, where the curve is already known to be smooth enough.
    """
    kind = Panel if high - low + 1 >= FEWEST_IN_PANEL else Terms
    return kind(curve, origin, low, high)


class PowerTail(Piece):
    """This piece integrates n^-decay from `low` to infinity, as for a Pareto distribution."""

    def __init__(self, curve: Curve, low: int, height: float) -> None:
        self.low, self.high, self._curve = low, ENDLESS, curve
        self._start, self._index = low - 0.5, curve.decay_beyond(1)
        self._height = height - curve.decay * log1p(-0.5 / low)
        self.mass = exp(self._height + log(self._start / self._index))

    def split(self, n: int) -> tuple[float, float]:
        fall = -self._index * log1p((n - self.low + 1) / self._start)
        return -self.mass * expm1(fall), self.mass * exp(fall)

    def moment(self, order: int, centre: int, shift: float = 0.0) -> float:
        excess = self._start / self._curve.decay_beyond(2)
        distance = self.low - centre - 0.5 - shift + excess
        if order == 1:
            return self.mass * distance
        return self.mass * (distance**2 + excess**2 * self._index / self._curve.decay_beyond(3))

    def log_moment(self) -> float:
        return self.mass * (self._height - 1 - 1 / self._index)

"""A product of factors, cut into stretches on which it only rises or only falls."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import fsum
from operator import add
from typing import NamedTuple

from .factor import ENDLESS, Factor, Span
from .search import first_reaching, highest_point

# A step smaller than this share of the factors' own steps is rounding: the curve is level there.
_LEVEL = 1e-13
# No model turns this far out, as its inputs stop near 10^16.
_LAST_TURN = 10**30


class Stretch(NamedTuple):
    """A range that goes downhill, or stays level, from `top` to `bottom`."""

    top: int
    bottom: int

    @property
    def direction(self) -> int:
        return 1 if self.bottom >= self.top else -1


class Curve:
    """The product of `factors`, kept to the range `within`."""

    def __init__(self, factors: Sequence[Factor], within: Span = (0, ENDLESS)) -> None:
        self.factors = tuple(factors)
        shapes = [factor.shape() for factor in factors]
        self.spans = [within] if within[0] <= within[1] else []
        for shape in shapes:
            self.spans = [
                (max(low, start), min(high, end))
                for low, high in self.spans
                for start, end in shape.spans
                if start <= high and low <= end
            ]
        self._decays = [shape.decay for shape in shapes]
        self.decay = fsum(self._decays)
        self.precision = max(shape.precision for shape in shapes)
        self._peak = int(min(max(shape.peak for shape in shapes), _LAST_TURN))
        self._varying = [factor for factor in factors if not factor.constant]
        self._ratios = [factor.log_ratio for factor in self._varying]

    @property
    def endless(self) -> bool:
        return bool(self.spans) and self.spans[-1][1] == ENDLESS

    def converges(self, power: int = 0) -> bool:
        """Return True if the sum of n^power times the curve is finite."""
        return not self.endless or self.decay_beyond(power + 1) > 0

    def decay_beyond(self, power: int) -> float:
        """Return decay - power, keeping the digits that matter if a moment is barely finite."""
        return fsum([*self._decays, -power])

    def holds(self, n: int) -> bool:
        return any(low <= n <= high for low, high in self.spans)

    def log_ratio(self, origin: int, n: int) -> float:
        """Return log f(n) - log f(origin)."""
        start, step = (origin, n - origin) if n >= origin else (n, origin - n)
        total = 0.0
        for ratio in self._ratios:
            total += ratio(start, step)
        return total if n >= origin else -total

    def magnitude(self, origin: int, n: int) -> float:
        """Return the total size of the parts of `log_ratio`, which sets its rounding error."""
        return sum(abs(ratio(min(origin, n), abs(n - origin))) for ratio in self._ratios)

    def log_heights(self, origin: int, start: int, steps: Sequence[float]) -> list[float]:
        """Return log f(start + step) - log f(origin) for each step, all within start's span."""
        heights = [self.log_ratio(origin, start)] * len(steps)
        for factor in self._varying:
            heights = list(map(add, heights, factor.log_ratios(start, steps)))
        return heights

    def stretches(self) -> Iterator[Stretch]:
        """Yield the ranges on which the curve only rises or only falls, from left to right."""
        for low, high in self.spans:
            probes = self._probes(low, min(high - 1, self._peak + 1))
            rising = bool(probes) and probes[0][1] > 0
            for (left, _), (right, slope) in pairwise(probes):
                if (slope > 0) != rising:
                    turn = self._turn(left, right, rising)
                    yield Stretch(turn, low) if rising else Stretch(low, turn)
                    low, rising = turn + 1, not rising
            yield Stretch(high, low) if rising else Stretch(low, high)

    def _slope(self, n: int) -> float:
        """Return the slope of log f at n, which is positive if f(n + 1) > f(n).

        It is scaled by n + 1, so that it is nearly constant for a power.
        """
        steps = [ratio(n, 1) * (n + 1) for ratio in self._ratios]
        return sum(steps) - _LEVEL * (1 + sum(map(abs, steps)))

    def _turn(self, left: int, right: int, rising: bool) -> int:
        """Return the n in left..right at which the curve stops rising, or stops falling."""
        sign = -1 if rising else 1
        return left + first_reaching(lambda i: sign * self._slope(left + i), 0, right - left)

    def _probes(self, low: int, high: int) -> list[tuple[int, float]]:
        """Return (n, slope) pairs so close that the sign changes at most once between two."""
        if high < low:
            return []
        points = [low + 2**power - 1 for power in range((high - low).bit_length())] + [high]
        probes = [(n, self._slope(n)) for n in points]
        # Two turns can hide between probes, but only where the slope swings towards zero.
        hidden = []
        padded = [probes[0], *probes, probes[-1]]
        for (left, a), (_, b), (right, c) in zip(padded, probes, padded[2:], strict=False):
            alike = (a > 0) == (b > 0) == (c > 0)
            if alike and abs(b) <= min(abs(a), abs(c)) and 2 * abs(b) < max(abs(a), abs(c)):
                hidden.append(self._nearest_level(left, right, b > 0))
        return sorted(probes + hidden)

    def _nearest_level(self, left: int, right: int, rising: bool) -> tuple[int, float]:
        """Return the (n, slope) in left..right at which the curve comes nearest to turning."""
        sign = -1 if rising else 1
        n = highest_point(lambda n: sign * self._slope(n), left, right)
        return n, self._slope(n)

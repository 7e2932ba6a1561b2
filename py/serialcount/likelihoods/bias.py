"""Selection bias: the unit at position i has weight q^i, where q = r^(1/n).

The likelihood is that of a fair draw times the factor here. With t = log q, sums of powers of q
are sums of ones times exp(_swell), once their middle power is taken out.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import exp, expm1, fsum, log, log1p, sinh
from operator import mul

from ..numerics import chebyshev
from ..numerics.factor import ENDLESS, Factor, Shape, Trapezoid

# The prior for an unknown bias: each of these is equally likely.
UNKNOWN_RATIOS = tuple(2 ** (half / 2) for half in range(-8, 9))
_CLOSE = 1e-5
_FEWEST_IN_PANEL = 48


def _swell(x: float) -> float:
    """log(sinh(x/2) / (x/2))."""
    half = abs(x) / 2
    if half > 20:
        return half - log(2 * half)
    return log(sinh(half) / half) if half else 0.0


def _swells(start: float, step: float, count: int) -> float:
    """The sum of _swell(start + j * step) for j from 1 to count."""
    if count < 2 * _FEWEST_IN_PANEL:
        return fsum([_swell(start + j * step) for j in range(1, count + 1)])
    if count * step > 4:
        half = count // 2
        return _swells(start, step, half) + _swells(start + half * step, step, count - half)
    values = [_swell(start + (1 + (count - 1) * place) * step) for place in chebyshev.POSITIONS]
    return fsum(map(mul, chebyshev.sum_weights(2 / (count - 1)), values)) * (count - 1) / 2


# A bias and its inverse share this, and the costly part of an unknown bias halves.
@lru_cache(maxsize=64)
def _normaliser(size: float, n: float, count: int, replacement: bool) -> float:
    t = size / n
    if replacement:
        return count * (_swell(size) - _swell(t))
    return _swells(size - count * t, t, count) - _swells(0, t, count)


def _change(function: Callable[[float], float], at_zero: float, step: float, scale: float) -> float:
    """function(step) - function(0), by its slope where the difference would be all rounding."""
    reach = _CLOSE * scale
    if step >= reach:
        return function(step) - at_zero
    return (function(step / 2 + reach) - function(step / 2 - reach)) * step / (2 * reach)


class Bias(Factor):
    """Averaged over `ratios`. `positions` is the sum of the serials' lowest possible positions."""

    def __init__(
        self,
        ratios: Sequence[float],
        count: int,
        positions: int,
        starts: Trapezoid,
        replacement: bool,
    ) -> None:
        self._logs = list(map(log, ratios))
        self._count, self._positions = count, positions
        self._starts, self._replacement = starts, replacement
        self._at = lru_cache(maxsize=4)(self._parts)

    def shape(self) -> Shape:
        # Past here the factor changes by less than the fair likelihood falls.
        peak = (
            4 * (1 + max(map(abs, self._logs))) * (self._positions + self._count * self._starts.cap)
        )
        return Shape(((self._starts.low, ENDLESS),), peak)

    def log_value(self, n: int) -> float:
        return _log_mean([tilt + slide for tilt, slide in self._at(n)])

    def log_ratio(self, n: int, step: float) -> float:
        parts = self._at(n)
        changes = [
            self._step(theta, n, step, *part) for theta, part in zip(self._logs, parts, strict=True)
        ]
        if len(changes) == 1:
            return changes[0]
        mean = self.log_value(n)
        shares = [tilt + slide - mean for tilt, slide in parts]
        if max(map(abs, changes)) > 0.5:
            return _log_mean(
                [share + change for share, change in zip(shares, changes, strict=True)]
            )
        return log1p(fsum(map(mul, map(exp, shares), map(expm1, changes))) / len(changes))

    def _parts(self, n: int) -> list[tuple[float, float]]:
        starts = self._starts.value(n)
        return [(self._tilt(theta, n), self._slide(theta, n, starts)) for theta in self._logs]

    def _step(self, theta: float, n: int, step: float, tilt: float, slide: float) -> float:
        change = _change(lambda x: self._tilt(theta, n + x), tilt, step, n)
        starts, cap = self._starts.value(n), self._starts.cap
        if starts == cap:
            return change + _change(lambda x: self._slide(theta, n + x, cap), slide, step, n)
        if starts + step > cap:
            return change + self._slide(theta, n + step, cap) - slide
        scale = max(starts, n / self._count)
        return change + _change(lambda x: self._slide(theta, n + x, starts + x), slide, step, scale)

    def _tilt(self, theta: float, n: float) -> float:
        """The factor's log, with the highest first serial allowed."""
        lean = (self._positions - self._count / 2) / n - self._count / 2
        return theta * lean - _normaliser(abs(theta), n, self._count, self._replacement)

    def _slide(self, theta: float, n: float, starts: float) -> float:
        """What averaging over the lower first serials adds to that."""
        if self._starts.cap == 1:
            return 0.0
        x = theta * self._count / n
        return x * (starts - 1) / 2 + _swell(x * starts) - _swell(x)


def _log_mean(logs: Sequence[float]) -> float:
    top = max(logs)
    return top + log(fsum([exp(value - top) for value in logs]) / len(logs))

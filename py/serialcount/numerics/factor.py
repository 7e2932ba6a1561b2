"""Positive functions on the integers, described so that their products can be summed."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from .logs import log_quotient

# Stands for "no upper end", so that every range is a pair of integers.
ENDLESS = 10**300

Span = tuple[int, int]


class Shape(NamedTuple):
    """A shape holds what a sum needs to know of a factor, besides its values."""

    spans: tuple[Span, ...]
    """The sorted inclusive ranges on which the factor is positive and smooth. It is 0 elsewhere."""
    peak: float = 0
    """The point beyond which the factor never rises within a span."""
    decay: float = 0
    """Far out the factor behaves as n^-decay. This is infinite if it falls faster than any power.
    """
    precision: float = 0
    """The factor's own relative error, which a sum need not improve on."""


class Factor(ABC):
    """A function known by its ratios, which keep the digits that its values would lose."""

    @property
    def constant(self) -> bool:
        """Return True if only the factor's spans matter, so that a sum need not evaluate it."""
        return False

    @abstractmethod
    def shape(self) -> Shape: ...

    @abstractmethod
    def log_ratio(self, n: int, step: float) -> float:
        """Return log f(n + step) - log f(n), for step >= 0.

        A fractional step must stay in n's span.
        """

    def log_ratios(self, n: int, steps: Sequence[float]) -> list[float]:
        """Return `log_ratio` for each of these steps."""
        ratio = self.log_ratio
        return [ratio(n, step) for step in steps]


class Formula(Factor):
    """A factor whose values fit in a float. `function` takes the distance from `origin`."""

    def __init__(self, function: Callable[[float], float], shape: Shape, origin: int = 0) -> None:
        self._function, self._shape, self._origin = function, shape, origin

    def shape(self) -> Shape:
        return self._shape

    def value(self, n: int) -> float:
        return self._function(n - self._origin)

    def log_ratio(self, n: int, step: float) -> float:
        before, after = self._function(n - self._origin), self._function(n - self._origin + step)
        return log_quotient(after, before, after - before)


class Trapezoid(Factor):
    """A factor that is 1 at `low` and `high`, and climbs inwards by 1 a step, up to `cap`.

    >>> [Trapezoid(2, 7, cap=2).value(n) for n in range(1, 9)]
    [0, 1, 2, 2, 2, 2, 1, 0]
    """

    def __init__(self, low: int, high: int, cap: int) -> None:
        self.low, self.high, self.cap = low, high, min(cap, (high - low) // 2 + 1)

    def shape(self) -> Shape:
        if self.cap < 1:
            return Shape(())
        top_start = self.low + self.cap - 1
        top_end = ENDLESS if self.high == ENDLESS else self.high - self.cap + 1
        spans = (self.low, top_start - 1), (top_start, top_end), (top_end + 1, self.high)
        return Shape(tuple((a, b) for a, b in spans if a <= b), peak=top_start)

    @property
    def constant(self) -> bool:
        return self.cap == 1

    def value(self, n: int) -> int:
        fall = inf if self.high == ENDLESS else self.high - n + 1
        return int(max(0, min(n - self.low + 1, self.cap, fall)))

    def log_ratio(self, n: int, step: float) -> float:
        rise = n - self.low + 1
        fall = inf if self.high == ENDLESS else self.high - n + 1
        before, after = min(rise, self.cap, fall), min(rise + step, self.cap, fall - step)
        return log_quotient(after, before, after - before)

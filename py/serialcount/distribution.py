"""The summaries of a distribution on the whole numbers, shared by priors and posteriors."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from math import ceil, exp, floor, inf, log, sqrt
from random import Random
from typing import Any, overload

from .basics.arrays import Array, elementwise
from .basics.formatting import quoted
from .basics.messages import tr
from .basics.validation import (
    complement,
    is_sequence,
    plain,
    probability,
    real_number,
    whole_number,
)
from .errors import ScenarioError
from .numerics.descent import OutOfRangeError
from .numerics.factor import ENDLESS
from .numerics.level_set import highest_terms
from .numerics.summation import Summation

_PROBABILITY, _UNITS = tr("A probability"), tr("A number of units")


@contextmanager
def refusing_heavy_tails() -> Iterator[None]:
    """Turn an OutOfRangeError into a ScenarioError that asks for a narrower prior."""
    try:
        yield
    except OutOfRangeError:
        raise ScenarioError(
            "prior",
            tr(
                "This prior leaves so much probability so far out that the answer passes the "
                "largest number that can be worked with. Narrow the prior, or give it an "
                "upper bound."
            ),
        ) from None


class Quantiles(ABC):
    """A distribution with the summaries that need only probabilities of ranges, and quantiles."""

    @property
    @abstractmethod
    def _level(self) -> float:
        """Return the level to use for sets and intervals when the caller gives none."""

    @abstractmethod
    def support(self) -> tuple[int, float]:
        """Return the smallest and the largest possible value. The largest may be infinite.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).support()
        (15, inf)
        """

    @abstractmethod
    def _share(self, low: int, high: int) -> float: ...

    @abstractmethod
    def _quantile(self, below: float, above: float) -> int:
        """Return the smallest number whose cumulative probability reaches `below`.

        `above` is 1 - below, with the digits that the subtraction would lose.
        """

    def _term(self, n: int) -> float:
        return self._share(n, n)

    @overload
    def pmf(self, n: float) -> float: ...
    @overload
    def pmf(self, n: Array) -> Any: ...
    @overload
    def pmf(self, n: Sequence[float]) -> list[float]: ...
    def pmf(self, n: Any) -> Any:
        """Return the probability of exactly `n`, which is a number, a sequence or an array.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).pmf(15), 3)
        0.19
        """
        return at_whole_numbers(self._term, n, 0.0)

    @overload
    def cdf(self, n: float) -> float: ...
    @overload
    def cdf(self, n: Array) -> Any: ...
    @overload
    def cdf(self, n: Sequence[float]) -> list[float]: ...
    def cdf(self, n: Any) -> Any:
        """Return the probability of at most `n`, which is a number, a sequence or an array.

        >>> from serialcount import estimate
        >>> [round(p, 3) for p in estimate([15, 14, 3]).cdf([15, 30])]
        [0.19, 0.901]
        """
        return elementwise(lambda x: self.between(-inf, x), n)

    @overload
    def sf(self, n: float) -> float: ...
    @overload
    def sf(self, n: Array) -> Any: ...
    @overload
    def sf(self, n: Sequence[float]) -> list[float]: ...
    def sf(self, n: Any) -> Any:
        """Return the probability of more than `n`, to full precision however small it is.

        `n` is a number, a sequence or an array.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).sf(30), 3)
        0.099
        """
        return elementwise(lambda x: self.between(floor(_clamped(x)) + 1, inf), n)

    def between(self, low: float, high: float) -> float:
        """Return the probability of `low` to `high`, both included.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).between(15, 20), 3)
        0.663
        """
        start, end = ceil(_clamped(low)), floor(_clamped(high))
        return min(1.0, self._share(start, end)) if start <= end else 0.0

    @overload
    def ppf(self, p: float) -> int | float: ...
    @overload
    def ppf(self, p: Array) -> Any: ...
    @overload
    def ppf(self, p: Sequence[float]) -> list[int | float]: ...
    def ppf(self, p: Any) -> Any:
        """Return the quantile at `p`: the smallest n with cdf(n) >= p.

        `p` is a probability, a sequence or an array. The result is a whole number, except that
        ppf(1) is `inf` where there is no upper bound.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).ppf([0.5, 0.9])
        [18, 30]
        """
        return elementwise(self._checked_quantile, p)

    def median(self) -> int:
        """Return the number that is as likely to be too high as too low.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).median()
        18
        """
        return self._median

    @cached_property
    def _median(self) -> int:
        return int(self.ppf(0.5))

    @overload
    def interval(
        self, confidence: float | None = None, *, level: float | None = None
    ) -> tuple[int, int]: ...
    @overload
    def interval(self, confidence: Array) -> tuple[Any, Any]: ...
    @overload
    def interval(self, confidence: Sequence[float]) -> tuple[list[int], list[int]]: ...
    @overload
    def interval(self, *, level: Array) -> tuple[Any, Any]: ...
    @overload
    def interval(self, *, level: Sequence[float]) -> tuple[list[int], list[int]]: ...
    def interval(self, confidence: Any = None, *, level: Any = None) -> tuple[Any, Any]:
        """Return the central interval as (low, high), with equal probability on each side of it.

        Args:
            confidence: The probability that it holds, by default the scenario's level. A sequence
                or an array of them gives all the lows, then all the highs.
            level: Another name for `confidence`.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).interval(0.8)
        (15, 30)
        """
        confidence = _either(confidence, level)
        if is_sequence(plain(confidence)):
            return (
                elementwise(lambda level: self.interval(level)[0], confidence),
                elementwise(lambda level: self.interval(level)[1], confidence),
            )
        tail = self._left_out(confidence) / 2
        with refusing_heavy_tails():
            return self._quantile(tail, 1 - tail), self._quantile(1 - tail, tail)

    @overload
    def rvs(self, size: None = None, random_state: Any = None) -> int: ...
    @overload
    def rvs(self, size: int, random_state: Any = None) -> list[int]: ...
    @overload
    def rvs(self, size: Sequence[int], random_state: Any = None) -> list[Any]: ...
    def rvs(self, size: Any = None, random_state: Any = None) -> Any:
        """Return random draws from this distribution.

        Args:
            size: How many, or a shape such as (2, 3) for nested lists. None gives one number.
            random_state: A seed, or any generator with a `random()` method.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).rvs(3, random_state=1)
        [15, 26, 23]
        """
        if not hasattr(random_state, "random"):
            seed = plain(random_state)
            seed = seed if seed is None else whole_number(seed, "seed", tr("The seed"))
            random_state = Random(seed)
        if size is None:
            return self._checked_quantile(random_state.random())
        shape = plain(size)
        length, *inner = shape if is_sequence(shape) else [shape]
        draws = range(whole_number(length, "size", tr("The number of draws"), most=10**8))
        return [self.rvs(inner or None, random_state) for _ in draws]

    def _left_out(self, level: float | None) -> float:
        """Return the probability that lies outside a range of this level."""
        level = self._level if level is None else level
        return complement(probability(level, "level", tr("The level")))

    def _checked_quantile(self, value: object) -> int | float:
        p = real_number(value, "p", _PROBABILITY)
        if not 0 <= p <= 1:
            message = tr("A probability must lie from 0 to 1, not {value}.", value=quoted(p))
            raise ScenarioError("p", message)
        if p in (0, 1):
            lowest, highest = self.support()
            return highest if p else lowest
        with refusing_heavy_tails():
            return self._quantile(p, complement(p))


class Distribution(Quantiles):
    """A distribution whose probabilities are the terms of a sum, divided by its total."""

    @property
    @abstractmethod
    def _sum(self) -> Summation: ...

    def support(self) -> tuple[int, float]:
        return self._sum.low, inf if self._sum.high == ENDLESS else self._sum.high

    def _term(self, n: int) -> float:
        return exp(self._sum.log_share(n))

    def _share(self, low: int, high: int) -> float:
        with refusing_heavy_tails():
            return self._sum.share(low, high)

    def _quantile(self, below: float, above: float) -> int:
        if below <= 0.5:
            return self._sum.first_with_below(below)
        return self._sum.first_with_above(above)

    @overload
    def logpmf(self, n: float) -> float: ...
    @overload
    def logpmf(self, n: Array) -> Any: ...
    @overload
    def logpmf(self, n: Sequence[float]) -> list[float]: ...
    def logpmf(self, n: Any) -> Any:
        """Return the natural logarithm of `pmf` at `n`, which is finite even where that underflows.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).logpmf(15), 3)
        -1.66
        """
        return at_whole_numbers(self._sum.log_share, n, -inf)

    def mode(self) -> int:
        """Return the most probable value, or the smallest of those that tie.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).mode()
        15
        """
        return self._sum.peak

    def entropy(self, base: float | None = None) -> float:
        """Return how undecided this belief is: in nats, or with a `base` of 2, in bits.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).entropy(2), 2)
        4.12
        """
        return self._sum.entropy() / (1 if base is None else log(base))

    def high_mass_set(
        self, level: float | None = None, *, confidence: float | None = None
    ) -> list[tuple[int, int]]:
        """Return the most probable values that together hold a probability, as (low, high) runs.

        Values that tie with the last one needed are included.

        Args:
            level: That probability, by default the scenario's level.
            confidence: Another name for `level`.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).high_mass_set(0.8)
        [(15, 24)]
        """
        with refusing_heavy_tails():
            return highest_terms(self._sum, self._left_out(_either(confidence, level)))


class DistributionWithMoments(Distribution):
    """A distribution whose sum was taken far enough for its mean and variance."""

    def mean(self) -> float:
        """Return the mean, which is infinite where the tail is too heavy for one.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).mean(), 1)
        21.4
        """
        if not self._sum.curve.converges(1):
            return inf
        return self._sum.peak + self._sum.mean_offset()

    def var(self) -> float:
        """Return the variance, which is infinite where the tail is too heavy for one.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).var(), 1)
        141.4
        """
        return self._sum.variance() if self._sum.curve.converges(2) else inf

    def std(self) -> float:
        """Return the standard deviation, which is infinite where the variance is.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).std(), 1)
        11.9
        """
        return sqrt(self.var())


def at_whole_numbers(function: Callable[[int], float], values: Any, otherwise: float) -> Any:
    """Apply `function` to each whole number among `values`, and give `otherwise` for the rest."""

    def at(value: object) -> float:
        n = _clamped(value)
        return function(int(n)) if n == int(n) and 0 <= n < ENDLESS else otherwise

    return elementwise(at, values)


def _either(confidence: Any, level: Any) -> Any:
    if confidence is not None and level is not None:
        raise ScenarioError("level", tr('"level" and "confidence" mean the same. Give only one.'))
    return level if confidence is None else confidence


def _clamped(value: Any) -> float:
    """Return the value as a number, moved to just outside any support if it lies beyond.

    This applies to infinities too.
    """
    value = plain(value)
    if isinstance(value, int | float) and value >= ENDLESS:
        return ENDLESS
    if isinstance(value, int | float) and value <= -1:
        return -1
    return real_number(value, "n", _UNITS)

"""Selection bias: the factor by which it changes the likelihood of a fair draw.

The newest of n units is r times as likely to be seen as the oldest. So the unit at position i has
the weight exp(t i), where t = log(r) / n. Every sum of weights is then a geometric series, and

    exp(t) + exp(2t) + ... + exp(mt) = m * exp(t (m+1)/2) * sinhc(mt) / sinhc(t)              (1)

with sinhc(x) = sinh(x/2) / (x/2). The m is what a fair draw has, the exponential is the middle
term, and sinhc is 1 at 0, so nothing cancels however slight the bias or large the n.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import exp, expm1, fsum, log, log1p, sinh
from operator import mul
from typing import NamedTuple

from ..numerics import chebyshev
from ..numerics.factor import ENDLESS, Factor, Shape, Trapezoid
from ..numerics.logs import change_over, log_sum

# The prior for an unknown bias: each of these is equally likely.
UNKNOWN_RATIOS = tuple(2 ** (half / 2) for half in range(-8, 9))
_MOST_TERM_BY_TERM = 95


def _log_sinhc(x: float) -> float:
    half = abs(x) / 2
    if half > 20:
        # Here sinh(half) is exp(half) / 2 to the last digit, and may overflow.
        return half - log(2 * half)
    return log(sinh(half) / half) if half else 0.0


def _sum_of_log_sinhc(start: float, step: float, count: int) -> float:
    """Return the sum of _log_sinhc(start + j * step) for j from 1 to count."""
    if count <= _MOST_TERM_BY_TERM:
        return fsum([_log_sinhc(start + j * step) for j in range(1, count + 1)])
    # Over a range of up to 4, one polynomial fits the function to rounding error.
    if count * step > 4:
        half = count // 2
        return _sum_of_log_sinhc(start, step, half) + _sum_of_log_sinhc(
            start + half * step, step, count - half
        )
    values = [_log_sinhc(start + (1 + (count - 1) * place) * step) for place in chebyshev.POSITIONS]
    return fsum(map(mul, chebyshev.sum_weights(2 / (count - 1)), values)) * (count - 1) / 2


# sinhc is even, so a bias and its inverse share this. That halves the cost of an unknown bias.
@lru_cache(maxsize=64)
def _log_normaliser(log_ratio: float, n: float, count: int, replacement: bool) -> float:
    """Return the log of the sinhc part of the total weight of all samples of k from n.

    Here k is `count`.
    """
    t = log_ratio / n
    if replacement:
        # The total is the sum (1) over all n units, to the power k.
        return count * (_log_sinhc(log_ratio) - _log_sinhc(t))
    # The total over all sets is a Gaussian binomial coefficient: the product, for j from 1 to k, of
    # the sum (1) with m = n - k + j over the sum (1) with m = j. The sinhc(t) of each cancel.
    return _sum_of_log_sinhc(log_ratio - count * t, t, count) - _sum_of_log_sinhc(0, t, count)


class _Logs(NamedTuple):
    """Holds the logarithm of the factor for one bias, in two parts."""

    latest_start: float
    earlier_starts: float


class Bias(Factor):
    """The factor for a selection bias, averaged over the equally likely `ratios`.

    `positions` is the sum of the serials' lowest possible positions, and `starts` gives the number
    of possible first serials for each n.
    """

    def __init__(
        self,
        ratios: Sequence[float],
        count: int,
        positions: int,
        starts: Trapezoid,
        replacement: bool,
    ) -> None:
        self._log_ratios = list(map(log, ratios))
        self._count, self._positions = count, positions
        self._starts, self._replacement = starts, replacement
        self._logs_at = lru_cache(maxsize=4)(self._logs)

    def shape(self) -> Shape:
        # Past here the factor changes by less than the fair likelihood falls.
        strongest = max(map(abs, self._log_ratios))
        peak = 4 * (1 + strongest) * (self._positions + self._count * self._starts.cap)
        return Shape(((self._starts.low, ENDLESS),), peak)

    def log_value(self, n: int) -> float:
        return _log_mean([sum(logs) for logs in self._logs_at(n)])

    def log_ratio(self, n: int, step: float) -> float:
        before = self._logs_at(n)
        changes = [
            self._change(log_ratio, n, step, logs)
            for log_ratio, logs in zip(self._log_ratios, before, strict=True)
        ]
        if len(changes) == 1:
            return changes[0]
        # The mean changes by the mean of the changes, each weighted by its bias's share of it.
        mean = self.log_value(n)
        shares = [sum(logs) - mean for logs in before]
        if max(map(abs, changes)) > 0.5:
            return _log_mean(
                [share + change for share, change in zip(shares, changes, strict=True)]
            )
        return log1p(fsum(map(mul, map(exp, shares), map(expm1, changes))) / len(changes))

    def _logs(self, n: int) -> list[_Logs]:
        starts = self._starts.value(n)
        return [
            _Logs(self._latest_start(log_ratio, n), self._earlier_starts(log_ratio, n, starts))
            for log_ratio in self._log_ratios
        ]

    def _change(self, log_ratio: float, n: int, step: float, before: _Logs) -> float:
        """Return the change in the factor's log from n to n + step, for one bias."""
        starts, most_starts = self._starts.value(n), self._starts.cap

        def latest(further: float) -> float:
            return self._latest_start(log_ratio, n + further)

        def earlier(starts_after: Callable[[float], float], scale: float) -> float:
            return change_over(
                lambda further: self._earlier_starts(log_ratio, n + further, starts_after(further)),
                before.earlier_starts,
                step,
                scale,
            )

        change = change_over(latest, before.latest_start, step, n)
        if starts == most_starts:
            return change + earlier(lambda _: most_starts, n)
        if starts + step > most_starts:
            # The step passes the kink at which the starts run out, so no slope holds across it.
            after = self._earlier_starts(log_ratio, n + step, most_starts)
            return change + after - before.earlier_starts
        return change + earlier(lambda further: starts + further, max(starts, n / self._count))

    def _latest_start(self, log_ratio: float, n: float) -> float:
        """Return the factor's log for one bias, if the first serial is the highest allowed.

        The sample's weight is exp(t * positions). The total weight of all samples has the middle
        term exp(t k (n+1)/2), as the k positions average (n+1)/2, and the normaliser.
        """
        above_middle = (self._positions - self._count / 2) / n - self._count / 2
        normaliser = _log_normaliser(abs(log_ratio), n, self._count, self._replacement)
        return log_ratio * above_middle - normaliser

    def _earlier_starts(self, log_ratio: float, n: float, starts: float) -> float:
        """Return what averaging over all `starts` first serials adds to `_latest_start`.

        Each step back raises all k positions by 1, and the weight by exp(x), with x = t k. The mean
        of exp(x j), for j from 0 to starts - 1, is (1) again.
        """
        if self._starts.cap == 1:
            return 0.0
        x = log_ratio * self._count / n
        return x * (starts - 1) / 2 + _log_sinhc(x * starts) - _log_sinhc(x)


def _log_mean(logs: Sequence[float]) -> float:
    return log_sum(logs) - log(len(logs))

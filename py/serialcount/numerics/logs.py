"""Logarithms of ratios, accurate where a difference of two logarithms is not.

A difference of `lgamma`s loses every digit near 10^15. These forms cancel the large parts of
Stirling's series on paper, so their error is a few ulps of the result.
"""

from collections.abc import Callable, Sequence
from math import exp, fsum, log, log1p

_SERIES_FROM = 16
# From here on, the third term of the series is below rounding error.
_TWO_TERMS_FROM = 500
_SLOPE_REACH = 1e-5


def log_quotient(top: float, bottom: float, difference: float) -> float:
    """Return log(top / bottom), given top - bottom worked out without cancellation."""
    change = difference / bottom
    return log1p(change) if change > -0.5 else log(top / bottom)


def stirling_remainder(x: float) -> float:
    """Return lgamma(x) minus Stirling's approximation, (x - 1/2) log x - x + log(2 pi) / 2."""
    shift = 0.0
    while x < _SERIES_FROM:
        shift += (x + 0.5) * log1p(1 / x) - 1
        x += 1
    r = 1 / x
    s = r * r
    return shift + r * (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188))))


def log_rising(x: float, count: float) -> float:
    """Return the log of the rising factorial, lgamma(x + count) - lgamma(x).

    >>> round(log_rising(3, 2), 12) == round(log(3 * 4), 12)
    True
    """
    return count * log(x) + gamma_bend(x, count)


def gamma_bend(x: float, step: float) -> float:
    """Return lgamma(x + step) - lgamma(x), minus its linear part step * log(x)."""
    t = step / x
    growth = log1p(t)
    if t > 0.25:
        bend = (x + step) * growth - step
    else:
        # (1 + t) log1p(t) - t cancels for small t; its series in t / (2 + t) does not.
        v = t / (2 + t)
        s = v * v
        odd = 1 / 9 + s * (1 / 11 + s * (1 / 13 + s * (1 / 15 + s / 17)))
        bend = step * v + 2 * (x + step) * v * s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * odd)))
    return bend - growth / 2 + stirling_remainder(x + step) - stirling_remainder(x)


def log_rising_ratio(x: float, count: float, step: float) -> float:
    """Return log_rising(x + step, count) - log_rising(x, count), for count and step >= 0."""
    end, moved = x + count, x + step
    both = end + step
    shrink = count / end * (step / moved)
    cross = log1p(-shrink) if shrink < 0.5 else log(x / end * (both / moved))
    main = (x - 0.5) * cross + count * log1p(step / end) + step * log1p(count / moved)
    if x > 1e5:
        return main + shrink * (1 / x + 1 / both) / 12
    if x > _TWO_TERMS_FROM:
        cubes = both**-3 - moved**-3 - (end**-3 - x**-3)
        return main + shrink * (1 / x + 1 / both) / 12 - cubes / 360
    return main + (
        stirling_remainder(both)
        - stirling_remainder(moved)
        - (stirling_remainder(end) - stirling_remainder(x))
    )


def log_falling_ratio(n: int, count: int, step: float) -> float:
    """Return the log of (n + step)_count / (n)_count, where (n)_k is the falling factorial.

    >>> round(log_falling_ratio(4, 2, 1), 12) == round(log(5 * 4 / (4 * 3)), 12)
    True
    """
    if count > 6:
        return log_rising_ratio(n - count + 1, count, step)
    total = 0.0
    for term in range(n - count + 1, n + 1):
        total += log1p(step / term)
    return total


def change_over(
    function: Callable[[float], float], at_zero: float, step: float, scale: float
) -> float:
    """Return function(step) - function(0), by the slope if rounding would swamp the difference.

    `scale` is about how far one must go for the slope to change.
    """
    reach = _SLOPE_REACH * scale
    if step >= reach:
        return function(step) - at_zero
    return (function(step / 2 + reach) - function(step / 2 - reach)) * step / (2 * reach)


def log_sum(logs: Sequence[float]) -> float:
    """Return the log of the sum of the numbers that have these logarithms."""
    top = max(logs)
    return top + log(fsum([exp(value - top) for value in logs]))

"""Searches over ranges of integers too long to list."""

from collections.abc import Callable
from math import ceil, inf, isfinite, isqrt


def first_reaching(excess: Callable[[int], float], low: int, high: int) -> int:
    """Return the smallest n in low..high with excess(n) >= 0, or high + 1 if there is none.

    `excess` must change sign at most once. Past 2^56, where floats cannot tell neighbours
    apart, the result is right to that relative precision.

    >>> first_reaching(lambda n: n * n - 10**20, 0, 10**300)
    10000000000
    """
    if low > high:
        return low
    before, before_value = low, excess(low)
    if before_value >= 0:
        return low
    latest, latest_value = high, excess(high)
    if latest_value < 0:
        return high + 1

    older_step = last_step = inf
    while high - low > (grain := max(1, high >> 56)):
        guess = (low + high) // 2
        if low >= 0 and high > 8 * (low + 1):
            guess = isqrt((low + 1) * high)
        elif before_value != latest_value and isfinite(before_value - latest_value):
            # A secant step, kept only while the steps shrink, as in Brent's method.
            move = latest_value / (latest_value - before_value) * (before - latest)
            if max(abs(move), grain) < older_step / 2 and low <= latest + ceil(move) <= high:
                guess = max(low + 1, min(latest + ceil(move), high - grain))
        older_step, last_step = last_step, abs(guess - latest)
        before, before_value = latest, latest_value
        latest, latest_value = guess, excess(guess)
        if latest_value >= 0:
            high = guess
        else:
            low = guess
    return high


def highest_point(value: Callable[[int], float], low: int, high: int) -> int:
    """Return the n at which a function with one peak in low..high is highest.

    >>> highest_point(lambda n: -abs(n - 70), 0, 1000)
    70
    """
    while high - low > max(2, high >> 40):
        third = (high - low) // 3
        if value(low + third) < value(high - third):
            low += third
        else:
            high -= third
    return max((low, (low + high) // 2, high), key=value)

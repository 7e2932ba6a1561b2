"""Computes the Irwin–Hall density, which is that of a sum of n values uniform from 0 to 1."""

import cmath
from math import comb, expm1, factorial, fsum, inf, log, pi, sqrt

# Up to here the exact sum is quick. From here on the integrand of the inversion dies away quickly.
_MOST_SUMMED = 40
# The inversion's nodes, in units of 1 / (the sum's standard deviation). At n = 40 its error and the
# part left out are both below 10^-16, and they shrink as n grows.
_STEP, _NODES = 0.3, 60


def log_density(n: int, total: float) -> float:
    """Return the log of the Irwin–Hall density at `total`.

    The density is sum((-1)^i C(n, i) (total - i)^(n-1) for i < total) / (n-1)!.

    >>> log_density(2, 0.25) == log(0.25), log_density(2, 2)
    (True, -inf)
    """
    total = min(total, n - total)  # The law is symmetric.
    if total <= 0:
        return -inf
    return _summed(n, total) if n <= _MOST_SUMMED else _inverted(n, total)


def _summed(n: int, total: float) -> float:
    """Return the log density from its exact sum, taken in integers because the terms cancel.

    A float is a fraction, so nothing in the sum is rounded.
    """
    top, bottom = total.as_integer_ratio()
    terms = ((-1) ** i * comb(n, i) * (top - i * bottom) ** (n - 1) for i in range(int(total) + 1))
    return log(sum(terms)) - log(factorial(n - 1) * bottom ** (n - 1))


def _inverted(n: int, total: float) -> float:
    """Return the log density by Laplace inversion, in a time that does not grow with n.

    One value has the transform L(z) = (1 - e^-z) / z, so for any tilt > 0 the density is the
    integral of L(z)^n e^(z total) / 2π along the line z = tilt + iω. Through the saddle point the
    integrand is a bell that hardly oscillates, so nothing cancels, and the trapezoid rule converges
    faster than any power of its step. The half below the real axis mirrors the half above.
    """

    def log_integrand(z: complex) -> complex:
        return n * cmath.log((1 - cmath.exp(-z)) / z) + z * total

    tilt = _saddle_point(n, total)
    variance = 1 / tilt**2 - (1 + expm1(-tilt)) / expm1(-tilt) ** 2
    step = _STEP / sqrt(n * variance)
    peak = log_integrand(tilt).real
    heights = (
        cmath.exp(log_integrand(complex(tilt, node * step)) - peak).real
        for node in range(1, _NODES + 1)
    )
    return peak + log((1 + 2 * fsum(heights)) * step / (2 * pi))


def _saddle_point(n: int, total: float) -> float:
    """Return the tilt at which a density like e^(-tilt x) on 0..1 has the mean total / n.

    It need only be near. So it is kept from 0, where L cancels, at the cost of moving the bell
    by less than a third of its width.
    """
    low, high = 1 / sqrt(n), n / total
    for _ in range(40):
        tilt = sqrt(low * high)
        mean = 1 / tilt + 1 + 1 / expm1(-tilt)
        low, high = (tilt, high) if mean > total / n else (low, tilt)
    return tilt

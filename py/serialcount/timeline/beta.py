"""Quantiles of the beta distribution, for shapes from tiny to huge."""

from functools import lru_cache
from math import exp, lgamma, log, log1p, sqrt
from statistics import NormalDist

# If both shapes pass the first, the logit is so nearly normal that two corrections leave no visible
# error. A shape past the second changes only the scale of the distribution.
_NEARLY_NORMAL, _AS_IF_ENDLESS = 10, 1e7
_LOWEST_LOGIT = -60.0
_normal_quantile = lru_cache(maxsize=8)(NormalDist().inv_cdf)


def beta_quantile(a: float, b: float, p: float) -> float:
    """Return the quantile at `p` of the beta distribution with shapes `a` and `b`.

    >>> round(beta_quantile(1, 1, 0.05), 6), round(beta_quantile(2, 1, 0.25), 6)
    (0.05, 0.5)
    """
    if a > b:
        return 1 - beta_quantile(b, a, 1 - p)
    if a >= _NEARLY_NORMAL:
        return _expit(_normal_logit(a, b, p))
    if b > _AS_IF_ENDLESS:
        return beta_quantile(a, _AS_IF_ENDLESS, p) * _AS_IF_ENDLESS / b
    log_beta = lgamma(a) + lgamma(b) - lgamma(a + b)
    if a >= 1:
        logit = _normal_logit(a, b, p)
    else:
        # Near 0 the distribution function is x^a / (a B).
        logit = min(0.0, (log(p * a) + log_beta) / a)
        if logit < _LOWEST_LOGIT:
            return 0.0
    # Newton's method on the logit, whose density has one peak whatever the shapes.
    low, high = _LOWEST_LOGIT, -_LOWEST_LOGIT
    for _ in range(60):
        x, rest = _expit(logit), _expit(-logit)
        density = exp(a * log(x) + b * log(rest) - log_beta)
        if x < (a + 1) / (a + b + 2):
            excess = density * _continued_fraction(a, b, x) / a - p
        else:
            excess = 1 - p - density * _continued_fraction(b, a, rest) / b
        step = excess / max(density, 1e-300)
        if abs(step) < 1e-3:
            return _expit(logit - step)
        low, high = (low, logit) if excess > 0 else (logit, high)
        logit = logit - step if low < logit - step < high else (low + high) / 2
    return _expit(logit)


def _expit(logit: float) -> float:
    return exp(-log1p(exp(-logit)))


def _normal_logit(a: float, b: float, p: float) -> float:
    """Return the approximate logit of a beta quantile (Abramowitz and Stegun, 26.5.22)."""
    z = -_normal_quantile(p)
    over_a, over_b = 1 / (2 * a - 1), 1 / (2 * b - 1)
    harmonic, bend = 2 / (over_a + over_b), (z * z - 3) / 6
    skew = (over_b - over_a) * (bend + 5 / 6 - 2 / (3 * harmonic))
    return log(a / b) - 2 * (z * sqrt(harmonic + bend) / harmonic - skew)


def _continued_fraction(a: float, b: float, x: float) -> float:
    """Evaluate the incomplete beta function's continued fraction (DLMF 8.17.22) by convergents."""
    numerator, earlier_numerator, earlier_denominator = 1.0, 0.0, 1.0
    for index in range(1, 400):
        m = index // 2
        rise = -(a + m) * (a + b + m) if index % 2 else m * (b - m)
        term = rise * x / ((a + index - 1) * (a + index))
        # Each denominator is scaled to 1, so that the numerator is the convergent itself.
        denominator = 1 + term * earlier_denominator
        earlier_numerator, numerator = (
            numerator / denominator,
            (numerator + term * earlier_numerator) / denominator,
        )
        before, earlier_denominator = earlier_numerator * denominator, 1 / denominator
        if index % 2 == 0 and abs(numerator - before) < 1e-9 * abs(numerator):
            break
    return numerator

"""This module computes the distribution of Kolmogorov's statistic."""

from math import ceil, exp, factorial, lgamma, log, pi, sqrt
from operator import mul

_EXACT_UP_TO = 100


def kolmogorov_p(count: int, distance: float) -> float:
    """Return the chance that `count` uniform points depart `distance` or more from the line.

    This is the p-value of the two-sided Kolmogorov test.

    >>> round(kolmogorov_p(29, 0.162365), 3)
    0.387
    """
    if distance <= 0.5 / count:
        return 1.0
    if distance >= 1:
        return 0.0
    if count * distance**2 > 3 and count <= 10 * _EXACT_UP_TO:
        # Departing this far on both sides is too rare to count.
        return 2 * _one_sided(count, distance)
    if count <= _EXACT_UP_TO:
        return max(0.0, 1 - _durbin(count, distance))
    return _asymptotic(count, distance)


def _one_sided(n: int, d: float) -> float:
    """Return the one-sided p-value, by Birnbaum and Tingey's exact sum."""
    return d * sum(
        exp(
            lgamma(n + 1) - lgamma(j + 1) - lgamma(n - j + 1)
            + (n - j) * log(1 - d - j / n)
            + (j - 1) * log(d + j / n)
        )
        for j in range(n)
        if 1 - d - j / n > 0
    )  # fmt: skip


def _durbin(n: int, d: float) -> float:
    """Return the exact chance of staying within d, from the n-th power of Durbin's matrix."""
    middle = ceil(n * d)
    size, slack = 2 * middle - 1, middle - n * d
    matrix = [[1.0] * min(i + 2, size) for i in range(size)]
    for i in range(size):
        matrix[i][0] -= slack ** (i + 1)
        matrix[-1][i] -= slack ** (size - i)
    matrix[-1][0] += max(0.0, 2 * slack - 1) ** size
    matrix = [[x / factorial(i - j + 1) for j, x in enumerate(row)] for i, row in enumerate(matrix)]

    column = [float(i == middle - 1) for i in range(size)]
    for _ in range(n):
        column = [sum(map(mul, row, column)) for row in matrix]
    return float(column[middle - 1] * (factorial(n) / n**n))


def _asymptotic(n: int, d: float) -> float:
    """Return the p-value in Kolmogorov's limit, with Vrbik's shift of its argument for finite n."""
    x = sqrt(n) * d
    x += 1 / (6 * sqrt(n)) + (x - 1) / (4 * n)
    if x < 1:
        return 1 - sqrt(2 * pi) / x * sum(exp(-((j * pi / x) ** 2) / 8) for j in (1, 3, 5))
    return 2 * sum(sign * exp(-2 * (j * x) ** 2) for sign, j in ((1, 1), (-1, 2), (1, 3), (-1, 4)))

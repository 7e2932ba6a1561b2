"""Sums of a polynomial over evenly spaced points, from its values at Chebyshev nodes.

The nodes lie on -1..1. `spacing` is the distance between the points that are summed, on that
scale, and every sum comes back multiplied by it. Euler-Maclaurin turns the sums into integrals.
"""

from collections.abc import Sequence
from math import cos, fsum, pi, prod, sin
from operator import mul

DEGREE = 24
# Where each node lies, from 0 at the left end to 1 at the right.
POSITIONS = [sin(pi * i / (2 * DEGREE)) ** 2 for i in range(DEGREE + 1)]

# B(2r) / (2r)!, for r from 1.
_BERNOULLI = (1 / 12, -1 / 720, 1 / 30240, -1 / 1209600, 1 / 47900160, -691 / 1307674368000)


def _halved_at_ends(i: int) -> float:
    return 0.5 if i in (0, DEGREE) else 1.0


_TRANSFORM = [
    [
        cos(pi * (j * (DEGREE - i) % (2 * DEGREE)) / DEGREE)
        * (2 / DEGREE * _halved_at_ends(i) * _halved_at_ends(j))
        for i in range(DEGREE + 1)
    ]
    for j in range(DEGREE + 1)
]


def _node_weights(of_even_term: Sequence[float]) -> list[float]:
    return [fsum(map(mul, of_even_term, column)) for column in zip(*_TRANSFORM[::2], strict=True)]


def _derivative_at_one(term: int, order: int) -> float:
    return prod((term * term - i * i) / (2 * i + 1) for i in range(order))


_EVEN = range(0, DEGREE + 1, 2)
_INTEGRAL = _node_weights([2 / (1 - j * j) for j in _EVEN])
_CORRECTIONS = [
    _node_weights([2 * bernoulli * _derivative_at_one(j, 2 * r + 1) for j in _EVEN])
    for r, bernoulli in enumerate(_BERNOULLI)
]


def _corrections_needed(spacing: float) -> int:
    return 1 if spacing < 1e-5 else 3 if spacing < 1e-3 else len(_BERNOULLI)


def sum_weights(spacing: float) -> list[float]:
    """Return weights that turn values at the nodes into the sum over all points.

    The sum includes both ends.
    """
    weights = _INTEGRAL
    for r in range(_corrections_needed(spacing)):
        scale = spacing ** (2 * r + 2)
        weights = [w + scale * c for w, c in zip(weights, _CORRECTIONS[r], strict=True)]
    weights[0] += spacing / 2
    weights[-1] += spacing / 2
    return weights


def roughness(values: Sequence[float]) -> float:
    """Return the size of the terms two thirds of the way along the Chebyshev series.

    The terms fall geometrically, so these foretell the last ones, which rounding would hide.
    """
    return sum(abs(sum(map(mul, row, values))) for row in _TRANSFORM[16:18])


def running_sum_series(values: Sequence[float], spacing: float) -> list[float]:
    """Return a series F such that F(y) - F(x) is the sum over the points after x, up to y."""
    terms = [sum(map(mul, row, values)) for row in _TRANSFORM]
    padded = [2 * terms[0], *terms[1:], 0.0, 0.0]
    series = [0.0] + [(padded[j - 1] - padded[j + 1]) / (2 * j) for j in range(1, DEGREE + 2)]
    for j, term in enumerate(terms):
        series[j] += spacing / 2 * term
    for r in range(_corrections_needed(spacing)):
        terms = _derivative(_derivative(terms) if r else terms)
        scale = _BERNOULLI[r] * spacing ** (2 * r + 2)
        for j, term in enumerate(terms):
            series[j] += scale * term
    return series


def evaluate(series: Sequence[float], x: float) -> float:
    """Return the value of a Chebyshev series at x, by Clenshaw's recurrence."""
    twice, current, previous = 2 * x, 0.0, 0.0
    for term in reversed(series):
        current, previous = term + twice * current - previous, current
    return current - x * previous


def _derivative(terms: Sequence[float]) -> list[float]:
    slopes = [0.0] * (len(terms) + 1)
    for j in range(len(terms) - 1, 0, -1):
        slopes[j - 1] = slopes[j + 1] + 2 * j * terms[j]
    slopes[0] /= 2
    return slopes[:-2]

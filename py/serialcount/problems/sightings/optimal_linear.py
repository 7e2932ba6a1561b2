"""Implements optimal linear estimation, which assumes no form for the rate of sightings."""

from collections.abc import Callable, Sequence
from math import exp, expm1, fsum, lgamma, log

from ...basics.messages import tr
from ...schema.answers import EndpointNotes
from .estimate import NEARLY_ALL_COINCIDE, NEEDS_THREE, Estimate, no_estimate

FEWEST_IN_LINEAR = 3
# The method is meant for the few latest sightings, and its matrix grows as their square.
MOST_IN_LINEAR = 50


def optimal_linear(ascending: Sequence[float], level: float) -> Estimate:
    """Return Roberts and Solow's (2003) optimal linear estimate of the endpoint.

    It rests on the latest sightings of any record following a Weibull law.
    """
    times, k = ascending[::-1], len(ascending)
    if k < FEWEST_IN_LINEAR:
        return no_estimate(NEEDS_THREE)
    if times[0] == times[1]:
        return no_estimate(tr("It breaks down when the two outermost sightings coincide."))
    spread = times[0] - times[-1]
    shape = fsum(log(spread / (times[0] - time)) for time in times[1:-1]) / (k - 1)
    if shape < 1e-6:
        return no_estimate(NEARLY_ALL_COINCIDE)

    def entry(i: int, j: int) -> float:
        return exp(lgamma(2 * shape + i) + lgamma(shape + j) - lgamma(shape + i) - lgamma(j))

    weights = _solve(lambda i, j: entry(max(i, j), min(i, j)), k)
    behind = fsum(w * (time - times[0]) for w, time in zip(weights, times, strict=True))
    estimate = times[0] + behind / fsum(weights)
    interval: list[float | None] = []
    for share in ((1 + level) / 2, (1 - level) / 2):
        growth = -shape * log(-log(share) / k)
        interval.append(times[0] + spread / expm1(min(growth, 700)) if growth > 0 else None)
    notes: EndpointNotes = {"sightings": k}
    if interval[1] is None:
        notes["problem"] = tr(
            "At this level, {count} sightings are too few to give its interval a far end.", count=k
        )
    elif estimate < times[0]:
        notes["problem"] = tr("Its estimate falls among the sightings, so do not trust it here.")
    return Estimate(estimate, interval, notes)


def _solve(entry: Callable[[int, int], float], size: int) -> list[float]:
    """Return the solution w of L w = 1, for a positive definite L, which needs no pivoting."""
    rows = [[entry(i, j) for j in range(1, size + 1)] + [1.0] for i in range(1, size + 1)]
    for index, pivot in enumerate(rows):
        pivot[:] = [value / pivot[index] for value in pivot]
        for row in rows:
            if row is not pivot:
                row[:] = [value - row[index] * unit for value, unit in zip(row, pivot, strict=True)]
    return [row[-1] for row in rows]

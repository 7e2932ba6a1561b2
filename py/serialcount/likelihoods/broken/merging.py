"""Many counts as a few. Each term of a likelihood costs as much to sum as a whole posterior."""

from collections.abc import Sequence
from math import log

from .counts import Count

_MOST_GROUPS = 4
# Groups are merged even below that number while it costs less than this.
_SLIGHT_COST = 0.03

Point = tuple[float, float, float]
"""A weight, a mean and a variance."""


def grouped(counts: Sequence[Count]) -> list[list[int]]:
    """Return the indices of the counts in a few groups, the members of each being alike."""
    cells: dict[tuple[int, int], list[int]] = {}
    for index, count in enumerate(counts):
        level = round(log(count.variance + 0.1))
        cells.setdefault((level, round(count.centre / 1.6487**level)), []).append(index)
    groups = list(cells.values())
    pools = [pooled([counts[index] for index in group]) for group in groups]
    points = [(pool.weight, pool.centre, pool.variance + 0.1) for pool in pools]
    order = sorted(range(len(points)), key=lambda at: points[at][1])
    groups, points = [groups[at] for at in order], [points[at] for at in order]
    return _joined(groups, points)


def _merged(one: Point, other: Point) -> Point:
    weight = one[0] + other[0]
    share, apart = other[0] / weight, other[1] - one[1]
    variance = one[2] + share * (other[2] - one[2]) + share * (1 - share) * apart**2
    return weight, one[1] + share * apart, variance


def _cost(one: Point, other: Point) -> float:
    """Return Runnalls' bound on the information that is lost by merging two bell curves."""
    variance = _merged(one, other)[2]
    return one[0] * log(variance / one[2]) + other[0] * log(variance / other[2])


def _joined(groups: list[list[int]], points: list[Point]) -> list[list[int]]:
    """Merge the cheapest pair of near neighbours repeatedly, and return the groups left."""

    def cheapest(at: int) -> tuple[float, int]:
        reach = range(1, min(4, len(points) - at))
        return min((_cost(points[at], points[at + ahead]), ahead) for ahead in reach)

    costs = [cheapest(at) for at in range(len(points) - 1)]
    while costs:
        cost, ahead = least = min(costs)
        if len(points) <= _MOST_GROUPS and cost > _SLIGHT_COST:
            break
        at = costs.index(least)
        points[at] = _merged(points[at], points.pop(at + ahead))
        groups[at] += groups.pop(at + ahead)
        del costs[min(at + ahead, len(costs) - 1)]
        for near in range(max(0, at - 3), min(at + ahead, len(costs))):
            costs[near] = cheapest(near)
    return groups


def pooled(counts: Sequence[Count]) -> Count:
    """Return one count with the total weight, the mean and the variance of these."""
    if len(counts) == 1:
        return counts[0]
    weight = floor = unseen = scatter = drift = doubt = top = 0.0
    for count in counts:
        part = count.weight
        weight += part
        floor += part * count.floor
        unseen += part * count.unseen
        scatter += part * count.scatter
        drift += part * count.drift
        doubt += part * count.doubt
        top += part * count.top
    floor, unseen = floor / weight, unseen / weight
    for count in counts:
        # Ends of differing sizes skew the sum as an unknown rate does. The rest is in the floor.
        ends = (count.unseen - unseen) ** 2
        both = (count.floor - floor + count.unseen - unseen) ** 2
        drift += count.weight * min(ends, both) / 2
        doubt += count.weight * (both - min(ends, both))
    return Count(
        weight, floor, unseen, scatter / weight, drift / weight, doubt / weight, top / weight
    )

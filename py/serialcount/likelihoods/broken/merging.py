"""Merges many counts into a few, as each term of a likelihood is slow to sum."""

from collections.abc import Sequence
from math import log

from .counts import Count

_MOST_GROUPS = 4
# Even fewer groups are merged, as long as that loses less information than this.
_SLIGHT_COST = 0.03

_Moments = tuple[float, float, float]
"""The weight, the mean and the variance of a group of counts."""


def similar_groups(counts: Sequence[Count]) -> list[list[int]]:
    """Return the indices of the counts in a few groups, the members of each being alike."""
    cells: dict[tuple[int, int], list[int]] = {}
    for index, count in enumerate(counts):
        level = round(log(count.variance + 0.1))
        cells.setdefault((level, round(count.mean / 1.6487**level)), []).append(index)
    groups = list(cells.values())
    pools = [pooled([counts[index] for index in group]) for group in groups]
    moments = [(pool.weight, pool.mean, pool.variance + 0.1) for pool in pools]
    order = sorted(range(len(moments)), key=lambda at: moments[at][1])
    groups, moments = [groups[at] for at in order], [moments[at] for at in order]
    return _merge_cheapest(groups, moments)


def _merged(one: _Moments, other: _Moments) -> _Moments:
    weight = one[0] + other[0]
    share, apart = other[0] / weight, other[1] - one[1]
    variance = one[2] + share * (other[2] - one[2]) + share * (1 - share) * apart**2
    return weight, one[1] + share * apart, variance


def _cost(one: _Moments, other: _Moments) -> float:
    """Return Runnalls' bound on the information that is lost by merging two bell curves."""
    variance = _merged(one, other)[2]
    return one[0] * log(variance / one[2]) + other[0] * log(variance / other[2])


def _merge_cheapest(groups: list[list[int]], moments: list[_Moments]) -> list[list[int]]:
    """Merge the cheapest pair of near neighbours repeatedly, and return the groups left."""

    def cheapest(at: int) -> tuple[float, int]:
        reach = range(1, min(4, len(moments) - at))
        return min((_cost(moments[at], moments[at + ahead]), ahead) for ahead in reach)

    costs = [cheapest(at) for at in range(len(moments) - 1)]
    while costs:
        cost, ahead = least = min(costs)
        if len(moments) <= _MOST_GROUPS and cost > _SLIGHT_COST:
            break
        at = costs.index(least)
        moments[at] = _merged(moments[at], moments.pop(at + ahead))
        groups[at] += groups.pop(at + ahead)
        del costs[min(at + ahead, len(costs) - 1)]
        for near in range(max(0, at - 3), min(at + ahead, len(costs))):
            costs[near] = cheapest(near)
    return groups


def pooled(counts: Sequence[Count]) -> Count:
    """Return one count with the total weight, the mean and the variance of these."""
    if len(counts) == 1:
        return counts[0]
    weight = floor = unseen = ends_variance = rate_variance = floor_variance = top = 0.0
    for count in counts:
        part = count.weight
        weight += part
        floor += part * count.floor
        unseen += part * count.unseen
        ends_variance += part * count.ends_variance
        rate_variance += part * count.rate_variance
        floor_variance += part * count.floor_variance
        top += part * count.top
    floor, unseen = floor / weight, unseen / weight
    for count in counts:
        # Ends of differing sizes skew the sum as an unknown rate does. The rest is in the floor.
        ends = (count.unseen - unseen) ** 2
        both = (count.floor - floor + count.unseen - unseen) ** 2
        rate_variance += count.weight * min(ends, both) / 2
        floor_variance += count.weight * (both - min(ends, both))
    variances = ends_variance / weight, rate_variance / weight, floor_variance / weight
    return Count(weight, floor, unseen, *variances, top / weight)

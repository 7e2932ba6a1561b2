"""Simulates what an observer can infer from a few order numbers, under each numbering scheme."""

from collections.abc import Callable
from itertools import accumulate
from math import cos, log, pi, sqrt
from typing import NamedTuple, cast

from ..basics import progress
from ..basics.draws import MOST_SEED, RandomSource, draw, generator
from ..basics.formatting import whole
from ..basics.messages import tr
from ..basics.validation import whole_number
from ..errors import ScenarioError
from ..schema.answers import DefendAnswer, ObserverError, Observers

# The observer knows the true number only to within this factor, either way.
_KNOWN_WITHIN = 10
_CIPHER_RANGE = 10**15
MOST = {"size": 10**9, "count": 200, "start": 10**12, "gap": 1000, "chaff": 1000, "trials": 20_000}


class Scheme(NamedTuple):
    """A way to number orders, and the estimator that suits it."""

    issue: Callable[[list[int]], list[int]]
    """Returns the numbers given to the orders at these positions. Both lists are sorted."""
    informed: Callable[[list[int]], float]
    """Returns the estimate of an observer who knows the scheme, but not its random choices."""


def defend(
    size: int = 1000,
    count: int = 10,
    *,
    start: int = 100_000,
    gap: int = 10,
    chaff: int = 10,
    trials: int = 2000,
    seed: int = 1,
) -> DefendAnswer:
    """Return how far off an observer of `count` numbers is, under each scheme.

    Each trial has a true number within a factor of 10 of `size`. For a `naive` and an `informed`
    observer, gives the `median` and 90% `interval` of estimate / truth, and the typical `factor`
    of error.

    Args:
        size: Roughly how many orders there are.
        count: How many of their numbers the observer sees.
        start: The highest that a random start can be.
        gap: The widest step between numbers, with random gaps.
        chaff: The most dummy orders there can be for each real one.
        trials: How many times to simulate each scheme.
        seed: The same seed gives the same trials, on any machine.

    >>> defend(trials=200)["sequential"]["naive"]["factor"] < 1.1
    True
    """
    size = whole_number(size, "size", tr("The number of orders"), 20, MOST["size"])
    count = whole_number(count, "count", tr("The number seen"), 2, MOST["count"])
    if count > (most := size // _KNOWN_WITHIN):
        message = tr("The observer can see at most a tenth of the orders, {most}. Lower it.")
        raise ScenarioError("count", message.fill(most=whole(most)))
    trials = whole_number(trials, "trials", tr("The number of trials"), 1, MOST["trials"])
    uniform = generator(whole_number(seed, "seed", tr("The seed"), 0, MOST_SEED))
    schemes = _schemes(
        uniform,
        size,
        whole_number(start, "start", tr("The highest start"), 1, MOST["start"]),
        whole_number(gap, "gap", tr("The widest gap"), 1, MOST["gap"]),
        whole_number(chaff, "chaff", tr("The most chaff"), 0, MOST["chaff"]),
    )
    ratios: dict[str, dict[str, list[float]]] = {
        name: {"naive": [], "informed": []} for name in schemes
    }
    for _ in progress.tracked(tr("Running the trials"), range(trials)):
        truth = max(count, round(size * _KNOWN_WITHIN ** (2 * uniform() - 1)))
        orders = sorted(draw(uniform, truth, count))
        for name, scheme in schemes.items():
            seen = scheme.issue(orders)
            ratios[name]["naive"].append(_from_largest(seen) / truth)
            ratios[name]["informed"].append(scheme.informed(seen) / truth)
    errors = {
        name: Observers(naive=_summary(found["naive"]), informed=_summary(found["informed"]))
        for name, found in ratios.items()
    }
    return cast(DefendAnswer, errors)


def _from_largest(seen: list[int]) -> float:
    return seen[-1] * (1 + 1 / len(seen)) - 1


def _from_range(seen: list[int]) -> float:
    return (seen[-1] - seen[0]) * (len(seen) + 1) / (len(seen) - 1) - 1


def _schemes(
    uniform: RandomSource, size: int, start: int, gap: int, chaff: int
) -> dict[str, Scheme]:
    def shifted(orders: list[int]) -> list[int]:
        offset = int(uniform() * start)
        return [order + offset for order in orders]

    def gapped(orders: list[int]) -> list[int]:
        between = (b - a for a, b in zip([0, *orders], orders, strict=False))
        return list(accumulate(_sum_of_gaps(uniform, steps, gap) for steps in between))

    def chaffed(orders: list[int]) -> list[int]:
        rate = 1 + uniform() * chaff
        return [round(order * rate) for order in orders]

    return {
        "sequential": Scheme(list, _from_largest),
        "random_start": Scheme(shifted, _from_range),
        "random_gaps": Scheme(gapped, lambda seen: _from_largest(seen) / ((1 + gap) / 2)),
        "chaff": Scheme(chaffed, lambda seen: _from_largest(seen) / (1 + chaff / 2)),
        # A good cipher's outputs look like random numbers, so the observer can only guess `size`.
        "encrypted": Scheme(
            lambda orders: sorted(draw(uniform, _CIPHER_RANGE, len(orders))), lambda _: size
        ),
    }


def _sum_of_gaps(uniform: RandomSource, steps: int, widest: int) -> int:
    """Draw the sum of `steps` random gaps, each from 1 to `widest`.

    A long sum is drawn from its normal limit.
    """
    if steps <= 12:
        return sum(1 + int(uniform() * widest) for _ in range(steps))
    normal = sqrt(-2 * log(1 - uniform())) * cos(2 * pi * uniform())
    return max(steps, round(steps * (1 + widest) / 2 + normal * sqrt(steps * (widest**2 - 1) / 12)))


def _summary(ratios: list[float]) -> ObserverError:
    ordered, last = sorted(ratios), len(ratios) - 1
    return {
        "median": ordered[last // 2],
        "interval": [ordered[last // 20], ordered[last - last // 20]],
        "factor": sorted(max(ratio, 1 / ratio) for ratio in ratios)[last // 2],
    }

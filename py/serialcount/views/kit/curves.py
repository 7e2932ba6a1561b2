"""Charts a distribution over the number of units."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from math import exp, inf
from typing import Any

from ...basics.formatting import grouped, percent
from ...basics.messages import tr
from ...distribution import Distribution, Quantiles
from ...errors import ScenarioError
from ...model.inference import Inference
from ...numerics.curve import Curve
from ...priors import Power, Prior, Uniform
from .axis import Axis, from_zero
from .block_types import Block, Point
from .chart import Chart

MOST_STEMS = 70
_IN_SMALL_CHART = 30
_NEAR_THE_DATA = 0.7
_NO_IDEA = tr('"No idea" slightly favours smaller numbers.')
ROLES = ("posterior", "second", "third", "fourth")

# Several charts share one axis, and so its labels.
_label = lru_cache(maxsize=512)(grouped)


def window(title: str, shown: Sequence[Quantiles], include: Iterable[int] = ()) -> Axis:
    """Return an axis that holds the bulk of each distribution."""
    low = min(int(distribution.ppf(0.001)) for distribution in shown)
    middle = min(distribution.median() for distribution in shown)
    high = max(*(_reach(distribution) for distribution in shown), *include, low + 1)
    end = max(distribution.support()[1] for distribution in shown)
    if end < high + (high - low) // 2:
        high = int(end)
    if high > 14 * middle and high > MOST_STEMS:
        return Axis(title, max(1, low // 2), high * 11 // 10, "log")
    margin = max(1, (high - low) // 20)
    # From zero where that leaves the curve enough room, as it then shows the serials too.
    from_the_start = 4 * (high - low) > high or high < MOST_STEMS
    return Axis(title, 0 if from_the_start else low - 2 * margin, high + margin)


def _reach(distribution: Quantiles) -> int:
    try:
        return int(distribution.ppf(0.99))
    except ScenarioError:
        return distribution.interval()[1]


def is_discrete(axis: Axis) -> bool:
    return axis.high - axis.low <= MOST_STEMS


def grid(
    axis: Axis, shown: Iterable[Distribution], include: Iterable[int] = (), count: int = MOST_STEMS
) -> list[int]:
    """Return the points at which to evaluate the distributions, in order.

    They are chosen so that no jump or narrow peak falls between them.
    """
    points = set(axis.spread(MOST_STEMS if is_discrete(axis) else count))
    if not is_discrete(axis):
        for distribution in shown:
            landmarks = [n for n in distribution._sum.landmarks() if axis.holds(n)]
            points.update(landmarks)
        points.update(n for n in include if axis.holds(n))
    return sorted(points)


def heights(distribution: Distribution, points: Iterable[int]) -> list[float]:
    return [exp(distribution._sum.log_share(n)) for n in points]


def draw(
    chart: Chart, points: Sequence[Point], role: str, name: str = "", as_stems: bool | None = None
) -> None:
    """Draw stems while single values can be told apart, and a filled curve beyond."""
    if is_discrete(chart.x) if as_stems is None else as_stems:
        chart.stems([point for point in points if point[1]], role, name)
    else:
        chart.area(with_sheer_edges(points), role, name)


def with_sheer_edges(points: Sequence[Point]) -> list[Point]:
    """Return the points adjusted so that the curve drops straight down where it ends.

    It would otherwise slope over impossible values.
    """
    sheer = list(points)
    for index, ((x, y), (next_x, next_y)) in enumerate(pairwise(points)):
        if next_x - x == 1 and bool(y) != bool(next_y):
            # The point at 0 moves sideways, to stand straight below its neighbour.
            if y:
                sheer[index + 1] = (x, 0)
            else:
                sheer[index] = (next_x, 0)
    return sheer


def outside(distribution: Quantiles, axis: Axis) -> str:
    """Return a sentence on the probability that the axis cuts off, or "" if there is none."""
    if (share := 1 - distribution.between(axis.low, axis.high)) < 5e-5:
        return ""
    return tr("{share} of the probability lies outside the chart.", share=percent(share))


def value_table(
    chart: Chart, summary: str, name: str, points: Sequence[int], values: Sequence[float]
) -> Block:
    rows = list(zip(map(_label, points), values, strict=True))
    return chart.block(summary, [chart.x.title, name], rows, points)


def small_block(
    role: str,
    title: str,
    summary: str,
    axis: Axis,
    logs: dict[int, float],
    absolute: str,
    size: str = "small",
) -> Block:
    """Return a small chart of a curve, given its log values in `logs`.

    The read-out gives the values themselves, under the heading `absolute`, if that is given and
    they fit a float. Otherwise it gives relative weights.
    """
    top = max(logs.values())
    name, shift = (absolute, 0.0) if absolute and top > -600 else (tr("Relative weight"), top)
    values = [exp(value - shift) if value > -inf else 0.0 for value in logs.values()]
    # Only the shapes matter here, so there is no upright axis. The read-out has the values.
    chart, peak = Chart(f"{size}-{role}", title, replace(axis, ticks=4), None, size), max(values)
    draw(chart, [(n, value / (peak or 1)) for n, value in zip(logs, values, strict=True)], role)
    return value_table(chart, summary, name, list(logs), values)


def log_prior(prior: Prior, points: Sequence[int]) -> dict[int, float]:
    if prior.proper:
        return {n: prior.distribution._sum.log_share(n) for n in points}
    curve = Curve([prior])
    return {n: curve.log_ratio(curve.spans[0][0], n) if curve.holds(n) else -inf for n in points}


def bayes_blocks(
    posterior: Inference[Any],
    axis: Axis,
    log_likelihood: Callable[[int], float] | None = None,
    meaning: str = "",
) -> list[Block]:
    """Return charts of the prior, the likelihood and the posterior, all on the same axis.

    `meaning` is a sentence that says what the likelihood is the chance of, if not of serials.
    """
    prior, data = posterior.prior, posterior._data
    if not prior.proper and prior != Uniform():
        # Such a prior soars near zero, and would look like nothing where the likelihood is.
        start = int(posterior.ppf(0.001) * _NEAR_THE_DATA)
        axis = replace(axis, low=max(axis.low, start, 1)) if start < axis.high - 1 else axis
    edges = [n for low, high in prior.shape().spans for n in (low - 1, low, high, high + 1)]
    points = grid(axis, [posterior], [*edges, data.fewest - 1, data.fewest], _IN_SMALL_CHART)
    likelihood = {n: (log_likelihood or data.log_likelihood)(n) for n in points}
    posteriors = {n: posterior._sum.log_share(n) for n in points}
    if log_likelihood:
        usual = tr("For each number, the chance of getting your largest serial.")
    else:
        usual = tr("For each number, the chance of getting your serials.")
    return [
        small_block(
            "prior",
            tr("Prior"),
            _NO_IDEA if prior == Power() else tr("What you believed before."),
            axis,
            log_prior(prior, points),
            tr("Probability") if prior.proper else "",
        ),
        small_block(
            "likelihood",
            tr("× Likelihood"),
            meaning or usual,
            axis,
            likelihood,
            tr("Probability") if log_likelihood else "",
        ),
        small_block(
            "posterior",
            tr("= Posterior"),
            tr("Their product, scaled to add up to 1."),
            axis,
            posteriors,
            tr("Probability"),
        ),
    ]


def overlay_block(
    key: str, title: str, summary: str, axis: Axis, named: dict[str, Distribution]
) -> Block:
    """Return a chart of up to four distributions, drawn as lines."""
    points = grid(axis, named.values())
    columns = [heights(distribution, points) for distribution in named.values()]
    upright = from_zero(tr("Probability"), map(max, columns), "density")
    chart = Chart(key, title, axis, upright)
    for index, (name, column) in enumerate(zip(named, columns, strict=True)):
        line = with_sheer_edges(list(zip(points, column, strict=True)))
        chart.line(line, ROLES[index], name, dashed=index % 2 == 1)
    rows = [[grouped(n), *values] for n, *values in zip(points, *columns, strict=True)]
    return chart.block(summary, [axis.title, *named], rows, points)

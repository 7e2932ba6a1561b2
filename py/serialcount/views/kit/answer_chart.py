"""The chart of an answer. It is labelled directly, with the figures of the headline."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...basics.formatting import grouped, percent, stated_percent
from ...basics.messages import sentences, tr
from ...distribution import Distribution, Quantiles
from . import curves
from .axis import Axis
from .block_types import Block, LabelSide, Point
from .chart import Chart
from .rounding import rounded_estimate, rounded_range

Runs = Sequence[Sequence[int]]

# Each label has a height of its own, so none can cover another at any width. The curve's peak is 1.
_TRUTH_HEIGHT, _RANGE_HEIGHT, _TOP = 1.06, 1.2, 1.32


class Quoted(NamedTuple):
    """Holds the median's place, and the headline's words for it and for the range's ends."""

    median: float
    estimate: str
    low: str
    high: str


def zoomed(whole: Axis, answer: Quantiles, held: Runs, truth: int | None = None) -> Axis:
    """Return an axis zoomed in so that the range fills much of it, however long the tails are."""
    low, high = held[0][0], held[-1][1]
    if curves.is_discrete(whole) or (whole.scale == "log" and high > 14 * answer.median()):
        return whole
    room = max(2, (high - low) // 2)
    low, high = min(low, truth or low), max(high, truth or high)
    start = low - room if low > 2 * room else 0
    return Axis(whole.title, start, max(min(whole.high, high + room), high + room // 2 + 1))


def posterior_block(
    posterior: Distribution,
    axis: Axis,
    marks: Iterable[int] = (),
    truth: int | None = None,
    high_mass_set: Runs = (),
    highest: int | None = None,
) -> Block:
    """Return a chart that shades `high_mass_set`, or without one the central interval.

    `marks` are the places of the serials among the units, and `highest` is the last as written.
    """
    held = high_mass_set or [posterior.interval()]
    edges = [n + step for run in held for n in run for step in (-1, 0, 1)]
    numbers = curves.grid(axis, [posterior], edges)
    points = list(zip(numbers, curves.heights(posterior, numbers), strict=True))
    ends = rounded_range(held, posterior.mode() if high_mass_set else None)
    chart = labelled(tr("How probable each number is"), posterior, axis, points, held, ends, truth)
    if places := list(filter(axis.holds, marks)):
        chart.marks(places, "")
        label = tr("highest seen: {serial}", serial=highest or max(places))
        chart.label((max(places), 0), label, "data", "mark")
    return with_table(chart, posterior, points)


def labelled(
    title: str,
    answer: Quantiles,
    axis: Axis,
    points: Sequence[Point],
    held: Runs,
    ends: Runs,
    truth: int | None = None,
) -> Chart:
    """Return the curve with the runs in `held` shaded. `ends` are those runs as they are quoted."""
    median = answer.median()
    estimate = grouped(rounded_estimate(median, answer.interval()))
    quoted = Quoted(median, estimate, grouped(ends[0][0]), grouped(ends[-1][1]))
    chart = shaded(title, axis, points, held, quoted, curves.is_discrete(axis))
    if truth is not None:
        away: LabelSide = "left" if truth < median else "right"
        label = tr("the truth: {truth}", truth=grouped(truth))
        chart.rule(truth, label, "data", _TRUTH_HEIGHT / _TOP, away)
    return chart


def shaded(
    title: str,
    axis: Axis,
    points: Sequence[Point],
    held: Sequence[Sequence[float]],
    quoted: Quoted,
    as_stems: bool = False,
) -> Chart:
    """Return a curve through these points, under a labelled bar for the stretches in `held`."""
    parts = [[(n, p) for n, p in points if low <= n <= high] for low, high in held]
    inside = {point for part in parts for point in part}
    # A faint reading of very few units can have the highest peak, and would flatten the rest.
    peak = min(max(p for _, p in points), 1.5 * max((p for _, p in inside), default=1)) or 1
    chart = Chart("posterior", title, axis, None, "main")

    def draw(some: Iterable[Point], role: str) -> None:
        scaled = [(n, min(p / peak, 1) / _TOP) for n, p in some]
        curves.draw(chart, scaled, role, as_stems=as_stems)

    draw((point for point in points if not as_stems or point not in inside), "faint")
    for part in parts:
        draw(part, "posterior")
    height = _RANGE_HEIGHT / _TOP
    chart.rule(quoted.median, tr("about {estimate}", estimate=quoted.estimate))
    if held[0][0] < held[-1][1]:
        bars = [((low, height), (high, height)) for low, high in held]
        stops = [((n, height - 0.02), (n, height + 0.02)) for run in held for n in run]
        chart.segments(bars + stops, "posterior")
        chart.label((held[0][0], height), quoted.low, "posterior", "left")
        chart.label((held[-1][1], height), quoted.high, "posterior", "right")
    return chart


def bar_legend(level: float) -> str:
    """Return the sentence that explains the bar above a chart from `shaded`."""
    return tr("The bar spans the {level} range.", level=stated_percent(level))


def with_table(chart: Chart, answer: Quantiles, points: Sequence[Point], remark: str = "") -> Block:
    """Return the chart as a block, whose read-out gives the chance of more than each number."""
    summary = sentences(bar_legend(answer._level), remark, curves.outside(answer, chart.x))
    head = [chart.x.title, tr("Chance of more than this"), tr("Probability")]
    rows = [(grouped(int(n)), percent(answer.sf(n)), p) for n, p in points]
    return chart.block(summary, head, rows, [n for n, _ in points])

"""Draws a chart with one interval in each row."""

from collections.abc import Sequence
from typing import NamedTuple

from ...basics.messages import tr
from .axis import Axis, around
from .chart import Chart


def row_chart(
    key: str, title: str, across: Axis, names: Sequence[str], short_up_to: int = 7
) -> Chart:
    """Return an empty chart with a row for each name. Row 1 is at the top."""
    size = "normal" if len(names) <= short_up_to else "tall"
    chart = Chart(key, title, across, Axis("", len(names) + 0.7, 0.3, "rows"), size)
    chart.rows(names)
    return chart


class Interval(NamedTuple):
    name: str
    median: float
    ends: Sequence[float]
    role: str = "posterior"


def interval_chart(
    key: str,
    title: str,
    across: str | Axis,
    found: Sequence[Interval],
    truth: int | None = None,
    name: str = "",
) -> Chart:
    """Return a chart with a row for each interval, and a dot at its median.

    `across` is the axis, or else the title for an axis that holds every interval. `name` labels the
    medians in the legend.
    """
    if isinstance(across, str):
        values = [n for row in found for n in (*row.ends, row.median, truth) if n is not None]
        across = around(across, min(values), max(values))
    chart = row_chart(key, title, across, [row.name for row in found])
    numbered = list(enumerate(found, 1))
    chart.segments([((row.ends[0], i), (row.ends[1], i)) for i, row in numbered], "faint")
    for role in dict.fromkeys(row.role for row in found):
        chart.dots([(row.median, i) for i, row in numbered if row.role == role], role, name)
    if truth is not None:
        chart.rule(truth, tr("the truth"))
    return chart

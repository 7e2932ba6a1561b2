"""A chart of intervals, one a row."""

from collections.abc import Sequence

from ..errors import Json
from .axis import Axis, around
from .chart import Chart


def row_chart(
    key: str, title: str, across: Axis, names: Sequence[str], short_up_to: int = 7
) -> Chart:
    """Row 1 is at the top."""
    size = "normal" if len(names) <= short_up_to else "tall"
    chart = Chart(key, title, across, Axis("", len(names) + 0.7, 0.3, "rows"), size)
    chart.rows(names)
    return chart


def interval_chart(
    key: str, title: str, across: str | Axis, found: Sequence[Json], truth: int | None = None
) -> Chart:
    """Each of `found` has a name, an interval and a median, and may have a role for its colour."""
    if isinstance(across, str):
        ends = [
            n for row in found for n in (*row["interval"], row["median"], truth) if n is not None
        ]
        across = around(across, min(ends), max(ends))
    chart = row_chart(key, title, across, [row["name"] for row in found])
    numbered = list(enumerate(found, 1))
    chart.segments([((f["interval"][0], i), (f["interval"][1], i)) for i, f in numbered], "faint")
    for role in dict.fromkeys(row.get("role", "posterior") for row in found):
        chart.dots(
            [(f["median"], i) for i, f in numbered if f.get("role", "posterior") == role], role
        )
    if truth is not None:
        chart.rule(truth, "the truth")
    return chart

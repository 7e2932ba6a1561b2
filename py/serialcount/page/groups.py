"""Series and their total; parts of the same units."""

from itertools import pairwise

from ..errors import Json
from ..groups.parts import Parts
from ..groups.series import Series
from ..wording import counted, span, stated_percent, whole
from . import blocks, curves
from .axis import from_zero
from .blocks import Block, figure
from .chart import Chart
from .intervals import interval_chart

_MOST_IN_TABLE = 50


def total_block(series: Series, title: str) -> Block:
    total, found = series.total, series.summaries
    low, high = found["interval"]
    axis = curves.window(title, [total], [high])
    # Cell by cell the total is only near right, so the curve is its average over each step.
    edges = axis.spread(curves.MOST_STEMS)
    steps = (
        [(n, n) for n in edges]
        if curves.is_discrete(axis)
        else [(a + 1, b) for a, b in pairwise(edges)]
    )
    points = [(a + b) // 2 for a, b in steps]
    values = [total.between(a, b) / (b - a + 1) for a, b in steps]
    chart = Chart(
        "posterior",
        "How probable each total is (the posterior)",
        axis,
        from_zero("Probability", values),
        "main",
    )
    name = f"The central {stated_percent(series.settings.level)}"
    curves.shade(chart, list(zip(points, values, strict=True)), [(low, high)], name)
    chart.rule(found["median"], f"median {whole(found['median'])}")
    accuracy = "exactly" if total.exact else "to within 0.5%"
    summary = (
        f"The sum of {whole(len(series.rows))} series, worked out "
        f"{accuracy}.{curves.outside(total, axis)}"
    )
    return curves.value_table(chart, summary, "Probability", points, values)


def series_table(series: Series) -> Block:
    level = stated_percent(series.settings.level)
    head = ["Series", "Seen", "Largest", "Median", f"{level} interval"]
    rows = [
        [
            row["name"],
            whole(row["count"]),
            whole(row["max"]),
            whole(row["median"]),
            span(*row["interval"]),
        ]
        for row in series.rows
    ]
    return blocks.table("The series", head, rows) | {"result": figure("series", series.rows, "")}


def series_blocks(series: Series, title: str) -> list[Block]:
    table = series_table(series)
    head, rows = table["head"], table["rows"]
    summary = f"Each series on its own: the median, and the central {head[-1]}."
    chart = interval_chart("series", "Each series", title, series.rows).block(summary, head, rows)
    shown = [chart, table | {"rows": rows[:_MOST_IN_TABLE]}]
    if rest := rows[_MOST_IN_TABLE:]:
        shown.append(
            blocks.note(
                f"{whole(len(rest))} more are in the chart's table, and in the CSV under Share."
            )
        )
    return shown


def parts_blocks(parts: Parts, title: str) -> list[Block]:
    level = stated_percent(parts.settings.level)
    alone = [{"name": row["name"]} | row["alone"] for row in parts.rows if row["alone"]]
    drawn: list[Json] = [*alone, {"name": "All together"} | parts.summaries]
    cells = [[row["name"], whole(row["median"]), span(*row["interval"])] for row in drawn]
    summary = (
        f"The {counted(len(parts.rows), 'part')} share one number, so together they say more than "
        "any alone."
    )
    rows = [
        [
            row["name"],
            whole(row["count"]),
            whole(row["max"]),
            _interval(row["alone"]),
            _interval(row["without"]),
            _gain(row["without"], parts.summaries),
        ]
        for row in parts.rows
    ]
    head = ["Part", "Seen", "Largest", "Alone", "The others alone", "What it adds"]
    return [
        interval_chart("series", "What each part says", title, drawn).block(
            summary, ["Part", "Median", f"{level} interval"], cells
        ),
        blocks.table(f"What each part adds to the {level} interval", head, rows)
        | {"result": figure("parts", parts.rows, "")},
        blocks.note(
            "This holds if each kind of part was numbered, and fitted, independently of the others."
        ),
    ]


def _interval(found: Json | None) -> str:
    return span(*found["interval"]) if found else "no answer"


def _gain(without: Json | None, together: Json) -> str:
    if not without:
        return "the answer"
    before, after = (high - low + 1 for low, high in (without["interval"], together["interval"]))
    return f"{abs(1 - after / before):.0%} {'narrower' if after <= before else 'wider'}"

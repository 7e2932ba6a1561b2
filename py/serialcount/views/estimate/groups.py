"""Makes the charts and tables of series that add up, and of parts of the same units."""

from itertools import pairwise
from math import exp

from ...analysis.parts import Parts
from ...analysis.series import Series
from ...basics.formatting import grouped, grouped_runs, rounded_percent, stated_percent, whole
from ...basics.messages import sentences, tr, tr_context, tr_plural
from ...distribution import Quantiles
from ...schema.answers import Located, Summary
from ..kit import blocks, curves
from ..kit.answer_chart import labelled, with_table, zoomed
from ..kit.axis import Axis, around
from ..kit.block_types import Block, Inline, TableBlock
from ..kit.blocks import figure
from ..kit.headline import number_of
from ..kit.rounding import rounded_estimate, rounded_runs
from ..kit.row_charts import Interval, interval_chart
from .unused_numbers import axis_title

_MOST_IN_TABLE = 50
# Series differ widely if a typical one is this many times as large or as small as the middle one.
_WIDELY = 2
_PART, _MEDIAN, _POOLED, _ON_ITS_OWN = tr("Part"), tr("Median"), tr("Pooled"), tr("On its own")
_SEEN, _LARGEST = tr_context("number of serials", "Seen"), tr_context("serial", "Largest")
_INTERVAL = tr("{level} interval")


def total_block(series: Series, truth: int | None = None) -> Block:
    total, found = series.shown, series.shown_figures
    held = [found["interval"]]
    whole_axis = curves.window(axis_title(series), [total], [held[0][1], truth or 0])
    axis = zoomed(whole_axis, total, held, truth)
    points = total_points(total, axis)
    title = tr("How probable each total is")
    chart = labelled(title, total, axis, points, held, rounded_runs(held), truth)
    if series.pooled_names:
        summary = tr("The pooled sum of {count} series.")
    elif series.total.exact:
        summary = tr("The sum of {count} series, worked out exactly.")
    else:
        summary = tr("The sum of {count} series, worked out to within 0.5%.")
    return with_table(chart, total, points, summary.fill(count=whole(len(series.rows))))


def total_points(total: Quantiles, axis: Axis) -> list[tuple[int, float]]:
    """Return (midpoint, average probability) for each step of a total along the axis.

    Averages are used because the probabilities of single values are only approximate.
    """
    edges = axis.spread(curves.MOST_STEMS)
    steps = [(a + 1, b) for a, b in pairwise(edges)]
    if curves.is_discrete(axis):
        steps = [(n, n) for n in edges]
    return [((a + b) // 2, total.between(a, b) / (b - a + 1)) for a, b in steps]


def pooling(series: Series) -> Block:
    """Return what pooling assumes, and what the total would be without it."""
    usual, factor = round(series.pool.usual_size), exp(series.pool.spread)
    size = grouped(rounded_estimate(usual, (usual // 2, 2 * usual)))
    assumption = tr(
        "The series were pooled. That assumes that they are of one kind, so that each says "
        "something of the others."
    )
    if factor < _WIDELY:
        sizes = tr("They seem to hold about {size} each.", size=size)
    else:
        sizes = tr("Their sizes differ widely, so they learn little from each other.")
    parts: list[Inline] = [sentences(assumption, sizes), " "]
    if not series.is_pooled:
        figures = series.figures
        total = figure("median", figures["median"], grouped(figures["median"]))
        parts += blocks.filled(tr("Taken as independent, they would total {total}."), total=total)
        parts += [
            figure(key, figures.get(key)) for key in ("interval", "p_exceeds") if key in figures
        ]
    return blocks.text(*parts)


def series_table(series: Series) -> TableBlock:
    level = stated_percent(series.settings.level)
    head = [
        tr_context("one series", "Series"),
        _SEEN,
        _LARGEST,
        _MEDIAN,
        _INTERVAL.fill(level=level),
    ]
    if series.pooled_names:
        head[3:] = [
            _ON_ITS_OWN,
            tr("Its {level} range", level=level),
            _POOLED,
            tr("Pooled {level} range", level=level),
        ]
    rows = []
    for row in series.rows:
        own = [str(row["max"]), *_cells(row)] if row["count"] else ["–"] * 3
        pooled = _cells(row["pooled"]) if "pooled" in row else ["–"] * 2
        rows.append([row["name"], whole(row["count"]), *own, *pooled][: len(head)])
    return blocks.table(tr("The series"), head, rows, figure("series", series.rows))


def _cells(found: Located) -> list[str]:
    return [grouped(found["median"]), grouped_runs([found["interval"]])]


def series_blocks(series: Series) -> list[Block]:
    table, level = series_table(series), stated_percent(series.settings.level)
    head, rows = table["head"], table["rows"]
    summary = tr("Each series on its own: the median, and the central {level} interval.")
    found = [(row["name"], row.get("pooled") or row) for row in series.rows]
    drawn = [Interval(name, each["median"], each["interval"]) for name, each in found]
    own = [
        (row["median"], at)
        for at, row in enumerate(series.rows, 1)
        if "pooled" in row and row["count"]
    ]
    ends = [n for each in drawn for n in each.ends] + [median for median, _ in own]
    axis = around(number_of(series.settings.noun), min(ends), max(ends))
    chart = interval_chart("series", tr("Each series"), axis, drawn, name=_POOLED if own else "")
    if own:
        chart.crosses(own, "second", _ON_ITS_OWN)
        summary = tr("Each series' pooled median and central {level} interval, and its own median.")
    table["rows"] = rows[:_MOST_IN_TABLE]
    shown = [chart.block(summary.fill(level=level), head, rows), table]
    if series.has_parts:
        shown.append(blocks.note(tr("Within each series, its parts were taken together.")))
    if rest := rows[_MOST_IN_TABLE:]:
        more = tr_plural(
            "{n} more is in the chart's table, and in the CSV under Share.",
            "{n} more are in the chart's table, and in the CSV under Share.",
            len(rest),
        )
        shown.append(blocks.note(more))
    return shown


def parts_blocks(parts: Parts) -> list[Block]:
    level = stated_percent(parts.settings.level)
    answered = [(row.name, row.found) for row in parts.member_rows() if row.found]
    drawn = [Interval(name, found["median"], found["interval"]) for name, found in answered]
    cells = [[name, *_cells(found)] for name, found in answered]
    summary = tr(
        "The {count} parts share one number, so together they say more than any alone.",
        count=len(parts.rows),
    )
    rows = [
        [
            row["name"],
            whole(row["count"]),
            str(row["max"]),
            _interval(row["alone"]),
            _interval(row["without"]),
            _gain(row["without"], parts.figures),
        ]
        for row in parts.rows
    ]
    head = [
        _PART,
        _SEEN,
        _LARGEST,
        tr_context("one part", "Alone"),
        tr("The others alone"),
        tr("What it adds"),
    ]
    return [
        interval_chart(
            "series", tr("What each part says"), number_of(parts.settings.noun), drawn
        ).block(summary, [_PART, _MEDIAN, _INTERVAL.fill(level=level)], cells),
        blocks.table(
            tr("What each part adds to the {level} interval", level=level),
            head,
            rows,
            figure("parts", parts.rows),
        ),
        blocks.note(
            tr(
                "This holds if each kind of part was numbered, and fitted, independently of the "
                "others."
            )
        ),
    ]


def _interval(found: Summary | None) -> str:
    return grouped_runs([found["interval"]]) if found else tr("no answer")


def _gain(without: Summary | None, together: Summary) -> str:
    """Return how much a part changes the width of the interval."""
    if not without:
        return tr_context("what a part adds", "the answer")
    before, after = (high - low + 1 for low, high in (without["interval"], together["interval"]))
    change = tr("{share} narrower") if after <= before else tr("{share} wider")
    return change.fill(share=rounded_percent(abs(1 - after / before)))

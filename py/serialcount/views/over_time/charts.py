"""Serial against date, and the output of each period."""

from collections.abc import Callable
from typing import NamedTuple

from ...basics.days import DAYS_IN, LAST_DAY, days_of, iso, period_around
from ...basics.formatting import counted, grouped, grouped_runs, stated_percent, whole
from ...dating.record import Record
from ...model.scenario import Settings
from ...timeline import Production, Timeline
from ..kit import blocks
from ..kit.axis import Axis, from_zero
from ..kit.block_types import Block, Point
from ..kit.chart import Chart
from ..kit.thinning import thinned
from .sentences import periods_table

_BAND_STEPS = 40
_MOST_BARS = 130
_PERIODS_AHEAD = 3
# A steep curve gets a log axis if it rises to this many times its first height.
_LOG_FROM = 100


class _Bar(NamedTuple):
    start: float
    stop: float
    median: int
    low: int
    high: int

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2


def time_axis(found: Production, until: int) -> Axis:
    """Return an axis that reaches a few periods ahead, to `until`, and to all that was asked.

    Both charts have the same, so that a bar stands below its stretch of the curve.
    """
    start, stop = days_of(found.periods[0]["start"]).start, days_of(found.periods[-1]["end"]).stop
    asked = [row["date"] for row in found.at] + [row["median"] for row in found.when]
    ahead = min(_PERIODS_AHEAD, len(found.periods) // 2 + 1) - 0.5
    ends = [until, found.timeline.span.stop, *(days_of(date).stop for date in asked)]
    last = min(LAST_DAY, max(int(stop + ahead * DAYS_IN[found.period]), *ends) - 1)
    return Axis("Date", start, period_around(last, found.period).stop, "date", 8)


class DatedCurve(NamedTuple):
    """Heights are serials, or across jumps the units so far."""

    title: str
    has_jumps: bool
    is_log: bool
    offset: int
    rows: list[tuple[float, int, int, int]]
    """Each is a time, then the median, low and high heights."""
    issued: list[Point]
    forecast: list[Point]
    seen: list[Point]
    left_out: list[Point]


def curve_of(found: Production, settings: Settings, until: int = 0) -> DatedCurve:
    timeline, axis = found.timeline, time_axis(found, until)
    positions, known = timeline.positions, timeline.known_until
    # Across a jump the serials would squash the curve flat.
    has_jumps = positions.step > 1 or any(j.below >= positions.first for j in positions.jumps)
    first = timeline.record.serials[0]
    offset = 0 if has_jumps else first - int(positions.of(first))
    rows: list[tuple[float, int, int, int]] = []
    for time in sorted({*axis.spread(_BAND_STEPS), known, *_knot_times(timeline)}):
        # Which serial had been reached does not rest on where the numbering began.
        count = timeline.units_by(time, hidden=has_jumps)
        low, high = count["interval"]
        rows.append((time, count["median"] + offset, low + offset, high + offset))
    ahead = [row[:2] for row in rows if row[0] > known]

    def height(serial: int) -> float:
        return positions.of(serial) + offset

    return DatedCurve(
        title=f"Number of {settings.noun} so far" if has_jumps else "Serial",
        has_jumps=has_jumps,
        is_log=timeline.curve.is_steep
        and height(timeline.record.serials[-1]) > _LOG_FROM * height(first),
        offset=offset,
        rows=rows,
        issued=[row[:2] for row in rows if row[0] <= known],
        forecast=[(known, timeline.count_by(known) + offset), *ahead] if ahead else [],
        seen=_points(timeline.record, timeline, height),
        left_out=[at for at in _points(timeline.wrong, timeline, height) if axis.holds(at[0])],
    )


def curve_block(found: Production, settings: Settings, until: int = 0) -> Block:
    curve, level = curve_of(found, settings, until), stated_percent(settings.level)
    rows, offset = curve.rows, curve.offset
    # Far ahead the band is so wide that it would flatten the curve, so it may leave the chart.
    low, top = rows[0][2], rows[-1][1]
    high = min(max(row[3] for row in rows), top + (top - low) / 3)
    upright = Axis(curve.title, low if offset else 0, high + (high - low) / 16 + 1, "whole", 5)
    if curve.is_log:
        upright = Axis(curve.title, max(1, curve.seen[0][1] / 2), 2 * high, "log", 5)
    chart = Chart("over-time", "Serial against date", time_axis(found, until), upright, "normal")
    chart.band([(time, low, high) for time, _, low, high in rows], "faint", f"{level} band")
    chart.line(curve.issued, "posterior", "Issued by then")
    chart.line(curve.forecast, "posterior", "Forecast", dashed=True)
    chart.dots(curve.seen, "data", "Serials seen")
    chart.crosses(curve.left_out, "second", "Left out")
    seen = counted(len(found.timeline.record.serials), "serial")
    summary = f"{seen} at their dates, and the curve through them."
    if curve.has_jumps:
        summary += " Skipped numbers are left out of the height."
    cells = [
        [iso(time - 1), grouped(median), grouped_runs([(low, high)])]
        for time, median, low, high in rows
    ]
    head = ["By the end of", curve.title, f"{level} interval"]
    return chart.block(summary, head, cells, [row[0] for row in rows])


def _knot_times(timeline: Timeline) -> list[float]:
    """The band narrows at each date, which shows only where they are few."""
    times = timeline.curve.times
    return [round(time) for time in times] if len(times) <= _BAND_STEPS else []


def _points(record: Record, timeline: Timeline, height: Callable[[int], float]) -> list[Point]:
    shown = record.pick(thinned(len(record.serials), 400))
    place = {"issued": 0.5, "last": 1, "first": 0}[timeline.dated]
    return [
        (days.start + place * days.length, height(serial))
        for serial, days in zip(shown.serials, shown.dates, strict=True)
    ]


def periods_blocks(found: Production, settings: Settings, until: int) -> list[Block]:
    timeline, table = found.timeline, periods_table(found, settings)
    axis, known = time_axis(found, until), len(found.periods)
    ahead = timeline.periods_ahead(found.period, int(axis.high), _MOST_BARS)
    bars = [
        _Bar(days_of(row["start"]).start, days_of(row["end"]).stop, row["median"], *row["interval"])
        for row in (*found.periods, *ahead)
    ]
    tops = [bar.high for bar in bars[:known]] + [bar.median for bar in bars[known:]]
    upright = from_zero(f"Number of {settings.noun}", tops, "whole")
    lowest = min(bar.median for bar in bars)
    if timeline.curve.is_steep and max(tops) > _LOG_FROM * max(1, lowest):
        upright = Axis(upright.title, max(1, lowest / 3), 2 * max(tops), "log", 5)
    chart = Chart("periods", table["caption"], axis, upright, "normal")
    level = f"{stated_percent(settings.level)} interval"
    summary = f"The median for each {found.period}, with its {level}."
    if known > _MOST_BARS:
        shown = [bars[at] for at in thinned(known, 600)]
        chart.band([(bar.middle, bar.low, bar.high) for bar in shown], "faint", level)
        chart.line([(bar.middle, bar.median) for bar in shown], "posterior", "Issued")
    else:
        room = (bars[0].stop - bars[0].start) / 10
        heights = [(bar.start + room, bar.stop - room, bar.median) for bar in bars]
        issued, forecasts = (
            heights[:known],
            [(left, right, 0, n) for left, right, n in heights[known:]],
        )
        if found.periods[-1]["forecast"]:
            so_far = timeline.count_by(timeline.known_until)
            so_far -= timeline.count_by(bars[known - 1].start)
            left, right, in_all = issued[-1]
            forecasts.append((left, right, so_far, in_all))
            issued[-1] = left, right, so_far
        for left, right, base, in_all in forecasts:
            chart.band([(left, base, in_all), (right, base, in_all)], "faint", "Forecast")
        summary += " The pale bars lie past the last date, and are forecasts."
        chart.bars(issued, "posterior", "Issued")
        whiskers = [((bar.middle, bar.low), (bar.middle, bar.high)) for bar in bars]
        chart.segments(whiskers, "ink", level)
    listed = len(table["rows"])
    drawn = chart.block(
        summary, table["head"], table["rows"], [bar.middle for bar in bars[:listed]]
    )
    if listed < known:
        return [
            drawn,
            blocks.note(
                f"The table lists the first {whole(listed)}. All are in the CSV under Share."
            ),
        ]
    return [drawn]

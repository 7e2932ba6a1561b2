"""Charts serial against date, and the output in each period."""

from collections.abc import Callable
from typing import NamedTuple

from ...basics.days import DAYS_IN, LAST_DAY, days_of, in_digits, iso, period_around
from ...basics.formatting import grouped, grouped_runs, stated_percent, whole
from ...basics.messages import sentences, tr, tr_plural
from ...dating.record import Record
from ...model.scenario import Settings
from ...schema.answers import DateOfSerial
from ...timeline import Production, Timeline
from ...timeline.period_words import PERIOD_WORDS
from ..kit import blocks
from ..kit.axis import Axis, from_zero
from ..kit.block_types import Block, Point
from ..kit.chart import Chart
from ..kit.headline import number_of, range_label
from ..kit.thinning import thinned
from .sentences import periods_table, rough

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


def time_axis(found: Production, until: int, since: int = LAST_DAY) -> Axis:
    """Return an axis that reaches a few periods ahead, to `until`, and to all that was asked.

    Both charts have the same, so that a bar stands below its part of the curve.
    """
    start, stop = days_of(found.periods[0]["start"]).start, days_of(found.periods[-1]["end"]).stop
    start = min(start, period_around(since, found.period).start)
    asked = [row["date"] for row in found.at] + [row["median"] for row in found.when]
    ahead = min(_PERIODS_AHEAD, len(found.periods) // 2 + 1) - 0.5
    ends = [until, found.timeline.span.stop, *(days_of(date).stop for date in asked)]
    last = min(LAST_DAY, max(int(stop + ahead * DAYS_IN[found.period]), *ends) - 1)
    return Axis("", start, period_around(last, found.period).stop, "date", 8)


class DatedCurve(NamedTuple):
    """The points of the chart of serial against date.

    Heights are serials. Where numbers were skipped, they are the units issued so far.
    """

    title: str
    has_skips: bool
    is_log: bool
    offset: int
    """The amount that turns a number of units into a height."""
    rows: list[tuple[float, int, int, int]]
    """The band, as rows of a time and the median, low and high heights."""
    issued: list[Point]
    forecast: list[Point]
    seen: list[Point]
    left_out: list[Point]


def curve_of(
    found: Production, settings: Settings, until: int = 0, since: int = LAST_DAY
) -> DatedCurve:
    timeline, axis = found.timeline, time_axis(found, until, since)
    positions, known = timeline.positions, timeline.known_until
    # Across a skipped range the serials would squash the curve flat.
    has_skips = positions.step > 1 or any(j.below >= positions.first for j in positions.skips)
    first = timeline.record.serials[0]
    offset = 0 if has_skips else first - int(positions.of(first))
    rows: list[tuple[float, int, int, int]] = []
    for time in sorted({*axis.spread(_BAND_STEPS), known, *_knot_times(timeline)}):
        # Which serial had been reached does not rest on where the numbering began.
        count = timeline.units_by(time, with_skips=has_skips)
        low, high = count["interval"]
        rows.append((time, count["median"] + offset, low + offset, high + offset))
    ahead = [row[:2] for row in rows if row[0] > known]

    def height(serial: int) -> float:
        return positions.of(serial) + offset

    return DatedCurve(
        title=tr("Number of {noun} so far", noun=settings.noun) if has_skips else tr("Serial"),
        has_skips=has_skips,
        is_log=timeline.curve.is_steep
        and height(timeline.record.serials[-1]) > _LOG_FROM * height(first),
        offset=offset,
        rows=rows,
        issued=[row[:2] for row in rows if row[0] <= known],
        forecast=[(known, timeline.count_by(known) + offset), *ahead] if ahead else [],
        seen=_points(timeline.record, timeline, height),
        left_out=[at for at in _points(timeline.wrong, timeline, height) if axis.holds(at[0])],
    )


def curve_block(
    found: Production,
    settings: Settings,
    until: int = 0,
    marked: tuple[str, DateOfSerial] | None = None,
    size: str = "normal",
) -> Block:
    """Return the chart of serial against date.

    `marked` is a serial that was looked up, as it was written, with its date.
    """
    since = days_of(marked[1]["median"]).start if marked else LAST_DAY
    curve, band = curve_of(found, settings, until, since), range_label(settings.level)
    rows, offset = curve.rows, curve.offset
    # Far ahead the band is so wide that it would flatten the curve, so it may leave the chart.
    low, top = rows[0][2], rows[-1][1]
    high = min(max(row[3] for row in rows), top + (top - low) / 3)
    upright = Axis(curve.title, low if offset else 0, high + (high - low) / 16 + 1, "whole", 5)
    if curve.is_log:
        upright = Axis(curve.title, max(1, curve.seen[0][1] / 2), 2 * high, "log", 5)
    across = time_axis(found, until, since)
    chart = Chart("over-time", tr("Serial against date"), across, upright, size)
    chart.band([(time, low, high) for time, _, low, high in rows], "faint", band)
    chart.line(curve.issued, "posterior", tr("Issued by then"))
    chart.line(curve.forecast, "posterior", tr("Forecast"), dashed=True)
    chart.dots(curve.seen, "data", tr("Serials seen"))
    chart.crosses(curve.left_out, "second", tr("Left out"))
    if marked:
        _mark(chart, *marked, found.timeline.positions.of(marked[1]["serial"]) + offset, upright)
    summary: str = tr_plural(
        "{n} serial at its date, and the curve through it.",
        "{n} serials at their dates, and the curve through them.",
        len(found.timeline.record.serials),
    )
    if curve.has_skips:
        summary = sentences(summary, tr("Skipped numbers are left out of the height."))
    cells = [
        [in_digits(iso(time - 1)), grouped(median), grouped_runs([(low, high)])]
        for time, median, low, high in rows
    ]
    head = [tr("By the end of"), curve.title, band]
    return chart.block(summary, head, cells, [row[0] for row in rows])


def _mark(chart: Chart, name: str, row: DateOfSerial, height: float, upright: Axis) -> None:
    """Draw the way from a serial across to the curve, and down to its date."""
    time = days_of(row["median"]).middle
    point = time, height
    across, down = ((chart.x.low, height), point), (point, (time, upright.low))
    chart.segments([across, down], "ink", dashed=True)
    chart.dots([point], "ink")
    # The curve rises, so it passes below the middle of the line.
    chart.label(((chart.x.low + time) / 2, height), name, "ink")


def _knot_times(timeline: Timeline) -> list[float]:
    """Return the times of the curve's knots, or an empty list if there are many.

    The band narrows at each date, which shows only where the dates are few.
    """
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
    """Return the chart of the output in each period, and a note if its table is cut short."""
    timeline, table = found.timeline, periods_table(found, settings)
    axis, known = time_axis(found, until), len(found.periods)
    ahead = timeline.periods_ahead(found.period, int(axis.high), _MOST_BARS)
    bars = [
        _Bar(days_of(row["start"]).start, days_of(row["end"]).stop, row["median"], *row["interval"])
        for row in (*found.periods, *ahead)
    ]
    # A forecast's range is so wide that it would flatten the bars.
    sure = bars[: known - found.periods[-1]["forecast"]]
    tops = [bar.high for bar in sure] + [bar.median for bar in bars]
    upright = from_zero(number_of(settings.noun), tops, "whole")
    lowest = min(bar.median for bar in bars)
    if timeline.curve.is_steep and max(tops) > _LOG_FROM * max(1, lowest):
        upright = Axis(upright.title, max(1, lowest / 3), 2 * max(tops), "log", 5)
    chart = Chart("periods", table["caption"], axis, upright, "main")
    level = stated_percent(settings.level)
    if known > _MOST_BARS:
        legend = tr("A band spans its {level} range.", level=level)
        shown = [bars[at] for at in thinned(known, 600)]
        chart.band(
            [(bar.middle, bar.low, bar.high) for bar in shown], "faint", range_label(settings.level)
        )
        chart.line([(bar.middle, bar.median) for bar in shown], "posterior", tr("Issued"))
    else:
        legend = tr("A thin line spans its {level} range.", level=level)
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
            chart.band([(left, base, in_all), (right, base, in_all)], "faint")
        chart.bars(issued, "posterior")
        chart.whiskers([(bar.middle, bar.low, bar.high) for bar in sure], "ink")
        if wholly := [bar for bar in forecasts if not bar[2]]:
            height = upright.low + (min(bar[3] for bar in wholly) - upright.low) / 2
            chart.label(((wholly[0][0] + wholly[-1][1]) / 2, height), tr("forecast"), "ink")
    _mark_rate(chart, found)
    listed, summary = len(table["rows"]), sentences(PERIOD_WORDS[found.period].summary, legend)
    drawn = chart.block(
        summary, table["head"], table["rows"], [bar.middle for bar in bars[:listed]]
    )
    if listed < known:
        note = tr("The table lists the first {count}. All are in the CSV under Share.")
        return [drawn, blocks.note(note.fill(count=whole(listed)))]
    return [drawn]


def _mark_rate(chart: Chart, found: Production) -> None:
    """Draw the headline's rate across the time that it is the average of, and on to the edge."""
    rate, span = found.rate["median"], found.timeline.span
    start = span.stop - span.length / 4 if "earlier" in found.rate else span.start
    chart.segments([((start, rate), (chart.x.high, rate))], "ink", dashed=True)
    chart.label((chart.x.high, rate), rough(rate), "ink", "right")

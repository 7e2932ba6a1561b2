"""Puts rates, dates and counts over time into sentences and tables."""

from collections.abc import Sequence
from datetime import date

from ...basics.days import DAYS_IN, days_of, in_digits, in_words, period_around
from ...basics.formatting import from_to, grouped, grouped_runs, stated_percent
from ...basics.messages import Number, joined, sentences, tr, tr_context
from ...model.scenario import Settings
from ...schema.answers import DateOfSerial, IssuedBy, IssuedIn
from ...timeline import Production
from ...timeline.period_words import PERIOD_WORDS
from ...timeline.production import DELAY
from ..kit import blocks
from ..kit.block_types import Block, Inline, Row, TableBlock
from ..kit.headline import CLAIM, editable_words, headline_block, range_label
from ..kit.rounding import rounded_estimate, rounded_runs

_MOST_ROWS = 400
_FORECAST = tr("This is a forecast: it assumes that output goes on at about its latest rate.")
_STEADY = tr("That is the average from {first_date} to {last_date}.")
_SEASONAL = tr(
    "That is the average from {first_date} to {last_date}, and the range allows for other seasons."
)
# Translators: {date} is a year, or a month with its year.
_RISING = tr("That is up from {earlier_rate} in {date}.")
_FALLING = tr("That is down from {earlier_rate} in {date}.")
# A date is given as a month, or as a year, if its range has more than this many days.
_AS_MONTH, _AS_YEAR = 45, 3 * 365


def rate_headline(found: Production, settings: Settings) -> list[Block]:
    """Return the rate, and below it its range and its trend."""
    noun, level = editable_words(settings)
    rate, dates = found.rate, found.timeline.record.dates
    figure = blocks.figure("production.rate", rate, rough(rate["median"]))
    figure["also"] = "rate"
    if earlier := rate.get("earlier"):
        trend = (_RISING if earlier["median"] < rate["median"] else _FALLING).fill(
            earlier_rate=rough(earlier["median"]), date=in_words(days_of(earlier["date"]))
        )
    else:
        trend = _SEASONAL if found.timeline.span.length < DAYS_IN["year"] else _STEADY
        trend = trend.fill(first_date=in_words(min(dates)), last_date=in_words(max(dates)))
    low, high = map(rough, rate["interval"])
    claim = [*blocks.filled(CLAIM, level=level, range=from_to(low, high)), " "]
    # Translators: {per_period} is "a year", "a month" and so on.
    first = tr("About {rate} {noun} {per_period}", per_period=PERIOD_WORDS[found.period].per)
    return [
        headline_block(blocks.filled(first, rate=figure, noun=noun)),
        blocks.text(*(claim if low != high else ()), trend, style="claim"),
    ]


def rough(rate: float) -> str:
    """Format a rate to two or three significant digits."""
    if rate < 10:
        return Number(f"{rate:.2g}")
    # Two digits are too few where the first is 1.
    return grouped(int(float(f"{rate:.{3 if f'{rate:e}'[0] == '1' else 2}g}")))


def start_note(found: Production) -> Block:
    """Return a note on where the counts start, which is the same for the curve and the total."""
    positions, sample = found.timeline.positions, found.timeline.sample
    first = sample.layouts.most_probable.first if sample.broken else positions.first
    if first is None or not (sample.broken or sample.first_known):
        lowest = positions.skips[0].above if positions.skips else positions.first
        return blocks.note(
            tr(
                "The start is unknown, so the curve and the total count from just below {serial}.",
                serial=lowest,
            )
        )
    return blocks.note(tr("The curve and the total both count from serial {serial}.", serial=first))


def by_date(rows: Sequence[IssuedBy], settings: Settings) -> list[Block]:
    """Return a paragraph for each date, on the units issued by its end."""
    shown = []
    for row in rows:
        median = grouped(rounded_estimate(row["median"], row["interval"]))
        held = grouped_runs(rounded_runs([row["interval"]]))
        figure = blocks.figure("production.at", list(rows), joined(" ", [median, settings.noun]))
        # Translators: {units} is a number with its noun, such as "120 tanks".
        parts = blocks.filled(
            tr("By the end of {date}: about {units}."), date=in_digits(row["date"]), units=figure
        )
        shown.append(_with_claim(parts, held, row["forecast"], settings))
    return shown


def date_headline(
    rows: Sequence[DateOfSerial], names: Sequence[str], settings: Settings
) -> list[Block]:
    """Return the date of the first serial as a headline, and a sentence for each of the others."""
    shown: list[Block] = []
    for row, name in zip(rows, names, strict=True):
        day, early, late = _dates_in_words(row)
        first = blocks.filled(
            # Translators: {date} is a day, a month or a year, in words.
            tr("{serial} should come around {date}")
            if row["forecast"]
            else tr("{serial} dates from around {date}"),
            serial=name,
            date=blocks.figure("production.when", list(rows), day),
        )
        claim = CLAIM.fill(range=from_to(early, late))
        if shown:
            shown.append(
                blocks.text(*first, ". ", claim.fill(level=stated_percent(settings.level)))
            )
        else:
            level = editable_words(settings)[1]
            shown += [headline_block(first), blocks.sentence(claim, "claim", level=level)]
    return shown + [blocks.note(_FORECAST)] * any(row["forecast"] for row in rows)


def _dates_in_words(row: DateOfSerial) -> list[str]:
    """Return the median and the ends of the range in words, no finer than the range warrants."""
    days = [days_of(day).start for day in (row["median"], *row["interval"])]
    length = days[2] - days[1]
    precision = "year" if length > _AS_YEAR else "month" if length > _AS_MONTH else "day"
    return [in_words(period_around(day, precision)) for day in days]


def date_of_serial(rows: Sequence[DateOfSerial], settings: Settings) -> list[Block]:
    """Return a paragraph for each serial, with its ISO date."""
    shown = []
    for row in rows:
        first = tr("Serial {serial}: around {date}.", serial=row["serial"], date=row["median"])
        shown.append(_with_claim([first], from_to(*row["interval"]), row["forecast"], settings))
    return shown


def _with_claim(parts: list[Inline], held: str, is_forecast: bool, settings: Settings) -> Block:
    """Return a paragraph of an estimate, its range `held`, and a note if it is a forecast."""
    claim = CLAIM.fill(level=stated_percent(settings.level), range=held)
    return blocks.text(*parts, " ", sentences(claim, _FORECAST if is_forecast else ""))


def periods_table(found: Production, settings: Settings, most: int = _MOST_ROWS) -> TableBlock:
    rows: list[Row] = [
        [_period_label(row, found.period), grouped(row["median"]), grouped_runs([row["interval"]])]
        for row in found.periods[:most]
    ]
    words = PERIOD_WORDS[found.period]
    return blocks.table(
        words.title, [words.column, tr("Median"), range_label(settings.level)], rows
    )


def _period_label(row: IssuedIn, period: str) -> str:
    start = row["start"]
    if period == "quarter":
        quarter = (date.fromisoformat(start).month + 2) // 3
        name: str = tr_context("date", "{year} Q{quarter}", year=start[:4], quarter=quarter)
    else:
        name = in_digits(start[: {"year": 4, "month": 7}.get(period, 10)])
    return tr("{date} (partly forecast)", date=name) if row["forecast"] else name


def delay_note(found: Production) -> list[Block]:
    """Return a note that the dates are taken as dates of issue, unless a warning covers it.

    A steady delay leaves no trace in the data, so it is always mentioned.
    """
    if any(warning.code == "delay" for warning in found.warnings):
        return []
    return [blocks.note(sentences(tr("The dates are taken to be dates of issue."), DELAY))]

"""The answers over time, in words and tables."""

from collections.abc import Sequence
from datetime import date

from ...basics.days import DAYS_IN, days_of, in_words, period_around
from ...basics.formatting import grouped, grouped_runs, stated_percent
from ...model.scenario import Settings
from ...schema.answers import DateOfSerial, IssuedBy, IssuedIn
from ...timeline import Production
from ...timeline.production import DELAY
from ..kit import blocks
from ..kit.block_types import Block, Inline, Row, TableBlock
from ..kit.headline import editable_words, headline_block
from ..kit.rounding import rounded_estimate, rounded_runs

_MOST_ROWS = 400
_FORECAST = " This is a forecast: it assumes that output goes on at about its latest rate."
_RANGE = "{level} probability of {low} to {high}."
_STEADY = "That is the average from {first} to {last}."
_SEASONAL = "That is the average from {first} to {last}, and the range allows for other seasons."
_RISING = "That is up from {earlier} in {date}."
_FALLING = "That is down from {earlier} in {date}."
# A date is given as a month if its range has more days than the first, and else as a year.
_AS_MONTH, _AS_YEAR = 45, 3 * 365


def period_name(row: IssuedIn, period: str) -> str:
    start = row["start"]
    if period == "quarter":
        return f"{start[:4]} Q{(date.fromisoformat(start).month + 2) // 3}"
    return start[: {"year": 4, "month": 7}.get(period, 10)]


def rate_headline(found: Production, settings: Settings) -> list[Block]:
    """Return the rate, and below it its range and its trend."""
    noun, level = editable_words(settings)
    rate, dates = found.rate, found.timeline.record.dates
    figure = blocks.figure("production.rate", rate, rough(rate["median"]))
    figure["also"] = "rate"
    values: dict[str, Inline] = {
        "rate": figure,
        "noun": noun,
        "period": rate["period"],
        "level": level,
        "low": rough(rate["interval"][0]),
        "high": rough(rate["interval"][1]),
    }
    if earlier := rate.get("earlier"):
        values |= {"earlier": rough(earlier["median"]), "date": in_words(days_of(earlier["date"]))}
        sentence = _RISING if earlier["median"] < rate["median"] else _FALLING
    else:
        values |= {"first": in_words(min(dates)), "last": in_words(max(dates))}
        sentence = _SEASONAL if found.timeline.span.length < DAYS_IN["year"] else _STEADY
    if values["low"] != values["high"]:
        sentence = f"{_RANGE} {sentence}"
    return [
        headline_block(blocks.filled("About {rate} {noun} a {period}", **values)),
        blocks.sentence(sentence, "claim", **values),
    ]


def rough(rate: float) -> str:
    if rate < 10:
        return f"{rate:.2g}"
    # Two digits are too few where the first is 1.
    return grouped(int(float(f"{rate:.{3 if f'{rate:e}'[0] == '1' else 2}g}")))


def start_note(found: Production) -> Block:
    """Return a note on where the counts start, which is the same for the curve and the total."""
    positions, sample = found.timeline.positions, found.timeline.sample
    first = sample.layouts.most_probable.first if sample.broken else positions.first
    if first is None or not (sample.broken or sample.first_known):
        lowest = positions.jumps[0].above if positions.jumps else positions.first
        return blocks.note(
            f"The start is unknown, so the curve and the total count from just below {lowest}."
        )
    return blocks.note(f"The curve and the total both count from serial {first}.")


def by_date(rows: Sequence[IssuedBy], settings: Settings) -> list[Block]:
    shown = []
    for row in rows:
        median = grouped(rounded_estimate(row["median"], row["interval"]))
        held = grouped_runs(rounded_runs([row["interval"]]))
        figure = blocks.figure("production.at", list(rows), f"{median} {settings.noun}")
        parts: list[Inline] = [f"By the end of {row['date']}: about ", figure, ". "]
        shown.append(_sentence(parts, held, row["forecast"], settings))
    return shown


def date_headline(
    rows: Sequence[DateOfSerial], names: Sequence[str], settings: Settings
) -> list[Block]:
    """Return the date of the first serial as a headline, and a sentence for each of the others."""
    shown: list[Block] = []
    for row, name in zip(rows, names, strict=True):
        day, early, late = _as_known(row)
        values: dict[str, Inline] = {
            "serial": name,
            "date": blocks.figure("production.when", list(rows), day),
            "level": stated_percent(settings.level) if shown else editable_words(settings)[1],
            "range": early if early == late else f"{early} to {late}",
        }
        first = (
            "{serial} should come around {date}"
            if row["forecast"]
            else "{serial} dates from around {date}"
        )
        claim = "{level} probability of {range}."
        if shown:
            shown.append(blocks.sentence(f"{first}. {claim}", **values))
        else:
            shown.append(headline_block(blocks.filled(first, **values)))
            shown.append(blocks.sentence(claim, "claim", **values))
    return shown + [blocks.note(_FORECAST.strip())] * any(row["forecast"] for row in rows)


def _as_known(row: DateOfSerial) -> list[str]:
    """Return the median and the ends of the range in words, no finer than the range warrants."""
    days = [days_of(day).start for day in (row["median"], *row["interval"])]
    length = days[2] - days[1]
    precision = "year" if length > _AS_YEAR else "month" if length > _AS_MONTH else "day"
    return [in_words(period_around(day, precision)) for day in days]


def date_of_serial(rows: Sequence[DateOfSerial], settings: Settings) -> list[Block]:
    shown = []
    for row in rows:
        parts: list[Inline] = [f"Serial {row['serial']}: around {row['median']}. "]
        held = " to ".join(dict.fromkeys(row["interval"]))
        shown.append(_sentence(parts, held, row["forecast"], settings))
    return shown


def _sentence(parts: list[Inline], held: str, is_forecast: bool, settings: Settings) -> Block:
    claim = f"{stated_percent(settings.level)} probability of {held}."
    return blocks.text(*parts, claim, _FORECAST if is_forecast else "")


def periods_table(found: Production, settings: Settings, most: int = _MOST_ROWS) -> TableBlock:
    rows: list[Row] = [
        [
            period_name(row, found.period) + (" (partly forecast)" if row["forecast"] else ""),
            grouped(row["median"]),
            grouped_runs([row["interval"]]),
        ]
        for row in found.periods[:most]
    ]
    period = "Week from" if found.period == "week" else found.period.capitalize()
    head = [period, "Median", f"{stated_percent(settings.level)} range"]
    return blocks.table(f"Issued in each {found.period}", head, rows)


def delay_note(found: Production) -> list[Block]:
    """Return a note that the dates are taken as dates of issue, unless a warning covers it.

    A steady delay leaves no trace in the data, so it is always mentioned.
    """
    if any(warning.code == "delay" for warning in found.warnings):
        return []
    return [blocks.note(f"The dates are taken to be dates of issue. {DELAY}")]

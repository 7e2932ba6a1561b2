"""The answers over time, in words and tables."""

from collections.abc import Sequence
from datetime import date

from ...basics.days import days_of, in_words
from ...basics.formatting import grouped, grouped_runs, stated_percent
from ...model.scenario import Settings
from ...schema.answers import DateOfSerial, IssuedBy, IssuedIn
from ...timeline import Production
from ...timeline.production import DELAY
from ..kit import blocks
from ..kit.block_types import Block, Inline, Row, TableBlock
from ..kit.rounding import rounded_estimate, rounded_runs

_MOST_ROWS = 400
_FORECAST = " This is a forecast: it assumes that output goes on at about its latest rate."
_STEADY = "About {rate} {noun} a {period} on average, from {first} to {last}."
_RISING = "About {rate} {noun} a {period}, up from {earlier} in {date}."
_FALLING = "About {rate} {noun} a {period}, down from {earlier} in {date}."
_RANGE = "{level} probability of {low} to {high}."


def period_name(row: IssuedIn, period: str) -> str:
    start = row["start"]
    if period == "quarter":
        return f"{start[:4]} Q{(date.fromisoformat(start).month + 2) // 3}"
    return start[: {"year": 4, "month": 7}.get(period, 10)]


def overview(found: Production, settings: Settings) -> Block:
    """Return the rate, with its trend and its range."""
    rate, dates = found.rate, found.timeline.record.dates
    figure = blocks.figure("production.rate", rate, _rough(rate["median"]))
    figure["also"] = "rate"
    values: dict[str, Inline] = {
        "rate": figure,
        "noun": settings.noun,
        "period": rate["period"],
        "level": stated_percent(settings.level),
        "low": _rough(rate["interval"][0]),
        "high": _rough(rate["interval"][1]),
    }
    if earlier := rate.get("earlier"):
        values |= {"earlier": _rough(earlier["median"]), "date": in_words(days_of(earlier["date"]))}
        sentence = _RISING if earlier["median"] < rate["median"] else _FALLING
    else:
        values |= {"first": in_words(min(dates)), "last": in_words(max(dates))}
        sentence = _STEADY
    if values["low"] != values["high"]:
        sentence += f" {_RANGE}"
    return blocks.text(*blocks.filled(sentence, **values), style="claim")


def _rough(rate: float) -> str:
    if rate < 10:
        return f"{rate:.2g}"
    # Two digits are too few where the first is 1.
    return grouped(int(float(f"{rate:.{3 if f'{rate:e}'[0] == '1' else 2}g}")))


def start_note(found: Production) -> Block:
    """Return where the counts start, which is the same for the curve and the total."""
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


def date_of_serial(rows: Sequence[DateOfSerial], settings: Settings) -> list[Block]:
    shown = []
    for row in rows:
        figure = blocks.figure("production.when", list(rows), row["median"])
        parts: list[Inline] = [f"Serial {row['serial']}: around ", figure, ". "]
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
    head = [period, "Median", f"{stated_percent(settings.level)} interval"]
    return blocks.table(f"Issued in each {found.period}", head, rows)


def delay_note(found: Production) -> list[Block]:
    """A steady delay leaves no trace in the data, so it is always mentioned."""
    if any(warning.code == "delay" for warning in found.warnings):
        return []
    return [blocks.note(f"The dates are taken to be dates of issue. {DELAY}")]

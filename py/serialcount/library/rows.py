"""This module defines the rows of a fit's tables. A cell has one value, to suit a DataFrame."""

from collections.abc import Iterator
from typing import NamedTuple

from ..analysis import Analysis
from ..reader import Reading
from ..schema.answers import Located, ProductionAnswer

_TYPO, _REPEAT = "a likely typo", "a repeat"
SAID_IN_WORDS = (_TYPO, _REPEAT)
"""A summary has sentences for what was left out for these reasons."""


class Estimate(NamedTuple):
    """An estimate holds a median, and the ends of its central interval."""

    median: int
    low: int
    high: int


class Alternative(NamedTuple):
    """A second reading of the serials, with the keywords that make `fit` choose it."""

    description: str
    probability: float
    median: int
    low: int
    high: int
    changes: dict[str, object]


class LeftOut(NamedTuple):
    """Something in the data that the answer does not use. `line` is None if unknown."""

    text: str
    reason: str
    line: int | None = None


class Member(NamedTuple):
    """One series or part. The figures are None for a part that has no answer by itself."""

    name: str
    seen: int
    highest: int | None
    median: int | None
    low: int | None
    high: int | None


class Rate(NamedTuple):
    """A rate is in units per `period`. It is the latest if there is a trend, or the average."""

    median: float
    low: float
    high: float
    period: str


class Period(NamedTuple):
    """Counts the units issued from the day `start` to the day `end`, in the series `name`."""

    start: str
    end: str
    median: int
    low: int
    high: int
    forecast: bool
    name: str


class CountAt(NamedTuple):
    """Counts the units issued by the end of a date."""

    date: str
    median: int
    low: int
    high: int
    forecast: bool
    name: str


class DateOf(NamedTuple):
    """Says when a serial was issued, as days in ISO form."""

    serial: int
    median: str
    low: str
    high: str
    forecast: bool
    name: str


def estimate_of(found: Located) -> Estimate:
    low, high = found["interval"]
    return Estimate(found["median"], low, high)


def alternative_of(analysis: Analysis) -> Alternative | None:
    if not analysis.second_reading:
        return None
    found = analysis.second_reading.answer
    return Alternative(
        str(found["description"]), found["probability"], *estimate_of(found), found["changes"]
    )


def members_of(lead: Analysis) -> Iterator[Member]:
    # The last row is the whole.
    for name, seen, found, pooled in lead.member_rows()[:-1]:
        if seen:
            best = pooled or found
            median, low, high = estimate_of(best) if best else (None, None, None)
            highest = seen["max"] if seen["count"] else None
            yield Member(name, seen["count"], highest, median, low, high)


def left_out_of(lead: Analysis, reading: Reading | None) -> Iterator[LeftOut]:
    """Yield what the reader passed over, and then the serials and lists that are not counted."""
    if reading:
        account = reading.account
        yield from (LeftOut(str(text), str(why), line) for line, text, why in account.omitted)
        if unnamed := account.left_out_count - len(account.omitted):
            yield LeftOut("…", f"{unnamed} more that the reader passed over")
    for sample in lead.samples.values():
        for serial in sample.outliers:
            reason = "your choice" if serial in sample.rulings.strays else _TYPO
            yield LeftOut(str(serial), reason, _line_of(serial, reading))
        yield from (LeftOut(str(serial), _REPEAT) for serial in sample.repeated)
    yield from (LeftOut(row.name, "your choice") for row in lead.member_rows() if not row.seen)


def _line_of(serial: int, reading: Reading | None) -> int | None:
    for serials, cells in reading.account.origins if reading else ():
        if serial in serials:
            return cells.line_of(serials.index(serial))
    return None


def periods_of(name: str, found: ProductionAnswer) -> Iterator[Period]:
    for row in found["periods"]:
        yield Period(row["start"], row["end"], *estimate_of(row), row["forecast"], name)


def counts_at(name: str, found: ProductionAnswer) -> Iterator[CountAt]:
    return (CountAt(row["date"], *estimate_of(row), row["forecast"], name) for row in found["at"])


def dates_of(name: str, found: ProductionAnswer) -> Iterator[DateOf]:
    for row in found["when"]:
        early, late = row["interval"]
        yield DateOf(row["serial"], row["median"], early, late, row["forecast"], name)


def rate_of(found: ProductionAnswer) -> Rate | None:
    if not (rate := found.get("rate")):
        return None
    low, high = rate["interval"]
    return Rate(rate["median"], low, high, rate["period"])

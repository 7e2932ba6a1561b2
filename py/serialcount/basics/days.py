"""Treats a date as the stretch of days that it names: one day, a month or a year."""

import re
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from .messages import Message, tr, tr_context

LAST_DAY = date.max.toordinal()
DAYS_IN = {"year": 365.25, "quarter": 91.3, "month": 30.44, "week": 7, "day": 1}
PERIODS = tuple(DAYS_IN)
MONTH_NAMES = (
    tr_context("month", "January"),
    tr_context("month", "February"),
    tr_context("month", "March"),
    tr_context("month", "April"),
    tr_context("month", "May"),
    tr_context("month", "June"),
    tr_context("month", "July"),
    tr_context("month", "August"),
    tr_context("month", "September"),
    tr_context("month", "October"),
    tr_context("month", "November"),
    tr_context("month", "December"),
)
SHORT_MONTH_NAMES = (
    tr_context("short month", "Jan"),
    tr_context("short month", "Feb"),
    tr_context("short month", "Mar"),
    tr_context("short month", "Apr"),
    tr_context("short month", "May"),
    tr_context("short month", "Jun"),
    tr_context("short month", "Jul"),
    tr_context("short month", "Aug"),
    tr_context("short month", "Sep"),
    tr_context("short month", "Oct"),
    tr_context("short month", "Nov"),
    tr_context("short month", "Dec"),
)
_DAY_IN_DIGITS = tr_context("date in digits", "{year}-{month}-{day}")
_MONTHS_IN = {"year": 12, "quarter": 3, "month": 1}
_ISO = re.compile(r"(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]\d\d?:\d\d\S*)?)?)?", re.ASCII)


class NotADateError(Exception):
    """A text is not a date. `message` says why, and has an open slot {value} for the text."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class Days(NamedTuple):
    """A stretch of days from `start` up to `stop`, numbered as `date.toordinal` numbers them."""

    start: int
    stop: int

    @property
    def length(self) -> int:
        return self.stop - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2

    @property
    def precision(self) -> str:
        return "day" if self.length == 1 else "month" if self.length <= 31 else "year"

    def __str__(self) -> str:
        return iso(self.start)[: {"day": 10, "month": 7, "year": 4}[self.precision]]


@lru_cache(maxsize=1024)
def days_of(text: str) -> Days:
    """Return the days that an ISO day, month or year covers, or raise NotADateError.

    >>> days_of("2024-02").length, str(days_of("2024-2-9")), days_of("1943").length
    (29, '2024-02-09', 365)
    """
    if not (found := _ISO.fullmatch(text.strip()[:60])):
        raise NotADateError(tr("{value} is not a date such as 2024-05-31, 2024-05 or 2024."))
    year, month, day = found.groups()
    try:
        start = date(int(year), int(month or 1), int(day or 1)).toordinal()
    except ValueError:
        raise NotADateError(tr("{value} is not in the calendar.")) from None
    return period_around(start, "day" if day else "month" if month else "year")


def in_words(days: Days) -> str:
    """Return a date as people say it.

    >>> in_words(days_of("2024-01-05")), in_words(days_of("2024-08"))
    ('5 January 2024', 'August 2024')
    """
    start = date.fromordinal(days.start)
    month, year = MONTH_NAMES[start.month - 1], start.year
    if days.precision == "day":
        return tr_context("date", "{day} {month} {year}", day=start.day, month=month, year=year)
    if days.precision == "month":
        return tr_context("date", "{month} {year}", month=month, year=year)
    return str(year)


def in_digits(text: str) -> str:
    """Return an ISO day or month as a message, for a language that orders its digits otherwise.

    >>> in_digits("2024-06-13"), in_digits("2024-06"), in_digits("2024")
    ('2024-06-13', '2024-06', '2024')
    """
    match text.split("-"):
        case [year, month, day]:
            return _DAY_IN_DIGITS.fill(year=year, month=month, day=day)
        case [year, month]:
            return tr_context("date in digits", "{year}-{month}", year=year, month=month)
    return text


def iso(time: float) -> str:
    """Return the ISO date on which this time falls, or the nearest that the calendar has."""
    return date.fromordinal(int(min(max(time, 1), LAST_DAY))).isoformat()


def period_around(day: int, period: str) -> Days:
    """Return the day, week, month, quarter or year that holds `day`. Weeks run from Monday."""
    if period == "day":
        return Days(day, day + 1)
    today = date.fromordinal(day)
    if period == "week":
        return Days(day - today.weekday(), day - today.weekday() + 7)
    months = _MONTHS_IN[period]
    first = (12 * today.year + today.month - 1) // months * months
    return Days(_start_of_month(first), _start_of_month(first + months))


def periods_over(first_day: int, last_day: int, period: str) -> Iterator[Days]:
    day = first_day
    while day <= last_day:
        days = period_around(day, period)
        yield days
        day = days.stop


def _start_of_month(months: int) -> int:
    year, month = divmod(months, 12)
    return date(year, month + 1, 1).toordinal() if year <= date.max.year else LAST_DAY + 1

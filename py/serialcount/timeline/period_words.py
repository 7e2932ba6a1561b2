"""The words for years, quarters, months, weeks and days, which each language inflects itself."""

from typing import NamedTuple

from ..basics.formatting import decimal
from ..basics.messages import tr, tr_context, tr_plural


class PeriodWords(NamedTuple):
    """The labels and sentences that name one kind of period."""

    per: str
    """The unit of a rate, as in "178 a month"."""
    column: str
    title: str
    summary: str


PERIOD_WORDS = {
    "year": PeriodWords(
        tr_context("rate", "a year"),
        tr("Year"),
        tr("Issued in each year"),
        tr("The estimate for each year."),
    ),
    "quarter": PeriodWords(
        tr_context("rate", "a quarter"),
        tr("Quarter"),
        tr("Issued in each quarter"),
        tr("The estimate for each quarter."),
    ),
    "month": PeriodWords(
        tr_context("rate", "a month"),
        tr("Month"),
        tr("Issued in each month"),
        tr("The estimate for each month."),
    ),
    "week": PeriodWords(
        tr_context("rate", "a week"),
        tr("Week from"),
        tr("Issued in each week"),
        tr("The estimate for each week."),
    ),
    "day": PeriodWords(
        tr_context("rate", "a day"),
        tr("Day"),
        tr("Issued in each day"),
        tr("The estimate for each day."),
    ),
}


def duration(periods: float, period: str) -> str:
    """Return a length of time with its unit.

    >>> duration(1, "day"), duration(6.72, "month")
    ('1 day', '6.7 months')
    """
    length = decimal(periods)
    # A fraction takes the plural.
    n = int(length) if length.isdigit() else 2
    # Translators: These fill the slot {duration}, and so must suit every sentence that has it.
    return {
        "year": tr_plural("{length} year", "{length} years", n),
        "quarter": tr_plural("{length} quarter", "{length} quarters", n),
        "month": tr_plural("{length} month", "{length} months", n),
        "week": tr_plural("{length} week", "{length} weeks", n),
        "day": tr_plural("{length} day", "{length} days", n),
    }[period].fill(length=length)

"""This grammar finds dates and ages in text, and says what they mean."""

import re
from datetime import date
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from ..basics.messages import tr
from .numerals import YEAR, UnreadableError
from .vocabulary import MONTHS, words

NOT_A_DATE = tr("{value} is not a date such as 2024-05-31, May 2024 or 2024.")
NOT_A_DAY = tr("{value} is not a day in the calendar.")
# Names are grouped by their first letter, and only looked up before a digit, for speed.
_BY_LETTER = groupby(sorted(MONTHS, reverse=True), itemgetter(0))
_NAMES = (f"{letter}(?:{'|'.join(name[1:] for name in each)})" for letter, each in _BY_LETTER)
_MONTH_NAME = rf"(?:{'|'.join(_NAMES)})(?![^\W\d_])"
_MONTH = rf"(?=[^\W\d_]{{3,10}}+[-.,/ ']{{0,3}}+(?:\d|de|the)){_MONTH_NAME}\.?"
_ORDINAL, _OF = rf"(?:{words('ordinal')}|\.)?", rf"(?: {words('of')})?"
_DAY, _ANY_YEAR, _MONTH_NUMBER = r"[0-3]?\d", r"(?:1\d|20)\d\d", "(?:1[0-2]|0?[1-9])"
_QUARTER, _WEEK = words("quarter"), words("week")
TIME_OF_DAY = r"\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?"
_ZONE = r"(?: ?(?-i:Z|UTC|GMT|[A-Z]{1,3}T))?(?: ?[+-]\d\d(?::?\d\d)?)?"
_TIME = rf"(?:T|,? (?:at |um |à |- )?){TIME_OF_DAY}{_ZONE}(?: Uhr)?"
_WEEKDAY = (
    rf"(?=[^\W\d_]{{2,10}}+[.,]{{0,2}}+ \D{{0,14}}+\d{{1,4}}+\D){words('weekday')}\.?,?{_OF} "
)

# Each form has the order of its numbers: year, month, day, quarter or week. The order "?" is
# day, month and year in any usual order.
_FORMS = (
    (
        "ymd",
        r"\d{4}(?:-\d\d?-|/\d\d?/|\. ?\d\d?\. ?|[年년] ?\d\d?[月월] ?)\d\d?(?:[日일](?: ?\(.\))?)?",
    ),
    ("?", r"\d\d?(?:-\d\d?-|/\d\d?/|\.\d\d?\.)(?:\d{4}|\d\d)|\d\d?\. \d\d?\. \d{4}"),
    ("dy", rf"{_DAY}{_ORDINAL}{_OF}[-/ ]?{_MONTH},?{_OF}[-/ ]?'?(?:\d{{4}}|\d\d)"),
    ("dy", rf"{_MONTH}{_OF}[-/ ]+{_DAY}{_ORDINAL},?(?:{_TIME})?[-/ ](?:\d{{4}}|'\d\d)"),
    ("yd", rf"{_ANY_YEAR}[-/]{_MONTH}[-/]{_DAY}"),
    ("y", rf"{_MONTH},?{_OF}[-/ ](?:{_ANY_YEAR}|'\d\d)"),
    ("ym", rf"{_ANY_YEAR}(?:[-/](?:0[1-9]|1[0-2])|年\d\d?月)"),
    ("my", rf"{_MONTH_NUMBER}/{_ANY_YEAR}"),
    ("qy", rf"(?:Q[1-4]|[1-4]{_ORDINAL} ?{_QUARTER}){_OF}[-/, ]+{YEAR}"),
    ("yq", rf"{YEAR}[- ]?Q[1-4]"),
    ("ywd", rf"{YEAR}-?W[0-5]\d(?:-[1-7])?"),
    ("wy", rf"(?=\w\w){_WEEK} ?[0-5]?\d{_OF}[-/, ]+{YEAR}"),
)
# In a sentence these are more often something else, but not in a cell of their own.
_CELL_FORMS = (
    ("y", rf"{_MONTH}[- ]\d\d|{_ANY_YEAR}[-/ ]{_MONTH_NAME}"),
    ("yd", rf"{_ANY_YEAR} {_MONTH} {_DAY}"),
    ("ym", rf"{YEAR}[-/.]{_MONTH_NUMBER}"),
)
# These could as well be serials or measurements, so they are dates only in a column of dates.
_COLUMN_FORMS = (
    ("y", rf"{_ANY_YEAR}年?|'\d\d"),
    ("my", rf"{_MONTH_NUMBER}(?:[-.]{_ANY_YEAR}|/\d\d)"),
    ("y-", rf"{_ANY_YEAR}[-/](?:\d\d|{_ANY_YEAR})"),
    ("qy", rf"{_QUARTER} ?[1-4]{_OF}[-/, ']+(?:{YEAR}|\d\d)|[1-4]Q\d\d"),
    ("yq", rf"{YEAR}[-/ ]?{_QUARTER}[1-4]"),
    ("wy", rf"{_WEEK} ?[0-5]?\d[-/, ]+{YEAR}"),
    ("yw", rf"{YEAR}[-/, ]*{_WEEK} ?[0-5]?\d"),
)


def _any_of(forms: tuple[tuple[str, str], ...], group: str = "?:") -> str:
    dates = "|".join(f"({group}{form})" for _, form in forms)
    # Before a year alone, "mar" is March and not a Tuesday.
    return rf"(?:{_WEEKDAY}(?!\d\d(?:\d\d)?(?![-/.\w]| \w)))?(?:{dates})(?:{_TIME})?"


WRITTEN_DATE = _any_of(_FORMS)
DATE_IN_TEXT = (
    rf"(?<![\w/.-])(?=\D{{0,24}}+\d{{1,4}}+(?!\d))(?:{WRITTEN_DATE}|{TIME_OF_DAY}"
    rf"|(?=\D{{2,15}}+{YEAR}(?![\w/-])){words('before year', 'roughly')}[- ]{YEAR})(?![\w/-])"
)
_ALL_FORMS = _FORMS + _CELL_FORMS + _COLUMN_FORMS
_DATE = re.compile(_any_of(_ALL_FORMS, ""), re.IGNORECASE)
_ROUGHLY = re.compile(
    rf"(?i)^(?:{words('roughly', 'before year')}(?:[- ]|(?=\d))|~ ?)+|(?<=\d{{4}})\.0$|\?$"
)
_TIME_IN_DATE = re.compile(_TIME, re.IGNORECASE)
_MONTH_IN_DATE = re.compile(rf"(?<![^\W\d_]){_MONTH_NAME}", re.IGNORECASE)

# A radiocarbon date's error is passed over, as no method here uses it.
UNIT_OF_AGE = (
    r"(?: ?(?:±|\+/?-) ?[\d.]+)?(?: ?(?:cal\.? |14C )?(?P<unit>"
    rf"(?P<scale>k(?:a|yr|ya)|m(?:a|yr|ya)|(?:thousand|million) years)(?: {words('ago')})?"
    rf"|(?:{words('years')} ?)?(?:{words('ago')}|(?P<era>{words('before era')}))))?(?: AD| CE)?"
)
AGE = re.compile(
    r"(?:AD |ca?\. ?)?(?P<value>[-+]?(?:\d{1,3}(?:[,' .]\d{3})+(?:\.\d+)?|\d+[.,]?\d*|\.\d+)"
    rf"(?:e[-+]?\d\d?)?){UNIT_OF_AGE}",
    re.IGNORECASE,
)


class Written(NamedTuple):
    """Holds a date's numbers as they are written, and their order, such as "dmy"."""

    numbers: tuple[str, ...]
    order: str

    @property
    def has_short_year(self) -> bool:
        return all(len(number) < 4 for number in self.numbers)

    def iso(self, order: str = "dmy", last_year: int = 2040) -> str:
        """Return the day, month or year as ISO text. A quarter or a week stands for its middle.

        `order` is used where the form leaves it open, and a short year is at most `last_year`.

        >>> [written_date(text).iso() for text in ("1er août 1961", "Q1 2021", "2021-W02")]
        ['1961-08-01', '2021-02', '2021-01-14']
        """
        if self.order != "?":
            order = self.order
        elif order == "ymd" and not self.has_short_year:
            order = "dmy"
        parts = dict(zip(order, map(int, self.numbers), strict=False))
        year = last_year - (last_year - parts["y"]) % 100 if self.has_short_year else parts["y"]
        month = 3 * parts["q"] - 1 if "q" in parts else parts.get("m")
        try:
            if "w" in parts:
                return date.fromisocalendar(year, parts["w"], parts.get("d", 4)).isoformat()
            day = date(year, 1 if month is None else month, parts.get("d", 1))
        except ValueError:
            raise UnreadableError(NOT_A_DAY) from None
        return day.isoformat()[: 10 if "d" in parts else 4 if month is None else 7]


def is_date(text: str) -> bool:
    """Return True if a cell is a date, and could hardly be anything else."""
    found = len(text) < 60 and _DATE.fullmatch(text)
    return bool(found and (found.lastindex or 0) <= len(_FORMS) + len(_CELL_FORMS))


def without_roughly(text: str) -> str:
    """Return a date without a word such as "about" or "early"."""
    return _ROUGHLY.sub("", text[:100])


def written_date(text: str) -> Written:
    """Return the numbers of a date in any form, and raise UnreadableError for any other text."""
    if not (found := _DATE.fullmatch(without_roughly(text))) or not found.lastindex:
        raise UnreadableError(NOT_A_DATE)
    order, text = _ALL_FORMS[found.lastindex - 1][0], _TIME_IN_DATE.sub("", found[found.lastindex])
    numbers = re.findall(r"\d+", text)
    if month := month_in(text):
        return Written((str(month), *numbers), f"m{order}")
    return Written(tuple(numbers), order)


def month_in(text: str) -> int | None:
    """Return the number of the month that a text names, if it names one."""
    found = _MONTH_IN_DATE.search(text)
    return MONTHS.get(found[0].lower()) if found else None

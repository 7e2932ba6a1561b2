"""Tell what a cell or a line holds, such as a number, a date, words, a total or a note."""

import re
from collections.abc import Callable, Collection
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from .dates import AGE, DATE_IN_TEXT, TIME_OF_DAY, is_date, without_roughly
from .numerals import (
    LONGEST,
    has_digit,
    is_spreadsheet_fault,
    is_year,
    range_ends,
    shape_of,
    undecorated,
    whole_or_none,
)
from .vocabulary import words

NUMBER_SIGN = (
    r"(?:#|(?<![\w/])(?:s/?n|c/n|serial(?: (?:no|nr|number))?|number|n[or°º]s?"
    r"|(?:serien)?nummer|n[uú]mero(?: de serie)?|núm)(?:[.:# ]|(?<=/n)))"
    r"[.:# ]{0,9}"
)
_FOOTNOTE = r"\[(?:\w{1,3}|[^\d\[\]\n]{1,40}|note \d+)\]|[†‡§⁰¹²³⁴-⁹]"
FOOTNOTES = re.compile(rf"(?<=\d)(?: ?(?:{_FOOTNOTE}))+", re.IGNORECASE)
LINK = re.compile(r"https?://\S+|www\.\S+|[a-z][a-z\d.-]{0,60}\.[a-z]{2,10}/\S+")
DATES = re.compile(DATE_IN_TEXT, re.IGNORECASE)
_SIGN = re.compile(rf"{NUMBER_SIGN}(?=\d)", re.IGNORECASE)
# A colon after brackets would make them part of a group's name.
_REMARK = re.compile(
    r"(?<=\d)(?: ?\((?![A-Z]\))([^()\n]{1,200})\)(?! *:)| +(?:-+|//) +([^\W\d_][^\n]{1,200})$)"
)
_MEASURE = re.compile(
    r"-.*|[$€£¥].*|.*[$€£%]|\d*[.,](?!\d{3}$|0+$)\d+|0[.,]\d+|\d+[.,]\d{3}[.,]\d*[1-9]\d*"
    rf"|[\d.,]+ ?(?:kg|km|mm|cm|lbs?|hp|st|nd|rd|th|(?-i:EUR|USD|GBP|CHF))|{TIME_OF_DAY}",
    re.IGNORECASE,
)
_SUMMARY = re.compile(
    r"\W*(?:(?:estimated|est\.|running|overall|expected|predicted|approx\.?|sample|my|our|best) )?"
    rf"(?:(?P<total>{words('total')})|{words('statistic')})"
    r"(?:\W*$|\s*[:=(]|\s+(?:of\b|[\d.,' ]+$|[^\W\d][\w ]*(?::|$)))",
    re.IGNORECASE,
)
_MISSING = re.compile(rf"[-?.]*|{words('missing')}", re.IGNORECASE)
_NOTE = re.compile(
    r"[#*]+ +\D|[#*]\D+( |$)|//|(source|note|exported|generated|printed|page)s?\b"
    r"|\[\d+\] [^\W\d]|(date|year|dtype|shape|length|levels|edit):"
    r"|name: .*dtype:|[(\[]?\d+ (rows?|records?|entries)\b",
    re.IGNORECASE,
)


class Kind(Enum):
    BLANK = auto()
    NUMBER = auto()
    CODE = auto()
    """A code has digits, and other characters that may or may not belong to a serial."""
    MEASURE = auto()
    DATE = auto()
    WORDS = auto()


class Cell(NamedTuple):
    text: str
    """Number signs, footnotes and remarks have been removed from this text."""
    kind: Kind
    shape: str
    number: int = 0
    """The longest run of digits, which is near enough to the serial to test an order."""
    is_signed: bool = False
    """Whether a sign such as # or S/N stood before the number."""

    @property
    def is_single(self) -> bool:
        """Return True if the cell is one value, not words or several values left unsplit."""
        if self.kind is Kind.CODE and " " in self.text:
            return bool(range_ends(self.text))
        return self.kind not in (Kind.WORDS, Kind.BLANK)


@lru_cache(maxsize=4096)
def classify(text: str) -> Cell:
    """Return the text as a `Cell`, with its kind, such as a number, a date or words.

    >>> [classify(text).kind.name for text in ("S/N 1,015[2]", "K-15", "4.5", "3 mai 1961", "n/a")]
    ['NUMBER', 'CODE', 'MEASURE', 'DATE', 'BLANK']
    """
    if text.isdecimal() and len(text) <= LONGEST:
        return Cell(text, Kind.NUMBER, "9", int(text))
    if not has_digit(text := text[:500].strip()):
        return Cell(text, Kind.BLANK if is_missing(text) else Kind.WORDS, "A")
    if is_date(text) or (text != (exact := without_roughly(text)) and is_year(exact)):
        return Cell(text, Kind.DATE, "date")
    is_link = LINK.fullmatch(text)
    is_signed = bool(_SIGN.match(text))
    text = text if is_link else undecorated(without_remarks(with_plain_signs(text)))
    if (number := whole_or_none(text)) is not None:
        return Cell(text, Kind.NUMBER, "9", number, is_signed)
    if is_date(text):
        return Cell(text, Kind.DATE, "date")
    age = AGE.fullmatch(text)
    if _MEASURE.fullmatch(text[:LONGEST]) or (age and " " in text):
        return Cell(text, Kind.MEASURE, "9.9")
    is_phrase = len(re.findall(r"(?<!\S)[^\W\d_]{2,}(?!\S)", text)) > 1
    if not is_link and (is_phrase or len(text) > LONGEST or "@" in text):
        return Cell(text, Kind.WORDS, "A")
    number = int(max(re.findall(r"\d{1,18}", text), key=len, default="0"))
    return Cell(text, Kind.CODE, "link" if is_link else shape_of(text), number)


def could_be_serial(text: str) -> bool:
    """Return True for a short cell with digits that is no date or phrase. It may be damaged."""
    return classify(text).kind in (Kind.NUMBER, Kind.CODE, Kind.MEASURE)


def is_time(text: str) -> bool:
    """Return True for a year or a date."""
    return is_year(text) or classify(text).kind is Kind.DATE


def could_be_time(text: str) -> bool:
    return classify(text).kind is Kind.DATE or bool(AGE.fullmatch(undecorated(text[:100])))


def likeness(text: str, shapes: Collection[str]) -> float:
    """Return 1 for a cell like data of these shapes, even if mistyped, and -1 for a heading.

    A blank cell gives 0.
    """
    cell = classify(text)
    if cell.kind is Kind.BLANK:
        return 0
    if {cell.shape, shape_of(cell.text)} & set(shapes) or is_spreadsheet_fault(text):
        return 1
    mostly_digits = 2 * sum(map(str.isdecimal, cell.text)) >= len(cell.text)
    # R and others name columns V1, X2 and so on.
    is_name = re.search(r"^[vVxXqQ]\d$|[^\W\d_] \d|\d [^\W\d_]", cell.text)
    is_mistyped = mostly_digits and not is_name and could_be_serial(text)
    return 1 if is_mistyped or cell.kind is Kind.MEASURE else -1


def with_plain_signs(text: str) -> str:
    """Return the text with # for each sign that announces a serial.

    >>> with_plain_signs("S/N: 15, Nos. 14 and SN-3")
    '#15, #14 and SN-3'
    """
    return _SIGN.sub("#", text)


def may_hold_remarks(text: str) -> bool:
    has_mark = any(start in text for start in ("[", "(", " - ", " -- ", " // "))
    return has_mark or bool(not text.isascii() and re.search("[†‡§⁰¹²³⁴-⁹]", text))


def without_remarks(text: str, note: Callable[[str], object] = str) -> str:
    """Return the text without footnotes and remarks, and pass each one removed to `note`.

    A remark that may hold a serial is kept.

    >>> without_remarks("15[3], 14 (seen in 1944), 3 (or 8)")
    '15, 14, 3 (or 8)'
    """

    def dropped(found: re.Match[str]) -> str:
        if found.lastindex and numbers_in(found[found.lastindex]):
            return found[0]
        note(found[0].strip())
        return ""

    return _REMARK.sub(dropped, FOOTNOTES.sub(dropped, text)) if may_hold_remarks(text) else text


def numbers_in(text: str) -> list[str]:
    """Return the runs of digits that are not years or parts of dates."""
    return [run for run in re.findall(r"\d+", DATES.sub(" ", text[:1000])) if not is_year(run)]


def is_total(text: str) -> bool:
    found = len(text) <= LONGEST and _SUMMARY.match(text)
    return bool(found and found["total"])


def is_surely_total(text: str) -> bool:
    """Return True for "Total", but not for "Total loss", which may be what became of a unit."""
    return is_total(text) and not re.fullmatch(r"\w+ (?!(of|for|in)\b)[^\W\d][\w ]*", text)


def is_summary(text: str) -> bool:
    """Return True for a total, or a word such as "Max" that marks a statistic below the data."""
    return len(text) <= LONGEST and bool(_SUMMARY.match(text))


def is_missing(text: str) -> bool:
    return len(text) <= 200 and bool(_MISSING.fullmatch(text.strip()))


def is_note(text: str) -> bool:
    return bool(_NOTE.match(text[:200])) and not is_missing(text) and not is_spreadsheet_fault(text)


def is_rule(text: str) -> bool:
    """Return True for a line that is drawn across a table."""
    return "--" in text[:200].replace("=", "-") and not text.strip("-=+|: \t")

"""Read the cells of sightings as times: numbers, dates, years before present, or years BC."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..basics.formatting import quoted
from ..basics.messages import any_of, sentences, tr
from ..errors import Remedy, ScenarioError
from .cells import FOOTNOTES, Kind, classify, is_missing
from .date_column import DAY_FIRST, MONTH_FIRST, read_dates
from .dates import AGE, NOT_A_DAY, without_roughly
from .numerals import COMMA_GROUPED, POINT_GROUPED, UnreadableError, is_year
from .options import Options
from .result import Account, Cells, Reading, refusal, tracked
from .unreadable import settle_unreadable
from .vocabulary import names

_COMMA_IS_DECIMAL = tr("The comma in {value} was read as a decimal mark. It could group thousands.")
_COMMA_GROUPS = tr(
    "The comma in {value} was read as grouping thousands. It could be a decimal mark."
)
_NOT_A_TIME = tr("{value} is not a year or a date, such as 1952, May 1952 or 1952-05-31.")
_NOT_AMONG_DATES = tr("{value} is not a date or a year, as the other sightings are.")
_SCALES = {"k": 1e3, "t": 1e3, "m": 1e6}


class _Unit(NamedTuple):
    era: str = ""
    """The era is "BP" or "BC", whose years count backwards, or else ""."""
    scale: float = 1


@dataclass(frozen=True)
class Sightings:
    reading: Reading
    times: list[float | str]
    """Times are numbers, or ISO dates. Years BP and BC are negative, so that later is larger."""
    era: str
    """The era is "BP" or "BC" if any time was given so, or else ""."""
    unit: _Unit
    """A number that states no unit has this one."""
    day_first: bool

    def time_of(self, text: str, key: str) -> float | str:
        """Parse one more time, such as the end of the search, in the same form as the others."""
        options = Options(day_first="yes" if self.day_first else "no")
        try:
            if any(isinstance(time, str) for time in self.times[:1]):
                return _day(text, read_dates([text], [0], options).dates[0])
            return _number(text, self.unit, ".")[0]
        except UnreadableError as error:
            raise ScenarioError(key, sentences(error.about(text), tr("Correct it."))) from None


def sightings_of(
    cells: Cells, is_dated: bool, delimiter: str, options: Options, account: Account
) -> Sightings:
    """Return the times in these cells. `is_dated` says that numbers among them stand for dates."""
    texts = [FOOTNOTES.sub("", text[:200]).strip().strip("\"'") for text in cells.texts]
    unit = _usual_unit(texts, cells.heading, options, account)
    is_dated = is_dated or _are_dates(texts, names(cells.heading, "date") and not unit.era)
    dates, order = _dates(texts, cells, options, account) if is_dated else ([], "dmy")
    mark = "" if is_dated else _decimal_mark(texts, delimiter, unit, options, account)
    times: list[float | str] = []
    eras, problems = {unit.era}, {}
    for at, text in tracked(tr("Reading the times"), texts):
        try:
            if cells.texts[at] in cells.faults:
                raise UnreadableError(cells.faults[cells.texts[at]])
            time, era = (_day(text, dates[at]), "") if is_dated else _number(text, unit, mark)
            times.append(time)
            eras.add(era)
        except UnreadableError as error:
            problems[at] = error.message
    settle_unreadable(cells, problems, [], options, account)
    if eras >= {"BP", "BC"}:
        raise refusal(
            tr("Some times are years before present, and some are BC. Give them all one way.")
        )
    era = max(eras)
    if era == "BP":
        account.remark(tr("They are years before present (BP)."))
    elif era == "BC":
        account.remark(tr("Years BC count backwards."))
    if any(date and len(date) < len("2024-05-31") for date in dates):
        account.remark(tr("A month or a year among dates stands for its middle."))
    return Sightings(Reading(account), times, era, unit, order != "mdy")


def _are_dates(texts: list[str], are_named: bool) -> bool:
    """Return True if any time is finer than a year, or "dates" are a spreadsheet's day numbers."""
    if are_named and all(re.fullmatch(r"[1-6]\d{4}([.,]\d+)?", x) or is_missing(x) for x in texts):
        return True
    return any(
        classify(x).kind is Kind.DATE and not is_year(without_roughly(x)) for x in set(texts)
    )


def _dates(
    texts: list[str], cells: Cells, options: Options, account: Account
) -> tuple[list[str | None], str]:
    found = read_dates(texts, range(len(texts)), options)
    if text := found.open_order:
        ways = [
            read_dates([text], [0], replace(options, day_first=x)).dates[0] for x in ("yes", "no")
        ]
        sentence = tr(
            "{value} could be {dates}. Say which part comes first.",
            value=quoted(text),
            dates=any_of(filter(None, ways)),
        )
        line = cells.line_of(texts.index(text))
        raise refusal(account.at(line, sentence), DAY_FIRST, MONTH_FIRST)
    account.warnings += found.doubts
    return found.dates, found.order


def _day(text: str, date: str | None) -> str:
    """Return the middle day of an ISO year, month or day.

    Raise UnreadableError if `date` is None, which means that `text` could not be read.
    """
    if date:
        return date + {4: "-07-01", 7: "-15", 10: ""}[len(date)]
    if classify(text).kind is Kind.DATE:
        raise UnreadableError(NOT_A_DAY)
    raise UnreadableError(_NOT_AMONG_DATES if AGE.fullmatch(text) else _NOT_A_TIME)


def _stated_unit(found: re.Match[str]) -> _Unit | None:
    if found["unit"]:
        return _Unit(
            "BC" if found["era"] else "BP", _SCALES.get((found["scale"] or " ")[0].lower(), 1)
        )
    return _Unit() if re.search(r"(?i)\b(AD|CE)\b", found[0]) else None


def _usual_unit(texts: list[str], heading: str, options: Options, account: Account) -> _Unit:
    """Return the unit of numbers that state none: the one that others state, or the heading's."""
    stated = {_stated_unit(found) for text in texts[:1000] if (found := AGE.fullmatch(text))} - {
        None
    }
    if len(stated) == 1:
        return stated.pop() or _Unit()
    words = re.sub(r"[\W_]+", " ", heading[:200])
    scale = 1e6 if names(words, "millions") else 1e3 if names(words, "thousands") else 1
    if names(heading, "before era") and not stated:
        return _Unit("BC", scale)
    are_ages = any(unit and unit.era == "BP" for unit in stated) or options.epoch == "present"
    if are_ages or names(words, "ago", "radiocarbon", "thousands", "millions"):
        return _Unit("BP", scale)
    if names(words, "age") and not options.epoch:
        account.doubt(
            tr(
                "The numbers under {heading} were read as times that run forwards. They could "
                "be years before present, which run backwards.",
                heading=quoted(heading),
            ),
            Remedy(tr("They are years before present"), {"epoch": "present"}),
        )
    return _Unit()


def _decimal_mark(
    texts: list[str], delimiter: str, unit: _Unit, options: Options, account: Account
) -> str:
    """Return the decimal mark, and warn where it is a guess, as it can be in 3,435."""
    values = [found["value"].lstrip("+-") for x in texts[:1000] if (found := AGE.fullmatch(x))]
    if not (commas := [value for value in values if "," in value]):
        are_grouped = options.thousands == "yes" or any(x.count(".") > 1 for x in values)
        return "," if are_grouped and any(map(POINT_GROUPED.fullmatch, values)) else "."
    if options.thousands or not all(map(COMMA_GROUPED.fullmatch, commas)):
        return "." if options.thousands == "yes" else ","
    # Semicolons part the cells where commas start fractions, but ages in years are whole.
    if unit.era and unit.scale == 1:
        return "."
    if delimiter == ";":
        other = Remedy(tr("It groups thousands"), {"thousands": "yes"})
        account.doubt(_COMMA_IS_DECIMAL.fill(value=quoted(commas[0])), other)
        return ","
    if delimiter and all(value.index(",") == 1 for value in commas):
        other = Remedy(tr("It is a decimal mark"), {"thousands": "no"})
        account.doubt(_COMMA_GROUPS.fill(value=quoted(commas[0])), other)
    return "."


def _number(text: str, usual: _Unit, decimal_mark: str) -> tuple[float, str]:
    """Return a time as a number that rises as time runs on, and its era."""
    if not (found := AGE.fullmatch(without_roughly(text.strip()))):
        raise UnreadableError(_NOT_A_TIME)
    digits = re.sub("[' ]", "", found["value"])
    # A mark that does not stand before three digits starts a fraction, whatever the others do.
    grouping = "," if decimal_mark == "." else "."
    digits = re.sub(rf"[{grouping}](?=\d{{3}}(?!\d))", "", digits).replace(",", ".")
    if digits.count(".") > 1:
        raise UnreadableError(_NOT_A_TIME)
    era, scale = _stated_unit(found) or usual
    return (round(-float(digits) * scale, 9) if era else float(digits)), era

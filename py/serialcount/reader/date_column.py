"""Read a column of dates in the way that fits it best. A bad cell loses only its own date."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import product
from operator import le
from typing import NamedTuple

from ..basics.days import NotADateError, days_of, iso
from ..basics.formatting import quoted
from ..basics.messages import tr
from ..errors import Remedy, ScenarioError, ScenarioWarning
from .cells import is_missing, without_remarks
from .dates import Written, written_date
from .numerals import UnreadableError
from .options import Options
from .result import tracked

# A fixed year, so that a link means the same whenever it is opened.
_LATEST_SHORT_YEAR = 2040
_MOST_COMPARED = 500
_UNIX_EPOCH = 719_163
_SPREADSHEET_EPOCHS = {"1900": 693_594, "1904": 695_056}
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[ T].*)?", re.ASCII)
_COMPACT = re.compile(r"([12]\d{3})(\d\d)(\d\d)?", re.ASCII)
_UNIX_TIME = re.compile(r"(\d{9,10})(?:[.,]\d*|\d{3}|\d{6}|\d{9})?(?:\.0)?", re.ASCII)
_DAY_NUMBER = re.compile(r"(\d{5})(?:[.,]\d*)?", re.ASCII)
DAY_FIRST = Remedy(tr("The day comes first"), {"day_first": "yes"})
MONTH_FIRST = Remedy(tr("The month comes first"), {"day_first": "no"})
_ORDERS = {"yes": ["dmy"], "no": ["mdy"], "": ["dmy", "mdy", "ymd"]}


class DateColumn(NamedTuple):
    dates: list[str | None]
    unreadable: Mapping[str, str]
    """Maps each text that is not a date to a sentence that says so."""
    doubts: list[ScenarioWarning]
    order: str
    open_order: str
    """A date such as 3/4/2021 if nothing shows whether its day comes first, or else ""."""


class _Way(NamedTuple):
    readable: int
    in_order: int
    order: str
    last_year: int


def read_dates(texts: Sequence[str], serials: Sequence[int], options: Options) -> DateColumn:
    """Return the dates as ISO text. The order of the serials settles what their form leaves open.

    >>> read_dates(["13/4/2021", "May 1943", "", "1944"], [4, 1, 3, 2], Options()).dates
    ['2021-04-13', '1943-05', None, '1944']
    """
    if options.epoch and not re.fullmatch(r"[12]\d{3}", options.epoch, re.ASCII):
        message = tr(
            "The epoch must be a year, such as 1900 or 1904, not {value}.",
            value=quoted(options.epoch),
        )
        raise ScenarioError("epoch", message, [Remedy(tr("Work it out for me"), {"epoch": None})])
    found: dict[str, str | Written] = {}
    unreadable = {}
    for _, text in tracked(tr("Reading the dates"), list(dict.fromkeys(texts))):
        try:
            found[text] = _date_in(text, options.epoch)
        except UnreadableError as error:
            if not is_missing(text):
                unreadable[text] = error.about(text)
    written = {text: each for text, each in found.items() if isinstance(each, Written)}
    best, *others = _ranked_ways(written, texts, serials, options)
    dates = {text: each for text, each in found.items() if isinstance(each, str)}
    for text, each in written.items():
        try:
            dates[text] = each.iso(best.order, best.last_year)
        except UnreadableError as error:
            unreadable[text] = error.about(text)
    rivals = (way for way in others if {way.order, best.order} == {"dmy", "mdy"})
    is_open = any(w.readable == best.readable and best.in_order - w.in_order < 2 for w in rivals)
    swappable = (t for t, d in written.items() if d.order == "?" and d.numbers[0] != d.numbers[1])
    open_order = next(swappable, "") if is_open else ""
    doubts = _doubts(best, open_order, written, dates, options)
    return DateColumn(list(map(dates.get, texts)), unreadable, doubts, best.order, open_order)


def _date_in(cell: str, epoch: str) -> str | Written:
    if _ISO.fullmatch(cell):
        with suppress(NotADateError):
            return str(days_of(cell[:10]))
    text = without_remarks(cell[:100]).strip()
    text = re.sub(r"""^[("'](.*)[)"']$""", r"\1", text)
    if found := _COMPACT.fullmatch(text):
        return Written(tuple(filter(None, found.groups())), "ymd")
    if found := _UNIX_TIME.fullmatch(text):
        return iso(_UNIX_EPOCH + int(found[1]) // 86_400)
    if found := _DAY_NUMBER.fullmatch(text):
        return iso(_SPREADSHEET_EPOCHS.get(epoch, _SPREADSHEET_EPOCHS["1900"]) + int(found[1]))
    return written_date(text)


def _ranked_ways(
    written: dict[str, Written], texts: Sequence[str], serials: Sequence[int], options: Options
) -> list[_Way]:
    """Return the ways to read the dates, best first. A tie goes to the usual one.

    Each way pairs an order of day, month and year with a century.
    """
    open_ones = [each for each in written.values() if each.order == "?"]
    orders = _ORDERS[options.day_first] if open_ones else ["dmy"]
    # 3/1/2021, 4/1/2021 and so on are the first of each month more often than days in January.
    if len(orders) > 1 and len({int(each.numbers[1]) for each in open_ones}) == 1 < len(open_ones):
        orders = ["mdy", "dmy", "ymd"]
    last_years = [int(options.epoch) + 99 if options.epoch else _LATEST_SHORT_YEAR]
    if not options.epoch and any(each.has_short_year for each in written.values()):
        last_years += [1999, 2020]
    if len(orders) * len(last_years) == 1:
        return [_Way(0, 0, orders[0], last_years[0])]
    step = len(texts) // _MOST_COMPARED + 1
    pairs = zip(serials[::step], texts[::step], strict=True)
    rows = [written[text] for _, text in sorted(pairs, key=lambda row: row[0]) if text in written]
    ways = []
    for order, last_year in product(orders, last_years):
        dates = []
        for each in rows:
            with suppress(UnreadableError):
                dates.append(each.iso(order, last_year))
        in_order = sum(map(le, dates, dates[1:]))
        # Among shuffled dates, an unusual way would often come out a little better by chance.
        if (order != "ymd" and last_year == last_years[0]) or in_order >= 0.9 * (len(rows) - 1):
            ways.append(_Way(len(dates), in_order, order, last_year))
    return sorted(ways, key=lambda way: (-way.readable, -way.in_order))


def _doubts(
    way: _Way, open_order: str, written: dict[str, Written], dates: dict[str, str], options: Options
) -> list[ScenarioWarning]:
    doubts = []
    if open_order and way.order == "dmy":
        message = tr("Dates such as {example} were read with the day first.")
        doubts.append((message.fill(example=quoted(open_order)), [MONTH_FIRST]))
    elif open_order:
        message = tr("Dates such as {example} were read with the month first.")
        doubts.append((message.fill(example=quoted(open_order)), [DAY_FIRST]))
    short = next((t for t, each in written.items() if each.has_short_year and t in dates), "")
    if short and not options.epoch:
        message = tr(
            "{value} was read as {date}. Years of two digits were taken to lie "
            "from {first} to {last}.",
            value=quoted(short),
            date=dates[short],
            first=way.last_year - 99,
            last=way.last_year,
        )
        century = 2000 if dates[short] < "2000" else 1900
        label = tr("They lie from {first} to {last}", first=century, last=century + 99)
        doubts.append((message, [Remedy(label, {"epoch": str(century)})]))
    if not options.epoch and (day := next(filter(_DAY_NUMBER.fullmatch, dates), "")):
        message = tr(
            "{value} was read as a spreadsheet's number for the day {date}.",
            value=quoted(day),
            date=dates[day],
        )
        doubts.append(
            (message, [Remedy(tr("The spreadsheet counts from 1904"), {"epoch": "1904"})])
        )
    return [ScenarioWarning("ambiguous_input", message, remedies) for message, remedies in doubts]

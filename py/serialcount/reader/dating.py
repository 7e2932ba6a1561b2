"""What dates say of a list: whether they are dates of issue, and whether its numbering restarts."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..basics.formatting import counted, quoted
from ..dating.order import UnrelatedDatesError, continue_each_other, objection_to
from ..errors import Remedy, ScenarioError, ScenarioWarning
from .date_cells import LATEST_SHORT_YEAR, DateCells, read_date_cells
from .grouping import in_order
from .options import Options
from .result import Cells, Reading

_LENGTH_OF = {"year": 4, "month": 7}
_MOST_TESTED = 5000


class Listed(NamedTuple):
    """One column's serials, with what stood beside them."""

    serials: list[int]
    heading: str
    groups: Sequence[str] | None
    dates: Sequence[str | None] = ()


def dates_of(
    cells: Cells, serials: Sequence[int], options: Options, reading: Reading
) -> list[str | None]:
    if cells.dates is None:
        return []
    found = read_date_cells(cells.dates, serials, options.day_first)
    if found.unreadable and not reading.unreadable_date:
        places = [at for at, text in enumerate(cells.dates) if text in found.unreadable]
        text = cells.dates[places[0]]
        others = (
            f", and {counted(len(places) - 1, 'more date')} cannot be read" if places[1:] else ""
        )
        reading.unreadable_date = (
            f"{reading.place(cells.line_of(places[0]))}: the date {quoted(text)} "
            f"{found.unreadable[text]}{others}."
        )
    reading.date_doubts += _doubts(found)
    return found.dates


def _doubts(found: DateCells) -> list[ScenarioWarning]:
    doubts = []
    if found.open_order:
        first, other, choice = (
            ("day", "month", "no") if found.day_first else ("month", "day", "yes")
        )
        message = f"Dates such as {quoted(found.open_order)} were read with the {first} first."
        remedy = Remedy(f"The {other} comes first", {"day_first": choice})
        doubts.append(ScenarioWarning("ambiguous_input", message, [remedy]))
    if found.short_year:
        message = (
            f"Years of two digits, as in {quoted(found.short_year)}, were taken to lie from "
            f"{LATEST_SHORT_YEAR - 99} to {LATEST_SHORT_YEAR}. If not, write all four digits."
        )
        doubts.append(ScenarioWarning("ambiguous_input", message))
    return doubts


def joined_if_one_run(columns: list[Listed], options: Options, reading: Reading) -> list[Listed]:
    """Groups that are the periods of one run of numbers become its dates. A sum would be absurd."""
    if options.combine == "series" or (options.combine and options.split != "columns"):
        return columns
    if not all(each.groups for each in columns) or options.restarts in _LENGTH_OF:
        return columns
    named = [
        read_date_cells(each.groups or (), each.serials, options.day_first) for each in columns
    ]
    are_dates = all(2 * found.dates.count(None) < len(found.dates) for found in named)
    is_unasked = options.split == "columns" and not options.series_column
    if not (are_dates or is_unasked):
        return columns
    lists = [
        _in_time_order(each, found.dates if are_dates else None)
        for each, found in zip(columns, named, strict=True)
    ]
    if 2 * sum(map(continue_each_other, lists)) <= len(columns):
        return columns
    said = "The numbers carry on from one date to the next, so they were read as one run."
    if options.split == "columns":
        reading.remark(said)
    else:
        reading.doubt(said, Remedy("Add them up all the same", {"combine": "series"}))
    joined = []
    for each, found in zip(columns, named, strict=True):
        # A column of days says more than the column of years that it was split by.
        is_finer = len(set(each.dates)) > len(set(found.dates))
        uses_names = are_dates and not (
            is_finer and not objection_to(each.serials, each.dates, False)
        )
        joined.append(each._replace(groups=None, dates=found.dates if uses_names else each.dates))
        if uses_names:
            reading.date_doubts = _doubts(found)
    reading.undo_split(as_dates=uses_names)
    return joined


def _in_time_order(listed: Listed, dates: Sequence[str | None] | None) -> list[list[int]]:
    lists = defaultdict(list)
    for serial, name in zip(listed.serials, dates or listed.groups or (), strict=True):
        if name:
            lists[name].append(serial)
    return [lists[name] for name in (sorted(lists) if dates else in_order(lists))]


def split_at_restarts(listed: Listed, options: Options) -> Listed:
    if options.restarts not in _LENGTH_OF:
        return listed
    if not listed.dates:
        raise ScenarioError(
            "restarts",
            f"A fresh start each {options.restarts} needs a column of dates, and there is none.",
            [Remedy("The numbering does not restart", {"restarts": None})],
        )
    periods = [(date or "")[: _LENGTH_OF[options.restarts]] for date in listed.dates]
    if listed.groups:
        periods = [f"{name} {period}" for name, period in zip(listed.groups, periods, strict=True)]
    return listed._replace(groups=periods)


def judge_dates(options: Options, reading: Reading) -> None:
    """Only dates of issue go into the scenario, and so into links."""
    lists = [(reading.groups[name], dates) for name, dates in reading.group_dates.items()]
    if not (lists := lists or ([(reading.serials, reading.dates)] if reading.dates else [])):
        return None
    objections = []
    for serials, dates in lists:
        # Among many short lists, some would be in order by chance.
        if not (objection := objection_to(serials, dates, len(lists) == 1)):
            return _accept(reading)
        objections.append(objection)
    first, remedies = objections[0], []
    if (
        isinstance(first, UnrelatedDatesError)
        and not options.restarts
        and len(set(lists[0][1])) > 1
    ):
        serials, dates = lists[0]
        longest = max(map(len, filter(None, dates)))
        remedies = [_restart(period) for period, length in _LENGTH_OF.items() if length <= longest]
        if period := next((p for p in _LENGTH_OF if _follow_within(serials, dates, p)), None):
            reading.doubt(
                f"The serials rise through each {period}, and then start afresh. So each {period} "
                "seems to have its own run of numbers, and one count for them all is too low.",
                _restart(period),
                Remedy("It does not restart", {"restarts": "never"}),
            )
    message = " ".join(filter(None, [first.message, reading.unreadable_date]))
    reading.date_objection = type(first)("dates", message, remedies)
    return None


def _accept(reading: Reading) -> None:
    reading.has_issue_dates = True
    for doubt in reading.date_doubts:
        reading.doubt(doubt.message, *doubt.remedies)
    if reading.unreadable_date:
        reading.doubt(f"{reading.unreadable_date} Such a serial counts, but without a date.")


def _restart(period: str) -> Remedy:
    return Remedy(f"The numbering restarts each {period}", {"restarts": period})


def _follow_within(serials: Sequence[int], dates: Sequence[str | None], period: str) -> bool:
    step = len(serials) // _MOST_TESTED + 1
    rows = defaultdict(list)
    for serial, date in zip(serials[::step], dates[::step], strict=True):
        if date:
            rows[date[: _LENGTH_OF[period]]].append((serial, date))
    objections = [
        objection_to([s for s, _ in each], [d for _, d in each], False) for each in rows.values()
    ]
    unrelated = sum(isinstance(objection, UnrelatedDatesError) for objection in objections)
    return objections.count(None) > max(1, unrelated)

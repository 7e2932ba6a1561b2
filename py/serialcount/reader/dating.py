"""Tell whether a list's dates are dates of issue, and whether its numbering restarts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..basics.days import days_of, iso
from ..basics.formatting import whole
from ..basics.messages import sentences, tr, tr_context
from ..dating.order import UnrelatedDatesError, continue_each_other, objection_to
from ..errors import Remedy, ScenarioError, ScenarioWarning
from .date_column import DateColumn, read_dates
from .groups import Listed, grouped, in_order
from .numerals import is_year
from .options import Options
from .result import Account, Cells, Column, Reading
from .tidying import note_ranges

_MOST_TESTED = 5000
_DITTO = ('"', "''", "〃", "do.", "ditto", "dito", "idem")


class _Period(NamedTuple):
    """The numbering may restart after each period. The messages are written out for each."""

    length: int
    """This many characters of an ISO date name its period."""
    restarts: str
    seems_to_restart: str
    needs_dates: str


_PERIODS = {
    "year": _Period(
        4,
        tr("The numbering restarts each year"),
        tr(
            "The serials rise through each year, and then start afresh. So each year "
            "seems to have its own run of numbers, and one count for them all is too low."
        ),
        tr("A fresh start each year needs a column of dates, and there is none."),
    ),
    "month": _Period(
        7,
        tr("The numbering restarts each month"),
        tr(
            "The serials rise through each month, and then start afresh. So each month "
            "seems to have its own run of numbers, and one count for them all is too low."
        ),
        tr("A fresh start each month needs a column of dates, and there is none."),
    ),
}


class _BadDates(NamedTuple):
    """Some dates cannot be read. The first is on this line, and the message names it."""

    line: int
    message: str


def dated_and_grouped(
    columns: list[tuple[list[int], Cells]], options: Options, account: Account
) -> Reading:
    """Return the reading of these columns' serials, with their dates and their groups."""
    lists, bad = [], None
    doubts: list[ScenarioWarning] = []
    for serials, cells in (column for column in columns if column[0]):
        dates: list[str | None] = []
        if cells.dates:
            found = read_dates(_filled_down(cells.dates, serials, account), serials, options)
            dates, doubts = _at_their_ends(found.dates, cells.ends), doubts + found.doubts
            bad = bad or _bad_dates(found, cells)
        groups = None if options.split in ("none", "blocks") else cells.groups
        lists.append(Listed(serials, cells.heading, groups, dates))
    note_ranges(columns, account)
    if joined := _joined_if_one_run(lists, options, account):
        lists, names = [each for each, _ in joined], joined[0][1]
        doubts = names.doubts if names else doubts
    lists = [_split_at_restarts(each, options) for each in lists]
    reading = Reading(
        account,
        [serial for each in lists for serial in each.serials],
        [date for each in lists for date in each.dates],
        grouped(lists, columns[0][1].labels, options, account),
        is_split_undone=bool(joined),
        unreadable_date=account.at(*bad) if bad else "",
    )
    if not reading.dates:
        return reading
    # Only dates of issue go into the scenario, and so into links.
    if objection := _objection(reading, bad, options):
        return replace(reading, date_objection=objection)
    for doubt in doubts:
        account.doubt(doubt.message, *doubt.remedies)
    if bad:
        outcome = tr("Such a serial counts, but without a date.")
        account.doubt_at(bad.line, sentences(bad.message, outcome))
    return replace(reading, has_issue_dates=True)


def _filled_down(dates: Sequence[str], serials: list[int], account: Account) -> Sequence[str]:
    """Return the dates with each ditto mark replaced by the date above it.

    Blanks are filled too, if the serials are sorted and the table names each year only once.
    """
    given = list(filter(None, dates[:1000]))
    is_sparse = len(set(given)) == len(given) < 0.7 * len(dates[:1000]) and all(map(is_year, given))
    blanks = (*_DITTO, "") if is_sparse and serials == sorted(serials) else _DITTO
    if dates[0] in blanks or set(blanks).isdisjoint(dates):
        return dates
    account.remark(tr("A blank or a ditto mark among the dates was read as the date above it."))
    filled = [dates[0]]
    for date in dates[1:]:
        filled.append(filled[-1] if date in blanks else date)
    return filled


def _at_their_ends(dates: list[str | None], ends: Sequence[str] | None) -> list[str | None]:
    """Return the dates, each narrowed to the first or last day of its year or month.

    The first serial of a period gets its first day, and the last serial gets its last day.
    """
    return (
        [
            iso(days_of(date).start if end == "first" else days_of(date).stop - 1) if date else None
            for date, end in zip(dates, ends, strict=True)
        ]
        if ends
        else dates
    )


def _bad_dates(found: DateColumn, cells: Cells) -> _BadDates | None:
    """Return what to say of the dates that cannot be read, or None if there are none."""
    if not (found.unreadable and cells.dates):
        return None
    places = [at for at, text in enumerate(cells.dates) if text in found.unreadable]
    if not places:
        return None
    first = found.unreadable[cells.dates[places[0]]]
    in_all = tr("In all, {count} dates cannot be read.", count=whole(len(places)))
    return _BadDates(cells.line_of(places[0]), sentences(first, in_all if places[1:] else ""))


def _joined_if_one_run(
    columns: list[Listed], options: Options, account: Account
) -> list[tuple[Listed, DateColumn | None]]:
    """Return the columns with their groups merged, if the groups are periods of one run.

    Group names that are dates become the run's dates. Return an empty list if nothing is merged.
    """
    is_insisted = options.combine == "series" or (options.combine and options.split != "columns")
    if is_insisted or options.restarts in _PERIODS or not all(each.groups for each in columns):
        return []
    named = [read_dates(each.groups or (), each.serials, options) for each in columns]
    dated = [found if 2 * found.dates.count(None) < len(found.dates) else None for found in named]
    if not (all(dated) or (options.split == "columns" and not options.series_column)):
        return []
    if 2 * sum(map(continue_each_other, map(_in_time_order, columns, dated))) <= len(columns):
        return []
    said = tr("The numbers carry on from one date to the next, so they were read as one run.")
    if options.split == "columns":
        account.remark(said)
    else:
        account.doubt(said, Remedy(tr("Add them up all the same"), {"combine": "series"}))
    joined = list(map(_joined, columns, dated))
    _show_undone(account, as_dates=bool(joined[0][1]))
    return joined


def _joined(listed: Listed, names: DateColumn | None) -> tuple[Listed, DateColumn | None]:
    # A column of days says more than the column of years that it was split by.
    is_finer = names and len(set(listed.dates)) > len(set(names.dates))
    if not names or (is_finer and not objection_to(listed.serials, listed.dates, False)):
        return listed._replace(groups=None), None
    return listed._replace(groups=None, dates=names.dates), names


def _show_undone(account: Account, as_dates: bool) -> None:
    """Show in the preview that the column of groups is now the dates, or is ignored."""
    columns = account.preview.columns if account.preview else []
    for at, (name, role, _) in enumerate(columns):
        if role == "group" and as_dates:
            columns[at] = Column(name, "date", "")
        elif role == "group" or (role == "date" and as_dates):
            columns[at] = Column(name, "ignored", tr_context("what a column holds", "dates"))


def _in_time_order(listed: Listed, names: DateColumn | None) -> list[list[int]]:
    lists, dates = defaultdict(list), names and names.dates
    for serial, name in zip(listed.serials, dates or listed.groups or (), strict=True):
        if name:
            lists[name].append(serial)
    return [lists[name] for name in (sorted(lists) if dates else in_order(lists))]


def _split_at_restarts(listed: Listed, options: Options) -> Listed:
    if not (restart := _PERIODS.get(options.restarts)):
        return listed
    if not listed.dates:
        raise ScenarioError(
            "restarts",
            restart.needs_dates,
            [Remedy(tr("The numbering does not restart"), {"restarts": None})],
        )
    periods = [(date or "")[: restart.length] for date in listed.dates]
    if listed.groups:
        periods = [f"{name} {period}" for name, period in zip(listed.groups, periods, strict=True)]
    return listed._replace(groups=periods)


def _objection(reading: Reading, bad: _BadDates | None, options: Options) -> ScenarioError | None:
    """Return an error that says why the dates are not dates of issue.

    Return None if they are dates of issue in at least one list.
    """
    lists = [(group.serials, group.dates) for group in reading.members.values() if group.dates]
    serials, dates = (lists or [(reading.serials, list(reading.dates))])[0]
    # Among many short lists, some would be in order by chance.
    first = objection_to(serials, dates, len(lists) < 2)
    if not first or not all(objection_to(*each, False) for each in lists[1:]):
        return None
    if bad and 2 * reading.dates.count(None) >= len(reading.dates):
        message = sentences(bad.message, tr("So there is no rate. Write them as in 2024-05-31."))
        without = Remedy(tr("Do without dates"), {"date_column": "none"})
        reading.account.doubt_at(bad.line, message, without)
        return ScenarioError("dates", reading.account.at(bad.line, message))
    remedies = []
    if isinstance(first, UnrelatedDatesError) and not options.restarts and len(set(dates)) > 1:
        longest = max(map(len, filter(None, dates)))
        remedies = [_restart(name) for name, each in _PERIODS.items() if each.length <= longest]
        if period := next((p for p in _PERIODS if _follow_within(serials, dates, p)), None):
            reading.account.doubt(
                _PERIODS[period].seems_to_restart,
                _restart(period),
                Remedy(tr("It does not restart"), {"restarts": "never"}),
            )
    return type(first)("dates", sentences(first.message, reading.unreadable_date), remedies)


def _restart(period: str) -> Remedy:
    return Remedy(_PERIODS[period].restarts, {"restarts": period})


def _follow_within(serials: Sequence[int], dates: Sequence[str | None], period: str) -> bool:
    """Return True if the serials follow the dates within most of the years or months."""
    step = len(serials) // _MOST_TESTED + 1
    rows = defaultdict(list)
    for serial, date in zip(serials[::step], dates[::step], strict=True):
        if date:
            rows[date[: _PERIODS[period].length]].append((serial, date))
    objections = [
        objection_to([s for s, _ in each], [d for _, d in each], False) for each in rows.values()
    ]
    unrelated = sum(isinstance(objection, UnrelatedDatesError) for objection in objections)
    return objections.count(None) > max(1, unrelated)

"""Read sightings from a text or a file: find the column of times, and the rows that count."""

import re
from itertools import islice, pairwise
from typing import Any

from ..basics.formatting import quoted, quoted_names
from ..basics.messages import tr
from ..errors import Remedy, ScenarioError
from .cells import Kind, classify, could_be_time
from .choose import table_in
from .columns import ColumnChoice, offers, with_values
from .options import Options
from .profiles import Profile
from .result import Account, refusal
from .roles import (
    Roles,
    categories_of,
    columns_label,
    show_roles,
    stated_column,
    stated_filters,
    with_month_and_day,
)
from .rows import cells_of, times_seen
from .score import points, ranked, runners_up
from .source import asking_all_at_once
from .table import Table
from .times import Sightings, sightings_of
from .vocabulary import names

# Over a longer record, years serve as well as days.
_YEARS_THAT_NEED_DAYS = 10
_MOST_SEARCHED = 100_000
_UNLIKELY = re.compile(r"0([.,][0-4]\d*)?|[1-4]?\d ?%|low", re.IGNORECASE)


def read_times(source: Any, options: Options, forgiving: bool = False) -> Sightings:
    """Return the sightings in a source. `forgiving` means the same as in `read_source`.

    >>> read_times("1915,2 1922,1", Options()).times
    [1915.0, 1915.0, 1922.0]
    """
    try:
        return asking_all_at_once(_read, source, options, forgiving)
    except ScenarioError as error:
        # The steps that are shared with serials blame their field.
        error.field = "times"
        raise


def _read(source: Any, options: Options, account: Account) -> Sightings:
    found = table_in(source, options, account, wants_times=True)
    if isinstance(found, dict):
        raise refusal(tr("This is a scenario of serials. Give the times of the sightings."))
    roles = _roles(found, options, account) if isinstance(found, Table) else Roles()
    (cells,) = cells_of(found, roles, options, account)
    if cells.groups:
        account.doubt(
            tr(
                "The list {name} and the others were "
                "read as one record. If they are separate, give one at a time.",
                name=quoted(cells.labels[0]),
            )
        )
    if cells.dates:
        cells = cells._replace(texts=list(cells.dates))
    is_dated = isinstance(found, Table) and found.columns[roles.values[0]].holds_dates
    delimiter = found.delimiter if isinstance(found, Table) else ""
    return sightings_of(cells, is_dated or bool(cells.dates), delimiter, options, account)


def _roles(table: Table, options: Options, account: Account) -> Roles:
    if not table.body:
        raise refusal(tr("There are no years or dates here. Check that this is the right file."))
    ranking = ranked(
        ColumnChoice(place, _time_points(column))
        for place, column in enumerate(table.columns)
        if column.share(lambda cell: could_be_time(cell.text)) > 0.5
    )
    show_roles(table, Roles(), ranking, account)
    count = stated_column(table, options, "count_column")
    if (time := stated_column(table, options, "column")) is None:
        time = _time_column(table, [each for each in ranking if each.place != count])
    others = [place for place, each in enumerate(table.columns) if each.cells and place != time]
    dates = _with_days(table, time, others)
    others = [p for p in others if not table.columns[p].says("month", "day", "error", "identifier")]
    if not options.count_column:
        count = _count_column(table, others, account)
    filters = stated_filters(table, options)
    for place in sorted({*others} - {*filters, count}) if options.only != "all" else ():
        filters |= _certain_rows(table, place, account)
        _check_one_record(table, place, time, options, account)
    show_roles(table, Roles((), dates or [time], count=count, filters=filters), ranking, account)
    account.source.append(columns_label(table, [time]))
    if count is not None:
        remark = tr("Column {name} says how many were seen each time.")
        account.remark(remark.fill(name=quoted(table.names[count])))
    return Roles([time], dates, count=count, filters=filters, are_times=True)


def _with_days(table: Table, time: int, others: list[int]) -> list[int]:
    """Return the year, month and day columns if the record is short enough, or an empty list."""
    years = [cell.number for cell in table.columns[time].cells] or [0]
    dates = with_month_and_day(table, [time], others)
    return dates if dates[1:] and max(years) - min(years) < _YEARS_THAT_NEED_DAYS else []


def _time_points(column: Profile) -> float:
    is_named = column.says("year", "date", "time", "month", "day", "period")
    return points(
        holds_dates=column.holds_dates,
        named_time=is_named and not column.says("error"),
        holds_years=column.holds_years,
        # Counts, months and days are small beside years.
        long_numbers=column.share(lambda cell: len(cell.text) > 2) > 0.5,
    )


def _time_column(table: Table, ranking: list[ColumnChoice]) -> int:
    if not ranking:
        raise refusal(tr("No column holds years or dates. Check that this is the right file."))
    if rivals := runners_up(ranking, 0.5):
        places = [each.place for each in (ranking[0], *rivals)]
        message = tr(
            "More than one column could be the times: {names}. Choose one.",
            names=with_values(table, places),
        )
        raise ScenarioError("column", message, offers(table, places))
    return ranking[0].place


def _counts(table: Table, place: int) -> set[int]:
    """Return the set of counts in a column. It is empty for row numbers or mostly other things."""
    column = table.columns[place]
    counts = [count for count in map(times_seen, column.texts) if count is not None]
    is_numbering = column.counts_rows and (place == 0 or len(counts) > 3)
    return set() if is_numbering or 2 * len(counts) <= len(column.cells) else set(counts)


def _count_column(table: Table, others: list[int], account: Account) -> int | None:
    """Return the column that says how many were seen, or whether any was."""
    possible = {place: counts for place in others if (counts := _counts(table, place))}
    named = [
        place
        for place, counts in possible.items()
        if table.columns[place].says("count")
        or (counts <= {0, 1} and table.columns[place].says("presence"))
    ]
    if len(named) == 1:
        return named[0]
    for place in named or [place for place, counts in possible.items() if min(counts) < 10]:
        values, name = with_values(table, [place]), table.names[place]
        if (place and not table.header) or (possible[place] == {0, 1} and not others[1:]):
            account.doubt(
                tr("Column {name} was read as the number of sightings at each time.", name=values),
                Remedy(tr("Count each row once"), {"count_column": "none"}),
            )
            return place
        account.doubt(
            tr(
                "Each row was read as one sighting. Column {name} could be their number.",
                name=values,
            ),
            Remedy(tr("Count by column {name}", name=quoted(name)), {"count_column": name}),
        )
    return None


def _certain_rows(table: Table, place: int, account: Account) -> dict[int, list[str]]:
    """Return a filter that leaves out the rows which a column marks as doubtful, if it does."""
    column, name = table.columns[place], table.names[place]
    is_rated = column.says("certainty")
    if not (is_rated or (column.kind is Kind.WORDS and table.size < _MOST_SEARCHED)):
        return {}
    rows = islice(table.rows(), table.head[table.first_data][0], None)
    values = dict.fromkeys("".join(row[place : place + 1]).strip() for row in rows)
    doubtful = [x for x in values if names(x, "doubtful") or (is_rated and _UNLIKELY.fullmatch(x))]
    if not 0 < len(doubtful) < len(values):
        return {}
    account.doubt(
        tr(
            "The rows that have {values} in column {name} were left out as doubtful sightings.",
            values=quoted_names(doubtful, 4),
            name=quoted(name),
        ),
        Remedy(tr("Count them too"), {"only": "all"}),
    )
    return {place: [value for value in values if value not in doubtful]}


def _check_one_record(
    table: Table, place: int, time: int, options: Options, account: Account
) -> None:
    """Check that the rows are one record of sightings, judging by one column.

    Raise ScenarioError to ask if it names several species, and warn if it splits the rows into
    periods.
    """
    column, name = table.columns[place], table.names[place]
    kinds = [value for value in categories_of(table, place) if value]
    each = [
        Remedy(tr("Only {value}", value=quoted(x)), {"only": options.filtered(name, [x])})
        for x in kinds[:6]
    ]
    if kinds[1:] and column.says("species"):
        together = Remedy(tr("They are all one record"), {"only": options.filtered(name, kinds)})
        message = tr("Column {name} names several species. Choose the one to estimate.")
        raise ScenarioError("only", message.fill(name=quoted(name)), [*each, together])
    if kinds[1:] and column.kind is Kind.WORDS and _are_apart(table, place, time):
        account.doubt(
            tr(
                "Column {name} splits the rows into different periods. They were read as one "
                "record, and could be several.",
                name=quoted(name),
            ),
            *each,
        )


def _are_apart(table: Table, place: int, time: int) -> bool:
    """Return True if each value of a column has several rows, all before or after the others'."""
    periods: dict[str, list[int]] = {}
    for row in (row for row in table.body if len(row) > max(place, time)):
        periods.setdefault(row[place], []).append(classify(row[time]).number)
    spans = sorted((min(times), max(times), len(times)) for times in periods.values())
    return all(a[1] < b[0] and min(a[2], b[2]) > 2 for a, b in pairwise(spans))

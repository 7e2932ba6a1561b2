"""Give each column of a table its role: serial, date, group, count, or ignored."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..basics.formatting import grouped, quoted, quoted_names
from ..basics.messages import joined, sentences, tr, tr_plural
from ..dating.order import objection_to
from ..errors import Remedy, ScenarioError
from .cells import Kind, classify
from .columns import (
    NO_SERIALS,
    ColumnChoice,
    choose_column,
    range_columns,
    ranked_columns,
    side_by_side,
    what_it_holds,
)
from .date_column import read_dates
from .numerals import has_digit
from .options import Options
from .profiles import Profile
from .result import MOST_COLUMNS, Account, Column, Preview, Role, refusal
from .table import Listing, Table
from .vocabulary import names

_PREVIEW_ROWS = 5
_MOST_CATEGORIES = 12
_TOO_WIDE = tr(
    "This has more than {most} columns, the most that can be read.", most=grouped(MOST_COLUMNS)
)


@dataclass(frozen=True)
class Roles:
    """Holds the indexes of the columns that have each role. Other columns are ignored."""

    values: Sequence[int] = ()
    """These columns hold the serials, or the times of sightings."""
    dates: Sequence[int] = ()
    """Dates are in one column, or in those of the year, the month and perhaps the day."""
    group: int | None = None
    count: int | None = None
    filters: Mapping[int, Sequence[str]] = field(default_factory=dict)
    """A row is read only if it has one of the given values in each of these columns."""
    ends: Mapping[int, str] = field(default_factory=dict)
    """Says whether a column holds the "first" or the "last" serial of each date."""
    are_times: bool = False

    def role_of(self, place: int) -> Role:
        if place in self.values or place in self.dates:
            return "date" if place in self.dates else "serial"
        return "group" if place == self.group else "count" if place == self.count else "ignored"


def roles_of(table: Table | Listing, options: Options, account: Account) -> Roles:
    """Return the roles of a table of serials, and put its preview in the account."""
    if isinstance(table, Listing):
        return Roles()
    if not table.body:
        raise refusal(NO_SERIALS)
    ranking = ranked_columns(table)
    # A question about the columns comes with the table that it is about.
    show_roles(table, Roles(), ranking, account)
    group_key = {"column": "by", "columns": "series_column"}.get(options.split)
    date = stated_column(table, options, "date_column")
    roles = Roles(
        dates=[] if date is None else [date],
        group=stated_column(table, options, group_key) if group_key else None,
        count=stated_column(table, options, "count_column"),
        filters=stated_filters(table, options),
    )
    free = [each for each in ranking if roles.role_of(each.place) == "ignored"]
    roles = _with_serials(roles, table, free, options, account)
    roles = _with_group(roles, table, options)
    others = _free(table, roles)
    dates = roles.dates if options.date_column else _date_column(table, others, roles.values[0])
    roles = replace(roles, dates=with_month_and_day(table, dates, others))
    show_roles(table, roles, ranking, account)
    if table.width > 1 or table.header:
        account.source.append(columns_label(table, roles.values))
    return roles


def columns_label(table: Table, places: Sequence[int]) -> str:
    """Return a label for these columns, such as 'column "Serial"'."""
    listed = joined(", ", (quoted(table.names[place]) for place in places))
    return tr_plural("column {names}", "columns {names}", len(places), names=listed)


def _free(table: Table, roles: Roles) -> list[int]:
    return [place for place in range(table.width) if roles.role_of(place) == "ignored"]


def _with_serials(
    roles: Roles, table: Table, ranking: list[ColumnChoice], options: Options, account: Account
) -> Roles:
    if not (chosen := _stated_serials(table, ranking, options)):
        if any(map(_may_be_dates, table.columns)) and (chosen := range_columns(table, ranking)):
            return replace(roles, values=chosen, ends={chosen[0]: "first", chosen[1]: "last"})
        chosen = [choose_column(table, ranking, roles.group, account)]
        if table.is_too_wide:
            account.remark(sentences(_TOO_WIDE, tr("The rest were not looked at.")))
    titles = " ".join(" ".join(row) for _, row in table.head[: table.first_data][:-1])
    ends = {place: _end(table.columns[place].heading, titles) for place in chosen}
    return replace(roles, values=chosen, ends=ends)


def _stated_serials(table: Table, ranking: list[ColumnChoice], options: Options) -> list[int]:
    """Return the columns of serials that the options state, or else an empty list.

    A table that is a single row of numbers gives all of its columns.
    """
    is_parts = options.split == "columns"
    if is_parts and options.by.strip(", "):
        wanted = filter(str.strip, options.by.split(","))
        return list(dict.fromkeys(find_column(table, name, "by") for name in wanted))
    if not is_parts and options.column not in ("", "all"):
        return [find_column(table, options.column, "column")]
    if table.is_too_wide and (options.column or not any(x.says("serial") for x in table.columns)):
        advice = tr("Put the serials down one column, or paste them as text.")
        raise refusal(sentences(_TOO_WIDE, advice))
    if is_parts:
        return side_by_side(ranking, table)
    is_one_row = len(table.head) == 1 and len(ranking) == table.width
    return sorted(each.place for each in ranking) if options.column or is_one_row else []


def _with_group(roles: Roles, table: Table, options: Options) -> Roles:
    """Return the roles with a column of groups added, if a split needs one and none is stated."""
    if options.split == "columns" and not (options.series_column or options.restarts):
        periods = (place for place in _free(table, roles) if _holds_periods(table.columns[place]))
        return replace(roles, group=next(periods, None))
    if options.split != "column" or roles.group is not None:
        return roles
    others = [place for place in range(table.width) if place != roles.values[0]]
    if len(others) == 1:
        return replace(roles, group=others[0])
    offered = [table.names[place] for place in others[:6]]
    raise ScenarioError(
        "split",
        tr("Choose the column that names the groups, such as a factory, a model or a month."),
        [Remedy(tr("Split by {name}", name=quoted(name)), {"by": name}) for name in offered],
    )


def _end(heading: str, titles: str) -> str:
    """Return "first" or "last" if the heading or a title says so of the serials, or else "".

    That is the end of their year or month at which they were issued.
    """
    for text in (heading, titles * names(titles, "serial", "identifier")):
        said = [end for end in ("first", "last") if names(text, end)]
        if len(said) == 1:
            return said[0]
    return ""


def _holds_periods(column: Profile) -> bool:
    """Return True if a column holds repeated months or years that are not dates of sightings."""
    if column.says("sighting") or not 1 < len(set(column.texts)) < len(column.texts):
        return False
    dates = read_dates(column.texts, range(len(column.texts)), Options(day_first="yes")).dates
    are_coarse = all(date and len(date) < len("2024-05-31") for date in dates)
    return are_coarse or column.says("year", "month", "period")


def _may_be_dates(column: Profile) -> bool:
    """Return True for dates, and for cells with digits under a heading that speaks of dates."""
    if column.is_dated or column.could_be_unix:
        return True
    if column.share(lambda cell: has_digit(cell.text)) < 0.3:
        return False
    if column.says("date", "year", "period"):
        return column.kind is not Kind.NUMBER or (
            column.says("date") and column.cells[0].number > 10_000
        )
    # Forms such as 01/21 are dates if every cell is one.
    is_open = column.kind is not Kind.NUMBER or column.says("issue", "time", "sighting")
    sample = column.texts[:20]
    return is_open and all(read_dates(sample, range(len(sample)), Options()).dates)


def _date_column(table: Table, others: Sequence[int], serials: int) -> list[int]:
    """Return the best column of dates as a list of one index, or an empty list if there is none.

    The best follows the serials, is named for their issue, and is the most precise, in that order.
    """
    dated = [place for place in others if _may_be_dates(table.columns[place])]
    # In blocks side by side, each block has its dates on the same side as the first block does.
    side = -1 if dated and dated[0] == 0 else 1

    def merit(place: int) -> tuple[int, ...]:
        rows = [row for row in table.body if len(row) > max(place, serials)]
        numbers = [classify(row[serials]).number for row in rows]
        dates = read_dates([row[place] for row in rows], numbers, Options()).dates
        follows, heading = objection_to(numbers, dates) is None, table.columns[place].heading
        is_issue, is_sighting = names(heading, "issue"), names(heading, "sighting")
        is_beside = place - serials == side
        return follows, is_issue, not is_sighting, follows * len(set(dates)), is_beside

    return [max(dated, key=merit)] if dated[1:] else dated


def with_month_and_day(table: Table, dates: Sequence[int], others: Sequence[int]) -> list[int]:
    """Return a column of years together with any columns of its months and days."""
    if not (dates and table.columns[dates[0]].holds_years):
        return list(dates)
    small = [p for p in others if table.columns[p].share(lambda cell: cell.number < 32) > 0.9]
    months, days = ([p for p in small if table.columns[p].says(x)][:1] for x in ("month", "day"))
    return [*dates, *months, *(days if months else ())]


def find_column(table: Table, wanted: str, key: str) -> int:
    """Return the column that the option `key` names."""
    if (place := table.find(wanted)) is not None:
        return place
    cleared = ("column", "split", "by") if key in ("column", "by") else (key,)
    raise ScenarioError(
        "column",
        tr(
            "There is no column {name}. Choose one of: {names}.",
            name=quoted(wanted.strip()),
            names=quoted_names(table.names),
        ),
        [Remedy(tr("Find the column for me"), dict.fromkeys(cleared))],
    )


def stated_column(table: Table, options: Options, key: str) -> int | None:
    wanted: str = getattr(options, key)
    is_stated = wanted and (wanted != "none" or key == "by")
    return find_column(table, wanted, key) if is_stated else None


def stated_filters(table: Table, options: Options) -> dict[int, Sequence[str]]:
    return {find_column(table, column, "only"): values for column, values in options.filters()}


def categories_of(table: Table, place: int) -> list[str]:
    """Return the values of a column that has few enough of them to choose rows by."""
    cells = [row[place] if place < len(row) else "" for row in table.body]
    spellings = {cell.casefold(): cell for cell in reversed(cells)}
    values = sorted(spellings.values(), key=cells.index)
    return values if 1 < len(values) <= min(_MOST_CATEGORIES, 0.75 * len(cells)) else []


def show_roles(
    table: Table, roles: Roles, ranking: Sequence[ColumnChoice], account: Account
) -> None:
    """Store a preview of the first rows and the columns' roles in the account.

    Empty columns, such as the edges of a Markdown table, are left out.
    """
    account.columns = table.names
    shown = [p for p, column in enumerate(table.columns) if column.cells or column.heading]
    columns = []
    for place in shown:
        role = roles.role_of(place)
        holds = what_it_holds(table, place, ranking) if role == "ignored" else ""
        columns.append(Column(table.names[place], role, holds))
    rows = [
        (table.line_of(index), [row[place] if place < len(row) else "" for place in shown])
        for index, row in table.head[table.first_data :][:_PREVIEW_ROWS]
    ]
    kept = {place: set(map(str.casefold, values)) for place, values in roles.filters.items()}
    free = [place for place in shown[:40] if roles.role_of(place) in ("ignored", "group")]
    categories = {
        table.names[place]: {x: place not in kept or x.casefold() in kept[place] for x in values}
        for place in free
        if (values := categories_of(table, place))
    }
    account.preview = Preview(columns, rows, categories)

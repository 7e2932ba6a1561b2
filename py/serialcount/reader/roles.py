"""The one step that gives each column its role: serial, date, group, count, or ignored."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..basics.formatting import quoted
from ..dating.order import objection_to
from ..errors import Remedy, ScenarioError
from .columns import (
    choose_column,
    column_names,
    find_column,
    holds_dates,
    likely_columns,
    what_it_holds,
)
from .date_cells import read_date_cells
from .grid import MOST_COLUMNS, Grid, Listing
from .headings import names_issue, names_period, names_serials, names_sighting
from .options import Options
from .result import Column, Preview, Reading, Role, refusal

PREVIEW_ROWS = 5
_TOO_WIDE = f"This has more than {MOST_COLUMNS:,} columns, the most that can be read."


@dataclass(frozen=True)
class Roles:
    """Columns by index. Any other is ignored."""

    serials: Sequence[int] = ()
    date: int | None = None
    group: int | None = None
    count: int | None = None

    def of(self, index: int) -> Role:
        if index in self.serials:
            return "serial"
        others: dict[int | None, Role] = {self.date: "date", self.count: "count"}
        return "group" if index == self.group else others.get(index, "ignored")


def assign_roles(grid: Grid, options: Options, reading: Reading) -> Roles:
    if isinstance(grid, Listing):
        reading.is_list = True
        _refuse_columns_of_a_list(grid, options)
        return Roles([0])
    if not grid.body:
        raise refusal("There are no serial numbers here. Check that this is the right file.")
    names = reading.columns = column_names(grid)
    try:
        roles = _roles(grid, names, options, reading)
    except ScenarioError:
        # A question about the columns comes with the table that it is about.
        show_roles(grid, Roles(), reading)
        raise
    show_roles(grid, roles, reading)
    if grid.width > 1 or grid.header:
        chosen = ", ".join(quoted(names[index]) for index in roles.serials)
        reading.source.append(f"column{'s' if len(roles.serials) > 1 else ''} {chosen}")
    return roles


def _roles(grid: Grid, names: Sequence[str], options: Options, reading: Reading) -> Roles:
    stated = Roles(
        date=stated_column(options, "date_column", names),
        group=_stated_group(options, names),
        count=stated_column(options, "count_column", names),
    )
    roles = replace(stated, serials=_serial_columns(grid, names, stated, options, reading))
    if options.split == "column" and roles.group is None:
        roles = replace(roles, group=_group_column(names, roles.serials[0]))
    if options.split == "columns" and not (options.series_column or options.restarts):
        periods = (i for i in _free(grid, roles) if _holds_periods(grid.column(i), names[i]))
        roles = replace(roles, group=next(periods, None))
    if not options.date_column:
        dated = [index for index in _free(grid, roles) if holds_dates(grid.column(index))]
        roles = replace(roles, date=_date_column(grid, names, dated, roles.serials[0]))
    return roles


def _stated_group(options: Options, names: Sequence[str]) -> int | None:
    key = {"column": "by", "columns": "series_column"}.get(options.split)
    return stated_column(options, key, names) if key else None


def _free(grid: Grid, roles: Roles) -> list[int]:
    return [index for index in range(grid.width) if roles.of(index) == "ignored"]


def _holds_periods(cells: Sequence[str], heading: str) -> bool:
    """Months or years, with several rows to each, that are not said to be those of a sighting."""
    if names_sighting(heading) or not 1 < len(set(cells)) < len(cells):
        return False
    dates = read_date_cells(cells, range(len(cells)), "yes").dates
    return names_period(heading) or all(date and len(date) < len("2024-05-31") for date in dates)


def _date_column(grid: Grid, names: Sequence[str], dated: list[int], serials: int) -> int | None:
    """The one that follows the serials, is named for their issue, and is the most precise."""

    def merit(index: int) -> tuple[bool, bool, bool, int]:
        rows = [row for row in grid.body if len(row) > max(index, serials)]
        # The longest run of digits is a good enough guess at a serial for this.
        runs = (re.findall(r"\d{1,18}", row[serials]) for row in rows)
        numbers = [int(max(found or ["0"], key=len)) for found in runs]
        dates = read_date_cells([row[index] for row in rows], numbers, "").dates
        follows, name = objection_to(numbers, dates) is None, names[index]
        return follows, names_issue(name), not names_sighting(name), follows * len(set(dates))

    return max(dated, key=merit) if len(dated) > 1 else next(iter(dated), None)


def stated_column(options: Options, key: str, names: Sequence[str]) -> int | None:
    wanted: str = getattr(options, key)
    if not wanted or (wanted == "none" and key != "by"):
        return None
    return find_column(wanted, names, key)


def show_roles(grid: Grid, roles: Roles, reading: Reading) -> None:
    """Columns with neither a heading nor a value, as at the edges of Markdown, are not shown."""
    names, header = reading.columns, grid.header
    shown = [i for i in range(grid.width) if grid.column(i) or any(header[i : i + 1])]
    columns = []
    for index in shown:
        role = roles.of(index)
        holds = what_it_holds(grid, names[index], index) if role == "ignored" else ""
        columns.append(Column(names[index], role, holds))
    rows = [
        (grid.line_of(place), [row[index] if index < len(row) else "" for index in shown])
        for place, row in grid.below[:PREVIEW_ROWS]
    ]
    reading.preview = Preview(columns, rows)


def _refuse_columns_of_a_list(listing: Listing, options: Options) -> None:
    cells = listing.cells
    wanted = [name for name in (options.date_column, options.count_column) if name != "none"]
    if options.column.casefold() not in ("all", "1", cells.heading.casefold()):
        wanted.insert(0, options.column)
    if options.split in ("column", "columns") and not cells.groups:
        wanted.append(options.column or options.by or "2")
    if missing := next(filter(None, wanted), ""):
        keys = ("column", "split", "by", "date_column", "count_column")
        raise ScenarioError(
            "column",
            f"There is no column {quoted(missing)}: this is one list, not a table.",
            [Remedy("Read it as a list", dict.fromkeys(keys))],
        )


def _serial_columns(
    grid: Grid, names: Sequence[str], stated: Roles, options: Options, reading: Reading
) -> list[int]:
    if options.split == "columns" and options.by.strip(", "):
        wanted = [name for name in options.by.split(",") if name.strip()]
        return list(dict.fromkeys(find_column(name, names, "by") for name in wanted))
    if options.split != "columns" and options.column not in ("", "all"):
        return [find_column(options.column, names, "column")]
    if grid.is_too_wide and (options.column or not any(map(names_serials, names))):
        raise refusal(f"{_TOO_WIDE} Put the serials down one column, or paste them as text.")

    chosen = []
    if options.split == "columns":
        chosen = likely_columns(grid, names)
    elif options.column or (len(grid.head) == 1 and len(grid.numeric) == grid.width):
        chosen = grid.numeric
    taken = (stated.date, stated.group, stated.count)
    chosen = [index for index in chosen if index not in taken]
    if grid.is_too_wide:
        reading.remark(f"{_TOO_WIDE} The rest were not looked at.")
    return chosen or [choose_column(grid, names, reading, stated.group, taken)]


def _group_column(names: Sequence[str], serials: int) -> int:
    others = [name for index, name in enumerate(names) if index != serials]
    if len(others) == 1:
        return names.index(others[0])
    raise ScenarioError(
        "split",
        "Choose the column that names the groups, such as a factory, a model or a month.",
        [Remedy(f"Split by {quoted(name)}", {"by": name}) for name in others[:6]],
    )

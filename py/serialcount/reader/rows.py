"""Pass once over a table's rows, keep the columns in use, and account for every row."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice
from operator import itemgetter
from sys import intern

from ..basics import progress
from ..basics.formatting import quoted, whole
from ..basics.messages import Message, tr, tr_context
from ..errors import Remedy, ScenarioError
from .asides import UNLIKE_THE_REST, numbers_in_asides, settle
from .cells import is_missing
from .numerals import has_digit, is_year, whole_or_none
from .options import Options
from .result import NO_SERIAL, Account, Cells, check_count, refusal
from .roles import Roles
from .row_kinds import A_TOTAL, ALONE, LIKE_A_TOTAL, SPILLED, RowKinds
from .table import Copied, Listing, Row, Table, is_blank, shown
from .totals import CLOSING_ROWS, KeptRow, Totals
from .vocabulary import words

_CHUNK = 500
_REPORT_EVERY = 20_000
_MOST_ASIDES = 1000
_MOST_TIMES = 10_000
_YES, _NO = (re.compile(words(topic), re.IGNORECASE) for topic in ("yes", "no"))
_BAD_COUNT = tr(
    "{value} has a count that is not a whole number up to {most}.", most=whole(_MOST_TIMES)
)
_A_HEADING = tr("a heading")
_NEVER_SEEN = tr_context("why it was left out", "seen 0 times")
_FILTERED_OUT = tr_context("why it was left out", "it has {value}")


def cells_of(
    table: Table | Listing, roles: Roles, options: Options, account: Account
) -> list[Cells]:
    """Return one Cells for each column that holds serials or times."""
    if isinstance(table, Listing):
        cells = table.collect(account)
        _refuse_columns(cells, options)
        return [cells]
    return [
        _ColumnCollector(table, roles, place, options, account).cells() for place in roles.values
    ]


def _refuse_columns(cells: Cells, options: Options) -> None:
    wanted = [name for name in (options.date_column, options.count_column) if name != "none"]
    wanted += [clause.column for clause in options.filters()]
    if options.column.casefold() not in ("all", "1", cells.heading.casefold()):
        wanted.insert(0, options.column)
    if options.split in ("column", "columns") and not cells.groups:
        wanted.append(options.column or options.by or "2")
    if missing := next(filter(None, wanted), ""):
        keys = ("column", "split", "by", "date_column", "count_column", "only")
        raise ScenarioError(
            "column",
            tr("There is no column {name}: this is one list, not a table.", name=quoted(missing)),
            [Remedy(tr("Read it as a list"), dict.fromkeys(keys))],
        )


class _ColumnCollector:
    """Collects one column's cells. Odd rows are decided at the end, a kind at a time."""

    def __init__(
        self, table: Table, roles: Roles, column: int, options: Options, account: Account
    ) -> None:
        self._table, self._roles, self._column = table, roles, column
        self._options, self._account = options, account
        self._kinds = RowKinds(table, column)
        self._texts: list[str] = []
        self._indexes = array("i")
        beside = (roles.group, roles.count, *roles.dates, *roles.filters)
        self._beside: dict[int, list[str]] = {place: [] for place in beside if place is not None}
        self._odd: defaultdict[Message, list[KeptRow]] = defaultdict(list)
        self._faults: dict[str, Message] = {}
        self._asides: list[tuple[int, str, str]] = []
        self._totals = Totals(table, column, self._texts)

    def cells(self) -> Cells:
        table, roles, indexes, beside = self._table, self._roles, self._indexes, self._beside
        closing = self._collect(self._below_the_header())
        dropped = self._totals.settle(
            closing, self._odd[LIKE_A_TOTAL], self._options, self._account
        )
        dropped |= self._settle_odd_rows(dropped)
        end = roles.ends.get(self._column)
        cells = Cells(
            self._texts,
            lambda position: table.line_of(indexes[position]),
            table.names[self._column],
            groups=None if roles.group is None else beside[roles.group],
            dates=_as_dates([beside[place] for place in roles.dates]),
            ends=[end] * len(indexes) if end else None,
            faults=self._faults,
        )
        if dropped or roles.count is not None or roles.filters:
            positions = [at for at in range(len(indexes)) if at not in dropped]
            for place, values in roles.filters.items():
                positions = self._filtered(positions, place, values, cells)
            cells = cells.pick(self._repeated(positions, cells))
        return cells.joined(
            numbers_in_asides(self._asides, self._texts, self._options, self._account)
        )

    def _below_the_header(self) -> Iterator[Row]:
        """Return an iterator over the data rows, and record those above them in the account."""
        table, rows = self._table, self._table.rows()
        header = next((at for at, row in table.head if row is table.header_row), -1)
        for index, row in enumerate(islice(rows, table.head[table.first_data][0])):
            if self._column == self._roles.values[0] and index != header and not is_blank(row):
                # Above a header, a line is a title whatever it holds.
                is_sure = index < header and not has_digit(shown(table.header))
                self._put_aside(index, row, _A_HEADING, is_sure)
        return rows

    def _collect(self, rows: Iterator[Row]) -> list[KeptRow]:
        """Collect the data rows, and return the last few, which may be totals.

        Plain rows are kept at once, and the others are checked first.
        """
        table, indexes = self._table, self._indexes
        start, closing = table.head[table.first_data][0], []
        above: Row = []
        while chunk := list(islice(rows, _CHUNK)):
            first, taken = len(indexes), 0
            for at in self._kinds.suspects(chunk):
                self._keep(chunk[taken:at], start + taken)
                above = chunk[at - 1] if at and len(chunk[at - 1]) >= self._kinds.width else above
                self._check_row(start + at, chunk[at], above)
                taken = at + 1
            self._keep(chunk[taken:], start + taken)
            kept = range(max(first, len(indexes) - CLOSING_ROWS), len(indexes))
            closing += [KeptRow(at, indexes[at], chunk[indexes[at] - start]) for at in kept]
            del closing[:-CLOSING_ROWS]
            check_count(len(indexes))
            if (start := start + len(chunk)) % _REPORT_EVERY < _CHUNK < start < table.size:
                progress.report(tr("Reading the rows"), start / table.size)
        return closing

    def _keep(self, rows: list[Row], start: int) -> None:
        self._texts += map(itemgetter(self._column), rows)
        self._indexes.extend(range(start, start + len(rows)))
        for place, cells in self._beside.items():
            # Equal names share one string, which a million rows need.
            cells += (intern(row[place][:]) if len(row) > place else "" for row in rows)

    def _check_row(self, index: int, written: Row, above: Row) -> None:
        """Check a row that may not be data, and either keep it or record it as left out."""
        if is_blank(written):
            self._totals.breaks.add(len(self._texts))
            return
        row, other, problem = self._kinds.verdict(written, above)
        if other is A_TOTAL:
            self._totals.breaks.add(len(self._texts))
        if other:
            # Columns side by side need not be equally long.
            if other is not NO_SERIAL or not self._roles.values[1:]:
                self._put_aside(index, written, other, is_sure=not problem)
            return
        if problem is SPILLED:
            self._faults[text := self._table.delimiter.join(row)] = SPILLED
            row = [*row[: self._column], text, *row[self._column + 1 :]]
        elif problem:
            self._odd[problem].append(KeptRow(len(self._texts), index, written))
        # A serial that is merged over several rows is one serial, but a year is that of each.
        if type(row[self._column]) is not Copied or self._roles.are_times:
            self._keep([row], index)

    def _put_aside(self, index: int, row: Row, why: str, is_sure: bool) -> None:
        line = partial(self._table.line_of, index)
        if is_sure or len(self._asides) >= _MOST_ASIDES or not has_digit(shown(row)):
            self._account.leave_out(line, shown(row), why)
        else:
            self._asides.append((line(), shown(row), why))

    def _settle_odd_rows(self, totals: set[int]) -> set[int]:
        """Return the positions of the odd rows that are left out."""
        dropped, line_of, account = set(), self._table.line_of, self._account
        for problem, all_rows in self._odd.items():
            if not (rows := [row for row in all_rows if row.position not in totals]):
                continue
            # Several years, each alone among serials that are not like years, head sections.
            are_years = rows[1:] and all(is_year(shown(each.row)) for each in rows)
            is_read = (
                not (problem is ALONE and are_years)
                or self._table.columns[self._column].holds_years
            )
            first = [(line_of(rows[0].row_index), shown(rows[0].row))]
            if not settle(problem, first, len(rows), is_read, self._options, account):
                for position, index, row in rows:
                    dropped.add(position)
                    account.leave_out(partial(line_of, index), shown(row), UNLIKE_THE_REST)
        return dropped

    def _filtered(
        self, positions: list[int], place: int, values: Sequence[str], cells: Cells
    ) -> list[int]:
        """Return the positions whose rows have one of these values in a column."""
        column = [" ".join(text.casefold().split()) for text in self._beside[place]]
        wanted = {" ".join(value.casefold().split()): value for value in values}
        if absent := sorted(wanted.keys() - set(column)):
            message = tr(
                "No row has {value} in column {name}. Check its spelling.",
                value=quoted(wanted[absent[0]]),
                name=quoted(self._table.names[place]),
            )
            if len(absent) == len(wanted):
                raise refusal(message, Remedy(tr("Keep every row"), {"only": "all"}))
            self._account.doubt(message)
        # A million rows may be left out for the same few values.
        reason = lru_cache(lambda text: _FILTERED_OUT.fill(value=quoted(text.strip())))
        for at in (at for at in positions if column[at] not in wanted):
            why = reason(self._beside[place][at])
            self._account.leave_out(partial(cells.line_of, at), cells.texts[at], why)
        return [at for at in positions if column[at] in wanted]

    def _repeated(self, positions: list[int], cells: Cells) -> list[int]:
        """Return each position as many times as its row was seen."""
        if self._roles.count is None:
            return positions
        repeated: list[int] = []
        for at in positions:
            count = times_seen(text := self._beside[self._roles.count][at])
            if count is None or count > _MOST_TIMES:
                cells.texts[at], count = f"{cells.texts[at]}, {text}", 1
                self._faults[cells.texts[at]] = _BAD_COUNT
            check_count(len(repeated) + count)
            repeated += [at] * count
            if not count:
                self._account.leave_out(partial(cells.line_of, at), cells.texts[at], _NEVER_SEEN)
        return repeated


def times_seen(cell: str) -> int | None:
    """Return the count that a cell states, or None if it is not a count.

    A blank or a yes counts as 1, and a no as 0.
    """
    if is_missing(text := cell.strip()) or _YES.fullmatch(text):
        return 1
    return 0 if _NO.fullmatch(text) else whole_or_none(text)


def _as_dates(parts: list[list[str]]) -> list[str] | None:
    """Return one column of dates, joining the cells of separate year, month and day columns.

    Return None if there are no columns.
    """

    def date(year: str, *rest: str) -> str:
        given = [text.strip().removesuffix(".0") for text in (year, *rest)]
        given = given[: next((n for n, text in enumerate(given) if is_missing(text)), len(given))]
        return "-".join(given)

    return list(map(date, *parts)) if parts[1:] else next(iter(parts), None)

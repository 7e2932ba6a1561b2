"""A `Table` holds the rows of an input, and works out its header and where its data start."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple

from ..basics.messages import tr_context, unless_changed
from ..errors import ScenarioWarning
from .cells import (
    Cell,
    Kind,
    classify,
    could_be_serial,
    is_note,
    is_rule,
    is_summary,
    is_surely_total,
    likeness,
    numbers_in,
)
from .profiles import Profile, is_counter
from .result import MOST_COLUMNS, Account, Cells
from .score import points
from .vocabulary import names

Row = Sequence[str]
_SAMPLE_ROWS = 200
_ROWS_SEARCHED = 10_000
_SAMPLE_CELLS = 20_000
_TYPE_NAME = re.compile(r"[iuf](8|16|32|64)|str|bool|date|<\w+>")


class Aside(list[str]):
    """The layout knows this row to be a title or a note. It holds the text of its line."""


class Irregular(list[str]):
    """The layout could not cut this row like the others. An extra last cell holds its line."""


class Copied(str):
    """This text was copied from a merged cell that starts in a row above."""


class Listing(NamedTuple):
    """A listing has no columns. `collect` returns its items, and accounts for the rest."""

    collect: Callable[[Account], Cells]


@dataclass(frozen=True)
class Table:
    """A table is read afresh on each pass, so that only the columns in use are ever held."""

    rows: Callable[[], Iterator[Row]]
    size: int
    """Progress is reported against this rough number of rows. It is 0 if `rows` reports its own."""
    line_of: Callable[[int], int] = lambda row: row + 1
    delimiter: str = ""
    """This is "" unless the cells were cut from text, where an extra delimiter can shift them."""
    headed: bool = False
    """Whether the first row, after any asides, is known to be the header."""
    wordy: Collection[int] = ()
    """These columns are known to hold no serials, whatever digits they have."""
    keyed: bool = False
    """Whether the first column holds a JSON object's keys, which may be row numbers."""
    context: Sequence[str] = ()
    """A layout may give each column a heading here: the word that stands before its cells."""
    doubts: Sequence[ScenarioWarning] = ()

    @cached_property
    def head(self) -> list[tuple[int, Row]]:
        """Return the first rows that are neither blank nor asides, each with its index."""
        head: list[tuple[int, Row]] = []
        rows = takewhile(
            lambda each: each[0] < _ROWS_SEARCHED or not head[1:], enumerate(self.rows())
        )
        filled = ((i, row) for i, row in rows if not (isinstance(row, Aside) or is_blank(row)))
        cells = 0
        for index, row in islice(filled, _SAMPLE_ROWS):
            row = row[:-1] if isinstance(row, Irregular) else row[: MOST_COLUMNS + 1]
            # A heading that a layout made up is a message, and must stay one.
            stripped = map(str.strip, row)
            head.append((index, list(stripped if head else map(unless_changed, row, stripped))))
            if (cells := cells + len(row)) > _SAMPLE_CELLS:
                break
        return head

    @cached_property
    def width(self) -> int:
        return min(MOST_COLUMNS, max((len(row) for _, row in self.head), default=0))

    @property
    def is_too_wide(self) -> bool:
        return any(any(row[MOST_COLUMNS:]) for _, row in self.head)

    @cached_property
    def first_data(self) -> int:
        """Return the index in `head` of the first row of data."""
        if self.headed:
            return 1
        rows = [row for _, row in self.head]
        later, shapes = rows[len(rows) // 2 :][:40], {}
        for column in range(self.width):
            cells = Profile("", _classified(later, column))
            if cells.share(lambda cell: cell.kind is not Kind.WORDS) >= 1 / 3:
                shapes[column] = {cell.shape for cell in cells.cells} - {"A"}
        fullest = max(map(_fullness, later), default=0)

        def signs(place: int, row: Row) -> tuple[float, float, bool]:
            given = {i: row[i] for i in shapes if len(row) > i and row[i]}
            like = sum(likeness(cell, shapes[i]) for i, cell in given.items()) / max(1, len(shapes))
            # Headings can be numbers: years beside "Serial", or 0 above pandas's row numbers.
            named = any(
                names(cell, "serial") and not re.search(r"\d|:$", cell) for cell in given.values()
            )
            named |= place == 0 and not row[0] and is_counter([each[0] for each in rows[1:]])
            is_full = like < 0 and _fullness(row) >= fullest
            is_full &= _fullness(row) > max([1, *map(_fullness, rows[:place])]) or not place
            header = points(named_header=named, full_header=is_full)
            like *= min(1, _fullness(row) / max(1, fullest))
            return like, header, bool(numbers_in(" ".join(given.values())))

        return start_of_data(signs(place, row) for place, row in enumerate(rows[:-1]))

    @cached_property
    def body(self) -> list[Row]:
        """Return a sample of the data rows."""
        rows = [row for _, row in self.head[self.first_data :] if row != self.header_row]
        rows = [row for row in rows if not (is_surely_total(label(row)) or self.is_remark(row))]
        while len(rows) > 2 and is_summary(label(rows[-1])):
            rows.pop()
        return [row for row in rows if any(row[1:]) or classify(row[0]).kind is not Kind.WORDS]

    def is_remark(self, row: Row) -> bool:
        return (self.delimiter == " " or not any(row[1:])) and is_note(" ".join(row))

    @cached_property
    def header_row(self) -> Row:
        """Return the row of headings, which is the fullest of the last three rows above the data.

        A row of units may follow it, and titles may precede it. It is empty if there is no header.
        """
        rows = [row for _, row in reversed(self.head[: self.first_data])][:3]

        def merit(row: Row) -> tuple[int, bool]:
            pairs = zip(row, rows[0], strict=False)
            return _fullness(row), any(names(a, "serial") and not names_amount(b) for a, b in pairs)

        fullest = max(rows, key=merit, default=[])
        # Any title has words enough, so between spaces they must match the cells below.
        if self.delimiter == " " and self.head[self.first_data :]:
            below = self.head[self.first_data][1]
            widths = {len(row) for _, row in self.head[self.first_data :][:5]}
            fullest = (
                []
                if "-" in below or widths.isdisjoint((len(fullest), len(fullest) + 1))
                else fullest
            )
        return fullest if len(fullest) > 1 or self.width == 1 else []

    @cached_property
    def header(self) -> Row:
        """Return the headings, each aligned with its own column."""
        return ["", *self.header_row] if self.has_row_names else self.header_row

    @cached_property
    def has_row_names(self) -> bool:
        """Return True if rows start with a row number that has no heading, as in R and pandas."""
        width, rows = len(self.header_row) + 1, self.body
        if not self.delimiter or width < 3 or len(rows) < 2:
            return False
        if not all(len(row) == width and row[0].isdecimal() for row in rows):
            return False
        numbers = [classify(row[0]).number for row in rows]
        # Printed with spaces, a frame keeps each row's number through any sorting.
        is_rising = numbers == sorted(numbers) or self.delimiter == " "
        is_index = is_rising and len(set(numbers)) == len(rows)
        is_index &= all(could_be_serial(row[1]) for row in rows)
        # Where the delimiter could be grouping thousands, the rows are too wide by accident.
        is_grouped = self.delimiter == "," and all(len(row[1]) == 3 for row in rows)
        return not is_grouped and (is_index or is_counter([row[0] for row in rows]))

    @cached_property
    def columns(self) -> list[Profile]:
        headings = [*(self.context or self.header), *[""] * self.width]
        return [Profile(headings[i], _classified(self.body, i)) for i in range(self.width)]

    @cached_property
    def names(self) -> list[str]:
        """Return each column's name: its heading, or its number if that is missing or repeated."""
        headings = [
            unless_changed(cell, " ".join(cell.split())) for cell in self.header[: self.width]
        ]
        headings += [""] * (self.width - len(headings))
        times = Counter(headings)
        return [name if times[name] == 1 and name else str(i) for i, name in enumerate(headings, 1)]

    def find(self, wanted: str) -> int | None:
        """Return the index of a column, given its heading in any case or its number from 1."""
        wanted = " ".join(wanted.split())
        for fold in (str, str.casefold):
            if fold(wanted) in (folded := list(map(fold, self.names))):
                return folded.index(fold(wanted))
        is_number = wanted.isdecimal() and len(wanted) < 9 and 1 <= int(wanted) <= self.width
        return int(wanted) - 1 if is_number else None


SERIAL_AND_DATE = tr_context("column", "serial"), tr_context("column", "date")
"""The headings of a table that is made from text without any."""


def table_of(rows: Sequence[Row], lines: Sequence[int], headed: bool = True) -> Table:
    """Return a table that is held in memory, given the line on which each row starts."""
    return Table(lambda: iter(rows), len(rows), lines.__getitem__, headed=headed)


def start_of_data(rows: Iterable[tuple[float, float, bool]]) -> int:
    """Return how many rows are best taken for titles and a header.

    Each row has its likeness to the data, its score as a header, and whether it holds a number.
    """
    best, start, above, header = 0.0, 0, 0.0, 0.0
    for count, (like, as_header, has_number) in enumerate(rows, 1):
        above += points(title=like < 0, data_above=max(0, like))
        # Units may stand between a header and its data. A row with a number there is damaged data.
        header = as_header if has_number else max(header, as_header)
        if above + header > best:
            best, start = above + header, count
        if above < -2:
            break
    return start


def names_amount(heading: str) -> bool:
    """Return True if a heading is that of a measurement or a time, and so not of serials."""
    return names(heading, "measure", "year", "month", "date", "period")


def is_blank(row: Row) -> bool:
    """Return True for an empty row, a line across the table, or a row of the columns' types."""
    text = "".join(row).strip()
    if not text or is_rule(text):
        return True
    is_types = text[0] in "iufsbd<" and all(map(_TYPE_NAME.fullmatch, " ".join(row).split()))
    return is_types and text != "date"


def label(row: Row) -> str:
    """Return a row's first non-empty cell. Further along, "total" may describe a tank's damage."""
    return next(filter(None, map(str.strip, row)), "")


def shown(row: Row) -> str:
    return row[-1] if isinstance(row, Irregular) else " ".join(filter(None, map(str.strip, row)))


def _classified(rows: Sequence[Row], column: int) -> list[Cell]:
    cells = (classify(row[column]) for row in rows if len(row) > column)
    return [cell for cell in cells if cell.kind is not Kind.BLANK]


def _fullness(row: Row) -> int:
    return sum(map(bool, row))

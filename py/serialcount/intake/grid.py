"""Rows and columns: finding them in delimited text, and finding where their data start."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from typing import Any

from ..errors import Remedy
from . import lines as kinds
from .lists import is_labelled
from .numerals import COMMA_GROUPED, SPACE_GROUPED, NotASerialError, plain_number, undecorated
from .reading import Options, Reading, refusal

Row = Sequence[str]
_SAMPLE = 400
_BLOCK = 1 << 20
# Rows of bare numbers that are longer than this are more often one list, wrapped.
_WIDEST_BARE_TABLE = 4


@dataclass
class Grid:
    """A table, read afresh on each pass so that only the columns in use are ever held."""

    rows: Callable[[], Iterator[Row]]
    size: int
    """About how many rows there are, for reports of progress; 0 if `rows` makes its own."""
    line_of: Callable[[int], int] = lambda row: row + 1

    @cached_property
    def head(self) -> list[tuple[int, Row]]:
        """The first rows that are not blank, with their indexes."""
        filled = ((i, row) for i, row in enumerate(self.rows()) if any(map(str.strip, row)))
        return [(i, [cell.strip() for cell in row]) for i, row in islice(filled, _SAMPLE)]

    @cached_property
    def width(self) -> int:
        return max((len(row) for _, row in self.head), default=0)

    @cached_property
    def _first_data(self) -> int:
        """The place in `head` of the first row that is like the later ones."""
        later = [row for _, row in self.head[len(self.head) // 2 :]]
        skeletons = {}
        for column in range(self.width):
            cells = [row[column] for row in later if len(row) > column and row[column]]
            serials = [undecorated(cell) for cell in cells if kinds.could_be_serial(cell)]
            if serials and 3 * len(serials) >= len(cells):
                skeletons[column] = set(map(kinds.skeleton, serials))
        for place, (_, row) in enumerate(self.head):
            fits = [
                kinds.fits_among(row[column], among)
                for column, among in skeletons.items()
                if len(row) > column and row[column]
            ]
            if fits and 2 * sum(fits) >= len(fits) and not self._headed_later(place):
                return place
        return len(self.head)

    def _headed_later(self, place: int) -> bool:
        """Whether a new header follows soon, so that this row, numbers or not, is a title."""
        index, title = self.head[place]
        earlier = [row for _, row in self.head[:place]]
        for step, (later_index, row) in enumerate(self.head[place + 1 : -1][:8], 1):
            words = [cell for cell in row if cell]
            plain = not any(
                kinds.could_be_serial(word) or kinds.is_total(word) or kinds.is_missing(word)
                for word in words
            )
            set_apart = later_index - index > step and not earlier
            fuller = len(words) + set_apart > max(1, sum(map(bool, title)))
            if plain and fuller and len(words) > 1 and row not in earlier:
                return True
        return False

    @property
    def above(self) -> list[tuple[int, Row]]:
        """Titles, and last the header."""
        return self.head[: self._first_data]

    @cached_property
    def body(self) -> list[Row]:
        """A sample of the data rows."""
        rows = [row for _, row in self.head[self._first_data :]]
        rows = [row for row in rows if not any(map(kinds.is_total, row)) and row != self.header]
        return [row for row in rows if any(row[1:]) or kinds.could_be_serial(row[0])]

    @property
    def start(self) -> int:
        return self.above[-1][0] + 1 if self.above else 0

    @cached_property
    def header(self) -> Row:
        """The fullest row above the data: a row of units may follow it, and titles precede it."""
        rows = [row for _, row in reversed(self.above)][:3]
        fullest = max(rows, key=lambda row: sum(map(bool, row)), default=[])
        return fullest if len(fullest) > 1 or self.width == 1 else []

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.body if len(row) > index and row[index]]


def text_grid(text: str, options: Options, reading: Reading) -> Grid | None:
    """The text as a table. None where it is better read as one list."""
    declared = re.match(r'\s*"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
    if declared:
        return _delimited("\n" * declared[0].count("\n") + text[declared.end() :], declared[1])
    sample = [line for line in text[:100_000].split("\n")[:_SAMPLE] if line.strip(" \t,;")]
    later = [line for line in sample[(len(sample) - 1) // 2 :] if not kinds.is_total(line)]
    bracketed = re.match(r"\s*([\w.]+\s*(=|<-)\s*)?([\w.]*\(|\[|\{)", text)
    if len(sample) < 2 or options.column == "all" or is_labelled(later) or not later:
        return None
    if bracketed and text.rstrip()[-1] in ")]}":
        return None
    if all(re.fullmatch(r'"[^"]*"|\d+', line) for line in later) and '"' in "".join(later):
        return _delimited(text, "\t")
    for delimiter in "\t;|, ":
        if 2 * sum(delimiter in line.strip(" ") for line in later) > len(later):
            grid = _delimited(text, delimiter)
            if _is_table(grid, delimiter, options, reading):
                return grid
            if delimiter != " " and grid.width > 1:
                return None
    return None


def is_counter(cells: Sequence[str]) -> bool:
    """Whether the cells count 1, 2, 3 or 0, 1, 2."""
    try:
        numbers = [plain_number(undecorated(cell)) for cell in cells]
    except NotASerialError:
        return False
    return len(cells) > 1 and numbers in (list(range(len(cells))), list(range(1, len(cells) + 1)))


def _is_table(grid: Grid, delimiter: str, options: Options, reading: Reading) -> bool:
    widths = Counter(len(row) for row in grid.body)
    if not widths or (width := widths.most_common(1)[0][0]) < 2:
        return False
    headed = len(grid.header) >= width and sum(map(bool, grid.header)) > (width > 2)
    if delimiter == " ":
        headed = len(grid.header) == width
    if options.column or options.split in ("column", "columns") or (headed and delimiter != " "):
        return True
    joined = [delimiter.join(row) for row in grid.body]
    grouped = {",": COMMA_GROUPED, " ": SPACE_GROUPED}.get(delimiter)
    if grouped and all(grouped.fullmatch(line) or line.isdecimal() for line in joined):
        counted = len(widths) == 1 and len(joined) > 2 and is_counter(grid.column(0))
        return counted and options.thousands != "yes"
    columns = [cells for index in range(width) if (cells := grid.column(index))]
    shapes = {Counter(map(kinds.skeleton, cells)).most_common(1)[0][0] for cells in columns}
    if len(grid.body) > 1 and len(shapes) > 1 and 2 * widths[width] > len(grid.body):
        return all(2 * len(cells) > len(grid.body) for cells in columns[:2])
    # A separator at the end of a line says that the list goes on in the next.
    wrapped = not grid.body[0][-1]
    if width > _WIDEST_BARE_TABLE and not headed and not is_counter(grid.column(0)):
        if len(widths) == 1 and not wrapped and delimiter in "\t;,":
            reading.doubt(
                "Every number was read as a serial. This could also be a table with no header.",
                Remedy("Read the first column only", {"column": "1"}),
            )
        return False
    return headed or (len(widths) == 1 and len(grid.body) > 1 and not wrapped)


def _lines(text: str) -> Iterator[str]:
    def blocks() -> Iterator[list[str]]:
        start = 0
        while start < len(text):
            end = text.find("\n", start + _BLOCK)
            end = len(text) if end < 0 else end
            yield text[start:end].split("\n")
            start = end + 1

    return chain.from_iterable(blocks())


def _delimited(text: str, delimiter: str) -> Grid:
    def reader() -> Any:
        lines = map(str.strip, _lines(text)) if delimiter == " " else _lines(text)
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=False)

    def rows() -> Iterator[Row]:
        source = reader()
        try:
            yield from source
        except csv.Error:
            raise refusal(
                f"Line {source.line_num} is in a cell that never ends. Look for a quotation mark "
                "that is not closed, there or above."
            ) from None

    def line_of(row: int) -> int:
        if '"' not in text:
            return row + 1
        # A quoted cell may hold line breaks.
        source = reader()
        for _ in islice(source, row):
            pass
        return int(source.line_num) + 1

    return Grid(rows, text.count("\n") + 1, line_of)

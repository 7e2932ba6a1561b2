"""Finding a table in text: its delimiter, and whether it is a table at all."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from io import StringIO
from itertools import chain, islice
from typing import Any

from ..errors import Remedy
from . import lines as kinds
from .grid import Grid, Row, is_counter
from .lists import is_itemised
from .numerals import COMMA_GROUPED, SPACE_GROUPED
from .reading import Options, Reading, refusal

_SAMPLE = 400
_BLOCK = 1 << 18
# Rows of bare numbers that are longer than this are more often one list, wrapped.
_WIDEST_BARE_TABLE = 4


def text_grid(text: str, declared: str, options: Options, reading: Reading) -> Grid | None:
    """The text as a table. None where it is better read as one list."""
    # A line of a million characters is a list, and would take gigabytes as a row.
    if options.column == "all" or any(len(block) > 5 * _BLOCK for block in _blocks(text)):
        return None
    if declared:
        return _delimited(text, declared)
    # What is inside quotes says nothing about the layout.
    head = re.sub(r'(?<![^\s,;|=])"(?:[^"]|"")*+"(?![^\s,;|])', '""', text[:100_000])
    sample = [line for line in head.split("\n") if line.strip(" \t,;")][:_SAMPLE]
    later = sample[(len(sample) - 1) // 2 :]
    later = [line for line in later if not kinds.is_total(line) and not kinds.is_note(line)]
    if len(sample) < 2 or not later:
        return None
    # Only programs write a line of words with no space after its commas.
    if is_itemised(later) and not re.fullmatch(r"\D{1,200}[,;|\t][^\d ]\D*", sample[0]):
        return None
    if '""' in later and all(line == '""' or line.isdecimal() for line in later):
        return _delimited(text, "\t")

    def lines_with(delimiter: str, lines: list[str]) -> int:
        return sum(delimiter in line.strip(" ") for line in lines)

    # The true delimiter is in the header as well. Spaces are in any sentence, so they come last.
    marks = sorted("\t;|,", key=lambda mark: -lines_with(mark, sample))
    for delimiter in (*marks, " "):
        if 2 * lines_with(delimiter, later) > len(later):
            grid = _delimited(text, delimiter)
            if _is_table(grid, options, reading, typed=all(", " in line for line in later)):
                return grid
            if grid.width > 1:
                return None
    return None


def _is_table(grid: Grid, options: Options, reading: Reading, typed: bool) -> bool:
    delimiter, widths = grid.delimiter, Counter(len(row) for row in grid.body)
    if not widths:
        # Nothing here is like a serial, which the table's own message says best.
        return delimiter != " " and len({len(row) for _, row in grid.head}) == 1 < grid.width
    if (width := widths.most_common(1)[0][0]) < 2:
        return False
    headed = len(grid.header) >= width and sum(map(bool, grid.header)) > (width > 2)
    if delimiter == " ":
        headed = len(grid.header) == width
    if options.column or options.split in ("column", "columns") or (headed and delimiter != " "):
        return True
    joined = [delimiter.join(row) for row in grid.body]
    grouped = {",": COMMA_GROUPED, " ": SPACE_GROUPED}.get(delimiter)
    counted = is_counter(grid.column(0))
    if grouped and all(grouped.fullmatch(line) or line.isdecimal() for line in joined):
        return counted and len(widths) == 1 and len(joined) > 2 and options.thousands != "yes"
    columns = [cells for index in range(width) if (cells := grid.column(index))]
    shapes = {Counter(map(kinds.skeleton, cells)).most_common(1)[0][0] for cells in columns}
    if len(grid.body) > 1 and len(shapes) > 1 and 2 * widths[width] > len(grid.body):
        return all(2 * len(cells) > len(grid.body) for cells in columns[:2])
    # A separator at the end of a line says that the list goes on in the next.
    even = len(widths) == 1 and len(grid.body) > 1 and bool(grid.body[0][-1])
    if (width > _WIDEST_BARE_TABLE or typed) and not headed and not counted:
        if even and delimiter != " ":
            reading.doubt(
                "Every number was read as a serial. This could also be a table with no header.",
                Remedy("Read the first column only", {"column": "1"}),
            )
        return False
    return headed or even


def _delimited(text: str, delimiter: str) -> Grid:
    quotes = '"' in text

    def lines() -> Iterator[str]:
        found = chain.from_iterable(map(StringIO, _blocks(text)))
        return (f"{line.strip()}\n" for line in found) if delimiter == " " else found

    def reader(source: Iterable[str], strict: bool = False) -> Any:
        return csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=strict)

    def rows() -> Iterator[Row]:
        source, written, line, checked = reader(lines()), lines(), 0, 0
        try:
            if not quotes:
                yield from source
            for row in source:
                # A quotation mark left open swallows the rows below it. Only a strict reader
                # notices, but it would also refuse harmless quotes within one line.
                if source.line_num > line + 1:
                    list(reader(islice(written, line - checked, source.line_num - checked), True))
                    checked = source.line_num
                line = source.line_num
                yield row
        except csv.Error:
            raise refusal(
                f"Line {line + 1 if quotes else source.line_num} has a cell that never ends. "
                "Look for a quotation mark that is not closed."
            ) from None

    def line_of(row: int) -> int:
        if not quotes:
            return row + 1
        # A quoted cell may hold line breaks.
        source = reader(lines())
        for _ in islice(source, row):
            pass
        return int(source.line_num) + 1

    return Grid(rows, text.count("\n") + 1, line_of, delimiter)


def _blocks(text: str) -> Iterator[str]:
    """Whole lines, a few at a time: StringIO takes four bytes for each character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        yield text[start:end]
        start = end

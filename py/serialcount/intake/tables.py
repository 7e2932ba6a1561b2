"""The serials in a table: one pass over its rows, keeping the columns in use."""

import re
from array import array
from collections.abc import Sequence
from itertools import islice

from .. import progress
from ..errors import Remedy, ScenarioError
from ..limits import MOST_SERIALS
from ..sample import too_many_serials
from ..wording import quoted
from . import lines as kinds
from .columns import choose_column, column_names, find_column, likely_columns
from .grid import Grid, Row
from .reading import Cells, Options, Reading, refusal

_CHUNK = 50_000


def table_cells(grid: Grid, options: Options, reading: Reading) -> list[Cells]:
    """One Cells for each column that holds serials."""
    if not grid.body:
        raise refusal("There are no serial numbers here. Check that this is the right file.")
    names = reading.columns = column_names(grid)
    if options.split == "columns":
        wanted = [name for name in options.by.split(",") if name.strip()]
        chosen = [find_column(name, names) for name in wanted] or likely_columns(grid, names)
        chosen = list(dict.fromkeys(chosen)) or [choose_column(grid, names, reading)]
    elif options.column and options.column != "all":
        chosen = [find_column(options.column, names)]
    else:
        grouping = options.split == "column" and options.by
        chosen = [
            choose_column(
                grid, names, reading, find_column(options.by, names) if grouping else None
            )
        ]
    by = _group_column(names, chosen[0], options) if options.split == "column" else None

    if grid.width > 1 or grid.header:
        plural = "s" * (len(chosen) > 1)
        reading.source.append(f"column{plural} {', '.join(quoted(names[i]) for i in chosen)}")
    for index, row in grid.above:
        if row != grid.header:
            reading.leave_out(index + 1, _shown(row), "a title")
    return [_column(grid, index, by, names[index], reading) for index in chosen]


def _group_column(names: Sequence[str], serials: int, options: Options) -> int:
    if options.by:
        return find_column(options.by, names)
    others = [name for index, name in enumerate(names) if index != serials]
    if len(others) == 1:
        return names.index(others[0])
    raise ScenarioError(
        "split",
        "Choose the column that names the groups, such as a factory, a model or a month.",
        [Remedy(f"Split by {quoted(name)}", {"by": name}) for name in others[:6]],
    )


def _shown(row: Row) -> str:
    return " ".join(filter(None, row))


def _column(grid: Grid, column: int, by: int | None, heading: str, reading: Reading) -> Cells:
    width = len(grid.header) or grid.width
    texts: list[str] = []
    groups: list[str] = []
    names: dict[str, str] = {}
    indexes = array("i")
    labels = [i for i in range(min(grid.width, 3)) if i != column]
    # Labels repeat, or are row numbers, so few need a closer look.
    plain_labels = {""}
    rows = enumerate(islice(grid.rows(), grid.start, None), grid.start)
    index, done = -1, -2
    while index != done:
        done = index
        for index, row in islice(rows, _CHUNK):
            cell = row[column] if len(row) > column else ""
            ordinary = cell.isdecimal() and len(row) == width
            for label in labels if ordinary else ():
                if (text := row[label]) not in plain_labels and not text.isdecimal():
                    if kinds.is_total(text):
                        ordinary = False
                    elif len(plain_labels) < _CHUNK:
                        plain_labels.add(text)
            if ordinary or _is_data(grid, index, row, column, reading):
                texts.append(cell)
                indexes.append(index)
                if by is not None:
                    name = row[by] if len(row) > by else ""
                    groups.append(names.setdefault(name, name))
        if len(texts) > MOST_SERIALS:
            raise too_many_serials()
        if grid.size > _CHUNK:
            progress.report("Reading the rows", index / grid.size)
    return Cells(texts, lambda i: grid.line_of(indexes[i]), groups or None, heading)


def _is_data(grid: Grid, index: int, row: Row, column: int, reading: Reading) -> bool:
    cell = row[column].strip() if len(row) > column else ""
    filled = [text for text in map(str.strip, row) if text]
    if not filled:
        return False
    if any(map(kinds.is_total, filled)):
        why = "a total"
    elif filled == [text for text in grid.header if text]:
        why = "the header again"
    elif not cell:
        why = "no serial"
    elif len(filled) == 1 and (
        kinds.is_note(cell) or (" " in cell and not kinds.could_be_serial(cell))
    ):
        why = "a note"
    elif _spills(row, grid.header, column):
        raise refusal(
            f"Line {grid.line_of(index)}: {quoted(','.join(row))} has more cells than the header, "
            "so its serial is in doubt. Put quotes around any cell that holds the separator."
        )
    else:
        return True
    reading.leave_out(lambda: grid.line_of(index), _shown(row), why)
    return False


def _spills(row: Row, header: Row, column: int) -> bool:
    """Whether a stray separator, as in an unquoted 1,234, may have cut or moved the serial."""
    if not header or not any(map(str.strip, row[len(header) :])):
        return False
    return column > 0 or bool(re.fullmatch(r"\d{3}", row[1]))

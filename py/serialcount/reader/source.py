"""The one path from a source to the serials in it.

source -> a table of fields (layouts/) -> the columns' roles -> rows -> serials -> dates, groups
"""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

from ..basics.formatting import quoted, whole
from ..basics.hidden_digits import PartlyHidden, as_stated
from ..basics.limits import MOST_BYTES
from ..errors import MissingError, Remedy, ScenarioError
from .dating import Listed, dates_of, joined_if_one_run, judge_dates, split_at_restarts
from .grouping import (
    add_blank_groups,
    group_as_part,
    group_by_blocks,
    group_by_name,
    in_order,
    parts_in_order,
)
from .layouts import grid_of, is_workbook
from .options import Options
from .questions import all_at_once
from .result import Cells, Reading, UnreadError, check_count, refusal
from .roles import assign_roles
from .rows import cells_of
from .serials import read_cells

_MOST_TRIES = 16
_BYTES_TO_REREAD = 1_000_000
"""To find the later questions. A workbook's bytes take about twenty times as long as text's."""

Result = TypeVar("Result")


def read_source(source: Any, options: Options | None = None) -> Reading:
    """Raises ScenarioError, naming the line and the value, rather than guess at a serial.

    >>> read_source("SN-015, SN-014 and SN-003").serials
    [15, 14, 3]
    """
    return asking_all_at_once(_read, source, options or Options())


def asking_all_at_once(
    read: Callable[[Any, Options, Reading], Result], source: Any, options: Options
) -> Result:
    options.check()
    if isinstance(source, str | bytes):
        check_size(len(source))
    reading = Reading()
    try:
        return read(source, options, reading)
    except MissingError:
        raise
    except ScenarioError as error:
        message, remedies = all_at_once(
            error, options, lambda changed: read(source, changed, Reading()), _tries(source)
        )
        unread = UnreadError(error.field, message, remedies)
        unread.reading = reading
        raise unread from None


def _tries(source: Any) -> int:
    if not isinstance(source, str | bytes):
        size = 100 * len(source) if hasattr(source, "__len__") else _BYTES_TO_REREAD + 1
    elif isinstance(source, bytes) and is_workbook(source):
        size = 20 * len(source)
    else:
        size = len(source)
    return min(_MOST_TRIES, _BYTES_TO_REREAD // max(1, size))


def _read(source: Any, options: Options, reading: Reading) -> Reading:
    if grid := grid_of(source, options, reading):
        roles = assign_roles(grid, options, reading)
        _collect(cells_of(grid, roles, options, reading), options, reading)
        _doubt_unused_options(options, reading)
    return reading


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise refusal(
            f"This is more than {MOST_BYTES // 10**6} MB, the most that can be read. Keep only the "
            "column of serials, or give their count and the largest."
        )


def file_contents(path: Path, field: str) -> bytes:
    """No more than it takes to tell that the file is too large."""
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        message = f"Cannot read {path}: {error.strerror}. Check the path."
        raise ScenarioError(field, message) from None


def _collect(columns: Iterable[Cells], options: Options, reading: Reading) -> None:
    lists = []
    for column in columns:
        serials, cells = read_cells(column, options, reading)
        reading.serials += serials
        check_count(len(reading.serials))
        groups = None if options.split in ("none", "blocks") else cells.groups
        if serials:
            dates = dates_of(cells, serials, options, reading)
            lists.append(Listed(serials, cells.heading, groups, dates))
    if not reading.serials:
        raise MissingError(
            "serials", "There are no serial numbers yet. Give at least one, as in 15, 14, 3."
        )
    listed = reading.serials if reading.has_hidden_digits else []
    if hidden := [as_stated(serial) for serial in listed if isinstance(serial, PartlyHidden)]:
        which = f"{whole(len(hidden))} serials, such as {hidden[0]}," if hidden[1:] else hidden[0]
        reading.remarks.append(f"The hidden digits of {which} may be any.")
    _group(joined_if_one_run(lists, options, reading), options, reading)
    judge_dates(options, reading)


def _group(lists: list[Listed], options: Options, reading: Reading) -> None:
    lists = [split_at_restarts(each, options) for each in lists]
    has_series = bool(reading.columns_with("group")) or options.restarts not in ("", "never")
    for serials, heading, names, dates in lists:
        reading.dates += dates
        if options.split == "columns" and names and has_series:
            group_as_part(serials, names, dates, heading, reading)
        elif names or options.split == "columns":
            group_by_name(serials, names or [heading] * len(serials), dates, reading)
    if options.split == "blocks" and not reading.groups:
        group_by_blocks(options.by, reading)
    add_blank_groups(options, reading)
    reading.groups = parts_in_order(reading) if reading.parts else in_order(reading.groups)
    if reading.parts and options.combine == "series":
        reading.parts = {}
    if options.split == "columns" and not options.series_column:
        for name in reading.columns_with("group"):
            reading.doubt(
                f"Each value of column {quoted(name)} was taken for a series with its own run of "
                "numbers. The series were added up.",
                Remedy("The numbering does not restart", {"series_column": "none"}),
            )


def _doubt_unused_options(options: Options, reading: Reading) -> None:
    if options.by and options.split not in ("column", "columns", "blocks"):
        split = "column" if reading.columns else "blocks"
        reading.doubt(
            f"The serials were not split by {quoted(options.by)}: that also takes the option "
            "split, to say how.",
            Remedy(f"Split by {quoted(options.by)}", {"split": split}),
        )

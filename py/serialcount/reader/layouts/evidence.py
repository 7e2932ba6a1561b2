"""Defines a candidate layout, and scores the signs of a table and of grouped thousands."""

import re
from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from ...errors import Remedy
from ..cells import Kind, classify, could_be_serial, could_be_time, numbers_in
from ..numerals import COMMA_GROUPED, LONGEST, SPACE_GROUPED, range_ends, undecorated
from ..options import Options
from ..profiles import Profile, is_counter, usual
from ..score import points
from ..table import Listing, Row, Table

T = TypeVar("T")
# Rows of bare numbers that are longer than this are more often one list, wrapped.
_WIDEST_BARE_TABLE = 4
_ROWS_SCORED = 40
_LINES_SAMPLED = 100


class Text(NamedTuple):
    """A text whose layout is to be found, with the options for reading it."""

    whole: str
    head: list[str]
    """The first lines of the text, on which the layouts are scored."""
    options: Options
    wants_times: bool

    def is_value(self, cell: str) -> bool:
        return could_be_time(cell) if self.wants_times else could_be_serial(cell)


def most(items: Sequence[T], test: Callable[[T], object]) -> bool:
    """Return True if more than half of the items pass the test."""
    return 2 * sum(map(bool, map(test, items))) > len(items)


def sampled(text: str, options: Options, wants_times: bool) -> Text:
    filled = islice(re.finditer(r"[^ \t\n,;].*", text), _LINES_SAMPLED)
    end = max((line.end() for line in filled), default=0)
    lines = text[:end].split("\n")
    return Text(text, lines, options, wants_times)


class Layout(NamedTuple):
    """One way to read a text as a table or a list, with a score for how well it fits."""

    found: Table | Listing
    score: float
    said: str = ""
    """The warning that says how the text was read, shown if this layout wins narrowly."""
    offer: Remedy | None = None
    """The remedy that chooses this layout, offered if it loses narrowly."""
    items: Sequence[str] = ()
    """The first items of the list. A table has none."""
    has_groups: bool = False


def table_points(table: Table, text: Text, is_loose: bool = False) -> float:
    """Return the score of a table as a layout of the text.

    A loose table is split at a mark that sentences have too, so its rows must be tidy to score.
    """
    rows, columns = table.body[:_ROWS_SCORED], [each for each in table.columns if each.cells]
    width, is_spaced = usual(map(len, rows), 0), table.delimiter == " "
    has_values = width > 1 and any(text.is_value(x) for each in columns for x in each.texts[:5])
    if not has_values and is_loose:
        return points(no_values=True)
    has_header = _has_header(table, width, len(columns), is_loose)
    tidy = sum(
        _is_tidy(row, table, has_header) if is_loose else 1 for row in rows if len(row) == width
    )
    tidy_share, contrast = tidy / max(1, len(rows)), _contrast_points(columns)
    score = contrast + points(
        tidy=tidy_share,
        header=has_header and not is_spaced,
        spaced_header=has_header and is_spaced,
        no_values=not has_values,
        loosely_cut=is_loose and tidy < len(rows),
    )
    if has_header or not rows:
        return score
    return (
        score
        + points(one_row=len(rows) < 2)
        + (0 if contrast else _list_points(table, tidy_share, is_loose, text))
    )


def _list_points(table: Table, tidy: float, is_loose: bool, text: Text) -> float:
    """Return the score for signs that similar columns with no header are one wrapped list."""
    is_wide, is_spaced = table.width > _WIDEST_BARE_TABLE, table.delimiter == " "
    # A separator at the end of a line says that the list goes on in the next.
    is_ragged = tidy < 1 or not table.body[0][-1]
    return points(
        like_wrapped_list=is_wide or (is_loose and not is_spaced),
        ragged_list=is_ragged or (is_wide and is_spaced) or text.wants_times,
    )


def _contrast_points(columns: Sequence[Profile]) -> float:
    """Return the score for signs that columns hold different things, unlike a list's items."""
    times = [each for each in columns if each.holds_years or each.could_be_unix]
    others = [each for each in columns if each not in times]
    differ = len(set(filter(None, map(_sort_of, columns)))) > 1
    return points(
        columns_differ=differ,
        numbers_differ=not differ
        and (bool(times and others) or any(c.counts_rows for c in columns)),
        dated=any(len(a.cells) > 3 and a.rises_with(b) for a in times for b in others),
    )


def _is_tidy(row: Row, table: Table, has_header: bool) -> bool:
    """Return True if each cell is one value, or is words in a column of words."""

    def fits(text: str, column: Profile) -> bool:
        cell = classify(text)
        if cell.kind is Kind.BLANK or text in ("|", "&", "and"):
            return cell.kind is Kind.BLANK
        if column.kind is Kind.WORDS:
            return has_header or (cell.kind is Kind.WORDS and not numbers_in(text))
        return cell.is_single and text[-1] not in ",;" and (has_header or text[0] not in "([")

    return all(map(fits, row, table.columns))


def _has_header(table: Table, width: int, filled: int, is_loose: bool) -> bool:
    if is_loose and any(len(heading) > 3 and numbers_in(heading) for heading in table.header):
        return False
    if table.delimiter == " ":
        # Any sentence has words enough, so here they must match the columns exactly.
        return len(table.header) == width and ":" not in "".join(table.header)
    headings = sum(map(bool, table.header))
    return len(table.header) >= width > 1 and headings >= (2 if filled > 2 else 1)


def _sort_of(column: Profile) -> str:
    """Return the shape that most of a column's cells have, or "" if they are mixed."""
    shape = usual((cell.shape for cell in column.cells), "")
    if column.holds_dates:
        return "date"
    return shape if shape == "A" or column.share(lambda cell: cell.shape == shape) > 0.6 else ""


def grouping_points(mark: str, items: Sequence[str], text: Text) -> float | None:
    """Return a score for the mark grouping thousands in these items, not separating numbers.

    Return None if it cannot be doing so.
    """
    items = [end for item in items for end in range_ends(item) or [item]] if mark == "," else items
    if text.wants_times:
        items = [re.sub(r"(?<=\d) ?[^\d ,.].*", "", item[:LONGEST]) for item in items]
    if text.options.thousands == "no" or not (grouped := _grouped(mark, items)):
        return None
    if text.options.thousands == "yes":
        return points(declared=True)
    heads, marks = [x.partition(mark)[0] for x in grouped], {x.count(mark) for x in grouped}
    # 1,234 above 2,871 above 3,090 may be a table, because 1, 2, 3 is no accident.
    if len(heads) == len(items) > 2 and marks == {1} and is_counter(heads):
        return 0
    are_alike, is_alone = set(map(len, heads)) == {3}, len(items) == 1
    # Long or uneven rows of three digits each are a list, wrapped over lines.
    is_wrapped = not is_alone and (marks not in ({1}, {2}) or (2 in marks and 3 in map(len, items)))
    return points(
        short_heads=not are_alike and max(marks) < 3 - is_alone,
        # Nobody pads one serial of a list with zeros, but a group of thousands may start with one.
        padded_group=f"{mark}0" in "\n".join(grouped),
        only_number=is_alone,
        only_spaced_number=is_alone and mark == " ",
        like_separate_numbers=are_alike and (text.wants_times or is_wrapped),
    )


def _grouped(mark: str, items: Sequence[str]) -> list[str]:
    """Return the items in which the mark groups thousands.

    Return an empty list if it separates numbers in other items.
    """
    pattern = COMMA_GROUPED if mark == "," else SPACE_GROUPED
    marked = [undecorated(item[:LONGEST]).rstrip(".") for item in items if mark in item]
    grouped = [item for item in marked if len(item) < 20 and pattern.fullmatch(item)]
    # One mistyped number, such as 2O,151, must not turn all the others into lists.
    typos = [item for item in marked if mark == "," and re.search(r"[^\W\d]", item)]
    return grouped if len(typos) < len(grouped) == len(marked) - len(typos) else []

"""Finds tables whose cells are separated by a delimiter, such as a comma or a tab."""

import csv
import re
from collections.abc import Iterable, Iterator
from io import StringIO
from itertools import chain, islice
from typing import Any

from ...basics.limits import MOST_BYTES
from ...basics.messages import tr
from ...errors import Remedy
from ..cells import is_note, is_total, with_plain_signs
from ..dates import is_date
from ..numerals import has_digit
from ..result import refusal
from ..score import points
from ..table import Row, Table
from .evidence import Layout, Text, grouping_points, most, table_points
from .items import are_bulleted, are_labelled, held

_BLOCK = 1 << 18
_LEADER = re.compile(r"(?<=[^\s._]) *(?:(?:\. ?){3,}+|_{3,}+|-{3,}+) *(?=\w)")
_GROUPING_COMMA = r"(?<=\d),(?=\d{3}(?!\d))"
_LONGEST_REWRITTEN = 1_000_000
_READ_AS_TABLE = tr("This was read as a table. It could also be one list.")
_AS_TABLE = Remedy(tr("Read the first column only"), {"column": "1"})


def delimited_layouts(text: Text) -> Iterator[Layout]:
    """Yield a table for each delimiter that most of the later lines have."""
    # Excel's way to name the delimiter. Its line stays, blank, to keep the line numbers.
    if declared := re.match(r'(\s*)"?sep=(.)"?[,;\t]*(?=\n)', text.whole[:200], re.IGNORECASE):
        table = _table(declared[1] + text.whole[declared.end() :], declared[2])
        yield Layout(table, points(declared=True, has_named_columns=True))
        return
    # What is inside quotes says nothing about the layout.
    head = re.sub(r'(?<![^\s,;|=])"(?:[^"]|"")*+"(?![^\s,;|])', '""', "\n".join(text.head))
    lines = [_without_middle(line.strip(" ")) for line in head.split("\n") if line.strip(" \t,;")]
    later = [x for x in lines[(len(lines) - 1) // 2 :][:20] if not (is_total(x) or is_note(x))]
    # A line of a million characters is a list, and would take gigabytes as a row.
    if len(lines) < 2 or any(len(block) > 5 * _BLOCK for block in _blocks(text.whole)):
        return
    if '""' in later and all(line == '""' or line.isdecimal() for line in later):
        yield Layout(_table(text.whole, "\t"), points(declared=True))
    # The true delimiter is in the header as well, so it wins a tie.
    for mark in [*sorted("\t;|,", key=lambda mark: -sum(mark in line for line in lines)), " "]:
        marked = sum(mark in line for line in later)
        if 2 * marked > len(later) or (marked and re.fullmatch(rf"\w+(\{mark}\w+)+", lines[0])):
            yield _layout(text.whole, mark, later, text)
    if len(text.whole) < _LONGEST_REWRITTEN:
        yield from _rewritten_layouts(later, text)


def _without_middle(line: str) -> str:
    return line if len(line) < 1000 else line[:500] + line[-500:]


def _rewritten_layouts(lines: list[str], text: Text) -> Iterator[Layout]:
    """Yield the tables whose delimiter is more than one character."""
    if most(lines, _LEADER.search):
        table = _table(re.sub(r"(?<=\S)  +", "\t", _LEADER.sub("\t", text.whole)), "\t")
        yield Layout(table, table_points(table, text) + points(header=True))
    # The names of files often start with their dates.
    if most(lines, lambda line: is_date(line.partition("_")[0]) and "_" in line):
        table = _table(text.whole.replace("_", "\t"), "\t")
        yield Layout(table, table_points(table, text))
    if text.options.column.isdecimal():
        return
    # A sign such as "No." belongs to its number, and so does a comma that groups its thousands.
    signed = list(map(with_plain_signs, lines))
    if signed != lines and most(signed, lambda line: " " in line):
        yield _layout(with_plain_signs(text.whole), " ", signed, text)
    if most(lines, lambda line: ", " in line and re.search(_GROUPING_COMMA, line)):
        table = _table(text.whole.replace(", ", "\t"), "\t")
        yield Layout(table, table_points(table, text, is_loose=True), _READ_AS_TABLE, _AS_TABLE)


def _layout(whole: str, mark: str, lines: list[str], text: Text) -> Layout:
    table = _table(whole, mark)
    grouping = None
    if mark == " " or (mark == "," and len(table.header) < 2):
        grouping = grouping_points(mark, [mark.join(row) for row in table.body[:40]], text)
    # Prose has a space after its commas, unless they group thousands.
    is_written = all(re.search(",(?! )", re.sub(_GROUPING_COMMA, "", line)) for line in lines)
    is_written &= bool(table.header) or not most(
        table.body[:6], lambda row: " " in row[0] and has_digit(row[0])
    )
    is_loose = mark == " " or (mark == "," and not is_written)

    def is_cut_within(line: str) -> bool:
        if mark == "," and re.search(_GROUPING_COMMA, line) and re.search("[ ;|\t]", line):
            return True
        return held(with_plain_signs(line), text).count(mark) < line.count(mark)

    score = table_points(table, text, is_loose) + points(
        cuts_items=are_bulleted(lines)
        or are_labelled(lines)
        or (is_loose and most(lines[:6], is_cut_within)),
    )
    return Layout(table, score - max(0, grouping or 0), _READ_AS_TABLE, _AS_TABLE)


def _table(text: str, delimiter: str) -> Table:
    # Between spaces, a quotation mark is more often a sign for inches, unless it has a partner.
    quotes = '"' in text and (delimiter != " " or text.count('"') % 2 == 0)

    def lines() -> Iterator[str]:
        found = chain.from_iterable(map(StringIO, _blocks(text)))
        return (f"{line.strip()}\n" for line in found) if delimiter == " " else found

    def reader(source: Iterable[str], strict: bool = False) -> Any:
        # The csv module has only this one setting, for the whole program, so it is never lowered.
        if len(text) > csv.field_size_limit():
            csv.field_size_limit(MOST_BYTES)
        quote = '"' if quotes else None
        return csv.reader(
            source, delimiter=delimiter, quotechar=quote, skipinitialspace=True, strict=strict
        )

    def rows() -> Iterator[Row]:
        source, written, line, checked = reader(lines()), lines(), 0, 0
        if not quotes:
            yield from source
        try:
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
                tr(
                    "Line {line} has a cell that never ends. Look for a quotation mark that is not "
                    "closed.",
                    line=line + 1,
                )
            ) from None

    def line_of(row: int) -> int:
        if not quotes:
            return row + 1
        # A quoted cell may hold line breaks.
        source = reader(lines())
        for _ in islice(source, row):
            pass
        return int(source.line_num) + 1

    return Table(rows, text.count("\n") + 1, line_of, delimiter)


def _blocks(text: str) -> Iterator[str]:
    """Yield the text in blocks of whole lines, as StringIO takes four bytes for each character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        yield text[start:end]
        start = end

"""Tell whether each row of a table is data, a header, a total or a note."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from ..basics.messages import Message, tr, tr_context
from .cells import Kind, classify, could_be_serial, is_missing, is_note, is_surely_total, is_total
from .numerals import has_digit, is_year
from .profiles import usual
from .result import NO_SERIAL
from .table import Aside, Copied, Irregular, Row, Table

A_TOTAL = tr("a total")
_A_NOTE = tr("a note")
_HEADER_AGAIN = tr_context("why it was left out", "the header again")
ALONE = tr("{value} stands alone on its row, so it could head a section.")
LIKE_A_TOTAL = tr("{value} is unlike the rows above it, and could be a total or another statistic.")
SPILLED = tr(
    "{value} has more cells than the header, so its serial is in doubt. Put quotes around any "
    "cell that holds the separator."
)
_IRREGULAR = tr("{value} is laid out unlike the other lines, so its serial is in doubt.")
_RAGGED = tr("{value} has more or fewer cells than the other rows, so its serial is in doubt.")
_SHIFTED = tr(
    "{value} lacks its first cells, as under merged cells, so the others were moved right."
)


class Verdict(NamedTuple):
    row: Row
    """The row's cells have been moved under their own headings."""
    other: str = ""
    """If the row is not data, this label says what it is, such as "a total"."""
    problem: Message | None = None
    """If the row is in doubt, this sentence says why. It has a slot for the row's text."""


@lru_cache(maxsize=1 << 14)
def _is_total(label: str) -> bool:
    return is_total(label.strip())


def _is_unusual(cell: str) -> bool:
    return " " in cell.strip() or not cell.rstrip()[-1:].isdecimal()


class RowKinds:
    """Judges rows by the shape that the first ones share. `column` holds the serials."""

    def __init__(self, table: Table, column: int) -> None:
        self._table, self._column = table, column
        width = usual(map(len, table.body), 0) if table.delimiter else table.width
        self.width = max(len(table.header) or width, column + 1)
        filled = [len(each.cells) * (at != column) for at, each in enumerate(table.columns)]
        fullest = max(filled[: self.width])
        # A column that ordinary rows fill besides the serials, if there is one.
        self._witness = filled.index(fullest) if 2 * fullest > len(table.body) else column
        self._labels = {0, 1, 2, column - 1} & set(range(self.width)) - {column}

    def suspects(self, rows: Sequence[Row]) -> list[int]:
        """Return the indexes of the rows that may not be data.

        The rows are checked a column at a time, for speed.
        """
        places: Sequence[int] = range(len(rows))
        suspects: set[int] = set()
        if set(map(len, rows)) != {self.width} or Aside in set(map(type, rows)):
            suspects = {p for p in places if len(rows[p]) != self.width or type(rows[p]) is Aside}
            places = [place for place in places if place not in suspects]
            rows = [rows[place] for place in places]

        def suspect(column: int, is_odd: Callable[[str], object]) -> None:
            texts = list(map(itemgetter(column), rows))
            if all(texts) and "".join(texts).isdecimal():
                return
            if odd := set(filter(is_odd, set(texts))):
                suspects.update(p for p, text in zip(places, texts, strict=True) if text in odd)

        suspect(self._column, _is_unusual)
        suspect(self._witness, lambda text: not text)
        for column in self._labels:
            suspect(column, _is_total)
        # A merged cell looks like any other, and a remark such as "3 rows" can look like a row.
        if self._table.delimiter in ("", " "):
            suspects.update(p for p, row in zip(places, rows, strict=True) if self._is_hidden(row))
        return sorted(suspects)

    def _is_hidden(self, row: Row) -> bool:
        return (
            is_note(" ".join(row)) if self._table.delimiter else type(row[self._column]) is Copied
        )

    def verdict(self, row: Row, above: Row) -> Verdict:
        """Return the verdict on a non-blank row. `above` is the last row that had all its cells."""
        filled = [text for text in map(str.strip, row) if text]
        row, problem = self._straightened(row, above)
        cell = row[self._column].strip() if len(row) > self._column else ""
        if is_total(filled[0]):
            is_sure = is_surely_total(filled[0]) or not could_be_serial(cell)
            return Verdict(row, A_TOTAL) if is_sure else Verdict(row, "", LIKE_A_TOTAL)
        if filled == [text for text in self._table.header if text]:
            return Verdict(row, _HEADER_AGAIN)
        if isinstance(row, Aside) or self._is_note(filled):
            return Verdict(row, _A_NOTE, _IRREGULAR)
        if not cell:
            return Verdict(row, NO_SERIAL, problem)
        return Verdict(row, "", problem or (ALONE if self._is_alone(row, filled) else None))

    def _is_note(self, filled: list[str]) -> bool:
        """Return True if a row is only words. After a number, words may comment on a serial."""
        is_phrase = " " in filled[0] and not filled[0][0].isdecimal() and not filled[1:]
        # Cut at spaces, a sentence has more or fewer words than a row has cells.
        if self._table.delimiter == " " and len(filled) != self.width and filled[1:]:
            is_phrase = not has_digit("".join(filled[: self._column + 1])) and not has_digit(
                filled[-1]
            )
        return self._table.is_remark(filled) or (
            is_phrase and classify(filled[0]).kind is Kind.WORDS
        )

    def _is_alone(self, row: Row, filled: list[str]) -> bool:
        if filled[1:] or self._witness == self._column or is_missing(filled[0]):
            return False
        return is_year(filled[0]) or (bool(self._table.delimiter) and len(row) < self.width)

    def _straightened(self, row: Row, above: Row) -> tuple[Row, Message | None]:
        lacking = self.width - len(row)
        if isinstance(row, Irregular):
            return row, _IRREGULAR
        if not (self._table.delimiter and lacking):
            return row, None
        if lacking < 0:
            is_long = "".join(row[self.width :]).strip()
            return row, self._problem_of_long_row(row) if is_long else None
        fits_left, fits_right = self._fits(row, 0), self._fits(row, lacking)
        if fits_right and not fits_left and row[1:] and above:
            return [*above[:lacking], *row], _SHIFTED
        is_in_doubt = not fits_left or (fits_right and len(row) > self._column)
        return row, _RAGGED if self._column and is_in_doubt else None

    def _problem_of_long_row(self, row: Row) -> Message | None:
        # An extra separator, as in an unquoted 1,234, may have cut or moved the serial.
        if self._table.header and (self._column or re.fullmatch(r"\d{3}", row[1])):
            return SPILLED
        has_row_number = self._table.delimiter == " " and could_be_serial(row[1])
        return _RAGGED if self._column or has_row_number else None

    def _fits(self, row: Row, shift: int) -> bool:
        pairs = zip(map(classify, row), self._table.columns[shift:], strict=False)
        return all(cell.kind in (Kind.BLANK, column.kind) for cell, column in pairs)

"""Find totals and other statistics among a table's rows, by their labels, values and places."""

import re
from functools import cached_property, partial
from itertools import takewhile
from math import inf
from typing import NamedTuple

from ..basics.formatting import quoted
from ..basics.messages import tr, tr_context
from .cells import Kind, classify, is_summary, is_surely_total, is_total
from .numerals import whole_or_none
from .odd_values import KEEP_LAST_ROW, statistics_of
from .options import Options
from .result import Account
from .row_kinds import A_TOTAL
from .score import points
from .table import Row, Table, shown

CLOSING_ROWS = 16
"""So many rows at the end of a table may be statistics."""

_ODD, _LEFT_OUT, _SURE = 2, 5, 6
_A_STATISTIC = tr_context("why it was left out", "a statistic")


class KeptRow(NamedTuple):
    position: int
    """The row's index among the cells that were kept."""
    row_index: int
    row: Row


class Totals:
    """Finds the statistics among `texts`, one column's cells, which grow as rows are read."""

    def __init__(self, table: Table, column: int, texts: list[str]) -> None:
        self._table, self._column, self._texts = table, column, texts
        self.breaks: set[int] = set()
        """These positions follow a blank row or a total."""

    def settle(
        self, closing: list[KeptRow], doubted: list[KeptRow], options: Options, account: Account
    ) -> set[int]:
        """Return the positions of the rows that are left out, and add to those that are `doubted`.

        `closing` has the last rows, and `doubted` those like "Total loss" anywhere in the table.
        """
        totals = self._subtotals(doubted)
        closing = [row for row in closing if row.position and row not in totals]
        scored = [*zip(closing, self._scores(closing), strict=True)][::-1] * (
            options.last_row != "keep"
        )
        statistics = list(takewhile(lambda each: each[1] >= _LEFT_OUT, scored))
        odd = takewhile(lambda each: each[1] >= _ODD, scored)
        doubted += [row for row, _ in reversed(list(odd)) if row not in doubted]
        totals += [row for row, _ in reversed(statistics)]
        for _, index, row in totals:
            why = A_TOTAL if is_total(self._label(row)) else _A_STATISTIC
            account.leave_out(partial(self._table.line_of, index), shown(row), why)
        for first, score in statistics[-1:]:
            if score < _SURE and self._values[first.position] is not None:
                sentence = tr(
                    "{value} was left out as a statistic, with any like it "
                    "below. It could also be a serial.",
                    value=quoted(shown(first.row)),
                )
                account.doubt_at(self._table.line_of(first.row_index), sentence, KEEP_LAST_ROW)
        return {row.position for row in totals}

    @cached_property
    def _values(self) -> list[int | None]:
        return list(map(whole_or_none, self._texts))

    def _between(self, start: int, end: int) -> list[int]:
        return [value for value in self._values[start:end] if value is not None]

    def _subtotals(self, possible: list[KeptRow]) -> list[KeptRow]:
        """Return the possible totals that sum up the rows since the last one, or all of them."""
        totals: list[KeptRow] = []
        start = end = section_sum = earlier_sum = 0
        for row in possible:
            section_sum += sum(self._between(end, row.position))
            end, value = row.position + 1, self._values[row.position]
            counts = (row.position - start, row.position - len(totals))
            if value in (*counts, section_sum, earlier_sum + section_sum):
                totals.append(row)
                start, section_sum, earlier_sum = end, 0, earlier_sum + section_sum
            else:
                section_sum += value or 0
        return totals

    def _label(self, row: Row) -> str:
        """Return the cell that names a statistic, or "". In a full row, only the first cell can."""
        filled = [text for text in map(str.strip, row) if text]
        labels = filled if len(filled) < len(self._table.header) else filled[:1]
        # To the right of a serial, "total" may be the damage. Not so "estimate".
        labels += [text for text in filled[1:2] if len(filled) == 2 and not is_total(text)]
        return next(filter(is_summary, labels), "")

    def _is_unlike(self, row: Row) -> bool:
        """Return True if a row has words where all the rows above have digits of one shape."""
        above = self._table.body[: max(3, len(self._table.body) // 2)]
        for place, text in enumerate(row[: self._table.width]):
            if place != self._column and classify(text).kind is Kind.WORDS:
                shapes = {classify(other[place]).shape for other in above if len(other) > place}
                if len(shapes) == 1 and shapes != {"A"}:
                    return True
        return False

    def _scores(self, closing: list[KeptRow]) -> list[float]:
        """Return a score for each of the last rows, for how much it looks like a statistic."""
        # Where blank rows are the table's habit, they set nothing apart.
        breaks = self.breaks if 2 * len(self.breaks) <= len(self._texts) else set()
        block = max((row.position for row in closing if row.position in breaks), default=inf)
        is_labelled = any(self._label(row.row) for row in closing if row.position >= block)
        scores: list[float] = []
        end = 0
        for kept in closing:
            # Statistics are of the rows above the first of them.
            end = end if scores and scores[-1] else kept.position
            score = self._score(kept, end, kept.position >= block)
            is_among = kept.position >= block and not self._label(kept.row) and is_labelled
            is_labelled |= kept.position >= block and score >= _LEFT_OUT
            scores.append(score + points(among_statistics=is_among))
        return scores

    def _score(self, kept: KeptRow, end: int, is_apart: bool) -> float:
        label, fullness = self._label(kept.row), sum(map(bool, map(str.strip, kept.row)))
        if re.match(r"(?i)\W*(max|min)\b", label):
            # As statistics and not names, these repeat a value from above.
            repeats = self._texts[kept.position] in self._texts[:end]
            return points(name_or_statistic=True, explained=repeats, after_break=is_apart)
        is_last = is_apart or kept.position == len(self._texts) - 1 > 2
        is_sparse = is_apart and all(fullness < sum(map(bool, row)) for row in self._table.body[:3])
        if not (label or is_sparse or (is_last and self._is_unlike(kept.row))):
            return points(after_break=is_apart)
        # Beside a name and a date, "Total loss" describes a unit.
        is_vague = is_total(label) and not is_surely_total(label) and fullness > 2
        return points(
            statistic_label=bool(label) and not is_vague,
            name_or_statistic=is_vague,
            unlike=not label,
            explained=self._values[kept.position] in statistics_of(self._between(0, end)),
            after_break=is_apart,
        )

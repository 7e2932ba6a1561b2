from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from math import fsum, log
from typing import Any

from ..basics import limits
from ..basics.formatting import quoted, whole
from ..basics.messages import tr, tr_plural
from ..basics.plain_data import Json
from ..basics.validation import is_sequence, plain, real_number, whole_number
from ..errors import ScenarioError
from ..numerics.factor import Shape, Span
from .base import Prior, exact
from .parameters import about
from .uniform import Uniform


@dataclass(frozen=True)
class Table(Prior):
    """This prior spreads a weight evenly over each of some ranges. Overlaps add up.

    Args:
        rows: A (from, to, weight) for each range. Both ends are included.

    >>> round(Table([(1, 10, 3), (11, 20, 1)]).pmf(5), 12)
    0.075
    """

    family = "table"
    _in_words = "A table of ranges"
    rows: Sequence[tuple[int, int, float]] = field(
        metadata=about("Ranges", "rows", tr("at least one range"))
    )

    def __post_init__(self) -> None:
        rows = plain(self.rows)
        if not is_sequence(rows) or not (rows := list(rows)):
            raise ScenarioError(
                "prior", tr("A table needs at least one row of from, to and weight.")
            )
        if len(rows) > limits.MOST_TABLE_ROWS:
            raise ScenarioError(
                "prior",
                tr(
                    "The table has {rows} rows, and {most} is the most. Join neighbouring rows.",
                    rows=whole(len(rows)),
                    most=limits.MOST_TABLE_ROWS,
                ),
            )
        self._keep(rows=tuple(_checked_row(row, number) for number, row in enumerate(rows, 1)))
        if not any(weight for _, _, weight in self.rows):
            raise ScenarioError("prior", tr("Every weight in the table is 0. Raise at least one."))

    @cached_property
    def _steps(self) -> tuple[tuple[Span, ...], list[int], list[float]]:
        """Return the ranges of constant positive density, their starts, and their densities."""
        edges = sorted({edge for low, high, _ in self.rows for edge in (low, high + 1)})
        spans, densities = [], []
        for start, end in pairwise(edges):
            if density := fsum(w / (b - a + 1) for a, b, w in self.rows if a <= start <= b):
                spans.append((start, end - 1))
                densities.append(density)
        return tuple(spans), [start for start, _ in spans], densities

    def shape(self) -> Shape:
        return Shape(self._steps[0])

    def log_ratio(self, n: int, step: float) -> float:
        _, starts, densities = self._steps
        before, after = bisect_right(starts, n), bisect_right(starts, n + int(step))
        return log(densities[after - 1] / densities[before - 1])

    def describe(self) -> str:
        return tr_plural("a table of {n} range", "a table of {n} ranges", len(self.rows))

    def continued(self, low: int, high: int | None) -> Prior:
        return Uniform(low, high)

    def to_dict(self) -> Json:
        return {"family": self.family, "rows": [list(row) for row in self.rows]}

    @classmethod
    def _sizes(cls, stated: Mapping[str, Any]) -> list[Any]:
        return [high for _, high, _ in cls._stated_rows(stated)]

    @classmethod
    def _rescaled(cls, stated: Mapping[str, Any], steps: Decimal) -> Json:
        rows = [
            [round(exact(low) * steps), round(exact(high) * steps), weight]
            for low, high, weight in cls._stated_rows(stated)
        ]
        return {**stated, "rows": rows}

    @staticmethod
    def _stated_rows(stated: Mapping[str, Any]) -> list[Sequence[Any]]:
        """Return the stated rows, each of three values, which need not be whole numbers."""
        rows = plain(stated.get("rows"))
        if not is_sequence(rows):
            return []
        return [_three_values(row, number) for number, row in enumerate(rows, 1)]


def _three_values(row: Any, number: int) -> Sequence[Any]:
    row = plain(row)
    if not isinstance(row, list | tuple) or len(row) != 3:
        message = tr("Row {row} must hold from, to and weight, not {value}.")
        raise ScenarioError("prior", message.fill(row=number, value=quoted(row)))
    return row


def _checked_row(stated: Any, number: int) -> tuple[int, int, float]:
    row = _three_values(stated, number)
    low = whole_number(row[0], "prior", tr('"From" in row {row}', row=number))
    high = whole_number(row[1], "prior", tr('"To" in row {row}', row=number), low)
    weight = real_number(row[2], "prior", tr("The weight in row {row}", row=number))
    if weight and not 1e-100 <= weight <= 1e100:
        raise ScenarioError(
            "prior",
            tr(
                "The weight in row {row} must be 0 or a positive number from 1e-100 to 1e100, "
                "not {value}.",
                row=number,
                value=quoted(weight),
            ),
        )
    return low, high, weight

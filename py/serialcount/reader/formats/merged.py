"""Repeats cells that are merged over several rows, and limits the size of a table."""

from collections.abc import Iterable, Iterator, Mapping

from ...basics.formatting import whole
from ...basics.limits import MOST_BYTES
from ...basics.messages import tr
from ..result import refusal
from ..table import Copied, Row

# As many as the largest CSV file could hold.
_MOST_CELLS = MOST_BYTES // 2


def check_cells(count: int) -> None:
    if count > _MOST_CELLS:
        raise refusal(
            tr(
                "This table has more than {most} cells, the most that can be read. Keep only the "
                "columns that you need.",
                most=whole(_MOST_CELLS),
            )
        )


def filled_down(rows: Iterable[Row], merges: Mapping[int, Mapping[int, int]]) -> Iterator[Row]:
    """Yield the rows with each merged cell repeated in the rows that it covers.

    `merges` gives, for a row and then a column, how many rows the cell there spans.

    >>> list(filled_down([["1961", "15"], ["", "14"], ["", "3"]], {0: {0: 2}}))
    [['1961', '15'], ['1961', '14'], ['', '3']]
    """
    covering: dict[int, tuple[int, str]] = {}
    for index, row in enumerate(rows):
        covering = {column: merge for column, merge in covering.items() if merge[0] > index}
        if covering and any(row):
            row = [*row, *[""] * (max(covering) + 1 - len(row))]
            row = [covering[at][1] if at in covering else cell for at, cell in enumerate(row)]
        for column, span in merges.get(index, {}).items():
            if span > 1 and column < len(row):
                covering[column] = index + span, Copied(row[column])
        yield row

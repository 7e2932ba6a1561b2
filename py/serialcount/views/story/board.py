"""Draws the story's pictures, which have a place on the x axis for each number of units."""

from collections.abc import Mapping, Sequence

from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.chart import Chart
from ..kit.headline import number_of

_WITH_MARGIN = 1.3


def axis_for(noun: str, top: int, margin: bool = False) -> Axis:
    """Return an axis for the numbers up to `top`. A margin leaves room for words on the right."""
    return Axis(number_of(noun), 0, round(top * _WITH_MARGIN) + 1 if margin else top + 1)


class Board:
    """A chart that is drawn in bands, one above another, over the numbers from 1 to `top`.

    Heights run from 0 at the axis to 1 at the top, unless there is an `upright` axis.
    """

    def __init__(
        self,
        key: str,
        title: str,
        across: Axis,
        top: int,
        upright: Axis | None = None,
        size: str = "stage",
    ) -> None:
        self.chart = Chart(key, title, across, upright, size)
        self.sizes = range(1, top + 1)
        step = next(step for step in (1, 2, 5, 10, 20) if top <= 8 * step)
        self.chart.ticks((n, str(n)) for n in range(0, top + 1, step))

    def caption(self, height: float, text: str, role: str = "ink") -> None:
        """Write a label at the left edge of the chart, at this height."""
        self.chart.label((0, height), text, role, "right")

    def aside(self, height: float, text: str, role: str) -> None:
        """Write a label at the right edge of the chart, at this height."""
        self.chart.label((self.chart.x.high, height), text, role, "left")

    def point_at(self, size: int, text: str) -> None:
        """Mark a number beneath the axis, with words beside the mark."""
        self.chart.marks([size], "", "ink")
        self.chart.label((size, 0), text, "ink", "mark")

    def bars(self, heights: Sequence[float], role: str, base: float = 0, name: str = "") -> None:
        tops = (base + height for height in heights)
        self.chart.stems(zip(self.sizes, tops, strict=True), role, name, base)

    def floor(self, height: float) -> None:
        """Draw the line on which a band of bars stands."""
        self.chart.band([(x, height - 0.004, height) for x in (0, len(self.sizes) + 0.5)], "muted")

    def field(self, height: float, start: int, end: int, role: str = "faint") -> None:
        """Draw the units from `start` to `end` as a strip."""
        edges = start - 0.5, end + 0.5
        self.chart.band([(x, height - 0.018, height + 0.018) for x in edges], role)

    def capture(self, height: float, serials: Sequence[int], role: str) -> None:
        """Draw a dot for each serial, and a numbered token for the largest."""
        *others, largest = sorted(serials)
        self.chart.dots([(serial, height) for serial in others], role)
        self.chart.label((largest, height), str(largest), role, "token")

    def block(self, columns: Mapping[str, Sequence[float]], summary: str = "") -> Block:
        """Return the picture, with these columns of values for each number as its table."""
        rows = [
            [str(size), *values]
            for size, *values in zip(self.sizes, *columns.values(), strict=True)
        ]
        return self.chart.block(summary, [self.chart.x.title, *columns], rows, self.sizes)


def fitted(values: Sequence[float], room: float, tallest: float = 0) -> list[float]:
    """Return the values as heights, with `tallest`, or else the largest, filling the room."""
    scale = room / (tallest or max(values) or 1)
    return [min(room, value * scale) for value in values]


def only(values: Sequence[float], sizes: Sequence[int]) -> list[float]:
    """Return the values with 0 for every number but these."""
    return [value if size in sizes else 0.0 for size, value in enumerate(values, 1)]

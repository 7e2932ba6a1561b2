"""Builds a chart as data: lines, areas and dots on two axes, with its numbers as a table."""

from collections.abc import Iterable, Sequence

from .axis import Axis
from .block_types import Block, ChartLabel, LabelSide, Layer, LayerKind, Point, Row


class Chart:
    """Collects the layers and labels of a chart, and returns them as a block.

    In each method, `role` picks the colour, and a `name` puts the series in the legend.
    `size` is one of main, normal, small, spark, strip, tall, square and stage.
    """

    def __init__(self, key: str, title: str, x: Axis, y: Axis | None, size: str = "normal") -> None:
        self.x, self._y = x, y or Axis("", 0, 1)
        self._key, self._title, self._size = key, title, size
        self._across, self._upright = x.to_dict(), y.to_dict() if y else None
        self._layers: list[Layer] = []
        self._labels: list[ChartLabel] = []
        self._by_row = False

    def line(
        self, points: Iterable[Point], role: str, name: str = "", dashed: bool = False
    ) -> None:
        self._add("dashed" if dashed else "line", role, name, self._placed(points))

    def area(self, points: Iterable[Point], role: str, name: str = "") -> None:
        self._add("area", role, name, self._placed(points))

    def band(self, rows: Sequence[tuple[float, float, float]], role: str, name: str = "") -> None:
        """Shade between a low and a high value at each x."""
        outline = [(x, high) for x, _, high in rows] + [(x, low) for x, low, _ in reversed(rows)]
        self._add("band", role, name, self._placed(outline))

    def bars(self, bars: Iterable[tuple[float, float, float]], role: str, name: str = "") -> None:
        """Draw bars, each given as its left edge, its right edge and its height."""
        corners = [p for a, b, top in bars for p in ((a, 0), (a, top), (b, top), (b, 0))]
        self._add("band", role, name, self._placed(corners))

    def dots(self, points: Iterable[Point], role: str, name: str = "") -> None:
        self._add("dots", role, name, self._placed(points))

    def crosses(self, points: Iterable[Point], role: str, name: str = "") -> None:
        self._add("crosses", role, name, self._placed(points))

    def segments(
        self, pairs: Iterable[tuple[Point, Point]], role: str, name: str = "", dashed: bool = False
    ) -> None:
        self._add("dashed" if dashed else "line", role, name, self._apart(pairs))

    def whiskers(self, ranges: Iterable[tuple[float, float, float]], role: str) -> None:
        """Draw a thin upright line from a low to a high value at each x."""
        self._add("thin", role, "", self._apart(((x, a), (x, b)) for x, a, b in ranges))

    def stems(self, points: Iterable[Point], role: str, name: str = "", base: float = 0) -> None:
        self._add("stems", role, name, self._placed(points))
        if base:
            self._layers[-1]["base"] = self._y.position(base)

    def marks(self, values: Iterable[float], name: str, role: str = "data") -> None:
        """Draw a mark beneath the axis at each value. Marks that would coincide are drawn once."""
        places = {round(place, 3) for place in self.x.positions(filter(self.x.holds, values))}
        self._add("marks", role, name, [(place, 0) for place in sorted(places)])

    def rule(
        self, x: float, label: str, role: str = "ink", top: float = 1, side: LabelSide = "above"
    ) -> None:
        """Draw a labelled, dashed vertical line at x, if x is on the axis."""
        if self.x.holds(x):
            place = self.x.position(x)
            self._add("dashed", role, "", [(place, 0), (place, top)])
            self._labels.append({"at": (place, top), "text": label, "role": role, "side": side})

    def label(self, point: Point, text: str, role: str, side: LabelSide = "above") -> None:
        at = self._placed([point])[0]
        self._labels.append({"at": at, "text": text, "role": role, "side": side})

    def ticks(self, labels: Iterable[tuple[float, str]]) -> None:
        """Replace the ticks of the x axis, for when its own values mean nothing to the reader."""
        self._across["ticks"] = [(self.x.position(value), label) for value, label in labels]

    def rows(self, names: Sequence[str]) -> None:
        """Name the values 1, 2, ... of the vertical axis, and make the read-out go by row."""
        ticks = [(self._y.position(row), name) for row, name in enumerate(names, 1)]
        self._upright = {"title": self._y.title, "ticks": ticks[:: len(ticks) // 16 + 1]}
        self._by_row = True

    def block(
        self,
        summary: str,
        head: Sequence[str],
        rows: Sequence[Row],
        at: Iterable[float] = (),
    ) -> Block:
        """Return the chart as a block, with its summary and its table of values.

        `at` gives each row's place on the axis, for the read-out. Named rows need none.
        """
        axis = self.x
        if self._by_row:
            axis, at = self._y, range(1, len(rows) + 1)
        return {
            "type": "chart",
            "key": self._key,
            "title": self._title,
            "size": self._size,
            "x": self._across,
            "y": self._upright,
            "labels": self._labels,
            "by_row": self._by_row,
            "layers": self._layers,
            "summary": summary,
            "table": {"head": head, "rows": rows, "at": axis.positions(at)},
        }

    def _placed(self, points: Iterable[Point]) -> list[Point]:
        pairs = list(points)
        across, up = self.x.positions(x for x, _ in pairs), self._y.positions(y for _, y in pairs)
        return list(zip(across, up, strict=True))

    def _apart(self, pairs: Iterable[tuple[Point, Point]]) -> list[Point | None]:
        ends = self._placed(end for pair in pairs for end in pair)
        return [p for at in range(0, len(ends), 2) for p in (ends[at], ends[at + 1], None)]

    def _add(self, kind: LayerKind, role: str, name: str, points: Sequence[Point | None]) -> None:
        if points:
            self._layers.append({"kind": kind, "role": role, "name": name, "points": points})

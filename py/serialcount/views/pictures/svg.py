"""A chart as an SVG picture, drawn as static/charts/ draws it on the page."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise
from textwrap import wrap
from typing import NamedTuple

from ..kit.block_types import ChartAxis, ChartBlock, ChartLabel, Layer, LayerKind, Point
from .palette import COLOURS

_WIDTH, _PLOT_HEIGHT, _MARGIN, _FONT, _LINE = 800, 280, 12, 13, 22
_LETTER = 0.62
"""The width of a letter, as a share of the font's size."""
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class _Box(NamedTuple):
    left: float
    right: float
    top: float
    bottom: float

    def place(self, point: Point) -> Point:
        x, y = point
        return (
            round(self.left + x * (self.right - self.left), 1),
            round(self.bottom - y * (self.bottom - self.top), 1),
        )


def as_svg(chart: ChartBlock, caption: Sequence[str] = ()) -> str:
    """The first line of `caption` is its headline."""
    shapes: list[str] = []
    y = 4.0
    headings = [(line, 15 if index else 24, not index) for index, line in enumerate(caption)]
    for heading, size, bold in [*headings, (chart["title"], 15, True)]:
        for line in wrap(heading, int((_WIDTH - 2 * _MARGIN) / (size * _LETTER))):
            shapes.append(_text(line, _MARGIN, y + size * 0.8, size=size, bold=bold))
            y += size * 1.6
    y = _add_legend(shapes, chart["layers"], y + _LINE / 2)

    box = _plot_box(chart, y + _LINE + 12)
    if chart["y"]:
        shapes += _upright_axis(chart["y"], box)
    # Dashed lines go on top, where a solid one that coincides still shows through.
    for layer in sorted(chart["layers"], key=lambda layer: layer["kind"] == "dashed"):
        points = [point and box.place(point) for point in layer["points"]]
        colour = COLOURS[layer["role"]]
        shapes.append(_layer(layer["kind"], points, colour, box.bottom, chart["by_row"]))
    has_marks = any(layer["kind"] == "marks" for layer in chart["layers"])
    shapes += _lower_axis(chart["x"], box, box.bottom + (26 if has_marks else 14))
    shapes += [_label(label, box) for label in chart["labels"]]

    height, name = round(box.bottom + 62), _escaped(". ".join([*caption[:1], chart["title"]]))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}" '
        f'viewBox="0 0 {_WIDTH} {height}" font-family="system-ui, sans-serif" role="img">'
        f"<title>{name}</title><desc>{_escaped(chart['summary'])}</desc>"
        f'<rect width="100%" height="100%" fill="{COLOURS["card"]}"/>{"".join(shapes)}</svg>'
    )


def _escaped(text: str) -> str:
    return escape(_NOT_IN_XML.sub("", text))


def _width(text: str) -> float:
    return len(text) * _FONT * _LETTER


def _text(
    text: str,
    x: float,
    y: float,
    role: str = "ink",
    anchor: str = "start",
    *,
    size: int = _FONT,
    bold: bool = False,
    turn: int = 0,
) -> str:
    return (
        f'<text transform="translate({x:.1f} {y:.1f}) rotate({turn})" dy="0.35em" '
        f'fill="{COLOURS[role]}" font-size="{size}" text-anchor="{anchor}" '
        f'font-weight="{"bold" if bold else "normal"}">{_escaped(text)}</text>'
    )


def _label(label: ChartLabel, box: _Box) -> str:
    (x, y), width = box.place(label["at"]), _width(label["text"])
    beside = x + 9 if x + 9 + width < _WIDTH else x - 9 - width
    left, y = {
        "above": (x - width / 2, y - 9),
        "left": (x - 6 - width, y),
        "right": (x + 6, y),
        "mark": (beside, y + 10),
    }[label["side"]]
    left = max(0, min(left, _WIDTH - width))
    return _text(label["text"], left + width / 2, y, label["role"], "middle")


def _filled(path: str, colour: str, opacity: float = 1) -> str:
    return f'<path d="{path}" fill="{colour}" opacity="{opacity}"/>'


def _stroked(path: str, colour: str, width: float = 1, dashed: bool = False) -> str:
    dashes = ' stroke-dasharray="6 4"' if dashed else ""
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width:.1f}"{dashes}/>'


def _add_legend(shapes: list[str], layers: Sequence[Layer], y: float) -> float:
    """Gives the height of its last line."""
    named = {layer["name"]: layer for layer in layers if layer["name"]}
    x = float(_MARGIN)
    for layer in sorted(named.values(), key=lambda layer: layer["role"] == "faint"):
        kind, name, colour = layer["kind"], layer["name"], COLOURS[layer["role"]]
        if x + _width(name) + 26 > _WIDTH:
            x, y = _MARGIN, y + _LINE
        if kind in ("line", "dashed"):
            shapes.append(_layer(kind, [(x, y), (x + 18, y)], colour, y))
        elif kind in ("marks", "dots", "crosses"):
            shapes.append(_layer(kind, [(x + 12, y - 9 if kind == "marks" else y)], colour, y))
        else:
            shapes.append(_filled(f"M{x + 6} {y - 6}h12v12h-12Z", colour))
        shapes.append(_text(name, x + 24, y))
        x += _width(name) + 36
    return y


def _plot_box(chart: ChartBlock, top: float) -> _Box:
    def widest(axis: ChartAxis | None) -> float:
        return max([8, *(_width(label) for _, label in (axis["ticks"] if axis else ()))])

    overhang = widest(chart["x"]) / 2 + _MARGIN
    left = max(overhang, widest(chart["y"]) + 40 if chart["y"] else 0)
    if chart["size"] == "square":
        return _Box(left, left + 480, top, top + 480)
    return _Box(left, _WIDTH - overhang, top, top + _PLOT_HEIGHT)


def _upright_axis(axis: ChartAxis, box: _Box) -> Iterator[str]:
    for share, label in axis["ticks"]:
        y = box.place((0, share))[1]
        yield _stroked(f"M{box.left} {y}H{box.right}", COLOURS["line"])
        yield _text(label, box.left - 6, y, "muted", "end")
    yield _text(axis["title"], _MARGIN, (box.top + box.bottom) / 2, "muted", "middle", turn=-90)


def _lower_axis(axis: ChartAxis, box: _Box, y: float) -> Iterator[str]:
    yield _stroked(f"M{box.left} {box.bottom}H{box.right}", COLOURS["muted"])
    taken = float("-inf")
    for share, label in axis["ticks"]:
        x = box.place((share, 0))[0]
        yield _stroked(f"M{x} {box.bottom}v4", COLOURS["muted"])
        if x - _width(label) / 2 > taken:
            yield _text(label, x, y, "muted", "middle")
            taken = x + _width(label) / 2 + 6
    yield _text(axis["title"], (box.left + box.right) / 2, y + 18, "muted", "middle")


def _layer(
    kind: LayerKind,
    broken: Sequence[Point | None],
    colour: str,
    bottom: float,
    by_row: bool = False,
) -> str:
    points = [point for point in broken if point]
    line = "".join(
        f"{'L' if before else 'M'}{point[0]} {point[1]}"
        for before, point in pairwise([None, *broken])
        if point
    )
    crowded = len(points) > 40

    def each(piece: str) -> str:
        return "".join(f"M{x} {y}{piece}" for x, y in points)

    match kind:
        case "stems":
            gap = min((right[0] - left[0] for left, right in pairwise(points)), default=99)
            return _stroked(each(f"V{bottom}"), colour, max(1.5, min(gap * 0.66, 16)))
        case "area":
            return _filled(f"{line}V{bottom}H{points[0][0]}Z", colour, 0.7) + _stroked(line, colour)
        case "band":
            return _filled(f"{line}Z", colour, 0.6)
        case "dots":
            r = 2.5 if crowded else 4.5
            arcs = f"a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0"
            return _filled(each(f"m{-r} 0{arcs}"), colour)
        case "crosses":
            return _stroked(each("m-5 -5l10 10m0 -10l-10 10"), colour, 2.5)
        case "marks":
            half = 1.5 if crowded else 5
            return _filled(each(f"m0 4l{half} 9h{-2 * half}Z"), colour)
        case _:
            return _stroked(line, colour, 5 if by_row and kind == "line" else 2, kind == "dashed")

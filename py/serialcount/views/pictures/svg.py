"""Draws a chart as an SVG picture, for the page, the command and notebooks alike."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise
from textwrap import wrap
from typing import NamedTuple

from ...basics.messages import tr, translated
from ..kit.block_types import ChartAxis, ChartBlock, ChartLabel, Layer, LayerKind, Point
from ..kit.brief import Card
from .palette import COLOURS

_WIDTH, _PLOT_HEIGHT, _MARGIN, _FONT, _LINE = 800, 230, 28, 13, 22
_ROOM = _WIDTH - 2 * _MARGIN
_LETTER, _BOLD_LETTER, _PROSE_LETTER = 0.62, 0.66, 0.56
"""The widths of a digit, a bold letter and a plain letter in a wide font, as shares of its size."""
_CREDIT = tr("Made with serialcount")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class _Box(NamedTuple):
    """The edges of the area in which the data are drawn, in pixels."""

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


def as_svg(chart: ChartBlock, card: Card | None = None) -> str:
    """Return the chart as SVG, under its title or within the words of a card."""
    # The layout depends on the length of the words, so they must be final. The table is not drawn.
    chart = translated(chart, keep=("table", "points"))
    shapes: list[str] = []
    y = _add_head(shapes, card) if card else _MARGIN - 10
    y = _add_lines(shapes, chart["title"], y, 14, "muted" if card else "ink", bold=True)
    y = _add_legend(shapes, chart["layers"], y)

    box = _plot_box(chart, y + (_LINE + 4 if chart["labels"] else 12))
    if chart["y"]:
        shapes += _upright_axis(chart["y"], box)
    # Dashed lines go on top, where a solid one that coincides still shows through.
    for layer in sorted(chart["layers"], key=lambda layer: layer["kind"] == "dashed"):
        points = [point and box.place(point) for point in layer["points"]]
        colour = COLOURS[layer["role"]]
        floor = box.place((0, layer["base"]))[1] if "base" in layer else box.bottom
        shapes.append(_layer(layer["kind"], points, colour, floor, chart["by_row"]))
    has_marks = any(layer["kind"] == "marks" for layer in chart["layers"])
    shapes += _lower_axis(chart["x"], box, box.bottom + (26 if has_marks else 14))
    shapes += [_label(label, box) for label in chart["labels"]]

    y = box.bottom + 30 + 12 * has_marks + 18 * bool(chart["x"]["title"])
    height = round((_add_foot(shapes, card, y) if card else y) + _MARGIN - 8)
    name = _escaped(f"{card.title} {card.headline}." if card else chart["title"])
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}" '
        f'viewBox="0 0 {_WIDTH} {height}" font-family="system-ui, sans-serif" role="img">'
        f"<title>{name}</title><desc>{_escaped(chart['summary'])}</desc>"
        f'<rect width="100%" height="100%" fill="{COLOURS["card"]}"/>{"".join(shapes)}</svg>'
    )


def _add_head(shapes: list[str], card: Card) -> float:
    """Add the title, the number and its range, and return the height that they reach."""
    shapes.append(_filled(f"M0 0H{_WIDTH}v6H0Z", COLOURS["posterior"]))
    y = _add_lines(shapes, card.title, _MARGIN - 4, 20, "ink")
    size = int(max(24, min(46, _ROOM / (len(card.headline) * _BOLD_LETTER))))
    y = _add_lines(shapes, card.headline, y - 2, size, "ink", bold=True, figure=card.figure)
    return _add_lines(shapes, card.claim, y - 2, 18, "ink") + 12


def _add_foot(shapes: list[str], card: Card, y: float) -> float:
    """Add the sample size, any warning and the credit, and return the height that they reach."""
    shapes.append(_stroked(f"M{_MARGIN} {y}H{_WIDTH - _MARGIN}", COLOURS["line"]))
    credit = translated(_CREDIT)
    shapes.append(_text(credit, _WIDTH - _MARGIN, y + 8 + _FONT * 0.7, "muted", "end"))
    y = _add_lines(shapes, card.source, y + 8, _FONT, "muted", room=_ROOM - _width(credit))
    return _add_lines(shapes, card.warning, y, _FONT, "second")


def _add_lines(
    shapes: list[str],
    sentence: str,
    y: float,
    size: int,
    role: str,
    *,
    bold: bool = False,
    figure: str = "",
    room: float = _ROOM,
) -> float:
    """Add a sentence in as many lines as it takes, and return the height that they reach."""
    for line in _wrapped(sentence, size, room, bold):
        shapes.append(
            _text(line, _MARGIN, y + size * 0.7, role, size=size, bold=bold, figure=figure)
        )
        y += size * 1.4
    return y


def _wrapped(text: str, size: int, room: float, bold: bool = False) -> list[str]:
    return wrap(text, int(room / (size * (_BOLD_LETTER if bold else _PROSE_LETTER))))


def _fitted(title: str, room: float, most_lines: int) -> tuple[list[str], int]:
    """Return the lines of an axis title, and the largest size at which they fit."""
    for size in range(_FONT, 4, -1):
        if len(lines := _wrapped(title, size, room)) <= most_lines:
            break
    return lines or [""], size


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
    figure: str = "",
) -> str:
    """Return a line of text, with the last `figure` in it in the posterior's colour."""
    before, found, after = map(_escaped, text.rpartition(figure) if figure else ("", "", text))
    coloured = f'<tspan fill="{COLOURS["posterior"]}">{found}</tspan>' if found else ""
    return (
        f'<text transform="translate({x:.1f} {y:.1f}) rotate({turn})" dy="0.35em" '
        f'fill="{COLOURS[role]}" font-size="{size}" text-anchor="{anchor}" '
        f'font-weight="{"bold" if bold else "normal"}">{before}{coloured}{after}</text>'
    )


def _label(label: ChartLabel, box: _Box) -> str:
    (x, y), width = box.place(label["at"]), _width(label["text"])
    if label["side"] == "token":
        disc = f'<circle cx="{x}" cy="{y}" r="12" fill="{COLOURS[label["role"]]}"/>'
        return disc + _text(label["text"], x, y, "card", "middle", bold=True)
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
    """Add a key to the layers that have names, and return the height that it reaches."""
    if not (named := {layer["name"]: layer for layer in layers if layer["name"]}):
        return y
    x, y = float(_MARGIN), y + _LINE / 2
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
    return y + _LINE / 2


def _plot_box(chart: ChartBlock, top: float) -> _Box:
    def widest(axis: ChartAxis | None) -> float:
        return max([8, *(_width(label) for _, label in (axis["ticks"] if axis else ()))])

    overhang = widest(chart["x"]) / 2 + _MARGIN
    left = max(overhang, widest(chart["y"]) + _MARGIN + 28 if chart["y"] else 0)
    if chart["size"] == "square":
        return _Box(left, left + 480, top, top + 480)
    # A label at the very edge needs room beyond it.
    beyond = [
        _width(x["text"]) + 6 for x in chart["labels"] if x["at"][0] == 1 and x["side"] == "right"
    ]
    overhang = max(overhang, _MARGIN + max(beyond, default=0))
    height = {"strip": 60, "tall": 2 * _PLOT_HEIGHT}.get(chart["size"], _PLOT_HEIGHT)
    return _Box(left, _WIDTH - overhang, top, top + height)


def _upright_axis(axis: ChartAxis, box: _Box) -> Iterator[str]:
    for share, label in axis["ticks"]:
        y = box.place((0, share))[1]
        yield _stroked(f"M{box.left} {y}H{box.right}", COLOURS["line"])
        yield _text(label, box.left - 6, y, "muted", "end")
    lines, size = _fitted(axis["title"], box.bottom - box.top + _LINE, most_lines=2)
    for row, line in enumerate(lines, 1 - len(lines)):
        x, y = _MARGIN + 6 + row * (size + 3), (box.top + box.bottom) / 2
        yield _text(line, x, y, "muted", "middle", size=size, turn=-90)


def _lower_axis(axis: ChartAxis, box: _Box, y: float) -> Iterator[str]:
    yield _stroked(f"M{box.left} {box.bottom}H{box.right}", COLOURS["muted"])
    taken = float("-inf")
    for share, label in axis["ticks"]:
        x = box.place((share, 0))[0]
        yield _stroked(f"M{x} {box.bottom}v4", COLOURS["muted"])
        if x - _width(label) / 2 > taken:
            yield _text(label, x, y, "muted", "middle")
            taken = x + _width(label) / 2 + 6
    middle = (box.left + box.right) / 2
    lines, size = _fitted(axis["title"], 2 * min(middle, _WIDTH - middle) - _MARGIN, most_lines=1)
    yield _text(" ".join(lines), middle, y + 18, "muted", "middle", size=size)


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
        case "thin":
            return _stroked(line, colour)
        case _:
            return _stroked(line, colour, 5 if by_row and kind == "line" else 2, kind == "dashed")

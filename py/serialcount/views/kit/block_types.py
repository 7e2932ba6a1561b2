"""Defines the fields of each kind of block. The page's own types are generated from these."""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from ...drafts.types import Changes

Math = str | list["Math"]
"""A formula in MathML, in which each element is the list [tag, *children]."""

Point = tuple[float, float]


class Marked(TypedDict):
    """A piece of text with a meaning attached.

    A `role` gives it a colour. A `result` is the key of the figure that it shows, and `value` is
    that figure in full, as JSON.
    """

    text: str
    role: NotRequired[str]
    result: NotRequired[str]
    value: NotRequired[str]
    also: NotRequired[str]
    """A second key under which the answer has the same result."""
    edits: NotRequired[str]
    """The key of the draft that this text shows, and that can be edited where it stands."""


Inline = str | Marked
Row = Sequence[Inline | float]


class Button(TypedDict):
    label: str
    changes: Changes


class TextBlock(TypedDict):
    type: Literal["text"]
    style: str
    parts: list[Inline]


class HeadingBlock(TypedDict):
    type: Literal["heading"]
    text: str


class CodeBlock(TypedDict):
    type: Literal["code"]
    text: str


class TableBlock(TypedDict):
    type: Literal["table"]
    caption: str
    head: list[str]
    rows: list[Row]
    result: NotRequired[Marked]


class FormulaBlock(TypedDict):
    type: Literal["formula"]
    math: Math


class ActionsBlock(TypedDict):
    type: Literal["actions"]
    remedies: list[Button]
    main: bool


class Finding(TypedDict):
    text: str
    remedies: list[Button]


class FindingsBlock(TypedDict):
    type: Literal["findings"]
    label: str
    findings: list[Finding]


class WarningBlock(TypedDict):
    type: Literal["warning"]
    code: str
    message: str
    remedies: list[Button]


class Place(TypedDict):
    """A stretch of the typed text, in UTF-16 code units, as a browser counts them."""

    label: str
    start: int
    end: int


class ReceiptItem(TypedDict):
    """One item of the receipt, which lists how the input was read and what was assumed.

    If `is_doubt`, the item may change the answer, so its `blocks` are shown from the start.
    """

    label: str
    key: str
    is_doubt: bool
    blocks: list["Block"]
    places: list[Place]


class ReceiptBlock(TypedDict):
    type: Literal["receipt"]
    items: list[ReceiptItem]


class ProblemBlock(TypedDict):
    type: Literal["problem"]
    prompt: bool
    field: str
    message: str
    remedies: list[Button]


class LinkBlock(TypedDict):
    type: Literal["link", "address"]
    link: str
    label: str


class QrBlock(TypedDict):
    type: Literal["qr"]
    link: str
    label: str


class TokensBlock(TypedDict):
    type: Literal["tokens"]
    tokens: list[str]
    result: NotRequired[Marked]


class Tile(TypedDict):
    text: str
    kind: str


class FieldBlock(TypedDict):
    """A grid with a tile for each unit. With `fog`, only the captured units can be seen."""

    type: Literal["field"]
    tiles: list[Tile]
    fog: bool
    label: str


class CopyBlock(TypedDict):
    type: Literal["copy"]
    text: str
    result: Marked


class ChecklistBlock(TypedDict):
    """A list of boxes that sets the draft's key `name` to the ticked items, joined by commas."""

    type: Literal["checklist"]
    name: str
    label: str
    items: list[str]
    ticked: list[str]


class SliderBlock(TypedDict):
    type: Literal["slider"]
    name: str
    label: str
    max: int
    value: int


class SheetBlock(TypedDict):
    type: Literal["sheet"]
    blocks: list["Block"]


class RoleChoice(Button):
    role: str


class PreviewColumn(TypedDict):
    name: str
    role: str
    holds: str
    choices: list[RoleChoice]


class PreviewRow(TypedDict):
    cells: list[str]
    left_out: bool


class PreviewBlock(TypedDict):
    type: Literal["preview"]
    caption: str
    columns: list[PreviewColumn]
    rows: list[PreviewRow]


class Character(TypedDict):
    """A character of a serial, which the user can press to mark the digits that count.

    `changes` is None if it cannot be marked.
    """

    text: str
    marked: bool
    changes: Changes | None


class MarkerBlock(TypedDict):
    type: Literal["marker"]
    label: str
    characters: list[Character]


class FilterValue(TypedDict):
    """A value of a column, with a box to tick that keeps or drops its rows.

    `changes` is None if it is the only value still kept, as that one cannot be dropped.
    """

    text: str
    kept: bool
    changes: Changes | None


class FilterColumn(TypedDict):
    name: str
    values: list[FilterValue]


class FilterBlock(TypedDict):
    type: Literal["filter"]
    label: str
    columns: list[FilterColumn]


class ChartAxis(TypedDict):
    title: str
    ticks: list[tuple[float, str]]


LayerKind = Literal["line", "thin", "dashed", "area", "band", "dots", "crosses", "stems", "marks"]


class Layer(TypedDict):
    """A set of points on a chart that are drawn in one style.

    Positions run from 0 to 1 along each axis. A None among the points breaks the line.
    """

    kind: LayerKind
    role: str
    name: str
    points: Sequence[Point | None]
    base: NotRequired[float]
    """The height at which stems start, where that is not the axis."""


LabelSide = Literal["above", "left", "right", "mark", "token"]
"""The position of a label, relative to its point.

"mark" is beside a mark beneath the axis, and "token" is in a disc on the point itself.
"""


class ChartLabel(TypedDict):
    at: Point
    text: str
    role: str
    side: LabelSide


class ChartTable(TypedDict):
    head: Sequence[str]
    rows: Sequence[Row]
    at: list[float]


class ChartBlock(TypedDict):
    type: Literal["chart"]
    key: str
    title: str
    size: str
    x: ChartAxis
    y: ChartAxis | None
    labels: list[ChartLabel]
    by_row: bool
    layers: list[Layer]
    summary: str
    table: ChartTable


Block = (
    TextBlock
    | HeadingBlock
    | CodeBlock
    | TableBlock
    | FormulaBlock
    | ActionsBlock
    | FindingsBlock
    | WarningBlock
    | ReceiptBlock
    | ProblemBlock
    | LinkBlock
    | QrBlock
    | TokensBlock
    | FieldBlock
    | CopyBlock
    | SliderBlock
    | ChecklistBlock
    | SheetBlock
    | PreviewBlock
    | MarkerBlock
    | FilterBlock
    | ChartBlock
)

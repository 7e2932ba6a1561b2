"""Writes the page's sentences and tables as plain text."""

from collections.abc import Iterable
from textwrap import fill

from ..kit.block_types import Block, PreviewBlock, TableBlock
from ..kit.brief import plain_part, plain_text

_WIDTH = 88
_PREVIEW_ROWS = 3


def render(blocks: Iterable[Block]) -> str:
    paragraphs: list[str] = []
    for block in blocks:
        if block["type"] == "table":
            paragraphs.append(_table(block))
        elif block["type"] == "preview":
            paragraphs.append(_preview(block))
        elif block["type"] == "warning":
            paragraphs.append(fill(f"Warning: {block['message']}", _WIDTH))
        elif block["type"] == "text" and block["style"] in ("claim", "beside") and paragraphs:
            paragraphs[-1] += f"\n{fill(plain_text(block), _WIDTH)}"
        elif block["type"] == "text":
            paragraphs.append(fill(plain_text(block), _WIDTH))
        elif block["type"] == "code":
            paragraphs.append(block["text"])
    return "\n\n".join(paragraphs)


def _table(block: TableBlock) -> str:
    rows = [list(map(plain_part, row)) for row in block["rows"]]
    if len(block["head"]) > 2:
        rows.insert(0, block["head"])
    return _aligned(block["caption"], rows)


def _preview(block: PreviewBlock) -> str:
    """Return the preview as a text table of the columns in use, and as many others as fit."""
    columns = block["columns"]
    rows = [[column["name"] for column in columns], [f"[{column['role']}]" for column in columns]]
    rows += [row["cells"] for row in block["rows"] if not row["left_out"]][:_PREVIEW_ROWS]
    shown: list[int] = []
    room = _WIDTH
    for at in sorted(range(len(columns)), key=lambda at: columns[at]["role"] == "ignored"):
        room -= 2 + max(len(row[at]) for row in rows)
        if room >= 0 or not shown:
            shown.append(at)
    caption = block["caption"]
    if hidden := len(columns) - len(shown):
        caption += f" ({hidden} more {'column' if hidden == 1 else 'columns'} not shown)"
    return _aligned(caption, [[row[at] for at in sorted(shown)] for row in rows])


def _aligned(caption: str, rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n  ".join([caption, *lines])

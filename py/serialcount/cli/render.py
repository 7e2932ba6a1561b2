"""The page's sentences and tables, as plain text."""

from collections.abc import Iterable
from textwrap import fill

from ..page.blocks import Block, Inline


def render(blocks: Iterable[Block]) -> str:
    paragraphs = []
    for block in blocks:
        if block["type"] == "table":
            paragraphs.append(_table(block))
        elif block["type"] == "warning":
            paragraphs.append(fill(f"Warning: {block['message']}", 88))
        elif block["type"] == "text":
            paragraphs.append(fill("".join(map(_plain, block["parts"])), 88))
    return "\n\n".join(paragraphs)


def _plain(part: Inline) -> str:
    return part if isinstance(part, str) else part["text"]


def _table(block: Block) -> str:
    rows = [list(map(_plain, row)) for row in block["rows"]]
    if len(block["head"]) > 2:
        rows.insert(0, block["head"])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n  ".join([block["caption"], *lines])

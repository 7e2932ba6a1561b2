"""Makes the pieces that a view is built of. static/views/blocks.js draws each kind."""

import json
import re
from collections.abc import Iterable, Sequence
from typing import Any, cast

from ...drafts.conversion import changes_of
from ...errors import MissingError, Remedy, ScenarioError, ScenarioWarning
from .block_types import (
    Block,
    Button,
    ChartBlock,
    Finding,
    Inline,
    Marked,
    Math,
    ProblemBlock,
    Row,
    TableBlock,
    Tile,
    TokensBlock,
)


def figure(key: str, value: object, shown: str = "") -> Marked:
    """A result in the text. The value goes as JSON text, as JavaScript would round it past 2^53."""
    return {"text": shown, "result": key, "value": json.dumps(value)}


def term(shown: str, role: str) -> Marked:
    """A word in the colour of its role: prior, likelihood, posterior or data."""
    return {"text": shown, "role": role}


def editable(key: str, shown: str) -> Marked:
    """Return words that the user can press, to change this key of the draft."""
    return {"text": shown, "edits": key}


def text(*parts: Inline, style: str = "") -> Block:
    return {"type": "text", "style": style, "parts": list(parts)}


def filled(sentence: str, **values: Inline) -> list[Inline]:
    """Return the parts of a sentence whose named slots, such as {median}, hold these values."""
    parts = re.split(r"\{(\w+)\}", sentence)
    return [values[part] if at % 2 else part for at, part in enumerate(parts) if part]


def note(*parts: Inline) -> Block:
    return text(*parts, style="note")


def heading(title: str) -> Block:
    return {"type": "heading", "text": title}


def code(lines: str) -> Block:
    return {"type": "code", "text": lines}


def table(
    caption: str, head: Sequence[str], rows: Sequence[Row], result: Marked | None = None
) -> TableBlock:
    """The first cell of a row names it. `result` is a figure that the table as a whole shows."""
    block = TableBlock(type="table", caption=caption, head=list(head), rows=list(rows))
    if result:
        block["result"] = result
    return block


def formula(*parts: Math) -> Block:
    return {"type": "formula", "math": ["mrow", *parts]}


def slider(name: str, label: str, value: int, most: int) -> Block:
    """Sets the draft's key `name` to a whole number from 1 to `most`."""
    return {"type": "slider", "name": name, "label": label, "max": most, "value": value}


def checklist(name: str, label: str, items: list[str], ticked: list[str]) -> Block:
    return {"type": "checklist", "name": name, "label": label, "items": items, "ticked": ticked}


def actions(*remedies: Remedy, main: bool = False) -> Block:
    """Buttons. `main` marks the first as the thing to do next."""
    return {"type": "actions", "remedies": _buttons(remedies), "main": main}


def findings(label: str, found: Sequence[tuple[str, Sequence[Remedy]]]) -> Block:
    """Things that we took to be so, each with the buttons that say otherwise."""
    listed = [Finding(text=text, remedies=_buttons(remedies)) for text, remedies in found]
    return {"type": "findings", "label": label, "findings": listed}


def with_results_under(key: str, shown: Sequence[Block]) -> list[Block]:
    """The same blocks, for an answer that stands under `key` in another."""

    def moved(part: Any) -> Any:
        if isinstance(part, list):
            return list(map(moved, part))
        if isinstance(part, dict) and "result" in part and "value" in part:
            result = f"{key}.{part['result']}"
            return {n: v for n, v in part.items() if v != result} | {"result": result}
        return part

    holders = ("parts", "rows", "result")
    return [
        cast(Block, {name: moved(part) if name in holders else part for name, part in each.items()})
        for each in shown
    ]


def unshown_results(shown: Iterable[Block]) -> list[Inline]:
    """Return the figures in these sentences without their text, for programs to find."""
    parts = (part for block in shown if block["type"] == "text" for part in block["parts"])
    return [part | {"text": ""} for part in parts if isinstance(part, dict) and "result" in part]


def first_chart(shown: Iterable[Block]) -> ChartBlock:
    return next(block for block in shown if block["type"] == "chart")


def warning(found: ScenarioWarning) -> Block:
    return {
        "type": "warning",
        "code": found.code,
        "message": found.message,
        "remedies": _buttons(found.remedies),
    }


def problem(error: ScenarioError) -> ProblemBlock:
    return {
        "type": "problem",
        "prompt": isinstance(error, MissingError),
        "field": error.field,
        "message": error.message,
        "remedies": _buttons(error.remedies),
    }


def _buttons(remedies: Sequence[Remedy]) -> list[Button]:
    return [{"label": label, "changes": changes_of(changes)} for label, changes in remedies]


def link(fragment: str, label: str) -> Block:
    """An address to hand out. The page knows what stands before the fragment."""
    return {"type": "link", "link": fragment, "label": label}


def address(fragment: str, label: str) -> Block:
    """One to be read from across a room, and typed."""
    return {"type": "address", "link": fragment, "label": label}


def qr(fragment: str, label: str) -> Block:
    return {"type": "qr", "link": fragment, "label": label}


def tokens(shown: Sequence[str], result: Marked | None = None) -> Block:
    """Numbers drawn from a bag. An empty text is one not drawn yet."""
    block = TokensBlock(type="tokens", tokens=list(shown))
    if result:
        block["result"] = result
    return block


def field(tiles: list[Tile], label: str, fog: bool = False) -> Block:
    return {"type": "field", "tiles": tiles, "fog": fog, "label": label}


def to_copy(key: str, shown: str) -> Block:
    return {"type": "copy", "text": shown, "result": figure(key, shown)}


def sheet(*blocks: Block) -> Block:
    """One printed page."""
    return {"type": "sheet", "blocks": list(blocks)}


def button(label: str, **changes: object) -> Remedy:
    return Remedy(label, changes)

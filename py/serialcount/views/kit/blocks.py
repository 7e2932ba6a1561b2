"""Makes the pieces that a view is built of. static/views/blocks.js draws each kind."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, cast

from ...basics.messages import Message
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
    """Return a piece of text marked as the result named `key`.

    The value goes as JSON text, as JavaScript would round it past 2^53.
    """
    return {"text": shown, "result": key, "value": json.dumps(value)}


def term(shown: str, role: str) -> Marked:
    """Return a word in the colour of its role, such as prior, likelihood, posterior or data."""
    return {"text": shown, "role": role}


def editable(key: str, shown: str) -> Marked:
    """Return words that the user can press, to change this key of the draft."""
    return {"text": shown, "edits": key}


def text(*parts: Inline, style: str = "") -> Block:
    return {"type": "text", "style": style, "parts": list(parts)}


def filled(message: Message, /, **values: Inline) -> list[Inline]:
    """Return the parts of a message whose open slots, such as {median}, hold these values."""
    return list(message.parts(values))


def sentence(message: Message, style: str = "", /, **values: Inline) -> Block:
    """Return a paragraph whose open slots hold these values."""
    return text(*filled(message, **values), style=style)


def note(*parts: Inline) -> Block:
    return text(*parts, style="note")


def heading(title: str) -> Block:
    return {"type": "heading", "text": title}


def code(lines: str) -> Block:
    return {"type": "code", "text": lines}


def table(
    caption: str, head: Sequence[str], rows: Sequence[Row], result: Marked | None = None
) -> TableBlock:
    """Return a table block, in which the first cell of each row names the row.

    `result` is a figure that the table as a whole shows.
    """
    block = TableBlock(type="table", caption=caption, head=list(head), rows=list(rows))
    if result:
        block["result"] = result
    return block


def formula(*parts: Math) -> Block:
    return {"type": "formula", "math": ["mrow", *parts]}


def slider(name: str, label: str, value: int, most: int) -> Block:
    """Return a slider that sets the draft's key `name` to a whole number from 1 to `most`."""
    return {"type": "slider", "name": name, "label": label, "max": most, "value": value}


def checklist(name: str, label: str, items: list[str], ticked: list[str]) -> Block:
    return {"type": "checklist", "name": name, "label": label, "items": items, "ticked": ticked}


def actions(*remedies: Remedy, main: bool = False) -> Block:
    """Return a block with a button for each remedy.

    `main` marks the first as the thing to do next.
    """
    return {"type": "actions", "remedies": _buttons(remedies), "main": main}


def findings(label: str, found: Sequence[tuple[str, Sequence[Remedy]]]) -> Block:
    """Return a list of things that were inferred, each with the buttons that override it."""
    listed = [Finding(text=text, remedies=_buttons(remedies)) for text, remedies in found]
    return {"type": "findings", "label": label, "findings": listed}


def with_results_under(key: str, shown: Sequence[Block]) -> list[Block]:
    """Return the blocks with `key` prefixed to the name of each result.

    This is for an answer that is nested under `key` in another.
    """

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
    """Return a block with a link to hand out. The page adds what comes before the fragment."""
    return {"type": "link", "link": fragment, "label": label}


def address(fragment: str, label: str) -> Block:
    """Return a block with an address to be read from across a room, and typed."""
    return {"type": "address", "link": fragment, "label": label}


def qr(fragment: str, label: str) -> Block:
    return {"type": "qr", "link": fragment, "label": label}


def tokens(shown: Sequence[str], result: Marked | None = None) -> Block:
    """Return a block of numbers drawn from a bag. An empty text is a number not yet drawn."""
    block = TokensBlock(type="tokens", tokens=list(shown))
    if result:
        block["result"] = result
    return block


def field(tiles: list[Tile], label: str, fog: bool = False) -> Block:
    return {"type": "field", "tiles": tiles, "fog": fog, "label": label}


def to_copy(key: str, shown: str) -> Block:
    return {"type": "copy", "text": shown, "result": figure(key, shown)}


def sheet(*blocks: Block) -> Block:
    """Return a block that groups these blocks as one printed page."""
    return {"type": "sheet", "blocks": list(blocks)}


def button(label: str, **changes: object) -> Remedy:
    return Remedy(label, changes)

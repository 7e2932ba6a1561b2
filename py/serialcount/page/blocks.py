"""The pieces that a view is made of. static/views/blocks.js draws each kind."""

import json
from collections.abc import Sequence

from ..errors import Caution, Json, MissingError, Remedy, ScenarioError
from ..text.draft import draft_of

Block = Json
Inline = str | Json
Row = Sequence[Inline | float]
Math = str | list["Math"]


def figure(key: str, value: object, shown: str) -> Json:
    """A result in the text. The value goes as JSON text, as JavaScript would round it past 2^53."""
    return {"text": shown, "result": key, "value": json.dumps(value)}


def term(shown: str, role: str) -> Json:
    """A word in the colour of its role: prior, likelihood, posterior or data."""
    return {"text": shown, "role": role}


def text(*parts: Inline, style: str = "") -> Block:
    return {"type": "text", "style": style, "parts": list(parts)}


def note(*parts: Inline) -> Block:
    return text(*parts, style="note")


def heading(title: str) -> Block:
    return {"type": "heading", "text": title}


def table(caption: str, head: Sequence[str], rows: Sequence[Row]) -> Block:
    """The first cell of a row names it."""
    return {"type": "table", "caption": caption, "head": list(head), "rows": list(map(list, rows))}


def formula(*parts: Math) -> Block:
    """MathML, each element as [tag, *children]."""
    return {"type": "formula", "math": ["mrow", *parts]}


def actions(*remedies: Remedy, main: bool = False) -> Block:
    """Buttons. `main` marks the first as the thing to do next."""
    return {"type": "actions", "remedies": _buttons(remedies), "main": main}


def warning(caution: Caution) -> Block:
    return {
        "type": "warning",
        "code": caution.code,
        "message": caution.message,
        "remedies": _buttons(caution.remedies),
    }


def problem(error: ScenarioError) -> Json:
    return {
        "prompt": isinstance(error, MissingError),
        "field": error.field,
        "message": error.message,
        "remedies": _buttons(error.remedies),
    }


def _buttons(remedies: Sequence[Remedy]) -> list[Json]:
    return [{"label": label, "changes": draft_of(changes)} for label, changes in remedies]


def link(fragment: str, label: str) -> Block:
    """An address to hand out. The page knows what stands before the fragment."""
    return {"type": "link", "link": fragment, "label": label}


def qr(fragment: str, label: str) -> Block:
    return {"type": "qr", "link": fragment, "label": label}


def tokens(shown: Sequence[str]) -> Block:
    """Numbers drawn from a bag. An empty text is one not drawn yet."""
    return {"type": "tokens", "tokens": list(shown)}


def sheet(*blocks: Block) -> Block:
    """One printed page."""
    return {"type": "sheet", "blocks": list(blocks)}


def button(label: str, **changes: str | bool | None) -> Remedy:
    return Remedy(label, changes)

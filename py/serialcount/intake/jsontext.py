"""JSON: a list, a table of records or columns, or a whole scenario."""

import json
from collections.abc import Iterator
from typing import Any

from ..errors import Json, ScenarioError
from ..scenario import KEYS
from .grid import Grid, Row


def parse(text: str, field: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        problem = f"line {error.lineno}, column {error.colno}: {error.msg.lower()}"
    except (RecursionError, ValueError):
        problem = "it is nested too deeply, or holds a number that is too long"
    raise ScenarioError(field, f"This is not valid JSON ({problem}). Correct it, or save it again.")


def as_json(text: str) -> Any:
    """The value, for JSON or JSON Lines that a plain list reading would get wrong. Else None."""
    head = "".join(text[:400].split())
    if head.startswith('{"'):
        lines = text.strip().split("\n")
        if len(lines) > 1 and all(line[:1] == "{" and line.rstrip()[-1] == "}" for line in lines):
            text = f"[{','.join(lines)}]"
    elif not head.startswith(("[{", "[[", '["')):
        return None
    return parse(text, "serials")


def as_scenario(value: Any) -> Json | None:
    if not isinstance(value, dict):
        return None
    serials = value.get("serials")
    # Serials written as text, such as "SN-015", are data for the reader instead.
    if isinstance(serials, list) and any(isinstance(item, str | dict) for item in serials[:100]):
        return None
    known = [key in KEYS for key in value]
    return (
        value if all(known) or "prior" in value or ("version" in value and sum(known) > 1) else None
    )


def json_grid(value: Any) -> Grid:
    while isinstance(value, dict):
        inner = {key: item for key, item in value.items() if isinstance(item, list | dict)}
        nested = [item for item in inner.values() if isinstance(item, list) and _holds_rows(item)]
        if not nested and (columns := _columns(inner)):
            return _grid([list(columns), *_side_by_side(list(columns.values()))])
        value = max(nested or inner.values(), key=len, default=[])
    if any(isinstance(item, dict) for item in value):
        records = [item for item in value if isinstance(item, dict)]
        keys = list(dict.fromkeys(key for record in records for key in record))[:256]
        return _grid([keys, *([record.get(key) for key in keys] for record in records)])
    return _grid([item if isinstance(item, list) else [item] for item in value])


def _holds_rows(items: list[Any]) -> bool:
    return any(isinstance(item, list | dict) for item in items[:10])


def _columns(inner: Json) -> dict[str, list[Any]]:
    """Lists, or objects keyed by row number as pandas writes them."""
    return {
        key: item if isinstance(item, list) else list(item.values())
        for key, item in inner.items()
        if isinstance(item, list) or (item and all(map(str.isdecimal, item)))
    }


def _side_by_side(columns: list[list[Any]]) -> Iterator[list[Any]]:
    for index in range(max(map(len, columns))):
        yield [column[index] if index < len(column) else None for column in columns]


def _grid(values: list[list[Any]]) -> Grid:
    def rows() -> Iterator[Row]:
        for row in values:
            yield [
                "" if item is None or isinstance(item, list | dict) else str(item) for item in row
            ]

    return Grid(rows, len(values))

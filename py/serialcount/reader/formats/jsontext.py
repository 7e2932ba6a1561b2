"""Reads JSON, which may hold a list, a table of records or columns, or a whole scenario."""

import json
import re
from collections.abc import Iterator
from itertools import islice, zip_longest
from typing import Any

from ...basics import progress
from ...basics.formatting import quoted
from ...basics.limits import MOST_SERIALS
from ...basics.messages import sentences, tr, tr_context
from ...basics.plain_data import Json
from ...errors import ScenarioError
from ...schema.checks import read_dates
from ...schema.keys import SCENARIO_KEYS, TIME_QUESTION_KEYS
from ..cells import could_be_serial
from ..profiles import is_counter
from ..result import MOST_COLUMNS, check_count, refusal
from ..table import Row, Table
from ..vocabulary import names
from .merged import check_cells
from .values import cell_text

# Keys of a scenario that are as likely to head the columns of a table.
_ALSO_HEADINGS = ("dates", "dated", *TIME_QUESTION_KEYS)


def parse(text: str, field: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        problem = tr(
            "This is not valid JSON (line {line}, column {column}: {reason}).",
            line=error.lineno,
            column=error.colno,
            reason=error.msg.lower(),
        )
    except (RecursionError, ValueError):
        problem = tr(
            "This is not valid JSON (it is nested too deeply, or holds a number that is too long)."
        )
    raise ScenarioError(field, sentences(problem, tr("Correct it, or save it again.")))


_VALUES = tr_context("column", "values")


def as_json(text: str) -> Any:
    """Return the value of JSON or JSON Lines, or None for other text or a plain list."""
    head = "".join(text[:400].split())
    if re.match(r"\[?\{'|\{\d+:|\[\(", head) and '"' not in text:
        text = _from_python(text)
    elif not head.startswith(('{"', "[{", "[[", '["')):
        return None
    elif re.match(r"\[\[[\d. ]+\]\s+\[", text[:400].lstrip()):
        # As NumPy prints a table, with no commas.
        return None
    # Each serial takes at most a record of its own and one more inside it.
    check_count((text.count("{") + text.count("[")) // 2)
    if head[0] == "{":
        lines = list(filter(None, map(str.strip, text.split("\n", 2 * MOST_SERIALS))))
        if len(lines) > 1 and all(line[0] == "{" and line[-1] == "}" for line in lines):
            text = f"[{','.join(lines)}]"
    return parse(text, "serials")


def _from_python(text: str) -> str:
    """Rewrite as JSON the dictionaries and lists of tuples that Python prints."""
    if text.lstrip().startswith("[("):
        text = text.replace(",)", ")").replace("(", "[").replace(")", "]")
    text = re.sub(r"(?<=[{ ])(\d+):", r'"\1":', text) if re.match(r"\s*\{\d", text) else text
    return re.sub(r"(?<=[:,] )(None|nan)\b", "null", text.replace("'", '"'))


def as_scenario(value: Any) -> Json | None:
    if not isinstance(value, dict):
        return None
    serials = value.get("serials")
    # Serials written as text, such as "SN-015", are data for the reader instead.
    if isinstance(serials, list) and any(isinstance(item, str | dict) for item in serials[:100]):
        return None
    unknown = () if "series" in value or "parts" in value or _is_dated(value) else _ALSO_HEADINGS
    known = sum(key in SCENARIO_KEYS and key not in unknown for key in value)
    # A scenario with a misspelt key is still a scenario, and gets a message about that key.
    meant_as_scenario = "prior" in value or ("version" in value and known > 1)
    return value if known == len(value) or meant_as_scenario else None


def _is_dated(value: Json) -> bool:
    """Return True if the dates are valid in a scenario. Those like 3/4/2021 need the reader."""
    try:
        return len(read_dates(value["dates"])) == len(value["serials"])
    except (KeyError, TypeError, ScenarioError):
        return False


def json_table(value: Any) -> Table:
    keyed = _is_keyed(value)
    header, rows = _keyed_table(value) if keyed else _table(value)
    check_count(len(rows))

    def texts() -> Iterator[Row]:
        yield from [header] if header else []
        for row in rows:
            yield [cell_text(None if isinstance(item, list | dict) else item) for item in row]

    return Table(texts, len(rows), lambda i: i + (not header), headed=any(header), keyed=keyed)


def _is_keyed(value: Any) -> bool:
    """Return True if each key of an object stands for one row, and may be its serial."""
    if not isinstance(value, dict) or len(value) < 2:
        return False
    keys = list(islice(value, 100))
    return all(map(could_be_serial, keys)) and not is_counter(keys) and not _holds_lists(value)


def _holds_lists(value: Json) -> bool:
    return any(isinstance(_listed(item), list) for item in islice(value.values(), 100))


def _keyed_table(value: Json) -> tuple[list[str], list[list[Any]]]:
    """Return the headings, and a row for each key of an object.

    Numeric keys get no heading, because that is how pandas writes its row numbers.
    """
    header, rows = _table(
        [item if isinstance(item, dict) else {_VALUES: item} for item in value.values()]
    )
    if len(rows) != len(value):
        return header, rows
    heading = "" if all(map(str.isdecimal, value)) else tr_context("column", "key")
    return [heading, *header], [[key, *row] for key, row in zip(value, rows, strict=True)]


def _table(value: Any) -> tuple[list[str], list[list[Any]]]:
    """Return the headings and the rows, found in whatever object wraps them."""
    while isinstance(value := _listed(value), dict):
        inner = {key: _listed(item) for key, item in value.items() if isinstance(item, list | dict)}
        lists = {key: item for key, item in inner.items() if isinstance(item, list)}
        tables = [item for item in lists.values() if _holds_rows(item)]
        if "columns" in lists and _holds_rows(lists.get("data", [])):
            return list(map(str, lists["columns"])), _table(lists["data"])[1]
        if lists and not tables:
            check_count(max(map(len, lists.values())))
            columns = list(lists.items())[: MOST_COLUMNS + 1]
            check_cells(len(columns) * max(len(items) for _, items in columns))
            rows = zip_longest(*(items for _, items in columns))
            return [key for key, _ in columns], list(map(list, rows))
        value = max(tables or inner.values(), key=_table_rank, default=[])
    check_count(len(value))
    if not any(isinstance(item, dict) for item in value):
        return [], [item if isinstance(item, list) else [item] for item in value]
    items = progress.tracked(tr("Reading the records"), value, least=10_000)
    records = [record for item in items for record in _records(item)]
    keys = list(dict.fromkeys(key for record in records for key in record))[: MOST_COLUMNS + 1]
    check_cells(len(keys) * len(records))
    return keys, [[record.get(key) for key in keys] for record in records]


def _listed(value: Any) -> Any:
    """Return the values of an object keyed by row number, as pandas writes one, as a list.

    Any other value is returned unchanged.
    """
    numbered = isinstance(value, dict) and value and all(map(str.isdecimal, value))
    return list(value.values()) if numbered else value


def _holds_rows(items: list[Any]) -> bool:
    return any(isinstance(item, list | dict) for item in items[:10])


def _table_rank(items: Any) -> tuple[bool, int]:
    """Return a sort key that favours records with a field for serials, and then more records."""
    first = items[0] if isinstance(items, list) and items else items
    keys = islice(first, 100) if isinstance(first, dict) else ()
    return any(names(key, "serial") for key in keys), len(items)


def _records(item: Any) -> list[Json]:
    """Return a record as flat rows.

    Nested objects become more columns, and a list of serials gives one row for each.
    """
    if not isinstance(item, dict):
        if item is None:
            return [{}]
        message = tr("{value} stands among records. Make it a record like the others.")
        raise refusal(message.fill(value=quoted(item)))
    if {dict, list}.isdisjoint(map(type, item.values())):
        return [item]
    flat = dict(item)
    for key, inner in item.items():
        if isinstance(inner, dict):
            del flat[key]
            flat |= {f"{key}.{name}": value for name, value in inner.items()}
    for key, inner in flat.items():
        if isinstance(inner, list) and names(key, "serial"):
            return [flat | {key: serial} for serial in inner]
    return [flat]

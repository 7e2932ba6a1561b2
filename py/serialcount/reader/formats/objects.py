"""Reads lists, arrays and data frames by their methods, without importing their libraries."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from ...basics.formatting import quoted
from ...basics.limits import MOST_SERIALS
from ...basics.validation import plain
from ..result import Cells, check_count, refusal
from ..table import Listing, Table, names_amount
from ..vocabulary import names
from .jsontext import json_table
from .values import cell_text


def object_table(source: Any) -> Table | Listing:
    # A lazy polars frame warns when it is asked for its columns.
    if hasattr(type(source), "collect_schema") and hasattr(type(source), "collect"):
        source = source.collect()
    # A Series may have its serials in its index, and their prices for its values.
    topics = ["serial"] + ["identifier"] * names_amount(str(getattr(source, "name", "")))
    if hasattr(source, "to_frame") and any(names(name, *topics) for name, _ in _levels(source)):
        source = source.to_frame()
    if hasattr(source, "columns"):
        return _frame_table(source)
    if isinstance(source, Mapping):
        return json_table({str(key): _listed(value) for key, value in source.items()})
    if not isinstance(source := _listed(source), list):
        raise refusal(
            f"Serials cannot be read from {quoted(source)}. Give text, bytes, a Path, an open "
            "file, a list, an array, a Series or a DataFrame."
        )
    if any(isinstance(item, list | tuple | dict) for item in source[:100]):
        return json_table([list(item) if isinstance(item, tuple) else item for item in source])
    return Listing(lambda _: Cells(list(map(_text, source)), lambda index: index + 1, exact=True))


def _listed(value: Any) -> Any:
    # NumPy lists such dates as bare nanoseconds.
    if str(getattr(value, "dtype", "")) == "datetime64[ns]" and not hasattr(value, "index"):
        value = value.astype("datetime64[s]")
    value = value.to_pylist() if hasattr(value, "to_pylist") else plain(value)
    if isinstance(value, Iterable) and not isinstance(value, str | Mapping):
        value = list(islice(value, MOST_SERIALS + 1))
        check_count(len(value))
    return value


def _text(value: Any) -> str:
    return cell_text(plain(value))


def _levels(frame: Any) -> list[tuple[str, Any]]:
    """Return each level of a pandas index that has a name."""
    index: Any = getattr(frame, "index", None)
    levels = enumerate(getattr(index, "names", ()))
    return [(str(name), index.get_level_values(at)) for at, name in levels if name is not None]


def _heading(name: object) -> str:
    return " ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name)


def _frame_table(frame: Any) -> Table:
    if hasattr(frame, "items"):
        columns = list(frame.items())
    else:
        columns = [(name, frame[name]) for name in getattr(frame, "column_names", frame.columns)]
    texts = [[_heading(name), *map(_text, _listed(x))] for name, x in (*_levels(frame), *columns)]
    size = len(texts[0]) if texts else 0
    return Table(lambda: map(list, zip(*texts, strict=True)), size, lambda row: row, headed=True)

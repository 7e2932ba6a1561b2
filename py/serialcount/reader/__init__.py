"""This package reads serial numbers from typed text, files and tables."""

from collections.abc import Iterable, Iterator
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import IO, Any, Unpack, cast

from ..analysis.summaries import as_plain
from ..basics.limits import MOST_BYTES, MOST_SERIALS
from ..basics.messages import in_english, tr
from ..basics.validation import refuse_unknown
from ..errors import ScenarioError
from ..schema.answers import ReadAnswer
from ..schema.keys import READER_KEYS, explaining
from ..schema.scenarios import ReadOptions, Scenario
from .options import Options
from .recognising import is_file_name, is_workbook
from .result import Reading, UnreadError
from .source import check_size, file_contents, read_source

__all__ = [
    "Options",
    "Reading",
    "Source",
    "UnreadError",
    "check_size",
    "contents_of",
    "file_contents",
    "is_file_name",
    "is_workbook",
    "read",
    "read_source",
]

Source = str | bytes | PathLike[str] | IO[str] | IO[bytes] | Iterable[Any]


@explaining(READER_KEYS)
def read(source: Source, **options: Unpack[ReadOptions]) -> ReadAnswer:
    """Return the serials in a text, a file or a table, as a `scenario` for `analyze`.

    The manual's "Your own data" says what it can read. The `options` settle what the source
    leaves open. The result also says where the serials came from, and what was left out.

    Args:
        source: Text; a file, as its bytes, its Path or an open file; or a list, an array, a
            Series, or a table of pandas, polars or pyarrow.

    Keyword Args:
        {keys}

    Raises:
        ScenarioError: Where a serial cannot be read, or a choice must be made.

    >>> read("#15, #14 and #3")["scenario"]
    {'serials': [15, 14, 3]}
    """
    refuse_unknown(options, READER_KEYS, tr("Unknown option {name}."))
    chosen = Options.of(options)
    reading = read_source(contents_of(source), chosen)
    account = reading.account
    answer: ReadAnswer = {
        "scenario": cast(Scenario, reading.data(chosen)),
        "source": account.source,
        "left_out": account.left_out,
        "left_out_count": account.left_out_count,
        "warnings": as_plain(reading.warnings),
    }
    if account.preview:
        answer["columns"] = [
            {"name": name, "role": role, "holds": holds}
            for name, role, holds in account.preview.columns
        ]
    if account.prefixes:
        answer["prefixes"] = account.prefixes
    return in_english(answer)


def contents_of(source: Any) -> Any:
    """Return the source in a form that can be read more than once."""
    if isinstance(source, PathLike):
        return file_contents(Path(source), "file")
    if isinstance(source, bytearray | memoryview):
        return bytes(source)
    if callable(getattr(source, "read", None)) and not hasattr(source, "columns"):
        return _read_file(source)
    return list(islice(source, MOST_SERIALS + 1)) if isinstance(source, Iterator) else source


def _read_file(file: Any) -> Any:
    try:
        return file.read(MOST_BYTES + 1)
    except UnicodeDecodeError:
        message = 'This file is not text in the encoding it was opened with. Open it with "rb".'
    except (OSError, ValueError) as error:
        message = f"This file cannot be read ({error}). Open it for reading, or give its Path."
    raise ScenarioError("file", message)

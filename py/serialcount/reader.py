"""The library's way in to the reader."""

from os import PathLike
from pathlib import Path

from . import intake
from .errors import Json, ScenarioError
from .limits import MOST_BYTES
from .summaries import warnings
from .text.draft import READING_KEYS, options_of, scenario_of
from .values import refuse_unknown


def read(source: str | bytes | PathLike[str], **options: str | int) -> Json:
    """The serials in some text, in a file's bytes or in the file at a Path. See docs/data.md.

    >>> read("#15, #14 and #3")["scenario"]
    {'serials': [15, 14, 3]}
    """
    refuse_unknown(options, [*READING_KEYS, "combine"], "option")
    draft = {key: str(value) for key, value in options.items()}
    data = source if isinstance(source, str | bytes) else contents(Path(source), "file")
    reading = intake.read(data, options_of(draft))
    return {"scenario": scenario_of(draft, reading)} | account(reading) | warnings(reading.cautions)


def account(reading: intake.Reading) -> Json:
    return {
        "source": reading.source,
        "left_out": reading.left_out,
        "left_out_count": reading.left_out_count,
    }


def contents(path: Path, field: str) -> bytes:
    """No more than it takes to tell that the file is too large."""
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise ScenarioError(
            field, f"Cannot read {path}: {error.strerror}. Check the path."
        ) from None

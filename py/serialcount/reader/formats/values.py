"""Writes the numbers and dates of a workbook, JSON or a program as the text of a cell."""

from datetime import date, datetime

from ..decoding import normalise
from ..numerals import POINT_GROUPED

# As NumPy and pandas write a missing number, time or value of any kind.
_MISSING = ("nan", "NaT", "<NA>", "None")


def cell_text(value: object) -> str:
    """Return a value as text that cannot be misread."""
    if not isinstance(value, str) and str(value) in _MISSING:
        return ""
    if isinstance(value, datetime) and value.time() == datetime.min.time():
        value = value.date()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, float):
        text = str(int(value)) if value.is_integer() and abs(value) < 1e16 else str(value)
        # A fourth place, so that the fraction 1.234 is not read as a thousand and more.
        return f"{text}0" if POINT_GROUPED.fullmatch(text) else text
    return normalise(str(value))

"""Reads points as people type them or export them from a spreadsheet."""

import csv
import re

from ...basics.messages import tr
from ...drafts.fields import read_real
from ...errors import ScenarioError, ScenarioWarning
from ...reader.decoding import normalise
from .decimal_commas import with_decimal_points

_DECIMAL_COMMA = r"-?\d+(?:,\d+)?"


def read_points(text: str, dimensions: int) -> list[list[float]]:
    """Return the coordinates of the points in the text, written one a line or in brackets.

    On an interval, every number is a point.

    >>> read_points('"x";"y"\\n9,2;0,8\\n3;-5,9', 2)
    [[9.2, 0.8], [3, -5.9]]
    """
    data = _data(text, dimensions)
    rows = _rows(data, dimensions)
    # On a square, "1,5 2,25" could be meant as one point or as two, so the user must choose.
    other = with_decimal_points(data) if set(map(len, rows)) != {dimensions} else None
    if other and set(map(len, _rows(other.text, dimensions))) == {dimensions}:
        _, message, remedies = other.warning(tr("{text} was read as two coordinates."), "points")
        raise ScenarioError("points", message, remedies)
    return [[read_real(word, "points") for word in row] for row in rows]


def doubts_about(text: str, dimensions: int) -> list[ScenarioWarning]:
    """Return a warning if a comma that separated two points could be a decimal mark.

    That can happen only on an interval, as any other shape would have too many coordinates.
    """
    other = with_decimal_points(_data(text, dimensions)) if dimensions == 1 else None
    return [other.warning(tr("{text} was read as two points."), "points")] if other else []


def _rows(data: str, dimensions: int) -> list[list[str]]:
    """Return the text of each coordinate of each point."""
    # A comma within a cell that semicolons or tabs mark off can only be a decimal one.
    cells = rf"\s*{_DECIMAL_COMMA}(?: *[;\t] *{_DECIMAL_COMMA}){{{dimensions - 1}}}[;\s]*"
    if dimensions > 1 and all(re.fullmatch(cells, line) for line in data.splitlines()):
        data = data.replace(",", ".")
    pieces = re.split(r"\n|\)\s*[,;]?" if dimensions > 1 else r"[\s,;]+", data)
    rows = [row for piece in pieces if (row := re.findall(r"[^\s,;()\[\]]+", piece))]
    # A first piece with no digit is a heading too, as in "x: 3, 5".
    return rows[1:] if len(rows) > 1 and not re.search(r"\d", "".join(rows[0])) else rows


def _named_columns(text: str, dimensions: int) -> str:
    """Return only the columns headed x, y and z, if the text is a table with others too.

    Any other text is returned unchanged.
    """
    lines = [line for line in normalise(text).splitlines() if line.strip()]
    wanted = "xyz"[:dimensions]
    for delimiter in ";\t,":
        heading = [cell.strip(' "').lower() for cell in "".join(lines[:1]).split(delimiter)]
        # A column for a further coordinate is kept, so that the user hears that the shape is wrong.
        if len(heading) > dimensions and set("xyz") & set(heading) == set(wanted):
            places = [heading.index(name) for name in wanted]
            rows = csv.reader(lines[1:], delimiter=delimiter)
            return "\n".join(";".join(row[at] for at in places if at < len(row)) for row in rows)
    return text


def _data(text: str, dimensions: int) -> str:
    """Return the lines that hold points, without a heading, quotes or other columns."""
    text = normalise(_named_columns(text, dimensions)).replace('"', "")
    # Schools that write a decimal comma part the coordinates with a bar, as in (3,5|4,2).
    if "|" in text and dimensions > 1:
        text = re.sub(r"(?<=\d),(?=\d)", ".", text).replace("|", ";")
    lines = [line for line in text.splitlines() if line.strip()]
    has_heading = len(lines) > 1 and not re.search(r"\d", lines[0])
    return "\n".join(lines[1:] if has_heading else lines)

"""Points, as people type or export them."""

import csv
import re

from ...drafts.fields import read_real
from ...errors import ScenarioWarning
from ...reader.decoding import normalise

_DECIMAL_COMMA = r"-?\d+(?:,\d+)?"


def read_points(text: str, dimensions: int) -> list[list[float]]:
    """Return the coordinates of the points in the text, written one a line or in brackets.

    On an interval, every number is a point.

    >>> read_points('"x";"y"\\n9,2;0,8\\n3;-5,9', 2)
    [[9.2, 0.8], [3, -5.9]]
    """
    lines = _data_lines(_named_columns(text, dimensions))
    # A comma within a cell that semicolons or tabs mark off can only be a decimal one.
    cells = rf"\s*{_DECIMAL_COMMA}(?: *[;\t] *{_DECIMAL_COMMA}){{{dimensions - 1}}}[;\s]*"
    if dimensions > 1 and all(re.fullmatch(cells, line) for line in lines):
        lines = [line.replace(",", ".") for line in lines]
    pieces = re.split(r"\n|\)\s*[,;]?" if dimensions > 1 else r"[\s,;]+", "\n".join(lines))
    rows = [re.findall(r"[^\s,;()\[\]]+", piece) for piece in pieces]
    # A first piece with no digit is a heading too, as in "x: 3, 5".
    rows = [row for row in rows if row]
    if len(rows) > 1 and not re.search(r"\d", "".join(rows[0])):
        del rows[0]
    return [[read_real(word, "points") for word in row] for row in rows]


def doubts_about(text: str, dimensions: int) -> list[ScenarioWarning]:
    lines = _data_lines(text)
    paired = [line for line in lines if "," in line]
    if dimensions > 1 or len(lines) < 2 or not paired:
        return []
    if not all(re.fullmatch(_DECIMAL_COMMA, line.strip()) for line in lines):
        return []
    message = (
        f'"{paired[0].strip()}" was read as two points. If its comma is a decimal one, write a '
        "point in its place."
    )
    return [ScenarioWarning("decimal_comma", message)]


def _named_columns(text: str, dimensions: int) -> str:
    """Return only the columns headed x, y and z, if the text is a table with others too.

    Any other text is returned unchanged.
    """
    lines = [line for line in normalise(text).splitlines() if line.strip()]
    wanted = "xyz"[:dimensions]
    for delimiter in ";\t,":
        heading = [cell.strip(' "').lower() for cell in "".join(lines[:1]).split(delimiter)]
        # A further coordinate is no other column: it says that the shape is wrong.
        if len(heading) > dimensions and set("xyz") & set(heading) == set(wanted):
            places = [heading.index(name) for name in wanted]
            rows = csv.reader(lines[1:], delimiter=delimiter)
            return "\n".join(";".join(row[at] for at in places if at < len(row)) for row in rows)
    return text


def _data_lines(text: str) -> list[str]:
    lines = [line for line in normalise(text).replace('"', "").splitlines() if line.strip()]
    has_heading = len(lines) > 1 and not re.search(r"\d", lines[0])
    return lines[1:] if has_heading else lines

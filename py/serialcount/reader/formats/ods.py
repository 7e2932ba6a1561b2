"""Reads OpenDocument spreadsheets, as LibreOffice saves them."""

from itertools import accumulate, chain, repeat
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from ...basics import progress
from ...basics.messages import sentences, tr
from ..decoding import SAVE_AS, normalise
from ..result import MOST_COLUMNS, check_count, refusal
from ..table import Row, Table
from .merged import check_cells, filled_down
from .values import cell_text

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)


def sheets_of(archive: ZipFile) -> tuple[dict[str, Table], set[str]]:
    tables, hidden, hidden_styles = {}, set(), set()
    rows: list[tuple[Row, dict[int, int], int]] = []
    is_spreadsheet = False
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_TABLE}table-row":
                rows.append((*_row(element), int(element.get(f"{_TABLE}number-rows-repeated", 1))))
                element.clear()
                if len(rows) % 5000 == 0:
                    size = archive.getinfo("content.xml").file_size
                    progress.report(tr("Reading the workbook"), content.tell() / size)
            elif element.tag == f"{_TABLE}table":
                name = element.get(f"{_TABLE}name", "")
                tables[name], rows = _table(rows), []
                if element.get(f"{_TABLE}style-name") in hidden_styles:
                    hidden.add(name)
            elif element.tag == f"{_STYLE}style" and _hides(element):
                hidden_styles.add(element.get(f"{_STYLE}name"))
            is_spreadsheet |= element.tag == f"{_OFFICE}spreadsheet"
    if not is_spreadsheet:
        problem = tr("This file is an OpenDocument file, but no spreadsheet.")
        raise refusal(sentences(problem, SAVE_AS))
    return tables, hidden


def _hides(style: Element) -> bool:
    return any(child.get(f"{_TABLE}display") == "false" for child in style)


def _table(rows: list[tuple[Row, dict[int, int], int]]) -> Table:
    """Return the table of some rows, each with its merged cells and how often it is repeated."""
    # A sheet may end in a million blank rows.
    while rows and not rows[-1][0]:
        rows.pop()
    starts = list(accumulate((times for _, _, times in rows), initial=0))
    check_count(starts[-1] // 2)
    check_cells(sum(len(row) * times for row, _, times in rows))
    merges = {start: spans for start, (_, spans, _) in zip(starts, rows, strict=False) if spans}
    return Table(
        lambda: filled_down(chain.from_iterable(repeat(row, n) for row, _, n in rows), merges),
        starts[-1],
    )


def _row(row: Element) -> tuple[Row, dict[int, int]]:
    """Return a row's cells, and how many rows each merged one spans."""
    cells: list[str] = []
    spans = {}
    for cell in row:
        text, times = _text(cell), int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if span := cell.get(f"{_TABLE}number-rows-spanned"):
            spans[len(cells)] = int(span)
        # One cell past the last column is enough to show that there are more.
        room = MOST_COLUMNS + bool(text) - len(cells)
        cells += [text] * min(times, room)
    while cells and not cells[-1]:
        cells.pop()
    return cells, spans


def _text(cell: Element) -> str:
    """Return a cell as text, preferring its stored value, as the displayed one may be rounded."""
    paragraphs = ["".join(_pieces(each)) for each in cell.findall(f"{_TEXT}p")]
    shown = normalise(" ".join(paragraphs))
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "currency", "percentage") and not shown.startswith(("#", "Err:")):
        number = cell.get(f"{_OFFICE}value", "")
        return number if number.isdecimal() else cell_text(float(number))
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", "").removesuffix("T00:00:00")
    formula = cell.get(f"{_TABLE}formula")
    if formula and kind is None and not paragraphs:
        return f"=({formula.partition('=')[2]})"
    return shown or normalise(cell.get(f"{_OFFICE}string-value", ""))


def _pieces(element: Element) -> list[str]:
    """Return the pieces of an element's text, with a space for each space, tab or line break.

    The format stores those as elements too.
    """
    pieces = [element.text or ""]
    for child in element:
        is_space = child.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
        pieces += [" "] if is_space else _pieces(child)
        pieces.append(child.tail or "")
    return pieces

"""Reads XLSX workbooks through openpyxl, which is imported only when one is opened."""

import re
import warnings
from collections.abc import Iterator
from io import BytesIO
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from ...basics import progress
from ...basics.limits import MOST_SERIALS
from ...basics.messages import sentences, tr
from ...errors import ScenarioError
from ..decoding import SAVE_AS
from ..result import MOST_COLUMNS, refusal
from ..table import Row, Table
from .merged import filled_down
from .values import cell_text

# Strict XLSX differs from the usual kind, as far as cells go, only in these names.
_USUAL_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": (
        b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    ),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


def damaged() -> ScenarioError:
    return refusal(sentences(tr("This file is not a workbook, or is damaged."), SAVE_AS))


def sheets_of(archive: ZipFile, data: bytes) -> tuple[dict[str, Table], set[str]]:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(_corrected(archive, data), read_only=True, data_only=True)
    tables = {str(sheet.title): _table(sheet, _merges(archive, sheet)) for sheet in book.worksheets}
    return tables, {str(s.title) for s in book.worksheets if s.sheet_state != "visible"}


def _corrected(archive: ZipFile, data: bytes) -> BytesIO:
    """Return the workbook, rewritten if need be so that openpyxl reads it without losing a cell."""
    changed = {}
    for name in archive.namelist():
        if name.endswith((".xml", ".rels")):
            part = original = archive.read(name)
            for strict, usual in _USUAL_NAMES.items():
                part = part.replace(strict, usual)
            if "worksheets/" in name and re.search(rb"[<:]f[\s>/]", part):
                part = _with_bare_formulas_shown(part)
            if part != original:
                changed[name] = part
    if not changed:
        return BytesIO(data)
    with ZipFile(corrected := BytesIO(), "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, changed.get(name) or archive.read(name))
    return corrected


def _lacks_its_value(cell: ElementTree.Element) -> bool:
    """Return True for a formula with no value. One that came to empty text is marked t="str"."""
    if cell.find(f"{_MAIN}f") is None or cell.find(f"{_MAIN}is") is not None:
        return False
    value = cell.find(f"{_MAIN}v")
    return value is None or (not value.text and cell.get("t") != "str")


def _has_bare_formula(sheet: bytes) -> bool:
    for _, element in ElementTree.iterparse(BytesIO(sheet)):
        if element.tag == f"{_MAIN}row":
            if any(map(_lacks_its_value, element)):
                return True
            element.clear()
    return False


def _with_bare_formulas_shown(sheet: bytes) -> bytes:
    """Return the sheet with each formula that was saved without a value turned into its text.

    Such a cell would otherwise be read as blank.
    """
    if not _has_bare_formula(sheet):
        return sheet
    root = ElementTree.fromstring(sheet)
    for cell in list(filter(_lacks_its_value, root.iter(f"{_MAIN}c"))):
        formula = cell.findtext(f"{_MAIN}f") or "formula"
        cell[:] = [ElementTree.Element(f"{_MAIN}v")]
        cell[0].text = f"={formula}"
        cell.set("t", "str")
    return bytes(ElementTree.tostring(root))


def _merges(archive: ZipFile, sheet: Any) -> dict[int, dict[int, int]]:
    """Return how many rows each merged cell spans, which openpyxl omits in read-only mode."""
    from openpyxl.utils import range_boundaries

    merges: dict[int, dict[int, int]] = {}
    for cells in re.findall(rb'mergeCell\s+ref="(\w+:\w+)"', archive.read(sheet._worksheet_path)):
        column, first, _, last = range_boundaries(cells.decode())
        if column and first and last:
            merges.setdefault(first - 1, {})[column - 1] = last - first + 1
    return merges


def _table(sheet: Any, merges: dict[int, dict[int, int]]) -> Table:
    claimed = min(sheet.max_row or 0, MOST_SERIALS)
    # Some programs write a wrong size, which would cut the rows short.
    sheet.reset_dimensions()

    def rows() -> Iterator[Row]:
        try:
            for index, row in enumerate(sheet.iter_rows(values_only=True)):
                if index > MOST_SERIALS:
                    raise OverflowError
                if claimed and index % 2000 == 1999:
                    progress.report(tr("Reading the workbook"), index / claimed)
                # One cell past the last column is enough to show that there are more.
                beyond = [value for value in row[MOST_COLUMNS:] if value is not None]
                yield [cell_text(value) for value in (*row[:MOST_COLUMNS], *beyond[:1])]
        except Exception:
            raise damaged() from None

    return Table(lambda: filled_down(rows(), merges), 0)

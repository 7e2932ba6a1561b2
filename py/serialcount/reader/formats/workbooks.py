"""Workbooks, which are ZIP archives, and the other ZIP archives that people mistake for them."""

from io import BytesIO
from zipfile import ZipFile

from ...basics.formatting import quoted
from ...basics.limits import MOST_BYTES
from ...errors import ScenarioError
from ..decoding import SAVE_AS, UNPACK
from ..result import refusal
from ..table import Table
from . import ods, xlsx

_OTHER_DOCUMENTS = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint file",
    "Index/Document.iwa": "a Numbers or Pages file",
    "xl/workbook.bin": "a binary Excel workbook",
}


def sheets_of(data: bytes) -> tuple[dict[str, Table], set[str]]:
    """Return each sheet by name, and the names of those that are hidden."""
    try:
        with ZipFile(BytesIO(data)) as archive:
            _check_size(archive)
            tables, hidden = _sheets(archive, data)
    except ScenarioError:
        raise
    # The ZIP and XML readers raise errors of many kinds, and openpyxl lets them all through.
    except Exception:
        raise xlsx.damaged() from None
    if not tables:
        raise xlsx.damaged()
    return tables, hidden


def _check_size(archive: ZipFile) -> None:
    # zipfile never yields more than an entry declares, so the declared sizes can be trusted.
    unpacked = sum(entry.file_size for entry in archive.infolist())
    if unpacked > MOST_BYTES:
        raise refusal(
            f"This workbook unpacks to {unpacked // 10**6} MB, and {MOST_BYTES // 10**6} MB is the "
            "most. Save the column of serials alone, as CSV."
        )


def _sheets(archive: ZipFile, data: bytes) -> tuple[dict[str, Table], set[str]]:
    names = archive.namelist()
    for name, kind in _OTHER_DOCUMENTS.items():
        if name in names:
            raise refusal(f"This file is {kind}, which cannot be read. {SAVE_AS}")
    if "content.xml" in names:
        return ods.sheets_of(archive)
    if "[Content_Types].xml" in names:
        return xlsx.sheets_of(archive, data)
    inside = ", ".join(map(quoted, names[:3]))
    raise refusal(f"This file is a ZIP archive, which holds {inside}. {UNPACK}")

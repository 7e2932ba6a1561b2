"""Opens workbooks, which are ZIP archives, and says what any other ZIP archive is."""

from io import BytesIO
from zipfile import ZipFile

from ...basics.formatting import quoted_names
from ...basics.limits import MOST_BYTES
from ...basics.messages import sentences, tr
from ...errors import ScenarioError
from ..decoding import SAVE_AS, UNPACK
from ..result import refusal
from ..table import Table
from . import ods, xlsx

_OTHER_DOCUMENTS = {
    "word/document.xml": tr("This file is a Word document, which cannot be read."),
    "ppt/presentation.xml": tr("This file is a PowerPoint file, which cannot be read."),
    "Index/Document.iwa": tr("This file is a Numbers or Pages file, which cannot be read."),
    "xl/workbook.bin": tr("This file is a binary Excel workbook, which cannot be read."),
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
            tr(
                "This workbook unpacks to {size} MB, and {most} MB is the most. Save the column of "
                "serials alone, as CSV.",
                size=unpacked // 10**6,
                most=MOST_BYTES // 10**6,
            )
        )


def _sheets(archive: ZipFile, data: bytes) -> tuple[dict[str, Table], set[str]]:
    names = archive.namelist()
    for name, problem in _OTHER_DOCUMENTS.items():
        if name in names:
            raise refusal(sentences(problem, SAVE_AS))
    if "content.xml" in names:
        return ods.sheets_of(archive)
    if "[Content_Types].xml" in names:
        return xlsx.sheets_of(archive, data)
    inside = quoted_names(names, 3)
    problem = tr("This file is a ZIP archive, which holds {files}.", files=inside)
    raise refusal(sentences(problem, UNPACK))

"""XLSX workbooks."""

import re
from datetime import datetime
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest

from serialcount.reader import Options, read_source

SERIALS = [15, 14, 3]
COLUMN = [["serial"], [15], [14], [3]]


def workbook(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(file := BytesIO())
    return file.getvalue()


def edited(data, pattern, replacement):
    """With its first sheet changed to what another program would write."""
    with ZipFile(BytesIO(data)) as old, ZipFile(file := BytesIO(), "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name.endswith("sheet1.xml"):
                content, changes = re.subn(pattern, replacement, content)
                assert changes == 1
            new.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    "rows",
    [
        [[15], [14.0], ["003"]],
        [[15, 14, 3]],
        [[2024], [], ["Serial"], [15], [14], [3], ["=SUM(A4:A6)"]],
        [["Tanks of 1944"], [], [None, "no", "tank"], [None, 1, 15], [None, 2, 14], [None, 3, 3]],
        [["seen", "tank"], *([datetime(1944, 6, serial), serial] for serial in SERIALS)],
        [["place", "serial"], ["A", 15, "a remark"], ["B", 14], ["C", 3], ["Total", 32]],
    ],
)
def test_layouts(rows):
    reading = read_source(workbook(Tanks=rows))
    assert (reading.serials, reading.warnings) == (SERIALS, [])


def test_the_sheet_with_serials_is_found():
    reading = read_source(workbook(Cover=[["Audit"], [2024]], Empty=[], Tanks=COLUMN))
    assert (reading.serials, reading.account.source) == (
        SERIALS,
        ['sheet "Tanks"', 'column "serial"'],
    )


def test_two_such_sheets_ask(refused, remedied):
    data = workbook(June=COLUMN, July=[["serial"], [7], [9]])
    assert [remedied(data, r).serials for r in refused(data).remedies] == [SERIALS, [7, 9]]
    assert 'no sheet "May"' in refused(data, sheet="May").message


def test_a_hidden_sheet_is_read_only_if_named_or_alone():
    data = workbook(["Old"], Tanks=COLUMN, Old=[["serial"], [7], [9]])
    assert read_source(data).serials == SERIALS
    assert read_source(data, Options(sheet="old")).serials == [7, 9]
    alone = read_source(workbook(["Old"], Cover=[["Audit"]], Old=COLUMN))
    assert (alone.serials, alone.account.source[0]) == (SERIALS, 'hidden sheet "Old"')


def test_formulas(refused):
    data = workbook(Tanks=[["serial"], [15], ["=A2-1"], [3]])
    assert refused(data).message.startswith('Row 3: "=A2-1" is a spreadsheet\'s error or formula')
    cell = rb'<c r="A3">.*?</c>'
    assert read_source(edited(data, cell, b'<c r="A3"><f>A2-1</f><v>14</v></c>')).serials == SERIALS
    assert read_source(edited(data, cell, b'<c r="A3" t="str"><f>""</f><v></v></c>')).serials == [
        15,
        3,
    ]


def test_a_wrong_stated_size_loses_no_rows():
    assert (
        read_source(edited(workbook(Tanks=COLUMN), rb'ref="A1:A4"', b'ref="A1"')).serials == SERIALS
    )


def test_a_fraction_is_not_taken_for_thousands(refused):
    assert "not a whole number" in refused(workbook(Tanks=[*COLUMN, [1.234]])).message


def test_every_number_can_be_read(refused, remedied):
    data = workbook(Tanks=[[15, 70], [14, 90], [3, None]])
    assert remedied(data, refused(data).remedies[-1]).serials == [15, 14, 3, 70, 90]


def test_dates_name_groups():
    rows = [["month", "serial"], [datetime(1943, 1, 1), 15], [datetime(1942, 12, 1), 14]]
    reading = read_source(workbook(Tanks=rows), Options(split="column"))
    assert list(reading.groups.items()) == [("1942-12-01", [14]), ("1943-01-01", [15])]


def test_damage(refused):
    data = workbook(Tanks=COLUMN)
    assert "damaged" in refused(data[:-100]).message
    assert "damaged" in refused(edited(data, rb"</sheetData>", b"")).message


def rezipped(data, change):
    with ZipFile(BytesIO(data)) as old, ZipFile(file := BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
    return file.getvalue()


def test_strict_xlsx():
    def strict(part):
        usual, other = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
        part = part.replace(usual + b"spreadsheetml/2006/main", other + b"spreadsheetml/main")
        return part.replace(usual + b"officeDocument/2006/rel", other + b"officeDocument/rel")

    assert read_source(rezipped(workbook(Tanks=COLUMN), strict)).serials == SERIALS


def test_a_formula_without_a_value_costs_only_its_own_cell():
    data = workbook(Tanks=[["serial", "twice"], [15, "=A2*2"], ["=A2-1", 28], [3, 6]])
    saved = edited(data, rb'<c r="A3">.*?</c>', b'<c r="A3"><f>A2-1</f><v>14</v></c>')
    assert read_source(saved).serials == SERIALS


def archive(**files):
    with ZipFile(file := BytesIO(), "w") as new:
        for name, content in files.items():
            new.writestr(name, content)
    return file.getvalue()


def ods(*cells):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    blank = '<table:table-cell table:number-columns-repeated="16383"/>'
    rows = "".join(f"<table:table-row>{cell}{blank}</table:table-row>" for cell in cells)
    rows += f'<table:table-row table:number-rows-repeated="1048000">{blank}</table:table-row>'
    body = f'<office:spreadsheet><table:table table:name="A">{rows}</table:table>'
    content = f"<office:document {names}>{body}</office:spreadsheet></office:document>"
    return archive(**{"content.xml": content})


def ods_cell(shown, attributes='office:value-type="string"'):
    return f"<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>"


def test_opendocument_values_are_read_and_not_their_rounded_display(refused):
    cells = [
        ods_cell("Serial"),
        ods_cell("1.23E+06", 'office:value-type="float" office:value="1234567"'),
        ods_cell("0<text:span>14</text:span>"),
    ]
    assert read_source(ods(*cells)).serials == [1234567, 14]
    bare = '<table:table-cell table:formula="of:=[.A2]+1"/>'
    assert "Row 4" in refused(ods(*cells, bare)).message


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (archive(**{"tanks.csv": "15"}), 'ZIP archive, which holds "tanks.csv". Unpack it'),
        (archive(**{"word/document.xml": ""}), "a Word document"),
        (b"7z\xbc\xaf\x27\x1c", "7-Zip archive"),
    ],
)
def test_other_archives_are_named(data, words, refused):
    assert words in refused(data).message


def test_too_many_columns_are_never_cut_in_silence(refused):
    assert "more than 1,000 columns" in refused(workbook(Tanks=[range(5, 1505)])).message


def test_a_year_merged_over_rows_is_that_of_each():
    def row(year, serial):
        merged = ods_cell(year, 'table:number-rows-spanned="2"')
        return (merged if year else "<table:covered-table-cell/>") + ods_cell(serial)

    rows = map(row, ["1961", "", "1962", "", "1963", ""], [11, 26, 42, 59, 73, 90])
    reading = read_source(ods(ods_cell("Year") + ods_cell("Serial"), *rows))
    assert reading.dates == ["1961", "1961", "1962", "1962", "1963", "1963"]


def test_a_serial_merged_over_rows_is_one_serial():
    data = workbook(Tanks=[["serial", "part"], [15, "a"], [None, "b"], [14, "c"], [3, "d"]])
    merged = b'</sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>'
    reading = read_source(edited(data, rb"</sheetData>", merged))
    assert (reading.serials, reading.warnings) == (SERIALS, [])

"""Tables as spreadsheets and programs save them."""

import pytest

from serialcount.reader import Options, read_source
from serialcount.reader.decoding import CODE_PAGES

SERIALS = [15, 14, 3]
TABLE = "no,serial,year,place\n1,15,1944,Köln\n2,14,1944,Bonn\n3,3,1945,Ulm\n"

SAVED = {
    "sep line": "sep=;\nplace;serial\nA, B;15\nC;14\nD;3\n",
    "padded with empty cells": ",,\n,serial,\n,15,\n,14,\n,3,\n,,\n",
    "text formulas": 'serial,place\n="00015",A\n="00014",B\n="00003",C\n',
    "form answers": "Timestamp,Email,Draw\n1/2/2024 10:00:01,a1@x.edu,15\n"
    "1/2/2024 10:00:05,b2@x.edu,14\n1/2/2024 10:01:05,c3@x.edu,3\n",
    "write.csv": '"","x"\n"1",15\n"2",14\n"3",3\n',
    "write.table": '"serial" "year"\n"1" 15 1944\n"2" 14 1944\n"3" 3 1945\n',
    "write.table with tabs": '"serial"\t"year"\n"1"\t15\t1944\n"2"\t14\t1944\n"3"\t3\t1945\n',
    "default headings": "V1,V2\n15,a\n14,b\n3,c",
    "to_csv with a gap": ",serial,year\n0,15.0,1944\n1,14.0,1944\n2,,1945\n3,3.0,1945\n",
    "to_csv of a series": ",0\n0,15\n1,14\n2,3\n",
    "to_csv after a filter": ",tank\n4,15\n9,14\n11,3\n",
    "to_csv twice": "Unnamed: 0,tank\n4,15\n9,14\n11,3\n",
    "printed frame": "   serial  year\n0  15  1944\n1  14  1944\n2   3  1945\n",
    "printed series": "7    15\n1    14\n2     3\nName: x, dtype: int64",
    "markdown": "# Tanks of 1944\n\n| No | Serial |\n|:--|--:|\n| 1 | **15** |\n| 2 | `14` |\n"
    "| 3 | 3 |\n\nSeen in 2024.",
    "fenced": f"```csv\n{TABLE}```",
    "psql": " serial | year\n--------+------\n 15 | 1944\n 14 | 1944\n 3 | 1945\n(3 rows)\n",
    "titles with numbers": f"Report 12,,,\nYear,2024,,\n,,,\n{TABLE}",
    "title as wide as the header": "Audit,2024\nserial,place\n15,A\n14,B\n3,C\n",
    "headings above headings": f"Vehicle,,Found,\n{TABLE}",
    "units below headings": "Serial,Weight,Crew\nnumber,kg,men\n15,4500,5\n14,4400,4\n3,4600,6\n",
    "years as headings": "serial,2023,2024\n15,7,9\n14,8,1\n3,2,5\n",
    "total": "item,serial\nA,15\nB,14\nC,3\nTotal tanks seen,3",
    "subtotals": "item,serial\nA,15\nB,14\nSubtotal,29\nC,3\nGrand total,32",
    "total far to the right": "a,b,c,d,serial\nx,y,z,w,15\nx,y,z,w,14\nx,y,z,w,3\n,,,Total,99",
    "total as a description": "serial,damage\n15,none\n14,Total loss\n3,total\n",
    "Somme as a place": "place,serial\nCaen,15\nSomme,14\nMetz,3\n",
    "header repeated": "serial,place\n15,A\n14,B\nserial,place\n3,C\n",
    "other delimiters in cells": "serial,note\n15,a;b\n14,x;y\n3,y;z",
    "other delimiters in quotes": 'serial,note\n15,"a|b"\n14,"x|y"\n3,"y|z"',
    "colons in cells": "seen,serial\nMon: am,15\nTue: pm,14\nWed: am,3",
    "line breaks in cells": '"serial\nno",note\n15,"two\nlines"\n14,"Tiger" II\n3,y',
    "series beside number": "Series,Number\n2013,15\n2017,14\n2009,3\n",
    "records": '[{"id": 1, "serial": 15}, {"id": 2, "serial": 14}, {"id": 3, "serial": 3}]',
    "JSON Lines": '{"serial":15}\n{"serial":14}\n\n{"serial":3}\n',
    "JSON columns": '{"serial":{"0":15,"1":14,"2":3},"year":{"0":1944,"1":1944,"2":1945}}',
    "JSON split": '{"columns":["serial","w"],"index":[0,1,2],"data":[[15,70],[14,90],[3,20]]}',
    "JSON index": '{"0":{"serial":15},"1":{"serial":14},"2":{"serial":3}}',
    "JSON series": '{"0":15,"1":14,"2":3}',
    "JSON row": "[[15, 14, 3]]",
    "nested records": '[{"t":{"serial":15},"w":70},{"t":{"serial":14},"w":90},{"t":{"serial":3}}]',
    "lists in records": '[{"plant":"A","serials":[15,14]},{"plant":"B","serials":[3]}]',
    "a longer list beside": '{"tanks":[{"sn":15},{"sn":14},{"sn":3}],'
    '"log":[{"n":7},{"n":9},{"n":1},{"n":4}]}',
    "JSON after a comment": '// seen\n["15", "14", "3"]',
}


@pytest.mark.parametrize("name", SAVED)
def test_saved_files(name):
    reading = read_source(SAVED[name].encode())
    assert (reading.serials, reading.warnings) == (SERIALS, [])


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_delimiters_and_line_ends(encoding, delimiter, end):
    data = TABLE.replace(",", delimiter).replace("\n", end).encode(encoding)
    reading = read_source(data, Options(split="column", by="place"))
    assert reading.groups == {"Köln": [15], "Bonn": [14], "Ulm": [3]}


@pytest.mark.parametrize("page", CODE_PAGES)
def test_any_code_page_gives_the_serials(page):
    name = "Ölκόσμοςзаводשלוםمصنعโรง工場공장".encode(page, "ignore")
    assert read_source(b"place,serial\n%b,15\nB,14\nC,3\n" % name).serials == SERIALS


def test_a_code_page_is_guessed_and_can_be_stated():
    data = "завод;номер\nКиров;15\nТагил;14\n".encode("cp1251")
    assert (read_source(data).account.legacy_encoding, read_source(data).account.columns) == (
        "cp1251",
        ["завод", "номер"],
    )
    greek = "τόπος;serial\nA;15\nB;14\n".encode("cp1253")
    assert read_source(greek, Options(encoding="cp1253")).account.columns[0] == "τόπος"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ('serial,note\n15,"5 inch\n14,x\n3,y\n', "Line 2 has a cell that never ends"),
        ('serial,note\n15,a\n14,"big\n3,y\n8,"q"\n7,k', "Line 3 has a cell that never ends"),
        ('serial,note\n"15\n14",a\n3,b\n9,c', "Line 2"),
        ('serial,note\n15,"two\nlines"\n1O,x\n3,y', 'Line 4: "1O"'),
        ("serial,place\n1,234,A\n987,B\n55,C", 'Line 2: "1,234,A" has more cells'),
        ("serial,place\nSN-15 was seen twice,1\nSN-14,2\nSN-3,3", "SN-15 was seen twice"),
        ("15,A\n\nlost,B\n14,C\n3,D", 'Line 3: "lost"'),
        ("serial,place,note\n15,A,\nlost,B,burnt\n14,C,\n3,D,", 'Line 3: "lost"'),
        ("id,model,weight\n1,T-34,45\n2,T-34,46\n3,T-34,47\n", "No column looks like serials"),
        ("serial count,chassis\n7,15\n9,14\n2,3", "More than one column"),
        ("serial,owner\n,Al\n,Di\n", "There are no serial numbers here"),
        ('[{"serial": 14}, {"serial": 1.234}]', 'Item 2: "1.2340" is not a whole number'),
        ('[{"serial": 15}, 14, 3]', "14 stands among records"),
        ('["15", "14"', "not valid JSON (line 1"),
        ("<html><p>15</p>\n<p>14</p></html>", "a web page"),
        (b"%PDF-1.7 15 14 3", "a PDF"),
        (b"\xd0\xcf\x11\xe0 15", "Office file"),
        ("15\n14".encode("utf-16")[:-1], "cut off"),
    ],
)
def test_refusals_name_the_cause(source, words, refused):
    assert words in refused(source).message


@pytest.mark.parametrize(
    ("text", "taken", "other"),
    [
        ("item,serial\nA,15\nB,14\nC,3\nMax,15\nMin,3", SERIALS, [15, 14, 3, 15, 3]),
        ("student,serial\nAl,15\nDi,14\nBo,3\nMax,9", [15, 14, 3, 9], SERIALS),
        ("tank,speed\n1901,15\n1950,14\n2003,3", SERIALS, [1901, 1950, 2003]),
        ('"serial" "year"\n"4" 15 1944\n"9" 14 1944\n"11" 3 1945\n', SERIALS, [4, 9, 11]),
        ('{"4": 15, "9": 14, "11": 3}', SERIALS, [4, 9, 11]),
        ("series,number\n1,15\n1,14\n2,3\n", SERIALS, [1, 1, 2]),
        ("Serial No,Year\n1,1944\n2,1945\n3,1943", [1, 2, 3], [1944, 1945, 1943]),
    ],
)
def test_a_guess_offers_the_other_reading(text, taken, other, remedied):
    reading = read_source(text)
    (warning,) = reading.warnings
    assert (reading.serials, warning.code) == (taken, "ambiguous_input")
    assert remedied(text, warning.remedies[0]).serials == other


@pytest.mark.parametrize("text", ["15,200\n14,31\n3,95", "[[15, 200], [14, 31], [3, 95]]"])
def test_each_answer_to_which_column_works(text, refused, remedied):
    readings = [sorted(remedied(text, remedy).serials) for remedy in refused(text).remedies]
    assert readings == [[3, 14, 15], [31, 95, 200], [3, 14, 15, 31, 95, 200]]


@pytest.mark.parametrize("column", ["b", "B", "2"])
def test_a_column_by_name_or_number(column):
    assert read_source("a,b\n200,15\n310,14\n95,3", Options(column=column)).serials == SERIALS


@pytest.mark.parametrize("text", [TABLE, "15, 14, 3"])
def test_a_column_that_is_not_there(text, refused, remedied):
    error = refused(text, column="hull")
    assert 'no column "hull"' in error.message
    assert remedied(text, error.remedies[0], column="hull").serials == SERIALS


def test_the_account_of_a_reading():
    reading = read_source("Tanks,\nplace,serial\nA,15\nB,\nC,n/a\nD,3\nTotal,18\n")
    assert reading.provenance() == 'Source: column "serial".'
    assert reading.account.left_out == [
        'line 1, "Tanks" (a heading)',
        'line 4, "B" (no serial)',
        'line 7, "Total 18" (a total)',
        'line 5, "n/a" (no serial)',
    ]


def test_a_scenario_file_is_handed_on_whole():
    reading = read_source(b'{"serials": [15, 14, 3], "first": 2}')
    assert (reading.scenario, reading.serials) == ({"serials": SERIALS, "first": 2}, [])

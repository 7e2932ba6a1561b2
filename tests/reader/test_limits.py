"""Input that is large, or too large."""

import json
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from serialcount import ScenarioError, read
from serialcount.basics import progress
from serialcount.basics.limits import LARGEST_SERIAL, MOST_BYTES, MOST_SERIALS
from serialcount.reader import read_source


def test_too_many_bytes(refused):
    assert "more than 50 MB" in refused(b"1" * (MOST_BYTES + 1)).message


def test_a_workbook_that_unpacks_too_large(refused):
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(MOST_BYTES + 1))
    assert "unpacks to 50 MB" in refused(file.getvalue()).message


def test_the_most_serials_and_one_more(refused):
    assert len(read_source("7\n" * MOST_SERIALS).serials) == MOST_SERIALS
    assert "more than 2,000,000" in refused("7\n" * (MOST_SERIALS + 1)).message


@pytest.mark.parametrize("piece", ["7\n", "A,7\n", "7,", "7 ", "7;", "123,", "1,2,3,4,5,6\n"])
def test_far_too_many_serials(piece, refused):
    assert "2,000,000" in refused(piece * 4_100_000).message


def test_too_many_in_json(refused):
    assert "2,000,000" in refused("[" + '"7",' * MOST_SERIALS + '"7"]').message


def test_the_largest_serial(refused):
    assert read_source(str(LARGEST_SERIAL)).serials == [LARGEST_SERIAL]
    assert "the largest serial that can be used" in refused(str(LARGEST_SERIAL + 1)).message


@pytest.mark.parametrize("character", "1 \"'#a.-(:x*=\u00a0")
def test_a_long_run_of_one_character(character, refused):
    assert len(refused(f"1{character * 200_000}x?").message) < 300


def test_deep_nesting(refused):
    assert "nested too deeply" in refused("[" * 100_000).message


@pytest.mark.parametrize(
    ("form", "separator"),
    [("{}", ","), ("SN-{:07}", "\n"), ("{}.0", "\n"), ("{}-A", ", "), ('"a\nb",{}', "\n")],
)
def test_long_lists(form, separator):
    serials = list(range(7, 420_000, 7))
    assert read_source(separator.join(map(form.format, serials))).serials == serials


def test_a_long_table_reports_progress_and_names_a_late_line(refused):
    text = "place,serial\n" + "".join(f"A,{n}\n" for n in range(7, 120_007)) + "A,1.5"
    fractions = []
    token = progress.listener.set(lambda _, fraction: fractions.append(fraction))
    try:
        assert refused(text).message.startswith('Line 120002: "1.5"')
    finally:
        progress.listener.reset(token)
    assert 0 < fractions[0] < fractions[1] < 1


def test_a_cell_padded_past_the_longest_serial(refused):
    assert "too long to be a serial" in refused(f"5\n9\n30\n{7:070}").message


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: "Anna - 15 (red)\nTom Reed - 7\n" * 1_000_000 + "Li - 9", "2,000,000 serials"),
        (lambda: json.dumps([{f"k{n}": n} for n in range(30_000)]), "25,000,000 cells"),
        (lambda: "<table>" + "<tr><td colspan=999>7" * 30_000, "25,000,000 cells"),
        (lambda: "<table>" + "<tr><td>7" * 2_002_000, "2,000,000 serials"),
        (lambda: "{|\n" + "|-\n|7\n" * 2_002_000, "2,000,000 serials"),
        (lambda: "<table><tr><td>" + "<!--<a " * 200_000, "no table"),
    ],
)
def test_past_a_limit_is_refused_by_name(make, words, refused):
    assert words in refused(make()).message


@pytest.mark.parametrize(
    ("start", "form"),
    [
        ("", "Anna Berg - #{} (red)\n"),
        ("", "- {}\n"),
        ("<table>", "<tr><td>{}"),
        ("{|\n", "|-\n|{}\n"),
    ],
)
def test_every_long_read_reports_progress(start, form):
    fractions = []
    token = progress.listener.set(lambda _, fraction: fractions.append(fraction))
    try:
        assert (
            len(read_source(start + "".join(map(form.format, range(9, 41_009)))).serials) == 41_000
        )
    finally:
        progress.listener.reset(token)
    assert 0 < fractions[0] < fractions[1] < 1


def test_a_file_name_is_printed_without_its_control_characters(tmp_path):
    with pytest.raises(ScenarioError) as caught:
        read(tmp_path / "a\x1b[2Jb.csv")
    assert "a [2Jb.csv" in caught.value.message

"""Several series, or several parts of the same units."""

import pytest

from serialcount.reader import Options, read_source


def test_two_prefixes_are_two_series_or_one(refused, remedied):
    text = "A-15, B-14, a-3"
    apart, together = (remedied(text, remedy) for remedy in refused(text).remedies)
    assert apart.groups == {"A": [15, 3], "B": [14]}
    assert (together.serials, together.groups) == ([15, 14, 3], {})


def test_by_a_column_whatever_the_case_and_spaces():
    text = "factory,serial\nKassel,A15\nKöln,B14\nkassel ,A3\n"
    assert read_source(text, Options(split="column")).groups == {"Kassel": [15, 3], "Köln": [14]}


def test_the_column_is_asked_for(refused, remedied):
    text = "plant,model,serial\n7,x,15\n8,x,14\n7,y,3\n"
    remedies = refused(text, split="column").remedies
    groups = [remedied(text, remedy, split="column").groups for remedy in remedies]
    assert groups == [{"7": [15, 3], "8": [14]}, {"x": [15, 14], "y": [3]}]


def test_blank_names_warn():
    reading = read_source("factory,serial\nA,15\n,14\nB,3\n", Options(split="column"))
    assert reading.groups == {"A": [15], "no name": [14], "B": [3]}
    assert "blank for 1 serial" in reading.warnings[0].message


def test_columns_of_unequal_length():
    text = "no,chassis,engine\n1,15,200\n2,14,31\n3,3,\n"
    reading = read_source(text, Options(split="columns"))
    assert reading.groups == {"chassis": [15, 14, 3], "engine": [200, 31]}
    assert reading.account.left_out == []
    assert read_source(text, Options(split="columns", by="engine")).groups == {"engine": [200, 31]}


@pytest.mark.parametrize(
    "text",
    ["June: 15, 14, 22\nJuly: 3", "June: 15, 14,\n22\nJuly: 3", "June:\n15\n14\n22\nJuly:\n3"],
)
def test_named_lists(text):
    assert read_source(text).groups == {"June": [15, 14, 22], "July": [3]}


def test_one_serial_to_each_name_is_one_list(remedied):
    text = "Tank 1: 15\nTank 2: 14"
    reading = read_source(text)
    assert (reading.serials, reading.groups) == ([15, 14], {})
    assert remedied(text, reading.warnings[0].remedies[0]).groups == {
        "Tank 1": [15],
        "Tank 2": [14],
    }


def test_blocks_as_given():
    reading = read_source("15, 5020, 3, 5090", Options(split="blocks", by="5001"))
    assert list(reading.groups.values()) == [[15, 3], [5020, 5090]]
    assert [group.first for group in reading.members.values()] == [None, [16, 5020]]


def test_blocks_as_proposed():
    low, high = list(range(3, 100, 7)), list(range(5003, 5100, 7))
    reading = read_source(str(low + high), Options(split="blocks"))
    assert list(reading.groups.values()) == [low, high]


def test_a_block_start_must_be_a_number(refused):
    assert refused("15, 14", split="blocks", by="half").field == "by"


@pytest.mark.parametrize(
    "names",
    [
        ["Nov 1942", "December 1942", "Jan 1943"],
        ["Nov-42", "Dec-42", "Jan-43"],
        ["1942-9", "1942-12", "1943-01"],
        ["9/1942", "12/1942", "1/1943"],
        ["Q3 1942", "Q4 1942", "Q1 1943"],
        ["15/01/1944", "01/02/1944", "03/03/1944"],
        ["01/15/1944", "02/01/1944", "03/03/1944"],
        ["2 June 1944", "6 June 1944", "1 July 1944"],
        ["Feb", "Mar", "no name"],
    ],
)
def test_months_come_in_time_order(names):
    rows = [f"{name},{serial}" for serial, name in zip((15, 14, 3), reversed(names), strict=True)]
    assert (
        list(read_source("\n".join(["month,serial", *rows]), Options(split="column")).groups)
        == names
    )


def test_other_names_keep_their_order():
    assert list(read_source("Marburg: 15, 9\nJan: 14\nAugsburg: 3").groups) == [
        "Marburg",
        "Jan",
        "Augsburg",
    ]

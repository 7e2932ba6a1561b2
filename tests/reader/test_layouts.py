"""Known serials in generated layouts, and in what real libraries print."""

import csv
from collections import Counter
from io import BytesIO, StringIO
from random import Random
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import layouts
from serialcount import ScenarioError, estimate, read
from serialcount.reader import Options, read_source

SERIALS = [1015, 2214, 303, 4721, 877]
FRAME = pd.DataFrame(
    {
        "owner": ["Anna Berg", "Tom Reed", "Li Wei", "Omar", "Eva"],
        "frame no": SERIALS,
        "seen": pd.date_range("2021-03-14", periods=5),
        "price": [10.5, 20, 30, 40, 50.25],
    },
    index=[7, 3, 12, 40, 9],
)


def outcome(text, serials, options):
    try:
        reading = read_source(text, options)
    except ScenarioError:
        return "refused"
    if sorted(reading.serials) == sorted(serials):
        return "right"
    return "doubted" if reading.warnings else "misread"


@pytest.mark.parametrize("layout", layouts.LAYOUTS)
@pytest.mark.parametrize("options", [{}, {"unreadable": "skip"}, {"split": "none"}], ids=str)
def test_no_layout_is_misread_in_silence(layout, options):
    outcomes = Counter()
    for seed in range(150):
        random = Random(seed)
        serials = layouts.serials(random)
        text = layout(random, serials)
        outcomes[found := outcome(text, serials, Options(**options))] += 1
        assert found != "misread", text
    # Doubting everything would pass the check above.
    assert outcomes["right"] > (60 if layout is layouts.list_with_a_stray_line else 135)


@pytest.mark.parametrize(
    "text",
    [
        str(FRAME),
        str(FRAME.set_index("frame no")),
        str(FRAME["frame no"]),
        str(FRAME["frame no"].astype(float)),
        FRAME.to_string(index=False),
        FRAME.to_html(),
        FRAME.to_csv(),
        FRAME.to_json(orient="records", date_format="iso"),
        str(FRAME[["frame no"]].to_dict("records")),
        repr(FRAME[["frame no"]].to_numpy()),
        str(FRAME[["frame no"]].to_numpy()),
        str(pd.DataFrame(SERIALS)),
        str(list(zip(SERIALS, FRAME["owner"], strict=True))),
        FRAME.rename(columns={"frame no": "Serial"}).T.to_csv(header=False),
        "\n\n".join(f"Owner: Li\nSerial: {serial}\nYear: 1961" for serial in SERIALS),
        "# A tibble: 5 × 2\n  serial owner\n   <dbl> <chr>\n"
        + "".join(f"{n} {s:6} Li Wei\n" for n, s in enumerate(SERIALS, 1)),
        "┌────────┬───────┐\n│ serial │ owner │\n│ i64    │ str   │\n╞════════╪═══════╡\n"
        + "".join(f"│ {s:6} │ Anna  │\n" for s in SERIALS)
        + "└────────┴───────┘",
    ],
)
def test_what_programs_print(text):
    reading = read_source(text)
    assert (reading.serials, reading.warnings) == (SERIALS, [])


@pytest.mark.parametrize(
    "text",
    [
        str(pd.DataFrame({"serial": range(5, 900, 7), "k": "a"})),
        str(pd.DataFrame({"serial": range(5, 900, 7)})),
        str(pd.Series(range(5, 900, 7))),
        str(np.arange(5, 9000, 7)),
        "# A tibble: 99 × 1\n  serial\n1     15\n2     14\n# i 97 more rows",
    ],
)
def test_a_shortened_printout_is_named_and_stays_in_doubt(text, refused):
    assert "shortened printout" in refused(text).message
    assert "shortened printout" in read_source(text, Options(unreadable="skip")).warnings[0].message


def test_a_frame_too_wide_for_the_screen_is_read_from_its_first_block():
    text = (
        "   serial owner  \\\n0      15  Anna\n1      14   Tom\n\n   weight\n0    4500\n1    4400"
    )
    reading = read_source(text)
    assert reading.serials == [15, 14]
    assert "more columns" in reading.warnings[0].message


@pytest.mark.parametrize(
    "make",
    [
        lambda: SERIALS,
        lambda: tuple(SERIALS),
        lambda: iter(SERIALS),
        lambda: [f"SN-{serial}" for serial in SERIALS],
        lambda: [*SERIALS, None, float("nan")],
        lambda: np.array(SERIALS),
        lambda: np.array([*SERIALS, np.nan]),
        lambda: np.array(SERIALS).reshape(-1, 1),
        lambda: FRAME["frame no"],
        lambda: pd.Series([*SERIALS, None], dtype="Int64"),
        lambda: FRAME,
        lambda: FRAME.set_index("frame no"),
        lambda: pd.DataFrame(SERIALS),
        lambda: FRAME.to_dict("list"),
        lambda: FRAME.to_dict("records"),
        lambda: StringIO(FRAME.to_csv()),
        lambda: BytesIO(FRAME.to_csv().encode("utf-16")),
    ],
)
def test_pythons_own_objects(make):
    found = read(make())
    assert (found["scenario"], found["warnings"]) == ({"serials": SERIALS}, [])


def test_a_programs_list_has_no_total():
    assert read([1, 2, 3, 6])["scenario"] == {"serials": [1, 2, 3, 6]}


@pytest.mark.parametrize(
    ("source", "words"),
    [(15, "Give text, bytes"), (None, "Give text, bytes"), ([15, 2.5], 'Item 2: "2.5"')],
)
def test_objects_that_cannot_be_read(source, words):
    with pytest.raises(ScenarioError, match=words):
        read(source)


@pytest.mark.parametrize(("bad", "words"), [(np.nan, "dropna"), ("SN-3", r"serialcount\.read")])
def test_estimate_says_how_to_mend_a_series(bad, words):
    with pytest.raises(ScenarioError, match=words):
        estimate(pd.Series([15, 14, bad]))


def test_every_column_has_a_role_or_a_reason():
    assert [tuple(column.values()) for column in read(str(FRAME))["columns"]] == [
        ("1", "ignored", "row numbers"),
        ("owner", "ignored", "text"),
        ("frame no", "serial", ""),
        ("seen", "date", ""),
        ("price", "ignored", "measurements"),
    ]


def test_merged_cells_and_several_tables_in_a_web_page():
    page = """<!doctype html><script>let n = 99</script>
        <table><tr><td>Contents</td></tr></table>
        <table><tr><th>Plant<th>Serial
        <tr><td rowspan=2>K&ouml;ln<td>15<sup>[2]</sup><tr><td>14
        <tr><td>Linz<td>3</table>"""
    reading = read_source(page, Options(split="column"))
    assert (reading.groups, reading.account.source[0]) == (
        {"Köln": [15, 14], "Linz": [3]},
        'table "2"',
    )


def test_a_column_of_counts_repeats_its_rows():
    text = "serial,seen\n15,2\n14,0\n3,1"
    assert read_source(text).serials == [15, 14, 3]
    assert read_source(text, Options(count_column="seen")).serials == [15, 15, 3]


def test_by_without_split_is_not_ignored_in_silence(remedied):
    text = "plant,serial\nA,15\nA,14\nB,3"
    (warning,) = read_source(text, Options(by="plant")).warnings
    assert remedied(text, warning.remedies[0], by="plant").groups == {"A": [15, 14], "B": [3]}


def test_every_question_is_asked_at_once(refused, remedied):
    text = "hull,engine\nA-15,7001\nB-14,7950\nlost,7100\nA-3,7333\nburnt,7420"
    error = refused(text)
    for words in ("More than one column", '"lost"', '"burnt"', "prefix"):
        assert words in error.message
    assert remedied(text, error.remedies[0]).groups == {"A": [15, 3], "B": [14]}
    assert remedied(text, error.remedies[1]).serials == [15, 14, 3]
    assert remedied(text, error.remedies[2]).serials == [7001, 7950, 7100, 7333, 7420]


@pytest.mark.parametrize(
    ("text", "taken", "other"),
    [
        ("15\n14\n3\nI also saw no. 9", [15, 14, 3], [15, 14, 3, 9]),
        ("serial,place\n15,A\n14,B\n3,C\nand 9 was there too", [15, 14, 3], [15, 14, 3, 9]),
        ("id,serial\nT1,15\nT2,14\nT3,3\nAnswer,40", [15, 14, 3, 40], [15, 14, 3]),
        ("910\n2214\n303\n4721\n5900", [910, 2214, 303, 4721, 5900], [910, 2214, 303, 4721]),
        ("15 1961 14 1963 3 1960", [15, 1961, 14, 1963, 3, 1960], [15, 14, 3]),
        ("serial\n15\n9999\n14\n9999\n3", [15, 9999, 14, 9999, 3], [15, 14, 3]),
        ("15 - Anna\nsee page 7\n14 - Tom\n3 - Li\n9 - Jo", [15, 7, 14, 3, 9], [15, 14, 3, 9]),
    ],
)
def test_an_odd_line_is_doubted_and_can_go_either_way(text, taken, other, remedied):
    reading = read_source(text)
    assert reading.serials == taken
    assert remedied(text, reading.warnings[-1].remedies[0]).serials == other


class ArrowTable:
    """What the reader uses of a pyarrow table, whose `columns` are arrays and not names."""

    column_names, columns = ("frame no", "price"), (object(), object())

    def __getitem__(self, name):
        return SimpleNamespace(to_pylist=FRAME[name].tolist)


class LazyFrame:
    def collect_schema(self):
        raise NotImplementedError

    def collect(self):
        return FRAME


@pytest.mark.parametrize(
    "make",
    [
        lambda: FRAME.assign(sold=pd.NaT),
        lambda: FRAME.assign(seen=[pd.NaT, *FRAME["seen"][1:]]),
        lambda: FRAME.set_index(["owner", "frame no"]),
        lambda: FRAME.rename(columns={"frame no": "Serial"}).set_index("Serial")["price"],
        lambda: FRAME.set_index("frame no")["price"],
        ArrowTable,
        LazyFrame,
    ],
)
def test_frames_with_gaps_levels_and_other_makers(make):
    found = read(make())
    assert (found["scenario"]["serials"], found["warnings"]) == (SERIALS, [])


@pytest.mark.parametrize(
    "cell",
    [
        "<span hidden>0015</span>15",
        '<span class="sortkey"><span>0</span>015</span>15',
        "<!-- 9 --><b>1</b>5<br>",
        "<div><p>15</p></div>",
    ],
)
def test_what_a_cell_does_not_show_is_not_read(cell):
    assert read_source(f"<table><tr><th>Serial<tr><td>{cell}<tr><td>14</table>").serials == [15, 14]


def test_a_wiki_table_with_templates_and_a_merged_serial():
    rows = ["! Serial !! Owner", "| rowspan=2 | {{sort|015|15}} || A", "| B", "| {{nts|14}} || C"]
    text = "{|\n" + "\n|-\n".join(rows) + "\n|}"
    assert read_source(text).serials == [15, 14]


@pytest.mark.parametrize(
    "note", ["1, …, 9", "a，b，c", "line\u2028break", "“", "x" * 200_000], ids=range(5)
)
def test_a_valid_csv_is_read_whatever_its_notes(note):
    csv.writer(file := StringIO()).writerows([("note", "serial"), (note, 15), ("a", 14), (note, 3)])
    assert read_source(file.getvalue()).serials == [15, 14, 3]

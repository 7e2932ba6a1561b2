"""Lists as people type and paste them."""

import json
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

from serialcount import ScenarioError, analyze
from serialcount.reader import Options, read_source
from tooling.shell import ROOT

LINES = (Path(__file__).parents[1] / "cases" / "typed.jsonl").read_text("utf-8").splitlines()
CASES = [json.loads(line) for line in LINES]
# For each text that is refused: what the message must hold, and the keys that its remedies set.
REFUSALS = {
    "15, 14.5, 3": ('Line 1: "14.5" is not a whole number', {"unreadable"}),
    "15, -14, 3": ('Line 1: "-14" is negative', {"unreadable"}),
    "15, 1O, 3": ('Line 1: "1O" holds a letter', {"unreadable"}),
    "1.23457E+14\n1.23458E+14": ('"1.23457E+14" has had its last digits rounded away', set()),
    "066xx52\n0665100": ('Line 1: "066xx52" has hidden digits', {"unreadable"}),
    "A-15, B-14, A-3": ('"B-14"', {"split"}),
    "15, 14, 15": ("15", {"repeats"}),
    "0, 9, 4": ("0", {"first"}),
    "a,b\n15,200\n14,310\n3,95": ('"a" (15, 14, 3), "b" (200, 310, 95)', {"column"}),
}


@pytest.mark.parametrize("case", [case for case in CASES if "serials" in case], ids=str)
def test_stated_readings(case):
    reading = read_source(case["text"])
    assert reading.serials == case["serials"]
    assert [warning.code for warning in reading.warnings] == ["ambiguous_input"] * ("says" in case)


@pytest.mark.parametrize("text", [case["text"] for case in CASES if "refused" in case])
def test_stated_refusals(text):
    with pytest.raises(ScenarioError) as caught:
        analyze({"serials": read_source(text).serials})
    words, keys = REFUSALS[text]
    assert words in caught.value.message
    assert keys <= {key for remedy in caught.value.remedies for key in remedy.changes}


@pytest.mark.parametrize(
    "text",
    [
        # Copied from a program
        "[1] 15 14  3",
        " [1] 15 14\n [3] 3",
        "np.array([15, 14,\n  3], dtype=int64)",
        "[np.int64(15), np.int64(14), np.int64(3)]",
        "x <- c(15L, 14L, 3L)",
        "['SN-15', 'SN-14', 'SN-3']",
        "1.500000000000000000e+01\n1.400000000000000000e+01\n3.000000000000000000e+00\n",
        "```\n15\n14\n3\n```\n",
        "V1\n15\n14\n3",
        # Half typed
        "[15, 14, 3",
        "c(15, 14, 3",
        "15, 14, 3]",
        "15, 14, 3 and",
        "15, 14, 3…",
        "15,,14,3,",
        # Itemised
        "1) 15\n2) 14\n3) 3",
        "1. 15\n2. 14\n3. 3",
        "* 15\n* 14\n* 3",
        "No. 15, No. 14, No. 3",
        "S/N: 15\nS/N: 14\nS/N: 3",
        "Serials: 15, 14,\n3",
        "١٥، ١٤، ٣",
        # Under titles
        "Tanks captured in 1944\n15\n14\n3",
        "2024 survey\n15\n14\n3",
        "2024\n\nSerial\n15\n14\n3",
        "T-34\nSerial\n15\n14\n3",
        "6 June 1944\n15\n14\n3",
        "Serial numbers\nCollected in 2024\n15\n14\n3",
        "Year: 1944\nSerials: 15, 14, 3",
        "Serial\n15\n14\nSerial\n3",
        # Above footers
        "15\n14\n3\nTotal: 3",
        "15\n14\n3\nn = 3",
        "15\n14\n3\n3 records",
        "15\n14\n3\n\nMax 15\nMean 10.7",
        "15\n14\n3\nPage 1 of 1",
    ],
)
def test_other_ways_to_write_one_list(text):
    reading = read_source(text)
    assert (reading.serials, reading.groups, reading.warnings) == ([15, 14, 3], {}, [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("12 serials so far\n15\n14\n3", 'Line 1: "serials"'),
        ("15\n14\n3 in total so far", 'Line 3: "in"'),
        ("15\n2 million or so\n3\n9", 'Line 2: "million"'),
        ("serial\nabout 1523\n14\n387", 'Line 2: "about"'),
        ("serial\n#DIV/0!\n14\n3", 'Line 2: "#DIV/0!" is a spreadsheet\'s error'),
        ("15\n#REF!\n3", 'Line 2: "#REF!"'),
        ("15\n####\n3", 'Line 2: "####"'),
        ("15\n#A14\n3", 'Line 2: "#A14"'),
        ("15\n**14\n3", 'Line 2: "**14" has hidden digits'),
        ("l5\n14\n3", 'Line 1: "l5" holds a letter'),
        ("SN15\n14\n3", 'Line 1: "SN15"'),
        ("3, 10 - 15", 'Line 1: "10 - 15" is a range'),
        ("15\n2024-01-02\n3", 'Line 2: "2024-01-02" looks like a date'),
    ],
)
def test_a_damaged_serial_is_named_rather_than_dropped(text, words, refused):
    assert words in refused(text).message


@pytest.mark.parametrize(
    ("text", "serials"),
    [
        ("15 seen near the bridge\n14\n3", [15, 14, 3]),
        ("15\n14\n3\n77 seen near the bridge", [15, 14, 3, 77]),
        ("FX-5344\nFX-5620 sold at auction\nFX-5033 is Bob's\nFX-5458", [5344, 5620, 5033, 5458]),
    ],
)
def test_words_after_a_serial_are_a_remark(text, serials):
    reading = read_source(text)
    assert (reading.serials, reading.account.has_set_aside) == (serials, True)


@pytest.mark.parametrize(
    ("text", "taken", "other"),
    [
        ("101,205,330", [101, 205, 330], [101205330]),
        ("1,234", [1234], [1, 234]),
        ("280,193\n280,215", [280193, 280215], [280, 193, 280, 215]),
        ("101,205,330,\n412,518", [101, 205, 330, 412, 518], [101205330, 412518]),
        (
            "101 205 330\n412 518 600\n710",
            [101, 205, 330, 412, 518, 600, 710],
            [101205330, 412518600, 710],
        ),
        ("15, 14, 3\n22, 41, 7", [15, 14, 3, 22, 41, 7], [15, 22]),
        ("1 15\n2 14\n3 3", [15, 14, 3], [1, 15, 2, 14, 3, 3]),
        ("15.000\n14.000", [15, 14], [15000, 14000]),
        ("15\n14\n3\n32", [15, 14, 3], [15, 14, 3, 32]),
    ],
)
def test_the_other_reading_is_one_remedy_away(text, taken, other, remedied):
    reading = read_source(text)
    (warning,) = reading.warnings
    assert (reading.serials, warning.code) == (taken, "ambiguous_input")
    assert remedied(text, warning.remedies[0]).serials == other


def test_a_point_far_down_the_list_still_warns():
    reading = read_source("\n".join([*map(str, range(5, 900)), "1.234"]))
    assert reading.serials[-1] == 1234
    assert '"1.234"' in reading.warnings[0].message


def test_a_sum_is_named_by_its_own_line():
    assert (
        'line 4, "32" (the sum of the others)' in read_source("15\n14\n3\n32\nn/a").account.left_out
    )


def test_what_is_skipped_is_listed():
    reading = read_source("15\n1O\nlost\n3\n9", Options(unreadable="skip"))
    assert reading.serials == [15, 3, 9]
    assert sorted(reading.account.left_out) == [
        'line 2, "1O" (unreadable)',
        'line 3, "lost" (unreadable)',
    ]


def test_skipping_keeps_prefixed_serials_that_outnumber_bare_ones(refused):
    assert "prefix" in refused("SN-1, SN-2, SN-9, 7, oops", unreadable="skip").message


def test_skipping_is_not_offered_when_nothing_would_be_left(refused):
    assert refused("1xx5, 1xx4").remedies == ()


def test_an_unknown_option_is_refused(refused):
    assert refused("15", thousands="maybe").field == "thousands"


@pytest.mark.parametrize(
    ("text", "scenario"),
    [
        ("n = 12, max = 340", {"count": 12, "max": 340}),
        ("The highest of 12 was 1,340", {"count": 12, "max": 1340}),
        ("We found five tanks in 1944. The largest number was 60.", {"count": 5, "max": 60}),
        ("count: 12\nlowest: 9\nhighest: 340", {"count": 12, "min": 9, "max": 340}),
        ("12 gesehen, höchste Nummer 340", {"count": 12, "max": 340}),
        ("Anna: 12\nMax: 340", {"serials": [12, 340]}),
        ("I have seen 15, 14 and 3", {"serials": [15, 14, 3]}),
    ],
)
def test_a_sentence(text, scenario):
    assert read_source(text).data(Options()) == scenario


@pytest.mark.parametrize("separator", [", ", ";", "\n"])
@pytest.mark.parametrize("largest", [90, 3000, 10**6, 10**15])
def test_a_plain_list_reads_as_it_does_by_the_long_way(separator, largest):
    for seed in range(20):
        text = separator.join(map(str, Random(seed).sample(range(largest), 2 + seed)))
        quick, slow = read_source(text), read_source(text.encode())
        assert (quick.serials, quick.warnings) == (slow.serials, slow.warnings)


def test_a_plain_list_imports_little_of_the_reader():
    program = (
        "import sys, serialcount.web.bridge, serialcount.views.estimate.page, serialcount.cli;"
        "serialcount.read('15, 14, 3'); print(*sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", program], cwd=ROOT / "py", capture_output=True)
    loaded = {name.rpartition(".")[2] for name in run.stdout.decode().split() if ".reader." in name}
    assert "source" in loaded
    assert loaded.isdisjoint({"cells", "dates", "vocabulary", "layouts", "formats", "table"})

"""Properties that hold for any input."""

import csv
from contextlib import suppress
from io import StringIO
from itertools import chain
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from serialcount import ScenarioError
from serialcount.basics.limits import LARGEST_SERIAL
from serialcount.reader import Options, read_source
from serialcount.reader.sightings import read_times

repeatable = settings(derandomize=True, deadline=None, database=None, max_examples=300)

# Random characters seldom get past the first check, so texts are also built from likely pieces.
PIECES = [
    *"\n\n\n,,;\t| \"'[](){}:=#*.-/\r\u00a0²٣",
    *("15", "3", "0", "1", "2", "234", "1944", "1e5", "1E+400", "SN-", "serial", "Total", "Max"),
    *("n/a", "June", "sep=", "```", " and ", ", ", "x", "[1] ", "2024-01-02"),
    *("  ", "- ", "1. ", "Anna", "<table><tr><td>", "{|", ">>> ", "...", " BP", "dtype: a", "S/N "),
]
KEYS = st.sampled_from(["serial", "serials", "0", "1", "columns", "data", "x", ""])
json_texts = st.recursive(
    st.sampled_from(["15", "1.5", "1e999", "NaN", "null", "true", '"SN-3"', '""']),
    lambda inner: (
        st.lists(inner, max_size=4).map(lambda items: f"[{','.join(items)}]")
        | st.dictionaries(KEYS, inner, max_size=3).map(
            lambda items: "{" + ",".join(f'"{key}":{item}' for key, item in items.items()) + "}"
        )
    ),
)
texts = st.text() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join) | json_texts
options = st.just(Options()) | st.builds(
    Options,
    column=st.sampled_from(["", "", "1", "2", "all", "serial"]),
    encoding=st.sampled_from(["", "", "cp932", "utf-16", "hex", "nonsense"]),
    thousands=st.sampled_from(["", "yes", "no"]),
    counter=st.sampled_from(["", "", "", "[15]", "{SN}-[15]", "[hex:1] 2"]),
    count_column=st.sampled_from(["", "", "", "2"]),
    odd_lines=st.sampled_from(["", "keep", "skip"]),
    trim=st.sampled_from(["", "", "1:1"]),
    unreadable=st.sampled_from(["", "skip"]),
    split=st.sampled_from(["", "none", "prefix", "column", "columns", "blocks"]),
    by=st.sampled_from(["", "1", "2"]),
)
samples = st.lists(st.integers(20, 10**12), min_size=2, max_size=12, unique=True)


def check_reads_or_refuses(source, chosen):
    try:
        reading = read_source(source, chosen)
    except ScenarioError:
        return
    assert reading.serials or reading.scenario is not None
    assert all(0 <= serial <= LARGEST_SERIAL for serial in reading.serials)
    if reading.groups:
        assert sorted(chain(*reading.groups.values())) == sorted(reading.serials)


def test_the_generated_texts_are_often_read():
    """The two tests below accept a refusal, so they would also pass if nothing were ever read."""
    random, read = Random(1), 0
    for _ in range(300):
        with suppress(ScenarioError):
            read += bool(read_source("".join(random.choices(PIECES, k=4))).serials)
    assert read > 60


@repeatable
@given(st.sampled_from([b"", b"", b"PK\x03\x04", b"\xff\xfe", b"15,"]), st.binary(), options)
def test_any_bytes(start, data, chosen):
    check_reads_or_refuses(start + data, chosen)


@settings(repeatable, max_examples=500)
@given(texts, options)
def test_any_text(text, chosen):
    check_reads_or_refuses(text, chosen)
    with suppress(ScenarioError):
        assert all(isinstance(time, float | str) for time in read_times(text, chosen).times)


@repeatable
@given(
    samples,
    st.sampled_from([", ", "; ", "\n", "\r\n", " and "]),
    st.sampled_from(["{}", "{:013}", "SN-{}", "#{}", "{}.0", "{:_}"]),
)
def test_a_list_comes_back(serials, separator, form):
    text = separator.join(map(form.format, serials))
    assert read_source(text, Options(last_row="keep")).serials == serials


@settings(repeatable, max_examples=200)
@given(samples, st.sampled_from(",;\t"), st.permutations(range(3)), st.data())
def test_a_table_comes_back_whatever_its_notes(serials, delimiter, order, data):
    notes = st.text("ab1 ,;|:\t\"'\n", max_size=8)
    rows = [("no", "serial", "note")]
    rows += [(number, serial, data.draw(notes)) for number, serial in enumerate(serials, 1)]
    csv.writer(file := StringIO(), delimiter=delimiter).writerows(
        [row[column] for column in order] for row in rows
    )
    assert read_source(file.getvalue(), Options(last_row="keep")).serials == serials

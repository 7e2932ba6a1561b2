"""Keeping only some rows, and answering from the rest when one line is bad."""

import json

import pytest

from serialcount import ScenarioError, read
from serialcount.reader import Options, read_source
from serialcount.reader.sightings import read_times
from serialcount.web.bridge import Bridge

TABLE = "serial,model,place\n15,Tiger,A;1\n14,tiger ,B\n900,Panther,B\n3,Tiger,A;1\n77,,B"
GOOD = list(range(7, 280, 7))


@pytest.mark.parametrize(
    ("only", "serials"),
    [
        ("model=Tiger", [15, 14, 3]),
        ("2=Panther|", [900, 77]),
        ("model=Tiger; place=B", [14]),
        (Options().filtered("place", ["A;1"]), [15, 3]),
        ("all", [15, 14, 900, 3, 77]),
    ],
)
def test_only_the_chosen_rows_are_read(only, serials):
    found = read(TABLE, only=only)
    assert (found["scenario"]["serials"], found["left_out_count"]) == (serials, 5 - len(serials))


@pytest.mark.parametrize(
    ("text", "only", "words"),
    [
        (TABLE, "model=Tigre", 'No row has "Tigre"'),
        (TABLE, "kind=Tiger", 'no column "kind"'),
        (TABLE, "Tiger", "does not say which rows"),
        ("15, 14, 3", "model=Tiger", "one list"),
    ],
)
def test_a_filter_that_cannot_work_is_named(text, only, words, refused, remedied):
    error = refused(text, only=only)
    assert words in error.message
    assert remedied(text, error.remedies[0], only=only).serials[:2] == [15, 14]


def test_one_misspelt_value_warns():
    assert '"Panter"' in read(TABLE, only="model=Tiger|Panter")["warnings"][0]["message"]


def test_doubtful_sightings_are_left_out_until_they_are_asked_for():
    text = "year,status\n1901,skin\n1907,photo\n1968,unconfirmed\n2005,rejected"
    found = read_times(text, Options())
    everything = read_times(text, Options().changed(found.reading.warnings[0].remedies[0].changes))
    assert (found.times, everything.times) == ([1901, 1907], [1901, 1907, 1968, 2005])


def test_each_species_is_a_button():
    text = "species,year\nrail,1901\nowl,1950\nrail,1907\nowl,1961"
    with pytest.raises(ScenarioError, match="several species") as caught:
        read_times(text, Options())
    found = [read_times(text, Options().changed(r.changes)).times for r in caught.value.remedies]
    assert found == [[1901, 1907], [1950, 1961], [1901, 1950, 1907, 1961]]


def test_a_bare_age_may_run_either_way():
    text = "site,age\nA,14090\nB,11500"
    (remedy,) = read_times(text, Options()).reading.warnings[0].remedies
    assert read_times(text, Options().changed(remedy.changes)).times == [-14090, -11500]


def test_years_bc_run_on_into_ad():
    found = read_times("120 BC, 40 BC, AD 15, 60 CE", Options())
    assert (found.times, found.era, found.time_of("200", "now")) == ([-120, -40, 15, 60], "BC", 200)


def shown(**draft):
    return json.loads(Bridge().handle(json.dumps(["show", {"draft": draft}])))


@pytest.mark.parametrize(
    ("header", "form", "bad"),
    [
        ("Serial", "{}", "14.5"),
        ("Serial", "{}", "2O1"),
        ("Serial", "{}", "lost"),
        ("Serial", "A-{}", "B-9"),
        ("Serial,Place", "{},Ulm", "1,234,Ulm"),
    ],
)
def test_the_page_answers_past_one_bad_line(header, form, bad):
    lines = [header, *map(form.format, GOOD)]
    text = "\n".join([*lines[:20], bad, *lines[20:]])
    with pytest.raises(ScenarioError):
        read_source(text)
    reading = read_source(text, forgiving=True)
    assert reading.serials == GOOD
    assert reading.warnings[0].message.startswith(f'Line 21: "{bad}"')
    assert shown(serials=text)["error"] is None


def test_the_page_still_refuses_many_bad_lines():
    assert "14.5" in json.dumps(shown(serials="15, 14.5, 3")["error"])


def test_the_page_answers_past_one_bad_sighting():
    reply = shown(view="endpoint", times="\n".join([*map(str, range(1900, 1940)), "19?4"]))
    assert reply["error"] is None
    assert "Line 41" in json.dumps(reply["regions"]["doubts"])

"""Points and times with decimal commas are read rightly or asked about."""

import pytest

from serialcount import ScenarioError
from serialcount.reader import Options
from serialcount.views.kit.view import Reply
from serialcount.views.problems import endpoint, shapes
from serialcount.views.problems.point_text import doubts_about, read_points
from serialcount.views.problems.sightings import read_sightings

PAIR = [1.5, 2.25]


@pytest.mark.parametrize(
    ("text", "taken", "meant"),
    [
        ("1,5; 2,25", [1, 5, 2, 25], PAIR),
        ("1,5 2,25", [1, 5, 2, 25], PAIR),
        ("1,5, 2,25", [1, 5, 2, 25], PAIR),
        ("1,5\t2,25", [1, 5, 2, 25], PAIR),
        ("Länge\n1,5\n2,25", [1, 5, 2, 25], PAIR),
        ("x;name\n1,5;a\n2,25;b", [1, 5, 2, 25], PAIR),
        ("1,5", [1, 5], [1.5]),
        ("1.234,5 3.000", [1.234, 5, 3], [1234.5, 3000]),
    ],
)
def test_on_an_interval_the_decimal_reading_is_offered(text, taken, meant):
    ((_, _, (remedy,)),) = doubts_about(text, 1)
    fixed = remedy.changes["points"]
    assert read_points(text, 1) == [[x] for x in taken]
    assert (read_points(fixed, 1), doubts_about(fixed, 1)) == ([[x] for x in meant], [])


@pytest.mark.parametrize("text", ["1, 5, 2", "1,5,2", "1.5,2.25", "1.250 2.375", "x,id\n1,5\n2,6"])
def test_commas_that_can_only_separate_points_are_not_queried(text):
    assert doubts_about(text, 1) == []


def test_semicolons_between_coordinates_show_that_commas_are_decimal():
    assert read_points("1,5; 2,25\n3; 4", 2) == [PAIR, [3, 4]]


@pytest.mark.parametrize("text", ["1,5 2,25\n3 4", "(1,5; 2,25) (3; 4)", "1,5, 2,25\n3, 4"])
def test_other_coordinates_with_decimal_commas_are_asked_about(text):
    with pytest.raises(ScenarioError, match='"1,5" was read as two coordinates') as caught:
        read_points(text, 2)
    assert read_points(caught.value.remedies[0].changes["points"], 2) == [PAIR, [3, 4]]


@pytest.mark.parametrize(
    ("text", "meant"),
    [("1,5; 2,25", PAIR), ("1,5 2,25 3,75 4", [*PAIR, 3.75, 4]), ("t;place\n1,5;a\n2,25;b", PAIR)],
)
def test_times_that_are_read_as_decimals(text, meant):
    found = read_sightings(text, "", Options())
    assert found.times == meant
    assert "decimal_comma" not in [warning.code for warning in found.reading.warnings]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("1,5 2,25", PAIR),
        ("1,5\t2,25", PAIR),
        ("1,5;\n2,25;", PAIR),
        ("1,5\n2,25\n3", [*PAIR, 3]),
        ("Zeit\n1,5\n2,25", PAIR),
        ("1,250; 2,375", [1.25, 2.375]),
        ("1.234,5; 2.345,25", [1234.5, 2345.25]),
    ],
)
def test_for_other_times_the_decimal_reading_is_offered_first(text, meant):
    try:
        remedies = read_sightings(text, "", Options()).reading.warnings[0].remedies
    except ScenarioError as error:
        remedies = error.remedies
    found = read_sightings(remedies[0].changes["times"], "", Options())
    assert (found.times, found.reading.warnings) == (meant, [])


@pytest.mark.parametrize(
    "text",
    [
        "1598,1601,1602",
        "1915,1922",
        "year,count\n1915,2\n1922,1",
        "12,500, 11,200 BP",
        "March 14,2021\nApril 2,2021",
        "2021-03-14,2021-04-02,2021-04-09",
    ],
)
def test_commas_that_cannot_be_decimal_in_times_are_not_queried(text):
    assert read_sightings(text, "", Options()).reading.warnings == []


def test_decimals_of_years_that_are_taken_for_counts_are_queried():
    (warning,) = read_sightings("1915,5; 1922,5; 1930,5", "", Options()).reading.warnings
    assert "number of sightings" in warning.message


def test_the_end_of_the_search_is_queried_among_times_with_decimals():
    ((_, _, (remedy,)),) = read_sightings("1.5 2.25", "3,125", Options()).reading.warnings
    assert remedy.changes == {"now": "3.125"}
    assert read_sightings("900 2000", "3,125", Options()).reading.warnings == []


@pytest.mark.parametrize(
    ("view", "key", "region"), [(shapes, "points", "results"), (endpoint, "times", "doubts")]
)
def test_the_page_has_a_button_that_rewrites_the_text(view, key, region):
    draft = {key: "1,5 2,25"}
    view.Page({}).show(draft, reply := Reply(draft))
    (warning,) = (block for block in reply.regions[region] if block["type"] == "warning")
    assert [button["changes"] for button in warning["remedies"]] == [{key: "1.5 2.25"}]


def test_a_bar_between_coordinates_shows_that_commas_are_decimal():
    assert read_points("(3,5|4,2)\n(1|-0,25)", 2) == [[3.5, 4.2], [1, -0.25]]

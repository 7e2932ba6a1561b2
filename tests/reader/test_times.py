"""Sightings, as people type and save them."""

import pytest

from serialcount import ScenarioError
from serialcount.reader import Options
from serialcount.reader.sightings import read_times

COUNTED = [1915, 1915, 1922]
DAYS = ["2021-03-14", "2021-04-02"]


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("1598,1601,1602", [1598, 1601, 1602]),
        ("Dodo sightings\n1598, 1601\n1602, 1607", [1598, 1601, 1602, 1607]),
        ("6 7\n8 10", [6, 7, 8, 10]),
        ("100,200,300", [100, 200, 300]),
        ("-5, -2.5, 1e2, .5", [-5, -2.5, 100, 0.5]),
        ("1915 (2), 1922", COUNTED),
        ("year,count\n1915,2.0\n1922,1.0", COUNTED),
        ("1915 x2; 1922", COUNTED),
        ("year,count\n1915,2\n1922,n/a", COUNTED),
        ("year,count\n1915,2\n1918,0\n1922,1", COUNTED),
        ('[{"year": 1915, "n": 2}, {"year": 1922, "n": 1}]', COUNTED),
        ("May 1943, 1943-06, 7/1943", ["1943-05-15", "1943-06-15", "1943-07-15"]),
        ("March 14, 2021\nApril 2nd, 2021", DAYS),
        ("14 Mar 2021, 2-Apr-2021", DAYS),
        ("14.03.2021; 02.04.2021", DAYS),
        ("03/14/2021 04/02/2021", DAYS),
        ("2021-03-14T10:00:00Z 2021/4/2 09:00", DAYS),
        ("place,date\nA,March 14 2021\nB,April 2 2021", DAYS),
        ("12,500 11,200", [12500, 11200]),
        ("12 500\n9 800", [12500, 9800]),
        ("12,500, 11,200 BP", [-12500, -11200]),
        ("12500 ± 100 cal BP; 11.2 ka", [-12500, -11200]),
        ("id,age (cal BP),site\n1,12500,a\n2,11200,b\n3,9000,c", [-12500, -11200, -9000]),
    ],
)
def test_read(text, times):
    found = read_times(text, Options())
    assert (found.times, found.reading.warnings) == (times, [])


@pytest.mark.parametrize(
    ("text", "taken", "other"),
    [
        ("1915,2 1922,1", COUNTED, [1915, 1922]),
        ("1915: 2\n1922: 1", COUNTED, [1915, 1922]),
        ("year,birds\n1915,2\n1922,1", [1915, 1922], COUNTED),
        ("100,200 300,400", [100, 200, 300, 400], [100200, 300400]),
    ],
)
def test_the_other_reading_is_offered(text, taken, other):
    found = read_times(text, Options())
    (remedy,) = found.reading.warnings[0].remedies
    assert (found.times, read_times(text, Options().changed(remedy.changes)).times) == (
        taken,
        other,
    )


def test_day_or_month_first_is_asked():
    text = "3/4/2021, 5/6/2021"
    with pytest.raises(ScenarioError, match="2021-04-03 or 2021-03-04") as caught:
        read_times(text, Options())
    answers = [read_times(text, Options().changed(r.changes)) for r in caught.value.remedies]
    assert [each.times[1] for each in answers] == ["2021-06-05", "2021-05-06"]
    assert answers[1].time_of("7/8/2021", "now") == "2021-07-08"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1915\nabout\n1922", 'Line 2: "about" is not a year'),
        ("2021-02-30, 2021-03-01", "not a day in the calendar"),
        ("14/03/2021, 03/15/2021", "not a day in the calendar"),
        ("12, 2021-03-01", '"12" is not a date or a year'),
        ("first,last\n1915,1920\n1922,1931", "More than one column"),
        ("year,count\n1915,2\n1918,about 3\n1922,1", 'Line 3: "1918, about 3" has a count'),
        ("sightings.csv", "the name of a file"),
    ],
)
def test_refused(text, words):
    with pytest.raises(ScenarioError, match=words) as caught:
        read_times(text, Options())
    assert caught.value.field == "times"


def test_skipping_stays_in_doubt():
    found = read_times("1915, 19?2, 1931", Options(unreadable="skip"))
    assert '"19?2" is not a year' in found.reading.warnings[0].message

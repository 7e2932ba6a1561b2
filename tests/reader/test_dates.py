"""Tables with dates: what is read, and whether the numbering carries on or starts afresh."""

from datetime import date
from random import Random

import pytest

import studies_production as studies
from serialcount import ScenarioError, analyze, read

DAYS = studies.issue_days("steady", Random(1))
SERIALS, DATES = studies.registry(DAYS, 90, Random(2))
DATED = {"serials": SERIALS, "dates": DATES}


def table(head, *columns):
    return "\n".join([head, *(";".join(map(str, row)) for row in zip(*columns, strict=True))])


def written(pattern):
    return [date.fromisoformat(text).strftime(pattern) for text in DATES]


def messages(answer):
    return " ".join(warning["message"] for warning in answer["warnings"])


def months_of_parts(names, random, sizes=(150, 200, 260, 240)):
    rows = [
        (name, *pair)
        for name, size in zip(names, sizes, strict=True)
        for pair in zip(*(random.sample(range(1, size), 5) for _ in range(2)), strict=True)
    ]
    return rows, table("Month;Chassis;Gearbox", *zip(*rows, strict=True))


@pytest.mark.parametrize(
    "pattern",
    [
        "%Y-%m-%d",
        "%d.%m.%Y",
        "%m/%d/%Y",
        "%d %B %Y",
        "%b %d, %Y",
        "%Y%m%d",
        "%Y-%m-%d 08:15",
        "%Y/%m/%d",
    ],
)
def test_ways_to_write_a_day(pattern):
    found = read(table("Serial;Built", SERIALS, written(pattern)))
    assert (found["scenario"], found["warnings"]) == (DATED, [])


@pytest.mark.parametrize(
    ("pattern", "length"), [("%b %Y", 7), ("%m/%Y", 7), ("%b-%y", 7), ("%Y", 4)]
)
def test_a_month_or_a_year_stays_as_coarse_as_it_is(pattern, length):
    found = read(table("Serial;Built", SERIALS, written(pattern)))
    assert found["scenario"]["dates"] == [text[:length] for text in DATES]


def test_an_assumed_century_is_said():
    found = read(table("Serial;Built", SERIALS, written("%d/%m/%y")))
    assert (found["scenario"], "from 1941 to 2040" in messages(found)) == (DATED, True)


def test_the_serials_show_whether_the_day_comes_first():
    rows = [(s, d) for s, d in zip(SERIALS, written("%m/%d/%Y"), strict=True) if d[3:5] <= "12"]
    text = table("Serial;Built", *zip(*rows, strict=True))
    assert set(read(text)["scenario"]["dates"]) <= set(DATES)
    assert not set(read(text, day_first="yes")["scenario"].get("dates", [0])) <= set(DATES)


def test_a_bad_date_is_named_and_costs_only_itself():
    found = read(table("Serial;Built", SERIALS, ["2015-02-30", "unknown", *DATES[2:]]))
    assert found["scenario"] == {"serials": SERIALS, "dates": [None, None, *DATES[2:]]}
    assert 'Line 2: "2015-02-30" is not a day in the calendar' in messages(found)


def test_of_several_columns_of_dates_the_one_that_follows_is_used():
    other = sorted(DATES)
    years = [text[:4] for text in DATES]
    assert read(table("Date;Year;Serial;Day", other, years, SERIALS, DATES))["scenario"] == DATED
    found = read(table("Date;Serial", other, SERIALS))
    assert (found["scenario"], found["warnings"]) == ({"serials": SERIALS}, [])


def test_dates_stay_beside_their_serials_when_rows_are_dropped_or_repeated():
    rows = table(
        "Serial;Built;Times", [*SERIALS, "n/a", 7], [*DATES, "2013", "2012"], [1] * 91 + [0]
    )
    assert read(rows, count_column="Times")["scenario"] == DATED


def test_json_columns_with_dates_that_a_scenario_would_refuse():
    assert read({"serials": SERIALS, "dates": written("%d.%m.%Y")})["scenario"] == DATED
    assert read({"serials": SERIALS, "when": DATES})["scenario"] == DATED


@pytest.mark.parametrize("by", ["Year", "Date"])
def test_one_run_that_is_split_by_its_dates_is_not_added_up(by):
    text = table("Serial;Date;Year", SERIALS, DATES, [text[:4] for text in DATES])
    found = read(text, split="column", by=by)
    assert (found["scenario"], "one run" in messages(found)) == (DATED, True)
    assert analyze(found["scenario"])["median"] == pytest.approx(4800, rel=0.03)


def test_series_that_are_insisted_on_get_a_warning():
    text = table("Serial;Year", SERIALS, [text[:4] for text in DATES])
    scenario = read(text, split="column", by="Year", combine="series")["scenario"]
    assert analyze(scenario)["warnings"][0]["code"] == "one_run"


@pytest.mark.parametrize("growth", [1, 1.3, 2, 4])
def test_numbering_that_restarts_stays_in_series_however_fast_it_grows(growth):
    random, kept = Random(5), 0
    for _ in range(40):
        sizes = [round(100 * growth**month) for month in range(6)]
        lines = [
            f"1943-0{n + 1}: {str(random.sample(range(1, size), 6))[1:-1]}"
            for n, size in enumerate(sizes)
        ]
        kept += "series" in read("\n".join(lines))["scenario"]
    assert kept >= (39 if growth < 4 else 30)


def test_a_fresh_start_each_year_is_noticed():
    earlier = {
        year: sum(studies.iso(day) < year for day in DAYS) for year in {d[:4] for d in DATES}
    }
    serials = [serial - earlier[text[:4]] for serial, text in zip(SERIALS, DATES, strict=True)]
    text = table("Serial;Date", serials, DATES)
    assert "start afresh" in messages(read(text))
    assert read(text, restarts="never")["warnings"] == []
    answer = analyze(read(text, restarts="year")["scenario"])
    assert answer["interval"][0] <= 4800 <= answer["interval"][1]
    assert [row["name"] for row in answer["series"]] == sorted(earlier)


def test_restarts_need_dates():
    with pytest.raises(ScenarioError, match="needs a column of dates"):
        read("15, 14, 3", restarts="year")


@pytest.mark.parametrize(
    "names",
    [["Jan", "Feb", "Mar", "Apr"], ["1943-01", "1943-02", "1943-03", "1943-04"], list("1234")],
)
@pytest.mark.parametrize("stated", [{}, {"series_column": "Month"}])
def test_each_month_holds_its_parts(names, stated):
    rows, text = months_of_parts(names, Random(7))
    answer = analyze(read(text, split="columns", **stated)["scenario"])
    for name, found in zip(names, answer["series"], strict=True):
        parts = [{"serials": [row[at] for row in rows if row[0] == name]} for at in (1, 2)]
        alone = analyze({"parts": parts})
        assert (found["name"], found["interval"]) == (name, alone["interval"])
        assert [part["name"] for part in found["parts"]] == ["Chassis", "Gearbox"]
    assert answer["mean"] == pytest.approx(sum(row["mean"] for row in answer["series"]))
    assert "parts" in read(text, split="columns", series_column="none")["scenario"]


def test_parts_that_carry_on_from_month_to_month_are_one_run_each():
    gearboxes = [serial + 1 for serial in SERIALS]
    text = table("Month;Chassis;Gearbox", [text[:7] for text in DATES], SERIALS, gearboxes)
    answer = analyze(read(text, split="columns")["scenario"])
    assert answer["median"] == pytest.approx(4800, rel=0.03)
    assert [len(part["production"]["periods"]) for part in answer["parts"]] == [8, 8]


def test_each_series_keeps_its_own_dates():
    serials = [f"{prefix}-{serial}" for prefix in "AB" for serial in SERIALS]
    found = read(table("Serial;Built", serials, DATES * 2), split="prefix")
    assert found["scenario"] == {"series": [{"name": name, **DATED} for name in "AB"]}

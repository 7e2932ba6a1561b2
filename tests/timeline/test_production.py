"""Dated serials, against output whose truth is known."""

import json
from bisect import bisect_left
from datetime import date, datetime, timedelta
from itertools import pairwise
from random import Random

import numpy
import pandas
import pytest

import studies_production as studies
from serialcount import ScenarioError, analyze, estimate
from serialcount.problems import production
from studies_production import day_of, iso

DAYS = studies.issue_days("stop-start", Random(3))
SERIALS, DATES = studies.registry(DAYS, 80, Random(4))
ASKED = "2016-06-30"
MADE = bisect_left(DAYS, day_of(ASKED) + 1)
TABLE = {2015: 120, 2016: 410, 2017: 410, 2018: 1000, 2019: 1650, 2020: 1900}


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


def by_then(serials, dates, **keys):
    answer = production(serials, dates, at=[ASKED], **keys)
    low, high = answer["at"][0]["interval"]
    assert low <= MADE <= high
    assert high - low < 500
    return answer


@pytest.mark.parametrize("kind", studies.KINDS)
def test_the_intervals_hold_the_truth_about_as_often_as_they_say(kind):
    held = studies.coverage(kind, 50, 60)
    assert {key: 0.85 <= share <= 0.96 for key, share in held.items()} == dict.fromkeys(held, True)


@pytest.mark.parametrize("count", [5, 6, 8, 12, 40])
@pytest.mark.parametrize("precision", ["day", "year"])
def test_shuffled_dates_seldom_get_a_rate(count, precision):
    assert studies.rates_from_shuffled(count, 250, precision) <= 0.02


def test_dates_of_loss_give_no_rate_and_leave_the_count():
    random = Random(1)
    lost = [iso(day_of(text) + round(random.expovariate(1 / 3000))) for text in DATES]
    answer = analyze({"serials": SERIALS, "dates": lost, "at": [ASKED]})
    over_time = answer.pop("production")
    assert answer == analyze({"serials": SERIALS})
    assert (over_time["at"], over_time["periods"], codes(over_time)) == ([], [], ["no_rate"])
    assert production(SERIALS, lost) == over_time


def test_clockwork_output_is_found_exactly():
    serials = [15, 400, 1234, 2001, 2950, 3333, 4020]
    dates = [date(2021, 1, 1) + timedelta((serial - 1) // 4) for serial in serials]
    answer = production(serials, dates, at=[2021], when=[4 * 365 + 2])
    assert answer["at"][0]["median"] == pytest.approx(4 * 365, abs=2)
    assert answer["periods"][1]["median"] == pytest.approx(4 * 365, abs=3)
    assert answer["when"][0]["median"] == "2022-01-01"


@pytest.mark.parametrize("period", ["year", "quarter", "month", "week", "day"])
def test_periods_join_up_and_add_up_to_the_curve(period):
    rows = production(SERIALS, DATES, period=period)["periods"]
    assert {day_of(later["start"]) - day_of(row["end"]) for row, later in pairwise(rows)} == {1}
    assert rows[0]["start"] <= min(DATES) <= rows[0]["end"]
    assert rows[-1]["start"] <= max(DATES) <= rows[-1]["end"]
    before, after = production(
        SERIALS, DATES, at=[iso(day_of(rows[0]["start"]) - 1), rows[-1]["end"]]
    )["at"]
    assert sum(row["median"] for row in rows) == after["median"] - before["median"]


def test_a_serial_that_was_seen_has_its_own_date():
    row = production(SERIALS, DATES, when=[SERIALS[7]])["when"][0]
    assert (row["median"], row["interval"]) == (DATES[7], [DATES[7]] * 2)


def test_a_forecast_says_so_and_widens():
    answer = production(SERIALS, DATES, at=[ASKED, 2021, 2025], when=[9000])
    assert [row["forecast"] for row in (*answer["at"], *answer["when"])] == [
        False,
        True,
        True,
        True,
    ]
    widths = [high - low for low, high in (row["interval"] for row in answer["at"])]
    assert widths == sorted(widths)
    assert answer["at"][1]["interval"][0] >= max(SERIALS)
    assert codes(answer) == ["forecast"]


def test_the_order_of_the_rows_does_not_matter():
    assert production(SERIALS, DATES) == production(SERIALS[::-1], DATES[::-1])


def test_wrong_and_missing_dates_are_named_and_left_out():
    dates = ["1916-05-01", None, "", *DATES[3:]]
    answer = by_then(SERIALS, dates)
    assert codes(answer) == ["wrong_dates", "undated"]
    assert (
        f"Serial {SERIALS[0]} does not fit its date, 1916-05-01" in answer["warnings"][0]["message"]
    )
    assert answer["periods"][0]["start"] == "2012-01-01"


def test_a_varying_delay_is_allowed_for_and_explained():
    serials, dates = studies.registry(DAYS, 200, Random(2), scatter=20)
    (warning,) = by_then(serials, dates)["warnings"]
    assert (warning["code"], "deliver" in warning["message"]) == ("delay", True)


@pytest.mark.parametrize(
    "renumbered",
    [
        lambda serial: serial + 280_000,
        lambda serial: serial + 50_000 * (serial > 1500),
        lambda serial: 10 * serial if serial == max(SERIALS) else serial,
    ],
    ids=["late start", "block", "slip"],
)
def test_numbers_that_were_never_issued_are_not_counted(renumbered):
    answer = by_then(list(map(renumbered, SERIALS)), DATES, when=[renumbered(3000)])
    assert "broken_numbering" in codes(answer)
    assert abs(day_of(answer["when"][0]["median"]) - DAYS[2999]) < 60


def test_a_stated_first_serial_shifts_nothing_else():
    shifted = production([serial + 10**14 for serial in SERIALS], DATES, first=10**14 + 1)
    assert shifted == production(SERIALS, DATES, first=1)


def test_a_makers_table_is_taken_at_its_word():
    answer = production(TABLE.values(), TABLE.keys(), at=[2018], when=[1300])
    assert [row["interval"] for row in answer["periods"][1:]] == [
        [n, n] for n in (290, 0, 590, 650, 250)
    ]
    assert answer["periods"][0]["interval"][1] <= 120
    assert (answer["at"][0]["interval"], codes(answer)) == ([1000, 1000], ["makers_table"])
    assert answer["when"][0]["median"].startswith("2019")


def test_a_table_of_each_years_first_serial():
    answer = production(TABLE.values(), TABLE.keys(), at=[2018], dated="first")
    assert (answer["at"][0]["interval"], codes(answer)) == ([1649, 1649], [])
    assert [row["median"] for row in answer["periods"]] == [290, 0, 590, 650, 250]


@pytest.mark.parametrize(
    "convert",
    [
        lambda dates: list(map(date.fromisoformat, dates)),
        lambda dates: [datetime.fromisoformat(f"{text}T13:05") for text in dates],
        lambda dates: numpy.array(dates, "datetime64[ns]"),
        lambda dates: pandas.Series(pandas.to_datetime(dates)),
        pandas.to_datetime,
        iter,
    ],
)
def test_dates_of_any_type(convert):
    assert production(numpy.array(SERIALS), convert(DATES)) == production(SERIALS, DATES)


def test_years_with_gaps_as_pandas_holds_them():
    years = [None, *(int(text[:4]) for text in DATES[1:])]
    assert production(SERIALS, pandas.Series(years)) == production(SERIALS, years)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"dates": [*DATES[:-1], "2019-02-30"]}, 'Row 80: "2019-02-30" is not in the cal'),
        ({"dates": ["May", *DATES[1:]]}, 'Row 1: "May" is not a date such as'),
        ({"dates": [2019.5, *DATES[1:]]}, 'Row 1: "2019.5"'),
        ({"dates": DATES[:-1]}, f"serials: 80, dates: 79., so in row 80 serial {SERIALS[-1]} has"),
        ({"dates": [*DATES, "2020"]}, 'in row 81 the date "2020" has no serial'),
        ({"dates": DATES[:1] + [None] * 79}, "needs two serials with dates, and there is one"),
        ({"dates": "2020"}, "must be a list"),
        ({"at": ["2020-13"]}, '"2020-13" is not in the calendar'),
        ({"when": [0]}, "Serial 0 is below the first serial, 1"),
        ({"period": "decade"}, "decade"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(ScenarioError, match=message):
        production(**{"serials": SERIALS, "dates": DATES} | keys)


def test_a_scenario_gives_the_same_answer():
    scenario = {"serials": SERIALS, "dates": DATES, "at": [ASKED], "when": [99], "period": "month"}
    assert analyze(scenario)["production"] == production(**scenario)
    with pytest.warns(UserWarning, match="has no effect on `estimate`"):
        assert estimate(**scenario).median() == estimate(SERIALS).median()


def odd_record(random):
    size = random.choice([30, 1000, 10**6, 10**15])
    serials = sorted(random.randrange(1, size) for _ in range(random.choice([5, 6, 9, 40])))
    start = random.choice([1, 700_000, 735_000, 3_652_000])
    days = sorted(int(random.choice([3, 50, 4000]) * random.random() ** 2) for _ in serials)
    noise, lengths = random.choice([0, 0, 5]), random.choice([[10], [7], [4], [10, 7, 4]])
    days = [min(max(1, start + day + random.randint(0, noise)), 3_652_059) for day in days]
    if random.random() < 0.3:
        serials[random.randrange(len(serials))] = random.randrange(1, size)
    return serials, [date.fromordinal(day).isoformat()[: random.choice(lengths)] for day in days]


@pytest.mark.parametrize("seed", range(4))
def test_any_record_gets_ordered_intervals_or_a_message(seed):
    random, answered = Random(seed), 0
    for _ in range(100):
        serials, dates = odd_record(random)
        keys = {
            "at": sorted(["0001", *dates, "9999"], key=lambda text: text + "~"),
            "when": [1, *sorted(serials), 10**15],
        }
        keys["dated"] = random.choice([None, None, "last", "first"])
        keys["first"] = random.choice([None, None, 1, "unknown"])
        keys["period"], keys["level"] = (
            random.choice(["year", "month"]),
            random.choice([0.01, 0.9, 0.999999]),
        )
        try:
            answer = json.loads(json.dumps(production(serials, dates, **keys), allow_nan=False))
        except ScenarioError:
            continue
        answered += bool(answer["at"])
        for row in (*answer["at"], *answer["when"], *answer["periods"]):
            assert row["interval"][0] <= row["median"] <= row["interval"][1], (serials, dates, keys)
        for key in ("at", "when"):
            medians = [row["median"] for row in answer[key]]
            assert medians == sorted(medians), (serials, dates, keys)
    assert answered > 30

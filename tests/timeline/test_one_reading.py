"""With dates, the count, the rate and the dates all come from one reading of the list."""

import json
from bisect import bisect_left
from datetime import date, timedelta
from itertools import accumulate
from math import cos, exp, log, pi
from random import Random
from statistics import fmean

import pytest

import studies_production as studies
from replies import Screen
from serialcount import analyze, read
from serialcount.problems import production
from studies_production import day_of, iso

ORDERS = [48213, 49471, 50768, 52144, 53602, 55151, 56837, 58620]
MONTHS = [f"2024-{month:02}-05" for month in range(1, 8)] + ["2024-08-04"]
STEADY = [97, 310, 642, 905, 1188, 1473, 1721, 2054, 2236, 2399]


def dated(serials, rate=1):
    return [iso(round(serial / rate)) for serial in serials]


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


def page(serials, dates, **draft):
    rows = (f"{serial},{day}" for serial, day in zip(serials, dates, strict=True))
    return Screen({"serials": "\n".join(["serial,date", *rows]), "question": "rate"} | draft)


@pytest.mark.parametrize("kind", studies.KINDS)
def test_the_headline_and_the_three_questions_agree(kind):
    random = Random(1)
    for _ in range(25):
        days = studies.issue_days(kind, random)
        precision = random.choice(["day", "day", "month"])
        serials, dates = studies.registry(days, random.choice([12, 30, 90]), random, precision)
        highest, shift = max(serials), random.choice([0, 0, 700_000])
        middle = sorted(serials)[len(serials) // 2]
        serials = [serial + shift for serial in serials]
        # One serial from the middle gains a digit, or loses one.
        right, lowest = middle + shift, min(serials)
        typo = right // 10 if shift and random.random() < 0.5 else 10 * right + 3
        serials[serials.index(right)] = typo
        asked = [round(highest * share) + shift for share in (0.3, 0.6, 0.9)]
        scenario = {"serials": serials, "dates": dates, "period": "month"}
        answer = analyze(scenario | {"when": asked, "at": [max(dates)]})
        total, over_time = answer["headline"]["median"], answer["production"]
        by_the_end = over_time["at"][0]["median"]
        assert 0.85 * total <= by_the_end <= total
        assert by_the_end == pytest.approx(highest, rel=0.25 if shift else 0.05)

        periods, when = over_time["periods"], over_time["when"]
        edges = [iso(day_of(periods[0]["start"]) - 1), periods[-1]["end"]]
        around = [iso(day_of(row["median"]) + by) for row in when for by in (-1, 0)]
        before, after, *counts = (
            row["median"] for row in analyze(scenario | {"at": edges + around})["production"]["at"]
        )
        assert sum(row["median"] for row in periods) == after - before
        offset = analyze(scenario | {"at": [min(dates)]})["production"]["at"][0]["median"]
        offset -= lowest - shift
        for serial, low, high in zip(asked, counts[::2], counts[1::2], strict=True):
            if serial > lowest and precision == "day":
                assert low - 15 <= serial - shift + offset <= high + 15


def test_ids_that_double_are_all_kept():
    serials = [1000 * 2**year + 333 for year in range(10)]
    dates = [f"{2007 + year}-06-{10 + year * year % 17}" for year in range(10)]
    answer = analyze({"serials": serials, "dates": dates, "when": [serials[-1], 360_000]})
    listed, between = (row["median"] for row in answer["production"]["when"])
    assert (listed, "2015-11" < between < "2016-02") == (dates[-1], True)
    assert serials[-1] < answer["headline"]["median"] < 1.5 * serials[-1]
    charts = [block for block in page(serials, dates)["output"] if block["type"] == "chart"]
    assert ["log scale" in chart["y"]["title"] for chart in charts] == [True, True]


def test_a_sudden_success_is_told_as_growth():
    serials = [12, 40, 77, 130, 171, 52_000, 260_000, 410_000]
    dates = list(map(iso, [0, 128, 271, 407, 533, 607, 720, 852]))
    assert "the wide ones took time" in json.dumps(page(serials, dates).findings)
    assert "up from" in page(serials, dates).words("rate")[1]


def test_a_rate_that_is_known_closely_has_no_range():
    assert page(STEADY, dated(STEADY)).words("rate")[1].startswith("That is the average from")


def test_steep_growth_is_followed_more_closely_than_by_a_straight_line():
    def issued(day):
        return round(50 * exp(day / 300))

    days, asked = [0, 410, 760, 1290, 1650, 2130, 2500], [600, 1000, 1500, 1900]
    rows = production(list(map(issued, days)), list(map(iso, days)), at=list(map(iso, asked)))["at"]
    for day, row in zip(asked, rows, strict=True):
        start, stop = days[bisect_left(days, day) - 1], days[bisect_left(days, day)]
        line = issued(start) + (issued(stop) - issued(start)) * (day - start) / (stop - start)
        assert abs(log(row["median"] / issued(day))) < abs(log(line / issued(day))) / 3


def test_order_numbers_count_from_1_where_the_rate_allows_it():
    answer = analyze({"serials": ORDERS, "dates": MONTHS, "at": ["2024-08-04"]})
    assert (
        58_620 <= answer["production"]["at"][0]["median"] <= answer["headline"]["median"] < 61_000
    )
    screen = page(ORDERS, MONTHS)
    assert "The count starts at 1" in screen.findings[0]["text"]
    rate, claim = screen.words("rate")
    assert (rate, "up from 1,240 in January 2024." in claim) == ("About 1,810 units a month", True)
    assert screen["rate"][0]["parts"][1]["also"] == "rate"
    assert "both count from serial 1." in json.dumps(screen["why"])


@pytest.mark.parametrize(("shift", "keys"), [(0, {"first": "unknown"}), (7_611_234, {})])
def test_with_an_unknown_start_it_leads_with_what_is_known(shift, keys):
    headline = page([order + shift for order in ORDERS], MONTHS, question="count", **keys).words(
        "headline"
    )[0]
    assert headline == "10,400 units between 5 January 2024 and 4 August 2024"


def test_an_unknown_start_does_not_blur_the_first_period():
    known, unknown = (
        production(ORDERS, MONTHS, period="month", first=first)["periods"][0]["interval"]
        for first in (1, "unknown")
    )
    assert unknown == pytest.approx(known, rel=0.02)


@pytest.mark.parametrize("day", [1300, 2410])
def test_a_typo_that_its_date_exposes_does_not_set_the_headline(day):
    serials, dates = [*STEADY, 2880 if day < 2400 else 5880], [*dated(STEADY), iso(day)]
    answer = analyze({"serials": serials, "dates": dates})
    assert answer["if_broken"]["numbering"]["strays"] == serials[-1:]
    assert answer["headline"]["median"] == pytest.approx(2600, rel=0.04)
    assert page(serials, dates).findings[0]["remedies"][0]["label"] == f"Keep {serials[-1]}"
    kept = analyze({"serials": serials, "dates": dates, "not_strays": serials[-1:]})
    assert kept["headline"]["median"] > answer["headline"]["median"]


def test_a_wide_gap_is_output_if_it_took_time_and_skipped_if_not():
    serials = [*STEADY, *(serial + 20_000 for serial in STEADY)]
    took_time = analyze({"serials": serials, "dates": dated(serials)})["headline"]
    hurried = [*dated(STEADY), *dated([serial + 2500 for serial in STEADY])]
    skipped = analyze({"serials": serials, "dates": hurried})["headline"]
    assert (took_time["median"] > 22_399, 4800 < skipped["median"] < 5600) == (True, True)


def test_a_makers_table_totals_its_last_serial():
    table = {2015: 120, 2016: 410, 2017: 700, 2018: 1000, 2019: 1650, 2020: 1900}
    answer = analyze({"serials": list(table.values()), "dates": list(table)})
    assert (answer["headline"]["median"], answer["headline"]["interval"]) == (1900, [1900, 1900])
    assert (
        page(table.values(), table, question="count").words("headline")[0] == "1,900 units by 2020"
    )


def test_a_stated_prior_is_said_to_apply_to_the_total_only():
    scenario = {"serials": STEADY, "dates": dated(STEADY), "at": [iso(2399)]}
    answer = analyze(scenario | {"prior": {"family": "uniform", "high": 2400}})
    assert codes(answer["production"]) == ["total_only"]
    assert answer["production"]["at"][0]["median"] <= answer["headline"]["median"]


@pytest.mark.parametrize("count", [2, 3, 4])
def test_a_few_order_numbers_give_a_rate_on_trust(count):
    days = [0, 31, 59, 95][:count]
    serials = [20_011 + 100 * day + day % 7 for day in days]
    found = production(serials, list(map(iso, days)), period="month")
    (low, high), rate = found["rate"]["interval"], found["rate"]["median"]
    assert (rate, codes(found)) == (pytest.approx(3044, rel=0.01), ["few_dates"])
    assert 0.6 * rate < low < 0.85 * rate < 1.15 * rate < high < 1.6 * rate
    assert codes(production(serials[::-1], list(map(iso, days)))) == ["no_rate"]
    rows = "".join(f"\n{serial},{iso(day)}" for serial, day in zip(serials, days, strict=True))
    assert len(read(f"order,date{rows}")["scenario"]["dates"]) == count


@pytest.mark.parametrize("visits", [2, 3, 8])
def test_several_receipts_from_each_visit(visits):
    days = [30 * visit + visit % 3 for visit in range(visits) for _ in range(3)]
    serials = [40_007 + 100 * day + at % 3 for at, day in enumerate(days)]
    answer = analyze({"serials": serials, "dates": list(map(iso, days)), "period": "month"})
    assert answer["production"]["rate"]["median"] == pytest.approx(3044, rel=0.03)
    # As many draws as visits would give this median.
    assert max(serials) < answer["headline"]["median"] < 2 ** (1 / visits) * max(serials)


@pytest.mark.parametrize("count", [8, 200])
def test_hidden_digits_give_a_curve(count):
    serials = sorted(Random(1).sample(range(70_000, 76_000), count))
    dates = [iso((serial - 70_000) // 20) for serial in serials]
    hidden = [f"{serial // 100}xx" for serial in serials]
    found = production(hidden, dates, when=[73_000], period="month")
    assert found["rate"]["median"] == pytest.approx(20 * 30.44, rel=0.05)
    low, high = map(day_of, found["when"][0]["interval"])
    assert low <= 150 <= high < low + 25


def test_a_quarter_between_yearly_receipts_allows_for_seasons():
    random, hits = Random(1), []
    for _ in range(30):
        swing, peak = random.uniform(0.1, 0.4), random.uniform(0, 365)
        rates = (20 * (1 + swing * cos(2 * pi * (day - peak) / 365.25)) for day in range(1900))
        made, days = [round(total) for total in accumulate(rates)], range(180, 1800, 365)
        found = production([made[day] for day in days], list(map(iso, days)), period="quarter")
        for row in found["periods"][2:-2]:
            truth = made[day_of(row["end"])] - made[day_of(row["start"]) - 1]
            hits.append(row["interval"][0] <= truth <= row["interval"][1])
    assert 0.8 < fmean(hits) < 0.99


def test_quarters_have_their_own_names_and_days():
    def quarter(day):
        return (date.fromisoformat(iso(day)).month + 2) // 3

    days = [day_of("2013-01-01") + 9 * at + at % 4 for at in range(41)]
    serials = list(accumulate(10 * quarter(day) + day % 3 - 1 for day in days))
    rows = production(serials, list(map(iso, days)), period="quarter")["periods"]
    assert [(row["start"][5:], row["end"][5:]) for row in rows] == [
        ("01-01", "03-31"),
        ("04-01", "06-30"),
        ("07-01", "09-30"),
        ("10-01", "12-31"),
    ]
    assert [row["median"] for row in rows] == pytest.approx([100, 200, 300, 400], rel=0.12)
    chart = page(serials, list(map(iso, days)), period="quarter")["output"][0]
    assert [row[0][:7] for row in chart["table"]["rows"]] == [f"2013 Q{n}" for n in (1, 2, 3, 4)]


@pytest.mark.parametrize(("wobble", "least", "most"), [(0, 1.7, 2.2), (0.5, 3, 12)])
def test_a_forecast_allows_for_change_and_for_more_where_the_past_changed(wobble, least, most):
    start, days = date(2020, 1, 1), range(0, 1000, 10)
    serials = accumulate(
        round(10_000 * exp(wobble * (-1) ** (day // 100))) + day % 7 for day in days
    )
    dates = [start + timedelta(day) for day in days]
    ahead = [dates[-1], dates[-1] + timedelta(90)]
    now, then = production(serials, dates, at=ahead)["at"]
    assert least < (then["interval"][1] - now["median"]) / (then["median"] - now["median"]) < most


def test_the_chart_reaches_several_periods_ahead_and_to_whatever_is_asked():
    def last_drawn(panel="output", **asked):
        return page(ORDERS, MONTHS, **asked)[panel][-1]["table"]["rows"][-1][0]

    assert last_drawn() == "2024-11-30"
    assert last_drawn(at="2026-03-10") == "2026-03-31"
    assert "2025-07" < last_drawn("curve", when="80000", question="date") < "2025-11"


def test_dates_within_one_day_say_so():
    found = production(STEADY, [f"2024-03-01T{hour:02}:15" for hour in range(10)])
    assert "All the dates fall within one day, 2024-03-01" in found["warnings"][0]["message"]

import csv
from random import Random

import studies_production as studies
from serialcount.drafts.link import write_link
from serialcount.problems import production
from serialcount.views.estimate.examples import EXAMPLES

DAYS = studies.issue_days("stop-start", Random(3))
SERIALS, DATES = studies.registry(DAYS, 100, Random(4), scatter=10)
TABLE = "Serial,Owner,Built\n" + "".join(
    f"SN-{s},someone,{d}\n" for s, d in zip(SERIALS, DATES, strict=True)
)
AT, WHEN = "How many by this date?", "Your serial number"
RATE, DATE = "How fast?", "When was mine made?"


def test_a_pasted_registry_is_shown_over_time_and_agrees_with_cpython(app):
    assert RATE not in app.text()
    app.type("Serial numbers", TABLE)
    assert app.ask(RATE).page.locator(".answer canvas").count() == 2
    app.type(AT, "30 June 2016").choose("Count by", "month").ask(DATE).type(WHEN, "SN-2400")
    expected = production(SERIALS, DATES, ["2016-06-30"], [2400], "month")
    assert [app.result(f"production.{key}") for key in ("at", "when")] == [
        expected["at"],
        expected["when"],
    ]
    rows = csv.DictReader(
        app.press("Share").download("Over time as CSV").decode("utf-8-sig").splitlines()
    )
    assert [
        [int(row[key]) for key in ("median", "low", "high")] for row in rows if row["start"]
    ] == [[row["median"], *row["interval"]] for row in expected["periods"]]


def test_it_opens_from_a_link_on_another_device(app, new_app):
    asked = (
        app.type("Serial numbers", TABLE).ask(DATE).type(WHEN, "SN-2400").result("production.when")
    )
    other = new_app()
    other.page.goto(app.page.url)
    assert other.settle().result("production.when") == asked
    assert "someone" not in other.field("Serial numbers").input_value()


def test_an_impossible_date_in_a_question_leaves_the_answer(app):
    app.type("Serial numbers", TABLE).ask(RATE).type(AT, "2023-02-30")
    assert '"2023-02-30" is not a day in the calendar' in app.alerts()
    assert app.answered()
    assert RATE not in app.type("Serial numbers", "15, 14, 3").text()


def test_a_fresh_start_each_year_is_one_press_from_the_total(app):
    earlier = {
        year: sum(studies.iso(day) < year for day in DAYS) for year in map(str, range(2012, 2020))
    }
    serials, dates = studies.registry(DAYS, 120, Random(5))
    rows = (f"{s - earlier[d[:4]]},{d}" for s, d in zip(serials, dates, strict=True))
    app.type("Serial numbers", "\n".join(["Serial,Date", *rows]))
    app.page.get_by_role("button", name="The numbering restarts each year").first.click()
    low, high = app.settle().result("headline.interval")
    assert low <= len(DAYS) <= high
    app.ask(RATE).page.select_option('[name="dates_of"]', "2018")
    assert " 2018" in app.settle().text(".answer .claim")


def test_order_numbers_open_on_their_rate_within_a_phones_first_screen(app):
    app.page.set_viewport_size({"width": 360, "height": 740})
    app.type("Serial numbers", EXAMPLES[1].draft["serials"]).page.evaluate("scrollTo(0, 0)")
    box = app.page.locator('[data-result="rate"]').bounding_box()
    assert (app.text(".headline"), box["y"] + box["height"] < 740) == (
        "About 178 units a month",
        True,
    )
    # The count is still there for programs.
    assert app.result("headline.median") == app.ask("How many?").result("median") > 2290


def test_clearing_the_serial_of_a_link_leaves_its_question_in_front(app):
    app.follow("#" + write_link(EXAMPLES[1].draft | {"when": "#1600"}))
    assert app.text(".headline") == "#1600 dates from around 1 May 2025"
    assert app.type(WHEN, "").field(WHEN).get_attribute("placeholder") == "such as 1042"

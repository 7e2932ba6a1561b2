import pytest

from reference import CASES, GOODMAN, assert_matches
from serialcount import analyze
from serialcount.drafts.conversion import draft_of
from serialcount.drafts.link import write_link
from serialcount.views.estimate.examples import EXAMPLES


def test_the_published_figures_are_read_off_the_page(app):
    app.follow("#serials=15,14,3&prior=uniform:0:35&level=0.8&exceeds=30")
    assert (app.result("median"), app.result("high_mass_set")) == (19, [[15, 25]])
    assert "80% probability of 15 to 25.\n\nThe chance of more than 30 is 6.6%." in app.text()
    assert app.believe().type("At most", "60").result("median") == 20
    assert app.believe().type("At most", "70").result("high_mass_set") == [[15, 29]]
    app.believe().type("At most", "35").type("Serial numbers", "15 14 3 19 1 2 4 5 6 7 8 9")
    assert app.result("high_mass_set") == [[19, 20]]


def test_every_reference_case_inside_pyodide(app):
    for case in CASES:
        app.follow("#" + write_link(draft_of(case["scenario"]) | {"open": ["figures"]}))
        assert_matches({key: app.result(key) for key in case["expected"]}, case)


def test_goodmans_serials_pasted_after_starting_afresh(app):
    app.press("Start afresh")
    assert (app.answered(), app.text("#belief-state")) == (False, "no idea")
    app.type("Serial numbers", "\n".join(map(str, GOODMAN))).believe("flat")
    assert app.result("median") == 2851


def test_results_past_2_to_the_53_keep_their_digits(app):
    scenario = {"serials": [10**15 - 1], "level": 0.99}
    shown = app.follow("#serials=999999999999999&level=0.99").result("high_mass_set")
    assert shown[0][1] > 2**53
    assert shown[0] == pytest.approx(analyze(scenario)["high_mass_set"][0], rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "named", "remedy", "count"),
    [
        ("0, 9, 4", "Serial 0", "Number from 0", 3),
        ("15, 14.5, 3", "14.5", "Leave it out", 2),
        ("15, 3, <b>x</b>", "<b>x</b>", "Leave it out", 2),
        ("", "no serial numbers", None, None),
    ],
)
def test_bad_input_gets_a_message_and_a_remedy(app, typed, named, remedy, count):
    app.type("Serial numbers", typed)
    assert named in app.alerts()
    assert (app.answered(), app.field("Serial numbers").input_value()) == (False, typed)
    if remedy:
        assert (app.press(remedy).alerts(), app.result("count")) == ("", count)


def test_a_bound_that_the_user_set_is_kept_and_can_be_raised(app):
    app.believe().type("At most", "40").type("Serial numbers", "60, 14")
    assert "Serial 60 is above your upper bound of 40" in app.alerts()
    assert app.press("Raise the bound").result("max") == 60


def test_a_posterior_that_cannot_be_normalised(app):
    app.type("Serial numbers", "20").believe("flat")
    assert "cannot be normalised" in app.text('.settings [data-error="prior"]')
    assert app.press("Set the bound to 200").field("At most").input_value() == "200"


def test_the_latest_edit_wins_and_the_page_is_busy_until_then(app):
    busy = app.page.evaluate(
        """() => {
            const field = document.getElementById("serials");
            for (const text of ["1", "1, 2", "1, 1", "1, 31"]) {
                field.value = text;
                field.dispatchEvent(new Event("input", {bubbles: true}));
            }
            return [document.documentElement.hasAttribute("data-busy"),
                    !!document.querySelector('[data-result="median"]').closest("[data-stale]")];
        }"""
    )
    assert (busy, app.settle().result("max"), app.alerts()) == ([True, True], 31, "")
    assert "#v=1&serials=1,31&" in app.page.url


def test_every_example_opens_with_its_source(app):
    for example in reversed(EXAMPLES):
        app.unfold("Examples").page.get_by_role("link", name=example.title).click()
        assert example.source in app.settle().text(".data")
        assert app.answered()


@pytest.mark.parametrize(
    ("kind", "fields", "prior"),
    [
        (
            "lognormal",
            {"Between": "20", "and": "1,000", "How sure": "80"},
            {"low": 20, "high": 1000, "mass": 0.8},
        ),
        ("negative_binomial", {"About": "50", "Give or take": "20"}, {"mean": 50, "sd": 20}),
        ("poisson", {"Mean": "40.5"}, {"mean": 40.5}),
        ("power", {"Exponent": "2", "At most": "1e3"}, {"alpha": 2, "high": 1000}),
    ],
)
def test_priors_in_plain_words(app, kind, fields, prior):
    app.believe(kind)
    for label, text in fields.items():
        app.type(label, text)
    assert (
        app.result("median")
        == analyze({"serials": [15, 14, 3], "prior": {"family": kind} | prior})["median"]
    )
    assert "Before the data" in app.text('[data-panel="preview"]')


def test_a_table_prior_compared_with_three_others(app):
    app.believe("table")
    for field, text in zip(
        app.page.locator(".range input").filter(visible=True).all(),
        ["1", "20", "1", "60", "70", "30"],
        strict=True,
    ):
        field.fill(text)
    assert len(app.settle().result("high_mass_set")) == 2
    for _ in range(3):
        app.press("Compare with another belief")
    assert app.page.locator('[data-panel="comparison"] tbody tr').count() == 4
    assert not app.page.get_by_text("Compare with another belief").is_visible()


def test_the_offset_warning_and_an_unknown_start(app):
    app.follow("#serials=280093,280215,280243,280273&first=1")
    assert app.warnings() == ["offset"]
    assert app.press("Treat the first serial as unknown").warnings() == []
    app.unfold("The first and the last")
    expected = analyze({"serials": [280093, 280215, 280243, 280273], "first": "unknown"})
    assert [app.result(key) for key in ("first_serial", "last_serial")] == [
        expected["first_serial"],
        expected["last_serial"],
    ]


def test_a_summary_in_place_of_the_list(app):
    app.press("I only know how many I saw, and the highest")
    assert app.type("How many seen", "12").type("Largest", "19").result("high_mass_set") == [
        [19, 21]
    ]
    assert app.press("I have the list of serials").result("median") == 19


def test_an_unknown_bias_is_learnt_from_an_uneven_spread(app):
    serials = ",".join(str(n * n) for n in range(1, 41))
    app.follow(f"#serials={serials}&numbering=unbroken")
    assert app.warnings() == ["not_uniform"]
    app.follow(f"#serials={serials}&numbering=unbroken&bias=unknown")
    assert app.unfold("What if the draw was not fair?").result("bias")["interval"][1] < 1


def test_a_closed_panel_costs_nothing_and_an_open_one_follows_the_form(app):
    assert app.page.locator("details [data-panel] *").count() == 0
    app.unfold("Classical estimates").unfold("One serial at a time")
    assert app.type("Serial numbers", "19, 30, 12").result("umvu") == 39
    app.page.get_by_role("slider").fill("1")
    assert "With serial 19" in app.settle().text('[data-panel="steps"]')
    assert (
        app.unfold("More figures")
        .reword("noun", "cars")
        .page.get_by_role("heading", name="About 37 cars")
        .is_visible()
    )


def test_a_chart_reads_out_and_has_a_table(app):
    chart = app.page.locator(".chart.main")
    chart.locator(".plot").focus()
    app.page.keyboard.press("ArrowRight")
    assert chart.locator(".readout").inner_text().splitlines() == [
        "Number of tanks: 15",
        "Chance of more than this: 84%",
        "Probability: 0.157",
    ]
    chart.locator(".plot").hover()
    assert "Number of tanks: 1" in chart.locator(".readout").inner_text()
    chart.locator(".chart-menu").click()
    assert chart.locator("tbody tr").nth(15).inner_text() == "15\t84%\t0.157"
    chart.locator(".chart-menu").click()


def test_the_method_works_through_the_current_numbers(app):
    text = " ".join(app.type("Serial numbers", "20, 7").go("Method").go("Formula").text().split())
    assert "You saw 2 serials, the largest 20" in text
    assert "August 1942 1550 327 342" in " ".join(app.go("History").text().split())
    assert app.page.locator("math mfrac").count() >= 5
    assert app.go("Estimate").field("Serial numbers").input_value() == "20, 7"

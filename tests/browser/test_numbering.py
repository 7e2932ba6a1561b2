import pytest

from fleets import F28, F28_BUILT
from serialcount import analyze

TYPED = ", ".join(map(str, F28))


def test_pasted_over_the_example_on_a_phone_it_is_right_with_no_click(app):
    app.page.set_viewport_size({"width": 360, "height": 740})
    app.type("Serial numbers", TYPED)
    broken = analyze({"serials": F28})["if_broken"]
    assert app.result("if_broken.median") == broken["median"] == pytest.approx(F28_BUILT, rel=0.05)
    assert (app.result("median"), app.result("headline.median")) == (12_376, broken["median"])
    answer = app.text(".answer")
    assert answer.startswith("About 250 units")
    assert "21 serials used\n1 likely typo\nstarts near 11000" in answer
    assert (app.alerts(), app.warnings(), "more than" in answer) == ("", [], False)
    assert app.unfold("More figures").result("if_broken.interval") == broken["interval"]


def test_a_ruling_travels_in_the_link_and_can_be_undone(app):
    before = app.type("Serial numbers", TYPED).result("if_broken.median")
    after = app.press("1 likely typo").press("Keep 11993").result("if_broken.median")
    link = app.page.url.partition("#")[2]
    assert (after > before, "not_strays=11993" in link) == (True, True)
    assert app.press("Undo").result("if_broken.median") == before
    assert app.follow(f"#{link}").result("if_broken.median") == after
    assert app.press("your choice").press("Undo my choice").result("if_broken.median") == before
    assert app.field("Serial numbers").input_value() == TYPED


@pytest.mark.parametrize(
    "serials",
    [
        "412 413 414 1730 1731 1732 2951 2952 2953",
        "120 350 470 610 880 1040 1290 1330 1570 1810",
        "1012 2040 3007 3055 4031 5068 6019 7044 8023 9051",
        "1865 1955 2035 2155 2275",
    ],
)
def test_pyodide_gives_the_headline_that_cpython_does(app, serials):
    found = analyze({"serials": list(map(int, serials.split()))})["headline"]
    app.type("Serial numbers", serials)
    assert [app.result(f"headline.{key}") for key in ("median", "interval")] == [
        found["median"],
        found["interval"],
    ]


def test_a_question_is_settled_by_either_button_and_the_link_keeps_it(app):
    app.type("Serial numbers", "55, 320, 515, 770, 1030")
    ones, fives = app.result("headline.median"), app.result("alternative.median")
    assert app.press("Yes, in steps of 5").result("headline.median") == fives < ones / 4
    link = app.page.url.partition("#")[2]
    assert app.press("Undo").press("No, one at a time").result("headline.median") == ones
    assert "another reading" not in app.text(".receipt")
    assert app.follow(f"#{link}").result("headline.median") == fives


def test_a_draft_that_format_1_kept_still_means_the_slider(app):
    kept = {"serials": "20, 40, 60, 80", "step": "2", "open": ["steps"]}
    app.page.evaluate("kept => history.pushState(kept, '', '#serials=20,40,60,80')", kept)
    app.follow("#serials=1").page.go_back()
    app.page.wait_for_function("() => location.hash.includes('seen=2')")
    assert (app.settle().result("headline.median"), "step=" in app.page.url) == (94, False)


def test_the_papers_model_is_one_click_away_and_warns(app):
    app.type("Serial numbers", TYPED).unfold("Why?").press("Read it as one unbroken run")
    assert (app.text(".headline"), app.warnings()) == (
        "About 12,400 units",
        ["offset", "not_uniform"],
    )
    assert "numbering=unbroken" in app.page.url


def test_the_saved_posterior_follows_the_headline(app):
    app.type("Serial numbers", TYPED).press("Share")
    rows = [line.split(",") for line in app.download("Posterior as CSV").decode().splitlines()[1:]]
    median = next(int(row[0]) for row in rows if float(row[3]) >= 0.5)
    assert median == app.result("if_broken.median")


def test_repeats_count_once_and_the_table_stays_as_pasted(app):
    table = "Serial,Owner\n15,Ann\n140,Bo\n15,Cy\n77,Di"
    app.type("Serial numbers", table)
    assert (app.warnings(), app.result("median")) == (["repeats"], 176)
    assert app.field("Serial numbers").input_value() == table


def test_named_lines_ask_whether_they_add_up(app):
    app.type("Serial numbers", "Chassis: 123, 68, 80, 241, 27\nEngine: 97, 71, 211, 32, 261")
    assert app.result("median") > 500
    assert app.press("lists added up").press("They are parts").result("median") < 300
    assert app.press("Add them up").result("median") > 500


def test_an_examples_settings_last_while_its_data_do(app):
    assert "tanks" in app.type("Serial numbers", "15, 14, 3, 20").text(".headline")
    assert "units" in app.type("Serial numbers", "15, 14, 3, 200").text(".headline")
    assert app.text("#belief-state") == "no idea"
    assert "tanks" in app.type("Serial numbers", "15, 14, 3, 20").text(".headline")
    app.reword("noun", "bikes").type("Serial numbers", "2, 9, 30")
    assert (
        "bikes" in app.text(".headline"),
        app.text('[data-edits="level"]'),
    ) == (True, "90%")


def test_they_go_when_a_file_is_opened_and_in_other_views(app):
    assert "units" in app.upload("list.txt", b"700\n1900\n2500").text(".headline")
    app.follow("#view=recapture").type("Marked", "2300")
    assert (app.menu("What you believed before").input_value(), app.alerts()) == ("none", "")
    app.follow("#view=endpoint").press("Monk seal")
    app.type("Sightings, as years or dates", "2001, 2004, 2005, 2011, 2015")
    assert (app.field("Searched as far as").input_value(), app.alerts()) == ("", "")

"""The table as it was read, marking a serial, and what a link holds of a table."""

from reader.test_workbooks import ods, ods_cell
from serialcount import analyze
from serialcount.drafts.link import read_link

REGISTRY = (
    "Owner\tChassis\tEngine no\tPlant\tNotes\n"
    "Anna\t15\t7021\tLinz\t<b>owes me money</b>\n"
    "Tom\t14\t7950\tLinz\t\n"
    "Li\tunk.\t7100\tUlm\tsecret\n"
    "Omar\t3\t7333\tUlm\t\n"
)


def column(app, role):
    return app.page.locator(f".preview:visible td.{role}").all_inner_texts()


def test_a_click_gives_a_column_its_role(app):
    app.type("Serial numbers", REGISTRY)
    assert "More than one column" in app.alerts()
    assert "too_long" in app.page.url
    app.page.locator(".preview td", has_text="7950").click()
    assert app.page.evaluate("document.activeElement.ariaLabel") == "Use of column Engine no"
    app.page.keyboard.press("Escape")

    assert app.choose("Use of column Chassis", "serial").result("max") == 15
    assert column(app, "serial") == ["15", "14", "unk.", "3"]
    assert "<b>owes me money</b>" in column(app, "ignored")
    assert app.page.locator(".preview s").first.inner_text() == "unk."
    app.choose("Use of column Plant", "group")
    assert read_link(app.page.url)["serials"] == "Linz: 15, 14\nUlm: 3"
    assert app.choose("Use of column Plant", "ignored").result("count") == 3


def test_a_link_holds_only_the_column_in_use_and_a_reload_loses_nothing(app):
    app.type("Serial numbers", REGISTRY).press('Use column "Chassis"').press("Share")
    assert 'only the serials. They come from column "Chassis"' in app.text("#share-remark")
    assert read_link(app.page.input_value("#share-link")) == {"serials": "15, 14, 3"}
    app.press("Close").page.reload()
    assert app.settle().field("Serial numbers").input_value() == REGISTRY
    app.go("Classroom").page.reload()
    assert app.settle().go("Estimate").field("Serial numbers").input_value() == REGISTRY
    assert app.result("max") == 15


def test_marking_a_sample_serial(app):
    app.type("Serial numbers", "Q0381014, Q0481003, Q0381120").unfold("How they are read")
    counting, naming = app.page.locator(".marker").all()
    counting.get_by_label("character 5").click()
    assert app.settle().result("max") == 120
    assert app.page.evaluate("document.activeElement.ariaLabel") == "1, character 5"
    for place in (2, 3):
        naming.get_by_label(f"character {place}").click()
        app.settle()
    assert app.page.input_value('[name="counter"]') == "Q{03}81[014]"
    assert "They form 2 groups" in app.text("#reading")


def test_formats_that_need_more_of_the_standard_library(app):
    app.type("Serial numbers", "<table><tr><th>K&ouml;ln<tr><td>15<tr><td>44</table>")
    assert app.result("max") == 44
    assert app.upload("a.ods", ods(*map(ods_cell, ["Serial", 15, 60]))).result("max") == 60


def test_sightings_in_a_table(app):
    table = "site,seen,count\nsecret,3/4/2021,2\nB,5/6/2021,1\nC,7/8/2021,1"
    app.follow("#view=endpoint").type("Sightings, as years or dates", table)
    app.press("The month comes first")
    assert "4 sightings read" in app.text('[data-view="endpoint"] [data-region="reading"]')
    assert read_link(app.page.url)["times"] == "2021-03-04, 2021-03-04, 2021-05-06, 2021-07-08"


def test_ticks_choose_the_rows_and_a_link_holds_only_those(app):
    app.type("Serial numbers", REGISTRY).press('Use column "Chassis"').unfold("Keep only some rows")
    app.page.get_by_label("Linz", exact=True).click()
    assert app.settle().result("max") == 3
    assert read_link(app.page.url)["serials"] == "3"
    assert app.page.get_by_label("Ulm", exact=True).is_disabled()
    app.page.get_by_label("Linz", exact=True).click()
    assert app.settle().result("max") == 15


def test_one_bad_line_among_many_warns_and_its_button_corrects_it(app):
    app.type("Serial numbers", "\n".join([*map(str, range(7, 280, 7)), "3O1"]))
    assert (app.result("max"), 'Line 40: "3O1"' in app.text("main")) == (273, True)
    assert app.press("Read such letters as digits, as in 301").result("max") == 301


def test_a_sentence_with_a_count_and_the_highest(app):
    app.type("Serial numbers", "I saw 12, the highest was 340")
    assert "12 serials seen, of which the largest is 340" in app.text("#reading")
    assert app.result("median") == analyze({"count": 12, "max": 340})["median"]


def test_dates_in_german_and_plates(app):
    app.type("Serial numbers", "Nr. 120 am 15. Januar 2021\nNr. 480 am 20. März 2021")
    assert column(app, "date") == ["15. Januar 2021", "20. März 2021"]
    app.type("Serial numbers", "ABC 123\nABF 907\nACD 441\nAAK 015\nADB 672\nACZ 388")
    assert app.result("max") == 79672

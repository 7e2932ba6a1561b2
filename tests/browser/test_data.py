import json

import pytest

from serialcount import analyze
from serialcount.reader.decoding import CODE_PAGES

FACTORIES = "factory;serial\nNord;15\nSüd;114\nNord;3\nSüd;130\nNord;14\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_a_file_in_each_encoding(app, encoding):
    app.upload(
        "tanks.csv",
        "Übersicht\r\n\r\nNr;Seriennummer\r\n1;15\r\n2;14\r\n3;3\r\nSumme;32\r\n".encode(encoding),
    )
    assert app.result("median") == 18
    assert "Übersicht" in app.press("entries left out").text(".receipt")
    assert "#v=1&serials=15,14,3&" in app.page.url


def test_the_trimmed_library_holds_every_code_page(app):
    app.upload("tanks.csv", b"serial \xa4\xa4\n15\n14\n3").unfold("How they are read")
    for page in CODE_PAGES:
        assert "Unknown encoding" not in app.choose("Alphabet of the file", page).alerts(), page
        assert app.answered(), page


def test_a_dropped_file_with_two_columns_asks_which(app):
    transfer = app.page.evaluate_handle(
        """() => {
            const transfer = new DataTransfer();
            transfer.items.add(new File(["a,b\\n15,20\\n14,31\\n3,9"], "two.csv"));
            return transfer;
        }"""
    )
    app.page.dispatch_event("main", "drop", {"dataTransfer": transfer})
    assert "More than one column" in app.settle().alerts()
    assert app.press('Use column "b"').result("max") == 31


def test_the_other_reading_is_a_click_away(app):
    app.follow("#text=101,205,330")
    assert (app.warnings(), app.result("count")) == (["ambiguous_input"], 3)
    assert app.press("Read it as one number").result("max") == 101_205_330


def test_a_link_that_trims_the_serials_can_be_edited(app):
    app.follow("#text=4400150,4400140,4400030&thousands=no&trim=1").unfold("How they are read")
    assert app.type("At the start", "2").type("At the end", "1").result("max") == 15
    assert app.page.locator('[data-region="digits"] [data-role]').all_inner_texts() == [
        "0015",
        "0014",
        "0003",
    ]


def test_series_with_their_own_settings_travel_in_links_and_files(app):
    app.press("Start afresh").upload("plants.csv", FACTORIES.encode()).unfold(
        "How they were numbered"
    )
    app.choose("Several runs of numbers?", "column").choose("Settings for one run alone", "Süd")
    app.field("It has its own first serial").check()
    app.page.locator('[data-editor="first"] input').first.fill("101")
    series = [
        {"name": "Nord", "serials": [15, 3, 14]},
        {"name": "Süd", "serials": [114, 130], "first": 101},
    ]
    expected, link = analyze({"series": series}), "#" + app.settle().page.url.partition("#")[2]
    assert app.result("median") == expected["median"]
    saved = app.press("Share").download("Save the scenario")
    assert json.loads(saved)["series"] == series
    assert "Süd,2,130" in app.download("Series as CSV").decode("utf-8-sig")
    for reopen in (lambda: app.follow(link), lambda: app.upload("scenario.json", saved)):
        app.page.keyboard.press("Escape")
        app.press("Start afresh")
        assert reopen().result("interval") == expected["interval"]


def test_blocks_are_proposed_and_can_be_edited(app):
    serials = ",".join(map(str, [*range(5, 200, 13), *range(5003, 5200, 13)]))
    app.follow(f"#serials={serials}&step=1")
    app.unfold("How they were numbered").choose("Several runs of numbers?", "blocks")
    assert [row["max"] for row in app.result("series")] == [187, 5198]
    app.type("Serials at which blocks start", "100, 5001")
    assert [row["max"] for row in app.result("series")] == [96, 187, 5198]


def test_a_series_with_no_answer_is_named(app):
    app.follow("#serials=1&prior=uniform:0:35")
    app.type("Serial numbers", "A: 3, 9\nB: 4, 60\nC: 5, 7")
    assert 'Series "B" has no answer' in app.alerts()
    assert app.press('Leave "B" out').warnings() == ["left_out"]


def test_a_million_serials_with_progress_and_cancel(app):
    rows = "\n".join(f"{n % 7},{n * 7919 % 1_000_003}" for n in range(1, 1_000_001))
    file = {"name": "big.csv", "mimeType": "text/csv", "buffer": f"shift,serial\n{rows}".encode()}
    app.press("Start afresh").page.set_input_files("#file", file)
    app.page.get_by_text("Reading the rows").wait_for()
    app.page.locator("summary", has_text="What you believed").click()
    app.menu("Your belief").select_option("flat")
    assert not app.press("Cancel").answered()
    assert app.press("Work it out again").result("count") == 1_000_000
    assert ("no idea" in app.text("#belief-state"), app.page.input_value("#serials")) == (False, "")
    assert "too long for a link" in app.press("Share").text("#share")


def test_a_file_past_the_limit_is_refused(app, tmp_path):
    (path := tmp_path / "huge.txt").write_bytes(b"1\n" * 25_000_001)
    app.page.set_input_files("#file", path)
    assert "more than 50 MB" in app.settle().alerts()

"""The summary, the saved picture and the citation."""

import io
from xml.etree import ElementTree

from PIL import Image

from fleets import F28
from serialcount.cli import main


def lines_of(svg):
    return ["".join(node.itertext()) for node in ElementTree.fromstring(svg).findall("{*}text")]


def test_the_summary_stands_alone_and_its_link_gives_the_answer(app):
    app.follow(f"#serials={','.join(map(str, [*F28, F28[0]]))}&noun=aircraft")
    headline, median = app.text(".headline"), app.result("if_broken.median")
    summary = app.press("Share").press("Copy summary").page.input_value("#share-summary")
    assert (summary.startswith(f"{headline}. 90% probability of"), app.text("#share-said")) == (
        True,
        "Copied.",
    )
    for part in ("22 serial numbers", "no idea", "11993 is a likely typo"):
        assert part in summary
    assert "10.1007/s00283-023-10274-6" in app.page.input_value("#citation")
    app.press("Close").follow("#").follow("#" + summary.rpartition("#")[2])
    assert app.result("if_broken.median") == median


def test_there_is_no_summary_of_no_answer(app):
    app.follow("#serials=3,3&repeats=refuse").press("Share")
    assert not app.page.is_visible("#share-brief")


def test_the_card_is_previewed_under_the_users_title_and_is_the_terminals(app, tmp_path):
    usual = app.press("Share").download("SVG")
    lines = lines_of(usual)
    assert lines[:3] == [
        "How many tanks are there?",
        "About 19 tanks",
        "80% probability of 15 to 25.",
    ]
    assert {"highest seen: 15", "From 3 serial numbers.", "Made with serialcount"} < set(lines)

    app.field("Title of the picture").fill("Tanks <in> 1942")
    app.page.wait_for_selector('#card[src*="1942"]')
    assert lines_of(app.download("SVG"))[0] == "Tanks <in> 1942"
    with Image.open(io.BytesIO(app.download("Save the picture"))) as image:
        assert (image.format, image.width) == ("PNG", 1600)
    app.field("Title of the picture").fill("")

    assert main(["estimate", "--link", app.page.url, "--plot", str(tmp_path / "a.svg")]) == 0
    # Only the page knows that these serials are its example.
    truth = ["the truth: 20"]
    assert lines_of((tmp_path / "a.svg").read_bytes()) == [x for x in lines if x not in truth]

import io
import json
from random import Random
from xml.etree import ElementTree

import pytest
import zxingcpp
from PIL import Image

from reference import SIMON
from serialcount import analyze

MANY = ", ".join(map(str, Random(1).sample(range(1, 100_000), 500)))


def test_a_link_restores_everything_and_never_shows_the_example_meanwhile(app, new_app):
    app.press("Start afresh").type("Serial numbers", MANY).reword(
        "noun", "<b>bikes</b> & co"
    ).reword("level", "95")
    app.unfold("Classical estimates")
    other = new_app()
    other.page.add_init_script(
        """window.seen = new Set();
        new MutationObserver(() => seen.add(document.querySelector(".headline")?.textContent))
            .observe(document, {subtree: true, childList: true});"""
    )
    other.page.goto(app.page.url)
    assert len(app.page.url) < 2000
    assert other.settle().text() == app.text()
    assert other.field("Serial numbers").input_value() == MANY
    assert other.page.evaluate("[...seen].filter(Boolean)") == [app.text(".headline")]
    assert "<b>bikes</b> & co" in app.text(".headline")


@pytest.mark.parametrize(
    ("link", "named"),
    [
        ("#v=1&serials=15,14,3&prior=uniform:0:3", "cut short"),
        ("#v=7&serials=1&end=1", "newer version"),
    ],
)
def test_a_broken_link_says_so_and_gives_no_answer(app, link, named):
    assert named in app.follow(link).alerts()
    assert (app.answered(), app.page.url.endswith(link)) == (False, True)


def test_back_and_forward_step_through_scenarios(new_app, site):
    app = new_app()
    app.page.clock.install()
    app.page.goto(site)
    app.settle()
    field = app.field("Serial numbers")
    field.press("End")
    # One burst of typing, with each keystroke answered, however slow the machine.
    app.page.clock.pause_at(app.page.evaluate("Date.now()") / 1000 + 5)
    for key in ", 20, 31":
        field.press_sequentially(key)
        while app.page.get_attribute("html", "data-busy") is not None:
            app.page.wait_for_timeout(10)
    app.page.clock.resume()
    field.blur()
    app.believe().type("At most", "90")
    seen = []
    for step in (app.page.go_back, app.page.go_back, app.page.go_forward):
        step()
        seen.append(
            (
                app.settle().result("max"),
                app.page.input_value('.settings [data-for="uniform"] [data-key="high"]'),
            )
        )
    assert seen == [(31, "35"), (15, "35"), (31, "35")]


def test_copy_qr_code_and_embed(app):
    app.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.press("Share").press("Copy link")
    assert app.page.evaluate("navigator.clipboard.readText()") == app.page.url
    picture = app.unfold("QR code").page.get_by_role("img", name="QR code").screenshot()
    with Image.open(io.BytesIO(picture)) as image:
        assert image.width >= 500
        assert zxingcpp.read_barcode(image).text == app.page.url
    assert "&amp;embed=true&amp;end=1" in app.page.input_value("#embed-code")


def test_a_saved_scenario_opens_again(app):
    saved = app.press("Share").download("Save the scenario")
    assert analyze(json.loads(saved)) == analyze(SIMON)
    assert app.download("Posterior as CSV").startswith(
        b"from,to,probability,cumulative\n15,15,0.157"
    )
    before = app.press("Close").page.url
    assert app.press("Start afresh").upload("scenario.json", saved).page.url == before


def test_a_pasted_link_opens(app):
    app.press("Share").page.fill("#pasted-link", "https://example.org/#v=1&serials=19,40")
    app.page.keyboard.press("Enter")
    app.page.get_by_text("cut short").wait_for()
    app.page.fill("#pasted-link", "https://example.org/#serials=19,40,42,60&prior=uniform")
    app.page.keyboard.press("Enter")
    app.page.get_by_role("heading", name="About 75 units").wait_for()


def test_charts_save_as_png_and_svg(app):
    app.reword("noun", "<cars> & vans").page.locator(".chart.main .chart-menu").click()
    with Image.open(io.BytesIO(app.download("Save PNG"))) as image:
        assert (11, 99, 182) in {colour for _, colour in image.convert("RGB").getcolors(10**6)}
    drawing = ElementTree.fromstring(app.download("Save SVG"))
    assert {"Number of <cars> & vans", "about 19"} <= set(drawing.itertext())
    app.page.locator(".chart.main .chart-menu").click()


def test_printing_gives_a_report(app):
    app.page.emulate_media(media="print", color_scheme="dark")
    app.page.locator(".chart.main .print-only canvas").wait_for()
    report = app.text()
    for words in ("About 19 tanks", "15, 14, 3", "at most 35", "A fair draw"):
        assert words in report
    assert "Start afresh" not in report

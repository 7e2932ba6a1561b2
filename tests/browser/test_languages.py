"""The page in German, in Spanish, and in a made-up language that shows what was missed."""

import re
from urllib.parse import unquote

import pytest
from babel.messages.pofile import write_po

import pseudo_language
from browser.driving import serving
from browser.test_accessibility import LINKS, violations
from serialcount.classroom.codes import Lesson
from serialcount.drafts.link import read_link
from tooling import languages, site

PHONE = {"width": 360, "height": 740}
# Notes each text that a canvas is given, and whether it fits.
WATCH_CANVASES = """window.painted = new Map();
const {fillText, clearRect} = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.clearRect = function (...box) {
  painted.set(this.canvas, []);
  clearRect.apply(this, box);
};
CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
  const {actualBoundingBoxLeft: left, actualBoundingBoxRight: right} = this.measureText(text);
  const ends = [x - left, x + right].map(x => this.getTransform().transformPoint({x, y}));
  const {width, height} = this.canvas;
  const fits = ends.every(({x, y}) => x > -1 && y > -1 && x < width + 1 && y < height + 1);
  if (text) painted.get(this.canvas)?.push({text, fits});
  fillText.call(this, text, x, y);
};"""
# Hidden parts count too, so that this meets all of the markup.
ALL_TEXT = """() => {
  const verbatim = "[translate=no], script, style, noscript, textarea, pre, code, mi, .address";
  const nodes = [...document.querySelectorAll("title, body *")].filter(n => !n.closest(verbatim));
  const names = ["placeholder", "aria-label", "title", "alt", "label"];
  return [
    ...nodes.flatMap(node => [...node.childNodes].map(n => n.wholeText ?? "")),
    ...nodes.flatMap(node => names.map(name => node.getAttribute(name) ?? "")),
    ...[...painted].flatMap(([canvas, texts]) => canvas.isConnected ? texts.map(x => x.text) : []),
  ].map(text => text.trim());
}"""
CLIPPED = """() => {
  const kinds = "button, a, label, legend, summary, h2, h3, h4, p, li, figcaption";
  const cut = [...document.querySelectorAll(kinds)].filter(node => {
    if (!node.checkVisibility() || node.closest(".scroller, .skip, #peek")) return false;
    const {left, right} = node.getBoundingClientRect();
    const spills = node.clientWidth > 1 && node.scrollWidth > node.clientWidth + 1;
    return spills || left < 0 || right > innerWidth;
  });
  const onCanvas = [...painted].flatMap(([canvas, texts]) => canvas.checkVisibility() ? texts : []);
  return [
    ...cut.map(node => node.textContent.trim().slice(0, 60)),
    ...onCanvas.filter(({fits}) => !fits).map(({text}) => text),
    ...(document.documentElement.scrollWidth > innerWidth ? ["the whole page"] : []),
  ];
}"""
VALUES = "boxes => boxes.map(box => box.value)"
ONE_OF_EACH_VIEW = {read_link(link).get("view", "estimate"): link for link in reversed(LINKS)}


@pytest.fixture(scope="module")
def with_a_new_language(tmp_path_factory):
    """The site, built with one more file than it ships, which lacks one message."""
    folder = tmp_path_factory.mktemp("languages")
    (folder / "locales").mkdir()
    for path in languages.SOURCES.glob("*.po"):
        (folder / "locales" / path.name).write_bytes(path.read_bytes())
    with (folder / "locales/eo.po").open("wb") as file:
        write_po(file, pseudo_language.catalogue(without=["Licences"]))
    languages.compile_all(folder / "locales", folder / "compiled")
    site.write(folder / "site", "", folder / "compiled")
    with serving(folder / "site") as address:
        yield address


def on_a_phone(new_app, address):
    app = new_app(viewport=PHONE)
    app.page.add_init_script(WATCH_CANVASES)
    app.page.goto(address)
    return app.settle()


def open_in(app, code, link):
    app.follow(f"{link}&lang={code}".replace("#&", "#"))
    app.page.wait_for_selector("#story:not([data-moving])", state="attached")
    assert app.page.get_attribute("html", "lang") == code
    return app


def test_a_made_up_language_shows_no_english_and_clips_nothing(new_app, with_a_new_language):
    app, english, clipped = on_a_phone(new_app, with_a_new_language), set(), set()
    for link in LINKS:
        open_in(app, "eo", link)
        typed = "{KU}" + unquote(link) + " ".join(app.page.locator("textarea").evaluate_all(VALUES))
        english |= set(pseudo_language.untranslated(app.page.evaluate(ALL_TEXT), typed))
        clipped |= {(text, link) for text in app.page.evaluate(CLIPPED)}
    app.page.click("#open-share")
    english |= set(pseudo_language.untranslated(app.page.evaluate(ALL_TEXT), typed))
    assert clipped == set()
    assert english == {"Licences"}


def test_the_check_for_clipping_can_fail(new_app, site):
    app = on_a_phone(new_app, site)
    app.page.evaluate("document.querySelector('#afresh').textContent = 'Neu'.repeat(30)")
    app.page.evaluate("document.querySelector('canvas').getContext('2d').fillText('off', -30, 9)")
    assert {"Neu" * 20, "off", "the whole page"} <= set(app.page.evaluate(CLIPPED))


@pytest.mark.parametrize("code", ["de", "es"])
def test_every_view_passes_axe_and_fits_its_screen_or_paper(new_app, site, code, pytestconfig):
    app, faults = on_a_phone(new_app, f"{site}#lang={code}"), []
    for link in LINKS:
        faults += open_in(app, code, link).page.evaluate(CLIPPED)
        if link in ONE_OF_EACH_VIEW.values() or pytestconfig.getoption("--thorough"):
            faults += violations(app)
    assert faults == []
    assert_sheets_and_reveal_fit(app, code)


def assert_sheets_and_reveal_fit(app, code):
    """Longer words must not push a worksheet onto a second page, or a stage off the projector."""
    app.page.set_viewport_size({"width": 1920, "height": 1080})
    app.page.evaluate("() => { window.print = () => {}; }")
    for is_bayesian, numbers in ((False, "7000, 4000, 9000"), (True, "4000, 9000")):
        lesson = Lesson(7342, 8, 7, "raffle tickets", is_bayesian).code
        guesses = "%0A".join(f"{group}, {numbers}" for group in range(1, 13))
        for stage in range(1, 5 if is_bayesian else 4):
            open_in(app, code, f"#view=classroom&code={lesson}&guesses={guesses}&stage={stage}")
            foot = "card => card.getBoundingClientRect().bottom + scrollY"
            assert 600 < app.page.eval_on_selector(".projected", foot) <= 1080, stage
    open_in(app, code, f"#view=classroom&code={lesson}&groups=3&open=sheets")
    app.page.click('[data-open="sheets"] [data-print]')
    assert len(re.findall(rb"/Type /Page\b", app.page.pdf(format="Letter"))) == 3


def fetched_catalogues(requests):
    names = (url.rpartition("/")[2].partition(".")[0] for url in requests)
    return sorted(name for name in names if name.startswith(("page-", "engine-")))


def switch(app, name):
    app.page.select_option("#language", label=name)
    return app.settle()


def test_the_page_follows_the_browser_then_the_switch_then_a_link(new_app, site):
    app, requests = new_app(locale="de-AT"), []
    app.page.context.on("request", lambda request: requests.append(request.url))
    app.page.goto(site)
    assert app.settle().text(".headline") == "Etwa 19 Panzer"
    assert fetched_catalogues(requests) == ["engine-de", "page-de"]
    assert "Sprachmodell" in app.text("footer")

    app.press("Leeren").type("Seriennummern", "12.500\n30.000").reword("level", "99,5 %")
    interval = app.result("high_mass_set")
    assert app.text(".answer .claim").startswith("Mit 99,5\xa0% Wahrscheinlichkeit 30.000 bis ")
    assert "&level=0.995&lang=de&" in app.page.url

    assert switch(app, "English").text(".answer .claim").startswith("99.5% probability of 30,000")
    assert app.field("Serial numbers").input_value() == "12.500\n30.000"
    assert (app.result("high_mass_set"), "&lang=en&" in app.page.url) == (interval, True)
    app.page.go_back()
    assert app.settle().page.get_attribute("html", "lang") == "en"

    # Later releases must read this too.
    assert app.page.evaluate("({...localStorage})") == {"serialcount language": "en"}
    later = new_app(beside=app)
    later.page.goto(site)
    assert later.settle().text(".headline") == "About 19 tanks"
    assert later.follow("#serials=15,14,3&level=150&lang=ES").alerts().startswith("La probabilidad")


def test_english_fetches_no_catalogue_and_comes_back_whole(new_app, site):
    app, requests = new_app(locale="fr-FR"), []
    app.page.context.on("request", lambda request: requests.append(request.url))
    app.page.goto(f"{site}#serials=7,60&compare=uniform:0:90&open=belief,why")
    assert (app.settle().result("max"), fetched_catalogues(requests)) == (60, [])
    assert "lang=" not in app.page.url
    everything = "() => document.querySelector('main').textContent.replace(/\\s+/g, ' ')"
    before = app.page.evaluate(everything)

    app.page.context.route("**/page-es.*", lambda route: route.abort())
    assert "translation could not be loaded" in switch(app, "Español").text("#language-notice")
    assert (app.page.input_value("#language"), app.result("max")) == ("en", 60)
    app.page.context.unroute("**/page-es.*")
    assert switch(app, "Español").field("Números de serie").input_value() == "7, 60"
    assert switch(app, "English").page.evaluate(everything) == before

    assert '"fr", which this page' in app.follow("#serials=7,9&lang=fr").text("#language-notice")
    assert app.result("max") == 9


def test_a_teachers_link_carries_the_language_to_the_students(new_app, site):
    teacher, student = new_app(locale="es-MX"), new_app(locale="en-GB")
    teacher.page.goto(f"{site}#view=classroom&code={Lesson(342, 5, 7, 'tanks').code}")
    assert teacher.settle().text(".address").endswith("#join&lang=es")
    student.page.goto(teacher.press("Compartir").page.input_value("#share-link"))
    assert "tanques" in student.settle().text(".headline")
    assert student.field("Número de grupo").is_visible()


def test_so_does_that_of_a_teacher_who_never_chose_english(app):
    app.follow(f"#view=classroom&code={Lesson(342, 5, 7, 'tanks').code}")
    assert app.field("Or open this link").input_value().endswith("&lang=en&end=1")
    assert app.text(".address").endswith("#join")

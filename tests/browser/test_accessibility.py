import pytest

from serialcount.classroom.codes import Lesson
from tooling.environment import MODULES

CODE = Lesson(342, 5, 7, "tanks").code
BAYESIAN = Lesson(342, 5, 7, "tanks", True).code
PANELS = (
    "belief,why,trust,numbering,sampling,reading,prior,fit,bias,steps,ends,classical,planning,"
    "figures,python"
)
LINKS = [
    "#",
    f"#serials=280093,280215,280243&first=1:9&compare=table:1:999999:1&open={PANELS}",
    "#text=A:3,9%0AB:4,60&open=numbering",
    "#text=serial,date%0A5,2001%0A9,2001%0A40,2002%0A77,2003%0A80,2003%0A99,2004&at=2003&when=50",
    "#text=5,2001-01%0A90,2001-02%0A140,2001-03%0A270,2001-04&level=2",
    "#text=5,2001-01%0A90,2001-02%0A140,2001-03%0A270,2001-04&open=why,trust",
    "#serials=15,15&repeats=refuse",
    "#serials=11,15,19,24,503,511,516,1201,1207,1209,2002,2005,2011,2011,90000&open=numbering",
    "#view=method&chapter=formula&serials=999999999999999,5,77,1000",
    *(f"#view=method&chapter={name}&serials=9,12" for name in ("capture", "prior", "paper")),
    "#view=method&chapter=background",
    "#view=classroom",
    f"#view=classroom&code={CODE}&groups=2&guesses=1,250,200,320&revealed=true&open=sheets,key",
    f"#view=student&code={CODE}&group=1&drawn=5",
    f"#view=classroom&code={BAYESIAN}&stage=2&groups=2&open=sheets,key",
    f"#view=student&code={BAYESIAN}&group=1&low=100&high=300",
    f"#view=student&code={BAYESIAN}&group=1&low=100&high=300&committed=true&drawn=5",
    "#view=play&seed=1&drawn=5&guess=90&low=60&high=150&committed=true",
    "#view=rules&rules=max%0A2 mean&open=usual",
    *(
        f"#view={view}"
        for view in ("discover", "intervals", "endpoint", "shapes", "recapture", "defend")
    ),
]


def violations(app):
    app.page.wait_for_selector("#story:not([data-moving])", state="attached")
    if not app.page.evaluate("'axe' in window"):
        app.page.evaluate((MODULES / "axe-core/axe.min.js").read_text("utf-8") + ";0")
    found = app.page.evaluate("axe.run({preload: false, resultTypes: ['violations']})")[
        "violations"
    ]
    return [(rule["id"], rule["nodes"][0]["html"][:150]) for rule in found]


@pytest.mark.parametrize("link", LINKS)
def test_no_violation_and_no_sideways_scroll(app, link):
    assert violations(app.follow(link)) == []
    app.page.set_viewport_size({"width": 360, "height": 740})
    app.page.emulate_media(color_scheme="dark")
    assert violations(app) == []
    assert app.page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("name", ["Share", "Offline"])
def test_dialogs(app, name):
    assert violations(app.press(name)) == []


def test_by_keyboard_alone(app):
    keys = app.page.keyboard

    def tab_to(text):
        for _ in range(80):
            keys.press("Tab")
            if text in app.page.evaluate(
                "(e => e === document.body ? '' : e.name || e.textContent)(document.activeElement)"
            ):
                return
        pytest.fail(f"Tab never reached {text}")

    tab_to("Start afresh")
    keys.press("Enter")
    keys.type("19 40 42 60 n/a 7.5")
    app.settle()
    tab_to("Leave")
    keys.press("Enter")
    assert app.settle().page.evaluate("document.activeElement !== document.body")
    tab_to("How else could it be worked out?")
    keys.press("Space")
    tab_to("Classical estimates")
    keys.press("Space")
    assert app.result("umvu") == 74
    tab_to("Examples")
    keys.press("Enter")
    tab_to("University furniture")
    keys.press("Enter")
    assert app.settle().result("median") == 2851


def test_the_skip_link_leads_to_a_heading_and_then_to_the_chart(new_app, site):
    app = new_app()
    app.page.goto(site)
    keys, address = app.settle().page.keyboard, app.page.url
    keys.press("Tab")
    keys.press("Enter")
    assert app.page.get_by_role("heading", name="About 19 tanks").evaluate(
        "n => n.matches(':focus')"
    )
    for key in ("Tab", "Tab", "Tab", "ArrowRight"):
        keys.press(key)
    assert (app.text(".main .readout").split()[3], app.page.url) == ("15", address)


def test_the_first_screen_has_18_stops_for_the_tab_key(new_app, site):
    app = new_app(viewport={"width": 1280, "height": 760})
    app.page.goto(site)
    below = "document.activeElement.getBoundingClientRect().top + scrollY >= innerHeight"
    app.settle().page.keyboard.press("Tab")
    stops = 0
    while not app.page.evaluate("document.activeElement.matches('#notices')"):
        stops += not app.page.evaluate(below)
        app.page.keyboard.press("Tab")
    assert stops == 18


def test_at_double_zoom_the_answer_stays_in_sight(app):
    app.page.set_viewport_size({"width": 640, "height": 360})
    app.page.evaluate("scrollTo(0, 0)")
    box = app.page.locator(".headline:visible").bounding_box()
    assert box["y"] + box["height"] <= 360
    app.believe().type("At most", "20").page.locator("#peek", has_text="About 17 tanks").wait_for()

"""Nothing that was typed is lost, and no figure outlives the input that it came from."""

import re
from xml.etree import ElementTree

import pytest

from browser.driving import App

WRONG = "401, 377, 3.5"
DATED = "serial,date\n" + "\n".join(f"{100 * n},2021-{n:02}-01" for n in range(1, 9))
# Holds back the requests that the test names, until `release()` is called.
HOLD_BACK = """window.held = [];
window.holding = null;
window.release = () => { holding = null; for (const send of held.splice(0)) send(); };
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (...values) {
  const send = () => post.apply(this, values);
  if (holding && JSON.stringify(values[0]).includes(holding)) held.push(send);
  else send();
};"""


def typed(app):
    return app.page.input_value("#serials")


def back(app):
    app.page.go_back()
    return app.settle()


def open_link(app):
    app.press("Share").page.fill("#pasted-link", "#serials=7,60")
    app.page.click("#open-link")
    app.page.locator("#share").wait_for(state="hidden")
    return app.settle()


def choose_example(app):
    app.page.click("#examples summary")
    app.page.locator("#examples a", has_text="University furniture").click()
    app.page.wait_for_selector('[data-result="max"][data-value="2787"]', state="attached")
    return app.settle()


REPLACEMENTS = {
    "start afresh": lambda app: app.press("Start afresh"),
    "open a file": lambda app: app.upload("tanks.txt", b"7\n60"),
    "open a link": open_link,
    "follow a link": lambda app: app.follow("#serials=7,60"),
    "choose an example": choose_example,
    "change the view": lambda app: app.go("Classroom"),
}


@pytest.mark.parametrize("replace", REPLACEMENTS)
@pytest.mark.parametrize("text", [WRONG, "no numbers here", "401, 377"])
def test_back_returns_the_text_that_was_replaced(app, text, replace):
    REPLACEMENTS[replace](app.type("Serial numbers", text))
    assert typed(back(app)) == text
    assert app.answered() == (text == "401, 377")


def test_back_returns_a_setting_with_an_error(app):
    app.believe().type("At most", "many").press("Start afresh")
    assert back(app).field("At most").input_value() == "many"


def test_back_returns_a_file_that_another_replaced(app):
    app.upload("first.csv", b"serial,owner\n7,Jo\n60,Li").upload("second.txt", b"5\n8\n9")
    assert (back(app).result("max"), app.text("#held-file span")) == (60, "first.csv")
    app.page.go_forward()
    assert (app.settle().result("max"), app.text("#held-file span")) == (9, "second.txt")


def leave_and_return(app, site):
    app.page.goto(f"{site}icons/icon.svg")
    app.page.go_back()


def start_afresh_and_return(app, _):
    app.page.click("#afresh")
    app.page.go_back()


RETURNS = {
    "reload": lambda app, _: app.page.reload(),
    "leave the site": leave_and_return,
    "start afresh": start_afresh_and_return,
}


@pytest.mark.parametrize("way", RETURNS)
@pytest.mark.parametrize("link", ["", "#serials=5,9&noun=boats"], ids=["no link", "a link"])
def test_text_typed_while_python_cannot_load_is_kept(new_app, site, link, way):
    app = new_app()
    app.page.context.route("**/engine.*", lambda route: route.abort())
    app.page.goto(site + link)
    app.page.get_by_text("Nothing you typed is lost").wait_for()
    app.field("Serial numbers").fill("30, 7")
    RETURNS[way](app, site)
    app.page.wait_for_function("() => document.querySelector('#serials').value === '30, 7'")
    app.page.context.unroute("**/engine.*")
    app.press("Retry")
    assert (app.result("max"), "boats" in app.text(".headline")) == (30, bool(link))


@pytest.fixture
def slow(new_app, site):
    """A page on a phone, whose requests to Python can be held back."""
    app = new_app(viewport={"width": 360, "height": 420})
    app.page.add_init_script(HOLD_BACK)
    app.page.goto(site)
    return app.settle()


def cancel(app, text):
    app.page.evaluate("holding = 'show'")
    app.field("Serial numbers").fill(text)
    app.page.get_by_role("button", name="Cancel").click()
    app.page.evaluate("() => { held = []; release(); }")
    return app.settle()


def test_text_is_kept_after_cancel(slow, site):
    for last, way in enumerate(RETURNS.values(), 20):
        way(cancel(slow, f"7, {last}"), site)
        slow.page.wait_for_selector('[data-result="max"]', state="attached")
        assert (typed(slow.settle()), slow.result("max")) == (f"7, {last}", last)


def bar(app):
    """Return the bottom bar's text, as it is at the foot of the page."""
    app.page.evaluate("scrollTo(0, document.body.scrollHeight)")
    app.page.locator("#peek").wait_for()
    return " ".join(app.text("#peek").split())


def test_the_bottom_bar_says_what_the_page_says(slow):
    slow.page.set_viewport_size({"width": 360, "height": 400})
    slow.follow("#serials=1234567,7654321,4000000&noun=washing machines&exceeds=9000000")
    assert bar(slow) == f"{slow.text('.headline')} {slow.text('.answer .claim').strip()}"
    clipped = "bar => bar.scrollWidth > bar.clientWidth || bar.scrollHeight > bar.clientHeight"
    assert not slow.page.eval_on_selector("#peek", clipped)

    # A page with no answer is short, and the bar shows only what is out of sight.
    cancel(slow, "7, 20").page.set_viewport_size({"width": 360, "height": 120})
    assert bar(slow) == "Cancelled."

    slow.type("Serial numbers", WRONG)
    assert "3.5" in bar(slow)
    slow.page.click("#peek")
    assert "3.5" in slow.page.evaluate("document.activeElement.closest('.problem').textContent")


def test_a_summary_and_a_picture_wait_for_the_new_answer(slow):
    old = (
        slow.press("Start afresh").type("Serial numbers", DATED).ask("How fast?").text(".headline")
    )
    slow.press("Share").page.wait_for_selector("#share-brief")
    slow.page.evaluate("holding = 'show'")
    new_text = DATED.replace("00,", "000,")
    slow.page.eval_on_selector(
        "#serials",
        "(box, value) => Object.assign(box, {value})"
        ".dispatchEvent(new Event('input', {bubbles: true}))",
        new_text,
    )
    assert slow.page.input_value("#share-summary") == ""
    assert (
        slow.page.get_by_role("button", name=re.compile("Copy summary|Save the pic")).count() == 0
    )

    slow.page.keyboard.press("Escape")
    slow.page.locator(".answer .chart-menu").first.click()
    with slow.page.expect_download() as saved:
        slow.page.get_by_role("button", name="Save SVG").click()
        slow.page.evaluate("release()")
    new = slow.settle().text(".headline")
    picture = "".join(ElementTree.parse(saved.value.path()).getroot().itertext())
    assert (new in picture, old in picture) == (True, False)
    slow.press("Share").page.wait_for_selector("#share-brief")
    assert slow.page.input_value("#share-summary").startswith(new)


def duplicate(app):
    """Return a tab with a copy of this one's session storage, as Duplicate Tab makes."""
    with app.page.expect_popup() as opened:
        app.page.evaluate("open(location.href)")
    return App(opened.value).settle()


def test_a_duplicated_tab_leaves_the_first_tabs_file_alone(new_app, site):
    first = new_app()
    first.page.goto(site)
    first.settle().upload("first.csv", b"serial,owner\n7,Jo\n60,Li")
    second = duplicate(first).upload("second.txt", b"5\n8\n9")
    for app, name in ((second, "second.txt"), (first, "first.csv")):
        app.page.reload()
        app.page.wait_for_selector('[data-result="count"]', state="attached")
        assert app.settle().text("#held-file span") == name


RESTARTING = "serial,date\n" + "\n".join(
    f"{40 * month + year % 7},{year}-{month:02}-01"
    for year in (2020, 2021)
    for month in (2, 5, 8, 11)
)
FINDING = re.compile("likely typo|added up")
DOUBTFUL = {
    "a repeat": "serials=15,14,3,14&repeats=refuse",
    "a typo": "serials=11,15,39,55,57,58,70,78,90,94,88011",
    "a bound": "serials=15,14,33&prior=uniform:0:35&compare=uniform:0:40",
    "a wrong line": "serials=401,377,3.5",
    "two lists": "serials=A:3,9%0AB:4,60",
    "a restart": "serials=" + RESTARTING.replace("\n", "%0A"),
    "a sighting": "view=endpoint&times=1901,1905,1911,19l5,1920",
}


@pytest.mark.parametrize("link", DOUBTFUL.values(), ids=DOUBTFUL)
def test_doubts_are_announced_and_a_fix_keeps_the_focus_near(app, link):
    doubts = ":is(.warning, .findings, .problem):visible"

    def opened():
        app.follow("#serials=1").follow(f"#{link}")
        for item in app.page.locator(".receipt-line button:visible", has_text=FINDING).all():
            item.press("Enter")
        return app

    count = opened().page.locator(f"{doubts} button").count()
    live = "nodes => nodes.map(node => Boolean(node.closest('[aria-live=polite], [role=alert]')))"
    assert set(app.page.locator(doubts).evaluate_all(live)) == {True}
    assert count
    for index in range(count):
        opened().page.locator(f"{doubts} button").nth(index).press("Enter")
        app.settle().page.wait_for_timeout(50)
        assert app.page.evaluate(
            "() => document.activeElement.closest('.card')?.checkVisibility()"
            " && document.activeElement.checkVisibility()"
        ), index


def focused(app):
    return app.page.evaluate("document.activeElement.textContent")


def test_undo_and_cancel_pass_the_focus_on(slow):
    slow.type("Serial numbers", WRONG).press("Leave it out").press("Undo")
    assert slow.page.evaluate("Boolean(document.activeElement.closest('[data-view=estimate]'))")
    assert focused(cancel(slow, "7, 20")) == "Work it out again"
    assert focused(slow.press("Work it out again")).startswith("About")

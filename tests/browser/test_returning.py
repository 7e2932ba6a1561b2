"""Reloads and repeat visits: the snapshot of Python's memory, and what a tab keeps."""

from random import Random

import pytest

from browser.test_offline import workbook

# Gives `change` the saved snapshot, once there is one, and stores what it returns.
CHANGE = """async change => {
  const done = request => new Promise(ok => { request.onsuccess = () => ok(request.result); });
  const pause = () => new Promise(ok => setTimeout(ok, 50));
  const base = await done(indexedDB.open("serialcount snapshots"));
  const store = () => base.transaction("snapshots", "readwrite").objectStore("snapshots");
  const key = new URL("assets/", location.href).href;
  while (!await done(store().get(key)) || await done(store().get(key + " on trial"))) await pause();
  const saved = await done(store().get(key));
  await done(store().put({...saved, ...CHANGED}, key));
}"""
STAGES = """window.stages = [];
Worker = class extends Worker {
  constructor(...values) {
    super(...values);
    this.addEventListener("message", ({data}) => stages.push(data.stage));
  }
};"""


def revisit(app, site, changed="{}"):
    """Whether the next start is from the snapshot."""
    app.page.evaluate(CHANGE.replace("CHANGED", changed))
    app.page.goto("about:blank")
    app.page.goto(f"{site}#serials=19,40,42,60&prior=uniform")
    assert (app.settle().result("median"), app.alerts()) == (75, "")
    return "Starting the engine" not in app.page.evaluate("stages")


@pytest.fixture
def visited(new_app, site):
    app = new_app()
    app.page.add_init_script(STAGES)
    app.page.goto(site)
    return app.settle()


def test_repeat_visits_start_from_a_snapshot_and_draw_their_own_numbers(visited, site):
    links = set()
    for _ in range(2):
        assert revisit(visited, site)
        visited.follow("#view=play").press("New game")
        links.add(visited.page.url)
    assert len(links) == 2
    assert visited.go("Estimate").upload("tanks.xlsx", workbook()).result("count") == 3


@pytest.mark.parametrize(
    "changed",
    [
        "{blob: new Blob([saved.blob.slice(0, 99999), 'harm', saved.blob.slice(100003)])}",
        "{starts: saved.starts.map((start, index) => index ? start : 65536)}",
        "{madeFrom: 'another release'}",
    ],
    ids=["damaged", "refused by Pyodide", "outdated"],
)
def test_a_bad_snapshot_gives_the_ordinary_start(visited, site, changed):
    assert not revisit(visited, site, changed)


def reloaded(app):
    app.page.reload()
    app.page.wait_for_selector('[data-result="count"]', state="attached")
    return app.settle()


def test_a_reload_keeps_what_no_link_holds(visited):
    app, random = visited.press("Start afresh"), Random(1)
    serials = random.sample(range(10**9), 8000)
    app.type("Serial numbers", " ".join(map(str, serials)))
    assert "too_long" in app.page.url
    assert reloaded(app).result("count") == 8000

    serials = random.sample(range(10**9), 20_000)
    app.upload("long.txt", "\n".join(map(str, serials)).encode()).unfold("What else can").type(
        "Find the chance of more than", "5"
    )
    assert (reloaded(app).result("max"), app.result("p_exceeds")) == (max(serials), 1)
    app.go("Classroom").page.reload()
    assert app.settle().go("Estimate").result("count") == 20_000


def test_a_reload_keeps_what_python_never_answered(new_app, site):
    app = new_app()
    app.page.context.route("**/engine.*", lambda route: route.abort())
    app.page.goto(site)
    app.field("Serial numbers").fill("30, 7")
    app.page.context.unroute("**/engine.*")
    assert reloaded(app).result("max") == 30


@pytest.mark.parametrize("tail", ["&utm_source=a", "?fbclid=b", ">", "”", "…", "/", "\u200b"])
def test_a_link_with_a_tail_opens_from_the_address_bar(app, tail):
    app.follow(f"#v=1&#038;serials=7,60&#038;prior=uniform&#038;end=1{tail}")
    assert (app.result("median"), app.alerts()) == (118, "")

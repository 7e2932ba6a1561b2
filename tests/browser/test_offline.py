import io
import shutil
from pathlib import Path

import pytest
from openpyxl import Workbook

from browser.driving import PATIENCE_MS, serving
from serialcount.drafts.views import VIEWS
from tooling import site
from tooling.server import Handler
from tooling.site import DIST

SAVED = """async () => {
    let count = 0;
    for (const name of await caches.keys())
        count += (await (await caches.open(name)).keys()).length;
    return count;
}"""


def workbook():
    book, saved = Workbook(), io.BytesIO()
    for row in [["Row", "Serial"], [1, 19], [2, 60], [3, 42]]:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


def deploy(source, target):
    """In one step: a file cut short while it is being served leaves its download hanging."""
    Path(shutil.copy(source, f"{target}.new")).replace(target)


def saved_offline(app):
    app.settle().page.get_by_text("Offline ✓").wait_for(timeout=PATIENCE_MS)
    return app


def assert_every_feature_works(app):
    assert app.press("Start afresh").upload("tanks.xlsx", workbook()).result("max") == 60
    app.unfold("Open in Python").page.fill(
        "#code",
        "import sqlite3, serialcount\nserialcount.estimate([19, 40, 42, 60], "
        "prior=serialcount.Uniform()).median()",
    )
    app.press("Run").page.locator("#output", has_text="75").wait_for(timeout=PATIENCE_MS)
    for code, about in {"en": "About", "de": "Etwa", "es": "Alrededor de"}.items():
        assert app.follow(f"#serials=7,60&lang={code}").text(".headline").startswith(about)
        for view in VIEWS:
            app.follow(f"#view={view}&lang={code}")
            if view == "method":
                app.page.click('#chapters [href$="likelihood"]')
                app.settle().page.wait_for_selector('[data-scene="likelihood"] canvas')
            assert app.alerts() == "", view
            assert app.page.locator(
                "[data-view]:visible :is([data-region], [data-panel]) > *"
            ).count(), view


def test_after_one_visit_everything_works_with_the_server_gone(new_app):
    app = new_app(service_workers="allow")
    with serving() as address:
        app.page.goto(address)
        manifest = app.page.context.new_cdp_session(saved_offline(app).page).send(
            "Page.getInstallabilityErrors"
        )
    assert {error["errorId"] for error in manifest["installabilityErrors"]} <= {"in-incognito"}
    app.page.context.set_offline(True)
    again = new_app(beside=app)
    again.page.goto(f"{address}?from=lms#serials=7,60&prior=uniform")
    assert saved_offline(again).result("median") == 118
    assert (
        again.press("Offline").download("Download serialcount.html")
        == (DIST / "serialcount.html").read_bytes()
    )
    assert_every_feature_works(again.press("Close"))


@pytest.fixture(scope="module")
def next_release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("next") / "site"
    site.write(folder, "https://example.org/tanks/")
    return folder


def is_new(app):
    return "example.org/tanks" in app.settle().page.text_content("#build")


def needed_offline(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    files = (x for x in files if x.relative_to(folder).parts[0] not in ("docs", "downloads"))
    return [path for path in files if path.name not in ("serialcount.html", "service-worker.js")]


def test_a_new_release_replaces_the_old_one_whole(new_app, next_release, tmp_path):
    hosted = shutil.copytree(DIST, tmp_path / "site")
    app = new_app(service_workers="allow")
    check = """async () => {
        const registration = await navigator.serviceWorker.getRegistration();
        await registration.update();
        const worker = registration.installing;
        while (worker?.state === "installing") await new Promise(done => setTimeout(done, 50));
    }"""
    with serving(hosted) as address:
        app.page.goto(address)
        saved_offline(app).type("Serial numbers", "30, 7")
        # Half deployed: the worker and the page are new, but another file is still the old one.
        for name in ("service-worker.js", "index.html"):
            shutil.copy(next_release / name, hosted)
        app.page.reload()
        app.page.get_by_text("A new version could not be saved: assets/shell").wait_for()
        assert not is_new(app)

        shutil.copytree(next_release, hosted, dirs_exist_ok=True, copy_function=deploy)
        # A reload sets off the browser's own check. One of ours that comes while that is still
        # failing on the half-deployed files shares its fate, so it takes a second to be sure.
        app.page.evaluate(check)
        app.page.evaluate(check)
        with app.page.expect_event("load"):
            app.page.get_by_role("button", name="Reload").click()
    assert (is_new(app), app.result("max")) == (True, 30)
    assert saved_offline(app).page.evaluate(SAVED) == len(needed_offline(next_release))


class Injecting(Handler):
    """Adds a line to each page, as some hosts do, and lets the browser cache nothing."""

    asked = None

    def do_GET(self):
        self.asked.append(self.path)
        path = Path(self.translate_path(self.path))
        path = path / "index.html" if path.is_dir() else path
        body = path.read_bytes()
        if path.suffix == ".html":
            body = body.replace(b"</body>", b"<!-- served %d --></body>" % len(self.asked))
        self.send_response(200)
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        self.wfile.write(body)


def test_a_host_that_adds_to_the_page_updates_and_sends_each_file_once(
    new_app, next_release, tmp_path
):
    hosted = shutil.copytree(DIST, tmp_path / "site")
    app, asked = new_app(service_workers="allow"), []
    with serving(hosted, type("Host", (Injecting,), {"asked": asked})) as address:
        app.page.goto(address)
        saved_offline(app)
        assert "/serialcount.html" not in asked
        asked.clear()
        shutil.copytree(next_release, hosted, dirs_exist_ok=True, copy_function=deploy)
        app.page.reload()
        with app.page.expect_event("load"):
            app.page.get_by_role("button", name="Reload").click()
        assert is_new(saved_offline(app))
    assert [path.split(".")[0] for path in asked if "assets" in path] == ["/assets/shell"]


def test_a_hard_refresh_to_a_new_release_is_not_undone(new_app, next_release, tmp_path):
    hosted = shutil.copytree(DIST, tmp_path / "site")
    app = new_app(service_workers="allow")
    with serving(hosted) as address:
        app.page.goto(address)
        saved_offline(app)
        # The new release cannot be saved yet, as when its download is slow.
        (late,) = next_release.glob("assets/shell*")
        shutil.copytree(
            next_release,
            hosted,
            dirs_exist_ok=True,
            copy_function=deploy,
            ignore=lambda *_: [late.name],
        )
        with app.page.expect_event("load"):
            app.page.context.new_cdp_session(app.page).send("Page.reload", {"ignoreCache": True})
        assert (is_new(app), app.text("#open-offline")) == (True, "Offline")
        app.page.reload()
        assert is_new(app)
        deploy(late, hosted / "assets" / late.name)
        app.page.reload()
        assert is_new(saved_offline(app))
    app.page.reload()
    assert (is_new(app), app.page.is_visible("#update")) == (True, False)


def test_a_deleted_cache_is_noticed_and_filled_again(new_app):
    app = new_app(service_workers="allow")
    delete = "async () => { for (const name of await caches.keys()) await caches.delete(name); }"
    with serving() as address:
        app.page.goto(address)
        saved_offline(app).page.evaluate(delete)
        app.page.reload()
        assert saved_offline(app).page.evaluate(SAVED) == len(needed_offline(DIST))
    app.page.evaluate(delete)
    app.page.context.new_cdp_session(app.page).send("Network.clearBrowserCache")
    app.page.context.set_offline(True)
    app.press("Offline").page.get_by_text("No whole copy is saved").wait_for()
    assert app.text("#open-offline") == "Offline"


def test_a_copy_under_another_keeps_its_own_account(new_app, next_release, tmp_path):
    hosted = shutil.copytree(DIST, tmp_path / "site")
    shutil.copytree(next_release, hosted / "inner")
    app = new_app(service_workers="allow")
    with serving(hosted) as address:
        app.page.goto(address)
        saved_offline(app).page.goto(f"{address}inner/")
        saved = saved_offline(app).page.evaluate(SAVED)
        assert (saved, app.page.is_visible("#update")) == (2 * len(needed_offline(DIST)), False)
    for path, new in (("", False), ("inner/", True)):
        app.page.goto(address + path)
        assert is_new(app) == new


def test_the_one_file_copy_needs_no_network(new_app, next_release, tmp_path):
    alone = tmp_path / "my copy.html"
    shutil.copy(next_release / "serialcount.html", alone)
    assert alone.stat().st_size <= 12_000_000
    app = new_app(offline=True)
    app.page.goto(alone.as_uri())
    app.settle().type("Serial numbers", "30, 7").press("Share")
    assert app.page.input_value("#share-link").startswith(
        "https://example.org/tanks/#v=1&serials=30,7&"
    )
    assert_every_feature_works(app.press("Close"))

"""Serving the built site and driving it, for the browser tests and the benchmarks."""

import json
import threading
from contextlib import contextmanager
from functools import partial

from tooling import browsers
from tooling.server import Handler, Server
from tooling.site import DIST

SETTLED = "html:not([data-engine=loading], [data-busy])"
PATIENCE_MS = 90_000
# The tests talk to servers of their own and to nothing else.
FLAGS = [
    "--disable-background-networking",
    "--host-resolver-rules=MAP classroom.test 127.0.0.1, MAP * ~NOTFOUND, "
    "EXCLUDE localhost, EXCLUDE 127.0.0.1",
]


@contextmanager
def serving(folder=DIST, handler=Handler):
    with Server(("127.0.0.1", 0), partial(handler, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield f"http://localhost:{server.server_port}/"
        finally:
            server.shutdown()


def launch(playwright):
    return playwright.chromium.launch(executable_path=browsers.chromium(), args=FLAGS)


class App:
    """The page, as a user works it. `page` may also be a frame."""

    def __init__(self, page):
        self.page = page

    def settle(self):
        html = self.page.wait_for_selector(SETTLED, state="attached", timeout=PATIENCE_MS)
        assert html.get_attribute("data-engine") == "ready", self.alerts()
        return self

    def follow(self, fragment):
        """As when a link is typed into the address bar of a page that is already open."""
        self.page.evaluate(
            """fragment => new Promise(resolve => {
                if (location.hash === fragment) return resolve();
                addEventListener("hashchange", resolve, {once: true});
                location.hash = fragment;
            })""",
            fragment,
        )
        return self.settle()

    def field(self, label):
        return self.page.get_by_label(label, exact=True).filter(visible=True)

    def menu(self, label):
        return self.page.get_by_role("combobox", name=label)

    def type(self, label, text):
        self.field(label).fill(text)
        return self.settle()

    def reword(self, key, text):
        """Edit the noun or the level where it stands in the answer."""
        self.page.locator(f'[data-edits="{key}"]:visible').first.click()
        self.page.locator(f'[name="{key}"]:focus').fill(text)
        self.settle().page.keyboard.press("Enter")
        return self

    def believe(self, family=None):
        """Open the prior's form, and choose a kind of prior if one is given."""
        self.unfold("What you believed before")
        return self.choose("Your belief", family) if family else self

    def ask(self, question):
        self.page.get_by_role("radio", name=question).check()
        return self.settle()

    def choose(self, label, option):
        self.menu(label).select_option(option)
        return self.settle()

    def press(self, name):
        self.page.get_by_role("button", name=name).click()
        return self.settle()

    def go(self, name):
        self.page.get_by_role("link", name=name, exact=True).click()
        return self.settle()

    def unfold(self, title):
        summary = self.page.locator("summary", has_text=title)
        group = self.page.locator(".group:not([open]):visible", has=summary.filter(visible=False))
        if group.count():
            group.locator("> summary").click()
        summary = summary.filter(visible=True)
        # The toggle event comes a moment after the click, and the work only then starts.
        summary.evaluate(
            """summary => new Promise(resolve => {
                if (summary.parentNode.open) return resolve();
                summary.parentNode.addEventListener("toggle", resolve, {once: true});
                summary.click();
            })"""
        )
        return self.settle()

    def result(self, key):
        found = self.page.locator(f'[data-result="{key}"]').filter(visible=True).first
        return json.loads(found.get_attribute("data-value", timeout=5000))

    def answered(self):
        return self.page.locator('[data-result="median"]').count() > 0

    def alerts(self):
        return " ".join(self.page.get_by_role("alert").all_inner_texts())

    def warnings(self):
        found = self.page.locator("[data-warning]").all()
        return [warning.get_attribute("data-warning") for warning in found]

    def text(self, selector="main"):
        return self.page.inner_text(selector)

    def download(self, name):
        with self.page.expect_download() as caught:
            self.page.get_by_text(name, exact=True).filter(visible=True).click()
        return caught.value.path().read_bytes()

    def upload(self, name, data):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.set_input_files("#file", file)
        return self.settle()

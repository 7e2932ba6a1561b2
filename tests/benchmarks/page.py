import gzip
import shutil
import tempfile
import threading
from contextlib import contextmanager, suppress
from pathlib import Path
from random import Random
from statistics import median, quantiles
from time import perf_counter

from playwright.sync_api import sync_playwright

import studies_numbering
from browser.driving import FLAGS, App, launch, serving
from tooling import browsers
from tooling.environment import MODULES
from tooling.server import Handler
from tooling.site import DIST

from . import dated
from .measuring import report

ROUNDS = 11
# Not the opening example, whose answer the build has worked out.
LINK = "#serials=19,40,42,60"

STOCK_PAGE = """<script>
const worker = new Worker("worker.js", {type: "module"});
const answer = () => new Promise(resolve => worker.onmessage = ({data}) => resolve(data));
window.ready = answer().then(() => performance.now());
window.grid = () => (worker.postMessage(0), answer());
</script>"""
STOCK_WORKER = """import {loadPyodide} from "./pyodide.mjs";
const pyodide = await loadPyodide();
postMessage(0);
onmessage = () => postMessage(pyodide.runPython(`
from math import lgamma
from time import perf_counter
def fill():
    start = perf_counter()
    [lgamma(n - 2) - lgamma(n + 1) for n in range(15, 100_015)]
    return (perf_counter() - start) * 1000
fill()`));"""

# When the example is drawn, when the engine is ready, and when it has given its first answer.
WATCH = """const when = test => new Promise(resolve => new MutationObserver((_, observer) => {
  if (test()) { observer.disconnect(); resolve(performance.now()); }
}).observe(document, {subtree: true, childList: true, attributes: true}));
window.drawn = when(() => document.querySelector(".main canvas"));
window.ready = when(() => document.querySelector("html[data-engine=ready]"));
window.answered = Promise.race([
  when(() => document.querySelector("[data-result=median]")),
  when(() => document.querySelector("html[data-engine=failed]"))
    .then(() => Promise.reject("The engine did not start.")),
]);"""

# For each edit, the time until the headline is drawn, and until all the rest is.
EDIT = """async texts => {
  const field = document.getElementById("serials"), html = document.documentElement, times = [];
  const when = test => new Promise(resolve => new MutationObserver((_, observer) => {
    if (test()) { observer.disconnect(); resolve(performance.now()); }
  }).observe(html, {subtree: true, attributeFilter: ["data-stale", "data-busy"]}));
  for (const text of texts) {
    await new Promise(resolve => setTimeout(resolve, 80));
    const start = performance.now();
    field.value = text;
    field.dispatchEvent(new Event("input", {bubbles: true}));
    const ends = await Promise.all([
      when(() => document.querySelector(".answer :not([data-stale]) > .headline")),
      when(() => !html.hasAttribute("data-busy")),
    ]);
    times.push(ends.map(end => end - start));
  }
  return times;
}"""

LONGEST_TASK = """window.longest = 0;
addEventListener("change", () => setTimeout(() => new PerformanceObserver(list => {
  longest = Math.max(longest, ...list.getEntries().map(entry => entry.duration));
}).observe({type: "longtask"})));"""


@contextmanager
def stock_site():
    with tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(MODULES / "pyodide", Path(name, "stock"))
        (folder / "index.html").write_text(STOCK_PAGE)
        (folder / "worker.js").write_text(STOCK_WORKER)
        with serving(folder) as address:
            yield address


def visit(context, address):
    page = context.new_page()
    # Let the last page finish closing, and this one's process finish starting.
    page.wait_for_timeout(700)
    if "worker" not in address:
        page.add_init_script(WATCH)
    page.goto(address, wait_until="commit")
    page.wait_for_function("() => document.readyState != 'loading'")
    return page


def renderer_peak(browser):
    """The largest resident size that any page's process has reached. Linux only."""
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    peaks = [0]
    for process in processes:
        with suppress(OSError):
            status = Path(f"/proc/{process['id']}/status").read_text()
            if process["type"] == "renderer":
                peaks.append(int(status.split("VmHWM:")[1].split()[0]) * 1024)
    return max(peaks)


def is_saved(path):
    return path.parts[0] not in ("serialcount.html", "docs", "downloads")


def start():
    fetched, lock = [], threading.Lock()

    class Recording(Handler):
        def send_head(self):
            with lock:
                fetched.append(self.path.strip("/") or "index.html")
            return super().send_head()

    times = {key: [] for key in ("stock", "drawn", "cold", "repeat")}
    peaks = {}
    with (
        tempfile.TemporaryDirectory() as profile,
        sync_playwright() as playwright,
        stock_site() as stock,
        serving(handler=Recording) as ours,
    ):
        browser = launch(playwright)
        with browser.new_context(service_workers="block") as context:
            visit(context, ours + LINK).evaluate("answered")
        paths = set(fetched)
        # A profile on disk, as people have. A private window keeps no compiled scripts.
        returning = playwright.chromium.launch_persistent_context(
            profile, executable_path=browsers.chromium(), args=FLAGS
        )
        with visit(returning, ours) as page:
            page.get_by_text("Offline ✓").wait_for(timeout=60_000)
        # They take turns, so that all meet the same noise.
        for _ in range(ROUNDS):
            for key, address, event in (
                ("stock", f"{stock}?worker", "ready"),
                ("cold", ours + LINK, "answered"),
                ("drawn", ours, "drawn"),
            ):
                with browser.new_context() as context:
                    times[key].append(visit(context, address).evaluate(event))
                    peaks[key] = renderer_peak(browser)
            with visit(returning, ours + LINK) as page:
                times["repeat"].append(page.evaluate("answered"))
        returning.close()

    sizes = {path: len(gzip.compress((DIST / path).read_bytes(), 6)) for path in paths}
    first = sum(size for path, size in sizes.items() if "/" not in path or "/app." in path)
    middle = {key: median(values) / 1000 for key, values in times.items()}
    report("download before the example is drawn, gzipped", first / 1e3, "kB", at_most=400)
    report("download before the first answer", sum(sizes.values()) / 1e6, "MB", at_most=5.5)
    whole = [path for path in DIST.rglob("*.*") if is_saved(path.relative_to(DIST))]
    offline = sum(len(gzip.compress(path.read_bytes(), 6)) for path in whole)
    report("download before it works offline", offline / 1e6, "MB")
    report("the one-file copy", (DIST / "serialcount.html").stat().st_size / 1e6, "MB", at_most=12)
    report("stock Pyodide starts, cold", middle["stock"], "s")
    report("the example is drawn, cold", middle["drawn"], "s")
    report("a link is answered, cold", middle["cold"], "s")
    report("a link is answered, on a repeat visit", middle["repeat"], "s")
    report("cold / stock", middle["cold"] / middle["stock"], "x", at_most=0.5)
    report("repeat / stock", middle["repeat"] / middle["stock"], "x", at_most=0.3)
    report("peak memory of the page's process", peaks["cold"] / 1e6, "MB")
    report("the same for stock Pyodide", peaks["stock"] / 1e6, "MB")


def edit():
    cases = {
        "the opening example": ("", [f"15, 14, {n % 20 + 16}" for n in range(20)]),
        "the default prior": ("#serials=1", [f"190, 400, {600 + 37 * n}" for n in range(20)]),
        "serials near 10^12": (
            "#serials=1",
            [f"{10**11}, {4 * 10**11}, {10**12 + 10**10 * n}" for n in range(20)],
        ),
        "100 serials in 20 blocks, with a typo": (
            "#serials=1",
            [", ".join(map(str, studies_numbering.messy(Random(n), 100))) for n in range(20)],
        ),
        "100 dated serials": ("#serials=1", [dated.table(100, seed=n) for n in range(20)]),
    }
    with sync_playwright() as playwright, stock_site() as stock, serving() as ours:
        context = launch(playwright).new_context(service_workers="block")
        baseline = visit(context, f"{stock}?worker")
        baseline.evaluate("ready")
        for name, (link, texts) in cases.items():
            with visit(context, ours + link) as page:
                App(page).settle()
                grids, times = [], []
                for _ in range(5):
                    grids += [baseline.evaluate("grid()") for _ in range(3)]
                    times += page.evaluate(EDIT, texts)
            (headline, rest), grid = zip(*times, strict=True), median(grids)
            slow = quantiles(headline, n=20)[-1]
            report(f"{name}: edit to headline, median", median(headline), "ms")
            report(f"{name}: 95th percentile", slow, "ms")
            report(f"{name}: edit to everything drawn, median", median(rest), "ms")
            report(f"{name}: the lgamma grid in Pyodide", grid, "ms")
            report(f"{name}: 95th percentile / grid", slow / grid, "x", at_most=1)


def first_edits():
    """Eight edits, which fill the second after a first answer, on each of many visits."""
    texts = [f"190, 400, {600 + 37 * n}" for n in range(8)]
    with sync_playwright() as playwright, stock_site() as stock, serving() as ours:
        browser = launch(playwright)
        baseline = visit(browser.new_context(), f"{stock}?worker")
        baseline.evaluate("ready")
        grids, times = [], {"cold": [], "repeat": []}
        for _ in range(ROUNDS):
            with browser.new_context() as context:
                for found in times.values():
                    with visit(context, ours + LINK) as page:
                        page.evaluate("answered")
                        App(page).settle()
                        found += [headline for headline, _ in page.evaluate(EDIT, texts)]
                        page.get_by_text("Offline ✓").wait_for()
                        page.wait_for_timeout(1500)
                        grids += [baseline.evaluate("grid()") for _ in range(3)]
    for name, found in times.items():
        slow = quantiles(found, n=20)[-1]
        report(f"{name}: median / grid", median(found) / median(grids), "x")
        report(f"{name}: 95th percentile / grid", slow / median(grids), "x", at_most=1)


def large():
    """No target: these show what the largest inputs take, and that the form is not held up."""
    random = Random(1)
    files = {
        "a million serials": ["serial", *map(str, random.sample(range(1, 10**8), 10**6))],
        "1,000 series": [
            f"Run {n}: {str(random.sample(range(1, 5000), 5))[1:-1]}" for n in range(1000)
        ],
    }
    with sync_playwright() as playwright, serving() as ours:
        context = launch(playwright).new_context(service_workers="block")
        for name, lines in files.items():
            with visit(context, f"{ours}#serials=1") as page:
                app = App(page).settle()
                page.evaluate(LONGEST_TASK)
                started = perf_counter()
                assert app.upload("large.txt", "\n".join(lines).encode()).answered()
                report(f"{name}, from a file to the answer", perf_counter() - started, "s")
                report(
                    f"{name}, the longest stall after it is chosen", page.evaluate("longest"), "ms"
                )

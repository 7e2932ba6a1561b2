"""iPads, and old or locked-down browsers, as far as Chromium can play them."""

import pytest

from browser.test_offline import workbook

SAFARI = "AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.3 Safari/605.1.15"
# Notes which of Pyodide's two wasm-gc modules reach the browser's compiler.
SPY = """{
  self.compiled = [];
  const note = bytes => {
    const text = bytes.byteLength < 9999 ? new TextDecoder().decode(bytes) : "";
    compiled.push(...text.match(/JsvError_Check|trampoline_call/) ?? []);
    return bytes;
  };
  const {compile, Module} = WebAssembly;
  WebAssembly.compile = bytes => compile(note(bytes));
  WebAssembly.Module = new Proxy(Module, {construct: (_, [bytes]) => new Module(note(bytes))});
}"""
# All that came after Firefox 114 or Safari 16.4, and that one might reach for.
AGED = """
for (const name of ["toSorted", "toSpliced", "toReversed", "with"]) delete Array.prototype[name];
delete Object.groupBy; delete Promise.withResolvers; delete Array.fromAsync;
delete WebAssembly.Suspending; delete WebAssembly.promising;
if (self.Element) for (const name of Object.keys(Element.prototype)) {
  if (/^(aria|role$)/.test(name)) delete Element.prototype[name];
}
"""


def in_workers(app, code):
    def with_code(route):
        route.fulfill(response=(response := route.fetch()), body=f"{code};{response.text()}")

    app.page.context.route("**/worker.*.js", with_code)


@pytest.mark.parametrize(
    ("agent", "modules"),
    [
        (f"Mozilla/5.0 (iPhone; CPU iPhone OS 18_3 like Mac OS X) {SAFARI}", 0),
        (f"Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) {SAFARI} CriOS/133", 0),
        (None, 2),
    ],
    ids=["iPhone", "iPad as a Mac", "Chromium"],
)
def test_webkit_is_given_no_wasm_gc_and_still_answers(new_app, site, agent, modules):
    app = new_app(user_agent=agent)
    in_workers(app, SPY)
    app.page.goto(f"{site}#serials=19,40,42,60&prior=uniform")
    assert app.settle().result("median") == 75
    assert len(app.page.workers[0].evaluate("compiled")) == modules


def test_a_browser_as_old_as_pyodide_allows(new_app, site):
    app = new_app()
    app.page.add_init_script(AGED)
    in_workers(app, AGED)
    app.page.goto(f"{site}#serials=7,60&prior=uniform&compare=power&open=belief")
    assert (app.settle().result("median"), app.alerts()) == (118, "")
    assert app.page.locator("canvas:visible").count() > 0
    assert app.page.get_attribute('[data-go="estimate"]', "aria-current") == "page"
    assert app.press("Remove belief 2").upload("tanks.xlsx", workbook()).result("count") == 3


@pytest.mark.parametrize(
    ("lack", "cause"),
    [
        ("delete self.WebAssembly", "WebAssembly is missing or turned off"),
        ("delete self.DecompressionStream", "lacks DecompressionStream"),
        ("if (self.document) Worker = class { terminate() {} }", "lacks module workers"),
        ("WebAssembly.compile = async () => { throw new WebAssembly.CompileError() }", "compile"),
    ],
)
def test_a_browser_that_cannot_run_it_is_told_what_to_use(new_app, site, lack, cause):
    app = new_app()
    app.page.add_init_script(lack)
    in_workers(app, lack)
    app.page.goto(f"{site}#serials=7,60")
    app.page.wait_for_selector("html[data-engine=failed]", state="attached")
    assert cause in app.alerts()
    assert "Firefox 114, or Safari 16.4" in app.alerts()
    assert (app.answered(), "No answer" in app.text()) == (False, True)


@pytest.mark.parametrize("link", ["", "#serials=7,60"])
def test_a_fault_in_the_page_is_never_silent(browser, site, link):
    with browser.new_context(service_workers="block") as context:
        page = context.new_page()
        page.add_init_script("ResizeObserver = undefined")
        page.goto(site + link)
        assert "Something went wrong" in page.get_by_role("alert").inner_text()

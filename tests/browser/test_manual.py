"""The manual and the downloads that the site holds beside the page."""

import json
import shutil

from browser.driving import PATIENCE_MS, serving
from fleets import F28
from serialcount import __version__, fit
from tooling import manual
from tooling.environment import MODULES, WHEELS

IN_PYODIDE = """async ([wheels, code]) => {
  const {loadPyodide} = await import("./pyodide.mjs");
  const pyodide = await loadPyodide();
  for (const wheel of wheels) await pyodide.loadPackage(new URL(wheel, location).href);
  return pyodide.runPythonAsync(code);
}"""


def test_a_visitor_reaches_the_manual_and_searches_it_on_one_origin(new_app, site):
    app, fetched = new_app(), []
    page = app.page
    page.on("request", lambda request: fetched.append(request.url))
    page.goto(site)
    assert f"Version {__version__}" in app.settle().text("footer")
    assert [url for url in fetched if "docs/" in url or "downloads/" in url] == []

    page.get_by_role("link", name="Manual", exact=True).click()
    page.get_by_placeholder("Search").fill("highest-density")
    page.keyboard.press("Enter")
    page.locator("#search-results").get_by_role("link", name="Glossary").click()
    page.get_by_role("link", name="API reference").first.click()
    assert "Return the answer that the page gives" in page.inner_text("article")
    page.get_by_role("link", name="The library").first.click()
    page.wait_for_selector('a[href^="blob:"]')
    assert f"pip install {site}{manual.WHEEL}" in page.inner_text("article")
    assert site + manual.WHEEL in app.download("The notebook").decode()
    page.get_by_role("link", name="Open serialcount").click()
    assert app.settle().answered()
    assert [url for url in fetched if not url.removeprefix("blob:").startswith(site)] == []


def test_the_pages_own_notebook_installs_from_this_site(app, site):
    notebook = json.loads(app.unfold("Open in Python").download("the notebook"))
    assert notebook["cells"][1]["source"][0].endswith(site + manual.WHEEL)


def test_micropip_installs_the_wheel_from_another_origin(new_app, site, tmp_path):
    folder = shutil.copytree(MODULES / "pyodide", tmp_path / "lite")
    wheels = [shutil.copy(wheel, folder) and wheel.name for wheel in sorted(WHEELS.glob("*.whl"))]
    (folder / "index.html").write_text("<title>Another site</title>")
    code = (
        f'import micropip; await micropip.install("{site}{manual.WHEEL}")\n'
        f"import serialcount\nresult = serialcount.fit({F28})\n"
        'assert "<svg" in result._repr_html_()\nstr(result)'
    )
    page = new_app().page
    page.set_default_timeout(PATIENCE_MS)
    with serving(folder) as elsewhere:
        page.goto(elsewhere)
        assert page.evaluate(IN_PYODIDE, [wheels, code]) == str(fit(F28))

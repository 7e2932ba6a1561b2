import json
from zipfile import ZipFile

from browser.driving import PATIENCE_MS, serving
from serialcount import estimate
from serialcount.classroom import simulate


def run(app, code=None):
    if code:
        app.page.fill("#code", code)
    app.press("Run").page.locator("#run:enabled").wait_for(timeout=PATIENCE_MS)
    return app.text("#output")


def test_editing_running_stopping_and_installing(new_app, site, tmp_path):
    app = new_app()
    app.page.goto(site)
    app.settle().unfold("Open in Python")
    assert len(app.page.workers) == 1
    assert run(app).startswith("About 19 units\n80% probability of 15 to 25.")
    assert "line 2" in run(app, "x = 1\nx / 0")
    assert "x+%2F" not in app.page.url

    arguments = 10**12, 5, ["max", "x2", "posterior"], 1, 7
    code = f"import json, serialcount.classroom as c\nprint(json.dumps(c.simulate{arguments}))"
    assert json.loads(run(app, code)) == simulate(*arguments)

    with ZipFile(tmp_path / "tally-1.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("tally.py", "TOTAL = 489")
        wheel.writestr(
            "tally-1.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: tally\nVersion: 1.0\n"
        )
        wheel.writestr("tally-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\nTag: py3-none-any\n")
        wheel.writestr("tally-1.0.dist-info/RECORD", "")
    with serving(tmp_path) as address:
        install = (
            "import micropip\nawait "
            f"micropip.install('{address}tally-1.0-py3-none-any.whl')\nimport tally\ntally.TOTAL"
        )
        assert run(app, install).strip().endswith("489")
    app.page.context.set_offline(True)
    assert "You are offline" in run(app, install.replace("tally", "other"))
    assert "You are offline" in run(app, "import micropip\nawait micropip.install('numpy')")
    app.page.context.set_offline(False)

    app.page.fill("#code", "while True: print('on')")
    app.press("Run").page.get_by_text("The rest of the output").wait_for()
    assert app.type("Serial numbers", "30, 7").result("max") == 30
    assert app.press("Stop").text("#output").endswith("Stopped.")
    median = estimate([30, 7]).median()
    assert run(app.press("Use the current scenario")).startswith(f"About {median} units")

"""Answers away from the page: in a notebook, on matplotlib's axes, in a DataFrame."""

import re
import sys
from xml.etree import ElementTree

import pandas as pd
import pytest
from matplotlib.dates import num2date
from matplotlib.figure import Figure

from fleets import F28
from serialcount import ScenarioError, Table, Uniform, analyze, estimate
from serialcount.classroom import simulate
from serialcount.problems import plot_production, production
from serialcount.views.pictures.bars import text_chart
from serialcount.views.pictures.palette import COLOURS
from tooling.markup import CITATION
from tooling.shell import ROOT

TANKS = estimate([15, 14, 3], prior=Uniform(0, 35), level=0.8)
POSTERIORS = {
    "few": TANKS,
    "heavy tail": estimate([7]),
    "huge": estimate([10**15, 4 * 10**14]),
    "certain": estimate([5], prior=Uniform(0, 5)),
    "two peaks": estimate([90], prior=Table([[100, 200, 1], [50_000, 52_000, 150]])),
    "broken": estimate(F28, numbering="broken"),
    "summary": estimate(count=12, max=1900, first="unknown", min=1000),
    "biased": estimate([15, 14, 3], bias=4),
}
SERIALS = [55, 320, 515, 770, 1030]
DATES = ["2020-03-01", "2020-11-20", "2021-06-05", "2022-02-14", "2022-10-30"]


def axes():
    return Figure().subplots()


def test_the_bars_stand_at_their_numbers_and_are_their_probabilities():
    given = axes()
    assert TANKS.plot(given) is given
    bars = {round(bar.get_center()[0]): bar.get_height() for bar in given.patches}
    assert bars == {n: pytest.approx(TANKS.pmf(n)) for n in range(15, 36)}
    assert given.get_title("left").startswith("About 19 units\n80% probability of 15 to 25.")


@pytest.mark.parametrize("name", POSTERIORS)
def test_every_kind_is_drawn_in_each_way(name):
    posterior = POSTERIORS[name]
    drawn = posterior.plot(axes())
    drawn.figure.draw_without_rendering()
    assert drawn.lines[0].get_xdata()[0] == posterior.median()
    page = ElementTree.fromstring(posterior._repr_html_())
    assert any(text.startswith("about ") for text in page.itertext())
    shares = re.findall(r" ([\d.]+)%$", text_chart(posterior, ""), re.M)
    assert sum(map(float, shares)) == pytest.approx(100, abs=3)


def test_a_notebook_is_told_when_the_serials_reject_the_model():
    broken = estimate(F28, numbering="broken").median()
    html = estimate(F28)._repr_html_()
    assert f"numbering=&quot;broken&quot;, the median is {broken}." in html
    assert "the median is" not in TANKS._repr_html_()


def test_without_matplotlib_only_plot_fails_and_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    assert "<svg" in TANKS._repr_html_()
    with pytest.raises(ImportError, match="pip install matplotlib"):
        TANKS.plot()


def test_broken_numbering_has_the_usual_methods():
    fleet = POSTERIORS["broken"]
    assert fleet.median() == analyze({"serials": F28})["if_broken"]["median"]
    low, high = fleet.interval()
    assert fleet.cdf(low - 1) < 0.05 <= fleet.cdf(low) < fleet.mean() / fleet.std()
    assert sum(fleet.pmf(range(low, high + 1))) == pytest.approx(fleet.between(low, high))
    assert fleet.update([11290]).median() > fleet.median() > fleet.sensitivity([240])[0].median()
    assert sum(low <= draw <= high for draw in fleet.rvs(200, 1)) == pytest.approx(180, abs=12)


def test_the_curve_of_production_passes_through_its_dates():
    drawn = plot_production(SERIALS, DATES, axes(), noun="$1 bikes$")
    drawn.figure.draw_without_rendering()
    (seen,) = (line for line in drawn.lines if line.get_label() == "Serials seen")
    points = [(num2date(x).date().isoformat(), y) for x, y in seen.get_xydata()]
    assert points == list(zip(DATES, SERIALS, strict=True))
    with pytest.raises(ScenarioError, match="dates"):
        plot_production(SERIALS[:1], DATES[:1], axes())


def test_a_late_start_does_not_blur_which_serial_had_been_reached():
    def band(offset):
        drawn = plot_production([serial + offset for serial in SERIALS], DATES, axes())
        corners = drawn.collections[0].get_paths()[0].vertices
        heights = [y for x, y in corners if num2date(x).date().isoformat()[:7] == "2021-06"]
        return max(heights) - min(heights)

    assert band(50_000) < 1.5 * band(0)


def test_the_tables_in_answers_are_data_frames():
    dated = production(SERIALS, DATES, at=[2021, 2022], when=[400, 900])
    lists = [{"name": "A", "serials": [3, 9]}, {"name": "B", "serials": [4, 60]}]
    tables = [
        (dated["periods"], 3, "median"),
        (dated["at"], 2, "median"),
        (dated["when"], 2, "serial"),
        (analyze({"series": lists})["series"], 2, "median"),
        (analyze({"parts": lists})["parts"], 2, "max"),
        (analyze({"serials": [3, 9], "compare": [Uniform(0, 50)]})["comparison"], 2, "median"),
        (simulate(300, 5, ["max", "2*mean"], 50)["rules"], 2, "rmse"),
    ]
    for rows, length, column in tables:
        frame = pd.DataFrame(rows)
        assert (len(frame), frame[column].dtype.kind in "if") == (length, True)


def test_the_colours_are_the_pages():
    sheet = (ROOT / "static/style/colours.css").read_text("utf-8")
    assert COLOURS.items() <= dict(re.findall(r"--light-(\w+): (#\w+)", sheet)).items()


def test_the_citation_agrees_with_its_file():
    stated = (ROOT / "CITATION.cff").read_text("utf-8")
    facts = re.findall(r"^ *(?:title|journal|year|start|end|doi|version): (.*)", stated, re.M)
    assert (len(facts), [fact for fact in facts if fact not in CITATION]) == (8, [])

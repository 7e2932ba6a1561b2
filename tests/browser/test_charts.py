"""How the page paints a chart: against kept pictures, and with the words of its saved one."""

from xml.etree import ElementTree

import pytest

from browser.test_nothing_lost import DATED
from snapshots import assert_matches

TYPO = "serials=11,15,39,55,57,58,70,78,90,94,88011&open=why"
RATE = "question=rate&serials=" + DATED.replace("\n", "%0A")
# Between them, these have every kind of layer, label and axis.
CHARTS = {
    "stems": ("serials=15,14,3&prior=uniform:0:35", "posterior"),
    "area": (TYPO, "posterior"),
    "strip": (TYPO, "numbering"),
    "small": ("serials=15,14,3&prior=uniform:0:35", "small-likelihood"),
    "band": (RATE, "over-time"),
    "bars": (RATE, "periods"),
    "rows": ("view=endpoint", "timeline"),
    "square": ("view=shapes", "points"),
}
# Writes down, as SVG, what the pen of a chart's canvas is told while it is painted for printing.
TRACE = """figure => {
  const pen = CanvasRenderingContext2D.prototype, {fill, stroke, fillText} = pen, Path = Path2D;
  const strokes = new Map();
  const note = (pen, tag, attributes, text = "") => {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    const {a, b, c, d, e, f} = pen.getTransform();
    const transform = `matrix(${[a, b, c, d, e, f].map(n => +(n / 3).toFixed(2)).join(" ")})`;
    for (const pair of Object.entries({...attributes, transform})) node.setAttribute(...pair);
    node.append(text);
    strokes.set(pen.canvas, [...strokes.get(pen.canvas) ?? [], node]);
  };
  window.Path2D = function (d) { return {d}; };
  pen.fill = function ({d}) {
    note(this, "path", {d, fill: this.fillStyle, opacity: this.globalAlpha.toFixed(2)});
  };
  pen.stroke = function ({d}) {
    const style = {"stroke-width": this.lineWidth, "stroke-dasharray": this.getLineDash()};
    note(this, "path", {d, fill: "none", stroke: this.strokeStyle, ...style});
  };
  pen.fillText = function (text) {
    const style = {"font-size": parseFloat(this.font), dy: "0.35em", fill: this.fillStyle};
    note(this, "text", {...style, "text-anchor": this.textAlign.replace("center", "middle")}, text);
  };
  dispatchEvent(new Event("beforeprint"));
  Object.assign(pen, {fill, stroke, fillText});
  window.Path2D = Path;
  const canvas = figure.querySelector(".print-only canvas");
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  for (const side of ["width", "height"]) svg.setAttribute(side, canvas[side] / 3);
  svg.append(...strokes.get(canvas));
  return new XMLSerializer().serializeToString(svg);
}"""


def words_in(svg):
    return {"".join(node.itertext()) for node in ElementTree.fromstring(svg).findall("{*}text")}


@pytest.mark.parametrize("name", CHARTS)
def test_a_chart_is_painted_as_it_was_kept(app, name):
    link, key = CHARTS[name]
    app.follow("#view=defend").follow(f"#{link}")
    figure = app.page.locator(f'[data-chart="{key}"]:visible')
    painted = figure.evaluate(TRACE)
    assert_matches(f"page/{name}", painted)
    figure.locator(".chart-menu").click()
    assert words_in(painted) - {""} <= words_in(app.download("Save SVG"))
    figure.locator(".chart-menu").click()

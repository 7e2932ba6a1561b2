"""How the page draws a chart: against kept pictures, and on the canvas as in the SVG."""

import io

import pytest
from PIL import Image, ImageChops, ImageFilter, ImageStat

from browser.test_nothing_lost import DATED
from snapshots import assert_matches

TYPO = "serials=11,15,39,55,57,58,70,78,90,94,88011"
# Between them, these have every kind of layer, label and axis.
CHARTS = {
    "stems": ("serials=15,14,3&prior=uniform:0:35", "posterior"),
    "area": (TYPO, "posterior"),
    "strip": (TYPO, "numbering"),
    "small": ("serials=15,14,3&prior=uniform:0:35", "small-likelihood"),
    "band": ("serials=" + DATED.replace("\n", "%0A"), "over-time"),
    "rows": ("view=endpoint", "timeline"),
    "square": ("view=shapes", "points"),
}


def ink(png):
    with Image.open(io.BytesIO(png)) as image:
        return ImageChops.invert(image.convert("L")).filter(ImageFilter.BoxBlur(4))


@pytest.mark.parametrize("name", CHARTS)
def test_a_chart_is_drawn_as_it_was_kept(app, new_app, name):
    link, key = CHARTS[name]
    menu = app.follow(f"#{link}").page.locator(f'[data-chart="{key}"]:visible .chart-menu')
    menu.click()
    svg, painted = app.download("Save SVG").decode(), ink(app.download("Save PNG"))
    menu.click()
    assert_matches(f"page/{name}", svg)

    width, height = painted.size
    size = {"width": width // 2, "height": height // 2}
    viewer = new_app(viewport=size, device_scale_factor=2).page
    viewer.set_content(f'<body style="margin: 0">{svg}')
    difference = ImageChops.difference(painted, ink(viewer.screenshot()))
    # The two set text about a pixel apart.
    assert ImageStat.Stat(difference).mean[0] < 0.45 * ImageStat.Stat(painted).mean[0]

"""A saved picture is in the page's language, and long words stay within it."""

import re
from contextvars import copy_context
from gettext import NullTranslations
from xml.etree import ElementTree

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath

from serialcount.basics import language
from serialcount.basics.messages import tr
from serialcount.views.kit import blocks
from serialcount.views.kit.axis import Axis
from serialcount.views.kit.brief import Card
from serialcount.views.kit.chart import Chart
from serialcount.views.pictures.svg import as_svg

LONG = "Wahrscheinlichkeit jeder Anzahl der Hochgeschwindigkeitszugwagen (logarithmische Skala)"


class Shouting(NullTranslations):
    def gettext(self, message):
        return message.upper()


def chart_with(title):
    chart = Chart("key", title, Axis(title, 0, 10), Axis(title, 0, 10))
    chart.line([(0, 0), (10, 10)], "posterior")
    return blocks.first_chart([chart.block(title, [], [])])


def texts(svg):
    return ElementTree.fromstring(svg).findall("{*}text")


def test_the_charts_messages_and_the_credit_are_translated():
    def draw():
        language.current.set(language.Language(Shouting()))
        return as_svg(chart_with(tr("Length")), Card("A", "B", "", "C", "D"))

    words = [node.text for node in texts(copy_context().run(draw))]
    assert (words.count("LENGTH"), words.count("MADE WITH SERIALCOUNT")) == (3, 1)


def test_long_words_wrap_or_shrink_to_fit():
    twice = f"{LONG} {LONG}"
    svg = as_svg(chart_with(twice), Card(twice, twice, "", twice, twice, twice))
    for node in texts(svg):
        if not node.text:
            continue
        # Few systems have a wider font than matplotlib's own.
        font = FontProperties(family="DejaVu Sans", weight=node.get("font-weight"))
        width = TextPath((0, 0), node.text, int(node.get("font-size")), font).get_extents().x1
        x, _, turn = map(float, re.findall(r"-?[\d.]+", node.get("transform")))
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[node.get("text-anchor")]
        assert (x > 6 and width < 280) if turn else 0 <= left <= 800 - width, node.text
    assert "".join("".join(node.itertext()) for node in texts(svg)).count("Skala") == 16

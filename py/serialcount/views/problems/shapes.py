"""Shows the size of a shape, as estimated from points that fell on it."""

from collections.abc import Callable
from math import cos, pi, sin
from typing import Any, NamedTuple

from ...basics.formatting import alternatives, from_to, stated_percent, whole
from ...basics.messages import Message, Number, sentences, tr, tr_context, tr_plural
from ...drafts.fields import level_field
from ...drafts.types import Draft
from ...problems.geometry import DIMENSIONS, ROUND, Points
from ...problems.measure import Measure
from ...schema.answers import SizeAnswer
from ..kit import blocks, curves
from ..kit.answer_chart import bar_legend, posterior_block
from ..kit.axis import Axis
from ..kit.block_types import Block, Point
from ..kit.blocks import button, figure
from ..kit.brief import Brief
from ..kit.chart import Chart
from ..kit.headline import CLAIM, headline_block, warning_blocks
from ..kit.thinning import thinned
from ..kit.view import Reply, View
from .common import BELIEF, belief_words, length_chart, length_words, prior_of
from .point_text import doubts_about, read_points

# Each example was simulated from a shape of size 10.
EXAMPLES = {
    "interval": "6.2\n7.4\n8.0\n9.4\n7.4\n9.2",
    "square": "0.3, 4.7\n9.4, 6.5\n9.0, 1.1\n4.7, 2.5\n5.4, 5.7\n0.1, 2.2",
    "cube": "2.8, 9.2, 7.7\n1.6, 8.0, 1.4\n6.2, 1.3, 0.0\n8.7, 2.1, 2.2\n9.8, 8.7, 2.9",
    "disc": "9.2, 0.8\n3.6, -5.9\n8.8, 3.8\n-4.0, -2.8\n-6.7, -7.1\n-8.7, -4.0",
    "ball": "-3.2, -3.8, 6.4\n-0.4, -3.7, -0.4\n-3.1, -2.9, 0.5\n2.2, 8.4, -3.2\n8.5, 0.9, -3.8",
}
GRID_EXAMPLES = {
    "interval": "7\n2\n9\n4",
    "square": "1, 5\n10, 7\n9, 2\n5, 3\n6, 6\n1, 3",
    "cube": "3, 10, 8\n2, 8, 2\n7, 2, 1\n9, 3, 3\n10, 9, 3",
}
_ASSUMED = {
    "interval": tr("It assumes that they fell evenly on the interval."),
    "square": tr("It assumes that they fell evenly on the square."),
    "cube": tr("It assumes that they fell evenly on the cube."),
    "disc": tr("It assumes that they fell evenly on the disc."),
    "ball": tr("It assumes that they fell evenly on the ball."),
}


class _Wording(NamedTuple):
    """The messages that name a shape's size, which is a length, a side or a radius."""

    axis_title: Message
    question: Message
    headline: Message
    chart_title: Message
    at_least: Message
    simulated: Message


_LENGTH = _Wording(
    tr("Length"),
    tr("What is the length?"),
    tr("The length is about {size}"),
    tr("How probable each length is"),
    tr("The length is at least {size}, as far as the points reach."),
    tr("Simulated, with a true length of 10."),
)
_SIDE = _Wording(
    tr_context("of a square", "Side"),
    tr("What is the side?"),
    tr("The side is about {size}"),
    tr("How probable each side is"),
    tr("The side is at least {size}, as far as the points reach."),
    tr("Simulated, with a true side of 10."),
)
_RADIUS = _Wording(
    tr("Radius"),
    tr("What is the radius?"),
    tr("The radius is about {size}"),
    tr("How probable each radius is"),
    tr("The radius is at least {size}, as far as the points reach."),
    tr("Simulated, with a true radius of 10."),
)
_WORDING = {"interval": _LENGTH, "square": _SIDE, "cube": _SIDE, "disc": _RADIUS, "ball": _RADIUS}


def points_of(draft: Draft) -> Points:
    shape = draft.get("shape") or "interval"
    rows = read_points(draft.get("points", ""), DIMENSIONS.get(shape, 1))
    return Points(rows, shape, bool(draft.get("grid")), prior_of(draft), level_field(draft))


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        shape = draft.get("shape") or "interval"
        examples = GRID_EXAMPLES if draft.get("grid") and shape in GRID_EXAMPLES else EXAMPLES
        if shape in examples and draft.get("points") != examples[shape]:
            example = button(tr("Use an example for this shape"), points=EXAMPLES[shape], grid=None)
            reply.regions["example"] = [blocks.actions(example)]
        elif shape in examples:
            reply.regions["example"] = [blocks.note(_WORDING[shape].simulated)]
        if shape not in ROUND or draft.get("grid"):
            reply.panels = ["grid"]
        points = points_of(draft)
        found, wording = points.answer(), _WORDING[shape]
        lines = _headline(points, found)
        doubts = doubts_about(draft.get("points", ""), DIMENSIONS[shape])
        charts = [_picture(points, found)] if DIMENSIONS[shape] > 1 else []
        charts.append(_posterior(points, found))
        reply.brief = lambda: Brief(
            wording.question,
            lines,
            blocks.first_chart(charts),
            tr_plural("From {n} point.", "From {n} points.", len(points.points)),
            sentences(_ASSUMED[shape], BELIEF.fill(belief=belief_words(prior_of(draft)))),
            [doubt.message for doubt in doubts],
        )
        reply.regions["results"] = [*lines, *warning_blocks(doubts), *charts]


def _headline(points: Points, found: SizeAnswer) -> list[Block]:
    words: Callable[[Any], str] = length_words if isinstance(points.inferred, Measure) else whole
    held = alternatives(from_to(words(low), words(high)) for low, high in found["high_mass_set"])
    median = figure("median", found["median"], words(found["median"]))
    unbiased = figure("unbiased", found["unbiased"], length_words(found["unbiased"]))
    return [
        headline_block(blocks.filled(_WORDING[points.shape].headline, size=median)),
        blocks.sentence(
            CLAIM.fill(level=stated_percent(points.level)),
            "claim",
            range=figure("high_mass_set", found["high_mass_set"], held),
        ),
        blocks.sentence(tr("The unbiased estimate is {estimate}."), "beside", estimate=unbiased),
    ]


def _posterior(points: Points, found: SizeAnswer) -> Block:
    inferred, wording = points.inferred, _WORDING[points.shape]
    title = wording.axis_title
    if not isinstance(inferred, Measure):
        axis, held = curves.window(title, [inferred]), inferred.high_mass_set()
        return posterior_block(inferred, axis, high_mass_set=held)
    far = max(found["interval"][1], found["high_mass_set"][-1][1])
    far += (far - points.largest) / 4 + far / 100
    line = DIMENSIONS[points.shape] == 1
    axis = Axis(
        title, 0 if line else max(0, points.largest - (far - points.largest) / 4), far, "real"
    )
    chart, places, rows = length_chart(
        inferred, wording.chart_title, axis, float, length_words, far
    )
    if line:
        chart.marks([point[0] for point in points.points], "")
    summary = sentences(
        wording.at_least.fill(size=length_words(points.largest)),
        bar_legend(points.level),
    )
    return chart.block(summary, [title, tr("Chance of more than this")], rows, places)


def _outline(shape: str, size: float) -> list[Point]:
    if shape in ROUND:
        return [(size * cos(pi * step / 36), size * sin(pi * step / 36)) for step in range(73)]
    return [(0, 0), (size, 0), (size, size), (0, size), (0, 0)]


def _picture(points: Points, found: SizeAnswer) -> Block:
    """Return a chart of the points, with the shape drawn at its median and its upper limit."""
    outer, level = found["high_mass_set"][-1][1], stated_percent(points.level)
    edge = max(outer, found["median"]) * 1.06
    x, y = (
        Axis(name, -edge if points.shape in ROUND else -edge / 30, edge, "real") for name in "xy"
    )
    chart = Chart("points", tr("The points, inside the credible boundary"), x, y, "square")
    chart.line(_outline(points.shape, outer), "posterior", tr("{level} boundary", level=level))
    chart.line(_outline(points.shape, found["median"]), "ink", tr("Median"), dashed=True)
    shown = [points.points[index] for index in thinned(len(points.points), 1000)]
    chart.dots([(point[0], point[1]) for point in shown], "data", tr("Points seen"))
    summary = tr("The true edge lies within the solid line with probability {level} or more.")
    flattened = tr("Seen from above: the third coordinate counts, but is not drawn.")
    shown.sort()
    return chart.block(
        sentences(summary.fill(level=level), flattened if len(shown[0]) == 3 else ""),
        list("xyz"[: len(shown[0])]),
        [[Number(f"{v:g}") for v in point] for point in shown],
        [point[0] for point in shown],
    )

"""Discover the formula: regress N on the maximum, for each sample size."""

from functools import lru_cache

from ... import progress
from ...errors import Json
from ...page import blocks
from ...page.axis import Axis
from ...page.blocks import Block, figure
from ...page.chart import Chart
from ...page.view import Reply, View
from ...text.fields import whole_field
from ...wording import decimal, whole
from ..discovery import SIZES, Fit, regress
from .common import draw_again, seed_of

_COUNTS = range(1, 11)


@lru_cache(maxsize=1)
def _fits(trials: int, seed: int) -> dict[int, Fit]:
    return {k: regress(k, trials, seed) for k in progress.tracked("Running the trials", _COUNTS)}


class Page(View):
    def show(self, draft: Json, reply: Reply) -> None:
        count = whole_field(draft, "count", "The sample size", 1, _COUNTS[-1], 2)
        fits = _fits(
            whole_field(draft, "trials", "The number of trials", 1, 1000, 100), seed_of(draft)
        )
        slider = {"type": "slider", "name": "count", "label": "Sample size, k", "max": _COUNTS[-1]}
        reply.regions["results"] = [
            slider | {"value": count},
            blocks.text(
                f"With k = {count}, N is about ",
                figure("slope", fits[count].slope, f"{fits[count].slope:.3f}"),
                " times the largest serial.",
                style="claim",
            ),
            _line(fits[count]),
            _slopes(fits, count, bool(draft.get("formula"))),
            draw_again(draft),
        ]


def _line(fit: Fit) -> Block:
    top = SIZES[-1] + 100
    chart = Chart(
        "regression",
        "N against the largest serial",
        Axis("Largest serial, on average", 0, top),
        Axis("True number, N", 0, top, ticks=5),
    )
    ends = min(fit.maxima), max(fit.maxima)
    chart.line(
        [(x, fit.intercept + fit.slope * x) for x in ends], "posterior", "The best straight line"
    )
    chart.dots(zip(fit.maxima, SIZES, strict=True), "data", "One true number")
    rows = [
        [decimal(largest), whole(size)] for largest, size in zip(fit.maxima, SIZES, strict=True)
    ]
    return chart.block(
        "Each dot averages many samples from one known N.",
        ["Largest, on average", "N"],
        rows,
        fit.maxima,
    )


def _slopes(fits: dict[int, Fit], count: int, formula: bool) -> Block:
    upright = Axis("Slope", 0.9, max(2.2, *(fit.slope + 0.1 for fit in fits.values())), "real", 5)
    chart = Chart(
        "slopes", "The slope for each sample size", Axis("Sample size, k", 0, 11, ticks=11), upright
    )
    if formula:
        chart.line([(k / 4, 1 + 4 / k) for k in range(4, 43)], "posterior", "1 + 1/k")
    chart.dots([(k, fit.slope) for k, fit in fits.items()], "data", "Measured")
    chart.rule(count, f"k = {count}")
    rows = [
        [str(k), f"{fit.slope:.3f}", *[f"{1 + 1 / k:.3f}"] * formula] for k, fit in fits.items()
    ]
    summary = (
        "So N is about max × (1 + 1/k)."
        if formula
        else "Can you write these slopes as one formula in k?"
    )
    return chart.block(summary, ["k", "Slope", *["1 + 1/k"] * formula], rows, fits)

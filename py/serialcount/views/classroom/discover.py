"""Discover the formula: regress N on the maximum, for each sample size."""

from functools import lru_cache

from ...basics import progress
from ...basics.formatting import decimal, whole
from ...basics.messages import Number, tr
from ...classroom.discovery import SIZES, Fit, regress
from ...drafts.fields import whole_field
from ...drafts.types import Draft
from ..kit import blocks
from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.blocks import figure
from ..kit.chart import Chart
from ..kit.seeds import draw_again, seed_of
from ..kit.view import Reply, View

_COUNTS = range(1, 11)


@lru_cache(maxsize=1)
def _fits(trials: int, seed: int) -> dict[int, Fit]:
    return {
        k: regress(k, trials, seed) for k in progress.tracked(tr("Running the trials"), _COUNTS)
    }


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        count = whole_field(draft, "count", tr("The sample size"), 1, _COUNTS[-1], 2)
        fits = _fits(
            whole_field(draft, "trials", tr("The number of trials"), 1, 1000, 100), seed_of(draft)
        )
        reply.regions["results"] = [
            blocks.slider("count", tr("Sample size, k"), count, _COUNTS[-1]),
            blocks.sentence(
                tr("With k = {k}, N is about {slope} times the largest serial.", k=count),
                "claim",
                slope=figure("slope", fits[count].slope, Number(f"{fits[count].slope:.3f}")),
            ),
            _line(fits[count]),
            _slopes(fits, count, bool(draft.get("formula"))),
            draw_again(draft),
        ]


def _line(fit: Fit) -> Block:
    top = SIZES[-1] + 100
    chart = Chart(
        "regression",
        tr("N against the largest serial"),
        Axis(tr("Largest serial, on average"), 0, top),
        Axis(tr("True number, N"), 0, top, ticks=5),
    )
    ends = min(fit.maxima), max(fit.maxima)
    chart.line(
        [(x, fit.intercept + fit.slope * x) for x in ends],
        "posterior",
        tr("The best straight line"),
    )
    chart.dots(zip(fit.maxima, SIZES, strict=True), "data", tr("One true number"))
    rows = [
        [decimal(largest), whole(size)] for largest, size in zip(fit.maxima, SIZES, strict=True)
    ]
    return chart.block(
        tr("Each dot averages many samples from one known N."),
        [tr("Largest, on average"), "N"],
        rows,
        fit.maxima,
    )


def _slopes(fits: dict[int, Fit], count: int, formula: bool) -> Block:
    upright = Axis(
        tr("Slope"), 0.9, max(2.2, *(fit.slope + 0.1 for fit in fits.values())), "real", 5
    )
    chart = Chart(
        "slopes",
        tr("The slope for each sample size"),
        Axis(tr("Sample size, k"), 0, 11, ticks=11),
        upright,
    )
    if formula:
        chart.line([(k / 4, 1 + 4 / k) for k in range(4, 43)], "posterior", "1 + 1/k")
    chart.dots([(k, fit.slope) for k, fit in fits.items()], "data", tr("Measured"))
    chart.rule(count, f"k = {count}")
    head: list[str] = ["k", tr("Slope")]
    rows = [[str(k), Number(f"{fit.slope:.3f}")] for k, fit in fits.items()]
    if not formula:
        return chart.block(tr("Can you write these slopes as one formula in k?"), head, rows, fits)
    for k, row in zip(fits, rows, strict=True):
        row.append(Number(f"{1 + 1 / k:.3f}"))
    return chart.block(tr("So N is about max × (1 + 1/k)."), [*head, "1 + 1/k"], rows, fits)

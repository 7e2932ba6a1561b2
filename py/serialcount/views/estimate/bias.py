"""Shows how the answer changes if newer or older units were easier to see."""

from math import log2

from ...analysis.single import Single
from ...basics.formatting import decimal, stated_percent
from ...basics.messages import (
    Number,
    tr,
)
from ...schema.answers import BiasFound
from ..kit import blocks
from ..kit.axis import Axis, from_zero
from ..kit.block_types import Block, Row
from ..kit.blocks import figure
from ..kit.chart import Chart
from .sweep import Sweep

_AXIS = Axis(tr("Bias: newest against oldest"), -4.4, 4.4, "doublings", 5)


def _ratio(ratio: float) -> str:
    return decimal(ratio) if ratio >= 1 else Number(f"1/{decimal(1 / ratio)}")


def bias_sentence(found: BiasFound, level: float) -> Block:
    """Return a paragraph that gives the bias as the serials estimate it."""
    low, high = found["interval"]
    if high > 20 * low:
        message = tr(
            "The serials say little of the bias. They put it at about {bias}, with {level} "
            "probability of {low} to {high}. A bias of 1 is a fair draw."
        )
    else:
        message = tr(
            "The serials put the bias at about {bias}, with {level} probability of {low} to "
            "{high}. A bias of 1 is a fair draw."
        )
    return blocks.sentence(
        message,
        bias=figure("bias", found, _ratio(found["median"])),
        level=stated_percent(level),
        low=_ratio(low),
        high=_ratio(high),
    )


def bias_panel(single: Single) -> list[Block]:
    level, under = single.settings.level, single.under_each_bias
    sweep = Sweep({log2(ratio): posterior for ratio, posterior in under.items()}, single.settings)
    answers = sweep.chart("bias-sweep", tr("The answer under each bias"), _AXIS)
    if isinstance(bias := single.sample.bias, int | float):
        answers.rule(log2(bias), tr("a fair draw") if bias == 1 else tr("your bias"))
    summary = tr("If old units were easier to see (left), many newer ones may have gone unseen.")

    found = single.bias
    shares = [share for _, share in found["probabilities"]]
    places = list(map(log2, under))
    chances = Chart(
        "bias", tr("What the serials say of the bias"), _AXIS, from_zero(tr("Probability"), shares)
    )
    chances.stems(zip(places, shares, strict=True), "posterior")
    cells: list[Row] = [[_ratio(r), share] for r, share in found["probabilities"]]
    return [
        answers.block(summary, sweep.head(tr("Bias")), sweep.rows(map(_ratio, under)), places),
        bias_sentence(found, level),
        chances.block(
            tr("Before the data, each of these 17 values counts as equally likely."),
            [tr("Bias"), tr("Probability")],
            cells,
            places,
        ),
    ]

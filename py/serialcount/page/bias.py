"""Does selection bias matter?"""

from math import log2

from ..biases import bias_posterior
from ..errors import Json
from ..single import Single
from ..wording import decimal, runs, stated_percent, whole
from . import blocks
from .axis import Axis, around, from_zero
from .blocks import Block, figure
from .chart import Chart

_AXIS = Axis("Bias: newest against oldest", -4.4, 4.4, "doublings", 5)


def ratio_words(ratio: float) -> str:
    return decimal(ratio) if ratio >= 1 else f"1/{decimal(1 / ratio)}"


def bias_sentence(found: Json, level: float) -> Block:
    low, high = map(ratio_words, found["interval"])
    vague = found["interval"][1] > 20 * found["interval"][0]
    return blocks.text(
        "The serials say little of the bias. They put it at about "
        if vague
        else "The serials put the bias at about ",
        figure("bias", found, ratio_words(found["median"])),
        f", with {stated_percent(level)} probability of {low} to {high}. A bias of 1 is a fair "
        "draw.",
    )


def bias_panel(single: Single, title: str) -> list[Block]:
    level = single.settings.level
    answers = {r: (p.median(), p.high_mass_set()) for r, p in single.under_each_bias.items()}
    band = [(log2(r), held[0][0], held[-1][1]) for r, (_, held) in answers.items()]
    upright = around(title, min(row[1] for row in band), max(row[2] for row in band), ticks=4)
    name = f"{stated_percent(level)} set"
    moving = Chart("bias-sweep", "The answer under each bias", _AXIS, upright)
    moving.band(band, "faint", name)
    moving.line([(log2(r), median) for r, (median, _) in answers.items()], "posterior", "Median")
    if isinstance(bias := single.sample.bias, int | float):
        moving.rule(log2(bias), "a fair draw" if bias == 1 else "your bias")
    rows = [[ratio_words(r), whole(median), runs(held)] for r, (median, held) in answers.items()]
    summary = "If old units were easier to see (left), many newer ones may have gone unseen."

    found = bias_posterior(single.under_each_bias, level)
    shares = [share for _, share in found["probabilities"]]
    places = list(map(log2, answers))
    likely = Chart(
        "bias", "What the serials say of the bias", _AXIS, from_zero("Probability", shares)
    )
    likely.stems(zip(places, shares, strict=True), "posterior")
    cells = [[ratio_words(r), share] for r, share in found["probabilities"]]
    return [
        moving.block(summary, ["Bias", "Median", name], rows, places),
        bias_sentence(found, level),
        likely.block(
            "Before the data, each of these 17 values counts as equally likely.",
            ["Bias", "Probability"],
            cells,
            places,
        ),
    ]

"""Redraws the figures of Simon's paper, in its order, from the engine's own results."""

from collections.abc import Sequence

from ...basics.formatting import percent, runs, stated_percent
from ...basics.messages import (
    sentences,
    tr,
)
from ...model.serial_posterior import SerialPosterior, posterior_of
from ..estimate.examples import THREE_TANKS, TWELVE_TANKS
from ..kit.axis import Axis, from_zero
from ..kit.block_types import Block
from .board import Board, axis_for, fitted, only
from .step import listed
from .world import PAPER_BOUND, PAPER_EVIDENCE, PAPER_LEVEL, PAPER_NOUN, PAPER_TRUTH

_OTHER_BOUNDS = 60, 70
_SIZES = range(1, PAPER_BOUND + 1)
_TANKS, _SERIALS = axis_for(PAPER_NOUN, PAPER_BOUND), Axis(tr("Serial number"), 0, PAPER_BOUND + 1)


def figures() -> list[Block]:
    three, twelve = (_posterior(serials, PAPER_BOUND) for serials in (THREE_TANKS, TWELVE_TANKS))
    return [
        _prior(),
        _data(),
        _likelihood(),
        _answer(
            "posterior",
            tr("4. The posterior"),
            three,
            THREE_TANKS,
            tr("The chance of more than 30 tanks is {chance}.", chance=percent(three.sf(30))),
        ),
        _predictive(three),
        _sensitivity(),
        _answer(
            "more-tanks",
            tr("7. Nine more tanks"),
            twelve,
            TWELVE_TANKS,
            tr(
                "The nine further serials are made up. Only their number and the largest, 19, "
                "affect the posterior, and those agree with the paper's result."
            ),
        ),
    ]


def _posterior(serials: Sequence[int], bound: int) -> SerialPosterior:
    prior = {"family": "uniform", "low": 0, "high": bound}
    return posterior_of(serials=list(serials), prior=prior, level=PAPER_LEVEL)


def _board(key: str, title: str, values: Sequence[float], across: Axis = _TANKS) -> Board:
    return Board(
        f"paper-{key}", title, across, PAPER_BOUND, from_zero(tr("Probability"), values), "normal"
    )


def _prior() -> Block:
    values = [1 / (PAPER_BOUND + 1)] * PAPER_BOUND
    board = _board("prior", tr("1. The prior"), values)
    board.chart.stems([(n, values[0]) for n in range(PAPER_BOUND + 1)], "prior")
    return board.block({tr("Prior"): values}, tr("Every number from 0 to 35 is equally plausible."))


def _data() -> Block:
    board = Board("paper-data", tr("2. The data"), _SERIALS, PAPER_BOUND, size="normal")
    for order, serial in enumerate(THREE_TANKS):
        height = 0.8 - 0.25 * order
        board.chart.whiskers([(serial, 0, height)], "data")
        board.chart.label((serial, height), str(serial), "data", "token")
    summary = tr(
        "Three tanks are captured: {serials}. The paper drew them from {truth}.",
        serials=listed(THREE_TANKS),
        truth=PAPER_TRUTH,
    )
    rows = [[str(serial)] for serial in sorted(THREE_TANKS)]
    return board.chart.block(summary, [tr("Serial number")], rows, sorted(THREE_TANKS))


def _likelihood() -> Block:
    values = list(map(PAPER_EVIDENCE.likelihood, _SIZES))
    board = _board("likelihood", tr("3. The likelihood"), values)
    board.bars(values, "likelihood")
    summary = tr(
        "This is the chance that the largest of three serials is 15, for each number of tanks."
    )
    return board.block({tr("Likelihood"): values}, summary)


def _high_mass_numbers(posterior: SerialPosterior) -> list[int]:
    return [n for low, high in posterior.high_mass_set() for n in range(low, high + 1)]


def _answer(
    key: str, title: str, posterior: SerialPosterior, serials: Sequence[int], remark: str
) -> Block:
    values, median = [posterior.pmf(n) for n in _SIZES], posterior.median()
    board = _board(key, title, values)
    board.bars(values, "faint")
    name = tr("{level} high-mass set", level=stated_percent(PAPER_LEVEL))
    board.bars(only(values, _high_mass_numbers(posterior)), "posterior", name=name)
    board.chart.marks(serials, tr("Captured"))
    board.chart.rule(median, tr("median {median}", median=median))
    summary = sentences(tr("The range is {range}.", range=runs(posterior.high_mass_set())), remark)
    return board.block({tr("Posterior"): values}, summary)


def _predictive(posterior: SerialPosterior) -> Block:
    values = posterior.predictive(list(_SIZES))
    board = _board("predictive", tr("5. The predictive check"), values, _SERIALS)
    board.bars(values, "posterior")
    board.chart.marks(THREE_TANKS, tr("Captured"))
    summary = tr(
        "A fresh capture would hold each serial with this chance. The real ones are likely."
    )
    return board.block({tr("Chance of being captured"): values}, summary)


def _sensitivity() -> Block:
    top = max(_OTHER_BOUNDS)
    title = tr("6. Sensitivity to the prior")
    board = Board("paper-sensitivity", title, axis_for(PAPER_NOUN, top), top, size="normal")
    posteriors = {bound: _posterior(THREE_TANKS, bound) for bound in (PAPER_BOUND, *_OTHER_BOUNDS)}
    columns: dict[str, list[float]] = {
        tr("At most {bound}", bound=bound): [posterior.pmf(size) for size in board.sizes]
        for bound, posterior in posteriors.items()
    }
    tallest = max(map(max, columns.values()))
    for base, posterior, (name, values) in zip(
        (0.7, 0.35, 0), posteriors.values(), columns.items(), strict=True
    ):
        heights = fitted(values, 0.28, tallest)
        board.bars(heights, "faint", base)
        board.bars(only(heights, _high_mass_numbers(posterior)), "posterior", base)
        board.floor(base)
        label = tr("{name}: median {median}", name=name, median=posterior.median())
        board.aside(base + 0.24, label, "ink")
        board.aside(base + 0.12, runs(posterior.high_mass_set()), "posterior")
    return board.block(columns, tr("Doubling the prior's bound moves the median by one tank."))

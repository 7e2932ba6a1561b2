"""The figures of Simon's paper, in its order, as the engine works them out."""

from collections.abc import Sequence

from ...basics.formatting import percent, runs
from ...classroom.captures import Evidence
from ...model.serial_posterior import SerialPosterior, posterior_of
from ..estimate.examples import THREE_TANKS, TWELVE_TANKS
from ..kit.axis import Axis, from_zero
from ..kit.block_types import Block
from .board import Board, axis_for, fitted, only
from .step import listed

_BOUND, _OTHER_BOUNDS, _LEVEL = 35, (60, 70), 0.8
_SIZES = range(1, _BOUND + 1)
_TANKS, _SERIALS = axis_for("tanks", _BOUND), Axis("Serial number", 0, _BOUND + 1)


def figures() -> list[Block]:
    three, twelve = (_posterior(serials, _BOUND) for serials in (THREE_TANKS, TWELVE_TANKS))
    return [
        _prior(),
        _data(),
        _likelihood(),
        _answer(
            "posterior",
            "4. The posterior",
            three,
            THREE_TANKS,
            f"The chance of more than 30 tanks is {percent(three.sf(30))}.",
        ),
        _predictive(three),
        _sensitivity(),
        _answer(
            "more-tanks",
            "7. Nine more tanks",
            twelve,
            TWELVE_TANKS,
            "The nine further serials are made up. Only their number and the largest, 19, affect "
            "the posterior, and those agree with the paper's result.",
        ),
    ]


def _posterior(serials: Sequence[int], bound: int) -> SerialPosterior:
    prior = {"family": "uniform", "low": 0, "high": bound}
    return posterior_of(serials=list(serials), prior=prior, level=_LEVEL)


def _board(key: str, title: str, values: Sequence[float], across: Axis = _TANKS) -> Board:
    return Board(f"paper-{key}", title, across, _BOUND, from_zero("Probability", values), "normal")


def _prior() -> Block:
    values = [1 / (_BOUND + 1)] * _BOUND
    board = _board("prior", "1. The prior", values)
    board.chart.stems([(n, values[0]) for n in range(_BOUND + 1)], "prior")
    return board.block({"Prior": values}, "Every number from 0 to 35 is equally plausible.")


def _data() -> Block:
    board = Board("paper-data", "2. The data", _SERIALS, _BOUND, size="normal")
    for order, serial in enumerate(THREE_TANKS):
        height = 0.8 - 0.25 * order
        board.chart.whiskers([(serial, 0, height)], "data")
        board.chart.label((serial, height), str(serial), "data", "token")
    summary = f"Three tanks are captured: {listed(THREE_TANKS)}. The paper drew them from 20."
    rows = [[str(serial)] for serial in sorted(THREE_TANKS)]
    return board.chart.block(summary, ["Serial number"], rows, sorted(THREE_TANKS))


def _likelihood() -> Block:
    values = list(map(Evidence(len(THREE_TANKS), max(THREE_TANKS)).likelihood, _SIZES))
    board = _board("likelihood", "3. The likelihood", values)
    board.bars(values, "likelihood")
    summary = (
        "This is the chance that the largest of three serials is 15, for each number of tanks."
    )
    return board.block({"Likelihood": values}, summary)


def _in_set(posterior: SerialPosterior) -> list[int]:
    return [n for low, high in posterior.high_mass_set() for n in range(low, high + 1)]


def _answer(
    key: str, title: str, posterior: SerialPosterior, serials: Sequence[int], remark: str
) -> Block:
    values, median = [posterior.pmf(n) for n in _SIZES], posterior.median()
    board = _board(key, title, values)
    board.bars(values, "faint")
    board.bars(only(values, _in_set(posterior)), "posterior", name="80% high-mass set")
    board.chart.marks(serials, "Captured")
    board.chart.rule(median, f"median {median}")
    summary = f"The set is {runs(posterior.high_mass_set())}. {remark}"
    return board.block({"Posterior": values}, summary)


def _predictive(posterior: SerialPosterior) -> Block:
    values = posterior.predictive(list(_SIZES))
    board = _board("predictive", "5. The predictive check", values, _SERIALS)
    board.bars(values, "posterior")
    board.chart.marks(THREE_TANKS, "Captured")
    summary = "A fresh capture would hold each serial with this chance. The real ones are likely."
    return board.block({"Chance of being captured": values}, summary)


def _sensitivity() -> Block:
    top = max(_OTHER_BOUNDS)
    title = "6. Sensitivity to the prior"
    board = Board("paper-sensitivity", title, axis_for("tanks", top), top, size="normal")
    posteriors = {bound: _posterior(THREE_TANKS, bound) for bound in (_BOUND, *_OTHER_BOUNDS)}
    columns = {f"At most {n}": [x.pmf(size) for size in board.sizes] for n, x in posteriors.items()}
    tallest = max(map(max, columns.values()))
    for base, posterior, (name, values) in zip(
        (0.7, 0.35, 0), posteriors.values(), columns.items(), strict=True
    ):
        heights = fitted(values, 0.28, tallest)
        board.bars(heights, "faint", base)
        board.bars(only(heights, _in_set(posterior)), "posterior", base)
        board.floor(base)
        board.aside(base + 0.24, f"{name}: median {posterior.median()}", "ink")
        board.aside(base + 0.12, runs(posterior.high_mass_set()), "posterior")
    return board.block(columns, "Doubling the prior's bound moves the median by one tank.")

"""Step 3: paint a prior, or pick one."""

from collections.abc import Sequence
from itertools import pairwise
from math import exp

from ...basics.draws import RandomSource
from ...basics.formatting import percent
from ...basics.messages import (
    Number,
    tr,
    tr_context,
)
from ...classroom.captures import draw_sizes, quantile, rescaled
from ..kit import blocks
from ..kit.axis import Axis
from ..kit.block_types import Block, Point
from ..kit.scene import Control, Frame
from .board import Board
from .step import Question, Step
from .world import World

_UPRIGHT = Axis(tr("How plausible"), 0, 1.15, "real", 3)
# A stroke that ends this near the floor was meant to rule those numbers out.
_FLOOR = 0.03
_BATCHES = (1, 1, 1, 2, 5, 10, 20, 40, 60, 60)


def hump(world: World, towards: float, width: float) -> list[float]:
    """Return the weights of a hump, whose place and width are shares of the axis."""
    return [exp(-(((size / world.top - towards) / width) ** 2) / 2) for size in world.sizes]


class Belief(Step):
    name = "prior"

    def __init__(self, world: World, uniform: RandomSource) -> None:
        super().__init__(world, uniform)
        self.weights = list(world.prior)
        self._brush, self._half = self._size(0.7 * world.top), world.top // 2
        self._drawn: list[Point] = []

    @property
    def probabilities(self) -> list[float]:
        return rescaled(self.weights)

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        world, self._drawn = self.world, []
        if move == "answer":
            return [self._draw_numbers(times) for times in _BATCHES]
        if move == "drag":
            self._paint(values)
        elif move == "place":
            self._brush = self._size(values[-1])
        elif move == "height":
            reach = world.top // 16
            for size in range(self._size(self._brush - reach), self._size(self._brush + reach) + 1):
                self.weights[size - 1] = min(max(0, values[-1] / 100), 1)
        else:
            self.weights = {
                "own": list(world.prior),
                "flat": [1.0] * world.top,
                "few": hump(world, 0.3, 0.16),
                "many": hump(world, 0.8, 0.16),
            }[move]
        return []

    def _draw_numbers(self, times: int) -> Frame:
        """Put a dot somewhere on its bar for each number drawn."""
        for size in draw_sizes(self._uniform, self.weights, times):
            self._drawn.append((size, self._uniform() * self.weights[size - 1]))
        return self._frame(200)

    def _paint(self, values: Sequence[float]) -> None:
        """Set the bars under a stroke, and those that a quick hand skipped."""
        heights = (min(1.0, y * _UPRIGHT.high) if y > _FLOOR else 0.0 for y in values[1::2])
        places = list(zip(map(self._size_at, values[::2]), heights, strict=True))
        for (start, low), (end, high) in pairwise([places[0], *places]):
            for size in range(min(start, end), max(start, end) + 1):
                share = (size - start) / (end - start) if end != start else 1
                self.weights[size - 1] = low + share * (high - low)
        self._brush = places[-1][0]

    def picture(self) -> list[Block]:
        title = tr("Each dot is a number drawn from your prior")
        board = self._board(
            title if self._drawn else tr("Your belief before the capture"), _UPRIGHT
        )
        board.bars(self.weights, "prior")
        if self._drawn:
            self._count_dots(board)
        board.point_at(self._brush, tr_context("for painting", "brush"))
        return [
            board.block({tr("How plausible"): self.weights, tr("Probability"): self.probabilities})
        ]

    def _count_dots(self, board: Board) -> None:
        half, lower = self._half, sum(size <= self._half for size, _ in self._drawn)
        board.chart.dots(self._drawn, "card")
        board.chart.rule(half + 0.5, "")
        below = tr("Up to {half}: {count}", half=half, count=lower)
        above = tr("Above: {count}", count=len(self._drawn) - lower)
        board.chart.label((half / 2, 1.05), below, "prior")
        board.chart.label((1.5 * half, 1.05), above, "prior")

    def objection(self) -> str:
        return (
            "" if any(self.weights) else tr("This prior rules out every number. Raise some bars.")
        )

    def description(self) -> list[Block]:
        probabilities, largest = self.probabilities, self.world.evidence.largest
        middle = quantile(probabilities, 0.5)
        return [
            blocks.sentence(
                tr(
                    "Half of this prior lies at or below {middle}. It gives {share} to {largest} "
                    "or more."
                ),
                middle=blocks.figure("story.prior_median", middle, str(middle)),
                share=percent(min(1.0, sum(probabilities[largest - 1 :]))),
                largest=str(largest),
            )
        ]

    def question(self) -> Question:
        half = self._half
        share = min(1.0, sum(self.probabilities[:half]))
        return Question(
            tr(
                "Draw {count} numbers at random from this prior. Where will they fall?",
                count=sum(_BATCHES),
            ),
            (
                tr("Mostly up to {half}", half=half),
                tr("About half on each side"),
                tr("Mostly above {half}", half=half),
            ),
            0 if share > 0.6 else 2 if share < 0.4 else 1,
            tr(
                "A taller bar is drawn more often, and the bars up to {half} hold {share}.",
                half=half,
                share=percent(share),
            ),
        )

    def controls(self) -> dict[str, Control]:
        height = round(100 * self.weights[self._brush - 1])
        return {
            "prior place": self._slider(self._brush),
            "prior height": {"value": height, "text": Number(f"{height}%")},
        }

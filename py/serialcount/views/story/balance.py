"""Step 6: find the median by balancing the two sides of the posterior."""

from collections.abc import Sequence
from math import fsum, sqrt

from ...basics.draws import RandomSource
from ...basics.formatting import percent
from ...basics.messages import (
    tr,
)
from ...classroom.captures import quantile
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.scene import Control, Frame
from .board import Board, fitted, only
from .step import AfterBelief, Question
from .world import World

_LEFT, _RIGHT = "posterior", "fourth"
_BARS, _PIVOT, _GREATEST_TILT, _FULL_LOAD = 0.42, 0.72, 0.1, 0.3
_FRAMES = 12


class Balance(AfterBelief):
    name = "median"

    def __init__(self, world: World, uniform: RandomSource, prior: Sequence[float]) -> None:
        super().__init__(world, uniform, prior)
        self._peak = self.posterior.index(max(self.posterior)) + 1
        self._median = self._split = world.top
        if any(self.posterior):
            self._median, self._split = (quantile(self.posterior, p) for p in (0.5, 0.9))

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        if move != "answer":
            self._split = self._size_chosen(move, values)
            return []
        frames: list[Frame] = []
        distance = self._median - self._peak
        for size in dict.fromkeys(self._peak + distance * i // _FRAMES for i in range(_FRAMES + 1)):
            self._split = size
            frames.append(self._frame(400 if frames else 900))
        return frames

    def _left_share(self) -> float:
        """Return the load on the left. The bar at the split is shared so as to even the sides."""
        below, through = (fsum(self.posterior[:end]) for end in (self._split - 1, self._split))
        return min(1.0, round(min(max(0.5, below), through), 9))

    def picture(self) -> list[Block]:
        split, left, heights = self._split, self._left_share(), fitted(self.posterior, _BARS)
        title = tr("Heavier on the left") if left > 0.5 else tr("Heavier on the right")
        if left == 0.5:
            title = tr("Balanced: the median is {median}", median=self._median)
        board = self._board(title)
        board.bars(only(heights, range(split, self.world.top + 1)), _RIGHT)
        below = fsum(self.posterior[: split - 1])
        on_left = only(heights, range(split))
        on_left[split - 1] = heights[split - 1] * (left - below) / (self.posterior[split - 1] or 1)
        board.bars(on_left, _LEFT)
        if any(self.posterior):
            self._draw_scales(board, left)
        board.chart.rule(split, tr("split at {split}", split=split), top=_BARS + 0.04)
        return [board.block({tr("Probability"): self.posterior})]

    def _draw_scales(self, board: Board, left: float) -> None:
        chart, width = board.chart, self._across.high
        # The root makes a small difference in the loads plain to see.
        tilt = _GREATEST_TILT * sqrt(abs(2 * left - 1)) * (1 if left > 0.5 else -1)

        def beam(x: float) -> float:
            return _PIVOT + tilt * (x - 0.5) / 0.35

        foot = _PIVOT - 0.12
        pivot = [(0.46, foot), (0.5, _PIVOT), (0.54, foot)]
        chart.band([(x * width, foot, top) for x, top in pivot], "muted")
        for role, share, x in ((_LEFT, left, 0.23), (_RIGHT, 1 - left, 0.77)):
            load, edges = share * _FULL_LOAD, (x - 0.08, x + 0.08)
            chart.band([(edge * width, beam(edge), beam(edge) + load) for edge in edges], role)
            chart.label((x * width, max(map(beam, edges)) + load), percent(share), role)
        chart.line([(x * width, beam(x)) for x in (0.15, 0.85)], "ink")

    def description(self) -> list[Block]:
        left = self._left_share()
        words = tr("With the split at {split}, the left side holds {left} and the right {right}.")
        if left == 0.5:
            words = tr(
                "With the split at {split}, the sides balance. The median is {median}, and it is "
                "the estimate that the headline gives."
            )
        return [
            blocks.sentence(
                words,
                split=str(self._split),
                left=percent(left),
                right=percent(1 - left),
                median=blocks.figure("story.median", self._median, str(self._median)),
            )
        ]

    def question(self) -> Question:
        peak = self._peak
        return Question(
            tr("The tallest bar is at {peak}. Where will the two sides balance?", peak=peak),
            (
                tr("Below {peak}", peak=peak),
                tr("At {peak}", peak=peak),
                tr("Above {peak}", peak=peak),
            ),
            1 + (self._median > peak) - (self._median < peak),
            tr(
                "The tallest bar holds {share}, and the bars above it hold {above}.",
                share=percent(self.posterior[peak - 1]),
                above=percent(min(1.0, fsum(self.posterior[peak:]))),
            ),
        )

    def controls(self) -> dict[str, Control]:
        return {"median split": self._slider(self._split)}

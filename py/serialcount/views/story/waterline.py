"""Step 7: lower a waterline on the posterior, to find the high-mass set."""

from collections.abc import Sequence
from itertools import groupby

from ...basics.draws import RandomSource
from ...basics.formatting import percent, runs, span, stated_percent
from ...basics.messages import (
    joined,
    tr,
)
from ...classroom.captures import waterline_for
from ..kit import blocks
from ..kit.axis import from_zero
from ..kit.block_types import Block
from ..kit.scene import Control, Frame
from .board import only
from .step import AfterBelief, Question
from .world import World

_FRAMES = 12
_ROUNDING = 1 - 1e-9
_NARROW, _WIDE = 0.5, 0.95


class Waterline(AfterBelief):
    name = "range"

    def __init__(self, world: World, uniform: RandomSource, prior: Sequence[float]) -> None:
        super().__init__(world, uniform, prior)
        self._peak = max(self.posterior)
        self._line = 0.9 * self._peak
        self._upright = from_zero(tr("Probability"), self.posterior)

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        if move == "level":
            return self._move_to(self.world.level)
        if move == "answer":
            self._line = waterline_for(self.posterior, _NARROW)
            return [self._frame(300), self._frame(900), *self._move_to(_WIDE)]
        line = values[-1] * (self._upright.high if move == "drag" else self._peak / 100)
        self._line = min(max(0, line), self._peak)
        return []

    def _move_to(self, level: float) -> list[Frame]:
        frames, start, end = [], self._line, waterline_for(self.posterior, level)
        for step in range(1, _FRAMES):
            self._line = start + (end - start) * step / _FRAMES
            frames.append(self._frame())
        self._line = end
        return frames

    def _above(self, line: float) -> list[int]:
        return [n for n, p in enumerate(self.posterior, 1) if 0 < p >= line * _ROUNDING]

    def _held(self) -> tuple[list[list[int]], float]:
        """Return the ends of each stretch that reaches the line, and their probability."""
        sizes = self._above(self._line)
        stretches = (
            list(run) for held, run in groupby(self.world.sizes, sizes.__contains__) if held
        )
        mass = min(1.0, round(sum(self.posterior[n - 1] for n in sizes), 12))
        return [[run[0], run[-1]] for run in stretches], mass

    def picture(self) -> list[Block]:
        board = self._board(
            tr("The most probable numbers come out of the water first"), self._upright
        )
        chart, edges = board.chart, (0, self._across.high)
        board.bars(self.posterior, "muted")
        chart.band([(x, 0, self._line) for x in edges], "faint")
        board.bars(only(self.posterior, self._above(self._line)), "posterior")
        chart.line([(x, self._line) for x in edges], "second")
        spans, mass = self._held()
        if spans:
            (low, _), (_, high), top = spans[0], spans[-1], 1.06 * self._peak
            chart.segments([((a - 0.4, top), (b + 0.4, top)) for a, b in spans], "posterior")
            words = percent(mass)
            if len(spans) == 1:
                words = joined(": ", [span(low, high), words])
            chart.label(((low + high) / 2, top), words, "posterior")
        return [board.block({tr("Probability"): self.posterior})]

    def description(self) -> list[Block]:
        spans, mass = self._held()
        return [
            blocks.sentence(
                tr("The numbers that reach the line are {range}. Their probability is {mass}."),
                range=blocks.figure("story.high_mass_set", spans, runs(spans)),
                mass=percent(mass),
            )
        ]

    def question(self) -> Question:
        narrow, wide = (self._above(waterline_for(self.posterior, p)) for p in (_NARROW, _WIDE))
        down, up = narrow[0] - wide[0], wide[-1] - narrow[-1]
        return Question(
            tr("Widen the range from 50% to 95%. Which of its ends will move further?"),
            (tr("The low end"), tr("Both the same"), tr("The high end")),
            1 + (up > down) - (up < down),
            tr(
                "The low end goes from {low} to {lower}, and the high end from {high} to {higher}.",
                low=narrow[0],
                lower=wide[0],
                high=narrow[-1],
                higher=wide[-1],
            ),
        )

    def controls(self) -> dict[str, Control]:
        share = round(100 * self._line / (self._peak or 1))
        return {
            "range height": {"value": share, "text": percent(self._line)},
            "range level": {"text": stated_percent(self.world.level)},
        }

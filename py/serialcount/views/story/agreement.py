"""Step 8: two people with opposite priors see more and more of the same captures."""

from collections.abc import Sequence

from ...basics.draws import RandomSource, draw
from ...basics.formatting import percent
from ...basics.messages import (
    tr,
)
from ...classroom.captures import Evidence, quantile, rescaled
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.scene import Control, Frame
from .board import fitted
from .prior import hump
from .step import Question, Step
from .world import World

# Each person has a name, a colour, and the height at which their bars stand.
_PEOPLE = ((tr("Expected few"), "fourth", 0.58), (tr("Expected many"), "second", 0.16))
_ROOM, _ASKED_AFTER = 0.3, 12


class Agreement(Step):
    name = "more-data"

    def __init__(self, world: World, uniform: RandomSource) -> None:
        super().__init__(world, uniform)
        self._priors = [rescaled(hump(world, towards, 0.14)) for towards in (0.2, 0.85)]
        # Where nobody knows the real number, the further captures come from a plausible one.
        flat = rescaled(world.evidence.products([1.0] * world.top))
        self._truth = world.truth or quantile(flat, 0.55)
        self._asked_after = min(_ASKED_AFTER, self._truth)
        self._start()

    def _start(self) -> None:
        world, largest = self.world, self.world.evidence.largest
        own = list(world.serials)
        own += draw(self._uniform, largest - 1, world.evidence.count - len(own))
        shuffled = draw(self._uniform, self._truth, self._truth)
        self._order = own + [serial for serial in shuffled if serial not in own]
        self._seen = 0

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        if move == "again":
            self._start()
            return []
        if move == "answer":
            self._seen = 0
        frames, more = [], {"one": 1, "five": 5, "answer": self._asked_after}[move]
        for _ in range(min(more, self._truth - self._seen)):
            self._seen += 1
            frames.append(self._frame(300))
        return frames

    def _beliefs(self, seen: int) -> list[list[float]]:
        if not seen:
            return self._priors
        evidence = Evidence(seen, max(self._order[:seen]))
        return [rescaled(evidence.products(prior)) for prior in self._priors]

    def _medians(self, seen: int) -> list[int]:
        return [quantile(belief, 0.5) for belief in self._beliefs(seen)]

    def picture(self) -> list[Block]:
        seen, beliefs = self._order[: self._seen], self._beliefs(self._seen)
        board = self._board(
            tr("Two people see the same captures") if seen else tr("Two opposite priors")
        )
        tallest = max(map(max, beliefs))
        for (name, role, base), belief, prior in zip(_PEOPLE, beliefs, self._priors, strict=True):
            board.bars(fitted(belief, _ROOM, tallest), role, base)
            board.floor(base)
            board.caption(base + _ROOM + 0.05, name, role)
            if seen:
                outline = (base + height for height in fitted(prior, _ROOM, tallest))
                board.chart.line(zip(board.sizes, outline, strict=True), "muted", tr("Prior"), True)
        board.chart.dots([(serial, 0.04) for serial in seen], "data")
        board.caption(0.11, tr("Captured: {count}", count=len(seen)), "data")
        truth = tr("the truth: {truth}") if self.world.truth else tr("suppose {truth}")
        board.chart.rule(self._truth, truth.fill(truth=self._truth))
        return [board.block({name: x for (name, *_), x in zip(_PEOPLE, beliefs, strict=True)})]

    def description(self) -> list[Block]:
        few, many = self._medians(self._seen)
        return [
            blocks.sentence(
                tr("Their medians are {few} and {many}, and their beliefs overlap by {overlap}."),
                few=blocks.figure("story.medians", [few, many], str(few)),
                many=blocks.figure("story.other_median", many, str(many)),
                overlap=percent(min(1.0, sum(map(min, *self._beliefs(self._seen))))),
            )
        ]

    def question(self) -> Question:
        before, after = (many - few for few, many in map(self._medians, (0, self._asked_after)))
        return Question(
            tr(
                "Their medians start {distance} apart. How far apart will they be when the number "
                "captured is {count}?",
                distance=before,
                count=self._asked_after,
            ),
            (tr("Almost together"), tr("About half as far"), tr("Nearly as far as at first")),
            (after > before / 4) + (after > 3 * before / 4),
            tr(
                "They end {distance} apart. The more data there are, the less the prior matters.",
                distance=after,
            ),
        )

    def controls(self) -> dict[str, Control]:
        button: Control = {"disabled": self._seen == self._truth}
        return {"more-data one": button, "more-data five": button}

"""Step 4: numbers drawn from the prior are tried, and the survivors pile up into the posterior."""

from collections.abc import Sequence
from enum import IntEnum

from ...basics.draws import RandomSource
from ...basics.formatting import grouped
from ...basics.messages import (
    sentences,
    tr,
    tr_context,
)
from ...classroom.captures import Tally, rescaled
from ..kit import blocks
from ..kit.block_types import Block, Point
from ..kit.scene import Frame
from .board import Board, fitted
from .step import AfterBelief, Question, listed
from .world import World

# With the one that is shown slowly, these add up to 5,000.
_BATCHES = (1, 1, 1, 1, 5, 20, 30, 40, 50, 100, 150, 200, 300, 400, 500, 700, 1000, 1500)
_MOST_TRIES, _MOST_SHOWN = 5000, 14
_STAGE_MS = 550
_PRIOR, _PRIOR_ROOM, _BALL, _PRETEND, _REAL, _PILE_ROOM = 0.79, 0.12, 0.655, 0.585, 0.5, 0.3
_MOST_BALLS_HIGH = 6


class Stage(IntEnum):
    """The stages through which the picture takes the latest trial."""

    DRAWN = 1
    LAID_OUT = 2
    CAPTURED = 3
    COMPARED = 4
    LANDED = 5


class Survivors(AfterBelief):
    name = "posterior"
    has_margin = True

    def __init__(self, world: World, uniform: RandomSource, prior: Sequence[float]) -> None:
        super().__init__(world, uniform, prior)
        self.tally = Tally(world.evidence, world.top, uniform)
        self._stage = Stage.LANDED
        self._marks_impossible = False

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        self._marks_impossible = move == "answer"
        if move == "survivor":
            return self._until_one_survives()
        self.tally.run_from_belief(self.prior, 1)
        frames = self._trial_frames(1 if move == "one" else 0.6)
        for number, times in enumerate(() if move == "one" else _BATCHES):
            self.tally.run_from_belief(self.prior, times)
            frames.append(self._frame(max(140, 500 - 80 * number)))
        return frames

    def _until_one_survives(self) -> list[Frame]:
        frames: list[Frame] = []
        for done in range(_MOST_TRIES):
            self.tally.run_from_belief(self.prior, 1)
            if self.tally.matches:
                return frames + self._trial_frames(1)
            if done < 2:
                frames += self._trial_frames(0.7 - 0.4 * done)
            elif done < _MOST_SHOWN:
                frames.append(self._frame())
        return frames

    def _trial_frames(self, pace: float) -> list[Frame]:
        """Return the latest trial, a stage at a time."""
        frames = []
        for stage in Stage:
            self._stage = stage
            frames.append(self._frame(pace * _STAGE_MS))
        return frames

    def _landed(self) -> tuple[list[int], int]:
        """Return the pile and the number dropped, less a trial that is still on its way."""
        tally, pile = self.tally, list(self.tally.kept)
        dropped = sum(tally.tried) - sum(pile)
        if self._stage < Stage.LANDED:
            pile[tally.size - 1] -= tally.matches
            dropped -= not tally.matches
        return pile, dropped

    def picture(self) -> list[Block]:
        world, (pile, dropped) = self.world, self._landed()
        board = self._board(tr("The numbers that survive are the posterior"))
        prior = fitted(self.prior, _PRIOR_ROOM)
        board.bars(prior, "prior", _PRIOR)
        heights = fitted(pile, _PILE_ROOM, max(_MOST_BALLS_HIGH, *pile))
        if max(pile) > _MOST_BALLS_HIGH:
            board.bars(heights, "posterior")
        else:
            unit = _PILE_ROOM / _MOST_BALLS_HIGH
            balls = [(n, (i + 0.7) * unit) for n in world.sizes for i in range(pile[n - 1])]
            board.chart.dots(balls, "posterior")
        if size := self.tally.size:
            self._draw_trial(board, _PRIOR + prior[size - 1], heights[size - 1])
        board.floor(_PRIOR)
        board.caption(1, tr("1. Draw an N from the prior"), "prior")
        board.caption(0.73, tr("2. Capture from that N"))
        board.capture(_REAL, world.serials, "data")
        board.aside(_REAL, tr("your capture"), "data")
        rule = tr("3. Keep N if the largest is {largest}", largest=world.evidence.largest)
        board.caption(0.41, rule, "posterior")
        board.aside(0.3, tr("✓ {count} kept", count=grouped(sum(pile))), "posterior")
        board.aside(0.21, tr("✗ {count} dropped", count=grouped(dropped)), "muted")
        if self._marks_impossible:
            none = tr_context("survivors", "none")
            board.chart.label((world.evidence.largest / 2, 0.02), none, "ink")
        return [
            board.block({tr("Share of survivors"): rescaled(pile), tr("Posterior"): self.posterior})
        ]

    def _draw_trial(self, board: Board, start: float, pile: float) -> None:
        tally, stage, chart = self.tally, self._stage, board.chart
        size, largest = tally.size, self.world.evidence.largest
        outcome = "posterior" if tally.matches else "muted"
        end = (size, max(0.04, pile - 0.015)) if tally.matches else (0.94 * chart.x.high, 0.12)
        path: list[Point] = [(size, start), *[(size, _BALL)] * 3, end]
        # The player slides a label that keeps its place in the list, so the ball comes first.
        chart.label(
            path[stage - 1], str(size), outcome if stage >= Stage.COMPARED else "ink", "token"
        )
        if stage == Stage.DRAWN:
            return
        chart.label((size, start), str(size), "ink", "token")
        chart.whiskers([(size, _PRETEND, _PRIOR)], "ink")
        board.field(_PRETEND, 1, size)
        if stage >= Stage.CAPTURED:
            board.capture(_PRETEND, tally.capture, outcome if stage >= Stage.COMPARED else "ink")
        if stage >= Stage.COMPARED:
            chart.whiskers([(largest, _REAL, _PRETEND + 0.04)], "data")
            board.aside(_PRETEND, tr("✓ match") if tally.matches else tr("✗ no match"), outcome)

    def description(self) -> list[Block]:
        tally = self.tally
        if not tally.size:
            return [blocks.text(tr("Nothing has been drawn yet."))]
        kept, tried = sum(tally.kept), sum(tally.tried)
        trial = tr(
            "The prior gave N = {size}, whose capture was {serials}.",
            size=tally.size,
            serials=listed(sorted(tally.capture, reverse=True)),
        )
        outcome = tr("That matches yours.") if tally.matches else tr("That is no match.")
        score = blocks.filled(
            tr("Survivors so far: {kept} of {tried}."),
            kept=blocks.figure("story.survivors", [kept, tried], grouped(kept)),
            tried=grouped(tried),
        )
        return [blocks.text(sentences(trial, outcome), " ", *score)]

    def question(self) -> Question:
        largest = self.world.evidence.largest
        return Question(
            tr("In 5,000 draws, how many numbers below {largest} will survive?", largest=largest),
            (tr_context("survivors", "None"), tr("A few"), tr("As many as the prior gives")),
            0,
            tr(
                "A field of fewer than {largest} has no number {largest}, whatever the prior says.",
                largest=largest,
            ),
        )

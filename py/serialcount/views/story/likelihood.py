"""Step 2: find the likelihood as the share of pretend captures that match the real one."""

from collections import deque
from collections.abc import Sequence
from math import comb, log

from ...basics.draws import RandomSource, draw
from ...basics.formatting import from_log, grouped, percent
from ...basics.messages import (
    joined,
    tr,
)
from ...classroom.captures import Tally
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.scene import Control, Frame
from .board import Board, fitted
from .step import Question, Step, listed
from .world import World

# This many captures are drawn wherever the slider stops.
_DRAWS_PER_STOP = 200
# The first few are shown one by one. They add up to 1,000.
_BATCHES = (1, 1, 1, 1, 1, 5, 10, 20, 60, 100, 200, 300, 300)
_DRAWS_IN_SWEEP, _FRAMES_IN_SWEEP = 120_000, 20
_REAL, _ROWS, _BARS = 0.93, (0.77, 0.70, 0.63, 0.56), 0.32


class Likelihood(Step):
    name = "likelihood"
    has_margin = True

    def __init__(self, world: World, uniform: RandomSource) -> None:
        super().__init__(world, uniform)
        self.tally = Tally(world.evidence, world.top, uniform)
        self._exact = list(map(world.evidence.likelihood, world.sizes))
        self._candidate = self._size(1.25 * world.evidence.largest)
        self._rows: deque[list[int]] = deque(maxlen=len(_ROWS))
        # Other captures with the same largest serial, while the step shows why that is enough.
        self._alike: list[list[int]] = []

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        if move in ("drag", "candidate"):
            self._run(self._size_chosen(move, values), _DRAWS_PER_STOP)
            return []
        evidence, self._alike, frames = self.world.evidence, [], []
        if move == "why":
            self._candidate = max(self._candidate, evidence.largest)
            self._alike = [
                [*draw(self._uniform, evidence.largest - 1, evidence.count - 1), evidence.largest]
                for _ in _ROWS
            ]
        elif move == "one":
            self._run(self._candidate, 1)
        elif move == "run":
            for number, times in enumerate(_BATCHES):
                self._run(self._candidate, times)
                frames.append(self._frame(max(140, 600 - 90 * number)))
        else:
            frames = self._sweep(evidence.largest if move == "answer" else self._candidate)
        return frames

    def _run(self, size: int, times: int) -> None:
        tally, rows = self.tally, self._rows
        if size != self._candidate:
            rows.clear()
        self._candidate = size
        tally.run(size, max(0, times - len(_ROWS)))
        for _ in range(min(times, len(_ROWS))):
            tally.run(size, 1)
            rows.appendleft(tally.capture)
        # Most captures are dropped, so the last few of a batch would seldom show one that is kept.
        has_match = any(map(self.world.evidence.matches, rows))
        if times > len(_ROWS) and not has_match and size in tally.latest_kept:
            rows[-1] = tally.latest_kept[size]

    def _sweep(self, end: int) -> list[Frame]:
        top, frames = self.world.top, []
        times = min(1000, _DRAWS_IN_SWEEP // (top * self.world.evidence.count))
        for size in self.world.sizes:
            self._run(size, times)
            if size % (top // _FRAMES_IN_SWEEP + 1) == 0:
                frames.append(self._frame())
        self._run(end, _DRAWS_PER_STOP)
        return frames

    def picture(self) -> list[Block]:
        world, size = self.world, self._candidate
        largest, shares = world.evidence.largest, self.tally.shares_kept()
        title = tr("Keep a pretend capture if its largest is {largest}")
        if self._alike:
            title = tr("All captures whose largest is {largest} are equally likely")
        board = self._board(title.fill(largest=largest))
        heights = fitted(self._exact if self._alike else shares, _BARS, 1.15 * max(self._exact))
        board.bars(heights, "likelihood")
        board.chart.whiskers([(largest, 0.52, 0.81), (largest, 0.87, _REAL)], "data")
        real = tr("Your capture")
        if len(world.serials) == world.evidence.count <= 4:
            real = tr("Your capture: {serials}", serials=listed(world.serials))
        board.caption(1, real, "data")
        for height in _ROWS:
            board.field(height, 1, size)
        board.capture(_REAL, world.serials, "data")
        above_bar = self._draw_alike(board) if self._alike else self._draw_trials(board)
        if above_bar:
            board.chart.whiskers([(size, heights[size - 1], _BARS + 0.01)], "ink")
            board.chart.label((size, _BARS + 0.01), above_bar, "ink")
        board.point_at(size, f"N = {size}")
        return [board.block({tr("Share kept"): shares, tr("Exact likelihood"): self._exact})]

    def _draw_trials(self, board: Board) -> str:
        """Draw the latest pretend captures, and return the label for their bar."""
        size = self._candidate
        board.caption(0.84, tr("Pretend captures from N = {size}", size=size))
        for height, capture in zip(_ROWS, self._rows, strict=False):
            role = "likelihood" if self.world.evidence.matches(capture) else "muted"
            board.capture(height, capture, role)
            board.aside(height, tr("✓ kept") if role == "likelihood" else tr("✗ dropped"), role)
        board.caption(0.44, tr("Share kept = likelihood"), "likelihood")
        tried, kept = self.tally.tried[size - 1], self.tally.kept[size - 1]
        label = tr("{kept} of {tried} kept", kept=grouped(kept), tried=grouped(tried))
        return label if tried else ""

    def _draw_alike(self, board: Board) -> str:
        """Draw captures that differ only below the largest, and return the label for their bar."""
        size, chance = self._candidate, self._chance_of_one()
        board.caption(0.84, tr("Others, and the chance at N = {size}", size=size))
        board.aside(_REAL, chance, "data")
        for height, capture in zip(_ROWS, self._alike, strict=True):
            board.capture(height, capture, "likelihood")
            board.aside(height, chance, "likelihood")
        evidence = self.world.evidence
        count = grouped(comb(evidence.largest - 1, evidence.count - 1))
        board.caption(0.44, tr("Such captures in all: {count}", count=count), "likelihood")
        return joined("", [count, " × (", chance, ") = ", percent(self._exact[size - 1])])

    def _chance_of_one(self) -> str:
        if self._candidate < self.world.evidence.largest:
            return "0"
        ways = comb(self._candidate, self.world.evidence.count)
        return tr("1 in {count}", count=grouped(ways)) if ways < 10**5 else from_log(-log(ways))

    def description(self) -> list[Block]:
        size, largest = self._candidate, self.world.evidence.largest
        tried, kept = self.tally.tried[size - 1], self.tally.kept[size - 1]
        if self._alike:
            words = tr(
                "With N = {size}, each of these captures has the chance {chance}. Change N, and "
                "they all change together. So the smaller serials cannot favour one N over another."
            )
        elif not tried:
            words = tr("Suppose there are {size}. How often is the largest {largest}?")
        elif size < largest:
            words = tr("With N = {size}, you kept {kept} of {tried}: there is no number {largest}.")
        else:
            words = tr(
                "With N = {size}, you kept {kept} of {tried}. The exact likelihood is {exact}."
            )
        return [
            blocks.sentence(
                words,
                size=str(size),
                kept=blocks.figure("story.kept", [size, kept, tried], grouped(kept)),
                tried=grouped(tried),
                exact=percent(self._exact[size - 1]),
                largest=str(largest),
                chance=self._chance_of_one(),
            )
        ]

    def question(self) -> Question:
        largest = self.world.evidence.largest
        return Question(
            tr("Which N will keep the greatest share of its captures?"),
            (
                tr("Just below {largest}", largest=largest),
                tr("Exactly {largest}", largest=largest),
                tr("Well above {largest}", largest=largest),
            ),
            1,
            tr(
                "A smaller field has no {largest}. In a larger one, something higher often "
                "turns up.",
                largest=largest,
            ),
        )

    def controls(self) -> dict[str, Control]:
        return {"likelihood candidate": self._slider(self._candidate)}

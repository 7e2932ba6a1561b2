"""Step 1: capture a few units from a hidden field, and guess how many there are."""

from collections.abc import Sequence

from ...basics.draws import RandomSource, draw
from ...basics.messages import (
    tr,
)
from ...basics.nouns import translatable_noun
from ..kit import blocks
from ..kit.block_types import Block, Tile
from ..kit.scene import Control, Frame
from .board import Board, axis_for
from .step import Question, Step, listed
from .world import World

_FEWEST, _TILES, _MOST_CAPTURED = 18, 60, 8
_GAMES, _CAPTURED_IN_GAME = 8, 3


class Capture(Step):
    name = "capture"

    def __init__(self, world: World, uniform: RandomSource) -> None:
        super().__init__(world, uniform)
        self._games: list[tuple[int, list[int]]] = []
        self._hint = ""
        self._hide_new_field()

    def _new_size(self) -> int:
        return _FEWEST + int(self._uniform() * (_TILES - _FEWEST - 4))

    def _hide_new_field(self) -> None:
        self._truth = self._new_size()
        self._order = draw(self._uniform, self._truth, _MOST_CAPTURED)
        # Where a unit is found says nothing of its serial, or of how many there are.
        self._spots = draw(self._uniform, _TILES, _MOST_CAPTURED)
        self._captured: list[int] = []
        self._guess: int | None = None

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        self._hint, self._games = "", []
        if move == "answer":
            return [self._play_a_game() for _ in range(_GAMES)]
        if move == "one":
            if self._guess is not None:
                self._hide_new_field()
            self._captured = self._order[: len(self._captured) + 1]
        elif not self._captured:
            self._hint = tr("Capture at least one first.")
        elif not values or values[-1] < 1:
            self._hint = tr("Type your guess as a whole number.")
        elif values[-1] < max(self._captured):
            self._hint = tr(
                "You have captured number {largest}. Can there be fewer?",
                largest=max(self._captured),
            )
        else:
            self._guess = round(values[-1])
        return []

    def _play_a_game(self) -> Frame:
        size = self._new_size()
        self._games.append((size, draw(self._uniform, size, _CAPTURED_IN_GAME)))
        return self._frame(250)

    def picture(self) -> list[Block]:
        if self._games:
            return [self._games_picture()]
        if self._guess is None:
            found = dict(zip(self._spots, self._captured, strict=False))
            tiles = [
                _tile(found[spot], "captured") if spot in found else _tile("", "")
                for spot in range(1, _TILES + 1)
            ]
            label = tr("A field in fog. Captured: none.")
            if found:
                label = tr("A field in fog. Captured: {serials}.", serials=listed(self._captured))
            return [_title(tr("How many are in the fog?")), blocks.field(tiles, label, True)]
        largest = max(self._captured)
        tiles = [
            _tile(n, "captured" if n in self._captured else "beyond" if n > largest else "unit")
            for n in range(1, self._truth + 1)
        ]
        tiles += [_tile("", "")] * (_TILES - self._truth)
        label = tr(
            "The field has {truth} units, and you captured {serials}.",
            truth=self._truth,
            serials=listed(self._captured),
        )
        title = tr("There were {truth}. You guessed {guess}.", truth=self._truth, guess=self._guess)
        return [_title(title), blocks.field(tiles, label)]

    def _games_picture(self) -> Block:
        title = tr("Each row is a game: the largest serial captured, and the true number")
        across = axis_for(translatable_noun("units"), _TILES, margin=True)
        board = Board("story-games", title, across, _TILES)
        for row, (size, capture) in enumerate(self._games):
            height, largest = 0.95 - row * 0.12, max(capture)
            board.field(height, 1, largest)
            board.field(height, largest + 1, size, "second")
            board.capture(height, capture, "data")
            board.aside(height, tr("{count} in all", count=size), "second")
        rows = [[str(size), listed(capture)] for size, capture in self._games]
        return board.chart.block("", [tr("True number"), tr("Captured")], rows)

    def description(self) -> list[Block]:
        if self._hint:
            return [blocks.text(self._hint)]
        if self._games:
            return []
        if not self._captured:
            return [blocks.text(tr("The fog hides how many there are."))]
        largest = max(self._captured)
        if self._guess is None:
            seen = blocks.figure("story.captured", self._captured, listed(self._captured))
            words = tr("You captured {serials}. So there are at least {largest}.")
            return [blocks.sentence(words, serials=seen, largest=str(largest))]
        return [
            blocks.sentence(
                # Translators: "Capture one" is a button.
                tr(
                    "There were {truth}, which is {beyond} more than your largest serial. "
                    "Capture one to play again."
                ),
                truth=blocks.figure("story.truth", self._truth, str(self._truth)),
                beyond=str(self._truth - largest),
            )
        ]

    def question(self) -> Question:
        return Question(
            tr("Over many games, where does the largest serial that you capture fall?"),
            (
                tr("Usually below the truth"),
                tr("Above as often as below"),
                tr("Usually above the truth"),
            ),
            0,
            tr("It can never be above the truth, so a good guess adds something to it."),
        )

    def controls(self) -> dict[str, Control]:
        is_full = self._guess is None and len(self._captured) == _MOST_CAPTURED
        return {"capture one": {"disabled": is_full}}


def _tile(serial: int | str, kind: str) -> Tile:
    return {"text": str(serial), "kind": kind}


def _title(text: str) -> Block:
    return blocks.text(text, style="chart-title")

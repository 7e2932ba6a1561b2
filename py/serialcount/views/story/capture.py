"""Step 1: capture a few units from a hidden field, and guess how many there are."""

from collections.abc import Sequence

from ...basics.draws import RandomSource, draw
from ..kit import blocks
from ..kit.block_types import Block, Tile
from ..kit.scene import Control, Frame
from .board import Board, axis_for
from .step import Question, Step, listed
from .world import World

_FEWEST, _ROOM, _MOST_CAPTURED = 18, 60, 8
_GAMES, _CAPTURED_IN_GAME = 8, 3


class Capture(Step):
    name = "capture"

    def __init__(self, world: World, uniform: RandomSource) -> None:
        super().__init__(world, uniform)
        self._games: list[tuple[int, list[int]]] = []
        self._query = ""
        self._hide()

    def _new_size(self) -> int:
        return _FEWEST + int(self._uniform() * (_ROOM - _FEWEST - 4))

    def _hide(self) -> None:
        self._truth = self._new_size()
        self._order = draw(self._uniform, self._truth, _MOST_CAPTURED)
        # Where a unit is found says nothing of its serial, or of how many there are.
        self._spots = draw(self._uniform, _ROOM, _MOST_CAPTURED)
        self._captured: list[int] = []
        self._guess: int | None = None

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        self._query, self._games = "", []
        if move == "answer":
            return [self._play_a_game() for _ in range(_GAMES)]
        if move == "one":
            if self._guess is not None:
                self._hide()
            self._captured = self._order[: len(self._captured) + 1]
        elif not self._captured:
            self._query = "Capture at least one first."
        elif not values or values[-1] < 1:
            self._query = "Type your guess as a whole number."
        elif values[-1] < max(self._captured):
            self._query = f"You have captured number {max(self._captured)}. Can there be fewer?"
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
                for spot in range(1, _ROOM + 1)
            ]
            label = f"A field in fog. Captured: {listed(self._captured) or 'none'}."
            return [_title("How many are in the fog?"), blocks.field(tiles, label, True)]
        largest = max(self._captured)
        tiles = [
            _tile(n, "captured" if n in self._captured else "beyond" if n > largest else "unit")
            for n in range(1, self._truth + 1)
        ]
        tiles += [_tile("", "")] * (_ROOM - self._truth)
        label = f"The field has {self._truth} units, and you captured {listed(self._captured)}."
        title = f"There were {self._truth}. You guessed {self._guess}."
        return [_title(title), blocks.field(tiles, label)]

    def _games_picture(self) -> Block:
        title = "Each row is a game: the largest serial captured, and the true number"
        board = Board("story-games", title, axis_for("units", _ROOM, margin=True), _ROOM)
        for row, (size, capture) in enumerate(self._games):
            height, largest = 0.95 - row * 0.12, max(capture)
            board.field(height, 1, largest)
            board.field(height, largest + 1, size, "second")
            board.capture(height, capture, "data")
            board.aside(height, f"{size} in all", "second")
        rows = [[str(size), listed(capture)] for size, capture in self._games]
        return board.chart.block("", ["True number", "Captured"], rows)

    def said(self) -> list[Block]:
        if self._query:
            return [blocks.text(self._query)]
        if self._games:
            return []
        if not self._captured:
            return [blocks.text("The fog hides how many there are.")]
        largest = max(self._captured)
        if self._guess is None:
            seen = blocks.figure("story.captured", self._captured, listed(self._captured))
            words = "You captured {seen}. So there are at least {largest}."
            return [blocks.sentence(words, seen=seen, largest=str(largest))]
        return [
            blocks.sentence(
                "There were {truth}, which is {beyond} more than your largest serial. "
                "Capture one to play again.",
                truth=blocks.figure("story.truth", self._truth, str(self._truth)),
                beyond=str(self._truth - largest),
            )
        ]

    def question(self) -> Question:
        return Question(
            "Over many games, where does the largest serial that you capture fall?",
            ("Usually below the truth", "Above as often as below", "Usually above the truth"),
            0,
            "It can never be above the truth, so a good guess adds something to it.",
        )

    def controls(self) -> dict[str, Control]:
        is_spent = self._guess is None and len(self._captured) == _MOST_CAPTURED
        return {"capture one": {"disabled": is_spent}}


def _tile(serial: int | str, kind: str) -> Tile:
    return {"text": str(serial), "kind": kind}


def _title(text: str) -> Block:
    return blocks.text(text, style="chart-title")

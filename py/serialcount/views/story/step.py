"""Defines what every step of the story has: moves, a picture, a description and a question."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from ...basics.draws import RandomSource
from ...basics.messages import (
    tr,
)
from ...classroom.captures import rescaled
from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.scene import Control, Frame
from .board import Board, axis_for
from .world import World


class Question(NamedTuple):
    """A prediction for the reader to make. `right` is the index of the correct choice."""

    text: str
    choices: tuple[str, str, str]
    right: int
    why: str


class Step(ABC):
    """One interactive picture, which keeps its state between the reader's moves."""

    name: str
    has_margin = False
    """Whether the picture leaves room for words on its right."""

    def __init__(self, world: World, uniform: RandomSource) -> None:
        self.world, self._uniform = world, uniform
        self._across = axis_for(world.noun, world.top, self.has_margin)

    @abstractmethod
    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        """Make the move, and return any frames that lead up to the new picture.

        `values` are a slider's values, or the x and y of each place dragged over, from 0 to 1.
        The move "answer" shows the answer to the step's question.
        """

    @abstractmethod
    def picture(self) -> list[Block]: ...

    @abstractmethod
    def description(self) -> list[Block]:
        """Return what the picture now shows, in words that a screen reader reads out."""

    @abstractmethod
    def question(self) -> Question:
        """Return what the reader is asked to predict."""

    def objection(self) -> str:
        """Return why the step has nothing to show, if that is so."""
        return ""

    def controls(self) -> dict[str, Control]:
        """Return the state of the step's buttons and sliders, by the names of their moves."""
        return {}

    def _frame(self, milliseconds: float = 140) -> Frame:
        return {"picture": self.picture(), "milliseconds": round(milliseconds)}

    def _size(self, value: float) -> int:
        return min(max(1, round(value)), self.world.top)

    def _size_at(self, x: float) -> int:
        return self._size(x * self._across.high)

    def _size_chosen(self, move: str, values: Sequence[float]) -> int:
        """Return the number that a drag or a slider ended on."""
        return self._size_at(values[-2]) if move == "drag" else self._size(values[-1])

    def _slider(self, size: int) -> Control:
        return {"value": size, "max": self.world.top, "text": str(size)}

    def _board(self, title: str, upright: Axis | None = None) -> Board:
        return Board(f"story-{self.name}", title, self._across, self.world.top, upright)


class AfterBelief(Step):
    """A step that starts afresh whenever the reader's prior changes."""

    def __init__(self, world: World, uniform: RandomSource, prior: Sequence[float]) -> None:
        super().__init__(world, uniform)
        self.prior = prior
        self.posterior = rescaled(world.evidence.products(prior))

    def objection(self) -> str:
        if any(self.posterior):
            return ""
        return tr(
            "Your prior rules out every number from {largest} up, yet you captured number "
            "{largest}. No data can fix that. Go back to step 3, and raise some bars.",
            largest=self.world.evidence.largest,
        )


def listed(serials: Sequence[int]) -> str:
    return ", ".join(map(str, serials))

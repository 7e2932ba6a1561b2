"""Passes each move to its step. A move names a step and an action, as in "likelihood sweep"."""

from collections.abc import Sequence

from ...basics.draws import RandomSource
from ...basics.messages import (
    tr,
)
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.scene import Frame, Scene
from .agreement import Agreement
from .balance import Balance
from .capture import Capture
from .likelihood import Likelihood
from .paper import figures
from .prior import Belief
from .product import Product
from .step import AfterBelief, Question, Step
from .survivors import Survivors
from .waterline import Waterline
from .world import World

_AFTER_BELIEF = {kind.name: kind for kind in (Survivors, Product, Balance, Waterline)}


class Story:
    """All the steps, in the state in which the reader left them."""

    def __init__(self, world: World, uniform: RandomSource) -> None:
        self.world, self._uniform = world, uniform
        self._belief = Belief(world, uniform)
        others = (kind(world, uniform) for kind in (Capture, Likelihood, Agreement))
        self._steps: dict[str, Step] = {step.name: step for step in (self._belief, *others)}

    def step(self, name: str) -> Step:
        """Return the step as it was left, or afresh if the prior has changed under it."""
        if kind := _AFTER_BELIEF.get(name):
            kept, prior = self._steps.get(name), self._belief.probabilities
            if not (isinstance(kept, AfterBelief) and kept.prior == prior):
                self._steps[name] = kind(self.world, self._uniform, prior)
        return self._steps[name]

    def open(self, chapter: str) -> Scene:
        """Return what a chapter shows when the reader turns to it."""
        if chapter in self._steps or chapter in _AFTER_BELIEF:
            scene = _scene(self.step(chapter), [])
            scene["places"]["introduction"] = [blocks.note(self.world.introduction)]
            return scene
        places = {"paper": figures()} if chapter == "paper" else {}
        return Scene(chapter=chapter, frames=[], places=places, controls={})

    def play(self, move: str, values: Sequence[float]) -> Scene:
        name, _, action = move.partition(" ")
        step = self.step(name)
        is_prediction = action.startswith("predict ")
        if step.objection() and (is_prediction or step is not self._belief):
            return _scene(step, [])
        if is_prediction:
            return _scene(step, step.play("answer", []), int(action.removeprefix("predict ")))
        return _scene(step, step.play(action, values))


def _scene(step: Step, frames: list[Frame], chosen: int | None = None) -> Scene:
    name, controls = step.name, step.controls()
    if objection := step.objection():
        said, asked = [blocks.text(objection)], []
    else:
        question = step.question()
        said = [*([] if chosen is None else [_verdict(question, chosen)]), *step.description()]
        asked = [blocks.text(question.text)]
        for number, choice in enumerate(question.choices):
            controls[f"{name} predict {number}"] = {"text": choice, "pressed": number == chosen}
    places = {name: step.picture(), f"{name} said": said, f"{name} question": asked}
    return Scene(chapter=name, frames=frames, places=places, controls=controls)


def _verdict(question: Question, chosen: int) -> Block:
    is_right, answer = chosen == question.right, question.choices[question.right]
    words = tr("You predicted it.") if is_right else tr("The answer is “{choice}”.", choice=answer)
    return blocks.text(blocks.figure("story.predicted", is_right, words), " ", question.why)

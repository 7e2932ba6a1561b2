"""Defines what a step of the story shows. The page's own types are generated from these."""

from typing import TypedDict

from .block_types import Block


class Frame(TypedDict):
    """One picture of an animation, with the duration of the transition into it."""

    picture: list[Block]
    milliseconds: int


class Control(TypedDict, total=False):
    """The state of one of the story's buttons or sliders."""

    value: float
    max: int
    text: str
    """The value, written for people to read."""
    disabled: bool
    pressed: bool


class Scene(TypedDict):
    """A scene is all that a chapter shows after the user has used one of its controls."""

    chapter: str
    frames: list[Frame]
    """The frames that are played in the chapter's picture, unless the user prefers no motion."""
    places: dict[str, list[Block]]
    """Maps the data-scene attribute of each element to the blocks that it shows at the end."""
    controls: dict[str, Control]
    """Maps the data-move attribute of each control to its state."""

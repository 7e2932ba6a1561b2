"""What a step of the story shows after a move. The page's own types are generated from these."""

from typing import TypedDict

from .block_types import Block


class Frame(TypedDict):
    """A picture, and the time that the one before takes to turn into it."""

    picture: list[Block]
    milliseconds: int


class Control(TypedDict, total=False):
    value: float
    max: int
    text: str
    """The value in words."""
    disabled: bool
    pressed: bool


class Scene(TypedDict):
    chapter: str
    frames: list[Frame]
    """Played in turn in the chapter's picture, unless the reader wants no motion."""
    places: dict[str, list[Block]]
    """What is shown in the end, by the names that data-scene gives the places."""
    controls: dict[str, Control]
    """By the names that data-move gives them."""

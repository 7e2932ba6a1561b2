"""Defines what every view of the page provides."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TypedDict

from ...basics.formatting import quoted
from ...basics.messages import tr
from ...drafts.types import Draft
from ...errors import ScenarioError
from .block_types import Block
from .brief import Brief
from .scene import Scene


class Hints(TypedDict, total=False):
    """Choices for the form to offer."""

    columns: list[str]
    date_columns: list[str]
    seen: dict[str, str]
    """The count and the largest, for the fields that take a summary."""
    sheets: list[str]
    groups: list[str]
    dated: list[str]
    """The lists that have dates."""
    has_dates: bool
    """Whether the source has dates, even if they say nothing of its serials."""
    labels: dict[str, str]
    """The words to show for the names of columns and series that the reader made up."""
    encoding: str
    question: str
    """The question that leads, where there are dates."""
    serial: str
    """One of the serials, as it was written."""
    belief: str
    """The prior in a few words."""
    has_summary: bool
    shared: str
    """The link for Share to give, where that is not the view's own."""
    linked: str
    """What the link holds, where that is less than what was typed."""


class Reply:
    """A reply holds what a view has to show. It is filled in as far as the input allows."""

    def __init__(self, draft: Draft) -> None:
        self.regions: dict[str, list[Block]] = {}
        self.panels: list[str] = []
        """The panels that apply, the most urgent first. The page asks only for the open ones."""
        self.hints: Hints = {}
        self.brief: Callable[[], Brief] | None = None
        """Makes the summary and the card, which are wanted only for sharing."""
        self.linked: Draft | None = draft
        """The draft that the link should hold. None if no link can."""


class View(ABC):
    """One view of the page. An instance lasts between edits, so that it can cache results."""

    def __init__(self, files: dict[str, bytes]) -> None:
        self._files = files

    @abstractmethod
    def show(self, draft: Draft, reply: Reply) -> None:
        """Fill in the reply for this draft. Raise ScenarioError if the draft has no answer."""

    def panel(self, name: str, draft: Draft) -> list[Block]:
        """Return the blocks of the named panel, for the draft last shown."""
        raise ScenarioError("open", tr("There is no panel {name}.", name=quoted(name)))

    def story(self, draft: Draft, move: str, values: Sequence[float]) -> Scene:
        raise ScenarioError("view", tr("This view has no story."))

    def export(self, kind: str) -> str:
        raise ScenarioError("export", tr("This view has no {name} to save.", name=quoted(kind)))

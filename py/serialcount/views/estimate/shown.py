"""All that the panels of the Estimate view are made from."""

from typing import Any, NamedTuple

from ...analysis import Analysis
from ...drafts.types import Draft
from ...reader import Reading
from .presenters import Presenter


class Shown(NamedTuple):
    draft: Draft
    reading: Reading | None
    presenter: Presenter[Any]
    question: str
    """The one that leads: "count", "rate" or "date"."""

    @property
    def lead(self) -> Analysis:
        lead: Analysis = self.presenter.analysis
        return lead

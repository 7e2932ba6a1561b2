"""Holds what the panels of the Estimate view are made from."""

from typing import Any, NamedTuple

from ...analysis import Analysis
from ...drafts.types import Draft
from ...reader import Reading
from .presenters import Presenter


class Shown(NamedTuple):
    """The draft that is on the page, with what was read from it and its answer."""

    draft: Draft
    reading: Reading | None
    presenter: Presenter[Any]
    question: str
    """The question that leads: "count", "rate" or "date"."""

    @property
    def lead(self) -> Analysis:
        lead: Analysis = self.presenter.analysis
        return lead

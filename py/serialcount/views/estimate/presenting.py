"""Chooses the presenter for an analysis."""

from typing import Any

from ...analysis import Analysis
from ...analysis.single import Single
from .presenters import Presenter, SinglePresenter


def presenter_of(analysis: Analysis, truth: int | None = None) -> Presenter[Any]:
    """Return the presenter of the analysis that leads. A known `truth` is marked on its chart."""
    lead = analysis.lead
    if isinstance(lead, Single):
        return SinglePresenter(lead, analysis, truth)
    # The page draws the headline of one list without these.
    from .member_presenters import PRESENTERS

    return PRESENTERS[type(lead)](lead, analysis, truth)

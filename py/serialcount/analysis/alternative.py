"""A second reading of one list, worked out by answering the question that would settle it."""

from collections.abc import Callable
from typing import NamedTuple

from ..basics.plain_data import Json
from ..diagnostics.questions import Question, questions
from ..distribution import Quantiles
from ..errors import ScenarioError
from ..likelihoods.broken.layouts import FAR
from ..model.sample import Sample
from ..schema.answers import Alternative
from .summaries import located


class SecondReading(NamedTuple):
    question: Question
    answer: Alternative


def second_reading(
    sample: Sample, median: int, with_changes: Callable[[Json], Quantiles]
) -> SecondReading | None:
    """Return the reading that is plausible and far from `median`, if there is one.

    `sample` has the numbering that leads. `with_changes` gives the headline of a changed scenario,
    so the figures are those that the user gets by choosing this reading.
    """
    if not sample.has_gaps or (sample.numbering == "unbroken" and not sample.broken):
        return None
    layouts = sample.layouts
    if not (found := layouts.rival(plain=not sample.broken)):
        return None
    probability, rival = found
    ours = layouts.most_probable if sample.broken else layouts.plain_layout()
    for question in questions(sample, ours, rival):
        description, (_, changes) = question.rival
        try:
            figures = located(with_changes(changes))
        except ScenarioError:
            # The user's prior rules this reading out.
            continue
        if not median / FAR < figures["median"] < median * FAR:
            answer: Alternative = {
                **figures,
                "probability": probability,
                "description": description,
                "changes": changes,
            }
            return SecondReading(question, answer)
    return None

"""This module finds a second plausible reading of a list, and the question that settles it."""

from collections.abc import Callable
from typing import NamedTuple

from ..basics.plain_data import Json
from ..diagnostics.questions import Question, questions
from ..distribution import Quantiles
from ..errors import ScenarioError
from ..likelihoods.broken.layouts import FAR
from ..model.sample import Sample
from ..schema.answers import Alternative, Located
from .summaries import located


class SecondReading(NamedTuple):
    question: Question
    answer: Alternative


def second_reading(
    sample: Sample, headline: Located, with_changes: Callable[[Json], Quantiles]
) -> SecondReading | None:
    """Return the reading that is plausible and far from the `headline`, if there is one.

    `sample` has the numbering that leads. `with_changes` gives the headline of a changed scenario,
    so the figures are those that the user gets by choosing this reading.
    """
    if not sample.has_gaps or (sample.numbering == "unbroken" and not sample.broken):
        return None
    layouts = sample.layouts
    for probability, count, rival in layouts.rivals(plain=not sample.broken):
        ours = layouts.most_probable if sample.broken else layouts.plain_layout()
        for question in questions(sample, ours, rival):
            description, (_, changes) = question.rival
            try:
                figures = located(with_changes(changes))
            except ScenarioError:
                # The user's prior rules this reading out.
                continue
            # An answer may also lead somewhere else than to the reading that has this probability.
            is_rival = figures["median"] / 3 < count < figures["median"] * 3
            if is_rival and (_is_far(figures, headline) or _is_far(headline, figures)):
                answer: Alternative = {
                    **figures,
                    "probability": probability,
                    "description": description,
                    "changes": changes,
                }
                return SecondReading(question, answer)
    return None


def _is_far(one: Located, other: Located) -> bool:
    median, (low, high) = one["median"], other["interval"]
    return not (low <= median <= high or median / FAR < other["median"] < median * FAR)

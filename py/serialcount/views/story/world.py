"""Chooses the story's numbers: the reader's own if they can be drawn, or else the paper's."""

from dataclasses import dataclass
from math import exp, inf

from ...analysis import Analysis
from ...analysis.single import Single
from ...basics.formatting import whole
from ...basics.messages import (
    all_of,
    sentences,
    tr,
    tr_plural,
)
from ...basics.nouns import translatable_noun
from ...classroom.captures import Evidence
from ...likelihoods import WithoutReplacement
from ..estimate.examples import THREE_TANKS
from ..kit.curves import log_prior

# Each unit has a tile and each number a bar, on a phone too.
_MOST_UNITS, _MOST_CAPTURED = 120, 12
_TOO_LARGE = tr("Your own numbers are too large to draw one by one.")

# These are from the example in Simon's paper.
PAPER_BOUND, PAPER_LEVEL, PAPER_TRUTH = 35, 0.8, 20
PAPER_EVIDENCE = Evidence(len(THREE_TANKS), max(THREE_TANKS))
PAPER_NOUN = translatable_noun("tanks")


@dataclass(frozen=True)
class World:
    """The serials, the prior and the settings that the story is told with."""

    evidence: Evidence
    serials: tuple[int, ...]
    """The serials seen. If only a summary was given, this holds just the largest."""
    prior: tuple[float, ...]
    """The weight of each number of units from 1 up, scaled so that the highest is 1."""
    level: float
    noun: str
    introduction: str
    truth: int | None
    """The true number of units, which is known only for an example."""

    @property
    def top(self) -> int:
        """Return the largest number of units that the pictures show."""
        return len(self.prior)

    @property
    def sizes(self) -> range:
        return range(1, self.top + 1)


def world_of(analysis: Analysis | None, truth: int | None = None) -> World:
    if analysis is None:
        return _paper_world(tr("The Estimate view has no answer yet."))
    single = analysis.lead
    if single.figures["max"] > _MOST_UNITS // 2 or single.figures["count"] > _MOST_CAPTURED:
        return _paper_world(_TOO_LARGE)
    if not (isinstance(single, Single) and _is_plain(single)):
        return _paper_world(
            tr("Your scenario is more than one fair draw from a run that starts at 1.")
        )
    sample, settings = single.sample, single.settings
    largest, end = sample.largest, single.posterior.support()[1]
    top = max(10, int(end)) if end <= _MOST_UNITS else min(_MOST_UNITS, max(30, 3 * largest))
    if single.posterior.cdf(top) < 0.5:
        return _paper_world(_TOO_LARGE)
    logs = log_prior(settings.prior, range(1, top + 1)).values()
    highest = max(logs)
    prior = tuple(exp(value - highest) if value > -inf else 0.0 for value in logs)
    introduction: str = tr_plural(
        "The story uses your own serial, which is {largest}.",
        "The story uses your own {n} serials, of which the largest is {largest}.",
        sample.count,
        largest=largest,
    )
    if top < end:
        caveat = tr(
            "It draws only the numbers up to {top}, so its figures can be lower than those of "
            "your answer, whose median is {median}.",
            top=top,
            median=whole(single.figures["median"]),
        )
        introduction = sentences(introduction, caveat)
    serials = sample.serials or (largest,)
    evidence, known = Evidence(sample.count, largest), truth if truth and truth <= top else None
    return World(evidence, serials, prior, settings.level, settings.noun, introduction, known)


def _is_plain(single: Single) -> bool:
    sample = single.sample
    is_fair = sample.plain and isinstance(sample.sampling, WithoutReplacement)
    return is_fair and sample.first == (1, 1) and not sample.has_hidden_digits


def _paper_world(reason: str) -> World:
    """Return the paper's example, introduced by the reason for not using the reader's numbers."""
    serials = all_of(map(str, THREE_TANKS))
    instead = tr("So the story uses three captured tanks: {serials}.", serials=serials)
    flat, introduction = (1.0,) * PAPER_BOUND, sentences(reason, instead)
    return World(
        PAPER_EVIDENCE, THREE_TANKS, flat, PAPER_LEVEL, PAPER_NOUN, introduction, PAPER_TRUTH
    )

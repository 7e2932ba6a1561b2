"""The numbers that the story is told with: the reader's own, where they can be drawn."""

from dataclasses import dataclass
from math import exp, inf

from ...analysis import Analysis
from ...analysis.single import Single
from ...basics.formatting import counted, whole
from ...classroom.captures import Evidence
from ...likelihoods import WithoutReplacement
from ..kit.curves import log_prior

# Each unit has a tile and each number a bar, on a phone too.
_MOST_UNITS, _MOST_CAPTURED = 120, 12
_PAPER = "So the story uses three captured tanks: 15, 14 and 3."
_TOO_LARGE = f"Your own numbers are too large to draw one by one. {_PAPER}"


@dataclass(frozen=True)
class World:
    evidence: Evidence
    serials: tuple[int, ...]
    """Only the largest, where a summary was given."""
    prior: tuple[float, ...]
    """A weight for each number that is drawn, the highest being 1."""
    level: float
    noun: str
    introduction: str
    truth: int | None
    """The true number, where the serials are those of an example."""

    @property
    def top(self) -> int:
        return len(self.prior)

    @property
    def sizes(self) -> range:
        return range(1, self.top + 1)


def world_of(analysis: Analysis | None, truth: int | None = None) -> World:
    if analysis is None:
        return _paper(f"The Estimate view has no answer yet. {_PAPER}")
    single = analysis.lead
    if single.figures["max"] > _MOST_UNITS // 2 or single.figures["count"] > _MOST_CAPTURED:
        return _paper(_TOO_LARGE)
    if not (isinstance(single, Single) and _is_plain(single)):
        return _paper(
            f"Your scenario is more than one fair draw from a run that starts at 1. {_PAPER}"
        )
    sample, settings = single.sample, single.settings
    largest, end = sample.largest, single.posterior.support()[1]
    top = max(10, int(end)) if end <= _MOST_UNITS else min(_MOST_UNITS, max(30, 3 * largest))
    if single.posterior.cdf(top) < 0.5:
        return _paper(_TOO_LARGE)
    logs = log_prior(settings.prior, range(1, top + 1)).values()
    highest = max(logs)
    prior = tuple(exp(value - highest) if value > -inf else 0.0 for value in logs)
    said = (
        f"The story uses your own {counted(sample.count, 'serial')}, of which the largest "
        f"is {largest}."
    )
    if top < end:
        said += (
            f" It draws only the numbers up to {top}, so its figures can be lower than "
            "those of your "
            f"answer, whose median is {whole(single.figures['median'])}."
        )
    serials = sample.serials or (largest,)
    evidence, known = Evidence(sample.count, largest), truth if truth and truth <= top else None
    return World(evidence, serials, prior, settings.level, settings.noun, said, known)


def _is_plain(single: Single) -> bool:
    sample = single.sample
    is_fair = sample.plain and isinstance(sample.sampling, WithoutReplacement)
    return is_fair and sample.first == (1, 1) and not sample.has_hidden_digits


def _paper(introduction: str) -> World:
    return World(Evidence(3, 15), (15, 14, 3), (1.0,) * 35, 0.8, "tanks", introduction, 20)

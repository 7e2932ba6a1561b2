"""The Bayesian lesson: each group's briefing, its prior, and its posterior."""

from collections.abc import Sequence
from typing import NamedTuple

from ..basics.formatting import whole
from ..basics.limits import LARGEST_BOUND
from ..basics.messages import tr
from ..distribution import Distribution
from ..errors import ScenarioError
from ..model.inference import Inference
from ..model.joint import Joint
from ..model.sample_reading import read_sample
from ..priors import LogNormal
from .codes import Lesson
from .guesses import LEVEL

# Each range is in hundredths of the true number. Some are right but vague, and some are narrow but
# wrong. A class code stands for these numbers too, so no release may change them.
_SOURCES = (
    (tr("An official report puts the number at {low} to {high}."), 25, 70),
    (tr("A newspaper puts the number at {low} to {high}."), 160, 450),
    (tr("A veteran puts the number at {low} to {high}."), 50, 260),
    (tr("A rumour puts the number at {low} to {high}."), 220, 900),
    (tr("Last year's estimate puts the number at {low} to {high}."), 40, 110),
    (tr("A visitor puts the number at {low} to {high}."), 15, 400),
    (tr("A consultant puts the number at {low} to {high}."), 110, 220),
)


class Belief(NamedTuple):
    """A group's prior, stated as a range that it is 80% sure holds the true number."""

    low: int
    high: int

    @property
    def prior(self) -> LogNormal:
        return LogNormal(self.low, self.high, LEVEL)

    def after(self, *samples: Sequence[int]) -> Distribution:
        """Return the posterior given independent samples, or the prior if there are no serials.

        Each sample is drawn from a full bag of its own.
        """
        drawn = [read_sample({"serials": serials}) for serials in samples if serials]
        return (
            Inference(Joint(tuple(drawn)), self.prior, LEVEL) if drawn else self.prior.distribution
        )


class Briefing(NamedTuple):
    """A briefing is what a group is told before it draws, as a sentence and as a prior."""

    sentence: str
    belief: Belief


def briefing(lesson: Lesson, group: int) -> Briefing:
    """Return a group's briefing: a source, and the range that it claims.

    Neighbouring groups get opposite ones. Each is shifted a little, so as to hide the truth.
    """
    claim, low, high = _SOURCES[(group - 1) % len(_SOURCES)]
    scale = lesson.size * (80 + lesson.secret(100 + group, 45))
    low, high = (two_digits(scale * end // 100**2) for end in (low, high))
    high = min(max(high, low + 1), LARGEST_BOUND)
    return Briefing(claim.fill(low=whole(low), high=whole(high)), Belief(low, high))


def checked_belief(ends: Sequence[float], field: str) -> Belief:
    low, high = map(round, ends)
    if not 1 <= low < high <= LARGEST_BOUND:
        raise ScenarioError(
            field, tr("The low end must be 1 or more, and the high end above it. Correct them.")
        )
    return Belief(low, high)


def two_digits(number: int) -> int:
    """Round a number to two significant digits, and to at least 1."""
    return max(1, round(number, min(0, 2 - len(str(number)))))

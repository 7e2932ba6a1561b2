"""The Bayesian lesson: each group's briefing, its prior, and what its draws make of that."""

from collections.abc import Sequence
from typing import NamedTuple

from ..basics.formatting import span
from ..basics.limits import LARGEST_BOUND
from ..distribution import Distribution
from ..errors import ScenarioError
from ..model.inference import Inference
from ..model.joint import Joint
from ..model.sample_reading import read_sample
from ..priors import LogNormal
from .codes import Lesson
from .guesses import LEVEL

# Who says it, and the ends of the range in hundredths of the truth. Some are right and vague, and
# some are sure and wrong. A class code stands for these too, so no release may change them.
_SOURCES = (
    ("An official report", 25, 70),
    ("A newspaper", 160, 450),
    ("An old hand", 50, 260),
    ("A rumour", 220, 900),
    ("Last year's estimate", 40, 110),
    ("A visitor", 15, 400),
    ("A consultant", 110, 220),
)


class Belief(NamedTuple):
    """80% sure that the number lies between these."""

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
    source: str
    belief: Belief

    def __str__(self) -> str:
        return f"{self.source} puts the number at {span(*self.belief)}."


def briefing(lesson: Lesson, group: int) -> Briefing:
    """Return a group's briefing: a source, and the range that it claims.

    Neighbouring groups get opposite ones. Each is shifted a little, so as to hide the truth.
    """
    source, low, high = _SOURCES[(group - 1) % len(_SOURCES)]
    scale = lesson.size * (80 + lesson.secret(100 + group, 45))
    low, high = (two_digits(scale * end // 100**2) for end in (low, high))
    return Briefing(source, Belief(low, min(max(high, low + 1), LARGEST_BOUND)))


def checked_belief(ends: Sequence[float], field: str, where: str = "") -> Belief:
    low, high = map(round, ends)
    if not 1 <= low < high <= LARGEST_BOUND:
        raise ScenarioError(
            field, f"{where}The low end must be 1 or more, and the high end above it. Correct them."
        )
    return Belief(low, high)


def two_digits(number: int) -> int:
    return max(1, round(number, min(0, 2 - len(str(number)))))

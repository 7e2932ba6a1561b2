"""Estimates a number of animals by mark and recapture, with the same priors as for serials."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

from ..analysis.summaries import as_plain, summarise
from ..basics.formatting import whole
from ..basics.messages import Message, in_english, tr, tr_plural
from ..basics.validation import probability, whole_number
from ..diagnostics.checks.belief import belief_warnings
from ..errors import ScenarioError
from ..likelihoods import WithoutReplacement
from ..model.inference import Inference
from ..numerics.factor import ENDLESS, Factor, Shape
from ..numerics.logs import log_falling_ratio, log_rising
from ..priors import Power, read_prior
from ..schema.answers import RecaptureAnswer, RecaptureClassical
from ..schema.scenarios import PriorLike

MOST_CAUGHT = 10**9


def recapture(
    marked: int,
    caught: int,
    recaptured: int,
    *,
    prior: PriorLike | None = None,
    level: float = 0.9,
) -> RecaptureAnswer:
    """Return the number of animals, from how many in a later catch carry a mark.

    Args:
        marked: How many were caught, marked and let go.
        caught: How many were caught later.
        recaptured: How many of those had a mark.
        prior: What you believed of the number before. The default is "no idea".
        level: The probability that the set and the interval hold.

    >>> recapture(23, 19, 4, prior={"family": "uniform", "low": 50, "high": 500})["median"]
    149
    """
    posterior = catch_posterior(marked, caught, recaptured, prior, level)
    catch = posterior._data
    warnings = in_english(as_plain(belief_warnings(posterior, catch)))
    return {**summarise(posterior), "classical": catch.classical(), "warnings": warnings}


def catch_posterior(
    marked: object, caught: object, recaptured: object, prior: PriorLike | None, level: float
) -> Inference["Catch"]:
    catch = Catch(
        whole_number(marked, "marked", tr("The number marked"), 1, MOST_CAUGHT),
        whole_number(caught, "caught", tr("The number caught later"), 1, MOST_CAUGHT),
        whole_number(recaptured, "recaptured", tr("The number caught with a mark"), 0, MOST_CAUGHT),
    )
    if catch.recaptured > (most := min(catch.marked, catch.caught)):
        message = tr(
            "{recaptured} cannot have had a mark, as that is more than were marked or caught. "
            "Give at most {most}.",
            recaptured=whole(catch.recaptured),
            most=whole(most),
        )
        raise ScenarioError("recaptured", message)
    return Inference(
        catch,
        read_prior(Power() if prior is None else prior),
        probability(level, "level", tr("The probability")),
    )


@dataclass(frozen=True)
class Catch(Factor):
    """The counts of a recapture, whose likelihood is hypergeometric.

    As a `Factor`, it is only the numerator: the number of ways to catch the unmarked animals.
    """

    marked: int
    caught: int
    recaptured: int

    @cached_property
    def _sizes(self) -> tuple[int, int, int]:
        """Return the larger catch, the smaller, and the number in the smaller alone.

        The likelihood is symmetric in the two, and cancels least with the smaller as the sample.
        """
        smaller, larger = sorted((self.marked, self.caught))
        return larger, smaller, smaller - self.recaptured

    @property
    def fewest(self) -> int:
        return self.marked + self.caught - self.recaptured

    def factors(self) -> list[Factor]:
        return [self, WithoutReplacement(self._sizes[1])]

    def shape(self) -> Shape:
        # The numerator rises for ever, but the whole likelihood falls past the classical estimate.
        peak = self.marked * self.caught / self.recaptured if self.recaptured else inf
        return Shape(((self.fewest, ENDLESS),), peak, -self._sizes[2])

    def log_ratio(self, n: int, step: float) -> float:
        larger, _, alone = self._sizes
        return log_falling_ratio(n - larger, alone, step)

    def log_likelihood(self, n: int) -> float:
        if n < self.fewest:
            return -inf
        larger, smaller, alone = self._sizes
        ways = _log_choose(larger, self.recaptured) + _log_choose(n - larger, alone)
        return ways - _log_choose(n, smaller)

    @property
    def extent(self) -> str:
        return tr_plural("{n} mark found again", "{n} marks found again", self.recaptured)

    @property
    def above_bound(self) -> Message:
        message = tr(
            "You saw {count} different animals, which is above your upper bound of {bound}."
        )
        return message.fill(count=whole(self.fewest))

    def classical(self) -> RecaptureClassical:
        chapman = (self.marked + 1) * (self.caught + 1) / (self.recaptured + 1) - 1
        found: RecaptureClassical = {"chapman": chapman}
        if self.recaptured:
            found["lincoln_petersen"] = self.marked * self.caught / self.recaptured
        return found


def _log_choose(n: int, k: int) -> float:
    return log_rising(n - k + 1, k) - log_rising(1, k)

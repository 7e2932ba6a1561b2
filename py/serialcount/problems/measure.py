"""Finds the posterior of a length that need not be whole, by counting it in very small steps."""

from decimal import Decimal
from math import ceil, floor, log10
from typing import Any

from ..analysis.summaries import moments
from ..basics.formatting import decimal
from ..basics.limits import LARGEST_BOUND
from ..basics.messages import tr
from ..errors import ScenarioError
from ..model.feasibility import NO_IDEA
from ..model.serial_posterior import posterior_of
from ..priors import Power, Prior, family_of, read_prior
from ..priors.base import exact
from ..schema.answers import LengthSummary
from ..schema.scenarios import PriorLike

_DIGITS, _FEWEST_DIGITS = 9, 5


class Measure:
    """The posterior of a length L, given the `largest` of `count` values uniform from 0 to L.

    `prior` is any of the usual ones, read as a density over lengths.
    """

    def __init__(self, count: int, largest: float, prior: PriorLike | None, level: float) -> None:
        if prior is None or prior == Power():
            # Whole numbers start at 1, but with no idea of a length it starts at 0.
            prior = {"family": Power.family}
        family = family_of(prior)
        stated = prior.to_dict() if isinstance(prior, Prior) else prior
        self.steps = _steps_to_a_unit(largest, family._sizes(stated))
        top = ceil(Decimal(repr(largest)) * self.steps)
        rescaled = family._rescaled(stated, self.steps)
        try:
            fine = read_prior(rescaled)
        except ScenarioError as error:
            # The message is in steps; the prior as stated gives the same one in the user's units.
            read_prior(stated)
            raise ScenarioError("prior", error.message) from None
        if fine.shape().spans[-1][1] < top:
            message = tr("The data reach {largest}, which your prior rules out. Let it allow more.")
            raise ScenarioError("prior", message.fill(largest=decimal(largest, 3)), [NO_IDEA])
        if count + fine.shape().decay <= 1 and fine.shape().spans[-1][1] > LARGEST_BOUND:
            message = tr(
                "With so few data and this prior, huge values never become unlikely, so the "
                "posterior cannot be normalised. Add data, or set an upper bound."
            )
            raise ScenarioError("prior", message, [NO_IDEA])
        self.posterior = posterior_of(
            count=count, max=top, replacement=True, prior=fine, level=level
        )

    def length(self, steps: float) -> float:
        return float(Decimal(steps) / self.steps)

    def summary(self) -> LengthSummary:
        posterior, length = self.posterior, self.length
        return {
            "median": length(posterior.median()),
            "mode": length(posterior.mode()),
            "interval": list(map(length, posterior.interval())),
            "high_mass_set": [list(map(length, run)) for run in posterior.high_mass_set()],
            **moments(length(posterior.mean()), length(posterior.std())),
        }


def _steps_to_a_unit(largest: float, sizes: list[Any]) -> Decimal:
    """Return the number of steps in one unit of length.

    It is a power of ten that is fine enough for the data, and leaves the prior's `sizes` below
    10^15.
    """
    reach = max([largest, *(float(exact(size)) for size in sizes)])
    power = min(max(1, _DIGITS - 1 - floor(log10(largest))), 14 - floor(log10(reach)))
    if largest * 10.0**power < 10 ** (_FEWEST_DIGITS - 1):
        message = tr("The prior reaches more than ten billion times past the data. Narrow it.")
        raise ScenarioError("prior", message, [NO_IDEA])
    return Decimal(10) ** power

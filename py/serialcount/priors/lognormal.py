from dataclasses import dataclass, field
from functools import cached_property
from math import exp, inf, log1p, sqrt

from ..basics.formatting import decimal, stated_percent
from ..basics.messages import tr
from ..basics.validation import complement, positive_number, probability
from ..errors import ScenarioError
from ..numerics.factor import ENDLESS, Shape
from ..numerics.logs import log_quotient
from .base import Prior
from .parameters import about

# Beyond this the prior's own tail passes the range of floating point.
_WIDEST_SIGMA = 30


@dataclass(frozen=True)
class LogNormal(Prior):
    """This prior puts `mass` between `low` and `high`, and the rest equally below and above.

    Args:
        low: The low end of the range, above 0.
        high: The high end of the range.
        mass: The probability that the number lies in the range.

    >>> round(LogNormal(1000, 9000).distribution.between(1000, 9000), 3)
    0.9
    """

    family = "lognormal"
    _in_words = "90% sure it is between…"
    low: float = field(metadata=about(tr("Between"), "size", tr("the low end of your range")))
    high: float = field(metadata=about(tr("and"), "size", tr("the high end of your range")))
    mass: float = field(default=0.9, metadata=about(tr("How sure"), "probability"))

    def __post_init__(self) -> None:
        self._keep(
            low=positive_number(self.low, "prior", tr("The low end")),
            high=positive_number(self.high, "prior", tr("The high end")),
            mass=probability(self.mass, "prior", tr("How sure you are")),
        )
        if self.high <= self.low:
            message = tr(
                "The high end {high} must be above the low end {low}. Raise it, or swap them.",
                high=decimal(self.high),
                low=decimal(self.low),
            )
            raise ScenarioError("prior", message)
        if self.mass < 1e-9 or self._variance > _WIDEST_SIGMA**2:
            message = tr(
                '"{belief}" is too vague to work with. Narrow the range, or be more sure of it.'
            )
            raise ScenarioError("prior", message.fill(belief=self.describe()))

    @cached_property
    def _variance(self) -> float:
        """Return the variance of log n."""
        # Imported here, as `statistics` is slow to load and only this family needs it.
        from statistics import NormalDist

        z = NormalDist().inv_cdf(complement(self.mass) / 2)
        return (log1p((self.high - self.low) / self.low) / (2 * z)) ** 2

    def shape(self) -> Shape:
        return Shape(((1, ENDLESS),), sqrt(self.low * self.high) * exp(-self._variance) + 9, inf)

    def log_ratio(self, n: int, step: float) -> float:
        growth = log1p(step / n)
        # 2 (log n - mu), from the two ends: a rounded mu would shift a narrow prior.
        low, high = self.low, self.high
        offset = log_quotient(n, low, n - low) + log_quotient(n, high, n - high)
        return -growth * (1 + (offset + growth) / (2 * self._variance))

    def describe(self) -> str:
        low, high = decimal(self.low), decimal(self.high)
        return tr(
            "{level} sure of {low} to {high}", level=stated_percent(self.mass), low=low, high=high
        )

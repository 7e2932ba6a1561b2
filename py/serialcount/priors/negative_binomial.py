from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import inf, isqrt

from ..basics.formatting import decimal, whole
from ..basics.messages import tr
from ..basics.validation import positive_number
from ..errors import Remedy, ScenarioError
from ..numerics.factor import ENDLESS, Shape
from ..numerics.logs import gamma_bend, log_quotient, log_rising_ratio
from .base import Prior
from .parameters import about


@dataclass(frozen=True)
class NegativeBinomial(Prior):
    """This prior expects about `mean` units, give or take `sd`.

    Args:
        mean: How many you expect, on average.
        sd: The standard deviation, which must be above the square root of the mean.

    >>> round(NegativeBinomial(mean=3, sd=3).pmf(0), 6)
    0.19245
    """

    family = "negative_binomial"
    _in_words = "About…, give or take…"
    mean: float = field(
        metadata=about(tr("About"), "size", tr("a mean: about how many you expect"))
    )
    sd: float = field(
        metadata=about(tr("Give or take"), "size", tr("an sd: how far off that could be"))
    )

    def __post_init__(self) -> None:
        self._keep(
            mean=positive_number(self.mean, "prior", tr("The mean")),
            sd=positive_number(self.sd, "prior", tr("The give or take (sd)")),
        )
        if Fraction(self.sd) ** 2 <= self.mean:
            least = isqrt(int(self.mean)) + 1
            wider = {"family": self.family, "mean": self.mean, "sd": least}
            raise ScenarioError(
                "prior",
                tr(
                    "Give or take {sd} is too narrow for about {mean}: the sd must exceed the "
                    "square root of the mean. Raise it to {least}, or state a range.",
                    sd=decimal(self.sd, 2),
                    mean=decimal(self.mean, 2),
                    least=whole(least),
                ),
                [Remedy(tr("Give or take {sd}", sd=whole(least)), {"prior": wider})],
            )

    @cached_property
    def _terms(self) -> tuple[float, float, float, float]:
        """Return r, p = 1 - q, q and log q, where n has the weight gamma(n + r) / n! * q^n."""
        mean, variance = Fraction(self.mean), Fraction(self.sd) ** 2
        p, q = float(mean / variance), float(1 - mean / variance)
        return float(mean**2 / (variance - mean)), p, q, log_quotient(q, 1, -p)

    def shape(self) -> Shape:
        return Shape(((0, ENDLESS),), self.mean, inf)

    def log_ratio(self, n: int, step: float) -> float:
        r, p, q, log_q = self._terms
        if r < 1:
            return step * log_q - log_rising_ratio(n + r, 1 - r, step)
        if step > r:
            return step * log_q + log_rising_ratio(n + 1, r - 1, step)
        # With r large, the two terms above nearly cancel, so their linear parts are joined first.
        slope = log_quotient(q * (n + r), n + 1, p * (self.mean - n) - 1)
        return step * slope + gamma_bend(n + r, step) - gamma_bend(n + 1, step)

    def describe(self) -> str:
        mean, sd = decimal(self.mean, 2), decimal(self.sd, 2)
        return tr("about {mean}, give or take {sd}", mean=mean, sd=sd)

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from math import inf, sqrt
from typing import Any

from ..basics.formatting import decimal
from ..basics.messages import tr
from ..basics.plain_data import Json
from ..basics.validation import positive_number
from ..numerics.factor import ENDLESS, Shape
from ..numerics.logs import gamma_bend, log_quotient
from .base import Prior, exact
from .negative_binomial import NegativeBinomial
from .parameters import about


@dataclass(frozen=True)
class Poisson(Prior):
    """This prior expects close to `mean` units, give or take its square root.

    Args:
        mean: How many you expect, on average.

    >>> round(Poisson(mean=2).pmf(0), 6)
    0.135335
    """

    family = "poisson"
    mean: float = field(metadata=about(tr("Mean"), "size", tr("a mean: about how many you expect")))

    def __post_init__(self) -> None:
        self._keep(mean=positive_number(self.mean, "prior", tr("The mean")))

    def shape(self) -> Shape:
        return Shape(((0, ENDLESS),), self.mean, inf)

    def log_ratio(self, n: int, step: float) -> float:
        slope = log_quotient(self.mean, n + 1, self.mean - (n + 1))
        return step * slope - gamma_bend(n + 1, step)

    @classmethod
    def _rescaled(cls, stated: Mapping[str, Any], steps: Decimal) -> Json:
        """Return the rescaled prior as a negative binomial that keeps its mean and its sd.

        Counted in finer steps, it is no longer Poisson.
        """
        if stated.get("mean") is None:
            return dict(stated)
        same = {"family": NegativeBinomial.family, "sd": sqrt(abs(exact(stated["mean"])))}
        return NegativeBinomial._rescaled({**stated, **same}, steps)

    def describe(self) -> str:
        return tr("Poisson with mean {mean}", mean=decimal(self.mean, 2))

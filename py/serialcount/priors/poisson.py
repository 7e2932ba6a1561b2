from dataclasses import dataclass
from math import inf

from ..numerics.factor import ENDLESS, Shape
from ..numerics.logs import gamma_bend, log_quotient
from ..values import positive_number
from ..wording import decimal
from .base import Prior


@dataclass(frozen=True)
class Poisson(Prior):
    """Close to `mean`, give or take its square root.

    >>> round(Poisson(mean=2).pmf(0), 6)
    0.135335
    """

    family = "poisson"
    mean: float

    def __post_init__(self) -> None:
        self._keep(mean=positive_number(self.mean, "prior", "The mean"))

    def shape(self) -> Shape:
        return Shape(((0, ENDLESS),), self.mean, inf)

    def log_ratio(self, n: int, step: float) -> float:
        slope = log_quotient(self.mean, n + 1, self.mean - (n + 1))
        return step * slope - gamma_bend(n + 1, step)

    def describe(self) -> str:
        return f"Poisson with mean {decimal(self.mean, 2)}"

from dataclasses import dataclass

from ..numerics.factor import Shape
from .base import Prior, between, checked_bounds, describe_bounds


@dataclass(frozen=True)
class Uniform(Prior):
    """Every number from `low` to `high` is equally likely. None is no upper bound.

    >>> round(Uniform(0, 35).pmf(20) * 36, 12)
    1.0
    """

    family = "uniform"
    low: int = 0
    high: int | None = None

    def __post_init__(self) -> None:
        self._keep(**checked_bounds(self.low, self.high, least=0))

    def shape(self) -> Shape:
        return Shape(between(self.low, self.high))

    @property
    def constant(self) -> bool:
        return True

    def log_ratio(self, n: int, step: float) -> float:
        return 0.0

    def describe(self) -> str:
        return describe_bounds(self.low, self.high) or "any number, all equally likely"

    def continued(self, low: int, high: int | None) -> Prior:
        return Uniform(low, high)

from dataclasses import dataclass, field

from ..basics.messages import tr
from ..numerics.factor import Shape
from .base import Bounded, Prior, between, checked_bounds, describe_bounds
from .parameters import about


@dataclass(frozen=True)
class Uniform(Bounded):
    """This prior makes every number from `low` to `high` equally likely.

    Args:
        low: The smallest possible number.
        high: The largest possible number, or None for no bound.

    >>> round(Uniform(0, 35).pmf(20) * 36, 12)
    1.0
    """

    family = "uniform"
    _in_words = "At most…"
    _asked_first = "high"
    low: int = field(default=0, metadata=about(tr("At least"), "count"))
    high: int | None = field(default=None, metadata=about(tr("At most"), "count"))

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
        return describe_bounds(self.low, self.high) or tr("any number, all equally likely")

    def _describe_tail(self) -> str:
        return tr("every number is equally likely")

    def continued(self, low: int, high: int | None) -> Prior:
        return Uniform(low, high)

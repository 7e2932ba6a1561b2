from dataclasses import dataclass, field
from functools import cached_property
from math import inf

from ..basics.formatting import decimal, quoted
from ..basics.messages import tr
from ..basics.validation import positive_number
from ..errors import ScenarioError
from ..numerics.factor import ENDLESS, Shape
from ..numerics.logs import log_quotient
from .base import Prior
from .parameters import about


@dataclass(frozen=True)
class Geometric(Prior):
    """This prior makes each number from 1 up less likely than the last, by the same factor.

    Args:
        mean: How many you expect, on average. At least 1.

    >>> round(Geometric(mean=4).pmf(2), 12)
    0.1875
    """

    family = "geometric"
    mean: float = field(metadata=about(tr("Mean"), "size", tr("a mean: about how many you expect")))

    def __post_init__(self) -> None:
        self._keep(mean=positive_number(self.mean, "prior", tr("The mean")))
        if self.mean < 1:
            message = tr("A geometric prior starts at 1. Raise its mean of {mean} to 1 or more.")
            raise ScenarioError("prior", message.fill(mean=quoted(self.mean)))

    @cached_property
    def _log_factor(self) -> float:
        return log_quotient(self.mean - 1, self.mean, -1) if self.mean > 1 else 0.0

    def shape(self) -> Shape:
        return Shape(((1, ENDLESS if self.mean > 1 else 1),), decay=inf)

    def log_ratio(self, n: int, step: float) -> float:
        return step * self._log_factor

    def describe(self) -> str:
        return tr("geometric with mean {mean}", mean=decimal(self.mean, 2))

from math import expm1, log, log1p

from ..basics.messages import tr
from ..numerics.factor import ENDLESS, Shape
from .base import Sampling


class WithReplacement(Sampling):
    """A unit can be seen again: each sequence has probability 1 / n^k.

    >>> round(WithReplacement(count=1).unbiased(60), 9)
    119.0
    """

    name = tr("with replacement")
    flag = "replacement"
    meaning = "one unit can be seen twice"
    repeats = True
    allows_bias = True

    def shape(self) -> Shape:
        return Shape(((1, ENDLESS),), decay=self.count)

    def log_ratio(self, n: int, step: float) -> float:
        return -self.count * log1p(step / n)

    def log_value(self, n: int) -> float:
        return -self.count * log(n)

    def sequences(self, n: int) -> int:
        return int(n**self.count)

    def seen(self, n: float) -> float:
        return -expm1(self.count * log1p(-1 / n)) if n > 1 else 1.0

    @property
    def removed(self) -> int:
        return 0

    def unbiased(self, largest: int) -> float:
        # (m^(k+1) - (m-1)^(k+1)) / (m^k - (m-1)^k), without the powers.
        return largest - 1 + 1 / self.seen(largest)

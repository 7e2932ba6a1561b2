from math import perm

from ..basics.messages import tr
from ..numerics.factor import ENDLESS, Shape
from ..numerics.logs import log_falling_ratio, log_rising
from .base import Sampling


class WithoutReplacement(Sampling):
    """No unit is seen twice: each sequence has probability 1 / (n (n-1) ... (n-k+1)).

    >>> WithoutReplacement(count=4).unbiased(60)
    74.0
    """

    name = tr("without replacement")
    flag = meaning = ""
    repeats = False
    allows_bias = True

    def shape(self) -> Shape:
        return Shape(((self.count, ENDLESS),), decay=self.count)

    def log_ratio(self, n: int, step: float) -> float:
        return -log_falling_ratio(n, self.count, step)

    def log_value(self, n: int) -> float:
        return -log_rising(n - self.count + 1, self.count)

    def sequences(self, n: int) -> int:
        return perm(n, self.count)

    def seen(self, n: float) -> float:
        return self.count / n

    @property
    def removed(self) -> int:
        return self.count

    def unbiased(self, largest: int) -> float:
        return (largest * (self.count + 1) - self.count) / self.count

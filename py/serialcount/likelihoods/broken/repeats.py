"""The factor that repeated serials add to the likelihood, in a draw with replacement."""

from math import inf, log, log1p

from ...numerics.factor import ENDLESS, Factor, Shape
from ...numerics.logs import log_falling_ratio, log_rising


class Repeats(Factor):
    """Turns the likelihood of d different serials, drawn without replacement, into that of k draws.

    It is n (n-1) ... (n-d+1) / n^k.
    """

    def __init__(self, different: int, draws: int) -> None:
        self.different, self._draws = different, draws

    def shape(self) -> Shape:
        repeats = self._draws - self.different
        peak = self.different**2 if repeats else inf
        return Shape(((self.different, ENDLESS),), peak, decay=repeats)

    def log_value(self, n: int) -> float:
        return log_rising(n - self.different + 1, self.different) - self._draws * log(n)

    def log_ratio(self, n: int, step: float) -> float:
        return log_falling_ratio(n, self.different, step) - self._draws * log1p(step / n)

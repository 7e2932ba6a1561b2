from dataclasses import dataclass
from math import inf, log1p

from .. import limits
from ..errors import ScenarioError
from ..numerics.factor import Shape
from ..values import real_number
from .base import Prior, between, checked_bounds, describe_bounds


@dataclass(frozen=True)
class Power(Prior):
    """n has weight n^-alpha. With alpha = 1, the tens are as likely as the hundreds, and so on.

    >>> round(Power(alpha=2, high=2).pmf(1), 12)
    0.8
    """

    family = "power"
    alpha: float = 1
    low: int = 1
    high: int | None = None

    def __post_init__(self) -> None:
        alpha = real_number(self.alpha, "prior", "The exponent alpha")
        if abs(alpha) > limits.LARGEST_ALPHA:
            limit = limits.LARGEST_ALPHA
            raise ScenarioError(
                "prior", f"The exponent alpha must lie from -{limit} to {limit}, not {alpha:g}."
            )
        self._keep(alpha=alpha, **checked_bounds(self.low, self.high, least=1))

    def shape(self) -> Shape:
        return Shape(between(self.low, self.high), inf if self.alpha < 0 else 0, self.alpha)

    def log_ratio(self, n: int, step: float) -> float:
        return -self.alpha * log1p(step / n)

    def describe(self) -> str:
        bounds = describe_bounds(self.low, self.high)
        if self.alpha == 1 and not bounds:
            return "no idea"
        return f"power law with exponent {self.alpha:g}" + (f", {bounds}" if bounds else "")

    def continued(self, low: int, high: int | None) -> Prior:
        return Power(self.alpha, max(low, 1), high)

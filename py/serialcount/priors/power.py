from dataclasses import dataclass, field
from math import inf, log, log1p

from ..basics import limits
from ..basics.formatting import decimal
from ..basics.messages import Number, tr
from ..basics.validation import real_number
from ..errors import ScenarioError
from ..numerics.factor import Shape
from .base import Bounded, Prior, between, checked_bounds, describe_bounds
from .parameters import about


@dataclass(frozen=True)
class Power(Bounded):
    """This prior gives n the weight n^-alpha.

    With alpha = 1, the tens are as likely as the hundreds, and so on.

    Args:
        alpha: The exponent. The larger it is, the more small numbers are favoured.
        low: The smallest possible number, at least 1.
        high: The largest possible number, or None for no bound.

    >>> round(Power(alpha=2, high=2).pmf(1), 12)
    0.8
    """

    family = "power"
    _title = "Power law"
    alpha: float = field(default=1, metadata=about(tr("Exponent"), "number"))
    low: int = field(default=1, metadata=about(tr("At least"), "count"))
    high: int | None = field(default=None, metadata=about(tr("At most"), "count"))

    def __post_init__(self) -> None:
        alpha = real_number(self.alpha, "prior", tr("The exponent alpha"))
        if abs(alpha) > limits.LARGEST_ALPHA:
            message = tr(
                "The exponent alpha must lie from -{limit} to {limit}, not {value}.",
                limit=limits.LARGEST_ALPHA,
                value=Number(f"{alpha:g}"),
            )
            raise ScenarioError("prior", message)
        self._keep(alpha=alpha, **checked_bounds(self.low, self.high, least=1))

    def shape(self) -> Shape:
        return Shape(between(self.low, self.high), inf if self.alpha < 0 else 0, self.alpha)

    def log_ratio(self, n: int, step: float) -> float:
        return -self.alpha * log1p(step / n)

    def describe(self) -> str:
        bounds = describe_bounds(self.low, self.high)
        if self.alpha == 1 and not bounds:
            return tr("no idea")
        alpha = Number(f"{self.alpha:g}")
        if bounds:
            return tr("power law with exponent {alpha}, {bounds}", alpha=alpha, bounds=bounds)
        return tr("power law with exponent {alpha}", alpha=alpha)

    def _log_weight(self, n: int) -> float:
        return -self.alpha * log(n)

    def _describe_tail(self) -> str:
        return tr("n has weight n^{power}", power=decimal(-self.alpha, 3))

    def continued(self, low: int, high: int | None) -> Prior:
        return Power(self.alpha, max(low, 1), high)

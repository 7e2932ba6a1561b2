"""This module applies Bayes' theorem, prior times likelihood, to data of any kind."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import exp
from typing import Any, Generic, Self, TypeVar, overload

from ..basics.arrays import Array
from ..distribution import DistributionWithMoments, at_whole_numbers, refusing_heavy_tails
from ..numerics.curve import Curve
from ..numerics.summation import Summation
from ..priors import Prior
from .feasibility import check_has_posterior
from .observations import Observations

Data = TypeVar("Data", bound=Observations)


@dataclass(frozen=True)
class Inference(DistributionWithMoments, Generic[Data]):
    """The posterior of the number of units."""

    _data: Data
    prior: Prior
    level: float
    """Sets and intervals hold this probability, unless a call gives another."""
    _summation: Summation = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        curve = Curve([*self._data.factors(), self.prior])
        check_has_posterior(curve, self.prior, self._data)
        with refusing_heavy_tails():
            object.__setattr__(self, "_summation", Summation(curve, order=2))

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        # What has been worked out holds functions, which do not pickle, and is quick to redo.
        return type(self), (self._data, self.prior, self.level)

    @property
    def _sum(self) -> Summation:
        return self._summation

    @property
    def _level(self) -> float:
        return self.level

    @overload
    def likelihood(self, n: float) -> float: ...
    @overload
    def likelihood(self, n: Array) -> Any: ...
    @overload
    def likelihood(self, n: Sequence[float]) -> list[float]: ...
    def likelihood(self, n: Any) -> Any:
        """Return the probability of the data, in the order seen, if there are `n` units.

        >>> from serialcount import estimate
        >>> round(1 / estimate([15, 14, 3]).likelihood(15))
        2730
        """
        return at_whole_numbers(lambda n: exp(self._data.log_likelihood(n)), n, 0.0)

    def log_evidence(self) -> float:
        """Return the logarithm of the likelihood averaged over the prior, which must be proper.

        >>> from serialcount import Uniform, estimate
        >>> round(estimate([15, 14, 3], prior=Uniform(0, 35)).log_evidence(), 2)
        -9.65
        """
        mode = self.mode()
        prior = self.prior.distribution.logpmf(mode)
        return prior + self._data.log_likelihood(mode) - self.logpmf(mode)

    def evidence(self) -> float:
        """Return the probability of the data. For many serials it underflows: use `log_evidence`.

        >>> from serialcount import Uniform, estimate
        >>> round(estimate([15, 14, 3], prior=Uniform(0, 35)).evidence(), 6)
        6.5e-05
        """
        return exp(self.log_evidence())

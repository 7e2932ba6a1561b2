"""The base class of the ways of sampling."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from ..numerics.factor import Factor


@dataclass(frozen=True)
class Sampling(Factor):
    """A way to draw `count` units from n.

    As a factor in n, it is the probability of one particular sequence of draws.
    """

    name: ClassVar[str]
    """A label such as "with replacement". Pickles hold its English, which must not change."""
    flag: ClassVar[str]
    """The key that is true for this way of sampling, in a scenario, a link or a command."""
    meaning: ClassVar[str]
    """The flag's description, in the form and in --help."""
    repeats: ClassVar[bool]
    """Whether one unit can be seen twice."""
    allows_bias: ClassVar[bool] = False
    """Whether bias.py has a formula for this way of sampling."""

    count: int

    @abstractmethod
    def log_value(self, n: int) -> float:
        """Return the log probability of one sequence of draws from n units."""

    @abstractmethod
    def sequences(self, n: int) -> int:
        """Return the exact number of possible sequences. This is slow for a large count."""

    @abstractmethod
    def seen(self, n: float) -> float:
        """Return the probability that a given unit is among the draws."""

    @property
    @abstractmethod
    def removed(self) -> int:
        """Return how many units the draws have taken out of the pool."""

    @abstractmethod
    def unbiased(self, largest: int) -> float:
        """Return the minimum-variance unbiased estimate of n, from the largest position seen."""

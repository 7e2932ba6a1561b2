"""This module states what a posterior needs of the data, be they serials or something else."""

from typing import Protocol

from ..basics.messages import Message
from ..numerics.factor import Factor


class Observations(Protocol):
    def factors(self) -> list[Factor]:
        """Return the factors of the likelihood, each a function of the number of units."""

    def log_likelihood(self, n: int) -> float: ...

    @property
    def fewest(self) -> int:
        """Return the smallest number of units that the data allow."""

    @property
    def extent(self) -> str:
        """Return how much was seen, as a label for messages, such as "3 serials"."""

    @property
    def above_bound(self) -> Message:
        """Return a sentence that says why `fewest` is above a bound, with the slot {bound} open.

        An example is "Serial 60 is above your upper bound of {bound}."
        """

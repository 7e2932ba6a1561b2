"""What a posterior needs of the data, whether they are serials or something else."""

from typing import Protocol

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
        """Return how much was seen, as a phrase for messages, such as "3 serials"."""

    @property
    def floor(self) -> str:
        """Return a phrase for messages that says what sets `fewest`, such as "Serial 60 is".

        The phrase leads up to "above your bound".
        """

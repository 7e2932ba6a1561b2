"""This module joins several samples from the same units by multiplying their likelihoods."""

from dataclasses import dataclass

from ..basics.messages import Message, tr_plural
from ..numerics.factor import Factor
from .sample import Sample


@dataclass(frozen=True)
class Joint:
    samples: tuple[Sample, ...]

    def factors(self) -> list[Factor]:
        return [factor for sample in self.samples for factor in sample.factors()]

    def log_likelihood(self, n: int) -> float:
        return sum(sample.log_likelihood(n) for sample in self.samples)

    @property
    def fewest(self) -> int:
        return max(sample.fewest for sample in self.samples)

    @property
    def extent(self) -> str:
        return tr_plural("{n} serial", "{n} serials", sum(sample.count for sample in self.samples))

    @property
    def above_bound(self) -> Message:
        return max(self.samples, key=lambda sample: sample.fewest).above_bound

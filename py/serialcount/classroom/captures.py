"""Bayes' theorem by simulation: make many captures, and keep those that match the real one.

A list of weights, or of counts, has an entry for each number of units from 1 up.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import comb, fsum

from ..basics.draws import RandomSource, draw


@dataclass(frozen=True)
class Evidence:
    """The real capture, reduced to how many serials it has and the largest of them."""

    count: int
    largest: int

    def likelihood(self, size: int) -> float:
        """Return the probability that a capture from `size` units has this largest serial.

        >>> round(Evidence(3, 15).likelihood(19), 4), Evidence(3, 15).likelihood(14)
        (0.0939, 0.0)
        """
        if size < self.largest:
            return 0.0
        return comb(self.largest - 1, self.count - 1) / comb(size, self.count)

    def matches(self, capture: Sequence[int]) -> bool:
        """Return whether a capture has as many serials as the real one, and the same largest."""
        return len(capture) == self.count and max(capture) == self.largest

    def products(self, prior: Sequence[float]) -> list[float]:
        """Return the prior times the likelihood, for each number of units."""
        return [p * self.likelihood(size) for size, p in enumerate(prior, 1)]


class Tally:
    """A tally counts the simulated captures that were tried and kept, for each number of units.

    `size` and `capture` describe the latest trial.
    """

    def __init__(self, evidence: Evidence, top: int, uniform: RandomSource) -> None:
        self._evidence, self._uniform = evidence, uniform
        self.tried, self.kept = [0] * top, [0] * top
        self.size = 0
        self.capture: list[int] = []
        self.latest_kept: dict[int, list[int]] = {}

    @property
    def matches(self) -> bool:
        return self._evidence.matches(self.capture)

    def run(self, size: int, times: int) -> None:
        self.size = size
        for _ in range(times):
            self.capture = draw(self._uniform, size, min(size, self._evidence.count))
            if self.matches:
                self.kept[size - 1] += 1
                self.latest_kept[size] = self.capture
        self.tried[size - 1] += times

    def run_from_belief(self, weights: Sequence[float], times: int) -> None:
        for size in draw_sizes(self._uniform, weights, times):
            self.run(size, 1)

    def shares_kept(self) -> list[float]:
        """Return the share of trials kept at each size, which converges to the likelihood."""
        return [
            kept / tried if tried else 0.0
            for kept, tried in zip(self.kept, self.tried, strict=True)
        ]


def draw_sizes(uniform: RandomSource, weights: Sequence[float], times: int) -> Iterator[int]:
    """Yield numbers of units, each with a chance in proportion to its weight."""
    running = list(accumulate(weights))
    for _ in range(times):
        yield bisect_right(running, uniform() * running[-1]) + 1


def rescaled(weights: Sequence[float]) -> list[float]:
    """Return the weights scaled to sum to 1. All zeros stay zeros."""
    total = fsum(weights) or 1
    return [weight / total for weight in weights]


def quantile(probabilities: Sequence[float], p: float) -> int:
    running = enumerate(accumulate(probabilities), 1)
    return next(size for size, so_far in running if so_far >= p - 1e-12)


def waterline_for(probabilities: Sequence[float], level: float) -> float:
    """Return the highest line such that the bars that reach it hold at least `level` in all."""
    tallest_first = sorted(probabilities, reverse=True)
    return tallest_first[quantile(tallest_first, level) - 1]

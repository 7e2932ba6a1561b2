"""Finds the posterior's median for many samples of one size, under the default prior."""

from bisect import bisect_right, insort
from collections.abc import Sequence

from ..model.serial_posterior import SerialPosterior, posterior_of

# With less than this share of a posterior above the maximum, reusing it would lose precision.
_LEAST_LEFT = 0.01


class Medians:
    """A cache of posterior medians, by the sample's maximum.

    A larger maximum only cuts the posterior off further right, so one posterior serves many.
    """

    def __init__(self, count: int) -> None:
        self._count = count
        self._posteriors: list[SerialPosterior] = []
        self._known: dict[int, float] = {}

    def of(self, maxima: Sequence[int]) -> list[float]:
        if len(self._known) > 50_000:
            self._known.clear()
        for largest in sorted(set(maxima) - self._known.keys()):
            self._known[largest] = self._median(largest)
        return [self._known[largest] for largest in maxima]

    def _median(self, largest: int) -> float:
        place = bisect_right(self._posteriors, largest, key=lambda posterior: posterior.max)
        if place:
            terms = self._posteriors[place - 1]._sum
            if (left := terms.split(largest - 1)[1]) > _LEAST_LEFT:
                return float(terms.first_with_above(left / 2))
        posterior = posterior_of(count=self._count, max=largest)
        insort(self._posteriors, posterior, key=lambda posterior: posterior.max)
        return float(posterior.median())

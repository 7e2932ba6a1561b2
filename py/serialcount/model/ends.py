"""This module computes the posteriors of the first and the last serial issued."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

from ..distribution import Quantiles
from ..numerics.factor import ENDLESS, Span
from ..numerics.search import first_reaching
from ..numerics.summation import TIE
from .sample import Sample

# Below this, a small absolute error is no longer a small relative one.
SMALL = 1e-4


@dataclass(frozen=True, repr=False)
class _End(Quantiles):
    _units: Quantiles
    _sample: Sample
    _p_ends: Callable[[Span, Span, bool], float]

    @property
    def _level(self) -> float:
        return self._units._level

    @abstractmethod
    def _spans(self, low: int, high: int) -> tuple[Span, Span]:
        """Return the ranges of the first and the last serial, if this end is in low..high."""

    def _share(self, low: int, high: int) -> float:
        return self._p_ends(*self._spans(low, high), False)

    @abstractmethod
    def _search(self, excess: Callable[[int], float], below: float, above: float) -> int:
        """Return the quantile at which `excess` reaches 0.

        The search goes outwards from the serials, as far as the number of units allows.
        """

    def _quantile(self, below: float, above: float) -> int:
        # The search tries far points too, of which it needs only to know that they are far.
        roughly = min(below, above) > SMALL

        def excess(serial: int) -> float:
            if below <= 0.5:
                return self._p_ends(*self._spans(0, serial), roughly) - below * (1 - TIE)
            return above * (1 + TIE) - self._p_ends(*self._spans(serial + 1, ENDLESS), roughly)

        return self._search(excess, below, above)


class FirstSerial(_End):
    def support(self) -> tuple[int, float]:
        low, high = self._sample.possible_firsts
        return int(max(low, self._sample.largest - self._units.support()[1] + 1)), high

    def _spans(self, low: int, high: int) -> tuple[Span, Span]:
        lowest, highest = self._sample.possible_firsts
        return (max(low, lowest), min(high, highest)), (self._sample.largest, ENDLESS)

    def _search(self, excess: Callable[[int], float], below: float, above: float) -> int:
        low, high = self._sample.possible_firsts
        # Half the tail, so that an exact tie cannot put the quantile outside.
        most = self._units._quantile(1 - below / 2, below / 2)
        reach = high - max(low, self._sample.largest - most + 1)
        return high + 1 - first_reaching(lambda gap: -excess(high - gap), 1, reach)


class LastSerial(_End):
    def support(self) -> tuple[int, float]:
        fewest, most = self._units.support()
        low, high = self._sample.possible_firsts
        return max(self._sample.largest, low + fewest - 1), high + most - 1

    def _spans(self, low: int, high: int) -> tuple[Span, Span]:
        return self._sample.possible_firsts, (max(low, self._sample.largest), high)

    def _search(self, excess: Callable[[int], float], below: float, above: float) -> int:
        units = self._units._quantile(below, above)
        low, high = self._sample.possible_firsts
        start = max(self._sample.largest, low + units - 1)
        return start + first_reaching(lambda gap: excess(start + gap), 0, high + units - 2 - start)

"""Before the first knot and after the last: the nearest rate, carried on with a wide margin."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from math import log, log1p, sqrt

from .knots import Knot

_FEWEST_STRETCHES = 3
_SHORTEST_WINDOW = 0.1
"""As a share of all the time that the knots span."""
_LEAST_CHANGE, _MOST_CHANGE = 0.4, 1.5
"""The sd of the logarithm of the rate. Even output that has been steady may not stay so."""
_FUTURE_OVER_PAST = 1.8
"""In variance. On real curves, the past changes of rate understate the next one by this much."""
_WINDOWS = 8


class Tail:
    """`knots` start at this end, so they run backwards for the forecast."""

    def __init__(self, knots: Sequence[Knot], clump: float, is_steep: bool) -> None:
        self.knot, self._clump = knots[0], clump
        self._days = [abs(knot.time - self.knot.time) for knot in knots]
        self._units = [abs(knot.units - self.knot.units) for knot in knots]
        span = self._days[-1]
        # Where output grows steeply, a mean over several stretches lags far behind.
        nearest = self._days[1 if is_steep else min(_FEWEST_STRETCHES, len(knots) - 1)]
        self._window = max(nearest, _SHORTEST_WINDOW * span)
        self.rate = max(0.5, self._within(self._window)) / self._window
        """Units a day."""
        # How much the rate has changed from one window to the next says how much it may again.
        length = min(self._window, span / 4)
        edges = [self._within(length * at) for at in range(min(_WINDOWS, int(span / length)) + 1)]
        counts = [max(0.5, later - earlier) for earlier, later in pairwise(edges)]
        changes = [log(later / earlier) ** 2 for earlier, later in pairwise(counts)]
        variance = _LEAST_CHANGE**2 + _FUTURE_OVER_PAST * sum(changes) / len(changes)
        self._change = min(_MOST_CHANGE, sqrt(variance))

    def log_sd(self, days: float) -> float:
        """Return the sd of the log of the mean rate over this many days from the knot."""
        drift = self._change**2 * max(1.0, sqrt(days / self._window))
        return sqrt(drift + min(1.0, log1p(self._clump / max(self.rate * days, 1e-9))))

    def _within(self, days: float) -> float:
        at = min(max(1, bisect_left(self._days, days)), len(self._days) - 1)
        share = (days - self._days[at - 1]) / (self._days[at] - self._days[at - 1])
        return self._units[at - 1] + share * (self._units[at] - self._units[at - 1])

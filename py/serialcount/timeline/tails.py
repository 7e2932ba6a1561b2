"""Extends the curve before its first knot and after its last, at the nearest rate."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from math import log, log1p, sqrt

from .knots import Knot

_FEWEST_SEGMENTS = 3
_SHORTEST_WINDOW = 0.1
"""The rate is measured over at least this share of the time that the knots span."""
_LEAST_CHANGE, _MOST_CHANGE = 0.4, 1.5
"""The bounds on the sd of the log rate. Even output that has been steady may not stay so."""
_FUTURE_OVER_PAST = 1.8
"""On real curves, the next change of rate has this many times the variance of past ones."""
_WINDOWS = 8


class Tail:
    """The curve beyond one end of the knots.

    `knots` start at that end, so they run backwards for the forecast.
    """

    def __init__(self, knots: Sequence[Knot], dispersion: float, is_steep: bool) -> None:
        self.knot, self._clump = knots[0], dispersion
        self._days = [abs(knot.time - self.knot.time) for knot in knots]
        self._units = [abs(knot.units - self.knot.units) for knot in knots]
        span = self._days[-1]
        # Where output grows steeply, a mean over several segments lags far behind.
        nearest = self._days[1 if is_steep else min(_FEWEST_SEGMENTS, len(knots) - 1)]
        self._window = max(nearest, _SHORTEST_WINDOW * span)
        self.rate = max(0.5, self._units_within(self._window)) / self._window
        """The units issued in a day."""
        # How much the rate has changed from one window to the next says how much it may again.
        length = min(self._window, span / 4)
        edges = [
            self._units_within(length * at) for at in range(min(_WINDOWS, int(span / length)) + 1)
        ]
        counts = [max(0.5, later - earlier) for earlier, later in pairwise(edges)]
        changes = [log(later / earlier) ** 2 for earlier, later in pairwise(counts)]
        variance = _LEAST_CHANGE**2 + _FUTURE_OVER_PAST * sum(changes) / len(changes)
        self._change = min(_MOST_CHANGE, sqrt(variance))

    def log_sd(self, days: float) -> float:
        """Return the sd of the log of the mean rate over this many days from the knot."""
        drift = self._change**2 * max(1.0, sqrt(days / self._window))
        return sqrt(drift + min(1.0, log1p(self._clump / max(self.rate * days, 1e-9))))

    def _units_within(self, days: float) -> float:
        """Return the units issued within this many days of the end."""
        at = min(max(1, bisect_left(self._days, days)), len(self._days) - 1)
        share = (days - self._days[at - 1]) / (self._days[at] - self._days[at - 1])
        return self._units[at - 1] + share * (self._units[at] - self._units[at - 1])

"""Units issued against time: a line through the knots, with the doubt around it.

The line is straight between two knots, or an exponential where output grows steeply.

Between two knots, the share of their units issued by a share u of the time is Beta(c u, c (1 - u)),
which makes the curve a gamma process tied down at the knots.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from math import exp, expm1, hypot, inf, log1p, sqrt
from statistics import NormalDist
from typing import NamedTuple

from ..basics.validation import complement
from .beta import beta_quantile
from .knots import Knot
from .roughness import Roughness
from .tails import Tail


class Spread(NamedTuple):
    """A value, and how far its interval reaches below and above it."""

    centre: float
    below: float
    above: float

    def widened(self, margin: float) -> "Spread":
        return Spread(self.centre, hypot(self.below, margin), hypot(self.above, margin))

    def minus(self, other: "Spread") -> "Spread":
        """Return the difference of two independent values, with its margins.

        The margins add in squares, each side separately (Zou and Donner, 2008).
        """
        below, above = hypot(self.below, other.above), hypot(self.above, other.below)
        return Spread(self.centre - other.centre, below, above)

    @property
    def low(self) -> float:
        return self.centre - self.below

    @property
    def high(self) -> float:
        return self.centre + self.above


class Curve:
    """`scatter` is the sd of the dates in days, and `gap` the usual number of units between two."""

    def __init__(self, knots: Sequence[Knot], scatter: float, gap: float, level: float) -> None:
        self._knots, self._scatter, self._gap = knots, scatter, gap
        self.times = [knot.time for knot in knots]
        self._units = [knot.units for knot in knots]
        self._tail_share = complement(level) / 2
        self.z = -NormalDist().inv_cdf(self._tail_share)
        self._roughness = Roughness(knots)
        self.before = Tail(knots, self._roughness.clump, self.is_steep)
        self.after = Tail(knots[::-1], self._roughness.clump, self.is_steep)
        self._bridges: dict[float, Spread] = {}

    def centre(self, time: float) -> float:
        stretch = self._stretch(time)
        if tail := self._tail(stretch):
            return tail.knot.units + tail.rate * (time - tail.knot.time)
        start, end = self._knots[stretch : stretch + 2]
        return start.units + (end.units - start.units) * self._share_by(time, stretch)

    def _share_by(self, time: float, stretch: int) -> float:
        """Return the median share of a stretch's units that have come by this time."""
        start, end = self.times[stretch : stretch + 2]
        share, bend = (time - start) / (end - start), self._roughness.bend(stretch)
        return expm1(bend * share) / expm1(bend) if bend else share

    @property
    def is_steep(self) -> bool:
        return self._roughness.is_steep

    def rate_between(self, start: int, stop: int) -> tuple[float, float]:
        """Return the units a day between two knots, and the sd that chance gives its log."""
        first, last = self._knots[start], self._knots[stop]
        units, days = max(0.5, last.units - first.units), last.time - first.time
        variance = self._roughness.clump / units
        variance += (first.units_variance + last.units_variance) / units**2
        return units / days, sqrt(variance + (first.time_variance + last.time_variance) / days**2)

    def units_around(self, time: float) -> tuple[float, float]:
        """Return the units at the knots on either side of this time, or 0 or inf past an end."""
        before, after = self._stretch(time), bisect_left(self.times, time)
        least = self._units[before] if before >= 0 else 0
        return least, self._units[after] if after < len(self._units) else inf

    def by(self, time: float) -> Spread:
        """Return the units issued by this time, with their margins."""
        variance = self._knots_variance(self._weights(time)) + self._scatter_variance(time)
        return self._bridge(time).widened(self.z * sqrt(variance))

    def between(self, start: float, stop: float) -> Spread:
        stretch, rise = self._stretch(start), self.centre(stop) - self.centre(start)
        if stretch != self._stretch(stop):
            spread = self._bridge(stop).minus(self._bridge(start))
        elif tail := self._tail(stretch):
            spread = self._carried_on(rise, tail, stop - start)
        else:
            first, last = self._knots[stretch : stretch + 2]
            share = self._share_by(stop, stretch) - self._share_by(start, stretch)
            spread = self._share_of(last.units - first.units, share, stretch)
        weights = self._weights(stop)
        for at, weight in self._weights(start).items():
            weights[at] = weights.get(at, 0) - weight
        variance = self._knots_variance(weights)
        if self._scatter:
            # Close together, the two ends are moved by the same dates.
            apart = min(1.0, (stop - start) / (2 * self._scatter))
            variance += apart * (self._scatter_variance(start) + self._scatter_variance(stop))
        spread = spread.widened(self.z * sqrt(variance))
        return spread._replace(below=rise) if self._may_be_idle(start, stop) else spread

    def _may_be_idle(self, start: float, stop: float) -> bool:
        """Return True if the period may lie wholly inside a pause in production.

        Its share of the units would then be 0, which a beta share never quite is.
        """
        stretch = self._stretch(start)
        if self._tail(stretch) or stretch != self._stretch(stop):
            return False
        days, length = stop - start, self.times[stretch + 1] - self.times[stretch]
        pause = self._roughness.idle_share(stretch) * length
        return pause - days > self._tail_share * (length - days)

    def time_of(self, units: float) -> Spread:
        """Return the time at which the curve reaches this many units, with its margins.

        The margins include the scatter of one more unit's own date.
        """
        stretch = bisect_left(self._units, units) - 1
        if tail := self._tail(stretch):
            days = (units - tail.knot.units) / tail.rate
            spread, origin, rate = (
                self._carried_on(days, tail, abs(days)),
                tail.knot.time,
                tail.rate,
            )
        else:
            first, last = self._knots[stretch : stretch + 2]
            share = (units - first.units) / (last.units - first.units)
            if bend := self._roughness.bend(stretch):
                share = log1p(share * expm1(bend)) / bend
            spread = self._share_of(last.time - first.time, share, stretch)
            origin, rate = first.time, self._rate(stretch)
        time = origin + spread.centre
        variance = self._scatter**2 + sum(
            weight**2 * (self._knots[at].time_variance + self._knots[at].units_variance / rate**2)
            for at, weight in self._weights(time).items()
        )
        return spread._replace(centre=time).widened(self.z * sqrt(variance))

    def _stretch(self, time: float) -> int:
        """Return the index of the knot that starts this time's segment, or -1 before the first."""
        return bisect_right(self.times, time) - 1

    def _tail(self, stretch: int) -> Tail | None:
        if stretch < 0:
            return self.before
        return self.after if stretch >= len(self._knots) - 1 else None

    def _rate(self, stretch: int) -> float:
        if tail := self._tail(stretch):
            return tail.rate
        start, end = self._knots[stretch : stretch + 2]
        return (end.units - start.units) / (end.time - start.time)

    def _bridge(self, time: float) -> Spread:
        """Return the units issued by this time, with the margins that exact knots would give.

        The result is cached, because neighbouring periods share an end.
        """
        if time not in self._bridges:
            stretch = self._stretch(time)
            if tail := self._tail(stretch):
                days = time - tail.knot.time
                spread = self._carried_on(tail.rate * days, tail, abs(days))
            else:
                first, last = self._knots[stretch : stretch + 2]
                share = self._share_by(time, stretch)
                spread = self._share_of(last.units - first.units, share, stretch)
            self._bridges[time] = spread._replace(centre=self.centre(time))
        return self._bridges[time]

    def _share_of(self, whole: float, share: float, stretch: int) -> Spread:
        if not 0 < share < 1:
            return Spread(whole * share, 0, 0)
        concentration = 1 / self._roughness.of(stretch) - 1
        a, b = concentration * share, concentration * (1 - share)
        low, high = (beta_quantile(a, b, p) for p in (self._tail_share, 1 - self._tail_share))
        return Spread(whole * share, whole * max(0, share - low), whole * max(0, high - share))

    def _carried_on(self, amount: float, tail: Tail, days: float) -> Spread:
        """Return an extrapolated amount, with the margins of a log-normal factor of error."""
        factor = exp(min(50, self.z * tail.log_sd(days)))
        less, more = abs(amount) * (1 - 1 / factor), abs(amount) * (factor - 1)
        return Spread(amount, less, more) if amount >= 0 else Spread(amount, more, less)

    def _weights(self, time: float) -> dict[int, float]:
        """Return how much the curve at this time moves with each knot, by the knot's index."""
        stretch = self._stretch(time)
        if self._tail(stretch):
            return {max(0, stretch): 1.0}
        start, end = self.times[stretch : stretch + 2]
        share = (time - start) / (end - start)
        return {stretch: 1 - share, stretch + 1: share}

    def _knots_variance(self, weights: dict[int, float]) -> float:
        variance = 0.0
        for at, weight in weights.items():
            knot = self._knots[at]
            before = self._knots[max(0, at - 1)]
            after = self._knots[min(at + 1, len(self._knots) - 1)]
            rate = (after.units - before.units) / (after.time - before.time)
            variance += weight**2 * (knot.units_variance + rate**2 * knot.time_variance)
        return variance

    def _scatter_variance(self, time: float) -> float:
        """Return the variance that the scatter of the dates adds to the units at this time.

        Scatter moves the dates near this time, and rounds off any bend of the curve there.
        """
        if not (reach := self._scatter * sqrt(2)):
            return 0.0
        earlier, now, later = (self.centre(time + days) for days in (-reach, 0, reach))
        shift = (later - earlier) / (2 * sqrt(2))
        dates_near = 1 + 2 * shift / self._gap
        bend = (earlier + later) / 2 - now
        return shift**2 / dates_near + bend**2

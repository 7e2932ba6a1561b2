"""Fits the units issued against time, as a line through the knots with its uncertainty.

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
        """Return this spread with an independent margin added on each side."""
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
    """The units issued by each time, with intervals that hold the probability `level`.

    `scatter` is the sd of the dates in days, and `gap` is the usual number of units from one dated
    serial to the next.
    """

    def __init__(self, knots: Sequence[Knot], scatter: float, gap: float, level: float) -> None:
        self._knots, self._scatter, self._gap = knots, scatter, gap
        self.times = [knot.time for knot in knots]
        self._units = [knot.units for knot in knots]
        self._tail_share = complement(level) / 2
        self.z = -NormalDist().inv_cdf(self._tail_share)
        self._roughness = Roughness(knots)
        self.before = Tail(knots, self._roughness.dispersion, self.is_steep)
        self.after = Tail(knots[::-1], self._roughness.dispersion, self.is_steep)
        self._bridges: dict[float, Spread] = {}

    def centre(self, time: float) -> float:
        """Return the median number of units issued by this time."""
        segment = self._segment_at(time)
        if tail := self._tail(segment):
            return tail.knot.units + tail.rate * (time - tail.knot.time)
        start, end = self._knots[segment : segment + 2]
        return start.units + (end.units - start.units) * self._share_by(time, segment)

    def _share_by(self, time: float, segment: int) -> float:
        """Return the median share of a segment's units that have come by this time."""
        start, end = self.times[segment : segment + 2]
        share, bend = (time - start) / (end - start), self._roughness.bend(segment)
        return expm1(bend * share) / expm1(bend) if bend else share

    @property
    def is_steep(self) -> bool:
        return self._roughness.is_steep

    def rate_between(self, start: int, stop: int) -> tuple[float, float]:
        """Return the units a day between two knots, and the sd that chance gives its log."""
        first, last = self._knots[start], self._knots[stop]
        units, days = max(0.5, last.units - first.units), last.time - first.time
        variance = self._roughness.dispersion / units
        variance += (first.units_variance + last.units_variance) / units**2
        return units / days, sqrt(variance + (first.time_variance + last.time_variance) / days**2)

    def units_around(self, time: float) -> tuple[float, float]:
        """Return the units at the knots on either side of this time, or 0 or inf past an end."""
        before, after = self._segment_at(time), bisect_left(self.times, time)
        least = self._units[before] if before >= 0 else 0
        return least, self._units[after] if after < len(self._units) else inf

    def by(self, time: float) -> Spread:
        """Return the units issued by this time, with their margins."""
        variance = self._knots_variance(self._weights(time)) + self._scatter_variance(time)
        return self._bridge(time).widened(self.z * sqrt(variance))

    def between(self, start: float, stop: float) -> Spread:
        """Return the units issued between two times, with their margins."""
        segment, rise = self._segment_at(start), self.centre(stop) - self.centre(start)
        if segment != self._segment_at(stop):
            spread = self._bridge(stop).minus(self._bridge(start))
        elif tail := self._tail(segment):
            spread = self._extrapolated(rise, tail, stop - start)
        else:
            first, last = self._knots[segment : segment + 2]
            share = self._share_by(stop, segment) - self._share_by(start, segment)
            spread = self._beta_share(last.units - first.units, share, segment)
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
        segment = self._segment_at(start)
        if self._tail(segment) or segment != self._segment_at(stop):
            return False
        days, length = stop - start, self.times[segment + 1] - self.times[segment]
        pause = self._roughness.idle_share(segment) * length
        return pause - days > self._tail_share * (length - days)

    def time_of(self, units: float) -> Spread:
        """Return the time at which the curve reaches this many units, with its margins.

        The margins include the scatter of one more unit's own date.
        """
        segment = bisect_left(self._units, units) - 1
        if tail := self._tail(segment):
            days = (units - tail.knot.units) / tail.rate
            spread, origin, rate = (
                self._extrapolated(days, tail, abs(days)),
                tail.knot.time,
                tail.rate,
            )
        else:
            first, last = self._knots[segment : segment + 2]
            share = (units - first.units) / (last.units - first.units)
            if bend := self._roughness.bend(segment):
                share = log1p(share * expm1(bend)) / bend
            spread = self._beta_share(last.time - first.time, share, segment)
            origin, rate = first.time, self._rate(segment)
        time = origin + spread.centre
        variance = self._scatter**2 + sum(
            weight**2 * (self._knots[at].time_variance + self._knots[at].units_variance / rate**2)
            for at, weight in self._weights(time).items()
        )
        return spread._replace(centre=time).widened(self.z * sqrt(variance))

    def _segment_at(self, time: float) -> int:
        """Return the index of the knot that starts this time's segment, or -1 before the first."""
        return bisect_right(self.times, time) - 1

    def _tail(self, segment: int) -> Tail | None:
        """Return the tail that this index stands for, or None for a segment between knots."""
        if segment < 0:
            return self.before
        return self.after if segment >= len(self._knots) - 1 else None

    def _rate(self, segment: int) -> float:
        if tail := self._tail(segment):
            return tail.rate
        start, end = self._knots[segment : segment + 2]
        return (end.units - start.units) / (end.time - start.time)

    def _bridge(self, time: float) -> Spread:
        """Return the units issued by this time, with the margins that exact knots would give.

        The result is cached, because neighbouring periods share an end.
        """
        if time not in self._bridges:
            segment = self._segment_at(time)
            if tail := self._tail(segment):
                days = time - tail.knot.time
                spread = self._extrapolated(tail.rate * days, tail, abs(days))
            else:
                first, last = self._knots[segment : segment + 2]
                share = self._share_by(time, segment)
                spread = self._beta_share(last.units - first.units, share, segment)
            self._bridges[time] = spread._replace(centre=self.centre(time))
        return self._bridges[time]

    def _beta_share(self, whole: float, share: float, segment: int) -> Spread:
        """Return this share of a segment's units or days, with the margins of its roughness."""
        if not 0 < share < 1:
            return Spread(whole * share, 0, 0)
        concentration = 1 / self._roughness.segment_roughness(segment) - 1
        a, b = concentration * share, concentration * (1 - share)
        low, high = (beta_quantile(a, b, p) for p in (self._tail_share, 1 - self._tail_share))
        return Spread(whole * share, whole * max(0, share - low), whole * max(0, high - share))

    def _extrapolated(self, amount: float, tail: Tail, days: float) -> Spread:
        """Return an extrapolated amount, with the margins of a log-normal factor of error."""
        factor = exp(min(50, self.z * tail.log_sd(days)))
        less, more = abs(amount) * (1 - 1 / factor), abs(amount) * (factor - 1)
        return Spread(amount, less, more) if amount >= 0 else Spread(amount, more, less)

    def _weights(self, time: float) -> dict[int, float]:
        """Return how much the curve at this time moves with each knot, by the knot's index."""
        segment = self._segment_at(time)
        if self._tail(segment):
            return {max(0, segment): 1.0}
        start, end = self.times[segment : segment + 2]
        share = (time - start) / (end - start)
        return {segment: 1 - share, segment + 1: share}

    def _knots_variance(self, weights: dict[int, float]) -> float:
        """Return the variance in units that inexact knots add, given their `_weights`."""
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

"""Learns how unevenly units come between two knots, from the knots around them.

A segment's roughness r is the variance of the share of its units that have come by a share u of its
time, over u (1 - u). It is 0 for clockwork, 1 / n for n units at random times, and 1 if all come at
once.
"""

from collections.abc import Sequence
from functools import cached_property
from math import asin, copysign, exp, log, sqrt
from statistics import median

from ..basics.days import DAYS_IN
from .knots import Knot

_MEDIAN_OF_SQUARED_NORMAL = 0.455
_ROUGHEST = 0.5
# These four were set by simulation: see docs/production.md. A knot's distance from the line and a
# change of rate partly measure the same thing, so the first two keep either from explaining it all.
_DISPERSION_SHARE, _NOISE_SHARE = 0.7, 0.5
_ONE_END_ONLY, _STEADY_TREND = 0.2, 0.1
# Seasons leave no trace in dates a year apart. This gives a quarter of such a year an sd of 19%.
_SEASONS = 0.012
# With one segment, nothing shows how rough it is.
_UNKNOWN = 0.05
# Output that grows or shrinks this many times from first to last bends within each segment too.
_STEEP, _MOST_BEND, _BEND_ROUGHNESS = 10, 8, 0.015


class Roughness:
    """Estimates how unevenly units are issued in each segment of a curve.

    It has two parts: units come in clumps everywhere, and the rate breaks in some segments.
    """

    def __init__(self, knots: Sequence[Knot]) -> None:
        self._knots = knots
        inner = range(1, len(knots) - 1)
        sizes = [knots[at + 1].units - knots[at - 1].units for at in inner]
        misses = [_miss(*knots[at - 1 : at + 2]) for at in inner]
        clumps = [miss * size for (miss, _), size in zip(misses, sizes, strict=True)]
        blurs = [blur * size for (_, blur), size in zip(misses, sizes, strict=True)]
        self.dispersion = 1.0
        """The variance of a count over its mean: 1 for units at random times."""
        if clumps:
            seen = median(clumps) / _MEDIAN_OF_SQUARED_NORMAL
            self.dispersion = _DISPERSION_SHARE * max(seen - median(blurs), min(seen, 1.0) / 4)
        self._changes = [self._change(*knots[at - 1 : at + 2]) for at in inner]
        # A pause for a share p of a segment lowers its rate by p, and makes its roughness p^2.
        self._breaks = [(1 - exp(-abs(change))) ** 2 for change in self._changes]

    def segment_roughness(self, segment: int) -> float:
        """Return the roughness of the segment that starts at knot `segment`."""
        size = self._knots[segment + 1].units - self._knots[segment].units
        # A pause inside the segment shows at both its ends. One beside it shows at only one.
        ends = self._breaks[max(0, segment - 1) : segment + 1] or [_UNKNOWN]
        breaks = min(ends) + _ONE_END_ONLY * max(ends)
        changes = self._changes[max(0, segment - 1) : segment + 1]
        if min(changes, default=0) > 0 or max(changes, default=0) < 0:
            # A rate that rises at both ends, or falls at both, is a trend and hides no pause.
            breaks *= _STEADY_TREND
        floor = _SEASONS * min(1, self._days(segment) / DAYS_IN["year"]) ** 2
        breaks += _BEND_ROUGHNESS * self.bend(segment) ** 2
        return min(_ROUGHEST, max(floor, self.dispersion / max(size, 1) + breaks))

    def bend(self, segment: int) -> float:
        """Return the change in the log of the rate across a segment, where the whole is steep."""
        if not self.is_steep:
            return 0.0
        days = self._days(segment)
        slopes = [
            log(self._rate(at + 1) / self._rate(at)) * 2 / (self._days(at) + self._days(at + 1))
            for at in (segment - 1, segment)
            if 0 <= at < len(self._changes)
        ]
        if min(slopes) * max(slopes) <= 0:
            return 0.0
        # The gentler of the two ends cannot overshoot. With one end only, half of it is trusted.
        slope = min(slopes, key=abs) * len(slopes) / 2
        return max(-_MOST_BEND, min(slope * days, _MOST_BEND))

    @cached_property
    def is_steep(self) -> bool:
        """Return True if the rate changes tenfold or more from the first third to the last."""
        knots, third = self._knots, max(1, (len(self._knots) - 1) // 3)
        early, late = (
            max(0.5, end.units - start.units) / (end.time - start.time)
            for start, end in ((knots[0], knots[third]), (knots[-1 - third], knots[-1]))
        )
        return not 1 / _STEEP < late / early < _STEEP

    def _days(self, segment: int) -> float:
        return self._knots[segment + 1].time - self._knots[segment].time

    def _rate(self, segment: int) -> float:
        units = self._knots[segment + 1].units - self._knots[segment].units
        return max(0.5, units) / self._days(segment)

    def idle_share(self, segment: int) -> float:
        """Return the share of a segment that was a pause.

        This assumes that it otherwise ran as fast as a segment beside it.
        """
        fall = -self._changes[segment - 1] if segment else 0.0
        rise = self._changes[segment] if segment < len(self._changes) else 0.0
        return 1 - exp(-max(0.0, fall, rise))

    def _change(self, before: Knot, knot: Knot, after: Knot) -> float:
        """Return the change in log rate at `knot`, less what chance and inexact dates explain."""
        rates, noise = [], 0.0
        for start, end in ((before, knot), (knot, after)):
            units, days = max(0.5, end.units - start.units), end.time - start.time
            rates.append(units / days)
            inexact = start.units_variance + end.units_variance
            noise += self.dispersion / units + inexact / units**2
            noise += (start.time_variance + end.time_variance) / days**2
        change = log(rates[1] / rates[0])
        return copysign(sqrt(max(0.0, change**2 - _NOISE_SHARE * noise)), change)


def _miss(before: Knot, knot: Knot, after: Knot) -> tuple[float, float]:
    """Return the roughness that `knot` suggests, and how much of that inexact dates explain."""
    days, units = after.time - before.time, after.units - before.units
    if units <= 0:
        return 0.0, 0.0
    u, share = (knot.time - before.time) / days, (knot.units - before.units) / units
    # This transformation makes a share's variance the same near the ends as in the middle.
    miss = 4 * (asin(sqrt(share)) - asin(sqrt(u))) ** 2
    blur = sum(
        weight * weight * (each.time_variance / days**2 + each.units_variance / units**2)
        for weight, each in ((1 - u, before), (1, knot), (u, after))
    )
    return miss, blur / (u * (1 - u))

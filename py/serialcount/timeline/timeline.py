"""Answers questions about one list of dated serials, from its curve."""

from bisect import bisect_left, bisect_right
from collections import Counter
from itertools import islice
from math import floor, inf, sqrt

from ..basics.days import (
    DAYS_IN,
    LAST_DAY,
    PERIODS,
    Days,
    days_of,
    iso,
    period_around,
    periods_over,
)
from ..basics.messages import tr
from ..dating.order import check_count, unrelated_dates
from ..dating.record import at_one_precision
from ..errors import Remedy, ScenarioError
from ..model.sample import Sample
from ..schema.answers import DateOfSerial, IssuedBy, IssuedIn, Located
from .curve import Curve, Spread
from .knots import knots_of_sample, knots_of_table, runs_of
from .period_words import duration
from .positions import positions_in, positions_of

MOST_PERIODS = 40_000
_FEWEST_BARS = 4
# The range of a date leaves out a day if it covers less than this share of it.
_SLIVER = 0.2


class Timeline:
    """The curve of one list, with the counts and the dates that follow from it.

    `sample` has the numbering that the headline uses, and `total` is the median of its count.
    Raises ScenarioError if the dates give no rate.
    """

    def __init__(self, sample: Sample, level: float, total: int) -> None:
        dating = sample.dating
        if isinstance(dating, ScenarioError):
            raise dating
        assert dating
        self.sample, self.level, self._total, self.dating = sample, level, total, dating
        self.dated, self.scatter, self.wrong = dating.dated, dating.scatter, dating.wrong
        self.undated = len(sample.dates) - dating.listed
        self.positions = positions_in(sample)
        self.record = record = dating.record.without(set(self.positions.outliers))
        check_count(len(record.serials))
        self._hidden_width = record.hidden_width / self.positions.step
        if self.scatter:
            # Dates that are a little out of order are sorted, so the lowest serial is earliest.
            record = at_one_precision(record)
            record = record._replace(dates=sorted(record.dates))
        places = positions_of(self.positions, record.serials)
        self._runs = runs_of(places, record.dates)
        self._starts = [run.days.start for run in self._runs]
        self._stops = [run.days.stop for run in self._runs]
        self.span = Days(self._starts[0], self._stops[-1])
        """The days from the first date to the last."""
        self.precision = Counter(run.precision for run in self._runs).most_common(1)[0][0]
        if self.dated == "issued":
            knots = knots_of_sample(self._runs)
        else:
            knots = knots_of_table(self._runs, self.dated)
        if len(self._runs) < 2 or knots[0].units == knots[-1].units:
            raise unrelated_dates()
        if self._hidden_width:
            variance = self._hidden_width**2 / 12
            knots = [knot._replace(units_variance=knot.units_variance + variance) for knot in knots]
        gap = max(1.0, (places[-1] - places[0]) / len(places))
        self.curve = Curve(knots, self.scatter, gap, level)
        self.known_until = knots[-1].time if self.dated == "first" else self.span.stop
        """The time after which the curve is a forecast."""

    def units_by(self, time: float, with_skips: bool = True) -> Located:
        """Return the median and credible interval of the units issued by this time.

        If `with_skips` is false, leave out the uncertainty about where blocks start and end.
        """
        spread = self.curve.by(time)
        least, most = self._bounds(time)
        centre = self.count_by(time)
        low, high = max(least, spread.low), min(most, spread.high)
        # Unseen units beside skipped ranges move the bounds along with the curve.
        margin = self.curve.z * sqrt(self.positions.variance_up_to(centre)) if with_skips else 0
        return _located(Spread(centre, max(0, centre - low), max(0, high - centre)).widened(margin))

    def count_by(self, time: float) -> int:
        """Return the median number of units issued by this time."""
        least, most = self._bounds(time)
        # The total counts all that were issued by the last date, so the curve cannot pass it.
        most = min(most, self._total) if time <= self.known_until else most
        return _nearest(min(max(least, self.curve.centre(time)), most))

    def at(self, date: str) -> IssuedBy:
        """Return the units issued by the end of this ISO date."""
        stop = days_of(date).stop
        return {"date": date, **self.units_by(stop), "forecast": stop > self.known_until}

    def when(self, serial: int) -> DateOfSerial:
        """Return the date on which this serial was issued."""
        if serial < self.positions.first:
            message = tr("Serial {serial} is below the first serial, {first}. Correct it.")
            raise ScenarioError("when", message.fill(serial=serial, first=self.positions.first))
        position = self.positions.of(serial)
        spread = self.curve.time_of(position - 0.5)
        earliest, latest = self._time_bounds(position)
        # Rounding both ends out to whole days would make the interval hold too much.
        times = (
            min(spread.centre, spread.low + _SLIVER),
            spread.centre,
            max(spread.centre, spread.high - _SLIVER),
        )
        low, centre, high = (min(max(earliest, time), latest) for time in times)
        return {
            "serial": serial,
            "median": iso(centre),
            "interval": [iso(low), iso(high)],
            "forecast": centre >= self.known_until,
        }

    @property
    def usual_period(self) -> str:
        """Return the longest period that gives a few bars and is no finer than the dates."""
        usable = PERIODS[: PERIODS.index(self.precision) + 1]
        enough = (p for p in usable if self.span.length >= _FEWEST_BARS * DAYS_IN[p])
        return next(enough, usable[-1])

    def periods(self, period: str) -> list[IssuedIn]:
        """Return the units issued in each period from the first date to the last."""
        last_day = int(self.known_until) - 1
        spans = list(islice(periods_over(self.span.start, last_day, period), MOST_PERIODS + 1))
        if len(spans) > MOST_PERIODS:
            raise ScenarioError(
                "period",
                tr(
                    "The dates cover more than {duration}, the most that can be listed. Choose a "
                    "longer period.",
                    duration=duration(MOST_PERIODS, period),
                ),
                [Remedy(tr("Count by year"), {"period": "year"})],
            )
        return [self._period(days) for days in spans]

    def periods_ahead(self, period: str, until: int, most: int) -> list[IssuedIn]:
        """Return up to `most` forecasts, for the periods after the last date's up to `until`."""
        start = period_around(int(self.known_until) - 1, period).stop
        spans = periods_over(start, min(until - 1, LAST_DAY), period)
        return list(map(self._period, islice(spans, most)))

    def _period(self, days: Days) -> IssuedIn:
        start, stop = days
        before, after = self.count_by(start), self.count_by(stop)
        spread = self.curve.between(start, stop)
        (least_before, most_before), (least, most) = self._bounds(start), self._bounds(stop)
        low = max(0, least - most_before, min(spread.low, after - before - spread.below))
        high = min(most - least_before, after - before + spread.above)
        if is_forecast := stop > self.known_until:
            # Output may have ended with the last date.
            so_far = (
                self.curve.between(start, self.known_until).low if start < self.known_until else low
            )
            low = min(low, max(0, so_far))
        rise = after - before
        # An unknown start moves both ends alike, unless the run starts within the period.
        since = min(after, max(before, self._runs[0].lowest)) if before else 0
        hidden = self.positions.variance_up_to(after) - self.positions.variance_up_to(since)
        spread = Spread(rise, max(0, rise - low), max(0, high - rise))
        return {
            "start": iso(start),
            "end": iso(stop - 1),
            **_located(spread.widened(self.curve.z * sqrt(hidden))),
            "forecast": is_forecast,
        }

    def _bounds(self, time: float) -> tuple[float, float]:
        """Return the least and the most that the dates and the total leave possible."""
        least, most = self._between_dates(time)
        least, most = max(0, least - self._hidden_width), most + self._hidden_width
        return (min(least, self._total), most) if time <= self.known_until else (least, most)

    def _between_dates(self, time: float) -> tuple[float, float]:
        """Return the least and the most units by this time that the dates around it allow."""
        if self.scatter:
            return 0, inf
        if self.dated != "issued":
            return self.curve.units_around(time)
        ended, begun = bisect_right(self._stops, time), bisect_left(self._starts, time)
        least = self._runs[ended - 1].highest if ended else 0
        return least, self._runs[begun].lowest - 1 if begun < len(self._runs) else inf

    def _time_bounds(self, position: float) -> tuple[float, float]:
        """Return the earliest and the latest time that the dates around this position allow."""
        if self.scatter or self._hidden_width or self.dated != "issued":
            return -inf, inf
        below = bisect_right(self._runs, position, key=lambda run: run.lowest)
        above = bisect_left(self._runs, position, key=lambda run: run.highest)
        earliest = self._starts[below - 1] if below else -inf
        return earliest, self._stops[above] - 0.5 if above < len(self._runs) else inf


def _nearest(units: float) -> int:
    # The small step keeps a half from rounding differently on another platform.
    return max(0, floor(units + 0.5 + 1e-7))


def _located(spread: Spread) -> Located:
    return {
        "median": _nearest(spread.centre),
        "interval": [_nearest(spread.low), _nearest(spread.high)],
    }

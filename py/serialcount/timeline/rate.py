"""Sums up the rate of output in one figure, with its trend."""

from bisect import bisect_left, bisect_right
from math import exp, hypot, log

from ..basics.days import DAYS_IN, period_around
from ..schema.answers import Rate
from .timeline import Timeline

# The sd of the log of a short period's rate around that of its year.
_SEASONS = 0.2
# A trend is reported if the first and last quarters differ by this much, and by two sds of chance.
_LEAST_TREND = log(1.15)


def rate_of(timeline: Timeline, period: str) -> Rate:
    """Return the latest rate where there is a trend, and otherwise the mean rate."""
    curve, times = timeline.curve, timeline.curve.times
    last, quarter = len(times) - 1, (times[-1] - times[0]) / 4
    early = max(1, bisect_right(times, times[0] + quarter) - 1)
    late = min(last - 1, bisect_left(times, times[-1] - quarter))
    (before, one), (after, other) = curve.rate_between(0, early), curve.rate_between(late, last)
    # Steep growth makes the units look clumped, which must not explain the growth away.
    least = _LEAST_TREND if curve.is_steep else max(_LEAST_TREND, 2 * hypot(one, other))
    has_trend = early <= late and abs(log(after / before)) > least
    start = late if has_trend else 0
    rate, sd = curve.rate_between(start, last)
    unseen_seasons = _SEASONS * max(0, 1 - (times[-1] - times[start]) / DAYS_IN["year"])
    factor, days = exp(min(50, curve.z * hypot(sd, unseen_seasons))), DAYS_IN[period]
    found: Rate = {
        "median": _rounded(rate * days),
        "interval": [_rounded(rate * days / factor), _rounded(rate * days * factor)],
        "period": period,
    }
    if has_trend:
        precision = "year" if times[early] - times[0] > DAYS_IN["year"] / 2 else "month"
        when = period_around(int((times[0] + times[early]) / 2), precision)
        found["earlier"] = {"median": _rounded(before * days), "date": str(when)}
    return found


def _rounded(rate: float) -> float:
    # Further digits could differ from one platform to another.
    return float(f"{rate:.6g}")

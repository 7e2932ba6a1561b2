"""Measures how far dates are out of order, and finds those that are simply wrong."""

from collections.abc import Sequence
from itertools import pairwise
from math import sqrt
from operator import le
from typing import NamedTuple

from .order import FEWEST_TESTED, longest_in_order
from .record import Record

_WRONG_BEYOND = 4
"""A date is wrong if it is out of order by more than this many standard deviations."""
_LONE_BEYOND = 5
"""A first or last date is wrong if it is this many times the others' span away from them."""
# Up to _MOST_FAR serials at either end are far out if the gap to the rest is _FAR_BEYOND times the
# mean of about _NEARBY gaps beside it.
_MOST_FAR, _FAR_BEYOND, _NEARBY = 3, 10, 10


class Scatter(NamedTuple):
    """Measures how far the dates of a record are out of order."""

    sd: float
    """The standard deviation of the dates, in days."""
    wrong: list[int]
    """The indices of the wrong dates in the record."""


def scatter_of(record: Record) -> Scatter:
    """Return how far the dates scatter, and which are wrong."""
    count = len(record.serials)
    places = range(_count_far_out(record, -1), count - _count_far_out(record, 1))
    if len(places) == count:
        return _scatter_around_run(record)
    sd, wrong = _scatter_around_run(record.pick(places))
    return Scatter(
        sd, [*range(places[0]), *(places[at] for at in wrong), *range(places.stop, count)]
    )


def _count_far_out(record: Record, side: int) -> int:
    """Count the highest serials (the lowest, for `side` -1) that are far out but not dated so.

    In a short list, their dates would otherwise pass for scatter.
    """
    reach = _MOST_FAR + _NEARBY + 1
    outermost = slice(reach) if side < 0 else slice(None, -reach - 1, -1)
    serials = [side * serial for serial in record.serials[outermost]]
    times = [side * time for time in record.middles[outermost]]
    for far in range(min(_MOST_FAR, len(serials) - FEWEST_TESTED), 0, -1):
        usual = (serials[far] - serials[-1]) / (len(serials) - far - 1)
        is_far = serials[far - 1] - serials[far] > _FAR_BEYOND * usual
        if is_far and max(times[:far]) < max(times[far:]):
            return far
    return 0


def _scatter_around_run(record: Record) -> Scatter:
    """Return the scatter of the dates, and which are wrong.

    Both come from how far each date outside the longest ordered run lies from that run.
    """
    times = record.middles
    in_order: Sequence[int] = range(len(times))
    if not all(map(le, times, times[1:])):
        in_order = longest_in_order(times)
    in_order = _without_lone_ends(in_order, record)
    usual_step = _usual_step([times[at] for at in in_order], len(times))

    distances = []
    dates, ends = record.dates, [-1, *in_order, len(times)]
    for before, after in pairwise(ends):
        if after - before == 1:
            continue
        # Past either end of the run, a date is held to that end.
        below = dates[before if before >= 0 else after]
        above = dates[after if after < len(times) else before]
        for at in range(before + 1, after):
            start, stop = dates[at]
            if stop <= below.start:
                distances.append((below.start - stop, below.middle - times[at], at))
            elif start >= above.stop:
                distances.append((start - above.stop, times[at] - above.middle, at))
    distances.sort()

    total = sum(distance for _, distance, _ in distances)
    wrong: list[int] = []
    while distances:
        # For close serials the mean distance is 0.8 sd. For serials a step apart that is long
        # beside the scatter, few dates cross, and it is sd^2 / (2 step). This joins the two.
        mean = max(0.0, total) / (len(times) - len(wrong))
        sd = sqrt(mean * (2 * usual_step + mean / 0.64))
        least, distance, at = distances.pop()
        if least <= _WRONG_BEYOND * sd:
            return Scatter(sd, sorted(wrong))
        wrong.append(at)
        total -= distance
    return Scatter(0.0, sorted(wrong))


def _without_lone_ends(in_order: Sequence[int], record: Record) -> Sequence[int]:
    """Return `in_order` without the dates at either end that lie far from all the rest.

    A wrong year on the first or the last serial can be in order, and still be far out.
    """
    dates = record.dates
    while len(in_order) > FEWEST_TESTED:
        first, second, *_, last_but_one, last = (
            dates[at] for at in (*in_order[:2], *in_order[-2:])
        )
        reach = _LONE_BEYOND * (last_but_one.stop - second.start)
        if second.start - first.stop > reach:
            in_order = in_order[1:]
        elif last.start - last_but_one.stop > reach:
            in_order = in_order[:-1]
        else:
            break
    return in_order


def _usual_step(times: Sequence[float], count: int) -> float:
    """Return the usual number of days between neighbouring serials.

    It is measured over the middle half, which long tails do not stretch.
    """
    return (times[3 * len(times) // 4] - times[len(times) // 4]) / (count / 2)

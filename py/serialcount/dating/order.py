"""Tests whether dates follow their serials closely enough to be dates of issue."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import compress, pairwise
from math import comb, factorial, prod, sqrt

from ..basics.days import days_of
from ..basics.messages import tr
from ..errors import ScenarioError

FEWEST_TESTED = 5
"""Four shuffled dates fall in order once in 24 times, so fewer than this are taken on trust."""

_MOST_TESTED = 2000
_CHANCE = 0.01
_Z_OF_CHANCE = 2.33
_FEW = 30
# Three dates in four must lie this near their serial's place, as a share of the list or of the time
# that it spans. For shuffled dates the figure is a half. A correlation of about 0.87 gives this.
_CLOSE = 0.17
# Lists restart if their serials lie on average below this share of their largest, and more than
# this share of them overlap the list before.
_RESTARTS_BELOW, _MOST_OVERLAP = 0.62, 0.1
_ONE_DATE = {
    "day": tr(
        "All the dates fall within one day, {date}, so they show no rate. Add a serial from "
        "another day."
    ),
    "month": tr("All the dates are the same month, {date}, so they show no rate. Give their days."),
    "year": tr("All the dates are the same year, {date}, so they show no rate. Give their months."),
}


class UnrelatedDatesError(ScenarioError):
    """There are enough dates, but they do not show when the serials were issued."""


def unrelated_dates() -> UnrelatedDatesError:
    return UnrelatedDatesError(
        "dates",
        tr(
            "The dates do not follow the serials closely enough to be dates of issue. They may say "
            "when each unit was seen, sold or lost. So there is no rate, and the count ignores "
            "them."
        ),
    )


def objection_to(
    serials: Sequence[int], dates: Sequence[str | None], on_trust: bool = True
) -> ScenarioError | None:
    """Return the error that says why these ISO dates give no rate, or None if they give one.

    `on_trust` accepts dates that are too few to test, if they are in order.
    """
    dated, given = list(compress(serials, dates)), list(filter(None, dates))
    # An evenly spaced selection is enough for the test, however long the list.
    step = len(dated) // _MOST_TESTED + 1
    count, days = len(set(dated[::step])), list(map(days_of, given[::step]))
    if count < (2 if on_trust else FEWEST_TESTED):
        return _too_few(count)
    if len(set(given)) == 1:
        return UnrelatedDatesError("dates", _ONE_DATE[days[0].precision].fill(date=given[0]))
    times = [each.middle for each in days]
    # Several receipts from each of a few visits to a shop count as only a few dates.
    are_visits = len(set(days)) < FEWEST_TESTED and all(each.length == 1 for each in days)
    # A few months or years in order are trusted if chance would order them as seldom as four days.
    ties = Counter(days).values()
    is_rare = len(days) <= _FEW and 24 * prod(map(factorial, ties)) <= factorial(len(days))
    if on_trust and (count < FEWEST_TESTED or are_visits or is_rare):
        by_serial = [time for _, time in sorted(zip(dated[::step], times, strict=True))]
        if by_serial == sorted(times):
            return None
    return None if follow(dated[::step], times) else unrelated_dates()


def check_count(count: int) -> None:
    """Raise ScenarioError if `count` dated serials are too few to give a rate."""
    if count < 2:
        raise _too_few(count)


def _too_few(count: int) -> ScenarioError:
    if count == 1:
        return ScenarioError("dates", tr("A rate needs two serials with dates, and there is one."))
    return ScenarioError("dates", tr("A rate needs two serials with dates. Give more of them."))


def continue_each_other(lists: Sequence[Sequence[int]]) -> bool:
    """Return True if the lists, in order of time, are one run of numbers and not a run each.

    >>> continue_each_other([[3, 9, 14], [17, 22, 30], [33, 41, 48]])
    True
    >>> continue_each_other([[3, 9, 14], [2, 22, 30], [11, 41, 48]])
    False
    """
    serials = [serial for each in lists for serial in each]
    times = [time for time, each in enumerate(lists) for _ in each]
    step = len(serials) // _MOST_TESTED + 1
    if not follow(serials[::step], times[::step]):
        return False
    # Fresh runs that grow fast are nearly in order too. But each reaches down into the one before,
    # and its serials lie on average half way up to its largest.
    overlap, shares = 0, []
    for earlier, later in pairwise(map(sorted, lists)):
        overlap += bisect_right(later, earlier[-1])
        shares += [serial / max(1, later[-1]) for serial in later[:-1]]
    reach_down = overlap > _MOST_OVERLAP * (len(serials) - len(lists[0]))
    return not (reach_down and sum(shares) < _RESTARTS_BELOW * len(shares))


def follow(serials: Sequence[int], times: Sequence[float]) -> bool:
    """Return True if the times rise with the serials closely enough to be dates of issue.

    >>> follow([10, 20, 30, 40, 50], [1, 2, 3, 4, 5]), follow([10, 20, 30, 40, 50], [2, 1, 5, 3, 4])
    (True, False)
    """
    earliest: dict[int, float] = {}
    for serial, time in zip(serials, times, strict=True):
        earliest[serial] = min(time, earliest.get(serial, time))
    by_serial = [earliest[serial] for serial in sorted(earliest)]
    if len(by_serial) < FEWEST_TESTED or min(by_serial) == max(by_serial):
        return False
    ordered = sorted(by_serial)
    places = [(bisect_left(ordered, t), bisect_right(ordered, t) - 1) for t in by_serial]
    return _are_close(by_serial, places) and (_correlate(places) or _are_nearly_in_order(by_serial))


def longest_in_order(times: Sequence[float]) -> list[int]:
    """Return the indices of a longest non-decreasing subsequence, found by patience sorting.

    >>> longest_in_order([1, 9, 2, 2, 3])
    [0, 2, 3, 4]
    """
    lowest_ends: list[float] = []
    lengths = []
    for time in times:
        length = bisect_right(lowest_ends, time)
        lengths.append(length)
        if length == len(lowest_ends):
            lowest_ends.append(time)
        else:
            lowest_ends[length] = time
    wanted, places = len(lowest_ends) - 1, []
    for place in reversed(range(len(times))):
        if lengths[place] == wanted:
            places.append(place)
            wanted -= 1
    return places[::-1]


def _are_close(times: Sequence[float], places: Sequence[tuple[int, int]]) -> bool:
    """Return True if more than three in four dates lie near their serial's place in the order.

    `places` has, for each serial in turn, the first and last rank that its date shares.
    In a burst of output a small delay moves a date many places, so nearness in time counts too.
    """
    count, ordered = len(times), sorted(times)
    ends = count // 20 + 1
    most_places, most_days = max(1, _CLOSE * count), _CLOSE * (ordered[-1 - ends] - ordered[ends])
    close = sum(
        max(first - at, at - last) <= most_places or abs(times[at] - ordered[at]) <= most_days
        for at, (first, last) in enumerate(places)
    )
    return close > 3 * count // 4


def _correlate(places: Sequence[tuple[int, int]]) -> bool:
    """Return True if the dates rise with the serials by a one-sided Spearman's test."""
    count, centre = len(places), (len(places) - 1) / 2
    ranks = [(first + last) / 2 - centre for first, last in places]
    together = sum(rank * (at - centre) for at, rank in enumerate(ranks))
    apart = sum(rank * rank for rank in ranks) * count * (count * count - 1) / 12
    return together / sqrt(apart) * sqrt(count - 1) >= _Z_OF_CHANCE


def _are_nearly_in_order(times: Sequence[float]) -> bool:
    """Return True if more of a few dates are in order than chance would explain.

    Among a few dates, one wrong one spoils the correlation, so this bounds the chance directly.
    """
    if len(times) > _FEW:
        return False
    in_order = len(longest_in_order(times))
    orders_of_ties = prod(map(factorial, Counter(times).values()))
    return comb(len(times), in_order) * orders_of_ties <= _CHANCE * factorial(in_order)

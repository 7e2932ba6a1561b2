"""Find the numbers that are probably not serials, such as a sum, a count or a filler."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from ..basics.formatting import whole
from ..basics.messages import tr, tr_context
from ..errors import Remedy
from .asides import UNLIKE_THE_REST, settle
from .options import Options
from .result import Account, Cells

KEEP_LAST_ROW = Remedy(tr("Read it as a serial"), {"last_row": "keep"})
_MOST_STATISTICS = 4
_SAMPLE = 10_000
_FAR = 30
"""A number so many times smaller than its neighbours is seldom among them by chance."""
_STATISTIC = tr("{value} could be a count, an estimate or other statistic of the serials above it.")
_FILLER = tr('{value} is repeated, as a value that stands for "unknown" is.')
_HEADING = tr("{value} is far below the other serials, and could be a heading or their count.")


def statistics_of(values: Sequence[int]) -> set[int]:
    """Return the whole numbers that people work out under a column of serials.

    >>> sorted(statistics_of([10, 20, 60]))
    [3, 10, 30, 60, 79, 80, 90]
    """
    if not values:
        return set()
    count, total, largest = len(values), sum(values), max(values)
    estimate, mean = largest + round(largest / count), total / count
    return {count, total, largest, min(values), int(mean), round(mean), estimate, estimate - 1}


def positions_to_drop(
    serials: Sequence[int], cells: Cells, options: Options, account: Account
) -> set[int]:
    """Return the positions of the numbers that are not serials, and record each as left out."""
    if cells.exact or len(serials) < 3:
        return set()
    odd, dropped, last = [], set(), len(serials) - 1
    is_sum = last > 2 and options.last_row != "keep" and 2 * serials[last] == sum(serials)
    if is_sum and _has_own_line(cells, last):
        dropped.add(last)
        why = tr_context("why it was left out", "the sum of the others")
        account.leave_out(cells.line_of(last), cells.texts[last], why)
        sentence = tr(
            "{value} is the sum of the serials above it, and was left out as a "
            "total. It could also be a serial.",
            value=whole(serials[last]),
        )
        account.doubt_at(cells.line_of(last), sentence, KEEP_LAST_ROW)
    elif closing := _closing_statistics(serials, cells):
        odd.append((_STATISTIC, closing, True))
    if (fillers := _fillers(serials)) and _has_own_line(cells, fillers[0]):
        # A serial of nines may be real, and would then be the largest.
        odd.append((_FILLER, fillers, serials[fillers[0]] != 0))
    elif _could_be_a_heading(serials, cells):
        odd.append((_HEADING, [0], True))
    for problem, positions, is_read in odd:
        first = [(cells.line_of(positions[0]), cells.texts[positions[0]])]
        if not settle(problem, first, len(positions), is_read, options, account):
            dropped |= set(positions)
            for at in positions:
                account.leave_out(partial(cells.line_of, at), cells.texts[at], UNLIKE_THE_REST)
    return dropped


def _could_be_a_heading(serials: Sequence[int], cells: Cells) -> bool:
    """Return True if the first number could be a heading or a count of the others.

    pandas heads a column with 0 or 1.
    """
    if cells.heading or serials[0] not in (0, 1, len(serials) - 1):
        return False
    return min(serials[1:]) > max(2, _FAR * serials[0]) and _has_own_line(cells, 0)


def _has_own_line(cells: Cells, position: int) -> bool:
    return cells.line_of(position) != cells.line_of(position - 1 if position else 1)


def _closing_statistics(serials: Sequence[int], cells: Cells) -> list[int]:
    """Return the positions of the last few numbers if they look like summary statistics.

    One must be a statistic of the numbers above, and a blank line or its size must set it apart.
    """
    # Finding a line can take a pass over the text, which a very long list is spared.
    if len(serials) > _SAMPLE:
        return []
    for start in range(len(serials) - 1, max(2, len(serials) - 1 - _MOST_STATISTICS), -1):
        above, value = serials[:start], serials[start]
        if not (statistics := statistics_of(above)).isdisjoint(serials[start:]):
            before, last, first = (cells.line_of(at) for at in (start - 2, start - 1, start))
            # In a sparse list, a serial seldom equals the count or the estimate by chance.
            is_count = value == start and min(above) > _FAR * value
            is_sparse = max(above) - min(above) > 3 * _FAR * start
            is_estimate = is_sparse and max(above) < value < sum(above) and value in statistics
            if (last - before == 1 < first - last) or (first > last and (is_count or is_estimate)):
                return list(range(start, len(serials)))
    return []


def _fillers(serials: Sequence[int]) -> list[int]:
    """Return the positions of zeros or nines that come far more often than any other value."""
    # A filler is common, so it shows among the first serials.
    first = serials[:_SAMPLE]
    largest = max(first)
    for filler in (0, *([largest] if largest >= 999 and not str(largest).strip("9") else [])):
        if (times := first.count(filler)) > 1:
            others = Counter(serial for serial in first if serial != filler)
            if others and times >= 2 * max(others.values()) and largest > len(first):
                return [at for at, serial in enumerate(serials) if serial == filler]
    return []

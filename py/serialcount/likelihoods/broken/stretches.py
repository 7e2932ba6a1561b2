"""Looks for uneven sampling in the order of the gaps, which the rest of the model ignores."""

import re
from collections.abc import Iterator, Sequence
from math import exp, log

from .outliers import most_outliers
from .trend import trend_in

# A gap is wide if it is this many times the mean that the shortest quarter of the gaps imply.
_WIDE = 4 / -log(0.75)
# One uneven list in ten grows steadily denser or thinner, by about one of these ratios.
_P_TREND, _TRENDS = 0.1, (1 / 6, 6)
_FEWEST_FOR_TREND = 8
_MOST_LOG_ODDS = 30


def thin_stretches(lengths: Sequence[int], ordered: Sequence[int]) -> Iterator[tuple[range, float]]:
    """Yield the ranks and the mean of each run of wide gaps that is too long to be outliers.

    Such a stretch was thinly seen, as so many blocks in a row would hardly show one serial each.
    `lengths` are the gaps along the run, and `ordered` are the same gaps sorted.
    """
    fewest = most_outliers(len(lengths) + 1) + 2
    if len(lengths) <= fewest:
        return
    wide = int(_WIDE * ordered[len(ordered) // 4])
    if ordered[-fewest] <= wide:
        return
    # One narrow gap among wide ones does not end a stretch.
    marks = bytes(map(wide.__lt__, lengths)).replace(b"\1\1\0\1\1", b"\1" * 5)
    for run in re.finditer(b"\1+", marks):
        if run.end() - run.start() >= fewest:
            inside = sorted(lengths[run.start() : run.end()])
            yield range(*run.span()), inside[len(inside) // 2] / log(2)


def log_odds_of_trend(lengths: Sequence[int], ordered: Sequence[int]) -> float:
    """Return what a steady change in the gaps along the run adds to the log odds of unevenness."""
    if len(lengths) < _FEWEST_FOR_TREND:
        return 0.0
    # Skipped ranges must not pass for a trend.
    widest = 6 * ordered[len(ordered) // 2]
    some = [gap for gap in lengths[:: 1 + len(lengths) // 500] if gap <= widest]
    odds = min(trend_in(some, _TRENDS).log_odds, _MOST_LOG_ODDS)
    return log(1 - _P_TREND + _P_TREND * exp(odds))

"""Models selection bias, which makes the gaps shorter towards one end of the run."""

from collections.abc import Sequence
from itertools import pairwise
from math import exp, log
from typing import NamedTuple

from ...numerics.logs import log_sum

_MOST_WINDOWS = 16


class Trend(NamedTuple):
    """The mean gap at each end of the run, as a multiple of the mean gap overall."""

    bottom: float = 1
    top: float = 1
    variance: float = 0
    """The variance of `top`, divided by its square."""
    log_odds: float = 0
    """How much better the bias explains the gaps than a fair draw does."""


def trend_in(gaps: Sequence[int], ratios: Sequence[float]) -> Trend:
    """Return the trend in these ordinary gaps, for a bias that is one of these `ratios`."""
    trends = [_with_bias(gaps, ratio) for ratio in ratios]
    total = log_sum([each.log_odds for each in trends])
    weighted = [(exp(each.log_odds - total), each) for each in trends]
    top = sum(weight * each.top for weight, each in weighted)
    return Trend(
        sum(weight * each.bottom for weight, each in weighted),
        top,
        sum(weight * (each.top / top - 1) ** 2 for weight, each in weighted),
        total - log(len(trends)),
    )


def _with_bias(gaps: Sequence[int], ratio: float) -> Trend:
    """Return the trend if the newest unit is `ratio` times as likely to be seen as the oldest."""

    def rate(rank: float) -> float:
        # A rate that is exponential in the serial is linear in the share of the sample so far.
        return 1 + (ratio - 1) * (rank + 1.5) / (len(gaps) + 2)

    windows = min(len(gaps), _MOST_WINDOWS)
    log_rates, exposure = 0.0, 0.0
    for start, stop in pairwise(len(gaps) * at // max(1, windows) for at in range(windows + 1)):
        here = rate((start + stop - 1) / 2)
        log_rates += (stop - start) * log(here)
        exposure += here * sum(gaps[start:stop])
    mean_rate = exposure / sum(gaps) if gaps else rate(-0.5)
    log_odds = log_rates - len(gaps) * log(mean_rate)
    return Trend(mean_rate / rate(-1), mean_rate / rate(len(gaps)), 0, log_odds)

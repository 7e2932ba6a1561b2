"""Chooses the method for the headline. The choice depends on neither the level nor the prior."""

from collections.abc import Mapping, Sequence
from math import fsum, sqrt
from typing import NamedTuple

from ...basics.messages import tr
from .estimate import Estimate

_FEWEST_FOR_A_TREND = 4
# Each sign of fading is judged at 10%, not 5%: to miss a decline gives an interval that is far too
# short, while a false alarm only gives one that is longer than need be.
_CHANCE, _NORMAL_QUANTILE = 0.1, -1.2816
_REASONS = {
    ("constant_rate", "end"): tr(
        "The sightings do not clearly thin out towards the end, so this assumes a constant rate."
    ),
    ("constant_rate", "start"): tr(
        "The sightings do not clearly thin out towards the start, so this assumes a constant rate."
    ),
    ("optimal_linear", "end"): tr(
        "The sightings thin out towards the end, so this uses optimal linear estimation, which "
        "allows for that."
    ),
    ("optimal_linear", "start"): tr(
        "The sightings thin out towards the start, so this uses optimal linear estimation, which "
        "allows for that."
    ),
    ("declining_rate", "end"): tr(
        "The sightings thin out towards the end, so this uses the declining-rate method, which "
        "allows for that."
    ),
    ("declining_rate", "start"): tr(
        "The sightings thin out towards the start, so this uses the declining-rate method, which "
        "allows for that."
    ),
}


class Lead(NamedTuple):
    """The method chosen for the headline, the reason for choosing it, and its estimate."""

    method: str
    reason: str
    found: Estimate


def choose_lead(ascending: Sequence[float], methods: Mapping[str, Estimate], side: str) -> Lead:
    """Return the method that the record supports, with the reason and its estimate.

    `side` is "end" or "start".
    """
    last, linear = ascending[-1], methods["optimal_linear"].estimate
    if len(ascending) < _FEWEST_FOR_A_TREND:
        reason = tr("There are too few sightings to show a trend, so this assumes a constant rate.")
        return Lead("constant_rate", reason, methods["constant_rate"])
    # The trend finds a decline over the whole record. One that sets in late shows instead as an
    # estimate past the limit for a constant rate.
    steady_limit = last * _CHANCE ** (-1 / (len(ascending) - 1))
    if _trend(ascending) >= _NORMAL_QUANTILE and (linear is None or linear <= steady_limit):
        return Lead("constant_rate", _REASONS["constant_rate", side], methods["constant_rate"])

    # Optimal linear estimation comes first, as it holds up when the decline is not exponential.
    method = "optimal_linear" if linear is not None and linear >= last else "declining_rate"
    # A last sighting that came late by chance makes a record look faded, and also puts the near end
    # of the optimal linear interval too late. So the interval starts at that sighting.
    estimate, (_, far), notes = methods[method]
    return Lead(method, _REASONS[method, side], Estimate(estimate, [last, far], notes))


def _trend(ascending: Sequence[float]) -> float:
    """Return Laplace's statistic for a trend in the rate of sightings.

    It is near standard normal at a constant rate, and negative in a decline.
    At a constant rate, the times between the first and the last are uniform, so as shares of the
    span each has the mean 1/2 and the variance 1/12.
    """
    between = ascending[1:-1]
    return (fsum(between) / ascending[-1] - len(between) / 2) / sqrt(len(between) / 12)

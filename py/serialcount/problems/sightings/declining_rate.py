"""Implements Solow's method for sightings whose rate falls exponentially, by an unknown amount.

Such a rate gives n times a likelihood that depends on them only through their sum s. So given s,
whatever the decline, every set of times with that sum and none past the end is equally likely.
Of all the sets with that sum, the share with none past x is

    F(x) = sum((-1)^i C(n, i) (1 - i x/s)^(n-1) for i < s/x) = (n-1)! (x/s)^(n-1) f_n(s/x),

where f_n is the Irwin–Hall density. If it ended at T, the chance that all the sightings come by
`last` is F(last) / F(T).
"""

from collections.abc import Sequence
from math import exp, fsum, lgamma, log

from ...basics.messages import tr
from ...schema.answers import EndpointNotes
from .estimate import NEARLY_ALL_COINCIDE, NEEDS_THREE, Estimate, no_estimate
from .irwin_hall import log_density

_NO_LIMIT = tr(
    "A rate that went on falling could explain a silence of any length, so at this level the "
    "record sets no limit."
)
_NO_ESTIMATE = tr(
    "A rate that went on falling could explain a silence of any length, so the record gives no "
    "estimate."
)
_NEITHER = tr(
    "A rate that went on falling could explain a silence of any length, so the record gives no "
    "estimate and no limit."
)


def declining_rate(ascending: Sequence[float], searched: float | None, level: float) -> Estimate:
    """Return Solow's (1993) estimate of the endpoint for a declining rate of sightings.

    The first sighting is the origin, and is not among the n.
    """
    n, last = len(ascending) - 1, ascending[-1]
    if n < 2:
        return no_estimate(NEEDS_THREE)
    # From here on the unit of time is `last`.
    total = fsum(ascending) / last
    if not 1 + 1e-9 < total < n - 1e-9:
        return no_estimate(NEARLY_ALL_COINCIDE)
    at_last = _log_share(n, total, 1)

    notes: EndpointNotes = {}
    if searched is not None:
        notes["p"] = min(1.0, exp(at_last - _log_share(n, total, searched / last)))
    # F never passes 1, so however late the end, the chance stays at F(last) or above.
    limit = None
    if at_last < log(1 - level):
        limit = last * _inverse_log_share(n, total, at_last - log(1 - level))
    else:
        notes["problem"] = _NO_LIMIT
    if at_last >= log(0.5):
        # No time is then too late even at 50%, and the estimate soon grows without bound.
        notes["problem"] = _NO_ESTIMATE if limit else _NEITHER
        return Estimate(None, [last, limit], notes)
    # Solow's (2005) estimate is last + F(last) / F'(last). For F', any of the n times is the one
    # at `last`, and the other n - 1 have the rest of the sum.
    beyond = exp(log_density(n, total) - log_density(n - 1, total - 1)) / n
    return Estimate(last * (1 + beyond), [last, limit], notes)


def _log_share(n: int, total: float, x: float) -> float:
    """Return log F(x), the log of the share of the sets of times with none past x."""
    if x >= total:
        return 0.0
    return lgamma(n) + (n - 1) * log(x / total) + log_density(n, total / x)


def _inverse_log_share(n: int, total: float, log_share: float) -> float:
    """Return the x at which log F(x) is `log_share`, found by bisection."""
    low, high = 1.0, total
    while high - low > 1e-13 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if _log_share(n, total, middle) < log_share else (low, middle)
    return high

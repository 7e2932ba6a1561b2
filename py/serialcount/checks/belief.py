"""Warnings that the prior, more than the data, is behind the answer."""

from collections.abc import Iterator
from dataclasses import replace
from math import exp, log
from typing import Any

from ..data import Data
from ..errors import Caution, Remedy
from ..feasibility import NO_IDEA, roomy_bound, with_bound
from ..inference import Inference
from ..limits import LARGEST_BOUND
from ..numerics.curve import Curve
from ..numerics.descent import OutOfRangeError
from ..numerics.factor import ENDLESS
from ..numerics.summation import Summation
from ..priors import Power, Prior, Uniform
from ..wording import percent, round_up, whole

# A bound decides the answer if, without it, this much of the posterior would lie past it.
_CUT_OFF = 0.25
SURPRISE = 0.01
# A warning needs a few digits only, and these come at a fraction of the cost.
_ROUGH = 1e-6


def belief_cautions(
    posterior: Inference[Any], data: Data, most: int = ENDLESS
) -> Iterator[Caution]:
    """`most` is a number that the data alone make it hard to pass, where there is one."""
    prior = posterior.prior
    spans = prior.shape().spans
    low, high = spans[0][0], spans[-1][1]
    if high < ENDLESS and (cut := _cut_off(posterior, data, high, None)) >= _CUT_OFF:
        yield _bound_caution("upper", high, cut, _raised(prior, data, high))
    elif low > data.fewest and (cut := _cut_off(posterior, data, low, 0)) >= _CUT_OFF:
        lifted = prior.to_dict() | {"low": None}
        movable = isinstance(prior, Uniform | Power)
        remedy = Remedy("Remove the lower bound", {"prior": lifted}) if movable else NO_IDEA
        yield _bound_caution("lower", low, cut, remedy)
    if prior.proper and (conflict := _conflict(prior, data, most)):
        yield Caution(
            "prior_conflict",
            f"The data and your prior disagree. {conflict} Check both.",
            [NO_IDEA],
        )


def _cut_off(posterior: Inference[Any], data: Data, bound: int, towards: int | None) -> float:
    """The share of the posterior that would lie past `bound` if the prior carried on."""
    edges = (bound, None) if towards is None else (towards, bound)
    beyond = posterior.prior.continued(*edges)
    if beyond is None:
        return 0.0
    curve = Curve([*data.factors(), beyond])
    if not curve.converges():
        return 1.0
    try:
        at_bound = Summation(curve, tolerance=_ROUGH).log_share(bound)
    except OutOfRangeError:
        return 1.0
    # The term at the bound is in both sums, and so ties their scales together.
    odds = exp(min(50, posterior.logpmf(bound) - at_bound)) - posterior.pmf(bound)
    return odds / (1 + odds)


def _raised(prior: Prior, data: Data, high: int) -> Remedy:
    wider = max(roomy_bound(data), min(round_up(10 * high), LARGEST_BOUND))
    # A power or flat tail that cannot be normalised would only run into the next bound.
    if (
        isinstance(prior, Uniform | Power)
        and wider > high
        and Curve([*data.factors(), replace(prior, high=None)]).converges()
    ):
        return with_bound(prior, wider)
    return NO_IDEA


def _bound_caution(side: str, bound: int, cut: float, remedy: Remedy) -> Caution:
    share = "nearly all" if cut > 0.99 else percent(cut)
    return Caution(
        "prior_bound",
        f"Your {side} bound of {whole(bound)} decides this answer more than the data do: "
        f"without it, {share} of the probability would lie beyond it. Keep it only if you are "
        "sure of it.",
        [remedy],
    )


def _conflict(prior: Prior, data: Data, most: int) -> str | None:
    """Whether the prior all but ruled out every number that the data allow."""
    belief = Summation(Curve([prior]), tolerance=_ROUGH)
    below, at_least = belief.split(data.fewest - 1)
    chance = max(belief.split(most)[0] - below, _ROUGH)
    if chance >= SURPRISE:
        return None
    if at_least < SURPRISE:
        return (
            f"They show at least {whole(data.fewest)} units, and the prior gave that a "
            f"probability of {percent(max(at_least, _ROUGH))}."
        )
    # A vague prior gives every short range a small probability, and is not at odds with any.
    # It may be flat in n, or in log n.
    typical = max(belief.first_with_below(0.5), 1)
    for n in (data.fewest, most):
        if belief.log_share(n) - belief.log_share(typical) + max(0, log(n / typical)) > log(0.1):
            return None
    return (
        f"They point to {whole(data.fewest)} to {whole(most)} units, and the prior gave that a "
        f"probability of {percent(chance)}."
    )

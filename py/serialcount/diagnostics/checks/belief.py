"""This module warns when the prior, more than the data, is behind the answer."""

from collections.abc import Iterator
from math import exp, log
from typing import Any

from ...basics.formatting import percent, whole
from ...basics.messages import Message, sentences, tr
from ...errors import Remedy, ScenarioWarning
from ...model.feasibility import NO_IDEA, needs_bound, wider_bound, with_bound
from ...model.inference import Inference
from ...model.observations import Observations
from ...numerics.curve import Curve
from ...numerics.descent import OutOfRangeError
from ...numerics.factor import ENDLESS
from ...numerics.summation import Summation
from ...priors import Bounded, Prior

# A bound decides the answer if, without it, this much of the posterior would lie past it.
_CUT_OFF = 0.25
SURPRISE = 0.01
# A warning needs a few digits only, and these come at a fraction of the cost.
_ROUGH = 1e-6

_UPPER_DECIDES = tr("Your upper bound of {bound} decides this answer more than the data do.")
_LOWER_DECIDES = tr("Your lower bound of {bound} decides this answer more than the data do.")


def belief_warnings(
    posterior: Inference[Any], data: Observations, most: int = ENDLESS
) -> Iterator[ScenarioWarning]:
    """Yield a warning if the prior has a bound that decides the answer, or contradicts the data.

    `most` is a number that the data alone make it hard to pass, where there is one.
    """
    prior = posterior.prior
    if bound_warning := _upper_bound(posterior, data) or _lower_bound(posterior, data):
        yield bound_warning
    if prior.proper and (conflict := _conflict(prior, data, most)):
        yield ScenarioWarning(
            "prior_conflict",
            sentences(tr("The data and your prior disagree."), conflict, tr("Check both.")),
            [NO_IDEA],
        )


def _upper_bound(posterior: Inference[Any], data: Observations) -> ScenarioWarning | None:
    prior = posterior.prior
    high = prior.shape().spans[-1][1]
    if high == ENDLESS:
        return None
    cut = _cut_off(posterior, data, high, prior.continued(high, None))
    if cut < _CUT_OFF:
        return None
    wider = wider_bound(data, high)
    # A tail that cannot be normalised would only run into the next bound.
    if isinstance(prior, Bounded) and wider > high and not needs_bound(prior, data):
        return _bound_warning(_UPPER_DECIDES, high, cut, with_bound(prior, wider))
    return _bound_warning(_UPPER_DECIDES, high, cut, NO_IDEA)


def _lower_bound(posterior: Inference[Any], data: Observations) -> ScenarioWarning | None:
    prior = posterior.prior
    low = prior.shape().spans[0][0]
    if low <= data.fewest:
        return None
    cut = _cut_off(posterior, data, low, prior.continued(0, low))
    if cut < _CUT_OFF:
        return None
    lifted = Remedy(tr("Remove the lower bound"), {"prior": prior.to_dict() | {"low": None}})
    return _bound_warning(
        _LOWER_DECIDES, low, cut, lifted if isinstance(prior, Bounded) else NO_IDEA
    )


def _cut_off(
    posterior: Inference[Any], data: Observations, bound: int, beyond: Prior | None
) -> float:
    """Return the share of the posterior past `bound`, if the prior went on as `beyond`."""
    if beyond is None:
        return 0.0
    curve = Curve([*data.factors(), beyond])
    if not curve.converges():
        return 1.0
    try:
        at_bound = Summation(curve, tolerance=_ROUGH).log_share(bound)
    except OutOfRangeError:
        return 1.0
    # The term at the bound is in both sums, so the ratio of its two shares is that of the sums.
    # Less that term itself, this is the mass beyond the bound over the mass within it.
    odds = exp(min(50, posterior.logpmf(bound) - at_bound)) - posterior.pmf(bound)
    return odds / (1 + odds)


def _bound_warning(cause: Message, bound: int, cut: float, remedy: Remedy) -> ScenarioWarning:
    if cut > 0.99:
        effect = tr("Without it, nearly all of the probability would lie beyond it.")
    else:
        effect = tr(
            "Without it, {share} of the probability would lie beyond it.", share=percent(cut)
        )
    advice = tr("Keep it only if you are sure of it.")
    message = sentences(cause.fill(bound=whole(bound)), effect, advice)
    return ScenarioWarning("prior_bound", message, [remedy])


def _conflict(prior: Prior, data: Observations, most: int) -> str | None:
    """Return a sentence that describes a conflict between the prior and the data, or None.

    They conflict if the prior all but ruled out every number that the data allow.
    """
    belief = Summation(Curve([prior]), tolerance=_ROUGH)
    below, at_least = belief.split(data.fewest - 1)
    chance = max(belief.split(most)[0] - below, _ROUGH)
    if chance >= SURPRISE:
        return None
    if at_least < SURPRISE:
        return tr(
            "They show at least {fewest} units, and the prior gave that a probability of {chance}.",
            fewest=whole(data.fewest),
            chance=percent(max(at_least, _ROUGH)),
        )
    # A vague prior gives every short range a small probability, and is not at odds with any.
    # It may be flat in n, or in log n.
    typical = max(belief.first_with_below(0.5), 1)
    for n in (data.fewest, most):
        if belief.log_share(n) - belief.log_share(typical) + max(0, log(n / typical)) > log(0.1):
            return None
    return tr(
        "They point to {fewest} to {most} units, and the prior gave that a probability of "
        "{chance}.",
        fewest=whole(data.fewest),
        most=whole(most),
        chance=percent(chance),
    )

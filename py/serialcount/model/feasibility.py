"""This module explains why a prior and the data have no posterior, and offers remedies."""

from ..basics.formatting import round_up, whole
from ..basics.limits import LARGEST_BOUND
from ..basics.messages import sentences, tr
from ..errors import Remedy, ScenarioError
from ..numerics.curve import Curve
from ..priors import Bounded, Power, Prior
from .observations import Observations

NO_IDEA = Remedy(tr('Use "no idea" instead'), {"prior": None})


def roomy_bound(data: Observations) -> int:
    """Return a round upper bound that leaves the data room."""
    return min(round_up(10 * data.fewest), LARGEST_BOUND)


def wider_bound(data: Observations, bound: int) -> int:
    """Return a round upper bound that leaves the data room, and lies well above `bound` too."""
    return max(roomy_bound(data), min(round_up(10 * bound), LARGEST_BOUND))


def with_bound(prior: Bounded, high: int) -> Remedy:
    label = (
        tr("Set the bound to {bound}") if prior.high is None else tr("Raise the bound to {bound}")
    )
    return Remedy(label.fill(bound=whole(high)), {"prior": prior.to_dict() | {"high": high}})


def needs_bound(prior: Bounded, data: Observations) -> bool:
    """Return True if the posterior could not be normalised without the prior's upper bound."""
    return not Curve([*data.factors(), prior._with_high(None)]).converges()


def check_has_posterior(curve: Curve, prior: Prior, data: Observations) -> None:
    if not curve.spans:
        raise _above_prior_error(prior, data)
    if not curve.converges():
        raise _not_normalisable(prior, data)


def _not_normalisable(prior: Prior, data: Observations) -> ScenarioError:
    # Translators: {data} is a count in the nominative, such as "3 serials".
    cause = tr(
        'With {data} and the prior "{prior}", huge numbers never become unlikely, so the '
        "posterior cannot be normalised.",
        data=data.extent,
        prior=prior.describe(),
    )
    if isinstance(prior, Bounded):
        remedies = [with_bound(prior, wider_bound(data, prior.low))]
        # "No idea" helps only where it is not what has just failed, nor would fail too.
        if Curve([*data.factors(), Power()]).converges():
            remedies.append(NO_IDEA)
        advice = tr("Add more data, or set an upper bound.")
        return ScenarioError("prior", sentences(cause, advice), remedies)
    advice = tr("Add more data, or choose another prior.")
    return ScenarioError("prior", sentences(cause, advice), [NO_IDEA])


def _above_prior_error(prior: Prior, data: Observations) -> ScenarioError:
    cause = data.above_bound.fill(bound=whole(prior.shape().spans[-1][1]))
    if not isinstance(prior, Bounded):
        advice = tr("Let the prior allow more.")
        return ScenarioError("prior", sentences(cause, advice), [NO_IDEA])
    unbounded = Remedy(tr("Remove the bound"), {"prior": prior.to_dict() | {"high": None}})
    remedies = [
        with_bound(prior, roomy_bound(data)),
        NO_IDEA if needs_bound(prior, data) else unbounded,
    ]
    advice = tr("Raise the bound, or remove it.")
    return ScenarioError("prior", sentences(cause, advice), remedies)

"""Why a prior and the data can have no posterior, and what would give them one."""

from ..basics.formatting import round_up, whole
from ..basics.limits import LARGEST_BOUND
from ..errors import Remedy, ScenarioError
from ..numerics.curve import Curve
from ..priors import Bounded, Power, Prior
from .observations import Observations

NO_IDEA = Remedy('Use "no idea" instead', {"prior": None})


def roomy_bound(data: Observations) -> int:
    """Return a round upper bound that leaves the data room."""
    return min(round_up(10 * data.fewest), LARGEST_BOUND)


def wider_bound(data: Observations, bound: int) -> int:
    """Return a round upper bound that leaves the data room, and lies well above `bound` too."""
    return max(roomy_bound(data), min(round_up(10 * bound), LARGEST_BOUND))


def with_bound(prior: Bounded, high: int) -> Remedy:
    verb = "Set" if prior.high is None else "Raise"
    return Remedy(f"{verb} the bound to {whole(high)}", {"prior": prior.to_dict() | {"high": high}})


def needs_bound(prior: Bounded, data: Observations) -> bool:
    """Return True if the posterior could not be normalised without the prior's upper bound."""
    return not Curve([*data.factors(), prior._with_high(None)]).converges()


def check_has_posterior(curve: Curve, prior: Prior, data: Observations) -> None:
    if not curve.spans:
        raise _ruled_out(prior, data)
    if not curve.converges():
        raise _not_normalisable(prior, data)


def _not_normalisable(prior: Prior, data: Observations) -> ScenarioError:
    cause = (
        f'With {data.extent} and the prior "{prior.describe()}", huge '
        "numbers never become unlikely, so the posterior cannot be normalised."
    )
    if isinstance(prior, Bounded):
        remedies = [with_bound(prior, wider_bound(data, prior.low))]
        # "No idea" helps only where it is not what has just failed, nor would fail too.
        if Curve([*data.factors(), Power()]).converges():
            remedies.append(NO_IDEA)
        return ScenarioError("prior", f"{cause} Add more data, or set an upper bound.", remedies)
    return ScenarioError("prior", f"{cause} Add more data, or choose another prior.", [NO_IDEA])


def _ruled_out(prior: Prior, data: Observations) -> ScenarioError:
    bound = whole(prior.shape().spans[-1][1])
    cause = f"{data.floor} above your upper bound of {bound}."
    if not isinstance(prior, Bounded):
        return ScenarioError("prior", f"{cause} Let the prior allow more.", [NO_IDEA])
    unbounded = Remedy("Remove the bound", {"prior": prior.to_dict() | {"high": None}})
    remedies = [
        with_bound(prior, roomy_bound(data)),
        NO_IDEA if needs_bound(prior, data) else unbounded,
    ]
    return ScenarioError("prior", f"{cause} Raise the bound, or remove it.", remedies)

"""Why a prior and the data can have no posterior, and what would give them one."""

from dataclasses import replace

from .data import Data
from .errors import Remedy, ScenarioError
from .limits import LARGEST_BOUND
from .numerics.curve import Curve
from .priors import Power, Prior, Uniform
from .wording import round_up, whole

NO_IDEA = Remedy('Use "no idea" instead', {"prior": None})


def roomy_bound(data: Data) -> int:
    """A round bound that leaves the data room."""
    return min(round_up(10 * data.fewest), LARGEST_BOUND)


def with_bound(prior: Uniform | Power, high: int) -> Remedy:
    verb = "Set" if prior.high is None else "Raise"
    return Remedy(f"{verb} the bound to {whole(high)}", {"prior": prior.to_dict() | {"high": high}})


def check_has_posterior(curve: Curve, prior: Prior, data: Data) -> None:
    if not curve.spans:
        raise _ruled_out(prior, data)
    if not curve.converges():
        assert isinstance(prior, Uniform | Power)
        bound = max(roomy_bound(data), min(round_up(10 * prior.low), LARGEST_BOUND))
        raise ScenarioError(
            "prior",
            f'With {data.extent} and the prior "{prior.describe()}", huge '
            "numbers never become unlikely, so the posterior cannot be normalised. "
            "Add more data, or set an upper bound.",
            [with_bound(prior, bound), NO_IDEA],
        )


def _ruled_out(prior: Prior, data: Data) -> ScenarioError:
    bound = whole(prior.shape().spans[-1][1])
    cause = f"{data.floor} above your upper bound of {bound}."
    if isinstance(prior, Uniform | Power):
        remedies = [
            with_bound(prior, roomy_bound(data)),
            Remedy("Remove the bound", {"prior": prior.to_dict() | {"high": None}}),
        ]
        if not Curve([*data.factors(), replace(prior, high=None)]).converges():
            remedies[1] = NO_IDEA
        return ScenarioError("prior", f"{cause} Raise the bound, or remove it.", remedies)
    return ScenarioError("prior", f"{cause} Let the prior allow more.", [NO_IDEA])

"""Why a prior and a sample can have no posterior, and what would give them one."""

from .errors import Remedy, ScenarioError
from .limits import LARGEST_BOUND
from .numerics.curve import Curve
from .priors import Power, Prior, Uniform
from .sample import Sample
from .wording import counted, round_up, whole

NO_IDEA = Remedy('Use "no idea" instead', {"prior": None})


def roomy_bound(sample: Sample) -> int:
    """A round bound that leaves the data room."""
    return min(round_up(10 * sample.fewest), LARGEST_BOUND)


def with_bound(prior: Uniform | Power, high: int) -> Remedy:
    verb = "Set" if prior.high is None else "Raise"
    return Remedy(f"{verb} the bound to {whole(high)}", {"prior": prior.to_dict() | {"high": high}})


def check_has_posterior(curve: Curve, prior: Prior, sample: Sample) -> None:
    if not curve.spans:
        raise _ruled_out(prior, sample)
    if not curve.converges():
        assert isinstance(prior, Uniform | Power)
        bound = max(roomy_bound(sample), min(round_up(10 * prior.low), LARGEST_BOUND))
        raise ScenarioError(
            "prior",
            f'With {counted(sample.count, "serial")} and the prior "{prior.describe()}", huge '
            "numbers never become unlikely, so the posterior cannot be normalised. "
            "Add a serial, or set an upper bound.",
            [with_bound(prior, bound), NO_IDEA],
        )


def _ruled_out(prior: Prior, sample: Sample) -> ScenarioError:
    bound = whole(prior.shape().spans[-1][1])
    if sample.first == (1, 1):
        cause = f"Serial {whole(sample.largest)} is above your upper bound of {bound}."
    else:
        cause = (
            f"Serial {whole(sample.largest)} means at least {whole(sample.fewest)} units, "
            f"which is above your upper bound of {bound}."
        )
    if isinstance(prior, Uniform | Power):
        remedies = [
            with_bound(prior, roomy_bound(sample)),
            Remedy("Remove the bound", {"prior": prior.to_dict() | {"high": None}}),
        ]
        if not Curve([*sample.factors(), prior.continued(prior.low, None)]).converges():
            remedies[1] = NO_IDEA
        return ScenarioError("prior", f"{cause} Raise the bound, or remove it.", remedies)
    return ScenarioError("prior", f"{cause} Let the prior allow more.", [NO_IDEA])

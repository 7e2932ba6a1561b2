"""The ways of sampling. A new one is a file beside these and an entry in SAMPLINGS."""

from .base import Sampling
from .placements import placements
from .with_replacement import WithReplacement
from .without_replacement import WithoutReplacement

__all__ = ["SAMPLINGS", "Sampling", "WithReplacement", "WithoutReplacement", "placements"]

# The keys are the English names. A scenario picks a way by its flag, and by default gets the first.
SAMPLINGS: dict[str, type[Sampling]] = {
    str(sampling.name): sampling for sampling in (WithoutReplacement, WithReplacement)
}

"""The ways of sampling. A new one is a file beside these and an entry in SAMPLINGS."""

from .base import Sampling
from .placements import placements
from .with_replacement import WithReplacement
from .without_replacement import WithoutReplacement

__all__ = ["SAMPLINGS", "Sampling", "placements"]

# By the scenario's `replacement`.
SAMPLINGS: dict[bool, type[Sampling]] = {False: WithoutReplacement, True: WithReplacement}

"""Checks that say when a confident answer may be a wrong one."""

from ..classical import confidence_interval
from ..errors import Caution
from ..numerics.factor import ENDLESS
from ..posterior import Posterior
from ..sample import Sample
from .belief import SURPRISE, belief_cautions
from .fit import fit_cautions


def cautions(posterior: Posterior, sample: Sample) -> list[Caution]:
    _, most = confidence_interval(sample, 1 - SURPRISE) or (0, ENDLESS)
    return [*fit_cautions(sample), *belief_cautions(posterior, sample, most)]

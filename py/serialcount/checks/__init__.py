"""Checks that say when a confident answer may be a wrong one."""

from ..posterior import Posterior
from ..sample import Sample
from .base import Caution
from .belief import belief_cautions
from .fit import fit_cautions

__all__ = ["Caution", "cautions"]


def cautions(posterior: Posterior, sample: Sample) -> list[Caution]:
    return [*fit_cautions(sample), *belief_cautions(posterior, sample)]

"""These checks say when a confident answer may be a wrong one."""

from ...errors import ScenarioWarning
from ...model.sample import Sample
from ...model.serial_posterior import SerialPosterior
from ...numerics.factor import ENDLESS
from ..classical import confidence_interval
from .belief import SURPRISE, belief_warnings
from .fit import fit_warnings


def sample_warnings(posterior: SerialPosterior, sample: Sample) -> list[ScenarioWarning]:
    data = posterior._data
    _, most = confidence_interval(data, 1 - SURPRISE) or (0, ENDLESS)
    return [*fit_warnings(sample), *belief_warnings(posterior, data, most)]

"""How many are there, given the serial numbers you saw?

The names below, and those that `classroom` and `problems` export, are the whole public library.

>>> fit([15, 14, 3], prior=Uniform(0, 35)).median
19
"""

from . import moved_modules
from .analysis import analyze
from .errors import ModelWarning, Remedy, ScenarioError
from .library.fit import fit
from .library.posterior import Posterior, estimate
from .library.result import Fit
from .priors import Geometric, LogNormal, NegativeBinomial, Poisson, Power, Prior, Table, Uniform
from .reader import read
from .schema.answers import Answer
from .schema.scenarios import Scenario

__version__ = "1.1.0"

__all__ = [
    "Answer",
    "Fit",
    "Geometric",
    "LogNormal",
    "ModelWarning",
    "NegativeBinomial",
    "Poisson",
    "Posterior",
    "Power",
    "Prior",
    "Remedy",
    "Scenario",
    "ScenarioError",
    "Table",
    "Uniform",
    "analyze",
    "estimate",
    "fit",
    "read",
]

moved_modules.register()

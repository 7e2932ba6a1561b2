"""How many are there, given the serial numbers you saw?

The names below, and those that `classroom` and `problems` export, are the whole public library.

>>> estimate([15, 14, 3], prior=Uniform(0, 35)).median()
19
"""

from .analysis import analyze
from .errors import ScenarioError
from .posterior import Posterior, estimate
from .priors import Geometric, LogNormal, NegativeBinomial, Poisson, Power, Prior, Table, Uniform
from .reader import read

__version__ = "1.0.0"

__all__ = [
    "Geometric",
    "LogNormal",
    "NegativeBinomial",
    "Poisson",
    "Posterior",
    "Power",
    "Prior",
    "ScenarioError",
    "Table",
    "Uniform",
    "analyze",
    "estimate",
    "read",
]

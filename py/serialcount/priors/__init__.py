"""The families of priors. A new one is a file beside these and an entry in FAMILIES."""

from collections.abc import Mapping
from dataclasses import MISSING, fields

from ..errors import ScenarioError
from ..values import refuse_unknown
from ..wording import quoted
from .base import Prior
from .geometric import Geometric
from .lognormal import LogNormal
from .negative_binomial import NegativeBinomial
from .poisson import Poisson
from .power import Power
from .table import Table
from .uniform import Uniform

__all__ = [
    "Geometric",
    "LogNormal",
    "NegativeBinomial",
    "Poisson",
    "Power",
    "Prior",
    "Table",
    "Uniform",
]

FAMILIES: dict[str, type[Prior]] = {
    kind.family: kind
    for kind in (Uniform, Power, LogNormal, Geometric, Poisson, NegativeBinomial, Table)
}


def keys_of(family: object) -> list[str]:
    """A family's keys, in the order that links and the command line give them."""
    refuse_unknown([family], FAMILIES, "prior family", "prior")
    return [field.name for field in fields(FAMILIES[str(family)])]


def required_keys(family: str) -> list[str]:
    return [field.name for field in fields(FAMILIES[family]) if field.default is MISSING]


def read_prior(stated: object) -> Prior:
    """A prior from its form in a scenario."""
    if isinstance(stated, Prior):
        return stated
    if not isinstance(stated, Mapping) or "family" not in stated:
        raise ScenarioError(
            "prior",
            'A prior is an object with a "family", such as {"family": "uniform", "high": 35}, '
            f"not {quoted(stated)}.",
        )
    family = stated["family"]
    refuse_unknown(stated, ["family", *keys_of(family)], f"key in a {family} prior:", "prior")
    given = {key: value for key, value in stated.items() if key != "family" and value is not None}
    for key in required_keys(family):
        if key not in given:
            raise ScenarioError("prior", f'A {family} prior needs "{key}". Add it.')
    return FAMILIES[family](**given)

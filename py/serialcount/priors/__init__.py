"""The families of priors. A new one is a file beside these and an entry in FAMILIES."""

from collections.abc import Mapping
from typing import Any

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..basics.validation import refuse_unknown
from ..errors import ScenarioError
from .base import Bounded, Prior
from .geometric import Geometric
from .lognormal import LogNormal
from .negative_binomial import NegativeBinomial
from .poisson import Poisson
from .power import Power
from .table import Table
from .uniform import Uniform

__all__ = [
    "Bounded",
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


def family_named(name: object) -> type[Prior]:
    refuse_unknown([name], FAMILIES, tr("Unknown prior family {name}."), "prior")
    return FAMILIES[str(name)]


def family_of(stated: object) -> type[Prior]:
    """Return the family of a prior, given as an object or as a scenario states it."""
    if isinstance(stated, Prior):
        return type(stated)
    if not isinstance(stated, Mapping) or "family" not in stated:
        raise ScenarioError(
            "prior",
            tr(
                'A prior is an object with a "family", such as {example}, not {value}.',
                example='{"family": "uniform", "high": 35}',
                value=quoted(stated),
            ),
        )
    return family_named(stated["family"])


def read_prior(stated: Any) -> Prior:
    """Return the prior that a scenario states."""
    if isinstance(stated, Prior):
        return stated
    family = family_of(stated)
    parameters = family._parameters()
    names = [parameter.name for parameter in parameters]
    refuse_unknown(
        stated,
        ["family", *names],
        tr("Unknown key in a {family} prior: {name}.", family=family.family),
        "prior",
    )
    given = {name: stated[name] for name in names if stated.get(name) is not None}
    for parameter in parameters:
        if parameter.required and parameter.name not in given:
            message = tr('A {family} prior needs "{key}". Add it.')
            raise ScenarioError("prior", message.fill(family=family.family, key=parameter.name))
    return family(**given)

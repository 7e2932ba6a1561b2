"""Converts a prior between its scenario, its draft and its spec, such as `uniform:0:35`."""

import re

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..basics.plain_data import Json
from ..errors import MissingError, ScenarioError
from ..priors import Table, family_named
from ..priors.parameters import Parameter
from .fields import read_real, read_share, read_whole, write_number
from .types import PriorDraft

NO_IDEA_DRAFT: PriorDraft = {"family": "power"}
_NO_BOUND = (
    *("inf", "infinity", "∞", "none", "null"),
    *("unendlich", "kein", "keine"),
    *("infinito", "ninguno", "ninguna"),
)


def _names(family: str) -> list[str]:
    return [parameter.name for parameter in family_named(family)._parameters()]


def from_spec(spec: str) -> PriorDraft:
    """Parse a prior as written in a link or a flag, and return its draft.

    >>> from_spec("uniform:0:35")
    {'family': 'uniform', 'low': '0', 'high': '35'}
    """
    family, colon, rest = spec.strip().partition(":")
    family = family.lower().replace("-", "_")
    names = _names(family)
    if family == Table.family:
        rows = [row.split(":") for row in re.split("[/;]", rest) if row]
        if any(len(row) != 3 for row in rows):
            rows = [row.split(":") for row in re.split("[/;,]", rest) if row]
        if any(len(row) != 3 for row in rows):
            message = tr("{value} is not a table. Write it as table:1:99:3/100:499:1.")
            raise ScenarioError("prior", message.fill(value=quoted(spec)))
        return {"family": family, "rows": rows}
    values = rest.split(":") if colon else []
    if len(values) > len(names):
        form = ":".join([family, *map(str.upper, names)])
        message = tr("{value} has too many parts. Write it as {form}.", form=form)
        raise ScenarioError("prior", message.fill(value=quoted(spec)))
    return {"family": family} | dict(zip(names, values, strict=False))


def to_spec(draft: PriorDraft) -> str:
    def tidy(text: str) -> str:
        return re.sub("[:/;]", "?", text.strip())

    family = draft["family"]
    if family == Table.family:
        return "table:" + "/".join(":".join(map(tidy, row)) for row in draft.get("rows", []))
    names = _names(family)
    while names and names[-1] not in draft:
        names.pop()
    return ":".join([family, *(tidy(draft.get(name, "")) for name in names)])


def prior_from_draft(draft: PriorDraft) -> Json:
    parameters = family_named(draft["family"])._parameters()
    values = {parameter.name: _value(parameter, draft) for parameter in parameters}
    for parameter in parameters:
        if parameter.required and values[parameter.name] is None:
            # Translators: {wanted} is the object of the verb, such as "at least one range".
            message = tr("This belief needs {wanted}. Fill it in.", wanted=parameter.wanted)
            raise MissingError("prior", message)
    given = {name: value for name, value in values.items() if value is not None}
    return {"family": draft["family"]} | given


def prior_to_draft(prior: Json) -> PriorDraft:
    """Return the draft of a prior.

    A prior with every default becomes its family alone, so that links stay short.
    """
    stated = {key: value for key, value in prior.items() if value is not None}
    parameters = family_named(prior["family"])._parameters()
    if all(prior.get(parameter.name) == parameter.default for parameter in parameters):
        return {"family": prior["family"]}
    if "rows" in stated:
        return stated | {"rows": [list(map(write_number, row)) for row in stated["rows"]]}
    return {key: write_number(value) for key, value in stated.items()}


def _value(parameter: Parameter, draft: PriorDraft) -> float | list[list[float]] | None:
    """Return the value of a prior's parameter, or None if it is blank or says "no bound"."""
    if parameter.measures == "rows":
        rows = [row for row in draft.get(parameter.name, []) if any(map(str.strip, row[:2]))]
        return [_row(row, number) for number, row in enumerate(rows, 1)] or None
    text = draft.get(parameter.name, "").strip()
    if not text or (parameter.default is None and text.lower() in _NO_BOUND):
        return None
    if parameter.measures == "count":
        return read_whole(text, "prior")
    if parameter.measures == "probability":
        return read_share(text, "prior")
    return read_real(text, "prior")


def _row(row: list[str], number: int) -> list[float]:
    if not all(map(str.strip, row)):
        message = tr("Row {row} needs from, to and a weight. Fill them in.", row=number)
        raise MissingError("prior", message)
    return [
        read_whole(row[0], "prior"),
        read_whole(row[1], "prior"),
        read_real(row[2].strip(" %"), "prior"),
    ]

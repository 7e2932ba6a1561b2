"""A prior as text: `uniform:0:35` in links and flags, and one string a key in a draft."""

import re
from collections.abc import Callable

from ..errors import Json, MissingError, ScenarioError
from ..priors import keys_of, required_keys
from ..wording import quoted
from .fields import read_real, read_share, read_whole, write_number

_NO_BOUND = ("inf", "infinity", "∞", "none", "null")
_ASKS = {
    "low": "the low end of your range",
    "high": "the high end of your range",
    "mean": "a mean: about how many you expect",
    "sd": "an sd: how far off that could be",
    "rows": "at least one range",
}


def from_spec(spec: str) -> Json:
    """
    >>> from_spec("uniform:0:35")
    {'family': 'uniform', 'low': '0', 'high': '35'}
    """
    family, colon, rest = spec.strip().partition(":")
    family = family.lower().replace("-", "_")
    keys = keys_of(family)
    if family == "table":
        rows = [row.split(":") for row in re.split("[/;]", rest) if row]
        if any(len(row) != 3 for row in rows):
            rows = [row.split(":") for row in re.split("[/;,]", rest) if row]
        if any(len(row) != 3 for row in rows):
            raise ScenarioError(
                "prior", f"{quoted(spec)} is not a table. Write it as table:1:99:3/100:499:1."
            )
        return {"family": family, "rows": rows}
    values = rest.split(":") if colon else []
    if len(values) > len(keys):
        form = ":".join([family, *map(str.upper, keys)])
        raise ScenarioError("prior", f"{quoted(spec)} has too many parts. Write it as {form}.")
    return {"family": family} | dict(zip(keys, values, strict=False))


def to_spec(draft: Json) -> str:
    def tidy(text: str) -> str:
        return re.sub("[:/;]", "?", text.strip())

    family = draft["family"]
    if family == "table":
        return "table:" + "/".join(":".join(map(tidy, row)) for row in draft.get("rows", []))
    keys = keys_of(family)
    while keys and keys[-1] not in draft:
        keys.pop()
    return ":".join([family, *(tidy(draft.get(key, "")) for key in keys)])


def prior_from_draft(draft: Json) -> Json:
    family = draft["family"]
    prior: Json = {"family": family}
    for key in keys_of(family):
        if key == "rows":
            if rows := [row for row in draft.get(key, []) if any(map(str.strip, row[:2]))]:
                prior[key] = [_row(row, number) for number, row in enumerate(rows, 1)]
        elif (text := draft.get(key, "").strip()) and not (
            key == "high" and text.lower() in _NO_BOUND
        ):
            prior[key] = _reader(family, key)(text, "prior")
    for key in required_keys(family):
        if key not in prior:
            raise MissingError("prior", f"This belief needs {_ASKS[key]}. Fill it in.")
    return prior


def prior_to_draft(prior: Json | None) -> Json:
    """Leaves out the keys that have their default, so that links stay short."""
    prior = {key: value for key, value in (prior or {}).items() if value is not None}
    if prior in ({}, {"family": "power", "alpha": 1, "low": 1}):
        return {"family": "power"}
    if prior == {"family": "uniform", "low": 0}:
        return {"family": "uniform"}
    if "rows" in prior:
        return prior | {"rows": [list(map(write_number, row)) for row in prior["rows"]]}
    return {key: write_number(value) for key, value in prior.items()}


def _reader(family: str, key: str) -> Callable[[str, str], float]:
    if key == "mass":
        return read_share
    return read_whole if key in ("low", "high") and family != "lognormal" else read_real


def _row(row: list[str], number: int) -> list[float]:
    if not all(map(str.strip, row)):
        raise MissingError("prior", f"Row {number} needs from, to and a weight. Fill them in.")
    return [
        read_whole(row[0], "prior"),
        read_whole(row[1], "prior"),
        read_real(row[2].strip(" %"), "prior"),
    ]

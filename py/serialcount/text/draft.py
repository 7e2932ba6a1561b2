"""From a draft to a scenario, and back."""

import json
import re
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ..errors import Json, MissingError, ScenarioError
from ..intake import Options, Reading, read
from ..priors import read_prior
from ..scenario import blaming_compared
from ..values import refuse_unknown
from .fields import read_real, read_share, read_whole, write_number
from .prior_spec import prior_from_draft, prior_to_draft

READING_KEYS = tuple(field.name for field in fields(Options))
SUMMARY_KEYS = ("count", "max", "min")
# Replacing the data clears all that was said about the old data.
DATA_KEYS = ("serials", "file", *SUMMARY_KEYS, *READING_KEYS, "combine", "own")


def options_of(draft: Json) -> Options:
    return Options(**{key: draft[key] for key in READING_KEYS if key in draft})


def is_summary(draft: Json) -> bool:
    return any(key in draft for key in SUMMARY_KEYS)


def scenario_of(draft: Json, reading: Reading | None) -> Json:
    """`reading` is that of the draft's serials, or of the file that stands in for them."""
    stated = settings_of(draft)
    stated |= {
        key: read_whole(draft[key], key) for key in SUMMARY_KEYS if draft.get(key, "").strip()
    }
    if reading is None:
        return stated
    if reading.scenario is not None:
        return reading.scenario | stated
    if not reading.groups:
        return {"serials": reading.serials} | stated
    kind = draft.get("combine") or ("parts" if draft.get("split") == "columns" else "series")
    refuse_unknown([kind], ("series", "parts"), "way to combine the groups", "combine")
    return {kind: [_member(name, kind, reading, draft) for name in reading.groups]} | stated


def settings_of(draft: Json) -> Json:
    """The scenario's keys other than the data."""
    stated: Json = {}
    for key, reader in _READERS.items():
        if draft.get(key, "").strip():
            stated[key] = reader(draft[key], key)
    if draft.get("first"):
        stated["first"] = _read_first(draft["first"])
    if "prior" in draft:
        stated["prior"] = prior_from_draft(draft["prior"])
    for index, other in enumerate(draft.get("compare", [])):
        with blaming_compared(index):
            stated.setdefault("compare", []).append(prior_from_draft(other))
    return stated | {key: draft[key] for key in ("replacement", "noun", "omit") if key in draft}


def draft_of(changes: Json) -> Json:
    """Some of a scenario's keys as a draft holds them. None stays, and means "remove"."""
    draft: Json = {}
    if {"serials", "count", "series", "parts"} & set(changes):
        draft = dict.fromkeys(DATA_KEYS)
    for key, value in changes.items():
        if key == "prior":
            draft[key] = prior_to_draft(value)
        elif value is None or isinstance(value, str | bool) or key == "open":
            draft[key] = value
        elif key == "compare":
            draft[key] = list(map(prior_to_draft, value))
        elif key == "own":
            draft[key] = {name: draft_of(own) for name, own in value.items()}
        elif key in ("series", "parts"):
            draft |= _groups_draft(key, value)
        elif key == "serials":
            draft[key] = ", ".join(map(write_number, value))
        elif key != "version":
            draft[key] = (
                [*map(write_number, value)] if isinstance(value, list) else write_number(value)
            )
    return draft


def without_none(draft: Json) -> Json:
    return {key: value for key, value in draft.items() if value is not None}


def first_from_text(text: str) -> str | list[str]:
    """A range may be written 5001:5100, 5001..5100 or 5001-5100."""
    ends = re.split(r":|\.\.|(?<=\d)-", text, maxsplit=1)
    return ends if len(ends) == 2 else text


def _read_bias(text: str, field: str) -> float | str:
    return "unknown" if text.strip().lower() == "unknown" else read_real(text, field)


_READERS = {"level": read_share, "exceeds": read_whole, "within": read_share, "bias": _read_bias}


def _read_first(first: str | list[str]) -> Any:
    first = first_from_text(first) if isinstance(first, str) else first
    if isinstance(first, list):
        if not all(map(str.strip, first)):
            raise MissingError("first", "Fill in the lowest and the highest possible first serial.")
        return [read_whole(end, "first") for end in first]
    if not first.strip():
        return None
    return "unknown" if first.strip().lower() == "unknown" else read_whole(first, "first")


def _member(name: str, kind: str, reading: Reading, draft: Json) -> Json:
    member: Json = {"name": name, "serials": reading.groups[name]}
    if name in reading.firsts:
        member["first"] = reading.firsts[name]
    try:
        own = settings_of(draft.get("own", {}).get(name, {}))
    except ScenarioError as error:
        raise ScenarioError("own", f'"{name}": {error}') from None
    return member | {key: value for key, value in own.items() if kind == "series" or key != "prior"}


def _groups_draft(kind: str, members: list[Mapping[str, Any]]) -> Json:
    """Named lists, one a line, where the reader gets them back unchanged; else the JSON itself."""
    lists = {member["name"]: list(member.get("serials", ())) for member in members}
    text = "\n".join(f"{name}: {', '.join(map(write_number, row))}" for name, row in lists.items())
    try:
        faithful = list(read(text).groups.items()) == list(lists.items())
    except ScenarioError:
        faithful = False
    if not faithful:
        return {"serials": json.dumps({kind: members}, ensure_ascii=False)}
    own = {}
    for member in members:
        if keys := {key: member[key] for key in member if key not in ("name", "serials")}:
            if "prior" in keys:
                keys["prior"] = read_prior(keys["prior"]).to_dict()
            own[member["name"]] = draft_of(keys)
    return {"serials": text, "combine": "parts" if kind == "parts" else None, "own": own or None}

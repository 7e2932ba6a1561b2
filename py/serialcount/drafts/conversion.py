"""Converts a draft to a scenario, and back."""

import json
from collections.abc import Mapping
from dataclasses import fields
from typing import Any, cast

from ..basics.formatting import part_in_series
from ..basics.messages import tr
from ..basics.plain_data import Json
from ..errors import ScenarioError
from ..priors import read_prior
from ..reader import Options, Reading, read_source
from ..schema.keys import (
    DATA_KEYS,
    MEMBER_KINDS,
    OWN_KEYS,
    SAMPLING_KEYS,
    SETTING_KEYS,
    SUMMARY_KEYS,
)
from .look_up import counting_digits
from .spellings import spelling_of
from .types import Changes, Draft

# Lists that people type or export have repeats. A program's list is held to be exact.
REPEATS_ONCE = {"repeats": "once"}


def options_of(draft: Mapping[str, Any]) -> Options:
    return Options(**{key.name: draft[key.name] for key in fields(Options) if key.name in draft})


def needs_reading(draft: Draft) -> bool:
    """Return True unless the draft gives a summary in place of the serials."""
    return bool(draft.get("serials")) or not any(key in draft for key in SUMMARY_KEYS)


def scenario_of(draft: Draft, reading: Reading | None) -> Json:
    """Return the scenario that a draft describes.

    `reading` is that of the draft's serials, or of the file that stands in for them.
    """
    if draft.get("when"):
        draft = draft | {"when": counting_digits(draft["when"], reading)}
    stated = values_of(draft, (*SAMPLING_KEYS, *SETTING_KEYS, *SUMMARY_KEYS))
    if reading is None:
        return stated
    options = options_of(draft)
    data = reading.data(options)
    if reading.groups:
        (kind,) = data
        data[kind] = [_with_own(member, draft, member["name"], kind) for member in data[kind]]
    return REPEATS_ONCE | data | stated


def values_of(draft: Mapping[str, Any], keys: tuple[str, ...]) -> Json:
    """Return the values of those of these keys that are filled in, as a scenario holds them."""
    values = {key: spelling_of(key).to_value(draft[key], key) for key in keys if key in draft}
    return {key: value for key, value in values.items() if value is not None}


def changes_of(changes: Mapping[str, Any]) -> Changes:
    """Convert changes to a scenario into changes to its draft."""
    entries: Changes = {}
    if any(key in changes for key in ("serials", "count", *MEMBER_KINDS)):
        entries = dict.fromkeys(DATA_KEYS)
    for key, value in changes.items():
        if key in ("version", "dates"):
            continue
        if key == "prior" and value is None:
            # The form's menu has to show something, so the default is named.
            entries[key] = {"family": "power"}
        elif value is None:
            entries[key] = None
        elif key == "own":
            entries[key] = {name: changes_of(own) for name, own in value.items()}
        elif key in MEMBER_KINDS:
            entries |= _named_lists(key, value)
        else:
            entries[key] = spelling_of(key).to_entry(value)
    if changes.get("dates"):
        entries["serials"] = _dated_table({key: changes[key] for key in ("serials", "dates")})
    return entries


def draft_of(scenario: Mapping[str, Any]) -> Draft:
    entries = changes_of(scenario)
    if entries.get("repeats") == REPEATS_ONCE["repeats"]:
        del entries["repeats"]
    return cast(Draft, {key: entry for key, entry in entries.items() if entry is not None})


def _with_own(member: Json, draft: Draft, name: str, kind: str) -> Json:
    member = member | _own_values(draft, name, kind)
    if "parts" in member:
        member["parts"] = [
            _with_own(part, draft, part_in_series(name, part["name"]), "parts")
            for part in member["parts"]
        ]
    return member


def _dated_table(data: Json) -> str:
    """Return the serials and dates as two columns, or as JSON if those would read back changed."""
    rows = zip(data["serials"], data["dates"], strict=True)
    text = "\n".join(["serial,date", *(f"{serial},{date or ''}" for serial, date in rows)])
    return text if _read_back(text, Options()) == data else json.dumps(data)


def _read_back(text: str, options: Options) -> Json:
    try:
        return read_source(text, options).data(options)
    except ScenarioError:
        return {}


def _own_values(draft: Draft, name: str, kind: str) -> Json:
    try:
        own = values_of(draft.get("own", {}).get(name, {}), OWN_KEYS)
    except ScenarioError as error:
        message = tr('"{name}": {problem}', name=name, problem=error.message)
        raise ScenarioError("own", message) from None
    if kind == "parts":
        # Parts share one number of units, and so one prior.
        own.pop("prior", None)
    return own


def _named_lists(kind: str, members: list[Mapping[str, Any]]) -> Changes:
    """Return the draft entries for named lists.

    The lists are written one per line where the reader gets them back unchanged, and otherwise as
    JSON.
    """
    lists = {member["name"]: list(member.get("serials", ())) for member in members}
    as_text = spelling_of("serials").to_entry
    text = "\n".join(f"{name}: {as_text(serials)}" for name, serials in lists.items())
    plain = [{"name": name, "serials": serials} for name, serials in lists.items()]
    # Lists named by dates may read as one run, unless they are said to be series.
    ways = ("", kind) if kind == "series" else (kind,)
    faithful = (way for way in ways if _read_back(text, Options(combine=way)) == {kind: plain})
    is_plain = not any("dates" in member or "parts" in member for member in members)
    if not is_plain or (combine := next(faithful, None)) is None:
        return {"serials": json.dumps({kind: members}, ensure_ascii=False)}
    own = {}
    for member in members:
        if keys := {key: member[key] for key in member if key not in ("name", "serials")}:
            if "prior" in keys:
                keys["prior"] = read_prior(keys["prior"]).to_dict()
            own[member["name"]] = changes_of(keys)
    return {"serials": text, "combine": combine or None, "own": own or None}

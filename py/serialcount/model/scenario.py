"""The scenario: one JSON object that states a whole problem, checked and given its defaults."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..basics.nouns import translatable_noun
from ..basics.plain_data import Json
from ..basics.validation import (
    refuse_unknown,
    whole_number,
)
from ..errors import Remedy, ScenarioError
from ..priors import Prior
from ..schema.keys import KEYS, SCENARIO_KEYS, SETTING_KEYS, checked

VERSION = 1


@dataclass(frozen=True)
class Settings:
    """All that a scenario states besides its data."""

    prior: Prior
    compare: tuple[Prior, ...]
    level: float
    exceeds: int | None
    within: float | None
    at: tuple[str, ...]
    when: tuple[int, ...]
    period: str | None
    pooling: str
    missing: str | None
    probes: tuple[int, int] | None
    in_use: tuple[float, float] | None
    """One share is a range with equal ends."""
    noun: str

    def to_dict(self, data: Json) -> Json:
        """Return the scenario as a file states it, without keys that have their default value."""
        stated = data | vars(self)
        stated |= {"prior": self.prior.to_dict(), "compare": [p.to_dict() for p in self.compare]}
        changed = {name: value for name, value in stated.items() if value != KEYS[name].default}
        asked = {
            name: list(changed[name])
            for name in ("at", "when", "probes", "in_use")
            if name in changed
        }
        if self.in_use and self.in_use[0] == self.in_use[1]:
            changed["in_use"] = asked.pop("in_use")[0]
        return {"version": VERSION} | changed | asked


def given_keys(stated: object) -> Json:
    """Return a scenario's keys and values, without those that are null. Refuse unknown keys."""
    if not isinstance(stated, Mapping):
        raise ScenarioError(
            "scenario",
            f'A scenario is an object such as {{"serials": [15, 14, 3]}}, not {quoted(stated)}.',
        )
    # First, as a newer version may also have keys that this one does not know.
    check_version(stated.get("version"), "scenario")
    refuse_unknown(stated, SCENARIO_KEYS, tr("Unknown key {name}."))
    return {key: value for key, value in stated.items() if value is not None}


def read_settings(given: Json) -> Settings:
    values = {name: checked(given, name) for name in SETTING_KEYS}
    # A noun of nothing but spaces is no noun.
    values["noun"] = translatable_noun(values["noun"] or KEYS["noun"].default)
    if values["probes"] and values["in_use"] and len(set(values["in_use"])) == 1:
        raise ScenarioError(
            "in_use",
            'One exact share ("in_use") leaves the look-ups ("probes") nothing to show. Give the '
            "share as a range, or remove it.",
            [Remedy("Go by the look-ups", {"in_use": None})],
        )
    return Settings(**values)


def check_version(version: object, what: str, newest: int = VERSION) -> None:
    if version is not None and whole_number(version, "version", "The version", 1) > newest:
        raise ScenarioError(
            "version",
            f"This {what} was made by a newer version of serialcount (format {quoted(version)}; "
            f"this one reads format {newest}). Reload the page or upgrade, then open it again.",
        )

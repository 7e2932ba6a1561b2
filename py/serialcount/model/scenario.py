"""This module checks a scenario, the JSON object that states a problem, and adds its defaults."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..basics.formatting import quoted
from ..basics.messages import sentences, tr
from ..basics.nouns import translatable_noun
from ..basics.plain_data import Json
from ..basics.validation import refuse_unknown, whole_number
from ..errors import Remedy, ScenarioError
from ..priors import Prior
from ..schema.keys import KEYS, SCENARIO_KEYS, SETTING_KEYS, checked

VERSION = 1
_EXAMPLE = '{"serials": [15, 14, 3]}'
_TOO_NEW = {
    "scenario": tr(
        "This scenario was made by a newer version of serialcount (format {format}; this one "
        "reads format {newest})."
    ),
    "link": tr(
        "This link was made by a newer version of serialcount (format {format}; this one reads "
        "format {newest})."
    ),
}


@dataclass(frozen=True)
class Settings:
    """The settings are all that a scenario states besides its data."""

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
    """The range of the share of numbers in use. An exact share has equal ends."""
    noun: str

    def to_dict(self, data: Json) -> Json:
        """Return the scenario as a file states it, without keys that have their default value."""
        stated = data | vars(self) | {"noun": str(self.noun)}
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
        message = tr("A scenario is an object such as {example}, not {value}.")
        raise ScenarioError("scenario", message.fill(example=_EXAMPLE, value=quoted(stated)))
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
            tr(
                'One exact share ("in_use") leaves the look-ups ("probes") nothing to show. Give '
                "the share as a range, or remove it."
            ),
            [Remedy(tr("Use the look-ups"), {"in_use": None})],
        )
    return Settings(**values)


def check_version(version: object, what: str, newest: int = VERSION) -> None:
    """Raise ScenarioError if a "scenario" or a "link", as `what` says, has too new a format."""
    if version is not None and whole_number(version, "version", tr("The version"), 1) > newest:
        cause = _TOO_NEW[what].fill(format=quoted(version), newest=newest)
        advice = tr("Reload the page or upgrade, then open it again.")
        raise ScenarioError("version", sentences(cause, advice))

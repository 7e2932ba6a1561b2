"""The scenario: one JSON object that states a whole problem, checked and given its defaults."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from . import limits, sample
from .errors import Json, ScenarioError
from .priors import Power, Prior, read_prior
from .values import is_sequence, plain, probability, read_label, refuse_unknown, whole_number
from .wording import quoted

VERSION = 1
DEFAULTS: Json = {
    "first": 1,
    "replacement": False,
    "prior": Power().to_dict(),
    "compare": [],
    "level": 0.9,
    "bias": 1,
    "noun": "units",
}
_SETTINGS = ("prior", "compare", "level", "exceeds", "within", "noun")
KEYS = ("version", *sample.KEYS, "series", "parts", *_SETTINGS)


@dataclass(frozen=True)
class Settings:
    """All that a scenario states besides its data."""

    prior: Prior
    compare: tuple[Prior, ...]
    level: float
    exceeds: int | None
    within: float | None
    noun: str

    def to_dict(self, data: Json) -> Json:
        """A scenario as a file states it, without the keys that have their default value."""
        stated = data | vars(self)
        stated |= {"prior": self.prior.to_dict(), "compare": [p.to_dict() for p in self.compare]}
        return {"version": VERSION} | {k: v for k, v in stated.items() if v != DEFAULTS.get(k)}


def given_keys(stated: object) -> Json:
    """A scenario's keys, all of them known ones, without those that are null."""
    if not isinstance(stated, Mapping):
        raise ScenarioError(
            "scenario",
            f'A scenario is an object such as {{"serials": [15, 14, 3]}}, not {quoted(stated)}.',
        )
    # First, as a newer version may also have keys that this one does not know.
    check_version(stated.get("version"), "scenario")
    refuse_unknown(stated, KEYS, "key")
    return {key: value for key, value in stated.items() if value is not None}


def read_settings(given: Json) -> Settings:
    given = DEFAULTS | given
    exceeds, within = given.get("exceeds"), given.get("within")
    return Settings(
        prior=read_prior(given["prior"]),
        compare=_read_compare(given["compare"]),
        level=probability(given["level"], "level", "The probability"),
        exceeds=None if exceeds is None else whole_number(exceeds, "exceeds", '"More than"'),
        within=None if within is None else probability(within, "within", "The margin"),
        noun=read_label(given["noun"], "noun", "The noun", limits.LONGEST_NOUN) or "units",
    )


def check_version(version: object, what: str) -> None:
    if version is not None and whole_number(version, "version", "The version", 1) > VERSION:
        raise ScenarioError(
            "version",
            f"This {what} was made by a newer version of serialcount (format {quoted(version)}; "
            f"this one reads format {VERSION}). Reload the page or upgrade, then open it again.",
        )


@contextmanager
def blaming_compared(index: int) -> Iterator[None]:
    """Lay an error about a prior at the door of the compared prior that it concerns."""
    try:
        yield
    except ScenarioError as error:
        raise ScenarioError("compare", f"Belief {index + 2}: {error}") from None


def _read_compare(stated: Any) -> tuple[Prior, ...]:
    stated = plain(stated)
    if not is_sequence(stated):
        raise ScenarioError("compare", f'"compare" must be a list of priors, not {quoted(stated)}.')
    others = list(stated)
    if len(others) > limits.MOST_COMPARED:
        raise ScenarioError(
            "compare",
            f"At most {limits.MOST_COMPARED} other priors can be compared with the main one, "
            f"not {len(others)}. Remove some.",
        )
    priors = []
    for index, other in enumerate(others):
        with blaming_compared(index):
            priors.append(read_prior(other))
    return tuple(priors)

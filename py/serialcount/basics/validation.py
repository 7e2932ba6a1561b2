"""Checks that turn what a caller passed into plain numbers, or say what is wrong with it."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from math import isfinite
from numbers import Integral, Real
from typing import Any

from ..errors import Remedy, ScenarioError
from . import limits
from .formatting import quoted, whole

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def plain(value: Any) -> Any:
    """Convert a NumPy or pandas scalar or array to Python's own types. Leave the rest as it is."""
    return value.tolist() if hasattr(value, "tolist") else value


def is_sequence(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def real_number(value: Any, field: str, name: str) -> float:
    """Return the value as a finite int or float, or raise ScenarioError.

    `name` starts the error message, as in "The mean".
    """
    value = plain(value)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise ScenarioError(field, f"{name} must be a number, not {quoted(value)}.")
    if isinstance(value, Integral):
        if abs(int(value)) < 10**300:
            return int(value)
    elif isfinite(value):
        return float(value)
    raise ScenarioError(field, f"{name} must be a finite number, not {quoted(value)}.")


def whole_number(
    value: Any, field: str, name: str, least: int = 0, most: int = limits.LARGEST_BOUND
) -> int:
    number = real_number(value, field, name)
    if number != int(number):
        raise ScenarioError(field, f"{name} must be a whole number, not {quoted(number)}.")
    if number < least:
        raise ScenarioError(field, f"{name} must be {least} or more, not {quoted(number)}.")
    if number > most:
        raise ScenarioError(field, f"{name} can be at most {whole(most)}, not {quoted(number)}.")
    return int(number)


def positive_number(value: Any, field: str, name: str) -> float:
    number = real_number(value, field, name)
    if not 1e-12 <= number <= limits.LARGEST_BOUND:
        if number <= 0:
            limit = "above 0"
        elif number < 1:
            limit = "at least 1e-12"
        else:
            limit = f"at most {whole(limits.LARGEST_BOUND)}"
        raise ScenarioError(field, f"{name} must be {limit}, not {quoted(number)}.")
    return number


def probability(value: Any, field: str, name: str) -> float:
    number = real_number(value, field, name)
    if 0 < number <= limits.HIGHEST_LEVEL:
        return number
    if 0 < number < 1:
        raise ScenarioError(field, f"{name} can be at most {limits.HIGHEST_LEVEL}, not {number}.")
    raise ScenarioError(
        field,
        f"{name} must be above 0 and below 100%, not {number * 100:g}%. For 90%, give 0.9 or 90%.",
        [Remedy("Use 90%", {"level": 0.9})] if field == "level" else [],
    )


def complement(p: float) -> float:
    """Return 1 - p for p as it was written. In floats, 1 - 0.999999 is off in its tenth digit."""
    return float(1 - Decimal(repr(p)))


def refuse_unknown(
    given: Iterable[object], known: Iterable[str], what: str, field: str | None = None
) -> None:
    """Raise ScenarioError for the first of `given` that is not `known`.

    The message names it, as in 'Unknown key "levle"'.
    """
    names = list(known)
    for name in given:
        if not isinstance(name, str) or name not in names:
            # Imported here, as only a mistake needs it and every start would pay for it.
            from difflib import get_close_matches

            near = get_close_matches(str(name)[:50], names, 1)
            hint = f'Did you mean "{near[0]}"?' if near else f"Use one of: {', '.join(names)}."
            raise ScenarioError(field or str(name), f"Unknown {what} {quoted(name)}. {hint}")


def read_label(stated: object, field: str, name: str, longest: int) -> str:
    """Return a name from the user on one line, or raise ScenarioError if it is not short text."""
    label = " ".join(stated.split()) if isinstance(stated, str) else None
    # Not isprintable(), which refuses the joiners that Persian and emoji need.
    if label is None or len(label) > longest or _CONTROL.search(label):
        raise ScenarioError(
            field,
            f"{name} must be plain text of at most {longest} characters, not {quoted(stated)}.",
        )
    return label


def true_or_false(stated: object, field: str) -> bool:
    flag = plain(stated)
    if not isinstance(flag, bool):
        raise ScenarioError(field, f'"{field}" must be true or false, not {quoted(flag)}.')
    return flag

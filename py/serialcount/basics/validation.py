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
from .messages import Message, Number, joined, sentences, tr

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_AT_MOST = tr("{name} can be at most {most}, not {value}.")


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
        raise _wrong(field, tr("{name} must be a number, not {value}."), name, value)
    if isinstance(value, Integral):
        if abs(int(value)) < 10**300:
            return int(value)
    elif isfinite(value):
        return float(value)
    raise _wrong(field, tr("{name} must be a finite number, not {value}."), name, value)


def whole_number(
    value: Any, field: str, name: str, least: int = 0, most: int = limits.LARGEST_BOUND
) -> int:
    number = real_number(value, field, name)
    if number != int(number):
        raise _wrong(field, tr("{name} must be a whole number, not {value}."), name, number)
    if number < least:
        message = tr("{name} must be {least} or more, not {value}.", least=least)
        raise _wrong(field, message, name, number)
    if number > most:
        raise _wrong(field, _AT_MOST.fill(most=whole(most)), name, number)
    return int(number)


def positive_number(value: Any, field: str, name: str) -> float:
    number = real_number(value, field, name)
    if 1e-12 <= number <= limits.LARGEST_BOUND:
        return number
    if number <= 0:
        message = tr("{name} must be above 0, not {value}.")
    elif number < 1:
        message = tr("{name} must be at least 1e-12, not {value}.")
    else:
        most = whole(limits.LARGEST_BOUND)
        message = tr("{name} must be at most {most}, not {value}.", most=most)
    raise _wrong(field, message, name, number)


def probability(value: Any, field: str, name: str) -> float:
    number = real_number(value, field, name)
    if 0 < number <= limits.HIGHEST_LEVEL:
        return number
    if 0 < number < 1:
        raise _wrong(field, _AT_MOST.fill(most=quoted(limits.HIGHEST_LEVEL)), name, number)
    raise ScenarioError(
        field,
        tr(
            "{name} must be above 0 and below 100%, not {value}. For 90%, give 0.9 or 90%.",
            name=name,
            value=Number(f"{number * 100:g}%"),
        ),
        [Remedy(tr("Use 90%"), {"level": 0.9})] if field == "level" else [],
    )


def complement(p: float) -> float:
    """Return 1 - p for p as it was written. In floats, 1 - 0.999999 is off in its tenth digit."""
    return float(1 - Decimal(repr(p)))


def refuse_unknown(
    given: Iterable[object], known: Iterable[str], what: Message, field: str | None = None
) -> None:
    """Raise ScenarioError for the first of `given` that is not `known`.

    `what` is the first sentence of the error, such as "Unknown key {name}."
    """
    names = list(known)
    for name in given:
        if not isinstance(name, str) or name not in names:
            # Imported here, as only a mistake needs it and every start would pay for it.
            from difflib import get_close_matches

            near = get_close_matches(str(name)[:50], names, 1)
            if near:
                hint = tr("Did you mean {name}?", name=quoted(near[0]))
            else:
                hint = tr("Use one of: {names}.", names=joined(", ", names))
            raise ScenarioError(field or str(name), sentences(what.fill(name=quoted(name)), hint))


def read_label(stated: object, field: str, name: str, longest: int) -> str:
    """Return a name from the user on one line, or raise ScenarioError if it is not short text."""
    label = " ".join(stated.split()) if isinstance(stated, str) else None
    # Not isprintable(), which refuses the joiners that Persian and emoji need.
    if label is None or len(label) > longest or _CONTROL.search(label):
        message = tr("{name} must be plain text of at most {most} characters, not {value}.")
        raise _wrong(field, message.fill(most=longest), name, stated)
    return label


def true_or_false(stated: object, field: str) -> bool:
    flag = plain(stated)
    if not isinstance(flag, bool):
        raise _wrong(field, tr("{name} must be true or false, not {value}."), quoted(field), flag)
    return flag


def _wrong(field: str, message: Message, name: str, value: object) -> ScenarioError:
    """Return the error for a wrong value, given a message with the slots {name} and {value}."""
    return ScenarioError(field, message.fill(name=name, value=quoted(value)))

"""The form asks for probabilities as percentages, where links and flags give fractions."""

import re
from collections.abc import Callable
from decimal import Decimal

from ..errors import Json

_NUMBER = re.compile(r"\s*(\d{1,9}([.,]\d*)?|[.,]\d+)\s*")


def from_form(draft: Json) -> Json:
    """In the form, 80 is 80%, and so is 0.8.

    >>> from_form({"level": "80"}), from_form({"level": "0.8"})
    ({'level': '80%'}, {'level': '0.8'})
    """
    return _converted(draft, lambda value, text: f"{text.strip()}%" if value >= 1 else text)


def to_form(draft: Json) -> Json:
    """
    >>> to_form({"level": "0.995"})
    {'level': '99.5%'}
    """
    return _converted(
        draft, lambda value, _: f"{(value * 100).normalize():f}%" if value < 2 else f"{value}%"
    )


def _converted(draft: Json, convert: Callable[[Decimal, str], str]) -> Json:
    result = dict(draft)
    for key, value in draft.items():
        if key in ("level", "within", "mass") and _NUMBER.fullmatch(value):
            result[key] = convert(Decimal(value.replace(",", ".")), value)
        elif key == "prior":
            result[key] = _converted(value, convert)
        elif key == "compare":
            result[key] = [_converted(prior, convert) for prior in value]
        elif key == "own":
            result[key] = {name: _converted(own, convert) for name, own in value.items()}
    return result

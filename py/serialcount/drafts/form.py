"""Converts probabilities between the form's percentages and the fractions of links and flags."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any, cast

from ..basics.plain_data import Json
from ..priors import FAMILIES
from ..schema.keys import KEYS, Written
from .fields import RANGE_WORD
from .types import Draft, PriorDraft

_NUMBER = re.compile(r"\s*(\d{1,9}([.,]\d*)?|[.,]\d+)\s*")

Convert = Callable[[Decimal, str], str]


def from_form(draft: Draft) -> Draft:
    """Return the form's draft with a percent sign added to probabilities of 1 or more.

    In the form, 80 is 80%, and so is 0.8.

    >>> from_form({"level": "80"}), from_form({"level": "0.8"})
    ({'level': '80%'}, {'level': '0.8'})
    """

    def with_sign(number: Decimal, text: str) -> str:
        return f"{text.strip()}%" if number >= 1 else text

    return cast(Draft, _converted(draft, with_sign))


def to_form(draft: Draft) -> Draft:
    """Return the draft with its probabilities written as percentages, for the form.

    >>> to_form({"level": "0.995"})
    {'level': '99.5%'}
    """

    def as_percentage(number: Decimal, _: str) -> str:
        return f"{(number * 100).normalize():f}%" if number < 2 else f"{number}%"

    return cast(Draft, _converted(draft, as_percentage))


def _converted(draft: Mapping[str, Any], convert: Convert) -> Json:
    result = dict(draft)
    for key in draft.keys() & KEYS.keys():
        entry = draft[key]
        match KEYS[key].written:
            case Written.SHARE:
                result[key] = _share(entry, convert)
            case Written.SHARES:
                # Here 1 is all of them, and not 1%.
                ends = re.split(rf"( ?(?:[:;–-]|{RANGE_WORD}) ?)", entry)
                result[key] = "".join(e if e.strip() == "1" else _share(e, convert) for e in ends)
            case Written.PRIOR:
                result[key] = _prior(entry, convert)
            case Written.PRIORS:
                result[key] = [_prior(prior, convert) for prior in entry]
            case Written.OWN:
                result[key] = {name: _converted(own, convert) for name, own in entry.items()}
    return result


def _prior(prior: PriorDraft, convert: Convert) -> PriorDraft:
    result = dict(prior)
    for parameter in FAMILIES[prior["family"]]._parameters():
        if parameter.measures == "probability" and parameter.name in prior:
            result[parameter.name] = _share(prior[parameter.name], convert)
    return result


def _share(text: str, convert: Convert) -> str:
    return convert(Decimal(text.replace(",", ".")), text) if _NUMBER.fullmatch(text) else text

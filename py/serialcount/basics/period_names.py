"""Recognises names of months, quarters or years, and fills in those missing from a list."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .days import MONTH_NAMES

_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in MONTH_NAMES) + "|Sept"
_YEAR = r"(?P<year>(?:1[89]|2[01])\d\d)"
_PART = rf"(?:(?P<month>{_MONTH})\.?|(?P<number>0?[1-9]|1[0-2])|Q(?P<quarter>[1-4]))"
_FORMS = (rf"{_YEAR}[-/ ]?{_PART}", rf"{_PART}[-/., ] ?{_YEAR}", rf"(?P<month>{_MONTH})\.?", _YEAR)


def with_missing(names: Sequence[str]) -> list[str]:
    """Return the names, with the periods that are missing between neighbours put in.

    They come back unchanged unless all are periods of one kind, in order, with fewer missing
    than named.

    >>> with_missing(["Nov 1942", "Dec 1942", "Feb 1943"])
    ['Nov 1942', 'Dec 1942', 'Jan 1943', 'Feb 1943']
    """
    for form in _FORMS:
        found = [each for name in names if (each := re.fullmatch(form, name, re.I | re.A))]
        if len(found) == len(names) and len(set(map(_in_a_year, found))) == 1:
            break
    else:
        return list(names)
    periods = list(map(_period, found))
    steps = [later - earlier for earlier, later in pairwise(periods)]
    if not steps or min(steps) != 1 or sum(steps) - len(steps) >= len(names):
        return list(names)
    # The longest name shows whether months are abbreviated, which "May" would not.
    model = max(found, key=lambda each: len(each.groupdict().get("month") or ""))
    is_padded = not any(len(each.groupdict().get("number") or "00") == 1 for each in found)
    named = dict(zip(periods, names, strict=True))
    every = range(periods[0], periods[-1] + 1)
    return [named.get(period) or _name(period, model, is_padded) for period in every]


def _in_a_year(found: re.Match[str]) -> int:
    parts = found.groupdict()
    return 4 if parts.get("quarter") else 12 if parts.get("month") or parts.get("number") else 1


def _period(found: re.Match[str]) -> int:
    parts = found.groupdict()
    if month := parts.get("month"):
        within = [name[:3] for name in MONTH_NAMES].index(month[:3].title()) + 1
    else:
        within = int(parts.get("number") or parts.get("quarter") or 1)
    return int(parts.get("year") or 0) * _in_a_year(found) + within - 1


def _name(period: int, model: re.Match[str], is_padded: bool) -> str:
    """Return a period's name, written as `model` is."""
    year, within = divmod(period, _in_a_year(model))
    month = str(MONTH_NAMES[within])
    values = {
        "year": str(year),
        "quarter": str(within + 1),
        "number": f"{within + 1:0{1 + is_padded}}",
        "month": month if len(model.groupdict().get("month") or "") > 4 else month[:3],
    }
    name = model[0]
    used = (key for key, text in model.groupdict().items() if text)
    for key in sorted(used, key=model.start, reverse=True):
        name = name[: model.start(key)] + values[key] + name[model.end(key) :]
    return name

"""Looks keys up in the table of table.py: by name, by group, and for their checks and help."""

import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from ..basics.messages import tr
from ..basics.validation import refuse_unknown
from .table import TABLE as TABLE
from .table import Group as Group
from .table import Key as Key
from .table import Written as Written

Function = TypeVar("Function", bound=Callable[..., Any])

KEYS = {key.name: key for key in TABLE}


def names_in(*groups: Group) -> tuple[str, ...]:
    return tuple(key.name for key in TABLE if key.group in groups)


SUMMARY_KEYS = names_in(Group.SUMMARY)
MEMBER_KINDS = ("series", "parts")
TIME_QUESTION_KEYS = ("at", "when", "period")
# A series or a part takes these from the scenario, unless it has its own.
SAMPLING_KEYS = names_in(Group.SAMPLING)
SAMPLE_KEYS = names_in(Group.LIST, Group.SUMMARY, Group.SAMPLING)
SETTING_KEYS = names_in(Group.BELIEF, Group.UNUSED, Group.QUESTION)
SCENARIO_KEYS = ("version", *SAMPLE_KEYS, *MEMBER_KINDS, *SETTING_KEYS)
READER_KEYS = names_in(Group.READING, Group.SPLITTING)
DRAFT_KEYS = tuple(key.name for key in TABLE if key.written)
OWN_KEYS = (*SAMPLING_KEYS, "prior", "omit")
# Replacing a draft's data clears all that was said about the old data.
DATA_KEYS = (
    "file",
    *names_in(Group.LIST, Group.SUMMARY),
    *READER_KEYS,
    "own",
    *(key.name for key in TABLE if key.follows_data),
)


def checked(stated: Mapping[str, Any], name: str) -> Any:
    """Return a scenario's checked value for this key, or its default, as the model holds it."""
    key = KEYS[name]
    value = stated.get(name, key.default)
    if key.choices and value is not None:
        unknown = tr("Unknown choice for {key}: {name}.", key=name)
        refuse_unknown([value], key.choices, unknown, name)
    return key.check(value) if key.check and value is not None else value


def explaining(names: tuple[str, ...]) -> Callable[[Function], Function]:
    """Return a decorator that replaces a docstring's line "{keys}" with these keys' meanings."""

    def decorate(function: Function) -> Function:
        # The page's copy of the engine has no docstrings.
        if function.__doc__ and (slot := re.search(r"( *)\{keys\}", function.__doc__)):
            indent = slot[1]
            lines = [indent + _explained(KEYS[name]) for name in names if name in KEYS]
            function.__doc__ = function.__doc__.replace(slot[0], "\n".join(lines))
        return function

    return decorate


def _explained(key: Key) -> str:
    text = f"{key.name}: {key.meaning[0].upper()}{key.meaning[1:]}."
    if key.choices:
        text += f" Give {' or '.join(map(repr, key.choices))}."
    if key.default:
        text += f" The default is {key.default!r}."
    return text

"""Turns a scenario's keys into flags, and flags back into the entries of a draft."""

import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from itertools import groupby

from ..drafts.conversion import changes_of
from ..drafts.spellings import spelling_of
from ..drafts.types import Changes
from ..drafts.views import TIME_READING_KEYS
from ..errors import Remedy, ScenarioWarning
from ..schema.keys import TABLE, Group, Key, Written
from ..views.kit import blocks
from ..views.kit.block_types import Block

# The serials are the command's own arguments, and only a file or a link can hold the rest.
_FLAGGED = {
    key.name: key for key in TABLE if key.group not in (Group.LIST, Group.MEMBERS, Group.DISPLAY)
}
# These take a list, and may also be given several times.
_LISTS = ("at", "when")


def add_flags(parser: ArgumentParser) -> None:
    for group, keys in groupby(_FLAGGED.values(), lambda key: key.group):
        section = parser.add_argument_group(group.value)
        for key in keys:
            if key.written is Written.FLAG:
                section.add_argument(flag_of(key.name), action="store_true", help=key.meaning)
            elif key.written is Written.YES_OR_NO:
                flag, denial = flag_of(key.name), flag_of(f"no_{key.name}")
                section.add_argument(
                    flag, nargs="?", const="true", metavar=key.metavar, help=key.meaning
                )
                section.add_argument(
                    denial, action="store_const", const="false", dest=key.name, help=f"{flag} false"
                )
            else:
                section.add_argument(
                    flag_of(key.name),
                    action="append"
                    if spelling_of(key.name).repeats or key.name in _LISTS
                    else "store",
                    metavar=key.metavar or "|".join(key.choices),
                    help=_help(key),
                )


def flagged(options: Namespace) -> Changes:
    """Return the flags that were given, as entries of a draft."""
    entries: Changes = {}
    for name in _FLAGGED:
        given, spelling = getattr(options, name), spelling_of(name)
        if given is True:
            entries[name] = True
        elif given and name in _LISTS:
            entries[name] = "; ".join(given)
        elif isinstance(given, list):
            entries[name] = [spelling.from_text(text, name) for text in given]
        elif isinstance(given, str):
            entries[name] = spelling.from_text(given, name)
    return entries


def hint(remedies: Sequence[Remedy]) -> str:
    """Return an ending for a message that suggests those remedies that flags can apply."""
    ways = list(filter(None, map(as_flags, remedies)))
    return f" Try {' or '.join(ways)}" if ways else ""


def with_flags(warning: ScenarioWarning) -> Block:
    return blocks.warning(warning._replace(message=warning.message + hint(warning.remedies)))


def as_flags(remedy: Remedy) -> str:
    """Return the flags that apply a remedy, or an empty string if flags cannot apply it."""
    entries = {name: entry for name, entry in changes_of(remedy.changes).items() if entry}
    if not entries.keys() <= {*_FLAGGED, *TIME_READING_KEYS}:
        return ""
    return " ".join(_written(name, entry) for name, entry in entries.items())


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def _written(name: str, entry: object) -> str:
    if entry is True:
        return flag_of(name)
    return f"{flag_of(name)} {shlex.quote(spelling_of(name).to_text(entry))}"


def _help(key: Key) -> str:
    # argparse takes a percent sign for the start of a slot.
    text = key.meaning.replace("%", "%%")
    if key.written is Written.PRIOR:
        text += ", such as uniform:0:35 or lognormal:100:1000"
    if key.default:
        spelling = spelling_of(key.name)
        text += f" (default {spelling.to_text(spelling.to_entry(key.default))})"
    return text

"""Reads the serials whose dates are asked for, which may be written like those in the data."""

import re
from contextlib import suppress
from typing import NamedTuple

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..errors import ScenarioError
from ..reader import Reading
from ..reader.numerals import COMMA_GROUPED, UnreadableError, has_digit, undecorated
from ..reader.result import Account
from .fields import read_whole, write_number


class Asked(NamedTuple):
    """A serial whose date is asked for."""

    written: str
    serial: float
    """The number that counts. If it is a fraction, the scenario refuses it later."""
    family: str = ""
    """The prefix or suffix, which may name its series."""


def serials_asked(text: str, reading: Reading | None) -> list[Asked]:
    """Return each serial in the text. It may be written whole, or as the digits that count.

    >>> from serialcount.reader import read_source
    >>> [each.serial for each in serials_asked("FX-5344, 5400", read_source("FX-5102, FX-5871"))]
    [5344, 5400]
    """
    account = reading.account if reading else Account()
    return [_asked(item, account) for item in _items(text, account.example)]


def counting_digits(text: str, reading: Reading | None) -> str:
    """Return the same serials as plain numbers, which mean the same without the data's format."""
    return ", ".join(write_number(each.serial) for each in serials_asked(text, reading))


def _items(text: str, example: str) -> list[str]:
    """Cut the text at its commas and spaces, except where those are part of a serial."""
    if "," in example and COMMA_GROUPED.fullmatch(text.strip()):
        return [text.strip()]
    items: list[str] = []
    for piece in re.split(r"[,;\n]", text):
        words = piece.split()
        is_one = " " in example or not all(map(has_digit, words))
        items += [" ".join(words)] if words and is_one else words
    return items


def _asked(item: str, account: Account) -> Asked:
    from ..reader.cells import with_plain_signs

    bare, example = undecorated(with_plain_signs(item)), account.example
    # Digits alone are the ones that count, unless the data's serials are just as long.
    if not (account.cut and len(bare) == len(example)):
        with suppress(ScenarioError):
            return Asked(item, read_whole(bare, "when"))
    if account.cut and account.families != {""}:
        # Words may stand before it, and a space in place of its hyphen.
        for written in (bare, bare.replace(" ", "-"), bare.rpartition(" ")[2]):
            with suppress(UnreadableError):
                parts = account.cut(written)
                if family := _among(parts.family, account.families):
                    return Asked(item, parts.number, family)
        if bare.isdecimal():
            return Asked(item, int(bare))
    elif account.cut and len(bare) == len(example):
        with suppress(UnreadableError):
            return Asked(item, account.cut(bare).number)
    # The data have no prefix to hold it to, as when a link has kept only their numbers.
    if not any(account.families) and (found := re.fullmatch(r"\D*(\d{1,16})", bare)):
        return Asked(item, int(found[1]))
    raise ScenarioError(
        "when",
        tr(
            "{value} is not written like your serials, such as {example}. Write it as they are, "
            "or give only the digits that count.",
            value=quoted(item),
            example=quoted(example or "1042"),
        ),
    )


def _among(family: str, families: set[str]) -> str | None:
    """Return the one of these families that differs only in case or punctuation, if any does."""

    def plain(name: str) -> str:
        return re.sub(r"\W", "", name).casefold()

    return next((each for each in sorted(families) if plain(each) == plain(family)), None)

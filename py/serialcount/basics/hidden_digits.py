"""Handles serials whose last digits are hidden, as owners write them on a forum: 104xx."""

import re
from collections.abc import Iterable, Sequence
from typing import Self

_PATTERN = re.compile(r"(\d{1,15})([xX]{1,14})", re.ASCII)


class PartlyHidden(int):
    """A serial whose last digits are hidden.

    Its value as an int is the lowest that it can be, so it sorts and groups like any other serial.
    """

    width: int
    """The number of values that the serial can have: 10 for one hidden digit, 100 for two."""

    def __new__(cls, lowest: int, width: int) -> Self:
        serial = super().__new__(cls, lowest)
        serial.width = width
        return serial

    def __reduce__(self) -> tuple[type[Self], tuple[int, int]]:
        return type(self), (int(self), self.width)

    @classmethod
    def parse(cls, text: str) -> Self | None:
        found = _PATTERN.fullmatch(text.strip())
        if not found:
            return None
        width = 10 ** len(found[2])
        return cls(int(found[1]) * width, width)


def as_stated(serial: int) -> int | str:
    """Return a serial as a scenario lists it, with an x for each hidden digit.

    >>> as_stated(PartlyHidden(10400, 100)), as_stated(10400)
    ('104xx', 10400)
    """
    if not isinstance(serial, PartlyHidden):
        return serial
    return f"{serial // serial.width}{'x' * (len(str(serial.width)) - 1)}"


def any_hidden(serials: Iterable[int]) -> bool:
    return PartlyHidden in set(map(type, serials))


def all_as_stated(serials: Sequence[int]) -> list[int | str]:
    return list(map(as_stated, serials)) if any_hidden(serials) else list(serials)

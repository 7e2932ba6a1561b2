"""Finds commas that may be decimal marks, as in "1,5 2,25", so that the user can be asked.

The same text must give the same numbers in every language, so the language cannot settle it.
"""

import re
from typing import NamedTuple

from ...basics.formatting import quoted
from ...basics.messages import Message, sentences, tr
from ...errors import Remedy, ScenarioWarning

# Where a comma is the decimal mark, points group the thousands, as in 1.234,5 and 3.000.
_NUMBER = re.compile(
    r"(?<![\d.])(?<!\d,)(?:[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?|\d+,\d+)(?![.,]?\d)", re.ASCII
)
_COMMA_IN_DIGITS = re.compile(r"\d,\d")


class Rewritten(NamedTuple):
    """A text in which decimal points have replaced the commas that may be decimal marks."""

    text: str
    example: str
    """The first number that had such a comma, as the user wrote it."""

    def warning(self, how_read: Message, key: str) -> ScenarioWarning:
        """Return a warning whose remedy puts this text under the draft's `key`.

        `how_read` says how the example was read, and has the slot {text} for it.
        """
        advice = tr("If its comma is a decimal one, write {number}.", number=_pointed(self.example))
        remedy = Remedy(tr("Read the commas as decimal marks"), {key: self.text})
        message = sentences(how_read.fill(text=quoted(self.example)), advice)
        return ScenarioWarning("decimal_comma", message, [remedy])


def with_decimal_points(text: str) -> Rewritten | None:
    """Return the text with its decimal commas as points, or None if it can have none.

    >>> with_decimal_points("1,5; 1.002,25")
    Rewritten(text='1.5; 1002.25', example='1,5')
    >>> with_decimal_points("1,5,7 2,25")
    """
    if not _COMMA_IN_DIGITS.search(text):
        return None
    pointed = _NUMBER.sub(lambda found: _pointed(found[0]), text)
    # A comma that is left, as in 1,5,7, shows that commas separate the numbers.
    if _COMMA_IN_DIGITS.search(pointed):
        return None
    return Rewritten(pointed, next(x[0] for x in _NUMBER.finditer(text) if "," in x[0])[:40])


def _pointed(number: str) -> str:
    return number.replace(".", "").replace(",", ".")

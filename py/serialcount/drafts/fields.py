"""Converts the text of one field to a number, and back.

A field reads the same whatever the page's language, so that a link means one thing to everyone.
Each therefore takes a decimal comma, and its words in English, German and Spanish.
"""

import re
from decimal import Decimal

from ..basics.formatting import quoted
from ..basics.messages import sentences, tr
from ..basics.validation import probability, whole_number
from ..errors import MissingError, ScenarioError
from ..reader import Options
from ..reader.decoding import normalise
from ..reader.numerals import COMMA_GROUPED, SPACE_GROUPED, UnreadableError, plain_number
from .types import Draft, typed

RANGE_WORD = r"(?<![^\W\d_])(?i:to|bis|hasta|a)(?![^\W\d_])"
"""Matches the word between the two ends of a range, as in "70 to 90%"."""

_SURELY_POINT_GROUPED = re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d+|\.\d{3})")
_REAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?")
_POWER_OF_TEN = re.compile(r"(?:([\d.,]+)\s*[x*×]\s*)?10\s*(?:\^|\*\*)\s*(\d{1,2})")


def read_real(text: str, field: str) -> float:
    """Return the number in the text, as an int if it is whole.

    >>> [read_real(text, "") for text in ("0.5", "0,5", "12,500", "1e6", "2 x 10^3")]
    [0.5, 0.5, 12500, 1000000, 2000]
    """
    value = _decimal(text, field)
    return int(value) if value == int(value) else float(value)


def read_whole(text: str, field: str) -> float:
    """Return the number in the text as `read_real` does, but read 35.000 as 35,000.

    A fraction is left for the scenario to refuse.
    """
    try:
        number = plain_number(normalise(text).strip())
    except UnreadableError:
        number = None
    return read_real(text, field) if number is None else number


def read_share(text: str, field: str) -> float:
    """Return the share in the text, which may be a percentage or a decimal.

    >>> read_share("99.9%", ""), read_share("99,995 %", ""), read_share("0.8", "")
    (0.999, 0.99995, 0.8)
    """
    text = normalise(text).strip()
    if text.endswith("%"):
        return float(_decimal(text[:-1], field, commas_group=False) / 100)
    return read_real(text, field)


def date_typed(text: str, field: str) -> str:
    """Return a typed date as ISO text, as precise as it was given.

    >>> date_typed("June 1944", ""), date_typed("30.6.2024", "")
    ('1944-06', '2024-06-30')
    """
    from ..reader.date_column import read_dates
    from ..reader.dates import NOT_A_DATE

    found = read_dates([normalise(text)], [0], Options())
    date = found.dates[0]
    # In a table, five digits are a spreadsheet's number for a day. Typed, they are a typo.
    if not date or re.fullmatch(r"\d{5}|\d{9,10}", text):
        why = next(iter(found.unreadable.values()), UnreadableError(NOT_A_DATE).about(text))
        raise ScenarioError(field, sentences(why, tr("Correct it.")))
    if found.open_order:
        message = tr("{value} could have the day or the month first. Write it as in {date}.")
        raise ScenarioError(field, message.fill(value=quoted(text), date=date))
    return date


def write_number(number: object) -> str:
    """Return a number as text that reads back as the same number, or "" for None."""
    if isinstance(number, float) and number.is_integer():
        number = int(number)
    return "" if number is None else str(number)


def _decimal(text: str, field: str, commas_group: bool = True) -> Decimal:
    """Return the number in the text. A comma is a decimal one unless it could group thousands."""
    tidy = normalise(text).strip().replace("'", "").replace("_", "")
    if power := _POWER_OF_TEN.fullmatch(tidy):
        tidy = f"{power[1] or 1}e{power[2]}"
    if commas_group and COMMA_GROUPED.fullmatch(tidy):
        tidy = tidy.replace(",", "")
    # A single point is a decimal one, but those in 1.500,5 and 1.000.000 cannot be.
    if _SURELY_POINT_GROUPED.fullmatch(tidy):
        tidy = tidy.replace(".", "")
    if SPACE_GROUPED.fullmatch(tidy):
        tidy = tidy.replace(" ", "")
    tidy = tidy.replace(",", ".")
    if len(tidy) > 60 or not _REAL.fullmatch(tidy) or abs(Decimal(tidy).adjusted()) > 299:
        if not tidy:
            raise ScenarioError(field, tr("This needs a number. Fill it in."))
        message = tr("{value} is not a number. Write it in digits.", value=quoted(text.strip()))
        raise ScenarioError(field, message)
    return Decimal(tidy)


def whole_field(
    draft: Draft, key: str, name: str, least: int, most: int, usual: int | None = None
) -> int:
    """Return the whole number in a draft's field, checked to lie from `least` to `most`.

    `name` starts the error message, as in "The sample size".
    """
    if not (text := typed(draft, key)):
        if usual is None:
            raise MissingError(key, tr("{name} is missing. Fill it in.", name=name))
        return usual
    return whole_number(read_whole(text, key), key, name, least, most)


def level_field(draft: Draft, usual: float = 0.9) -> float:
    text = draft.get("level", "").strip()
    return probability(read_share(text, "level"), "level", tr("The probability")) if text else usual


def read_wholes(text: str, field: str) -> list[float]:
    """Return the numbers in a short list, such as "25, 50, 100"."""
    words = re.sub(r";|,\s", " ", text).strip(" ,").split()
    if len(words) == 1 and not (COMMA_GROUPED.fullmatch(words[0]) and ",0" in words[0]):
        words = words[0].split(",")
    return [read_whole(word, field) for word in words]

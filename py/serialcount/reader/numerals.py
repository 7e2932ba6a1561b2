"""Read numbers as people and spreadsheets write them."""

import re
from decimal import Decimal

from ..basics.formatting import quoted, whole
from ..basics.limits import LARGEST_SERIAL
from ..basics.messages import Message, tr

_HEAD = r"[1-9]\d{0,2}"
COMMA_GROUPED = re.compile(rf"{_HEAD}(,\d{{3}})+(\.\d+)?|[1-9]\d?(,\d\d)+,\d{{3}}")
SPACE_GROUPED = re.compile(rf"{_HEAD}( \d{{3}})+([.,]0+)?")
POINT_GROUPED = re.compile(rf"{_HEAD}(\.\d{{3}})+")
_GROUPED = re.compile(
    rf"(?P<whole>{_HEAD}(?P<mark>[,.' _])\d{{3}}((?P=mark)\d{{3}})*|[1-9]\d?(,\d\d)+,\d{{3}})"
    r"((?!(?P=mark))[.,](?P<fraction>\d*))?"
)
_DECIMAL = re.compile(r"(?P<whole>\d*)[.,](?P<fraction>\d*)")
_SCIENTIFIC = re.compile(r"(\d+(?:[.,]\d+)?)[eE]\+(\d{1,3})|(\d+[.,]\d+|\d)[eE](-?\d{1,3})")
_DECORATION = re.compile(r"""^(?:="|["“'`+]|#\s*|n[or°º]\.?\s*(?=\d))+|["”'`]+$""", re.IGNORECASE)
_HIDDEN = re.compile(r"\d[xX]{2,}|[xX]{2,}\d|\d[*?•]|[*?•]\d|\d#|^\d+[xX]$|##")
YEAR = r"(?:1[89]|20)\d\d"
LONGEST = 60
IS_A_RANGE = tr("{value} is a range, where each serial seen is needed.")
NOT_WHOLE = tr("{value} is not a whole number.")
TOO_LONG = tr("{value} is too long to be a serial.")
_IS_A_FAULT = tr(
    "{value} is a spreadsheet's error or formula, in place of its value. Opening the file "
    "in a spreadsheet and saving it again gives a formula its value."
)
_HIDES_DIGITS = tr("{value} has hidden digits, and only the last ones can be, as in 104xx.")
_IS_NEGATIVE = tr("{value} is negative, and a serial cannot be.")
_TOO_LARGE = tr(
    "{value} is above {most}, the largest serial that can be used. "
    "Its first digits may be a prefix that does not count.",
    most=whole(LARGEST_SERIAL),
)
_IS_ROUNDED = tr(
    "{value} has had its last digits rounded away, as spreadsheets and printouts do to "
    "long numbers. Format the column as text, and enter them again."
)


class UnreadableError(Exception):
    """A cell cannot be read. The message says why, and has an open slot {value} for its text."""

    def __init__(self, message: Message) -> None:
        self.message = message

    def about(self, text: str) -> Message:
        """Return the message with this cell's text filled in."""
        return self.message.fill(value=quoted(text.strip()))


def has_digit(text: str) -> bool:
    return any(map(str.isdecimal, text))


def is_year(text: str) -> bool:
    """Return True if a number on its own would pass for a year."""
    return len(text) == 4 and text.isdecimal() and text[:2] in ("18", "19", "20")


def shape_of(text: str) -> str:
    """Return the text with 9 for each run of digits and A for each run of letters.

    >>> shape_of("27-AKB10-1000002")
    '9-A9-9'
    """
    return re.sub(r"[^\W\d_]+", "A", re.sub(r"\d+", "9", text[:200]))


def undecorated(text: str) -> str:
    """Return a serial without the quotes, number signs and Markdown around it."""
    if text.isdecimal():
        return text
    text = text.strip()
    if len(text) > 2 * LONGEST or is_spreadsheet_fault(text):
        return text
    if text[:2] == text[-2:] == "**":
        text = text[2:-2] or text
    # A Code 39 barcode starts and ends with a star.
    if text[:1] == text[-1:] == "*":
        text = text[1:-1] or text
    return _DECORATION.sub("", text)


def is_spreadsheet_fault(text: str) -> bool:
    """Return True for an error such as #REF!, or a formula that was saved without its value."""
    return text.startswith(("=", "#")) and bool(
        re.match(r"=[\w($]|#[A-Z#][A-Z/0#]*[!?#]$", text[:LONGEST])
    )


def range_ends(text: str) -> tuple[str, str] | None:
    """Return the two ends of what could be a range, or None if the text cannot be one.

    1001-1500 could also be a prefix and a serial.
    """
    ends = re.split(r" ?- ?| (?:to|bis|à|thru|through) | ?\.\.+ ?", text[:LONGEST])
    if len(ends) != 2 or shape_of(ends[0]).strip("9,.' ") != shape_of(ends[1]).strip("9,.' "):
        return None
    low, high = (re.sub(r"\D", "", end) for end in ends)
    is_rising = low and high and int(low) < int(high)
    return (ends[0], ends[1]) if is_rising else None


def whole_or_none(text: str) -> int | None:
    try:
        return plain_number(undecorated(text))
    except UnreadableError:
        return None


def plain_number(text: str, points_group: bool = True) -> int | None:
    """Return the whole number that `text` is, or None if it is something else, such as a code.

    >>> [plain_number(text) for text in ("015", "15.0", "1'234", "1.234,00", "SN-15")]
    [15, 15, 1234, 1234, None]
    """
    if len(text) > LONGEST:
        raise UnreadableError(TOO_LONG)
    if text.isdecimal():
        return int(text)
    if is_spreadsheet_fault(text):
        raise UnreadableError(_IS_A_FAULT)
    if re.fullmatch(r"[\d,]+( - | to | ?\.\.+ ?)[\d,]+", text):
        raise UnreadableError(IS_A_RANGE)
    if _HIDDEN.search(text):
        raise UnreadableError(_HIDES_DIGITS)
    if re.match(r"-\s*\d[\d.,]*$|\(\d+\)$", text):
        raise UnreadableError(_IS_NEGATIVE)
    if found := _SCIENTIFIC.fullmatch(text):
        return _from_scientific(found[1] or found[3], int(found[2] or found[4]), "E" in text)
    grouped = points_group or not POINT_GROUPED.fullmatch(text)
    found = (_GROUPED.fullmatch(text) if grouped else None) or _DECIMAL.fullmatch(text)
    if not found or not has_digit(text):
        return None
    if int(found["fraction"] or 0):
        raise UnreadableError(NOT_WHOLE)
    return int(re.sub(r"\D", "", found["whole"]) or 0)


def in_range(serial: int) -> int:
    """Return the serial, or raise UnreadableError if it is too large to use."""
    if serial > LARGEST_SERIAL:
        raise UnreadableError(_TOO_LARGE)
    return serial


def _from_scientific(mantissa: str, exponent: int, from_spreadsheet: bool) -> int:
    value = Decimal(f"{mantissa.replace(',', '.')}e{exponent}")
    if value != int(value):
        raise UnreadableError(NOT_WHOLE)
    # People and R write an exact 1e5. Spreadsheets round, and by default do so from 1E+11.
    # Printed tables round to six or seven digits, which nobody would type.
    digits = re.sub(r"\D", "", mantissa)
    short = len(digits) < len(str(int(value)))
    if short and (from_spreadsheet or exponent > 10 or len(digits.rstrip("0")) >= 6):
        raise UnreadableError(_IS_ROUNDED)
    return int(value)

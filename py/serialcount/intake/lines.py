"""Telling data from the titles, totals and notes around it."""

import re
from collections.abc import Collection

from .numerals import DATE, LONGEST, undecorated

_TOTAL = re.compile(
    r"\W*((grand|sub)[ -]?)?(totals?|totale?s?|totaa?l|totalt|sum|summe|somme|summa|suma|gesamt\w*"
    r"|insgesamt|razem|celkem|count|average|mean|итого|всего|合計|合计|总计|합계)"
    r"(\W*$|\s*[:=(]|\s+(of\b|[\d.,' ]+$|\w+:?$))",
    re.IGNORECASE,
)
_MISSING = re.compile(
    r"[-?.]*|#?n/?a|n\.a\.|nan|none|null|nil|unknown|missing|illegible|unreadable|tbd|\\n",
    re.IGNORECASE,
)
_NOTE = re.compile(r"(#(?!\s*\d)|//|\*|(source|note|exported|generated|printed|page)s?\b)", re.I)


def is_total(text: str) -> bool:
    return len(text) <= LONGEST and bool(_TOTAL.match(text))


def is_missing(text: str) -> bool:
    return bool(_MISSING.fullmatch(text.strip()))


def is_note(text: str) -> bool:
    return bool(_NOTE.match(text)) and not is_missing(text) and not text[1:2].isdecimal()


def skeleton(text: str) -> str:
    """
    >>> skeleton("27-AKB10-1000002")
    '9-A9-9'
    """
    return re.sub(r"[^\W\d_]+", "A", re.sub(r"\d+", "9", text))


def could_be_serial(text: str) -> bool:
    """A short cell with digits that is neither a date nor a phrase. It may yet prove damaged."""
    text = undecorated(text)
    return (
        len(text) <= LONGEST
        and any(map(str.isdecimal, text))
        and not DATE.fullmatch(text)
        and len(re.findall(r"(?<!\S)[^\W\d_]{2,}(?!\S)", text)) < 2
    )


def fits_among(text: str, skeletons: Collection[str]) -> bool:
    """Whether a cell above the data is more data, even if mistyped, rather than a heading."""
    if not could_be_serial(text):
        return False
    text = undecorated(text)
    digits = sum(map(str.isdecimal, text))
    mostly_digits = 2 * digits >= len(text) and not re.search(r"[^\W\d_] \d|\d [^\W\d_]", text)
    return mostly_digits or text[0] in "-." or skeleton(text) in skeletons

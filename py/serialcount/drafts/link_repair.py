"""Undoes what mail and chat programs do to a link, so that it can be read as it was sent."""

import re
from urllib.parse import quote

END = "end"

# Zero-width spaces and joiners, and the soft hyphen: put in so that a long link can wrap.
_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"
_ENCODED_INVISIBLE = re.compile("|".join(map(quote, _INVISIBLE)), re.IGNORECASE)
_FOLDS = re.compile(r"[\r\n\t]")
# "&" as HTML writes it, perhaps more than once, and perhaps percent-encoded after that.
_AMPERSAND = re.compile(r"&(?:(?:amp|(?:#|%23)(?:0*38|x0*26))(?:;|%3B))+", re.IGNORECASE)
_TRACKING = re.compile(
    r"[?&](?:utm_\w+|mc_\w+|_hs\w+|_g[al]|\w*clid|igsh(?:id)?|mkt_tok|ref(?:_src)?|si|trk)=[^&]*"
)
_OPENERS = {">": "<", ")": "(", "]": "[", "”": "“", "’": "‘", "»": "«", '"': '"', "'": "'"}
_MOST_MARKS = 8
_ELLIPSES = ("…", quote("…"), "...")
# Their values are the user's own words, which may hold any character.
_FREE_TEXT = ("text=", "own=", "noun=", "times=", "points=", "rules=", "guesses=")


def unfolded(text: str) -> str:
    """Remove the line breaks, opening brackets and escapes that a link picks up in a message."""
    text = _FOLDS.sub("", text).translate(dict.fromkeys(map(ord, _INVISIBLE)))
    return _AMPERSAND.sub("&", text).strip().lstrip("<“‘«\"'([")


def parts_of(fragment: str) -> list[str]:
    """Return each `key=value` in a fragment, without what was added to the end of the link.

    >>> parts_of("v=1&serials=3&end=1%E2%80%9D?fbclid=x&utm_source=y")
    ['v=1', 'serials=3', 'end=1']
    >>> parts_of("serials=3&level=0.8).")
    ['serials=3', 'level=0.8']
    """
    parts = [
        part if part.startswith(_FREE_TEXT) else _ENCODED_INVISIBLE.sub("", part)
        for part in _TRACKING.sub("", fragment).split("&")
    ]
    parts = [f"{END}=1" if _is_end(part) else part for part in parts if part]
    if parts and not ends_in_ellipsis(parts[-1]):
        parts[-1] = _without_punctuation(parts[-1])
    return [part for part in parts if part]


def ends_in_ellipsis(part: str) -> bool:
    """Return True if the part ends in an ellipsis, as in a link shortened for display."""
    return part.endswith(_ELLIPSES)


def _is_end(part: str) -> bool:
    return bool(re.match(rf"{END}=1(?![0-9A-Za-z])", part))


def _without_punctuation(part: str) -> str:
    for _ in range(_MOST_MARKS):
        part = _without_last_mark(part)
    return part


def _without_last_mark(part: str) -> str:
    """Remove one trailing punctuation mark or invisible character that is not part of the link.

    A closing mark belongs to the link only if the link opened it.
    """
    if invisible := _ENCODED_INVISIBLE.fullmatch(part[-9:]):
        return part.removesuffix(invisible[0])
    if part.endswith((".", ",", "/")):
        return part[:-1]
    for closer, opener in _OPENERS.items():
        opened, closed = (part.count(m) + part.count(quote(m)) for m in (opener, closer))
        unmatched = closed % 2 if opener == closer else closed > opened
        for spelling in (closer, quote(closer)):
            if unmatched and part.endswith(spelling):
                return part.removesuffix(spelling)
    return part

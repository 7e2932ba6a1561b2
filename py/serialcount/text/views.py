"""The page's views, and the keys that a link to each may hold."""

from .draft import READING_KEYS, SUMMARY_KEYS

_BELIEF = ("prior", "level", "exceeds", "noun")
_SCENARIO = (
    *("serials", "text", *SUMMARY_KEYS, "first", "replacement", "bias", "prior", "compare"),
    *("level", "exceeds", "within", "noun", *READING_KEYS, "combine", "own"),
    *("bounds", "step", "from", "to"),
)

# For each view: the module of serialcount.page that shows it, and its keys.
VIEWS: dict[str, tuple[str, tuple[str, ...]]] = {
    "estimate": ("estimate", _SCENARIO),
    "method": ("estimate", _SCENARIO),
}
EVERY_VIEW = ("view", "open", "embed")

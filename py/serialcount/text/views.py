"""The page's views, and the keys that a link to each may hold."""

from .draft import READING_KEYS, SUMMARY_KEYS

_GUESS = ("drawn", "guess", "low", "high", "committed")
_SCENARIO = (
    *("serials", "text", *SUMMARY_KEYS, "first", "replacement", "bias", "prior", "compare"),
    *("level", "exceeds", "within", "noun", *READING_KEYS, "combine", "own"),
    *("bounds", "step", "from", "to"),
)

# For each view: the module that shows it, and its keys.
VIEWS: dict[str, tuple[str, tuple[str, ...]]] = {
    "estimate": ("page.estimate", _SCENARIO),
    "method": ("page.estimate", _SCENARIO),
    "classroom": (
        "classroom.page.teacher",
        ("code", "count", "story", "noun", "groups", "guesses", "revealed"),
    ),
    "student": ("classroom.page.student", ("code", "group", *_GUESS)),
    "play": ("classroom.page.solo", ("seed", "past", *_GUESS)),
    "rules": ("classroom.page.rules", ("size", "count", "trials", "seed", "rules")),
    "discover": ("classroom.page.discover", ("count", "trials", "seed", "formula")),
    "intervals": (
        "classroom.page.intervals",
        ("size", "count", "bound", "level", "trials", "seed", "counts", "bounds"),
    ),
    "endpoint": ("problems.page.endpoint", ("times", "direction", "now", "level", "prior")),
    "shapes": ("problems.page.shapes", ("shape", "points", "grid", "level", "prior")),
    "recapture": (
        "problems.page.recapture",
        ("marked", "caught", "recaptured", "level", "prior", "noun"),
    ),
    "defend": ("problems.page.defend", ("size", "count", "start", "gap", "chaff", "seed")),
}
EVERY_VIEW = ("view", "open", "embed")

"""The page's views, and the keys that a link to each may hold."""

from typing import NamedTuple

from ..schema.keys import DRAFT_KEYS, Written


class ViewEntry(NamedTuple):
    module: str
    """The module below `serialcount.views` whose `Page` shows it."""
    keys: tuple[str, ...]


_GUESS = ("drawn", "guess", "low", "high", "committed")

# How the sightings of an endpoint are read.
TIME_READING_KEYS = (
    "column",
    "count_column",
    "sheet",
    "encoding",
    "thousands",
    "day_first",
    "epoch",
    "only",
    "unreadable",
    "odd_lines",
    "last_row",
)
# The pages of the Method view, in order.
CHAPTERS = (
    *("capture", "likelihood", "prior", "posterior", "multiply", "median", "range", "more-data"),
    *("paper", "formula", "background"),
)
VIEWS = {
    "estimate": ViewEntry("estimate.page", DRAFT_KEYS),
    "method": ViewEntry("estimate.page", (*DRAFT_KEYS, "chapter")),
    "classroom": ViewEntry(
        "classroom.teacher",
        (
            "code",
            "lesson",
            "count",
            "story",
            "noun",
            "groups",
            "guesses",
            "stage",
            "drawn",
            "revealed",
        ),
    ),
    "student": ViewEntry("classroom.student", ("code", "group", *_GUESS, "password")),
    "play": ViewEntry("classroom.solo", ("seed", "past", *_GUESS)),
    "rules": ViewEntry("classroom.rules", ("size", "count", "trials", "seed", "rules")),
    "discover": ViewEntry("classroom.discover", ("count", "trials", "seed", "formula")),
    "intervals": ViewEntry(
        "classroom.intervals",
        ("size", "count", "bound", "level", "trials", "seed", "counts", "bounds"),
    ),
    "endpoint": ViewEntry(
        "problems.endpoint",
        ("times", "direction", "now", "level", "prior", "outermost", *TIME_READING_KEYS),
    ),
    "shapes": ViewEntry("problems.shapes", ("shape", "points", "grid", "level", "prior")),
    "recapture": ViewEntry(
        "problems.recapture", ("marked", "caught", "recaptured", "level", "prior", "noun")
    ),
    "defend": ViewEntry("problems.defend", ("size", "count", "start", "gap", "chaff", "seed")),
}
EVERY_VIEW = ("view", "open", "embed", "lang")
# The keys outside the table of schema/table.py that are not plain text.
OTHER_KEYS = {
    "open": Written.NAMES,
    **dict.fromkeys(("embed", "omit", "committed", "revealed", "formula", "grid"), Written.FLAG),
}

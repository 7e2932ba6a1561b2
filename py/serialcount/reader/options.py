"""What the reader is told."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from ..basics.validation import refuse_unknown
from ..schema.keys import KEYS, MEMBER_KINDS, READER_KEYS


@dataclass(frozen=True)
class Options:
    """Answers to the questions that a reading can raise, as schema/keys.py explains them.

    Each is text, and "" leaves the question open.
    """

    column: str = ""
    date_column: str = ""
    count_column: str = ""
    sheet: str = ""
    encoding: str = ""
    thousands: str = ""
    counter: str = ""
    trim: str = ""
    unreadable: str = ""
    last_row: str = ""
    odd_lines: str = ""
    split: str = ""
    by: str = ""
    combine: str = ""
    series_column: str = ""
    restarts: str = ""
    blank_series: str = ""
    day_first: str = ""

    def check(self) -> None:
        for name in READER_KEYS:
            value, choices = getattr(self, name), KEYS[name].choices
            # `combine` has no effect without groups, so it is checked where they are combined.
            if value and choices and name != "combine":
                refuse_unknown([value], choices, f"choice of {name}", name)

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """With a remedy applied."""
        return replace(self, **{name: value or "" for name, value in changes.items()})

    @property
    def marks_digits(self) -> bool:
        """Whether the user has said which characters count, so that none may be tidied away."""
        return bool(self.counter or self.trim)

    def member_kind(self) -> str:
        """Whether groups are series or parts. Columns side by side are parts unless it is said."""
        kind = self.combine or ("parts" if self.split == "columns" else "series")
        refuse_unknown([kind], MEMBER_KINDS, "way to combine the groups", "combine")
        return kind

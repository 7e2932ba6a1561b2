"""Options tell the reader how to read a source that could be read in several ways."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..basics.validation import is_sequence, plain, refuse_unknown
from ..errors import Remedy, ScenarioError
from ..schema.keys import KEYS, MEMBER_KINDS, READER_KEYS


class Filter(NamedTuple):
    """A row is read only if it has one of these values in this column."""

    column: str
    values: tuple[str, ...]

    def __str__(self) -> str:
        column, *values = (re.sub(r"[\\;=|]", r"\\\g<0>", x) for x in (self.column, *self.values))
        return f"{column}={'|'.join(values)}"


def _split(text: str, mark: str) -> list[str]:
    """Split the text at each mark that has no backslash before it."""
    return re.findall(rf"(?:^|[{mark}])((?:\\.|[^\\{mark}])*)", text)


# What True and False mean for an option. None is for a value that could mean several things.
_YES_OR_NO: dict[str, tuple[str | None, str]] = {
    **dict.fromkeys(("thousands", "day_first"), ("yes", "no")),
    **dict.fromkeys(("date_column", "count_column", "series_column", "split"), (None, "none")),
    "lookalikes": ("digits", ""),
    "restarts": (None, "never"),
}


def _as_text(name: str, value: Any) -> str:
    if isinstance(value, bool):
        if (text := _YES_OR_NO.get(name, (None, None))[not value]) is not None:
            return text
        choices = " or ".join(map(quoted, KEYS[name].choices)) or KEYS[name].meaning
        raise ScenarioError(name, f'"{name}" cannot be {value}. Give {choices}.')
    if name == "only" and isinstance(value, Mapping):
        listed = {column: plain(x) if is_sequence(plain(x)) else [x] for column, x in value.items()}
        return "; ".join(str(Filter(str(c), tuple(map(str, x)))) for c, x in listed.items())
    if name in ("trim", "by") and is_sequence(value):
        return (":" if name == "trim" else ",").join(map(str, value))
    return "" if value is None else str(value)


@dataclass(frozen=True)
class Options:
    """Holds the user's choices about how to read a source. schema/table.py explains each.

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
    epoch: str = ""
    lookalikes: str = ""
    only: str = ""

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Self:
        """Return Options built from the Python values that a caller gave.

        >>> found = Options.of({"thousands": True, "trim": (2, 1), "only": {"status": ["a", "b"]}})
        >>> found.thousands, found.trim, found.only
        ('yes', '2:1', 'status=a|b')
        """
        return cls(**{name: _as_text(name, plain(value)) for name, value in given.items()})

    def check(self) -> None:
        for name in READER_KEYS:
            value, choices = getattr(self, name), KEYS[name].choices
            # `combine` has no effect without groups, so it is checked where they are combined.
            if value and choices and name != "combine":
                unknown = tr("Unknown choice of {key} {name}.", key=name)
                refuse_unknown([value], choices, unknown, name)

    def filters(self) -> list[Filter]:
        """Return the row filters that the option `only` states.

        >>> Options(only="species=rail; status=photo|skin").filters()[1]
        Filter(column='status', values=('photo', 'skin'))
        """
        filters = []
        for clause in filter(str.strip, _split(self.only if self.only != "all" else "", ";")):
            column, *rest = _split(clause, "=")
            if len(rest) != 1:
                raise ScenarioError(
                    "only",
                    tr(
                        "{value} does not say which rows to keep. Give a column and its "
                        "values, as in status=photo|specimen.",
                        value=quoted(clause),
                    ),
                    [Remedy(tr("Keep every row"), {"only": "all"})],
                )
            column, *values = (
                re.sub(r"\\(.)", r"\1", text).strip() for text in (column, *_split(rest[0], "|"))
            )
            filters.append(Filter(column, tuple(values)))
        return filters

    def filtered(self, column: str, values: Iterable[str] | None) -> str:
        """Return the option `only` with these values for a column. None keeps all of its rows."""
        kept = [each for each in self.filters() if each.column != column]
        kept += [] if values is None else [Filter(column, tuple(values))]
        return "; ".join(map(str, kept)) or "all"

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """Return the options with a remedy applied."""
        return replace(self, **{name: value or "" for name, value in changes.items()})

    @property
    def marks_digits(self) -> bool:
        """Return True if the user has said which characters count, so none may be tidied away."""
        return bool(self.counter or self.trim)

    def member_kind(self) -> str:
        """Return "series" or "parts". Columns side by side are parts unless overridden."""
        kind = self.combine or ("parts" if self.split == "columns" else "series")
        refuse_unknown(
            [kind], MEMBER_KINDS, tr("Unknown way to combine the groups {name}."), "combine"
        )
        return kind

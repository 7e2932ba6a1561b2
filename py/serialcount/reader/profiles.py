"""A `Profile` tells what one column holds, such as years, dates or row numbers."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from .cells import Cell, Kind
from .numerals import YEAR, is_year, whole_or_none
from .vocabulary import names

T = TypeVar("T")
_COMPACT_DATE = re.compile(rf"{YEAR}(0[1-9]|1[0-2])([0-2]\d|3[01])|1\d{{9}}000")
_UNIX_TIME = re.compile(r"1\d{9}(\.\d+|\d{3}|0{6}|0{9})?")


@dataclass(frozen=True)
class Profile:
    """A profile holds a column's heading, and its first cells that are not blank or missing."""

    heading: str
    cells: Sequence[Cell]

    def says(self, *topics: str) -> bool:
        """Return True if the heading has a word on any of these topics."""
        return names(self.heading, *topics)

    def share(self, test: Callable[[Cell], object]) -> float:
        return sum(map(bool, map(test, self.cells))) / max(1, len(self.cells))

    @cached_property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    @cached_property
    def kind(self) -> Kind:
        return usual((cell.kind for cell in self.cells), Kind.BLANK)

    @cached_property
    def holds_years(self) -> bool:
        """Return True if the column is all years, even if some are rough or have a month."""
        years = self.share(lambda cell: is_year(cell.text.removesuffix(".0").strip("()?")))
        others = self.share(lambda cell: cell.kind in (Kind.DATE, Kind.WORDS))
        return years > 0 and self.kind is not Kind.WORDS and years + others > 0.999

    @cached_property
    def holds_dates(self) -> bool:
        """Return True if the column holds dates other than bare years, even as numbers."""
        if self.kind is Kind.DATE or (self.could_be_unix and self.says("date", "time")):
            return True
        is_compact = self.cells and all(map(_COMPACT_DATE.fullmatch, self.texts))
        return bool(is_compact) and not self.says("serial", "identifier")

    @cached_property
    def could_be_unix(self) -> bool:
        """Return True if the column could hold Unix times.

        Unless the heading names a date or a time, the values must span about a week of seconds or
        more. Order numbers lie closer together than that.
        """
        if not (self.cells and all(map(_UNIX_TIME.fullmatch, self.texts))):
            return False
        seconds = [int(text[:10]) for text in self.texts]
        return max(seconds) - min(seconds) > 600_000 or self.says("date", "time")

    def rises_with(self, other: "Profile") -> bool:
        """Return True if this column's numbers rise, and never fall, as another column's rise."""
        pairs = sorted((b.number, a.number) for a, b in zip(self.cells, other.cells, strict=False))
        numbers = [number for _, number in pairs]
        is_varied = len({number for number, _ in pairs}) > 2
        return is_varied and numbers[0] < numbers[-1] and numbers == sorted(numbers)

    @property
    def is_dated(self) -> bool:
        return self.holds_years or self.holds_dates

    @cached_property
    def counts_rows(self) -> bool:
        return is_counter(self.texts)


def usual(values: Iterable[T], default: T) -> T:
    """Return the commonest value."""
    counts = Counter(values)
    return max(counts, key=counts.__getitem__, default=default)


def is_counter(texts: Sequence[str]) -> bool:
    """Return True if the cells count 1, 2, 3 or 0, 1, 2."""
    numbers = (whole_or_none(text.strip("()[]")) for text in texts)
    first = next(numbers, None)
    if len(texts) < 2 or first is None or first > 1:
        return False
    return all(number == place for place, number in enumerate(numbers, first + 1))


def is_near_counter(texts: Sequence[str]) -> bool:
    """Return True if the cells rise in small steps, as row numbers do once some are deleted."""
    if len(texts) < 3 or not all(text.isdecimal() and len(text) < 9 for text in texts):
        return False
    numbers = list(map(int, texts))
    return all(a < b for a, b in pairwise(numbers)) and numbers[-1] - numbers[0] < 2 * len(numbers)

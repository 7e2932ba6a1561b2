"""Finds a serial or a line in the typed text, so that the page can select it."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate

from ...basics.messages import tr_context
from ...reader import Reading
from ..kit.block_types import Place

_LONGEST_LABEL = 24


class Places:
    """The places of serials and lines in the typed `text`, which is empty if a file was read."""

    def __init__(self, text: str, reading: Reading | None) -> None:
        self._text, self._reading = text if reading else "", reading

    @cached_property
    def _lines(self) -> list[str]:
        return self._text.split("\n")

    @cached_property
    def _starts(self) -> list[int]:
        return list(accumulate((_length(line) + 1 for line in self._lines), initial=0))

    def of_line(self, number: int | None) -> list[Place]:
        """Return the place of a whole line, in a list.

        The list is empty if there is no such line, or the reader does not count the text's own
        lines.
        """
        counts_lines = self._text and self._reading and self._reading.account.unit == "line"
        if not (counts_lines and number and number <= len(self._lines)):
            return []
        label = tr_context("a place to go to", "line {line}", line=number)
        return [self._place(label, number - 1, 0, len(self._lines[number - 1]))]

    def of_serial(self, serial: int, name: str = "") -> list[Place]:
        """Return each place of a serial: its line, or only itself where others share the line."""
        found: list[Place] = []
        seen: dict[int, int] = {}
        for number, written, is_alone in self._cells(serial, name):
            pattern = rf"(?<!\d){re.escape(written)}(?!\d)"
            # A table in HTML or JSON counts its rows, which are not the lines of its text.
            order = [number - 1] * (number <= len(self._lines)) + [*range(len(self._lines))]
            for at in order:
                if match := re.compile(pattern).search(self._lines[at], seen.get(at, 0)):
                    seen[at] = match.end()
                    itself = self._place(written[:_LONGEST_LABEL], at, *match.span())
                    found += (is_alone and at == number - 1 and self.of_line(number)) or [itself]
                    break
        return found

    def _cells(self, serial: int, name: str) -> Iterator[tuple[int, str, bool]]:
        """Yield the line and the text of each cell with this serial, and whether it is alone."""
        origins = self._reading.account.origins if self._reading and self._text else []
        for serials, cells in origins:
            groups = cells.groups if cells.groups and name in cells.groups else None
            for at in (at for at, each in enumerate(serials) if each == serial):
                if groups and groups[at] != name:
                    continue
                line = cells.line_of(at)
                beside = (cells.line_of(x) for x in (at - 1, at + 1) if 0 <= x < len(serials))
                yield line, cells.texts[at].strip(), not origins[1:] and line not in beside

    def _place(self, label: str, at: int, start: int, end: int) -> Place:
        line, offset = self._lines[at], self._starts[at]
        return Place(
            label=label, start=offset + _length(line[:start]), end=offset + _length(line[:end])
        )


def _length(text: str) -> int:
    """Return the length of the text as JavaScript counts it, in UTF-16 code units."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "replace")) // 2

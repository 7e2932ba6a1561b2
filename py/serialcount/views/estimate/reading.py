"""Shows what was read: the account, the columns' roles, and a sample serial to mark."""

import re

from ...basics.messages import sentences, tr
from ...drafts.types import Changes
from ...errors import ScenarioError
from ...reader import Options, Reading
from ...reader.result import Column, Role
from ...reader.schemes.marked import SYSTEMS, character_marks, marked, with_marks
from ..kit import blocks
from ..kit.block_types import Block, Character
from ..kit.headline import shown
from ..kit.preview import filter_blocks, preview_blocks

_LONGEST_MARKED = 40
_RELEASED: dict[Role, Changes] = {
    "serial": {"column": None},
    "date": {"date_column": "none"},
    "group": {"split": None, "by": None},
    "count": {"count_column": None},
    "ignored": {},
}
"""The changes that take a role from the column that has it."""


def reading_regions(reading: Reading, options: Options) -> dict[str, list[Block]]:
    """Return what the form shows of a reading. What was left out is on the receipt."""
    return {
        "reading": _what_was_read(reading),
        "table": preview_blocks(reading, role_choices) + filter_blocks(reading, options),
        "digits": marker_blocks(reading, options),
    }


def account_blocks(reading: Reading) -> list[Block]:
    """Return how many serials were read, from where, and what was left out."""
    omissions = reading.account.omissions()
    return _what_was_read(reading) + [blocks.note(omissions)] * bool(omissions)


def _what_was_read(reading: Reading) -> list[Block]:
    if not (serials := reading.serials):
        remarks = reading.account.remarks
        return [blocks.note(sentences(*remarks))] if remarks else []
    found = {"count": len(serials), "min": min(serials), "max": max(serials)}
    read = tr("{count} read, smallest {min}, largest {max}.")
    figures = {key: shown(key, found) for key in found}
    source = [" ", provenance] if (provenance := reading.provenance()) else []
    return [blocks.note(*blocks.filled(read, **figures), *source)]


def role_choices(column: Column, reading: Reading) -> dict[Role, Changes]:
    """Return the roles that a column can be given, each with the changes that give it."""
    released = _RELEASED[column.role]
    if column.role == "date" and reading.is_split_undone:
        released = released | _RELEASED["group"]
    side_by_side = len(reading.account.columns_with("serial")) > 1 and bool(reading.groups)
    if side_by_side and column.role in ("group", "date"):
        released = {"series_column": "none"} | (
            {"date_column": "none"} if column.role == "date" else {}
        )
    serials = reading.account.columns_with("serial")
    others = [name for name in serials if name != column.name]
    # Taking a role from one column must not let the reader guess at the serials afresh.
    if column.role != "serial" and len(serials) == 1:
        released = released | {"column": serials[0]}
    choices: dict[Role, Changes] = {
        "serial": released | {"column": column.name},
        "date": released | {"date_column": column.name},
        "group": released | {"split": "column", "by": column.name},
        "count": released | {"count_column": column.name},
    }
    if side_by_side:
        as_series = {"series_column": column.name, "date_column": None}
        choices["group"] = as_series | ({"by": ",".join(others)} if column.role == "serial" else {})
        choices["serial"] = released | {"by": ",".join([*others, column.name])}
        released = {"by": ",".join(others)} if column.role == "serial" else released
    if column.role != "serial" or (others and reading.groups):
        choices["ignored"] = released
    return choices


def marker_blocks(reading: Reading, options: Options) -> list[Block]:
    """Return a sample serial whose characters can be pressed, and how the first few are cut."""
    examples: list[Block] = [
        blocks.text(before, blocks.term(digits, "data"), after, style="digits")
        for before, digits, after in reading.account.examples
    ]
    try:
        first = marked(*reading.account.examples[0]) if reading.account.examples else ""
        text, marks, system = character_marks(options.counter or first)
    except ScenarioError:
        return examples
    if len(text) > _LONGEST_MARKED:
        return examples

    def row(label: str, mark: str, presses: list[list[str] | None]) -> Block:
        characters = [
            Character(
                text=character,
                marked=now == mark,
                changes={"counter": with_marks(text, after, system), "trim": None}
                if after
                else None,
            )
            for character, now, after in zip(text, marks, presses, strict=True)
        ]
        return {"type": "marker", "label": label, "characters": characters}

    places = range(len(text))
    return [
        row(
            tr("Press to choose those that count"),
            "counter",
            [_marks_after_counter_press(text, marks, at, system) for at in places],
        ),
        row(
            tr("Press any that name a series"),
            "series",
            [_marks_after_series_press(text, marks, at) for at in places],
        ),
        *examples,
    ]


def _run_at(text: str, at: int, pattern: str) -> range:
    runs = (range(*found.span()) for found in re.finditer(pattern, text))
    return next((run for run in runs if at in run), range(0))


def _marks_after_counter_press(
    text: str, marks: list[str], at: int, system: str
) -> list[str] | None:
    """Return the marks after a press on character `at` changes the counter.

    Pressing a digit stretches the counter to it, or cuts it off with those beyond it. Return None
    if the press would leave no valid counter.
    """
    run = _run_at(text, at, SYSTEMS[system] if system else r"\d+")
    start = marks.index("counter")
    end = start + marks.count("counter")
    if start <= at < end:
        counter = range(at + 1, end) if at - start <= end - 1 - at else range(start, at)
    elif start in run or end - 1 in run:
        counter = range(min(start, at), max(end, at + 1))
    else:
        counter = run
    if not counter or not (text[counter[0]] + text[counter[-1]]).isalnum():
        return None
    return [
        "counter" if place in counter else "plain" if mark == "counter" else mark
        for place, mark in enumerate(marks)
    ]


def _marks_after_series_press(text: str, marks: list[str], at: int) -> list[str] | None:
    """Return the marks after a press on character `at` changes the name of the series.

    Pressing a letter marks or frees its whole word. Digits beside the counter go singly. Return
    None if the character is in the counter, or is neither a letter nor a digit.
    """
    if marks[at] == "counter" or not text[at].isalnum():
        return None
    field = _run_at(text, at, r"[^\W\d_]+") or _run_at(text, at, r"\d+")
    if text[at].isdecimal() and any(marks[place] == "counter" for place in field):
        field = range(at, at + 1)
    mark = "plain" if marks[at] == "series" else "series"
    return [mark if place in field and now != "counter" else now for place, now in enumerate(marks)]

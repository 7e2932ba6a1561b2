"""Reads what the teacher types or pastes: tokens among any amount of chat, or lines of numbers."""

import re
from typing import NamedTuple

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..drafts.fields import read_whole
from ..errors import ScenarioError
from ..reader.decoding import normalise
from .beliefs import checked_belief
from .codes import Lesson
from .guesses import MOST_GROUPS, numbers_on, on_line, read_guesses
from .tokens import TOKEN, numbers_in
from .vocabulary import GROUP

# Among chat, a paper group's line starts with its number. A time of day, as in 10:45, does not.
_PAPER_LINE = re.compile(rf"\s*(?:{GROUP}\s*\d+|\d+(?=[,;\s]|:\D|:\d{{3}}))", re.I)


class Gathered(NamedTuple):
    """The numbers that each group handed in, and the entries that could not be read."""

    numbers: dict[int, list[int]]
    """A group's numbers are in rising order: low, guess and high, or the two ends of its prior."""
    mistyped: list[str]


def gathered(lesson: Lesson, text: str) -> Gathered:
    """Return each group's numbers from the text, and the entries that were mistyped.

    A group's later token replaces its earlier one.
    """
    lines = normalise(text).split("\n")
    if not any(map(TOKEN.search, lines)):
        return Gathered(_read_lines(lesson, text), [])
    numbers: dict[int, list[int]] = {}
    failed: list[tuple[int, str]] = []
    for line in lines:
        # Groups that work on paper have no token.
        if _is_from_paper(line, lesson):
            try:
                numbers |= _read_lines(lesson, line)
            except ScenarioError:
                failed.append((0, line.strip()))
        for found in TOKEN.finditer(line):
            group = int(found[1])
            if group <= MOST_GROUPS and (
                read := numbers_in(lesson, group, found[2], _numbers_per_group(lesson))
            ):
                numbers[group] = read
                failed = [each for each in failed if each[0] != group]
            else:
                failed.append((group, found[0]))
    return Gathered(numbers, [word for _, word in failed])


def as_lines(lesson: Lesson, numbers: dict[int, list[int]]) -> str:
    """Return the numbers as text, one line per group, without the chat that they came in."""
    order = (0, 1) if lesson.bayesian else (1, 0, 2)
    rows = ([group, *(each[at] for at in order)] for group, each in numbers.items())
    return "\n".join(", ".join(map(str, row)) for row in rows)


def _is_from_paper(line: str, lesson: Lesson) -> bool:
    if TOKEN.search(line) or not (start := _PAPER_LINE.match(line)):
        return False
    # A line that names no group must be numbers with hardly any words, or it may be chat.
    is_terse = not start[0].strip().isdecimal() or len(re.findall(r"[^\W\d]+", line)) <= 2
    return is_terse and len(numbers_on(line)) == _numbers_per_group(lesson) + 1


def _numbers_per_group(lesson: Lesson) -> int:
    return 2 if lesson.bayesian else 3


def _read_lines(lesson: Lesson, text: str) -> dict[int, list[int]]:
    if not lesson.bayesian:
        return {group: sorted(guess) for group, guess in read_guesses(text).items()}
    beliefs = {}
    for number, line in enumerate(normalise(text).split("\n"), 1):
        if not (words := numbers_on(line)):
            continue
        with on_line(number):
            if len(words) != 3 or not 1 <= read_whole(words[0], "guesses") <= MOST_GROUPS:
                message = tr(
                    "{text} needs a token, or three numbers: the group, and the low and high end "
                    "of its prior, as in 3, 200, 600."
                )
                raise ScenarioError("guesses", message.fill(text=quoted(line.strip())))
            group, *ends = (read_whole(word, "guesses") for word in words)
            beliefs[int(group)] = list(checked_belief(ends, "guesses"))
    return beliefs

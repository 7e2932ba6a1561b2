"""Reads and scores guesses, each with its range."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ..basics.formatting import quoted, whole
from ..basics.limits import LARGEST_BOUND
from ..basics.messages import tr
from ..distribution import Quantiles
from ..drafts.fields import read_whole
from ..errors import ScenarioError
from ..reader.decoding import normalise

# Every range in the game is meant to hold the truth this often.
LEVEL = 0.8
MISS_COST = 10
MOST_GROUPS = 60
SCORING = tr(
    "A score is the width of the range, plus {cost} for each unit by which it misses. Lower "
    "is better, and in the long run nothing beats a range that you are honestly 80% sure of.",
    cost=MISS_COST,
)


class LineError(ScenarioError):
    """A fault in one line of the groups' numbers. `line` counts from 1."""

    line: int


class Guess(NamedTuple):
    """A guess at the true number, with the two ends of its 80% range."""

    guess: int
    low: int
    high: int

    def score(self, truth: int) -> int:
        """Return Winkler's interval score, in which each unit of a miss costs 2 / (1 - LEVEL).

        >>> Guess(250, 200, 300).score(310)
        200
        """
        return self.high - self.low + MISS_COST * max(self.low - truth, truth - self.high, 0)


def guess_of(posterior: Quantiles) -> Guess:
    return Guess(posterior.median(), *posterior.interval(LEVEL))


def checked_guess(numbers: list[float], field: str) -> Guess:
    if not all(1 <= number <= LARGEST_BOUND for number in numbers):
        raise ScenarioError(field, tr("A guess and its range must be 1 or more. Correct them."))
    guess, low, high = map(round, numbers)
    if not low <= guess <= high:
        message = tr(
            "The guess {guess} must lie in its range, {low} to {high}. Give the guess, then the "
            "low end, then the high end."
        )
        raise ScenarioError(
            field, message.fill(guess=whole(guess), low=whole(low), high=whole(high))
        )
    return Guess(guess, low, high)


@contextmanager
def on_line(line: int) -> Iterator[None]:
    """Turn any ScenarioError in the block into a LineError that names this line."""
    try:
        yield
    except ScenarioError as error:
        message = tr("Line {line}: {problem}", line=line, problem=error.message)
        located = LineError(error.field, message)
        located.line = line
        raise located from None


def numbers_on(line: str) -> list[str]:
    """Return the numbers on a group's line. A comma groups thousands if something else parts them.

    >>> numbers_on("4: 1,150 (1.000 to 1,300)"), numbers_on("4,150,100,300")
    (['4', '1,150', '1.000', '1,300'], ['4', '150', '100', '300'])
    """
    words = re.findall(r"\d+(?:[.,']\d+)*", line)
    return words if len(words) >= 3 else re.findall(r"\d+(?:\.\d+)?", line)


def read_guesses(text: str) -> dict[int, Guess]:
    """Parse the text into each group's guess.

    Each line holds a group's number, guess, low and high. Without the group's number, lines count
    from 1.

    >>> read_guesses("Group 3: 250 (200-320)")
    {3: Guess(guess=250, low=200, high=320)}
    """
    guesses: dict[int, Guess] = {}
    numbered = True
    for number, line in enumerate(normalise(text).split("\n"), 1):
        words = numbers_on(line)
        if not line.strip() or (not words and not guesses):
            continue
        # Every line must have the group's number or none may, or a missing figure would go unseen.
        if not guesses:
            numbered = len(words) != 3 or bool(re.match(r"\s*([^\W\d]|\d+\s*:|1\b)", line))
        if not numbered:
            words.insert(0, str(max(guesses, default=0) + 1))
        with on_line(number):
            if len(words) != 4:
                message = tr(
                    "{text} needs four numbers: group, guess, low and high, as in 3, 250, 200, 320."
                )
                raise ScenarioError("guesses", message.fill(text=quoted(line.strip())))
            group, *numbers = (read_whole(word, "guesses") for word in words)
            if group in guesses:
                message = tr("Group {group} is there twice. Correct it.", group=quoted(group))
                raise ScenarioError("guesses", message)
            if group not in range(1, MOST_GROUPS + 1):
                message = tr("Group {group} is not from 1 to {most}. Correct it.", most=MOST_GROUPS)
                raise ScenarioError("guesses", message.fill(group=quoted(group)))
            guesses[int(group)] = checked_guess(numbers, "guesses")
    return guesses

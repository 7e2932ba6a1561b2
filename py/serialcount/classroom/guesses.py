"""Guesses with their ranges, and how they are scored."""

import re
from typing import NamedTuple

from ..basics.formatting import quoted, whole
from ..basics.limits import LARGEST_BOUND
from ..distribution import Quantiles
from ..drafts.fields import read_whole
from ..errors import ScenarioError
from ..reader.decoding import normalise

# Every range in the game is meant to hold the truth this often.
LEVEL = 0.8
MISS_COST = 10
MOST_GROUPS = 60
SCORING = (
    f"A score is the width of the range, plus {MISS_COST} for each unit by which it misses. Lower "
    "is better, and in the long run nothing beats a range that you are honestly 80% sure of."
)


class Guess(NamedTuple):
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


def checked(numbers: list[float], field: str, where: str = "") -> Guess:
    if not all(1 <= number <= LARGEST_BOUND for number in numbers):
        raise ScenarioError(field, f"{where}A guess and its range must be 1 or more. Correct them.")
    guess, low, high = map(round, numbers)
    if not low <= guess <= high:
        raise ScenarioError(
            field,
            f"{where}The guess {whole(guess)} must lie in its range, {whole(low)} to "
            f"{whole(high)}. "
            "Give the guess, then the low end, then the high end.",
        )
    return Guess(guess, low, high)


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
        words = re.findall(r"\d+(?:[.,']\d+)*", line)
        if len(words) < 3:
            words = re.findall(r"\d+(?:\.\d+)?", line)
        if not line.strip() or (not words and not guesses):
            continue
        where = f"Line {number}: "
        # Lines go without the group's number all or none: else one with a figure missing would
        # pass.
        if not guesses:
            numbered = len(words) != 3 or bool(re.match(r"\s*([^\W\d]|\d+\s*:|1\b)", line))
        if not numbered:
            words.insert(0, str(max(guesses, default=0) + 1))
        if len(words) != 4:
            raise ScenarioError(
                "guesses",
                f"{where}{quoted(line.strip())} needs four numbers: group, guess, low and high, "
                "as in 3, 250, 200, 320.",
            )
        group, *numbers = (read_whole(word, "guesses") for word in words)
        if group not in range(1, MOST_GROUPS + 1) or group in guesses:
            fault = "is there twice" if group in guesses else f"is not from 1 to {MOST_GROUPS}"
            raise ScenarioError("guesses", f"{where}Group {quoted(group)} {fault}. Correct it.")
        guesses[int(group)] = checked(numbers, "guesses", where)
    return guesses

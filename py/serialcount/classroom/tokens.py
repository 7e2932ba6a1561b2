"""Packs a group's numbers into a short word for the teacher. docs/classroom.md has the format.

Links hold tokens, so no release may change it.
"""

import re
from itertools import accumulate, pairwise
from math import comb

from ..basics.limits import LARGEST_BOUND
from .codes import ALPHABET, LOOKALIKES, Lesson

TOKEN = re.compile(
    r"(?<![^\W_])(?<![-/:.=#&])([1-9]\d?)([a-hjkmnp-tv-z][a-z\d]{3,39})(?![^\W_])", re.I | re.ASCII
)
_LETTERS = ALPHABET[10:]
# A prime above the size of the alphabet, so that no one wrong character gets past the check.
_PRIME = 37
_SHORTEST = 4
# People choose round numbers, so one code in eight is kept for multiples of five.
_ROUND, _ROUND_EVERY = 5, 8


def token_of(lesson: Lesson, group: int, numbers: list[int]) -> str:
    """Return the token that encodes a group's numbers, which must be in rising order.

    >>> token_of(Lesson(342, 5, 7, "tanks"), 2, [300, 350, 450])
    '2SNNF2'
    """
    unit = _ROUND if all(number % _ROUND == 0 for number in numbers) else 1
    scaled = [number // unit for number in numbers]
    # They lie near the group's largest serial, which the teacher's page knows too.
    offset = scaled[0] - max(lesson.sample(group)) // unit
    steps = [2 * offset if offset >= 0 else -2 * offset - 1, *(b - a for a, b in pairwise(scaled))]
    rank = _rank(steps)
    index = rank * _ROUND_EVERY if unit == _ROUND else rank + rank // (_ROUND_EVERY - 1) + 1
    rest, first = divmod(index * _PRIME + _check(lesson, group), len(_LETTERS))
    body = _LETTERS[first]
    while rest or len(body) < _SHORTEST:
        rest, digit = divmod(rest, len(ALPHABET))
        body += ALPHABET[digit]
    return f"{group}{body}"


def numbers_in(lesson: Lesson, group: int, body: str, count: int) -> list[int] | None:
    """Return the numbers in a token, or None if it is mistyped or from another lesson."""
    body = body.upper().translate(LOOKALIKES)
    first, others = body[0], body[1:]
    if not set(others) <= set(ALPHABET):
        return None
    rest = sum(ALPHABET.index(char) * len(ALPHABET) ** at for at, char in enumerate(others))
    index = (rest * len(_LETTERS) + _LETTERS.index(first)) // _PRIME
    rounds, remainder = divmod(index, _ROUND_EVERY)
    unit, rank = (1, index - rounds - 1) if remainder else (_ROUND, rounds)
    offset, *steps = _unrank(rank, count)
    lowest = max(lesson.sample(group)) // unit + (-(offset + 1) // 2 if offset % 2 else offset // 2)
    numbers = [unit * number for number in accumulate([lowest, *steps])]
    is_possible = numbers[0] >= 1 and numbers[-1] <= LARGEST_BOUND
    return numbers if is_possible and token_of(lesson, group, numbers) == f"{group}{body}" else None


def _check(lesson: Lesson, group: int) -> int:
    return (lesson.secret(2, _PRIME) + group) % _PRIME


def _rank(steps: list[int]) -> int:
    """Return the index of a list in the combinatorial number system.

    Lists with a small sum come first.
    """
    return sum(comb(total + at, at + 1) for at, total in enumerate(accumulate(steps)))


def _unrank(rank: int, count: int) -> list[int]:
    totals = []
    for at in reversed(range(count)):
        low, high = 0, rank + 1
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if comb(middle + at, at + 1) <= rank else (low, middle)
        totals.append(low)
        rank -= comb(low + at, at + 1)
    return [later - earlier for earlier, later in pairwise([0, *reversed(totals)])]

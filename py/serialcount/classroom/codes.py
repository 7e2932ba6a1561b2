"""Writes and reads class codes. docs/classroom.md has the format, which no release may change.

The number of units is scrambled so that it cannot be read off. It is not encrypted.
"""

from dataclasses import dataclass

from ..basics.draws import draw, generator
from ..basics.formatting import quoted
from ..basics.limits import LARGEST_SERIAL, LONGEST_NOUN
from ..basics.messages import tr
from ..basics.nouns import translatable_noun
from ..basics.validation import read_label
from ..errors import ScenarioError

STORIES = ("tanks", "taxis", "raffle tickets", "things")
MOST_DRAWN = 32
SALTS = 256
# Crockford's alphabet, which has no letter that looks like a digit.
ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
LOOKALIKES = str.maketrans("OIL", "011", "- ")
_CHECK_BITS = 11
_LENGTHS = (8, 16)
_BAYESIAN = "B"


@dataclass(frozen=True)
class Lesson:
    """A lesson is what a class code holds. Each group draws `count` of the `size` units."""

    size: int
    count: int
    salt: int
    """This random number gives different draws to two lessons of the same size."""
    noun: str
    """The code holds this noun, which is in English unless it is the teacher's own."""
    bayesian: bool = False
    """If this is true, groups state a prior and see it update, instead of making a guess."""

    @property
    def shown_noun(self) -> str:
        """Return the noun for people to read, which follows the page's language if it is ours."""
        return translatable_noun(self.noun)

    def sample(self, group: int) -> list[int]:
        """Return a group's serials. Each group draws from a full bag of its own."""
        return draw(generator(self.size, self.count, self.salt, group), self.size, self.count)

    def secret(self, purpose: int, below: int) -> int:
        """Return a pseudorandom integer less than `below`, fixed by the lesson and `purpose`.

        Everyone with the code can work it out, and nobody can guess it.
        """
        return int(generator(self.size, self.count, self.salt, 0, purpose)() * below)

    @property
    def password(self) -> str:
        """Return the three-digit password that unlocks the comparison on students' phones.

        The teacher shows it once the guesses are in.
        """
        return str(100 + self.secret(1, 900))

    @property
    def code(self) -> str:
        """Return the class code that encodes this lesson.

        >>> read_code(Lesson(342, 5, 7, "bikes").code.lower())
        Lesson(size=342, count=5, salt=7, noun='bikes', bayesian=False)
        """
        own = self.noun not in STORIES
        story = STORIES.index("things" if own else self.noun)
        payload = self.size << 15 | (self.count - 1) << 10 | story << 8 | self.salt
        length = next(n for n in _LENGTHS if payload.bit_length() <= 5 * n - _CHECK_BITS)
        bits = 5 * length - _CHECK_BITS
        check = _check(payload, self.bayesian)
        number = check << bits | payload ^ _noise(bits, 2, check)
        digits = "".join(ALPHABET[number >> shift & 31] for shift in range(5 * length - 5, -1, -5))
        code = "-".join(digits[start : start + 4] for start in range(0, length, 4))
        if self.bayesian:
            code = f"{_BAYESIAN}-{code}"
        return f"{code}/{self.noun}" if own else code


def read_code(code: str) -> Lesson:
    typed, _, noun = code.partition("/")
    digits = typed.strip().upper().translate(LOOKALIKES)
    if bayesian := digits.startswith(_BAYESIAN) and len(digits) - 1 in _LENGTHS:
        digits = digits[1:]
    if len(digits) in _LENGTHS and set(digits) <= set(ALPHABET):
        number = sum(ALPHABET.index(digit) << 5 * i for i, digit in enumerate(reversed(digits)))
        bits = 5 * len(digits) - _CHECK_BITS
        check, scrambled = divmod(number, 1 << bits)
        payload = scrambled ^ _noise(bits, 2, check)
        size, count = payload >> 15, (payload >> 10 & 31) + 1
        if check == _check(payload, bayesian) and count <= size <= LARGEST_SERIAL:
            own = read_label(noun, "code", tr("The noun"), LONGEST_NOUN)
            return Lesson(size, count, payload & 255, own or STORIES[payload >> 8 & 3], bayesian)
    message = tr("{text} is not a class code. Check each character against your teacher's.")
    raise ScenarioError("code", message.fill(text=quoted(typed.strip())))


def _check(payload: int, bayesian: bool) -> int:
    """Return the checksum of a code's payload.

    It differs by kind of lesson, so that a code that has lost its B is refused.
    """
    return _noise(_CHECK_BITS, 3 if bayesian else 1, payload)


def _noise(bits: int, *keys: int) -> int:
    uniform = generator(*keys)
    return sum(int(uniform() * 2**32) << shift for shift in (0, 32, 64)) % (1 << bits)

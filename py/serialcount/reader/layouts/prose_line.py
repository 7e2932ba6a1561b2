"""Cuts one line of prose into its numbers, dates and words."""

import re
from typing import NamedTuple

from ..cells import FOOTNOTES, NUMBER_SIGN, Kind, classify, numbers_in
from ..dates import DATE_IN_TEXT
from .items import BULLET

LONGEST_LINE = 1000
_IN_WORD = r"[^\s,;:|()\[\]"
_IN_NUMBER = r"(?<=\d),(?=\d{3}(?!\d)|\d\d ?€)| [€%]"
# Only a word with a digit, or one shortly before it, can start a field. That test is quick.
_FIELD = re.compile(
    r"[(\[](?P<bracket>[^()\[\]]*)[)\]]|(?<![^\s,;:|)\]])(?=\D{0,24}+\d)"
    rf"(?:(?P<date>{DATE_IN_TEXT})|(?P<sign>{NUMBER_SIGN})?"
    rf"(?P<number>https?://\S+|{_IN_WORD}\d]*+\d(?:{_IN_WORD}]++|{_IN_NUMBER})*+))",
    re.IGNORECASE,
)
_USER_NAME = re.compile(r"@?[A-Za-z_]*[a-z]{3}[A-Za-z_]*\d{1,4}")


class Line(NamedTuple):
    """The numbers, dates and words of one line of prose."""

    item: str | None
    """The line's number in a numbered list, "" after a bullet, and otherwise None."""
    numbers: list[str]
    signed: list[str]
    """The numbers that follow a sign such as # or S/N."""
    bracketed: list[str]
    dates: list[str]
    gaps: list[str]
    """The words before each number, and after the last."""

    @property
    def is_wordy(self) -> bool:
        words = re.sub(r"(?i)\band\b|[\W_]", "", " ".join(self.gaps))
        return bool(words or self.dates or self.bracketed)

    def traits(self) -> tuple[object, ...]:
        """Return the traits that the line may share with its neighbours. None means no evidence."""
        before, after = self.gaps[0].rstrip()[-1:], self.gaps[1].lstrip(" .")[:1]
        first = self.numbers[0]
        return (
            bool(self.signed),
            self.item is None,
            bool(before),
            before.isalnum() or before or None,
            after.isalnum() or after or None,
            None if self.numbers[1:] else first.isdecimal() or classify(first).shape == "9",
        )


def cut_line(text: str, has_item_numbers: bool = True) -> Line:
    """Split a line into fields. Without `has_item_numbers`, the 15 in "15. Anna" is a number."""
    item, end, text = None, 0, text[:LONGEST_LINE]
    if bullet := BULLET.match(text):
        item = (bullet[1] or "") * has_item_numbers
        text = (
            text[bullet.end() :] if item or not bullet[1] else f"{bullet[1]} {text[bullet.end() :]}"
        )
    notes = FOOTNOTES.findall(text) if "[" in text or not text.isascii() else []
    text = FOOTNOTES.sub("", text) if notes else text
    line = Line(item, [], [], [], [], [""])
    for found in _FIELD.finditer(text):
        if _add_field(line, found):
            line.gaps[-1] += text[end : found.start()]
            line.gaps.extend([""] * (len(line.gaps) == len(line.numbers)))
            end = found.end()
    line.gaps[-1] += text[end:] + "".join(notes)
    if line.numbers:
        return line
    if line.bracketed:
        return Line(
            item, line.bracketed, [], [], line.dates, line.gaps + [""] * len(line.bracketed)
        )
    return Line("", [item], [], [], line.dates, ["", *line.gaps]) if item else line


def _add_field(line: Line, found: re.Match[str]) -> bool:
    """Add a date or a number to the line. Return False for a price, a user's name or a remark."""
    bracket, date, sign, word = found.groups()
    word = bracket or (word or "").rstrip(".!?")
    kind = Kind.DATE if date else Kind.NUMBER if word.isdecimal() else _kind(word, found.string)
    if kind is Kind.DATE:
        line.dates.append(date or word)
    elif kind not in (Kind.NUMBER, Kind.CODE):
        return False
    elif bracket and word[0] != "#":
        line.bracketed.append(word)
    else:
        line.numbers.append(word)
        line.signed.extend([word] * bool(sign or bracket))
    return True


def _kind(word: str, line: str) -> Kind:
    if _USER_NAME.fullmatch(word) and len(numbers_in(line)) > 1:
        return Kind.WORDS
    # So long a fraction is a code and a counter, as in 2401.00812.
    kind = Kind.CODE if re.fullmatch(r"\d+\.\d{4,}", word) else classify(word).kind
    return Kind.WORDS if " " in word and kind is not Kind.DATE else kind

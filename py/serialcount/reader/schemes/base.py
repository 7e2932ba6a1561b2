"""Defines a format of serials, and the schemes that it proposes for cutting them."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar, NamedTuple

from ...basics.hidden_digits import PartlyHidden
from ...basics.messages import tr
from ...errors import Remedy
from ..numerals import LONGEST, UnreadableError
from ..options import Options
from ..score import points

DOUBT_WITHIN = 5
# One x after a short number, or after a prefix, is more often a count or a suffix.
_HIDDEN_END = r"\d([xX]{2,})$|^\d{3,}([xX])$"


class Parts(NamedTuple):
    """A serial, cut around the characters that count."""

    before: str
    digits: str
    after: str
    family: str = ""
    """The prefix and suffix that the serials of one run share. A bare number has none."""
    number: int = 0

    @property
    def text(self) -> str:
        return self.before + self.digits + self.after


Cut = Callable[[str], Parts]


class Scheme(NamedTuple):
    """One way to cut the serials, with a score for how well it fits them."""

    cut: Cut
    score: float = 0
    reason: str = ""
    """The warning that says why the serials may be cut this way. A certain scheme has none."""
    remedies: Sequence[Remedy] = ()
    """The remedies that choose this scheme."""
    remark: str = ""
    """A sentence that tells the user how the serials were cut, if this scheme is used."""
    names_series: bool = False
    """Whether the user has marked characters that name a series."""
    is_plain: bool = False
    """Whether this is the default scheme, which assumes no format and no marks."""


class Sample(NamedTuple):
    """The first serials as they are written, and as they are cut if they have no format."""

    texts: Sequence[str]
    parts: Sequence[Parts]
    heading: str = ""
    options: Options = Options()
    is_exact: bool = False
    """Whether a program or a link listed them as numbers, which then keep their values."""


class Format:
    """A kind of serial that the reader can recognise."""

    has_spaces: ClassVar[bool] = False
    """Whether one serial may hold spaces, so that a list must not be split at them."""

    def schemes(self, sample: Sample) -> Iterator[Scheme]:
        """Yield the ways to cut these serials if they have this format, and otherwise nothing."""
        raise NotImplementedError


class Standard(Format):
    """A format with a name and a pattern, in which the group `counter` counts."""

    has_spaces = True
    name: ClassVar[str]
    pattern: ClassVar[str]
    """A regular expression for one serial. Any group but `counter` names its series."""
    remark: ClassVar[str]

    def passes(self, text: str) -> bool:
        """Return True if a serial that fits the pattern has the right check digit."""
        return True

    def cut(self, text: str) -> Parts:
        if not (found := re.fullmatch(self.pattern, text[: LONGEST + 1])):
            # Translators: {format} is the name of a kind of serial, such as VIN or IMEI.
            raise UnreadableError(
                tr("{value} does not have the format of the others ({format}).", format=self.name)
            )
        (start, end), counter = found.span("counter"), found.re.groupindex["counter"]
        series = [part for at, part in enumerate(found.groups(), 1) if at != counter]
        family = "…".join(re.sub(r"\W", "", part) for part in series).upper()
        return Parts(text[:start], text[start:end], text[end:], family, int(text[start:end]))

    def schemes(self, sample: Sample) -> Iterator[Scheme]:
        texts = [text for text in sample.texts if re.fullmatch(self.pattern, text)]
        if 2 * len(texts) <= len(sample.texts):
            return
        passed = sum(map(self.passes, texts))
        # Bare digits need their heading or their check digits to show that they are more.
        if self.name.lower() in sample.heading.lower() or not any(map(str.isdecimal, texts)):
            yield Scheme(self.cut, points(standard=True), remark=self.remark)
        elif passed == len(sample.texts):
            score = points(check_digit=True, check_passed=passed, unnamed_standard=True)
            reason = tr(
                "Each serial passes the check for {format} numbers, and could be one.",
                format=self.name,
            )
            yield Scheme(self.cut, score, reason, remark=self.remark)


def cut_hidden(text: str, cut: Cut) -> Parts | None:
    """Return the parts of a serial whose last digits are written as x, or None for any other."""
    if text[-1:] not in "xX" or len(text) > LONGEST or not (found := re.search(_HIDDEN_END, text)):
        return None
    length = len(found[1] or found[2])
    parts = cut(text[:-length] + "0" * length)
    if parts.after:
        return None
    serial = PartlyHidden(parts.number, 10**length)
    return parts._replace(digits=text[len(parts.before) :], number=serial)


def is_few(names: int, serials: int) -> bool:
    """Return True if there are few enough distinct names for each to be a series.

    A field that differs in every serial does not name a series.
    """
    return names <= max(4, serials // 2)

"""Cuts one line of a list into its name and its items."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ...basics.limits import MOST_SERIALS
from ..cells import DATES, NUMBER_SIGN, with_plain_signs, without_remarks
from ..dates import UNIT_OF_AGE
from ..numerals import YEAR
from ..result import check_count
from ..vocabulary import words
from .evidence import Text, most

BULLET = re.compile(r"(?:[-*•>]|\(?(\d{1,9})[.)])\s+(?=\S)")
_EMPTY_ITEM = re.compile(r"[-*•]|\d{1,9}[.)]")
_LABEL = re.compile(r"((?:[^:=,;|\t?]|, ){1,60}?) *(?::(?:\s|$)|(?<=\D)(?::(?!//)|=)|<-)\s*")
# As in "I have seen 15, 14 and 3".
_LEAD_IN = re.compile(r"((?:[^\W\d_][\w']* ){2,12})(?=#?\d+(?:,| and) ?#?\d)")
# As in "FX-5620 sold at auction". One word alone could be a suffix or a unit, and a number
# before a plural or a "total", as in "12 known serials", is a count.
_WORDS_AFTER = re.compile(
    rf"(?i)(?!\d+ (?:\w+ )?(?:\w{{3,}}s|\w*illion|thousand|{words('total')})\b)"
    r"(\S*\d) +([^\W\d_]{2}[^\s\d]* [^\d]{2,200})"
)
_AND = re.compile(rf"(?<![^\s,]){words('and')}(?!\S)|(?<=\s)(?:And|AND)(?!\S)")
# These hold separators of their own: a link, a range and a tally; or a time's unit and its count.
_HELD_IN_SERIALS = re.compile(
    rf"(?:://|\?\w+=)[^\s,]+|(?<=\d)(?<!\b{YEAR})(?: - | to | ?\.\. ?)(?!{YEAR}\b)(?=\d)"
    r"| [x×] ?\d{1,3}\b"
)
_HELD_IN_TIMES = re.compile(
    rf"(?i)\b(?:AD|ca?\.?) (?=\d)|(?<=\d)(?=[ (x×*±+]){UNIT_OF_AGE}"
    r"(?: ?\(\d{1,6}\)| ?[x×*] ?\d{1,6})?(?![^\s,;.\"'])"
)
_HOLD, _RELEASE = str.maketrans(" ,&", "\0\1\2"), str.maketrans("\0\1\2", " ,&")
_PART, _COMMA = r"[^\s,;|&·•]", r"(?<=\d),(?=\d)"
_ITEM = {
    "": re.compile(f"{_PART}+"),
    ",": re.compile(f"(?:{_PART}++|{_COMMA})++"),
    " ,": re.compile(f"(?:{_PART}++|{_COMMA}|(?<={_PART}) (?={_PART}))++"),
}


class Line(NamedTuple):
    """One line of a list, split into its name, its items and its remarks."""

    label: str
    """The name that the line starts with, as in "June: 15, 14"."""
    rest: str
    """The text after any bullet and name, without the remarks."""
    remarks: list[str]


def are_bulleted(lines: Sequence[str]) -> bool:
    return most([line for line in lines if not _EMPTY_ITEM.fullmatch(line)], BULLET.match)


def are_labelled(lines: Sequence[str]) -> bool:
    return most(lines, lambda line: _LABEL.match(line[:200]))


def split_line(line: str, text: Text, is_bulleted: bool) -> Line:
    """Split a line into its name, its items and its remarks."""
    if is_bulleted and (bullet := BULLET.match(line) or _EMPTY_ITEM.fullmatch(line)):
        line = line[bullet.end() :]
    remarks: list[str] = []
    if line.isdecimal():
        return Line("", line, remarks)
    # Where the user has marked the characters or their prefixes, they stay as they are written.
    is_tidied = not (text.options.marks_digits or text.options.split == "prefix")
    if is_tidied and not text.wants_times:
        line = without_remarks(line, remarks.append)
        if text.head[2:] and (found := _WORDS_AFTER.fullmatch(line[:300])):
            line = found[1]
            remarks.append(found[2])
    name, label = "", _LABEL.match(line[:200])
    if label and not re.fullmatch(NUMBER_SIGN, label[0], re.IGNORECASE):
        name, line = label[1], line[label.end() :]
    elif not text.head[1:] and (words := _LEAD_IN.match(line[:200])):
        remarks.append(words[0].strip())
        line = line[words.end() :]
    line = (
        with_plain_signs(line) if is_tidied else re.sub(r"(#|\b[Nn][or°º]\.?) +(?=\d)", "#", line)
    )
    return Line(name, line, remarks)


def held(line: str, text: Text) -> str:
    """Return the line with placeholders for the separators in dates, ranges, units and links."""
    for pattern in (DATES, _HELD_IN_TIMES if text.wants_times else _HELD_IN_SERIALS):
        line = pattern.sub(lambda found: found[0].translate(_HOLD), line)
    return line


def items_in(line: str, joins: str, text: Text) -> list[str]:
    """Split a line into items at its separators. The marks in `joins` stay within an item."""
    if len(line) > 2 * MOST_SERIALS:
        check_count(sum(1 for _ in islice(_ITEM[joins].finditer(line), MOST_SERIALS + 1)))
    if not re.search(r"[^\d\s,;#]", line):
        return _ITEM[joins].findall(line)
    line = _AND.sub(";", held(line, text)).rstrip(".") or line
    items = [item.translate(_RELEASE) for item in _ITEM[joins].findall(line)]
    if not re.search(r"[x×*(]", line):
        return items
    # An item with a tally, as in "1915 x2", comes that many times.
    tally = r"(.+?) ?(?:[x×*] ?|\()(\d{1,6})\)?" if text.wants_times else r"(.*\d) [x×] ?(\d+)"
    found = [(re.fullmatch(tally, item[:100]), item) for item in items]
    check_count(sum(int(each[2]) for each, _ in found if each))
    return [one for each, item in found for one in ([each[1]] * int(each[2]) if each else [item])]

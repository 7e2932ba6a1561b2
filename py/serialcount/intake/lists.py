"""Text that is one list of serials, however it is broken into lines and separated."""

import re
from bisect import bisect_right
from collections.abc import Sequence

from ..errors import Remedy
from ..limits import MOST_SERIALS
from ..sample import too_many_serials
from ..wording import quoted
from . import lines as kinds
from .numerals import COMMA_GROUPED, DATE, SPACE_GROUPED, undecorated
from .reading import Cells, Options, Reading

_SEPARATOR = re.compile(r"[;\t|&]|,(?=\s|$)|\s+and\s+|^and\s+", re.IGNORECASE)
_LABEL = re.compile(r"\s*([^:=]{1,60}?)\s*(?::(?:\s|$)|(?<=\D)[:=]|<-)\s*(.*)")
_BULLET = re.compile(r"^(?:[-*•]|\d+[.)])\s+(?=\S)")
_NUMBER_SIGN = re.compile(r"(?:#|\bn[or°º]\.?)\s+(?=\d)", re.IGNORECASE)
_WORD_THEN_NUMBER = re.compile(r"[^\W\d_][^\s\d,]* \d[^\s,]*|\d[^\s,]* [^\W\d_]+")
_SAMPLE = 300

Numbered = list[tuple[int, str]]


def list_cells(text: str, options: Options, reading: Reading) -> Cells:
    rows = _unwrapped(text).split("\n")
    start, end = _body(rows, reading)
    heading = next((row.strip() for row in reversed(rows[:start]) if row.strip()), "")
    body = rows[start:end]
    if all(body) and "".join(body).isdecimal():
        _check_count(len(body))
        return Cells(body, lambda index: start + index + 1, heading=heading)

    numbered = _without_asides(body, start, heading, reading)
    numbered, labels = _without_labels(numbered)
    chunks = [(line, _chunks(row)) for line, row in numbered]
    _check_count(sum(len(parts) for _, parts in chunks))
    splitter = _Splitter(chunks, ";" in text, options, reading)
    texts: list[str] = []
    starts, groups = [], []
    for index, (_, parts) in enumerate(chunks):
        starts.append(len(texts))
        for part in parts:
            texts += [part] if part.isdecimal() else splitter.split(part)
        _check_count(len(texts))
        if labels:
            groups += [labels[index]] * (len(texts) - starts[-1])
    return Cells(texts, lambda i: chunks[bisect_right(starts, i) - 1][0], groups or None, heading)


def is_labelled(rows: Sequence[str]) -> bool:
    """Whether the rows are lists that each start with a name, as in "June: 15, 14"."""
    return bool(rows) and all(_LABEL.fullmatch(row[:200]) for row in rows)


def _check_count(count: int) -> None:
    if count > MOST_SERIALS:
        raise too_many_serials()


def _unwrapped(text: str) -> str:
    """Without the brackets of a list copied from a program, and with every line kept in place."""
    opening = re.match(r"\s*(?:[\w.]{1,40}\s*(?:=|<-)\s*)?(?:[\w.]{0,20}\()?[\[{(]?", text)
    closing = re.search(r"[\]})]+[.;]?\s*$", text[-40:])
    if opening and closing and opening[0].endswith(("(", "[", "{")):
        return "\n" * opening[0].count("\n") + text[opening.end() : len(text) - len(closing[0])]
    return text


def _chunks(row: str) -> list[str]:
    if row.isdecimal():
        return [row]
    parts = _SEPARATOR.split(_NUMBER_SIGN.sub("#", row), MOST_SERIALS + 1)
    return [part for part in map(str.strip, parts) if part]


def _body(rows: list[str], reading: Reading) -> tuple[int, int]:
    """Which rows lie between the titles above and the notes below."""
    filled = [i for i, row in enumerate(rows[: _SAMPLE * 10]) if row.strip(" \t,;")][:_SAMPLE]
    if len(filled) < 2:
        return (filled[0], len(rows)) if filled else (0, len(rows))
    later = [part for i in filled[len(filled) // 2 :] for part in _chunks(rows[i][:200])]
    later = [part for part in later if not kinds.is_total(part)]
    skeletons = {kinds.skeleton(undecorated(part)) for part in later if kinds.could_be_serial(part)}
    labelled = is_labelled([rows[i] for i in filled[-2:] if not kinds.is_total(rows[i])])
    labelled = labelled and any(map(str.isdecimal, rows[filled[-1]].partition(":")[2]))

    def is_data(row: str) -> bool:
        row = _BULLET.sub("", row[:200].strip())
        if label := _LABEL.fullmatch(row):
            return bool(re.search(r"\d", label[2])) and (labelled or len(_chunks(label[2])) > 2)
        words = [word for part in _chunks(row) for word in re.split(r"[ ,]+", part)]
        parts = [kinds.fits_among(part, skeletons) for part in _chunks(row)]
        numbers = sum(kinds.fits_among(word, skeletons) for word in words)
        return not kinds.is_note(row) and (any(parts[:1]) or 2 * numbers > len(words))

    start = next((i for i in filled if is_data(rows[i])), filled[0])
    for index in filled:
        if index < start:
            reading.leave_out(index + 1, rows[index].strip(), "a heading")
    end = len(rows)
    while end > start + 1:
        row = rows[end - 1].strip(" \t,;")
        remark = len(re.findall(r"[^\W\d_]{2,}", row[:200])) > 2 or not rows[end - 2].strip()
        if kinds.is_total(row) or (row and remark and not is_data(row)):
            reading.leave_out(end, row, "a total" if kinds.is_total(row) else "a note")
        elif row:
            break
        end -= 1
    return start, end


def _without_asides(body: list[str], start: int, heading: str, reading: Reading) -> Numbered:
    numbered = []
    for line, row in enumerate(map(str.strip, body), start + 1):
        if not row:
            continue
        if not row[0].isdecimal() and (row == heading or kinds.is_note(row) or kinds.is_total(row)):
            reading.leave_out(line, row, "not a serial")
        else:
            numbered.append((line, row))
    if all(_BULLET.match(row) for _, row in numbered) and len(numbered) > 1:
        return [(line, _BULLET.sub("", row)) for line, row in numbered]
    return numbered


def _without_labels(numbered: Numbered) -> tuple[Numbered, list[str]]:
    """The rows without their labels, and the labels if they name several groups."""
    labels = []
    for _, row in numbered:
        label = None if row.isdecimal() else _LABEL.fullmatch(row)
        if not label:
            break
        labels.append(label)
    if len(labels) not in (1, len(numbered)):
        return numbered, []
    rows = [(line, label[2]) for (line, _), label in zip(numbered, labels, strict=False)]
    names = [label[1] for label in labels]
    return rows + numbered[len(rows) :], names if len(set(names)) > 1 else []


class _Splitter:
    """Decides once, for the whole text, whether commas and spaces join digits or part them."""

    def __init__(
        self,
        chunks: list[tuple[int, list[str]]],
        semicolons: bool,
        options: Options,
        reading: Reading,
    ) -> None:
        self._forced, self._reading = options.thousands, reading
        parts = [part for _, row in chunks for part in row]
        spaced = [part for part in parts if " " in part]
        self._words_join = len(parts) > 1 and all(map(_WORD_THEN_NUMBER.fullmatch, parts))
        self._spaces_join = bool(spaced) and self._join(" ", spaced, SPACE_GROUPED, len(parts) == 1)
        words = parts
        if spaced and not self._spaces_join:
            words = [word for part in parts for word in part.split(None, MOST_SERIALS + 1)]
            _check_count(len(words))
        commas = [undecorated(word) for word in words if "," in word]
        self._commas_join = bool(commas) and self._join(",", commas, COMMA_GROUPED, len(words) == 1)
        # Where semicolons or lines part the serials, a stray comma is a decimal mark.
        one_a_line = len(chunks) > 2 and len(words) == len(chunks) >= 2 * len(commas)
        if (semicolons or one_a_line) and self._forced != "no":
            self._commas_join |= all(word.count(",") == 1 for word in commas)

    def split(self, part: str) -> list[str]:
        joined = self._spaces_join or self._words_join or DATE.fullmatch(part[:80])
        words = [part] if joined else part.split()
        if self._commas_join:
            return words
        return [piece for word in words for piece in word.split(",", MOST_SERIALS + 1) if piece]

    def _join(self, mark: str, texts: list[str], grouped: re.Pattern[str], alone: bool) -> bool:
        if self._forced == "no" or not all(grouped.fullmatch(undecorated(text)) for text in texts):
            return False
        # Nobody pads one serial of a list with zeros, but a group of thousands may start with one.
        if self._forced == "yes" or any(f"{mark}0" in text for text in texts):
            return True
        alike = all(text.index(mark) == 3 for text in texts)
        if alone:
            join = mark == "," and texts[0].count(mark) == 1 and not alike
            doubtful = mark == "," or (texts[0].count(mark) == 1 and not alike)
            doubtful = doubtful and texts[0].count(mark) < 5
        else:
            join, doubtful = True, alike or any(text.count(mark) > 1 for text in texts)
        if doubtful:
            self._doubt(texts[0], mark, join)
        return join

    def _doubt(self, text: str, mark: str, joined: bool) -> None:
        one, several = "one number", f"{text.count(mark) + 1} serials"
        taken, other = (one, several) if joined else (several, one)
        self._reading.doubt(
            f"{quoted(text)} was read as {taken}. It could also be {other}.",
            Remedy(f"Read it as {other}", {"thousands": "no" if joined else "yes"}),
        )

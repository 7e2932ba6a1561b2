"""Text that is one list of serials, however it is broken into lines and separated."""

import re
from bisect import bisect_right
from collections.abc import Collection, Sequence

from ...errors import Remedy
from .. import lines as kinds
from ..grid import Listing
from ..headings import names_identifier, names_serials
from ..numerals import DATE, has_digit, undecorated
from ..odd_lines import Aside, serials_in_asides
from ..options import Options
from ..remarks import NUMBER_SIGN, may_hold_remarks, with_plain_signs, without_remarks
from ..result import Cells, Reading, check_count
from .separators import Splitter, check_length, chunks

_LABEL = re.compile(r"((?:[^:=,;|\t]|, ){1,60}?) *(?::(?:\s|$)|(?<=\D)[:=]|<-)\s*")
_BULLET = re.compile(r"(?:[-*•]|\d{1,9}[.)])\s+(?=\S)")
_EMPTY_ITEM = re.compile(r"[-*•]|\d{1,9}[.)]")
_SAMPLE = 300
_GLANCE = 200  # So many characters of a line tell what kind of line it is.

Numbered = list[tuple[int, str]]


def listing_of(text: str, options: Options, reading: Reading) -> Listing:
    return Listing.of(_cells(_one_item_a_line(text), options, reading))


def _cells(text: str, options: Options, reading: Reading) -> Cells:
    rows = text.split("\n")
    is_tidied = not options.marks_digits and options.split != "prefix"
    if is_tidied and may_hold_remarks(text):
        rows = _without_remarks(rows, reading)
    start, end, asides = _body(rows)
    heading = next((row.strip() for row in reversed(rows[:start]) if row.strip()), "")
    body = rows[start:end]
    one_a_line = _is_one_a_line(body, heading)
    numbered = [] if one_a_line else _without_asides(body, start, heading, asides)
    sample = [row[:_GLANCE] for row in body[:_SAMPLE]]
    if recovered := serials_in_asides(asides, sample, options, reading):
        numbered = sorted([*(numbered or enumerate(body, start + 1)), *recovered])
    elif one_a_line:
        return Cells(body, lambda index: start + index + 1, heading=heading)

    check_length(text)
    if is_tidied and re.search(r"[^\W\d_]", text):
        numbered = [(line, _with_plain_signs(row)) for line, row in numbered]
    numbered, labels = _without_labels(_without_bullets(numbered))
    parts: list[str] = []
    ends = []
    for _, row in numbered:
        parts += chunks(row)
        check_count(len(parts))
        ends.append(len(parts))
    splitter = Splitter(parts, len(numbered), ";" in text, options, reading)
    texts: list[str] = []
    starts, groups = [], []
    for index, last in enumerate(ends):
        starts.append(len(texts))
        for part in parts[ends[index - 1] if index else 0 : last]:
            texts += [part] if part.isdecimal() else splitter.split(part)
        check_count(len(texts))
        if labels:
            groups += [labels[index]] * (len(texts) - starts[-1])
    reading.labels = list(dict.fromkeys(labels))
    if len(set(groups)) == len(texts) > 1 and not options.split:
        groups = []
        reading.doubt(
            "Each name has one serial, so they were read as one list. Each could be a series.",
            Remedy("Treat each as a series", {"split": "column"}),
        )
    return Cells(texts, lambda i: numbered[bisect_right(starts, i) - 1][0], groups or None, heading)


def is_itemised(rows: Sequence[str]) -> bool:
    """Whether each row starts with a bullet, or with a name as in "June: 15, 14"."""
    rows = [row[:_GLANCE].strip() for row in rows]
    items = [row for row in rows if not _EMPTY_ITEM.fullmatch(row)]
    return all(map(_BULLET.match, items)) or all(map(_LABEL.match, rows))


def is_named_list(row: str) -> bool:
    """As "June: 15, 14" is, and "1015: Anna" is not."""
    label = _LABEL.match(row[:_GLANCE])
    if not label or re.search(rf"\S +{NUMBER_SIGN}$", label[0], re.IGNORECASE):
        return False
    words = [word for part in chunks(row[label.end() :]) for word in part.split()]
    return bool(words) and all(word[0] != "(" and kinds.could_be_serial(word) for word in words)


def without_its_name(row: str) -> str:
    """What follows a row's bullet, or its name as in "June: 15, 14"."""
    start = _BULLET.match(row) or _LABEL.match(row[:_GLANCE])
    rest = row[start.end() :] if start else row
    return rest if has_digit(rest) else row


def _one_item_a_line(text: str) -> str:
    """For "1. 15 2. 14 3. 3", a numbered list that has lost its line ends."""
    if not text.startswith(("1. ", "1) ")) or "\n" in text.strip():
        return text
    items = re.split(r"[\s,;]+(?=\d{1,6}[.)] )", text.strip())
    numbered = all(re.match(rf"{n}[.)] ", item) for n, item in enumerate(items, 1))
    return "; ".join(item.split(None, 1)[-1] for item in items) if numbered else text


def _without_remarks(rows: list[str], reading: Reading) -> list[str]:
    """A year with a remark stays whole at either end, where it is more often a title or a note."""
    filled = [index for index, row in enumerate(rows) if row.strip()]
    kept = {i for i in filled[:1] + filled[-1:] if re.match(r"\s*(1[89]|20)\d\d \D*$", rows[i])}
    return [
        row if index in kept or row.isdecimal() else without_remarks(row, reading)
        for index, row in enumerate(rows)
    ]


def _with_plain_signs(row: str) -> str:
    """A group's name keeps its words, as "Batch no. 1" does in "Batch no. 1: 15, 14"."""
    label = _LABEL.match(row[:_GLANCE])
    name = label[0] if label and not re.fullmatch(NUMBER_SIGN, label[0], re.IGNORECASE) else ""
    return name + with_plain_signs(row[len(name) :])


def _body(rows: list[str]) -> tuple[int, int, list[Aside]]:
    """Which rows lie between the titles above and the notes below, and those titles and notes."""
    filled = [i for i, row in enumerate(rows[: _SAMPLE * 10]) if row.strip(" \t,;")][:_SAMPLE]
    if len(filled) < 2:
        return filled[0] if filled else 0, len(rows), []
    sample = [rows[i][:_GLANCE].strip() for i in filled]
    later = [row for row in sample[len(sample) // 2 :] if not _is_aside(row)] or sample
    words = [undecorated(part) for row in later for part in chunks(row)]
    skeletons = {kinds.skeleton(word) for word in words if _is_lone_serial(word)}
    labelled = any(_LABEL.match(row) and row[-1].isdecimal() for row in later)

    start = filled[_first_data(sample, skeletons, labelled)]
    titles = filled[: filled.index(start)]
    headed = bool(titles) and is_heading(rows[titles[-1]])
    asides = [Aside(i + 1, rows[i].strip(), "a heading", headed) for i in titles]
    end = len(rows)
    while end > start + 1:
        if row := rows[end - 1][:_GLANCE].strip(" \t,;"):
            remark = len(re.findall(r"[^\W\d_]{2,}", row)) > 2 or not rows[end - 2].strip()
            if kinds.is_total(row) or (kinds.is_summary(row) and not labelled):
                asides.append(Aside(end, row, "a total"))
            elif kinds.is_note(row) or (remark and not _is_data(row, skeletons, labelled)):
                asides.append(Aside(end, row, "a note"))
            else:
                break
        end -= 1
    return start, end, asides


def is_heading(row: str) -> bool:
    """Whether a line says that serials follow, so that any line above it is a title."""
    return not has_digit(row) and (names_serials(row) or names_identifier(row))


def _is_one_a_line(body: Sequence[str], heading: str) -> bool:
    """Whether the rows are bare numbers or codes, which need no closer look."""
    joined = "".join(body)
    if not all(body) or any(mark in joined for mark in " ,;\t|&:=#*<") or heading in body:
        return False
    return joined.isdecimal() or all(
        row[0].isdecimal() or (row[0].isalpha() and row[-1].isdecimal()) for row in body
    )


def _is_aside(row: str) -> bool:
    return kinds.is_note(row) or kinds.is_total(row)


def _is_lone_serial(text: str) -> bool:
    return kinds.could_be_serial(text) and not kinds.is_summary(text)


def _first_data(sample: Sequence[str], skeletons: Collection[str], labelled: bool) -> int:
    first = next((i for i, row in enumerate(sample) if _is_data(row, skeletons, labelled)), 0)
    # A heading such as "Serial" settles it: one line above may be a title that holds a number,
    # and the line below is data however damaged, if it holds one.
    for place, row in enumerate(sample[: min(first + 2, len(sample) - 1)]):
        if names_serials(row) and not has_digit(row):
            below = _numbers(sample[place + 1], skeletons) and not _is_aside(sample[place + 1])
            if below and (place < first or len(_numbers(sample[first], skeletons)) < 2):
                return place + 1
    # The name of the first group may stand on a line of its own.
    named = first and sample[first - 1].endswith(":") and any(map(_LABEL.match, sample[first:]))
    return first - 1 if named and not names_serials(sample[first - 1]) else first


def _numbers(row: str, skeletons: Collection[str]) -> list[str]:
    """The words that are like the serials, less years in a phrase."""
    words = [word for part in chunks(row) for word in re.split(r"[ ,]+", part)]
    numbers = [word for word in words if kinds.fits_among(word, skeletons)]
    phrase = len(numbers) < len(words)
    return [word for word in numbers if not (phrase and kinds.is_year(word))]


def _is_data(row: str, skeletons: Collection[str], labelled: bool) -> bool:
    if bullet := _BULLET.match(row):
        row = row[bullet.end() :]
    row = _with_plain_signs(row)
    if kinds.is_note(row) or (" " in row and DATE.fullmatch(row)):
        return False
    if label := _LABEL.match(row):
        numbers = _numbers(row[label.end() :], skeletons)
        return len(numbers) > 1 or (bool(numbers) and (labelled or names_serials(label[1])))
    parts, numbers = chunks(row), _numbers(row, skeletons)
    if parts and kinds.fits_among(parts[0], skeletons):
        return True
    return bool(numbers) and (row.startswith(numbers[0]) or 2 * len(numbers) > len(row.split()))


def _without_asides(body: list[str], start: int, heading: str, asides: list[Aside]) -> Numbered:
    """Those that it finds are added to `asides`."""
    numbered = []
    for line, row in enumerate(map(str.strip, body), start + 1):
        if not row:
            continue
        if not row[0].isdecimal() and (row == heading or _is_aside(row)):
            asides.append(Aside(line, row, "not a serial"))
        else:
            numbered.append((line, row))
    return numbered


def _without_bullets(numbered: Numbered) -> Numbered:
    """Items that are yet to be filled in, as a bare "5." is, hold nothing."""
    items = [(line, row) for line, row in numbered if not _EMPTY_ITEM.fullmatch(row)]
    if len(numbered) > 1 and items and all(_BULLET.match(row) for _, row in items):
        return [(line, row.split(None, 1)[1]) for line, row in items]
    return numbered


def _without_labels(numbered: Numbered) -> tuple[Numbered, list[str]]:
    """The rows without their labels, and each one's group. A label holds until the next."""
    rows: Numbered = []
    names: list[str] = []
    for line, row in numbered:
        if label := _LABEL.match(row[:_GLANCE]):
            rows.append((line, row[label.end() :]))
            names.append(label[1])
        elif names:
            rows.append((line, row))
            names.append(names[-1])
        else:
            return numbered, []
    return rows, names if len(set(names)) > 1 else []

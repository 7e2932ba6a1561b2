"""Reads a text as one list, however it is broken into lines and separated."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from ...basics.formatting import quoted
from ...basics.messages import tr, tr_context
from ...errors import Remedy
from ..asides import numbers_in_asides
from ..cells import classify, is_note, is_summary, is_time, is_total, likeness, numbers_in
from ..numerals import has_digit, is_year
from ..result import Account, Cells, check_count, tracked
from ..schemes.registry import best_spaced_format
from ..score import points
from ..table import Listing, start_of_data
from ..vocabulary import names
from .evidence import Layout, Text, grouping_points
from .items import Line, are_bulleted, are_labelled, items_in, split_line

_PHRASE = re.compile(r"[^\W\d_]+,? [^\W\d_]{2}")
_WORD_AND_NUMBER = re.compile(r"([^\W\d_][^\s\d,]*) \d[^\s,]*|\d[^\s,]* ([^\W\d_]+)")
_GLANCE = 2000
_A_HEADING = tr_context("why it was left out", "a heading")
_A_TOTAL = tr_context("why it was left out", "a total")
_A_NOTE = tr_context("why it was left out", "a note")
_NOT_A_SERIAL = tr_context("why it was left out", "not a serial")


def list_layouts(text: Text) -> Iterator[Layout]:
    """Yield a list layout for each way that commas and spaces may join or separate digits."""
    listed, cut = _List(text), 0.0
    said = tr("Every number was read as a serial. They could also be a table with no header.")
    as_list = {"column": None if text.wants_times else "all"}
    for joins in (" ,", ","):
        items = listed.sample(joins)
        if not (marked := [item for item in items if joins[0] in item]):
            continue
        if (score := _joining_points(joins[0], items, listed)) is None:
            yield from _spaced_serials(items, listed) if " " in joins else ()
            continue
        # Grouped numbers count against each layout that cuts them, and not for this one.
        cut, as_list["thousands"] = max(cut, score), "no"
        example = quoted(marked[0])
        said = tr("{value} was read as several numbers. It could also be one.", value=example)
        joined = tr("{value} was read as one number. It could also be several.", value=example)
        offer = Remedy(tr("Read it as one number"), {"thousands": "yes"})
        yield listed.layout(joins, min(0, score), joined, offer)
    yield listed.layout("", -cut, said, Remedy(tr("Read every number"), as_list))


def _joining_points(mark: str, items: list[str], listed: "_List") -> float | None:
    """Return a score for the mark being part of these numbers, or None if it cannot be."""
    text, marked = listed.text, [item for item in items if mark in item]
    if (score := grouping_points(mark, items, text)) is not None or mark == " ":
        return score
    # Where semicolons or lines separate the numbers, a comma is a decimal mark.
    is_parted = ";" in text.whole[:5000] or 2 < len(listed.lines) == len(items) >= 2 * len(marked)
    is_parted |= (
        text.wants_times
        and len(marked) > 2
        and all(re.match(r"0,|\d\d?,\d\d?\b", x) for x in marked)
    )
    are_fractions = is_parted and all(item.count(",") == 1 for item in marked)
    return 0 if are_fractions and text.options.thousands != "no" else None


def _spaced_serials(items: list[str], listed: "_List") -> Iterator[Layout]:
    """Yield a list whose serials hold spaces, as marked ones, plates and "A 15, B 14" may."""
    options = listed.text.options
    if " " in options.counter.strip():
        yield listed.layout(" ,", points(declared=True))
    elif not options.marks_digits and (known := best_spaced_format(items)):
        score = points(tidy=True, known_format=known.score > 0, possible_format=True)
        yield listed.layout(" ,", 0)._replace(score=score, offer=next(iter(known.remedies), None))
    elif items[1:] and not listed.text.wants_times and all(map(_WORD_AND_NUMBER.fullmatch, items)):
        # With one to a line, the word may be an owner's name, unless it is a code or repeats.
        prefixes = {word for item in items for word in item.split() if not word[0].isdecimal()}
        are_codes = len(prefixes) == 1 or all(len(x) < 4 and x.isupper() for x in prefixes)
        are_names = len(items) <= len(listed.lines) and not are_codes
        yield listed.layout(" ,", points(names_as_prefixes=are_names))


def _glance(line: str) -> str:
    """Return as much of a line as tells what kind it is, without cutting an item short."""
    line = line.strip(" \t,;")
    return line if len(line) <= _GLANCE else re.sub(r"[\s,;][^\s,;]*$", "", line[:_GLANCE])


def _is_aside(line: str) -> bool:
    return is_note(line) or is_total(line)


class _List:
    """The lines of a list, told apart from the titles above them and the notes below."""

    def __init__(self, text: Text) -> None:
        self.text = text
        head = [(n, line) for n, line in enumerate(map(_glance, text.head), 1) if line]
        later = [line for _, line in head[len(head) // 2 :][:12] if not _is_aside(line)]
        self._is_bulleted = len(head) > 1 and are_bulleted([x for _, x in head[-30:]])
        self._is_labelled = any(self._split(x).label and x[-1].isdecimal() for x in later)
        items = [item for line in later for item in self._items(line, "")[:20]]
        self._shapes = {classify(item).shape for item in items if text.is_value(item)}
        # Where the later lines have words too, as plates do, any line with digits is data.
        self._is_wordy = False
        self._is_wordy = all(self._likeness(line) < 0 for line in later[:3] if has_digit(line))
        self._titles = head[: self._count_titles([line for _, line in head])]
        self._first, self._heading = self._titles[-1] if self._titles else (0, "")
        self._last = self._last_line(head[len(self._titles)][0])
        body = head[len(self._titles) :]
        self.lines = [x for n, x in body if n <= self._last and not self._is_other(x)][:30]

    def _split(self, line: str) -> Line:
        return split_line(line, self.text, self._is_bulleted)

    def _items(self, line: str, joins: str) -> list[str]:
        return items_in(self._split(line).rest, joins, self.text)

    def _is_other(self, line: str) -> bool:
        return not line[0].isdecimal() and (line == self._heading or _is_aside(line))

    def _likeness(self, line: str) -> int:
        """Return how many of a line's items look like the data, or -1 if the line is not data."""
        if self._is_wordy or is_note(line):
            return 1 if has_digit(line) and not is_note(line) else -1
        label, _, remarks = self._split(line)
        items = self._items(line, "")[:20]
        like = [item for item in items if likeness(item, self._shapes) > 0]
        # Among words, a year is part of a title.
        if (remarks or len(like) < len(items)) and not self.text.wants_times:
            like = [item for item in like if not is_year(item)]
        if label:
            is_data = len(like) > 1 or self._is_labelled or names(label, "serial")
        else:
            is_data = like[:1] == items[:1] or 2 * len(like) > len(items)
        return len(like) if like and is_data else -1

    def _count_titles(self, lines: list[str]) -> int:
        def signs(line: str) -> tuple[float, float, bool]:
            is_named = names(line, "serial") and not has_digit(line)
            has_number = bool(numbers_in(line) or line[0].isdecimal()) and not _is_aside(line)
            return self._likeness(line), points(named_header=is_named), has_number

        count = start_of_data(map(signs, lines[:-1]))
        # The name of the first group may stand on a line of its own.
        is_name = count and lines[count - 1][-1] == ":" and not names(lines[count - 1], "serial")
        return count - bool(is_name and any(are_labelled([line]) for line in lines[count:]))

    def _last_line(self, first: int) -> int:
        """Return the number of the last line above any closing notes and totals."""
        last = self.text.whole.count("\n") + 1
        for line, above in pairwise(map(_glance, reversed(self.text.whole[-10_000:].split("\n")))):
            is_total = is_summary(line) and not self._is_labelled
            is_apart = len(re.findall(r"[^\W\d_]{2,}", line)) > 2 or not above or line[-1:] == "!"
            is_remark = is_apart and line[-1:] != ":" and self._likeness(line) < 0
            if last <= first or not (not line or is_total or is_remark or _is_aside(line)):
                break
            last -= 1
        return last

    def sample(self, joins: str) -> list[str]:
        return [item for line in self.lines for item in self._items(line, joins)[:200]]

    def layout(
        self, joins: str, score: float, said: str = "", offer: Remedy | None = None
    ) -> Layout:
        """Return this list as a candidate layout, with its own evidence added to `score`."""
        lines, items = list(map(self._split, self.lines)), self.sample(joins)
        rows = (items_in(line.rest, joins, self.text)[:50] for line in lines)
        tidy = [all(map(self.text.is_value, row)) for row in rows if row]
        labels = {line.label for line in lines} - {""}
        # "15 - Anna" and "Anna: S/N 15" say more than a list can keep.
        wordy = [
            bool(line.remarks or (line.label and re.search(r"(?i)\b(s/?n|no|serial)\b", written)))
            for line, written in zip(lines, self.lines, strict=True)
        ]
        is_paired = len(labels) == len(items) and not self.text.options.split
        score += points(
            tidy=sum(tidy) / max(1, len(tidy)),
            remarks=sum(wordy) / max(1, len(wordy)),
            loses_dates=is_paired and any(all(map(is_time, side)) for side in (labels, items)),
        )
        listing = Listing(partial(self._collect, joins))
        return Layout(listing, score, said, offer if all(tidy) else None, items, len(labels) > 1)

    def _collect(self, joins: str, account: Account) -> Cells:
        """Return every item of the whole text, and record the other lines in the account."""
        lines, options = self.text.whole.split("\n"), self.text.options
        asides: list[tuple[int, str, str]] = [(*title, _A_HEADING) for title in self._titles]
        # Above a heading such as "Serial", a line is a title whatever it holds.
        while (
            asides and names(self._heading, "serial", "identifier") and not has_digit(self._heading)
        ):
            account.leave_out(*asides.pop(0))
        cells = self._cells(lines[self._first : self._last], joins, asides, account)
        for number, line in enumerate(map(_glance, lines[self._last :]), self._last + 1):
            asides += [(number, line, _A_TOTAL if is_summary(line) else _A_NOTE)] * bool(line)
        cells = cells.joined(numbers_in_asides(asides, cells.texts, options, account))
        if cells.groups and len(set(cells.groups)) == len(cells.texts) and not options.split:
            account.doubt(
                tr(
                    "Each name has one serial, so they were read as one list. Each could be a "
                    "series."
                ),
                Remedy(tr("Treat each as a series"), {"split": "column"}),
            )
            return cells._replace(groups=None)
        return cells

    def _cells(
        self, body: list[str], joins: str, asides: list[tuple[int, str, str]], account: Account
    ) -> Cells:
        """Return the items of these lines, and add any that are notes to `asides`."""
        # A code on each line needs no closer look.
        if re.fullmatch(r"(?:[A-Za-z/_-]*+[0-9][\w./-]*+\n)++", "\n".join([*body, ""]), re.ASCII):
            return Cells(body, lambda at: self._first + at + 1, self._heading)
        texts: list[str] = []
        numbers: list[int] = []
        groups: list[str] = []
        labels = [""]
        # Words that the user has asked to skip are cut like any others, to leave their numbers.
        has_phrases = len(body) > 2 and " " not in joins and not self.text.options.unreadable
        for at, line in tracked(tr("Reading the lines"), body):
            number = self._first + at + 1
            if not (line := line.strip()):
                continue
            label, rest, remarks = self._split(line)
            if self._is_other(line) or (has_phrases and not label and _PHRASE.match(rest)):
                asides.append((number, line, _NOT_A_SERIAL))
                continue
            account.set_aside(*remarks)
            labels += [label] * bool(label)
            texts += items_in(rest, joins, self.text)
            check_count(len(texts))
            numbers += [number] * (len(texts) - len(numbers))
            groups += labels[-1:] * (len(texts) - len(groups))
        labels = list(dict.fromkeys(labels[1:]))
        cells = Cells(texts, numbers.__getitem__, self._heading)
        return (
            cells._replace(groups=groups, labels=labels) if len({*groups, *labels}) > 1 else cells
        )

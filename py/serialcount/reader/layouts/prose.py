"""Reads lines that each hold a serial among words, dates and remarks, as in a forum post."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import itemgetter

from ...basics.formatting import quoted
from ...basics.messages import tr, tr_context
from ...errors import ScenarioWarning
from ..cells import is_note, numbers_in
from ..dates import AGE, DATE_IN_TEXT
from ..numerals import has_digit, is_year
from ..profiles import is_counter, is_near_counter, usual
from ..result import check_lines
from ..score import points
from ..table import SERIAL_AND_DATE, Aside, Irregular, Row, Table
from ..vocabulary import names
from .evidence import Layout, Text, most
from .items import BULLET
from .prose_line import LONGEST_LINE, Line, cut_line

_SERIAL, _DATE = SERIAL_AND_DATE
_FIRST_COLUMNS = tr_context("column", "item"), tr_context("column", "words before")
_LAST_COLUMNS = tr_context("column", "in brackets"), _DATE, tr_context("column", "words after")
_WORDY_COLUMNS = (*_FIRST_COLUMNS, *_LAST_COLUMNS[1:])
_TIME = re.compile(rf"{DATE_IN_TEXT}|(?<![\w.,]){AGE.pattern}(?![\w/])", re.IGNORECASE)
_EDGES = " -,;:|.\t"


def prose_layouts(text: Text) -> Iterator[Layout]:
    """Yield a table of the numbers, dates and words of each line, if the lines have words."""
    rows = [row.strip() for row in text.head]
    if max(map(len, rows)) > LONGEST_LINE or not re.search(r"[ :(]", "".join(rows)):
        return
    if text.wants_times:
        yield from _timeline(text, rows)
        return
    filled = [at for at, row in enumerate(rows[:-1]) if row][:3]
    titles = next((at + 1 for at in filled if _is_heading(rows[at])), 0)
    rows = [row for row in rows[titles:] if not is_note(row)]
    lines = [line for line in map(cut_line, rows) if line.numbers]
    if len(lines) < 2 or _are_lists(lines, text):
        return
    wordy, years_beside = (
        sum(line.is_wordy for line in lines) / len(lines),
        _has_years_beside(lines),
    )
    if wordy > 0.5 or years_beside:
        score = points(prose=True, wordy=max(years_beside, wordy), years_beside=years_beside)
        said = tr("One number of each line was read as the serial, and the other as a year.")
        yield Layout(_Prose(text, titles, rows).table(), score, said)


def _is_heading(row: str) -> bool:
    return len(row.split()) < 4 and not has_digit(row) and names(row, "serial", "identifier")


def _are_lists(lines: Sequence[Line], text: Text) -> bool:
    """Return True if the lines are lists of serials, and not prose with one serial each.

    A user who asks to skip the words is taken to want all of the numbers.
    """
    serials = [line.signed or line.numbers for line in lines]
    counts = sorted(map(len, serials))
    if text.options.unreadable and not text.options.column:
        return all(sum(not is_year(number) for number in each) > 1 for each in serials[1:])
    return counts[0] != counts[-1] and counts[len(counts) // 2] > 2


def _has_years_beside(lines: Sequence[Line]) -> bool:
    """Return True for items such as "1. 1015, 1961", which would otherwise pass for a list."""
    if not all(len(x.numbers) == 2 and (x.item is not None or ":" in x.gaps[1]) for x in lines):
        return False
    first, second = zip(*(line.numbers for line in lines), strict=True)
    return all(map(is_year, first)) != all(map(is_year, second))


def _shared(values: Sequence[object]) -> object:
    """Return the value that at least two thirds of the lines share for a trait, or else None."""
    given = [value for value in values if value is not None]
    value = usual(given, None)
    return value if 3 * given.count(value) >= max(4, 2 * len(given)) else None


class _Prose:
    """The pattern that the first lines share, by which every line is then cut into a row."""

    def __init__(self, text: Text, titles: int, rows: list[str]) -> None:
        self._text, self._titles = text, titles
        items = [found[1] for found in map(BULLET.match, rows) if found and found[1]]
        self._numbered = is_counter(items) or is_near_counter(items) or len(set(items)) < 3
        self._sample = [(row, x) for row in rows if (x := cut_line(row, self._numbered)).numbers]
        lines = self._lines = [line for _, line in self._sample]
        count, times = Counter(len(line.numbers) for line in lines).most_common(1)[0]
        signed = sum(len(line.signed) == 1 for line in lines)
        # So many numbers stand on nearly every line, unless a sign says which is the serial.
        self._fields = count if 4 * times >= 3 * len(lines) > 6 * signed else 1
        self._has_brackets = most(lines, lambda line: len(line.bracketed) == 1)
        self._narrowest = min((len(x.numbers[0]) for x in lines if not x.numbers[1:]), default=1)
        self._usual = list(map(_shared, zip(*(line.traits() for line in lines), strict=True)))
        self._count_differences = lru_cache(maxsize=1000)(self._differences_in)

    def _differences_in(self, traits: tuple[object, ...]) -> int:
        pairs = zip(traits, self._usual, strict=True)
        return sum(None not in pair and pair[0] != pair[1] for pair in pairs)

    def _differences(self, line: Line) -> int:
        """Return how many of the usual traits a line lacks, or 0 if it has a sign such as #."""
        return 0 if line.signed else self._count_differences(line.traits())

    def _serials(self, line: Line) -> tuple[list[str], bool]:
        """Return a line's serials and whether they are in doubt, if lines have one field."""
        if not line.numbers[1:]:
            return line.numbers, self._differences(line) > 0
        wide = [number for number in line.numbers if len(number) + 1 >= self._narrowest]
        likely = [number for number in wide if not is_year(number)] or wide or line.numbers
        if not line.signed:
            return likely, len(likely) > 1 or self._differences(line) > 0
        # A sign settles it, unless a list of serials follows the one sign.
        alike = {x for x in likely if x.isdecimal() and abs(len(x) - len(line.signed[0])) < 2}
        return line.signed, not line.signed[1:] and bool(alike - {*line.signed})

    def _row(self, line: Line) -> tuple[list[str], bool]:
        """Return a line's cells in the order of the headings, and whether it is irregular."""
        item, numbers, signed, bracketed, dates, gaps = line
        if self._fields > 1:
            cells, others = (numbers + [""] * self._fields)[: self._fields], numbers[self._fields :]
            is_odd = len(numbers) != self._fields
        else:
            serials, is_odd = self._serials(line)
            cells = [", ".join(serials)]
            others = [x for x in numbers if x not in serials] if numbers[1:] else []
        own, remarks = bracketed[: self._has_brackets], bracketed[self._has_brackets :]
        if others := others + remarks:
            is_odd |= not signed and any(len(text) > 2 and numbers_in(text) for text in remarks)
            dates = dates + list(filter(is_year, others))
        after = " ".join(gaps[1:] + others + dates[1:]).strip(_EDGES)
        before, date = gaps[0].strip(_EDGES), "".join(dates[:1])
        return [item or "", before, *cells, "".join(own), date, after], is_odd

    def table(self) -> Table:
        fields: list[str] = [_SERIAL if self._usual[0] else tr_context("column", "number")]
        context = fields
        if self._fields > 1:
            fields = [
                tr_context("column", "field {number}", number=at + 1) for at in range(self._fields)
            ]
            # The word before a number, such as "invoice", says as much as a heading.
            gaps = zip(
                *(x.gaps[:-1] for x in self._lines if x.numbers[self._fields - 1 :]), strict=False
            )
            context = [usual(each, "").strip(_EDGES).rpartition(" ")[2] for each in gaps]
        sample = [self._row(line)[0] for line in self._lines]
        used = [at for at, cells in enumerate(zip(*sample, strict=True)) if any(cells)]
        header, context = (
            [[*_FIRST_COLUMNS, *each[: self._fields], *_LAST_COLUMNS][at] for at in used]
            for each in (fields, context)
        )
        return Table(
            lambda: self._rows(header, used),
            self._text.whole.count("\n"),
            lambda row: max(1, row),
            headed=True,
            wordy=[at for at, name in enumerate(header) if name in _WORDY_COLUMNS],
            context=context,
            doubts=[] if self._text.options.column or self._fields > 1 else self._doubts()[:1],
        )

    def _doubts(self) -> list[ScenarioWarning]:
        """Return a warning for each sampled line that reads as a sentence.

        In such a line, more than a name and a verb come before a number that has no sign such as #.
        """
        return [
            ScenarioWarning(
                "ambiguous_input",
                tr(
                    "{text} is a sentence, whose number was read as a serial. Check it.",
                    text=quoted(row),
                ),
            )
            for row, line in self._sample
            if sum(map(str.islower, line.gaps[0].split())) > 1
            and not (line.signed or self._differences(line))
        ]

    def _rows(self, header: Row, used: list[int]) -> Iterator[Row]:
        """Yield the header, and then a row for each line.

        At either end, a line unlike the rest is a title or a note. Between, it is data in doubt.
        """
        check_lines(self._text.whole, sum(map(has_digit, self._text.head)) - len(self._sample))
        lines = self._text.whole.split("\n")
        last = len(lines)
        while last > max(self._titles + 2, len(lines) - 20):
            line = cut_line(lines[last - 1].strip(), self._numbered)
            if line.numbers and self._differences(line) < 2:
                break
            last -= 1
        has_begun, pick = all(map(self._differences, self._lines)), itemgetter(*used, 0)
        yield header
        for number, text in enumerate(map(str.strip, lines), 1):
            line = cut_line(text, self._numbered)
            is_data = line.numbers and self._titles < number <= last and not is_note(text)
            if is_data and (has_begun := has_begun or not self._differences(line)):
                cells, is_odd = self._row(line)
                yield Irregular([*pick(cells)[:-1], text]) if is_odd else pick(cells)[:-1]
            else:
                yield Aside([text]) if text else []


def _timeline(text: Text, head: list[str]) -> Iterator[Layout]:
    """Yield a table with the time on each line, such as "1907 - 3 birds seen", and its words."""

    def row(line: str) -> Row:
        line = line.strip()[:LONGEST_LINE]
        rest = line[bullet.end() :] if (bullet := BULLET.match(line)) else line
        found = [each[0].rstrip(",.") for each in _TIME.finditer(rest)]
        times = [x for x in found if is_year(x) or not re.fullmatch(r"[-+\d.,]+|[\d:]+", x)]
        if not times or is_note(line):
            return Aside([line]) if line else []
        cells = [times[0], rest.replace(times[0], "", 1).strip(_EDGES)]
        return Irregular([*cells, line]) if times[1:] else cells

    def rows() -> Iterator[Row]:
        yield ["date", "words"]
        yield from map(row, text.whole.split("\n"))

    sample = [cells for cells in map(row, head) if len(cells) > 1]
    wordy = sum(bool(re.search(r"[^\W\d_]{2}", cells[1])) for cells in sample)
    if 2 * wordy >= len(sample) > 1 and most(sample, lambda cells: len(cells) == 2):
        table = Table(rows, text.whole.count("\n"), lambda index: max(1, index), headed=True)
        yield Layout(table, points(prose=True, wordy=wordy / len(sample)))

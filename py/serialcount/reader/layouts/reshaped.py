"""Finds tables that are not written one row to a line, such as pairs, records or columns."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from ...basics.messages import tr
from ...errors import Remedy
from ..cells import Kind, classify, could_be_serial, is_note, is_time, with_plain_signs
from ..dates import DATE_IN_TEXT
from ..numerals import has_digit
from ..profiles import Profile, usual
from ..score import points
from ..table import SERIAL_AND_DATE, Aside, Row, Table, is_blank, table_of
from ..vocabulary import names
from .evidence import Layout, Text, table_points

Lines = list[tuple[int, str]]
_LONGEST = 1_000_000
_MOST_FIELDS = 30
_FIELD = re.compile(r"\s*(?:[-*•] +)?([^\W\d][^:\d]{0,40}): *(.*)")
_NUMBER = r"[A-Z]{0,3}(?:\d{1,3}(?:[,.' ]\d{3})+(?![,.]?\d)|\d+)"
# A year and a serial with a dash between them are no range.
_RANGE = rf"{_NUMBER}(?:(?<!\b[12][089]\d\d)(?:-| - | to ){_NUMBER})?"
_TOKEN = re.compile(rf"(?i:{DATE_IN_TEXT})|(?<!\w)(?:{_RANGE}(?!\w)|[^\W\d]*+\d\w*)")
_AS_PAIRS = Remedy(tr("Every second number is a year"), {"column": "serial"})


def reshaped_layouts(text: Text) -> Iterator[Layout]:
    """Yield each table that the text could be: in pairs, in records, folded or under dates."""
    if len(text.whole) > _LONGEST:
        return
    lines = [(n, line) for n, line in enumerate(map(str.strip, text.whole.split("\n")), 1) if line]
    yield from _pairs(lines, text)
    if len(lines) > 3:
        yield from _records(lines)
        yield from _folded(lines, text)
        yield from () if text.wants_times else _under_dates(lines)


def _alternating(lines: Lines, text: Text) -> tuple[list[str], list[str], list[int]] | None:
    """Return the times, the numbers paired with them, and the line of each token.

    Return None unless times and numbers alternate.
    """
    found = [(number, token[0]) for number, line in lines for token in _TOKEN.finditer(line)]
    is_worded = any(re.search(r"\d.* [a-z]+ [a-z]+ .*\d", line[:300]) for _, line in lines[:3])
    tokens = [token for _, token in found]
    is_partner = re.compile(r"\d\d?").fullmatch if text.wants_times else could_be_serial
    # A sentence may put either first. Where both look like years, the usual order holds.
    step = -1 if sum(map(is_time, tokens[1::2])) >= sum(map(is_time, tokens[::2])) else 1
    pairs = [pair[::step] for pair in zip(tokens[::2], tokens[1::2], strict=False)]
    pairs = [pair if is_time(pair[0]) or not is_worded else pair[::-1] for pair in pairs]
    times, others = [time for time, _ in pairs], [other for _, other in pairs]
    take_turns = all(map(is_time, times)) and all(map(is_partner, others))
    return (
        (times, others, [n for n, _ in found])
        if take_turns and not all(map(is_time, others))
        else None
    )


def _pairs(lines: Lines, text: Text) -> Iterator[Layout]:
    """Yield a table if times and numbers alternate, as in "1,000 (1956), 3,000 (1960)"."""
    start = [(number, re.sub(r"(?<=.{150}) .*", "", line[:200])) for number, line in lines[:6]]
    if not (_alternating(start, text) and (found := _alternating(lines, text))):
        return
    times, others, places = found
    if (
        len(places) % 2
        or not times[1:]
        or text.options.split == "prefix"
        or text.options.marks_digits
    ):
        return
    if text.wants_times:
        # A list reads a count in brackets, with no doubt about it.
        table = table_of(list(zip(times, others, strict=True)), places[::2], headed=False)
        yield Layout(table, points(tidy=True, dated="(" not in text.whole))
        return
    # With a bare pair on each line, the other layouts keep the columns' own names.
    is_by_line = places[::2] == places[1::2] == sorted(set(places))
    if is_by_line and " " not in "".join(others) and re.match(r"[^\[{(].*[\s,;|]", lines[-1][1]):
        return
    years = Profile("", [classify(max(re.findall(r"\d+", time), key=len)) for time in times])
    rises = years.rises_with(Profile("", list(map(classify, others))))
    table = table_of([SERIAL_AND_DATE, *zip(others, times, strict=True)], [1, *places[::2]])
    # Words such as "last serial" say which end of its year each serial is.
    words = " ".join(re.findall(r"[^\W\d_]{2,}", text.whole[:500])[:12])
    table = replace(
        table, context=["serial " + words * names(words, "serial", "identifier"), "date"]
    )
    score = points(
        tidy=True,
        dated=rises * (1 + (len(times) > 4)),
        pairs_wanted=text.options.odd_lines == "skip",
    )
    said = tr("Every second number was read as a year. They could also be serials.")
    yield Layout(table, score, said, _AS_PAIRS)


def _records(lines: Lines) -> Iterator[Layout]:
    """Yield a table for blocks of lines such as "Serial: 15" and "Owner: Anna"."""
    lines = [(number, line) for number, line in lines if not re.match(r"[-*=_]{3}", line)]
    head = [_FIELD.fullmatch(line[:1000]) for _, line in lines[:50]]
    fields = [field.groups() for field in head if field]
    repeated = [
        label for label, times in Counter(label for label, _ in fields).items() if times > 1
    ]
    named = next((label for label in repeated if names(label, "serial", "identifier")), "")
    are_single = all(" " not in value for label, value in fields if label == named)
    if not (named and repeated[1:] and all(head[2:]) and are_single):
        return
    records: list[dict[str, str]] = []
    starts = [1]
    for number, line in lines:
        if not (field := _FIELD.fullmatch(line)):
            # A line of words may be a title. One with a number must be accounted for.
            if has_digit(line):
                return
        elif not records or field[1] in records[-1]:
            records.append({field[1]: field[2]})
            starts.append(number)
        else:
            records[-1][field[1]] = field[2]
    header = list(dict.fromkeys(name for record in records for name in record))[:_MOST_FIELDS]
    rows = [header, *([record.get(name, "") for name in header] for record in records)]
    yield Layout(table_of(rows, starts), points(tidy=True, header=True))


def _folded(lines: Lines, text: Text) -> Iterator[Layout]:
    """Yield a table that was pasted with one cell on each line, at the first width that fits."""
    sorts = [
        "time" if is_time(line) else "value" if classify(line).is_single else "words"
        for _, line in lines[-60:]
    ]
    for width in range(2, 9):
        # Spare lines are a title, unless the text opens with a serial and ends in half a row.
        spare = len(lines) % width
        first = 0 if could_be_serial(lines[0][1]) else spare
        whole = sorts[: len(sorts) - spare + first]
        later = whole[-width * max(2, min(len(whole) // width - 1, 6)) :]
        columns = [_sort_of_column(later[at::width]) for at in range(width)]
        if (
            len(lines) >= 3 * width
            and all(columns)
            and len(set(columns)) > 1
            and "\t" not in text.whole
        ):
            cells = [line for _, line in lines]
            rows: list[Row] = [Aside([line]) for line in cells[:first]]
            rows += [cells[at : at + width] for at in range(first, len(cells), width)]
            starts = [n for n, _ in lines[:first]] + [n for n, _ in lines[first::width]]
            table = table_of(rows, starts, headed=False)
            said = tr("The lines were read as the cells of a table. They could also be one list.")
            score = table_points(table, text, is_loose=True)
            yield Layout(table, score, said)
            return


def _sort_of_column(sorts: list[str]) -> str:
    """Return the kind that all these lines share, or "" if they differ.

    Times are allowed among values, because a serial may happen to look like a year.
    """
    sort = usual(sorts, "")
    return sort if set(sorts) <= {sort, "time" if sort == "value" else sort} else ""


def _under_dates(lines: Lines) -> Iterator[Layout]:
    """Yield a table for serials that stand below their dates."""
    lines = [(number, re.sub(r"^(?:#+|[-•]) +", "", line)) for number, line in lines]
    dated = [classify(line).kind is Kind.DATE for _, line in lines[:50]]
    if sum(dated) < 2 or not (dated[0] or (dated[1] and not could_be_serial(lines[0][1]))):
        return
    rows: list[Row] = [SERIAL_AND_DATE]
    starts, date = [1], ""
    for number, line in lines:
        items = re.split(r",? +|; *", with_plain_signs(line))
        if classify(line).kind is Kind.DATE:
            date = line
        elif date and all(map(could_be_serial, items)):
            rows += [(item, date) for item in items]
            starts += [number] * len(items)
        elif not date or is_note(line):
            rows.append(Aside([line]))
            starts.append(number)
        else:
            return
    if len(rows) > 2:
        yield Layout(table_of(rows, starts), points(tidy=True, columns_differ=True, dated=True))


def upright(table: Table) -> Table:
    """Return the table transposed if its first column is all headings and one says "Serial".

    Any other table is returned unchanged.
    """
    rows = [row for _, row in table.head]
    if not 0 < len(rows) <= _MOST_FIELDS or table.width < 3 or table.is_too_wide or table.headed:
        return table
    named = [(at, row) for at, row in table.head if names(row[0], "serial")]
    if len(named) != 1 or has_digit("".join(row[0] for row in rows)):
        return table
    at, serials = named[0]
    if not all(map(could_be_serial, filter(None, serials[1:]))) or is_blank(serials[1:]):
        return table
    return table_of(list(zip_longest(*rows, fillvalue="")), [table.line_of(at)] * table.width)


def stacked(table: Table) -> Table:
    """Return the table with any matching side-by-side blocks stacked one below another."""
    used = [at for at, column in enumerate(table.columns) if column.cells]
    sorts = [(table.columns[at].heading.casefold(), table.columns[at].is_dated) for at in used]
    widths = (n for n in range(2, len(used) // 2 + 1) if sorts == sorts[:n] * (len(used) // n))
    width = next(widths, 0)
    if len({is_dated for _, is_dated in sorts[:width]}) < 2 or table.size > 100_000:
        return table
    rows, start = list(enumerate(table.rows())), table.head[table.first_data][0]
    cells: list[tuple[int, Row]] = [
        (at, Aside(row))
        for at, row in rows[:start]
        if list(map(str.strip, row)) != table.header_row
    ]
    cells.append((0, [table.columns[at].heading or str(at + 1) for at in used[:width]]))
    for block in range(0, len(used), width):
        places = used[block : block + width]
        cells += [
            (at, [row[p] if p < len(row) else "" for p in places]) for at, row in rows[start:]
        ]
    lines = [table.line_of(index) for index, _ in cells]
    return table_of([row for _, row in cells], lines)

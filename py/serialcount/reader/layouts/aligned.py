"""Finds tables whose columns are lined up with spaces, as pandas, R and terminals print them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...basics.messages import tr, tr_context
from ...errors import ScenarioWarning
from ..cells import classify, could_be_serial, is_note, is_rule, is_total
from ..numerals import has_digit
from ..score import points
from ..table import Aside, Row, Table, table_of
from .evidence import Layout, Text

_WIDEST = 2000
_MOST_TITLES = 10
# R's tibbles print each column's type under its heading.
_TYPES = re.compile(r"(\s*<\w+>)+\s*")
_SERIES_FOOTER = re.compile(r"(?:Name: (?P<name>[^,]*), )?(?:Length: \d+, )?dtype: \S+")

Span = tuple[int, int]


def aligned_layouts(text: Text) -> Iterator[Layout]:
    """Yield a table if a line of headings stands over columns that every line keeps to."""
    head = text.head
    if series := _series(text.whole):
        yield Layout(series, points(declared=True))
    if not any("  " in line for line in head) or any("\t" in x or len(x) > _WIDEST for x in head):
        return
    top = [at for at, line in enumerate(head) if line.strip()][:_MOST_TITLES]
    for at in reversed([at for at in top if _could_be_header(head[at])]):
        end = _end_of_block(head, at)
        body = [line for line in head[at + 1 : end] if _is_data(line)]
        is_first = not any(_is_data(line) and "  " in line.strip() for line in head[:at])
        if body and is_first and (cuts := _cuts(head[at], body)):
            table = _table(text.whole.split("\n"), at, end if end < len(head) else None, cuts)
            signs = ("tidy", "spaced_header", "columns_differ", "aligned")
            yield Layout(table, points(**dict.fromkeys(signs, True)))
            return


def _series(text: str) -> Table | None:
    """Return the table of a printed pandas Series, or None if the text is not one.

    A Series has labels and values, above a line that gives its type.
    """
    if not (found := _SERIES_FOOTER.fullmatch(text[-200:].rstrip().rpartition("\n")[2].strip())):
        return None
    rows = [re.split(r"  +", line.strip(), maxsplit=1) for line in text.rstrip().split("\n")[:-1]]
    first = next((at for at, row in enumerate(rows) if len(row) == 2), None)
    if first is None:
        return None
    header = [rows[first - 1][0] if first else "", found["name"] or tr_context("column", "values")]
    return table_of([header, *rows[first:]], range(first, len(rows) + 1))


def _is_decoration(line: str) -> bool:
    return is_rule(line) or bool(_TYPES.fullmatch(line))


def _could_be_header(line: str) -> bool:
    """Return True for a line of headings, which may hold a digit, as V1 does, but no number."""
    words = line.split()
    # pandas numbers the columns that have no names.
    if line.startswith("   ") and words == list(map(str, range(len(words) or 1))):
        return True
    numbers = any(word[0].isdecimal() or re.search(r"\d\d|\W\d", word) for word in words)
    return bool(words) and not (numbers or _is_decoration(line) or words[0] == "#")


def _is_data(line: str) -> bool:
    line = line.strip()
    numbered = has_digit(line) and not _could_be_header(line)
    return numbered and not (is_note(line) or is_total(line))


def _end_of_block(lines: Sequence[str], header: int) -> int:
    """Return the index of the line where a wrapped table continues under a second header.

    A table too wide for the screen is printed so. If there is no such line, return `len(lines)`.
    """
    first = next((at for at in range(header + 1, len(lines)) if _is_data(lines[at])), len(lines))
    for at in range(first + 1, len(lines) - 1):
        is_header = lines[at].startswith(" ") and _could_be_header(lines[at])
        if is_header and lines[at + 1].split()[:1] == lines[first].split()[:1]:
            return at
    return len(lines)


def _cuts(header: str, body: Sequence[str]) -> list[int] | None:
    """Return where each column starts, or None if the lines do not make columns."""
    header = header.rstrip(" \\")
    inked = [" "] * max(map(len, [header, *body]))
    for line in (header, *body):
        for word in re.finditer(r"\S+", line):
            inked[word.start() : word.end()] = "x" * len(word[0])
    strips = [word.span() for word in re.finditer(r"x+", "".join(inked))]

    columns = _column_spans(strips, header, body)
    headed = all(header[start:end].strip() for start, end in columns[1:])
    cells = [line[start:end].strip() for start, end in columns for line in body]
    run_together = any(re.search(r"\S  +\S|^\d+ \d+$", cell) for cell in cells)
    if len(columns) < 2 or not headed or run_together:
        return None
    return [0, *(start for start, _ in columns[1:])]


def _column_spans(strips: list[Span], header: str, body: Sequence[str]) -> list[Span]:
    """Return the spans of the columns, merging each partial strip into its neighbour.

    A strip is partial if it is a heading with nothing under it, or words with no heading.
    """

    def cells(strip: Span) -> list[str]:
        return [line[strip[0] : strip[1]].strip() for line in body]

    def is_part(strip: Span) -> bool:
        if header[strip[0] : strip[1]].strip():
            return not any(cells(strip))
        is_row_names = strip == strips[0] and all(cells(strip))
        return not (is_row_names or all(map(str.isdecimal, cells(strip))))

    def is_numeric(strip: Span) -> bool:
        filled = list(filter(None, cells(strip)))
        return 2 * sum(map(could_be_serial, filled)) > len(filled)

    columns = strips[:1]
    for strip, following in zip(strips[1:], [*strips[2:], None], strict=False):
        last = columns[-1]
        joins = strip[0] - last[1] == 1 and (is_part(strip) or is_part(last))
        together = cells((last[0], strip[1])) if strip[0] - last[1] == 1 else [""]
        if all(" " in text and classify(text).is_single for text in together) and any(
            map(str.isalpha, together[0])
        ):
            joins, following = True, None
        # Between two neighbours, it goes with the one of its own kind.
        if joins and following and following[0] - strip[1] == 1 and not is_part(last):
            is_like_next = is_numeric(last) != is_numeric(strip) == is_numeric(following)
            joins = not (is_like_next and any(cells(strip)))
        if joins:
            columns[-1] = last[0], strip[1]
        else:
            columns.append(strip)
    return columns


def _cut(line: str, cuts: Sequence[int]) -> Row:
    """Split a line into cells at `cuts`, moving a cut left if it would fall inside a word."""
    if _is_decoration(line):
        return []
    places = [line.rfind(" ", 0, at) + 1 if at < len(line) else at for at in cuts]
    return [line[start:end].strip() for start, end in pairwise([*places, len(line)])]


def _table(lines: list[str], header: int, end: int | None, cuts: list[int]) -> Table:
    headings = list(_cut(lines[header].rstrip(" \\"), cuts))
    below = _cut(lines[header + 1], cuts)
    # pandas prints the name of a frame's index on a line of its own.
    if below and not headings[0] and _could_be_header(below[0]) and not any(below[1:]):
        headings[0], lines[header + 1] = below[0], ""

    def rows() -> Iterator[Row]:
        yield from ([] if _is_decoration(line) else Aside([line]) for line in lines[:header])
        yield headings
        for line in lines[header + 1 : end]:
            yield [line.strip()] if is_note(line.strip()) else _cut(line, cuts)
        yield from (Aside([line]) for line in lines[end : end + 1]) if end else ()

    message = tr(
        "Line {line} starts more columns of the same table, which were not read. If the serials "
        "are among them, print that column alone.",
        line=(end or 0) + 1,
    )
    doubts = [ScenarioWarning("ambiguous_input", message)] if end else []
    return Table(rows, len(lines), headed=True, doubts=doubts)

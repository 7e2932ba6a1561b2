"""Reads the tables of a web page or of a wiki page's source, and runs or fetches nothing."""

import re
from html import unescape
from html.parser import HTMLParser
from itertools import count, takewhile

from ...basics import progress
from ...basics.messages import tr
from ..decoding import normalise
from ..result import MOST_COLUMNS, check_count
from ..table import Copied, Table
from .merged import check_cells

_STAGE = tr("Reading the page")
_SPARE_ROWS = 1000
_UNSEEN = ("script", "style", "sup")
_VOID = ("br", "img", "input", "hr", "wbr", "meta", "link", "col")
_BLOCKS = ("br", "li", "p", "div")
_HIDING = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden|sortkey|sr-only")


class _Builder:
    """Lays cells out in rows, where each may span several rows and columns."""

    def __init__(self, cells_before: int) -> None:
        self.rows: list[list[str]] = []
        self.lines: list[int] = []
        self.cells = cells_before
        self._cell: tuple[int, int, list[str]] | None = None
        self._merged: dict[int, tuple[int, str]] = {}
        """Maps each column under a merged cell to the first row past it, and its text."""

    def start_row(self, line: int) -> None:
        self.end_cell()
        self._fill_merged()
        self.rows.append([])
        self.lines.append(line)

    def start_cell(self, rows: str | None, columns: str | None) -> None:
        if not self.rows:
            self.start_row(1)
        self.end_cell()
        self._fill_merged()
        self._cell = _span(rows), _span(columns), []

    def write(self, text: str) -> None:
        if self._cell:
            self._cell[2].append(text)

    def end_cell(self) -> None:
        if not self._cell:
            return
        (rows, columns, pieces), row, self._cell = self._cell, self.rows[-1], None
        blocks = [" ".join(x.split()) for x in normalise("".join(pieces)).split("\0") if x.strip()]
        # Blocks that are each one number are several serials, and otherwise one phrase.
        are_numbers = all(
            re.fullmatch(r"\S*\d", block[:60]) and ":" not in block for block in blocks
        )
        cells = ["; ".join(blocks) if are_numbers else " ".join(blocks)]
        cells += [""] * (min(columns, MOST_COLUMNS - len(row)) - 1)
        if rows > 1:
            end = len(self.rows) + rows
            self._merged |= {at: (end, Copied(text)) for at, text in enumerate(cells, len(row))}
        self._add(cells)

    def _add(self, cells: list[str]) -> None:
        self.rows[-1] += cells
        self.cells += len(cells)
        check_cells(self.cells)

    def _fill_merged(self) -> None:
        if self._merged:
            here, below = len(self.rows), map(self._merged.get, count(len(self.rows[-1])))
            self._add([x[1] for x in takewhile(lambda x: x and x[0] > here, below) if x])

    def table(self) -> Table:
        self.end_cell()
        self._fill_merged()
        return Table(lambda: iter(self.rows), len(self.rows), self.lines.__getitem__)


def _span(stated: str | None) -> int:
    return int(stated) if stated and stated.isdecimal() and len(stated) < 6 else 1


class _Parser(HTMLParser):
    def __init__(self, tags: int) -> None:
        super().__init__()
        self.tables: list[_Builder] = []
        self._open: list[_Builder] = []
        self._tags, self._tags_read = tags, 0
        self._hidden: list[str] = []
        """Holds the tag of the open hidden element, and again for each like it nested inside."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._tags_read += 1
        if self._tags_read % 10_000 == 0:
            progress.report(_STAGE, self._tags_read / self._tags)
        if tag == "table" or (tag == "tr" and not self._open):
            self._open.append(_Builder(self.tables[-1].cells if self.tables else 0))
            self.tables.append(self._open[-1])
        if not self._open:
            return
        table, stated = self._open[-1], dict(attrs)
        if tag in ("table", "tr", "td", "th"):
            self._hidden.clear()
        if tag == "tr":
            table.start_row(len(table.rows) + 1)
        elif tag in ("td", "th"):
            table.start_cell(stated.get("rowspan"), stated.get("colspan"))
        elif self._hidden:
            self._hidden += [tag] * (tag == self._hidden[0])
        elif tag not in _VOID and (tag in _UNSEEN or _is_hidden(stated)):
            self._hidden.append(tag)
        elif tag in _BLOCKS:
            table.write("\0")

    def handle_endtag(self, tag: str) -> None:
        if self._hidden and tag == self._hidden[0]:
            self._hidden.pop()
        elif self._open and tag in _BLOCKS and not self._hidden:
            self._open[-1].write("\0")
        elif self._open and tag in ("td", "th", "table"):
            (self._open.pop() if tag == "table" else self._open[-1]).end_cell()

    def handle_data(self, data: str) -> None:
        if self._open and not self._hidden:
            self._open[-1].write(data)


def _is_hidden(attributes: dict[str, str | None]) -> bool:
    looks = f"{attributes.get('style')} {attributes.get('class')}".lower()
    return "hidden" in attributes or bool(_HIDING.search(looks[:2000]))


def html_tables(text: str) -> list[Table]:
    check_count(text.lower().count("<tr") - _SPARE_ROWS)
    parser = _Parser(text.count("<"))
    # The parser searches afresh from each comment or bracket that is not closed, which is slow.
    parser.feed(re.sub(r"<(?![^<>]*+>)", "&lt;", re.sub(r"(?s)<!--.*?(?:-->|$)", "", text)))
    parser.close()
    return [table for each in parser.tables if any(map(any, (table := each.table()).rows()))]


def wiki_tables(text: str) -> list[Table]:
    check_count(text.count("\n|-") - _SPARE_ROWS)
    tables: list[_Builder] = []
    lines = _shown(text).split("\n")
    starts_row = True
    for number, line in enumerate(map(str.strip, lines), 1):
        if number % 10_000 == 0:
            progress.report(_STAGE, number / len(lines))
        if line.startswith("{|"):
            tables.append(_Builder(tables[-1].cells if tables else 0))
        if line.startswith(("|-", "|}", "{|", "|+")):
            starts_row = True
        elif line.startswith(("|", "!")):
            if starts_row:
                tables[-1].start_row(number)
            starts_row = False
            for cell in re.split(r"\|\||!!", line[1:]):
                attributes, bar, content = cell.partition("|")
                if not (bar and "=" in attributes):
                    attributes, content = "", cell
                spans = dict(re.findall(r"""(row|col)span *= *["']?(\d+)""", attributes))
                tables[-1].start_cell(spans.get("row"), spans.get("col"))
                tables[-1].write(unescape(content))
        elif not starts_row:
            tables[-1].write(f"\0{unescape(line)}")
    return [table for each in tables if any(map(any, (table := each.table()).rows()))]


def _shown(text: str) -> str:
    """Return wiki text without references, sort keys, the targets of links, and emphasis."""
    for pattern, kept in (
        (r"<ref[^<>\n]*/>|<ref[^<>\n]*>[^<\n]*</ref>|<sup>[^<\n]*</sup>|'{2,}", ""),
        (r"<span[^<>\n]{0,200}display: ?none[^<>\n]{0,200}>[^<\n]*</span>", ""),
        (r"\[\[(?:[^\[\]|\n]*+\|)?([^\[\]\n]*+)\]\]", r"\1"),
        (r"(?i)\{\{(?:dts|start date)\|(\d{4})\|(\w+)\|(\d+)\}\}", r"\1-\2-\3"),
        (r"(?i)\{\{(?:sort\|[^{}|\n]*\||(?:nts|dts|nowrap|formatnum)[|:])([^{}|\n]*)\}\}", r"\1"),
        (r"\{\{[^{}\n]*+\}\}", ""),
        (r"(?i)<br ?/?>", "\0"),
        (r"</?[a-z]+[^<>\n]{0,200}>", ""),
    ):
        text = re.sub(pattern, kept, text)
    return text

"""Tidy the cells that hold more than a serial, such as a footnote, a range or a second serial."""

import re
from collections.abc import Callable

from ..basics.formatting import grouped, quoted
from ..basics.messages import tr
from ..errors import Remedy
from .cells import could_be_serial, may_hold_remarks, with_plain_signs, without_remarks
from .numerals import is_year, range_ends, shape_of, whole_or_none
from .options import Options
from .result import Account, Cells, check_count, tracked

_SAMPLE = 300
_LONGEST_CELL = 2000
_LISTED = re.compile(r" *(?:[;&]|, | and ) *(?:and )?")
_THREE_DIGITS_EACH = re.compile(r"\d{3}([, ]\d{3})+")
_LONG_NUMBERS = re.compile(r"\d{4,}([, ]\d{4,})+")


def tidied(cells: Cells, options: Options, account: Account) -> Cells:
    """Return the cells with one serial, and nothing else, in each."""
    if options.marks_digits:
        return cells
    if cells.dates and not options.split and _are_ranges(cells.texts[:_SAMPLE]):
        return _ends_of_ranges(cells)
    texts = list(map(str.strip, cells.texts))
    joined = "\n".join(texts)
    if not (may_hold_remarks(joined) or any(mark in joined for mark in " ,;&*:")):
        return cells
    cells = cells._replace(texts=texts)
    if options.split != "prefix" and "://" not in joined[:1000]:
        _change(cells, lambda text: without_remarks(with_plain_signs(text), account.set_aside))
    starred = (at for at, text in enumerate(texts) if re.fullmatch(r"[^*]*\d\*", text))
    if "*" in joined and (at := next(starred, None)) is not None:
        sentence = tr(
            "The star in {value} was read as a footnote. If it hides a digit, write {example}.",
            value=quoted(texts[at]),
            example=texts[at][:-1] + "x",
        )
        account.doubt_at(cells.line_of(at), sentence)
        _change(cells, lambda text: re.sub(r"^([^*]*\d)\*$", r"\1", text))
    return _one_to_a_cell(cells, options, account) if any(c in joined for c in " ,;&") else cells


def _change(cells: Cells, change: Callable[[str], str]) -> None:
    for at, text in tracked(tr("Reading the cells"), cells.texts):
        if not (text.isdecimal() or len(text) > _LONGEST_CELL or text in cells.faults):
            cells.texts[at] = change(text)


def _are_ranges(texts: list[str]) -> bool:
    """Return True for ranges that do not overlap, as a prefix and a serial soon would."""
    ranges = list(filter(None, map(range_ends, map(str.strip, texts))))
    pairs = sorted([int(re.sub(r"\D", "", end)) for end in each] for each in ranges)
    ends = [end for pair in pairs for end in pair]
    return len(ranges) > max(1, len(texts) / 2) and ends == sorted(ends)


def _ends_of_ranges(cells: Cells) -> Cells:
    origins, ends = [], []
    texts: list[str] = []
    for at, text in enumerate(cells.texts):
        # The last range of a maker's table is often open, as in "4101 and up".
        pair = range_ends(text.strip()) or [re.sub(r"(?<=\d)[-+ ]\D*$", "", text.strip())]
        origins += [at] * len(pair)
        texts += pair
        ends += ["first", "last"][: len(pair)]
    return cells.pick(origins, texts)._replace(ends=ends)


def note_ranges(columns: list[tuple[list[int], Cells]], account: Account) -> None:
    """Warn that the ends of a maker's ranges are no sample, and say how many the ranges hold."""
    serials = [
        (serial, end)
        for each, cells in columns
        for serial, end in zip(each, cells.ends or (), strict=False)
    ]
    firsts, lasts = (sorted(s for s, end in serials if end == which) for which in ("first", "last"))
    if firsts and lasts:
        total = sum(last - first + 1 for first, last in zip(firsts, lasts, strict=False))
        account.doubt(
            tr(
                "Each range was read as two dated serials, its first and its last. The ranges hold "
                "{total} numbers, so if the table is complete, that is how many there are.",
                total=grouped(total),
            )
        )


def _one_to_a_cell(cells: Cells, options: Options, account: Account) -> Cells:
    sample = [text for text in cells.texts[:_SAMPLE] if could_be_serial(text)]
    # Where most cells have a comma or a space, it belongs to the serial.
    marks_are_rare = 2 * sum(map(str.isdecimal, sample)) >= len(sample)
    origins, texts, shared = [], [], []
    for at, text in enumerate(cells.texts):
        is_one = text.isdecimal() or len(text) > _LONGEST_CELL or text in cells.faults
        pieces = [text] if is_one else _pieces(text, marks_are_rare, options)
        shared += [(at, pieces)] if pieces[1:] else []
        origins += [at] * len(pieces)
        texts += pieces
    check_count(len(texts))
    if marks_are_rare and account.preview and not options.thousands:
        _doubt_thousands(cells, sample, account)
    if not shared:
        return cells
    example = quoted(cells.texts[shared[0][0]])
    account.remark(tr("Cells such as {example} hold several serials.", example=example))
    is_habit = len(shared) == len(cells.texts)
    for at, pieces in [each for each in shared if is_habit or any(map(is_year, each[1][1:]))][:1]:
        sentence = tr(
            "{value} was read as {count} serials. If only one is a "
            "serial, give the other a column.",
            value=quoted(cells.texts[at]),
            count=len(pieces),
        )
        account.doubt_at(cells.line_of(at), sentence)
    return cells.pick(origins, texts)


def _doubt_thousands(cells: Cells, sample: list[str], account: Account) -> None:
    """Warn that 115,214 may be two serials, unless a cell such as 12,500 groups its thousands."""
    found = (at for at, text in enumerate(cells.texts) if _THREE_DIGITS_EACH.fullmatch(text))
    is_grouped = any(re.fullmatch(r"\d\d?([, ]\d{3})+", text) for text in sample)
    if not is_grouped and (at := next(found, None)) is not None:
        sentence = tr("{value} was read as one number. It could also be several.")
        several = Remedy(tr("Read it as several"), {"thousands": "no"})
        account.doubt_at(cells.line_of(at), sentence.fill(value=quoted(cells.texts[at])), several)


def _pieces(text: str, marks_are_rare: bool, options: Options) -> list[str]:
    is_ungrouped = options.thousands == "no" and _THREE_DIGITS_EACH.fullmatch(text)
    if is_ungrouped or (marks_are_rare and _LONG_NUMBERS.fullmatch(text)):
        return re.split("[, ]", text)
    if not (pieces := _LISTED.split(text))[1:]:
        return [text]
    shapes = {"9" if whole_or_none(piece) else shape_of(piece.lstrip("#")) for piece in pieces}
    return pieces if len(shapes) == 1 and all(map(could_be_serial, pieces)) else [text]

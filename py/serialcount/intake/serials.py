"""Cells to serials, with whatever surrounds the counting digits set aside."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial

from .. import progress
from ..errors import Remedy, ScenarioError
from ..limits import LARGEST_SERIAL
from ..wording import quoted, whole
from . import lines as kinds
from .numerals import LONGEST, POINT_GROUPED, NotASerialError, in_range, undecorated
from .reading import Cells, Options, Reading, refusal
from .structure import Scheme, choose_scheme

_SAMPLE = 300
_SKIP = Remedy("Leave it out", {"unreadable": "skip"})
_SCHEME_REMARKS = {
    "VIN": "These are VINs, so the last six digits count.",
    "IMEI": "These are IMEIs, so the six digits before the check digit count.",
}


def read_cells(
    cells: Cells, options: Options, reading: Reading
) -> tuple[list[int], Sequence[str] | None]:
    """The serials, and each one's group where they have groups."""
    texts = cells.texts
    sample = [undecorated(t) for t in texts[:_SAMPLE] if kinds.could_be_serial(t)]
    scheme = choose_scheme(
        sample, options.trim, cells.heading, _points_group(sample, options, reading)
    )
    if not scheme.name and "".join(texts).isdecimal() and max(map(len, texts)) <= LONGEST:
        serials = list(map(int, texts))
        if max(serials) <= LARGEST_SERIAL:
            reading.examples = [("", text, "") for text in texts[:3]]
            return _without_sum(serials, cells.groups, cells, options, reading)

    kept, serials, families = _cut_all(cells, scheme, options, reading)
    groups = cells.groups and [cells.groups[index] for index in kept]
    if options.split == "prefix":
        return serials, [family or "no prefix" for family in families]
    if serials:
        _describe(scheme, families, reading)
    if scheme.name != "marked" and options.split != "none":
        _check_one_family(cells, kept, families, groups)
    return _without_sum(serials, groups, cells, options, reading)


def _points_group(sample: Sequence[str], options: Options, reading: Reading) -> bool:
    pointed = [text for text in sample if POINT_GROUPED.fullmatch(text)]
    if options.thousands or not pointed:
        return options.thousands != "no"
    if any(text.count(".") > 1 for text in pointed):
        return True
    decimals = all(text.endswith(".000") for text in sample)
    taken, other = "thousands separators", "decimal points"
    if decimals:
        taken, other = other, taken
    reading.doubt(
        f"The points, as in {quoted(pointed[0])}, were read as {taken}. They could be {other}.",
        Remedy(f"Read them as {other}", {"thousands": "yes" if decimals else "no"}),
    )
    return not decimals


def _cut_all(
    cells: Cells, scheme: Scheme, options: Options, reading: Reading
) -> tuple[list[int], list[int], list[str]]:
    """The indexes of the cells that are serials, their numbers and their families."""
    kept, serials, families = [], [], []
    shared: dict[str, str] = {}
    reading.examples = []
    for index, text in enumerate(cells.texts):
        if index % 50_000 == 49_999:
            progress.report("Reading the serials", index / len(cells.texts))
        try:
            parts = scheme.cut(
                text if text.isalnum() and text[0] not in "nN" else undecorated(text)
            )
            serials.append(in_range(parts.number))
        except NotASerialError as problem:
            missing = kinds.is_missing(text) and len(cells.texts) > 1
            if not missing and options.unreadable != "skip":
                raise _unreadable(cells, index, str(problem), options) from None
            why = "no serial" if missing else "unreadable"
            reading.leave_out(partial(cells.line_of, index), text.strip(), why)
            continue
        kept.append(index)
        families.append(shared.setdefault(parts.family, parts.family))
        if len(kept) <= 3:
            reading.examples.append(parts[:3])
    if options.unreadable == "skip" and options.split not in ("prefix", "none") and "" in shared:
        # Among bare numbers, one with a letter is a slip rather than a second series.
        for index in (index for index, family in zip(kept, families, strict=True) if family):
            reading.leave_out(partial(cells.line_of, index), cells.texts[index], "unreadable")
        bare = [place for place, family in enumerate(families) if not family]
        return [kept[i] for i in bare], [serials[i] for i in bare], [""] * len(bare)
    return kept, serials, families


def _unreadable(cells: Cells, index: int, problem: str, options: Options) -> ScenarioError:
    text = cells.texts[index].strip()
    remedies = [_SKIP] if len(cells.texts) > 1 else []
    if "whole" in problem and "," in text and not cells.heading and options.thousands != "no":
        remedies.append(Remedy("The comma parts two serials", {"thousands": "no"}))
    if options.thousands == "no" and POINT_GROUPED.fullmatch(text):
        remedies.append(Remedy("The point groups thousands", {"thousands": "yes"}))
    if options.trim:
        remedies.append(Remedy("Use all the digits", {"trim": None}))
    return refusal(
        f"Line {cells.line_of(index)}: {quoted(text)} {problem}. Correct it, or leave it out.",
        *remedies,
    )


def _describe(scheme: Scheme, families: Sequence[str], reading: Reading) -> None:
    before, digits, after = reading.examples[0]
    remark = _SCHEME_REMARKS.get(scheme.name.removeprefix("likely "))
    if not remark and (before or after):
        aside = " and ".join(quoted(text) for text in (before, after) if text)
        remark = f"Set aside: {aside}{'' if len(set(families)) == 1 else ', and the like'}."
    if remark and remark not in reading.remarks:
        reading.remarks.append(remark)
    if scheme.name == "likely IMEI":
        reading.doubt(
            "The serials pass the check for IMEIs, and were read as such. They could also be "
            "plain numbers.",
            Remedy("Use all the digits", {"trim": "0:0"}),
        )
    elif len(families) == 1 and not scheme.name and any(map(str.isdecimal, before + after)):
        reading.doubt(
            f"{quoted(before + digits + after)} was read as one serial, in which {digits} counts. "
            "If these are several serials, put commas between them.",
            Remedy("Mark which digits count", {"open": ["reading"]}),
        )


def _check_one_family(
    cells: Cells, kept: Sequence[int], families: Sequence[str], groups: Sequence[str] | None
) -> None:
    """Serials with different prefixes may belong to different runs, which only the user knows."""
    seen: dict[str, str] = {}
    for place, family in enumerate(families):
        if seen.setdefault(groups[place] if groups else "", family) != family:
            break
    else:
        return
    counts = Counter(families)
    odd = next(place for place, family in enumerate(families) if family)
    text = cells.texts[kept[odd]].strip()
    if 2 * counts[""] >= len(families) and not re.match(r"[^\W\d_]{2,}|[^\W\d_]\W", text):
        what = "a letter" if any(map(str.isalpha, text)) else "a sign that is not a digit"
        raise _unreadable(cells, kept[odd], f"holds {what}", Options())
    names = ", ".join(quoted(name) if name else "none" for name in list(counts)[:5])
    raise refusal(
        f"Line {cells.line_of(kept[place])}: {quoted(cells.texts[kept[place]].strip())} has "
        "another "
        f"prefix or suffix than the serials before it. There are {whole(len(counts))}: {names}. "
        "Treat them as separate series, or as one.",
        Remedy(f"Treat them as {whole(len(counts))} series", {"split": "prefix"}),
        Remedy("Treat them as one series", {"split": "none"}),
    )


def _without_sum(
    serials: list[int],
    groups: Sequence[str] | None,
    cells: Cells,
    options: Options,
    reading: Reading,
) -> tuple[list[int], Sequence[str] | None]:
    """Drop a last row that has no label, but is the sum of the rest."""
    last = len(cells.texts) - 1
    if len(serials) < 4 or options.last_row == "keep" or 2 * serials[-1] != sum(serials):
        return serials, groups
    if (line := cells.line_of(last)) == cells.line_of(last - 1):
        return serials, groups
    reading.leave_out(line, cells.texts[last], "the sum of the others")
    reading.doubt(
        f"Line {line}: {whole(serials[-1])} is the sum of the serials above it, and was left out "
        "as a total. It could also be a serial.",
        Remedy("Read it as a serial", {"last_row": "keep"}),
    )
    return serials[:-1], groups and groups[:-1]

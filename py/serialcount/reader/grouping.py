"""Splitting serials into named groups."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from typing import TypeVar

from ..basics.formatting import counted, part_in_series, quoted, span, whole
from ..basics.period_names import with_missing
from ..diagnostics.checks.spacing import propose_blocks
from ..errors import Remedy, ScenarioError
from .dates import MONTH_NAME, MONTHS
from .options import Options
from .result import Reading

_NO_NAME = "no name"
_MONTH_NAME = re.compile(rf"\b{MONTH_NAME}(?![a-z])")

Name = TypeVar("Name")


def group_by_name(
    serials: Sequence[int], names: Sequence[str], dates: Sequence[str | None], reading: Reading
) -> None:
    _file(serials, names, _tidy_names(names, reading), dates, reading)


def group_as_part(
    serials: Sequence[int],
    series: Sequence[str],
    dates: Sequence[str | None],
    part: str,
    reading: Reading,
) -> None:
    """The serials of one column, each in its row's series."""
    groups = {}
    for name, tidy in _tidy_names(series, reading).items():
        groups[name] = part_in_series(tidy, part)
        reading.parts[groups[name]] = tidy, part
    _file(serials, series, groups, dates, reading)


def add_blank_groups(options: Options, reading: Reading) -> None:
    """Keep the named lines that have no serials as empty series, or offer to."""
    if not reading.groups or options.combine == "parts" or options.blank_series == "skip":
        return
    known = set(map(_key, reading.groups))
    tidy = (" ".join(label.split()) for label in reading.labels)
    blank = [name for name in tidy if _key(name) not in known]
    # A line such as "Notes:" among months is a heading.
    if all(_time(name.casefold(), True) for name in reading.groups):
        blank = [name for name in blank if _time(name.casefold(), True)]
    elif not options.blank_series:
        return
    if options.blank_series:
        reading.groups |= {name: [] for name in blank}
    # The answer itself offers to fill in periods that lie between the others.
    elif set(blank) - set(with_missing(list(in_order(reading.groups)))):
        reading.doubt(
            f"No serial follows {quoted(blank[0])}, so it was left out of the total."
            if len(blank) == 1
            else f"No serial follows {whole(len(blank))} of the names, such as {quoted(blank[0])}, "
            "so they were left out of the total.",
            Remedy("Estimate from the others", {"blank_series": "keep"}),
            Remedy("Leave out", {"blank_series": "skip"}),
        )


def _tidy_names(names: Sequence[str], reading: Reading) -> dict[str, str]:
    """For each name as it is written, its group's."""
    if blank := sum(not name.strip() for name in names):
        reading.doubt(
            f"The group is blank for {counted(blank, 'serial')}, now in one called "
            f"{quoted(_NO_NAME)}. If a blank means the same as the row above, fill it in."
        )
    spellings = {_key(series): series for series, _ in reading.parts.values()}
    tidied = {name: " ".join(name.split()) or _NO_NAME for name in dict.fromkeys(names)}
    return {name: spellings.setdefault(_key(tidy), tidy) for name, tidy in tidied.items()}


def _file(
    serials: Sequence[int],
    names: Sequence[Name],
    groups: Mapping[Name, str],
    dates: Sequence[str | None],
    reading: Reading,
) -> None:
    lists = {name: reading.groups.setdefault(group, []) for name, group in groups.items()}
    for serial, name in zip(serials, names, strict=True):
        lists[name].append(serial)
    if dates:
        for date, name in zip(dates, names, strict=True):
            reading.group_dates.setdefault(groups[name], []).append(date)


def _key(name: str) -> str:
    """The same for names that differ only in case, a closing point, or how an accent is stored."""
    return unicodedata.normalize("NFC", name).casefold().rstrip(".")


def group_by_blocks(starts_text: str, reading: Reading) -> None:
    """Cut before each start given, or where the gap test proposes."""
    words = re.split(r"[\s,;]+", starts_text.strip(" ,;")) if starts_text.strip(" ,;") else []
    for word in words:
        if not word.isdecimal() or len(word) > 16:
            raise ScenarioError(
                "by",
                f"{quoted(word)} is not a serial at which a block starts. Give whole numbers, "
                "as in 5001, 9001.",
                [Remedy("Let the gap test propose them", {"by": None})],
            )
    starts = sorted(map(int, words)) or propose_blocks(sorted(set(reading.serials)))
    places = [bisect_right(starts, serial) for serial in reading.serials]
    blocks: dict[int, list[int]] = {}
    for serial, place in zip(reading.serials, places, strict=True):
        blocks.setdefault(place, []).append(serial)
    names, previous = {}, None
    for place, block in sorted(blocks.items()):
        name = names[place] = span(min(block), max(block))
        if previous is not None:
            reading.firsts[name] = [previous + 1, min(block)]
        previous = max(block)
    _file(reading.serials, places, names, reading.dates, reading)


def parts_in_order(reading: Reading) -> dict[str, list[int]]:
    series = in_order({name: [] for name, _ in reading.parts.values()})
    place = {name: at for at, name in enumerate(series)}
    return dict(sorted(reading.groups.items(), key=lambda item: place[reading.parts[item[0]][0]]))


def in_order(groups: dict[str, list[int]]) -> dict[str, list[int]]:
    """In time order where the names are months or dates, and otherwise as they came.

    >>> list(in_order({"Jan 1943": [1], "Dec 1942": [2]}))
    ['Dec 1942', 'Jan 1943']
    """
    names = [name for name in groups if name != _NO_NAME]
    for day_first in (True, False):
        times = {name: time for name in names if (time := _time(name.casefold(), day_first))}
        if len(times) == len(names):
            ordered = {name: groups[name] for name in sorted(names, key=times.__getitem__)}
            return ordered | groups
    return groups


def _time(name: str, day_first: bool) -> tuple[int, ...] | None:
    numbers = [int(digits) for digits in re.findall(r"\d{1,9}", name[:60])]
    if month := _MONTH_NAME.search(name):
        return max(numbers, default=0), MONTHS.index(month[0][:3]) + 1, min(numbers, default=0)
    if not numbers or not re.fullmatch(r"[\d\s/.:qw-]+", name):
        return None
    if len(numbers) == 1 or numbers[0] > 31:
        return tuple(numbers)
    if len(numbers) == 2:
        return numbers[1], numbers[0]
    day, month_number = numbers[:2] if day_first else numbers[1::-1]
    return (numbers[2], month_number, day) if month_number <= 12 else None

"""Split serials into named groups."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..basics.formatting import part_in_series, quoted, span
from ..basics.messages import in_english, sentences, tr, tr_context, tr_plural, unless_changed
from ..basics.period_names import with_missing
from ..diagnostics.checks.spacing import propose_blocks
from ..errors import Remedy, ScenarioError
from .dates import month_in
from .options import Options
from .result import Account, Group

# Links and scenarios refer to a group by its name, so names are the same in every language.
_NO_NAME = tr_context("series", "no name")


class Listed(NamedTuple):
    """Holds one column's serials, with the groups and dates that stood beside them."""

    serials: list[int]
    heading: str
    groups: Sequence[str] | None
    dates: Sequence[str | None] = ()


def grouped(
    lists: list[Listed], labels: Sequence[str], options: Options, account: Account
) -> dict[str, Group]:
    """Return the groups by name, in order. `labels` are the names that lines began with."""
    if options.split == "blocks" and not any(each.groups for each in lists):
        return _blocks(lists, options.by)
    has_series = bool(account.columns_with("group")) or options.restarts not in ("", "never")
    groups: dict[str, Group] = {}
    spellings: dict[str, str] = {}
    for serials, heading, names, dates in lists:
        if not (names or options.split == "columns"):
            continue
        is_part = options.split == "columns" and names and has_series
        members = {}
        for written, tidy in _tidy_names(names or [heading], spellings, account).items():
            place = (tidy, heading) if is_part and options.combine != "series" else None
            name = part_in_series(tidy, heading) if is_part else tidy
            members[written] = groups.setdefault(name, Group([], [], place=place))
        for at, name in enumerate(names or [heading] * len(serials)):
            members[name].serials.append(serials[at])
            members[name].dates.extend(dates[at : at + 1])
    groups |= _blank_groups(list(groups), labels, options, account)
    if options.split == "columns" and not options.series_column:
        for name in account.columns_with("group"):
            account.doubt(
                tr(
                    "Each value of column {name} was taken for a series with its own run of "
                    "numbers. The series were added up.",
                    name=quoted(name),
                ),
                Remedy(tr("The numbering does not restart"), {"series_column": "none"}),
            )
    series = {name: group.place[0] if group.place else name for name, group in groups.items()}
    order = {name: at for at, name in enumerate(in_order(dict.fromkeys(series.values())))}
    return dict(sorted(groups.items(), key=lambda item: order[series[item[0]]]))


def _blank_groups(
    names: list[str], labels: Sequence[str], options: Options, account: Account
) -> dict[str, Group]:
    """Return an empty series for each named line with no serials, if the options ask for that.

    If the options leave it open, return none, and offer the choice where the names are periods that
    the answer would not fill in.
    """
    if not names or options.combine == "parts" or options.blank_series == "skip":
        return {}
    known = set(map(_key, names))
    blank = [name for label in labels if _key(name := " ".join(label.split())) not in known]
    # A line such as "Notes:" among months is a heading.
    if are_periods := all(_time(name, True) for name in names):
        blank = [name for name in blank if _time(name, True)]
    if options.blank_series:
        return {name: Group([], []) for name in blank}
    # The answer itself offers to fill in periods that lie between the others.
    if are_periods and set(blank) - set(with_missing(in_order(names))):
        account.doubt(
            tr_plural(
                "No serial follows {name}, so it was left out of the total.",
                "No serial follows {n} of the names, such as {name}, "
                "so they were left out of the total.",
                len(blank),
                name=quoted(blank[0]),
            ),
            Remedy(tr("Estimate from the others"), {"blank_series": "keep"}),
            Remedy(tr("Leave out"), {"blank_series": "skip"}),
        )
    return {}


def _tidy_names(
    names: Sequence[str], spellings: dict[str, str], account: Account
) -> dict[str, str]:
    """Return a map from each name to its group's name, which is the first spelling seen."""
    if blank := sum(not name.strip() for name in names):
        account.doubt(
            sentences(
                tr_plural(
                    "The group is blank for {n} serial, now in one called {name}.",
                    "The group is blank for {n} serials, now in one called {name}.",
                    blank,
                    name=quoted(_NO_NAME),
                ),
                tr("If a blank means the same as the row above, fill it in."),
            )
        )
    tidied = {
        name: unless_changed(name, " ".join(name.split())) or _NO_NAME
        for name in dict.fromkeys(names)
    }
    return {name: spellings.setdefault(_key(tidy), tidy) for name, tidy in tidied.items()}


def _key(name: str) -> str:
    """Return one key for names that differ in case, a closing point or how accents are stored."""
    return unicodedata.normalize("NFC", name).casefold().rstrip(".")


def _blocks(lists: list[Listed], starts_text: str) -> dict[str, Group]:
    """Return the serials split into blocks at the given starts, or where the gap test proposes."""
    words = re.findall(r"[^\s,;]+", starts_text)
    for word in words:
        if not word.isdecimal() or len(word) > 16:
            raise ScenarioError(
                "by",
                tr(
                    "{value} is not a serial at which a block starts. Give whole numbers, "
                    "as in 5001, 9001.",
                    value=quoted(word),
                ),
                [Remedy(tr("Let the gap test propose them"), {"by": None})],
            )
    serials = [serial for each in lists for serial in each.serials]
    dates = [date for each in lists for date in each.dates]
    starts = sorted(map(int, words)) or propose_blocks(sorted(set(serials)))
    blocks = [Group([], []) for _ in range(len(starts) + 1)]
    for at, serial in enumerate(serials):
        block = blocks[bisect_right(starts, serial)]
        block.serials.append(serial)
        block.dates.extend(dates[at : at + 1])
    groups, previous = {}, None
    for block in (block for block in blocks if block.serials):
        low, high = min(block.serials), max(block.serials)
        groups[in_english(span(low, high))] = block._replace(
            first=None if previous is None else [previous + 1, low]
        )
        previous = high
    return groups


def in_order(names: Iterable[str]) -> list[str]:
    """Return the names in time order if they are months or dates, and otherwise as they came.

    >>> in_order(["Jan 1943", "Dez 1942"])
    ['Dez 1942', 'Jan 1943']
    """
    names = list(names)
    for day_first in (True, False):
        times = {name: _time(name, day_first) for name in names if name != _NO_NAME}
        if all(times.values()):
            return sorted(names, key=lambda name: (name == _NO_NAME, times.get(name, ())))
    return names


def _time(name: str, day_first: bool) -> tuple[int, ...]:
    """Return a sort key for a period, which may lack its year, or () for any other name."""
    numbers = [int(digits) for digits in re.findall(r"\d{1,9}", name[:60])]
    if month := month_in(name):
        return max(numbers, default=0), month, min(numbers, default=0)
    if not re.fullmatch(r"(?i)[\d\s/.:qw-]+", name):
        return ()
    if len(numbers) < 3 or numbers[0] > 31:
        return tuple(numbers if not numbers or numbers[0] > 31 else numbers[::-1])
    day, month = numbers[:2] if day_first else numbers[1::-1]
    return (numbers[2], month, day) if month <= 12 else ()

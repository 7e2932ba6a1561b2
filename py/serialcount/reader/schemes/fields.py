"""Cuts serials of no known format, in which one run of digits counts."""

import re
from collections.abc import Iterator, Sequence

from ...basics.formatting import quoted
from ...basics.messages import tr
from ...errors import Remedy
from ..numerals import LONGEST, NOT_WHOLE, UnreadableError, is_year, plain_number, shape_of
from .base import Format, Parts, Sample, Scheme, cut_hidden, is_few
from .marked import marked, marking

_RUNS = re.compile(r"(\d+)")
_NOT_A_NUMBER = tr("{value} is not a number.")
_LIKE_A_DATE = tr("{value} looks like a date or a time.")
_CHECK_DIGIT = tr(
    "In {serial}, {counter} was taken for the counter, and {other} could be a check digit."
)
_OTHER_COUNTER = tr(
    "In {serial}, {counter} was taken for the counter, which could also be {other}."
)


def _counting_run(sample: Sequence[str]) -> int:
    """Return the index of the run that varies most. A tie goes to the longest that is no year.

    Runs are counted back from the last, unless that would pair long runs with short ones, as it
    does where only some serials have a check digit.
    """
    runs = [found for text in sample if (found := _RUNS.findall(text[:LONGEST]))]
    most = max(map(len, runs), default=1)

    def merit(place: int) -> tuple[int, bool, int]:
        found = [digits[place] for digits in runs if -len(digits) <= place < len(digits)]
        return len(set(found)), not all(map(is_year, found)), sum(map(len, found))

    def spread(place: int) -> int:
        widths = [len(digits[max(-len(digits), min(place, len(digits) - 1))]) for digits in runs]
        return max(widths, default=0) - min(widths, default=0)

    if most == 1:
        return -1
    last, first = max(range(-1, -most - 1, -1), key=merit), max(range(most), key=merit)
    return first if merit(first)[:2] >= merit(last)[:2] and spread(first) < spread(last) else last


class Cutter:
    """Cuts each serial around the run of digits that varies most in a sample of them."""

    def __init__(self, sample: Sequence[str], points_group: bool) -> None:
        self._sample, self._run, self._points_group = sample, _counting_run(sample), points_group
        self._families: dict[str, str] = {}

    def cut(self, text: str) -> Parts:
        # Most long lists share a few prefixes, which need a close look only once.
        before = text.rstrip("0123456789")
        digits = text[len(before) :]
        if before in self._families and 0 < len(digits) <= LONGEST:
            return Parts(before, digits, "", self._families[before], int(digits))
        parts = self._cut_afresh(text)
        if digits and parts[:3] == (before, digits, ""):
            self._families[before] = parts.family
        return parts

    def _cut_afresh(self, text: str) -> Parts:
        if hidden := cut_hidden(text, self._cut_afresh):
            return hidden
        if (number := plain_number(text, self._points_group)) is not None:
            return Parts("", text, "", "", number)
        pieces = _RUNS.split(text)
        if len(pieces) == 1:
            raise UnreadableError(_NOT_A_NUMBER)
        if self._is_date(text, len(pieces) // 2):
            raise UnreadableError(_LIKE_A_DATE)
        # The runs of digits are the odd pieces.
        at = 2 * self._run + (1 if self._run >= 0 else len(pieces))
        at = max(1, min(at, len(pieces) - 2))
        before, after = "".join(pieces[:at]), "".join(pieces[at + 1 :])
        if re.search(r"\d[.,]$", before[-2:]) or re.match(r"[.,]\d", after):
            raise UnreadableError(NOT_WHOLE)
        family = before.strip(" -_/.:#").upper()
        if suffix := after.strip(" -_/.").upper():
            family += f"…{suffix}"
        return Parts(before, pieces[at], after, family, int(pieces[at]))

    def _is_date(self, text: str, runs: int) -> bool:
        from ..dates import TIME_OF_DAY, is_date

        if (runs < 2 and " " not in text) or not (is_date(text) or re.fullmatch(TIME_OF_DAY, text)):
            return False
        # Beside 2024-15, which cannot be a month, 2024-3 is not one either.
        alike = (other for other in self._sample if shape_of(other) == shape_of(text))
        return all(is_date(other) or ":" in other for other in alike)


def only(parts: Parts) -> Remedy:
    """Return the remedy that makes these digits the counter."""
    label = (
        tr("Only the {digits} counts")
        if parts.text != parts.digits
        else tr("All of {digits} counts")
    )
    return marking(label.fill(digits=parts.digits), marked(*parts[:3]))


class OtherField(Format):
    """Serials with a second run of digits, which varies too much for a series or may be absent."""

    def schemes(self, sample: Sample) -> Iterator[Scheme]:
        others = [_RUNS.findall(f"{parts.before} {parts.after}") for parts in sample.parts]
        if not any(others):
            return
        fullest = sample.parts[max(range(len(others)), key=lambda at: len(others[at]))]
        text, start = fullest.text, len(fullest.before)
        counter, rivals = range(start, start + len(fullest.digits)), []
        runs = [run for run in _RUNS.finditer(text) if run.start() not in counter]
        for place, run in enumerate(runs):
            values = [each[place] for each in others if len(each) == len(runs)]
            varies = len(set(values)) > max(2, 0.6 * len(values)) and not all(map(is_year, values))
            if varies or len(values) < len(others):
                is_check = run.start() > start and all(len(value) == 1 for value in values)
                rivals.append((is_check, Parts(text[: run.start()], run[0], text[run.end() :])))
        if rivals:
            remedies = [only(fullest), *filter(None, [by_naming_fields(sample.parts)])]
            remedies += [only(rival) for is_check, rival in rivals if not is_check]
            is_check, rival = rivals[0]
            reason = (_CHECK_DIGIT if is_check else _OTHER_COUNTER).fill(
                serial=quoted(text), counter=fullest.digits, other=rival.digits
            )
            yield Scheme(Cutter(sample.texts, True).cut, 0, reason, remedies)


def by_naming_fields(sample: Sequence[Parts]) -> Remedy | None:
    """Return the remedy that names series by the fields that take only a few values, if any do."""
    fields = [
        {
            (side, place): field
            for side in (0, 2)
            for place, field in enumerate(re.finditer(r"\d+|[^\W\d_]+", str(parts[side])))
        }
        for parts in sample
    ]
    at = max(range(len(sample)), key=lambda index: len(fields[index]))
    names: list[tuple[str, ...]] = [()] * len(sample)
    naming = {}
    for place, field in fields[at].items():
        values = [each[place][0].upper() if place in each else "" for each in fields]
        finer = [(*name, value) for name, value in zip(names, values, strict=True)]
        is_check_digit = place[0] == 2 and field[0].isdecimal() and len(field[0]) == 1
        splits = len(set(finer)) > len(set(names)) and is_few(len(set(finer)), len(sample))
        if splits and not is_check_digit:
            names, naming[place] = finer, field
    sides = list(sample[at][:3])
    for (side, _), field in reversed(naming.items()):
        sides[side] = f"{sides[side][: field.start()]}{{{field[0]}}}{sides[side][field.end() :]}"
    series = " ".join(field[0] for field in naming.values())
    label = tr("The {digits} counts, and {name} names its series", digits=sides[1], name=series)
    return Remedy(label, {"counter": marked(*sides), "split": None}) if naming else None

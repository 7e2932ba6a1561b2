"""The serials of a list that have a date, and ways to tidy them."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..basics.days import Days, days_of, period_around
from ..basics.hidden_digits import PartlyHidden, any_hidden

_MOST_IN_TABLE = 2000


class Record(NamedTuple):
    """The dated serials of one list, sorted by serial."""

    serials: list[int]
    dates: list[Days]
    hidden_width: int = 0
    """The most numbers that any serial with hidden digits could be, or 0 if there is none."""

    def pick(self, places: Sequence[int]) -> "Record":
        """Return the record of the serials at these indices."""
        return Record(
            [self.serials[at] for at in places],
            [self.dates[at] for at in places],
            self.hidden_width,
        )

    def without(self, serials: Collection[int]) -> "Record":
        if not serials:
            return self
        return self.pick([at for at, serial in enumerate(self.serials) if serial not in serials])

    @property
    def middles(self) -> list[float]:
        middle_of = {days: days.middle for days in set(self.dates)}
        return list(map(middle_of.__getitem__, self.dates))


def record_of(
    listed: Sequence[int], stand_ins: Sequence[int], dates: Sequence[str | None]
) -> Record:
    """Return the dated serials. `stand_ins` has a number for each, even where digits are hidden.

    A repeated serial keeps its repeats, which in a maker's table are years of no output.
    """
    days = {text: days_of(text) for text in set(dates) if text}
    places = [at for at, text in enumerate(dates) if text]
    serials, hidden_width = listed, 0
    if any_hidden(listed):
        # A range that is wide beside the whole list says nothing of where its serial lies.
        widest = (max(stand_ins) - min(stand_ins)) // 2
        places = [at for at in places if _width(listed[at]) <= widest]
        hidden_width = max((_width(listed[at]) for at in places), default=0)
        serials = _in_date_order(listed, stand_ins, dates)
    if len(set(serials)) < len(serials):
        places.sort(key=lambda at: dates[at] or "")
    places.sort(key=serials.__getitem__)
    return Record(
        [serials[at] for at in places], [days[dates[at] or ""] for at in places], hidden_width
    )


def _width(serial: int) -> int:
    return serial.width if isinstance(serial, PartlyHidden) else 0


def _in_date_order(
    listed: Sequence[int], stand_ins: Sequence[int], dates: Sequence[str | None]
) -> list[int]:
    """Return the stand-ins, with those of each range dealt out in the order of their dates."""
    rows = defaultdict(list)
    for at, serial in enumerate(listed):
        rows[serial, _width(serial)].append(at)
    serials = list(stand_ins)
    for same in rows.values():
        by_date = sorted(same, key=lambda at: dates[at] or "")
        for at, serial in zip(by_date, sorted(stand_ins[at] for at in same), strict=True):
            serials[at] = serial
    return serials


def without_repeats(record: Record) -> Record:
    """Return the record with each serial once, at its earliest date.

    A unit may be seen again, but is issued only once.
    """
    serials = record.serials
    if len(set(serials)) == len(serials):
        return record
    return record.pick([at for at, s in enumerate(serials) if not at or s != serials[at - 1]])


def at_one_precision(record: Record) -> Record:
    """Return the record with its dates at their commonest precision, so that they can be sorted.

    Coarser dates are dropped, and finer ones are rounded.
    """
    counts = Counter(record.dates)
    by_precision: Counter[str] = Counter()
    for days, count in counts.items():
        by_precision[days.precision] += count
    if len(by_precision) == 1:
        return record
    usual = by_precision.most_common(1)[0][0]
    rounded = {days: period_around(days.start, usual) for days in counts}
    places = [at for at, days in enumerate(record.dates) if days.length <= rounded[days].length]
    kept = record.pick(places)
    return kept._replace(dates=[rounded[days] for days in kept.dates])


def looks_like_table(record: Record) -> bool:
    """Return True if each date has one serial, at regular steps, unlike in a random sample."""
    if len(record.dates) > _MOST_IN_TABLE or len(set(record.dates)) < len(record.dates):
        return False
    steps = [later - earlier for earlier, later in pairwise(sorted(record.middles))]
    # Months and years differ a little in length.
    in_months = Counter(step if step < 28 else 30 * round(step / 30.44) for step in steps)
    irregular = len(steps) - max(in_months.values())
    return irregular <= (len(steps) - 4) // 3

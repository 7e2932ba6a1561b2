"""From a serial to its place among the units, without the numbers that were never issued."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..model.sample import Sample
from .record import Record

# The dates overrule a jump whose numbers could have been issued at this many times the usual rate.
_PLAUSIBLE_RATE = 2
# In a table, a step is a jump if its rate is this many times that on either side of it.
_TABLE_JUMP = 20


class Jump(NamedTuple):
    """Between two serials that were seen. `units` of the numbers from one to the other count."""

    below: int
    above: int
    units: float
    variance: float


class Positions:
    """A late start is a jump from the number before the first."""

    def __init__(
        self, first: int, jumps: Sequence[Jump] = (), strays: Sequence[int] = (), step: int = 1
    ) -> None:
        self.first, self.jumps, self.strays, self.step = first, jumps, strays, step
        self._tops = [jump.above for jump in jumps]
        skipped = (jump.above - jump.below - jump.units for jump in jumps)
        self._skipped = [first - 1, *(first - 1 + total for total in accumulate(skipped))]
        self._variances = [0.0, *accumulate(jump.variance / step**2 for jump in jumps)]
        self._places = [self.of(top) for top in self._tops]

    def of(self, serial: int) -> float:
        """Return how many units there are up to this serial."""
        return (
            (self._in_ones(serial) + self.step - 1) // self.step
            if self.step > 1
            else self._in_ones(serial)
        )

    def _in_ones(self, serial: int) -> float:
        """A number inside a jump belongs with the nearer end, no further than the middle."""
        passed = bisect_right(self._tops, serial)
        if (jump := self.jump_around(serial)) is None:
            return serial - self._skipped[passed]
        up, down = serial - jump.below, jump.above - serial
        if up < down and jump.below >= self.first:
            inside = min(up, jump.units / 2)
        else:
            inside = max(jump.units - down, jump.units / 2 if jump.below >= self.first else 1)
        return jump.below - self._skipped[passed] + inside

    def jump_around(self, serial: int) -> Jump | None:
        passed = bisect_right(self._tops, serial)
        inside = passed < len(self.jumps) and serial > self.jumps[passed].below
        return self.jumps[passed] if inside else None

    def is_skipped(self, serial: int) -> bool:
        """Whether it lies deeper in a jump than the units on either side are likely to reach."""
        jump = self.jump_around(serial)
        return bool(jump and min(serial - jump.below, jump.above - serial) > 3 * jump.units)

    def variance_up_to(self, position: float) -> float:
        """Of the units that the jumps below this position hide."""
        return self._variances[bisect_right(self._places, position + 0.5)]


def positions_in_sample(sample: Sample, record: Record) -> Positions:
    """By the most probable layout, less the jumps and slips that the dates speak against."""
    low, high = sample.possible_firsts
    if not sample.broken:
        if low == high:
            return Positions(low)
        assert sample.smallest is not None
        gap = (sample.largest - sample.smallest) / max(1, sample.count - 1)
        nearest = sample.smallest - high + 1
        unseen = min(max(gap - 1, 0), (high - low) / 2)
        return Positions(low, [Jump(low - 1, sample.smallest, nearest + unseen, unseen**2)])

    layout, rulings = sample.layouts.most_probable, sample.rulings
    gap, rate = layout.usual_gap * layout.step, _usual_rate(layout.blocks, record)
    blocks, strays = list(layout.blocks), []
    for serial in layout.strays:
        could_follow = serial > blocks[-1][1] and _had_time(blocks[-1][1], serial, rate, record)
        if could_follow and serial not in rulings.strays:
            blocks[-1] = blocks[-1][0], serial
        else:
            strays.append(serial)
    jumps = []
    if layout.late_start or low < high:
        units = min(gap, blocks[0][0] - low + 1)
        jumps.append(Jump(low - 1, blocks[0][0], units, units**2))
    for (_, below), (above, _) in pairwise(blocks):
        if above in rulings.jumps or not _had_time(below, above, rate, record):
            # One usual gap lies unseen past the end of each block.
            jumps.append(Jump(below, above, min(2 * gap, above - below), 2 * gap**2))
    return Positions(low, jumps, strays, layout.step)


def positions_in_table(sample: Sample, record: Record) -> Positions:
    """A table's steps are not random gaps, so only its rates can show a jump."""
    serials, rulings = record.serials, sample.rulings
    steps = list(pairwise(zip(serials, sorted(record.middles), strict=True)))
    rates = [(above - below) / max(1, end - start) for (below, start), (above, end) in steps]
    jumps = []
    for at, ((below, start), (above, end)) in enumerate(steps):
        beside = [*rates[max(0, at - 2) : at], *rates[at + 1 : at + 3]]
        is_found = sample.numbering != "unbroken" and rates[at] > _TABLE_JUMP * max(beside) > 0
        if above in rulings.jumps or (is_found and above not in rulings.not_jumps):
            units = min(above - below, sum(beside) / len(beside) * (end - start))
            jumps.append(Jump(below, above, units, (units / 2) ** 2))
    first = sample.first[0] if sample.first_known else sample.possible_firsts[1]
    return Positions(first, jumps, rulings.strays, sample.step or 1)


def positions_of(positions: Positions, serials: Sequence[int]) -> list[float]:
    """For many serials in order, none of them inside a jump."""
    if positions.step > 1:
        return list(map(positions.of, serials))
    places: list[float] = []
    tops = [bisect_left(serials, jump.above) for jump in positions.jumps]
    for start, stop in pairwise([0, *tops, len(serials)]):
        if start < stop:
            shift = serials[start] - positions.of(serials[start])
            places += [serial - shift for serial in serials[start:stop]]
    return places


def _usual_rate(blocks: Sequence[tuple[int, int]], record: Record) -> float:
    units, days = 0, 0.0
    for low, high in blocks:
        start, stop = bisect_left(record.serials, low), bisect_right(record.serials, high)
        if stop - start > 1:
            units += record.serials[stop - 1] - record.serials[start]
            days += max(0, record.dates[stop - 1].stop - record.dates[start].start)
    return units / days if days else 0


def _had_time(below: int, above: int, rate: float, record: Record) -> bool:
    """Whether the dates on either side leave time to issue all the numbers in between."""
    before, after = bisect_right(record.serials, below) - 1, bisect_left(record.serials, above)
    if before < 0 or after == len(record.serials):
        return False
    days = record.dates[after].start - record.dates[before].stop
    return record.serials[after] - record.serials[before] <= _PLAUSIBLE_RATE * rate * days

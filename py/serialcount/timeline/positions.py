"""From a serial to its place among the units, without the numbers that were never issued."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..model.sample import Sample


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
        """Return the position of a serial as if the numbers went up in steps of 1.

        A number inside a skipped range is counted from the nearer end, no further than the middle.
        """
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
        """Return True if the serial lies deeper in a skipped range than units are likely to reach.

        Unseen units may reach into the range from either side.
        """
        jump = self.jump_around(serial)
        return bool(jump and min(serial - jump.below, jump.above - serial) > 3 * jump.units)

    def variance_up_to(self, position: float) -> float:
        """Return the variance of the number of units hidden in skipped ranges below `position`."""
        return self._variances[bisect_right(self._places, position + 0.5)]


def positions_in(sample: Sample) -> Positions:
    """Return the positions under the layout that the count uses, so that the two agree."""
    low, high = sample.possible_firsts
    if not sample.broken:
        if low == high:
            return Positions(low)
        assert sample.smallest is not None
        gap = (sample.largest - sample.smallest) / max(1, sample.count - 1)
        nearest = sample.smallest - high + 1
        unseen = min(max(gap - 1, 0), (high - low) / 2)
        return Positions(low, [Jump(low - 1, sample.smallest, nearest + unseen, unseen**2)])

    layout = sample.layouts.most_probable
    gap, lowest, jumps = layout.usual_gap * layout.step, layout.blocks[0][0], []
    if layout.first is None:
        nearest = 1 if layout.late_start else max(1, lowest - high + 1)
        unseen = min(gap - 1, lowest - low + 1 - nearest)
        jumps.append(Jump(low - 1, lowest, nearest + unseen, unseen**2))
    elif layout.late_start:
        jumps.append(Jump(low - 1, lowest, lowest - layout.first + 1, 0))
    for (_, below), (above, _) in pairwise(layout.blocks):
        # One usual gap lies unseen past the end of each block.
        jumps.append(Jump(below, above, min(2 * gap, above - below), 2 * gap**2))
    return Positions(low, jumps, layout.strays, layout.step)


def positions_of(positions: Positions, serials: Sequence[int]) -> list[float]:
    """Return the positions of many sorted serials, none of them inside a skipped range."""
    if positions.step > 1:
        return list(map(positions.of, serials))
    places: list[float] = []
    tops = [bisect_left(serials, jump.above) for jump in positions.jumps]
    for start, stop in pairwise([0, *tops, len(serials)]):
        if start < stop:
            shift = serials[start] - positions.of(serials[start])
            places += [serial - shift for serial in serials[start:stop]]
    return places

"""Turns a serial into its position among the units, leaving out numbers never issued."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..model.sample import Sample


class Skip(NamedTuple):
    """A gap between two serials that were seen, which holds a skipped range."""

    below: int
    above: int
    units: float
    """How many units are expected above `below`, up to and including `above`."""
    variance: float


class Positions:
    """The position of each serial among the units, counting from 1.

    A late start is held as a skip from the number before `first`.
    """

    def __init__(
        self, first: int, skips: Sequence[Skip] = (), outliers: Sequence[int] = (), step: int = 1
    ) -> None:
        self.first, self.skips, self.outliers, self.step = first, skips, outliers, step
        self._tops = [skip.above for skip in skips]
        skipped = (skip.above - skip.below - skip.units for skip in skips)
        self._skipped = [first - 1, *(first - 1 + total for total in accumulate(skipped))]
        self._variances = [0.0, *accumulate(skip.variance / step**2 for skip in skips)]
        self._places = [self.of(top) for top in self._tops]

    def of(self, serial: int) -> float:
        """Return how many units there are up to this serial."""
        position = self._in_ones(serial)
        return (position + self.step - 1) // self.step if self.step > 1 else position

    def _in_ones(self, serial: int) -> float:
        """Return the position of a serial as if the numbers went up in steps of 1.

        A number inside a skipped range is counted from the nearer end, no further than the middle.
        """
        passed = bisect_right(self._tops, serial)
        if (skip := self.skip_around(serial)) is None:
            return serial - self._skipped[passed]
        up, down = serial - skip.below, skip.above - serial
        if up < down and skip.below >= self.first:
            inside = min(up, skip.units / 2)
        else:
            inside = max(skip.units - down, skip.units / 2 if skip.below >= self.first else 1)
        return skip.below - self._skipped[passed] + inside

    def skip_around(self, serial: int) -> Skip | None:
        """Return the skip that this serial lies inside, if any."""
        passed = bisect_right(self._tops, serial)
        inside = passed < len(self.skips) and serial > self.skips[passed].below
        return self.skips[passed] if inside else None

    def is_skipped(self, serial: int) -> bool:
        """Return True if the serial lies deeper in a skipped range than units are likely to reach.

        Unseen units may reach into the range from either side.
        """
        skip = self.skip_around(serial)
        return bool(skip and min(serial - skip.below, skip.above - serial) > 3 * skip.units)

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
        return Positions(low, [Skip(low - 1, sample.smallest, nearest + unseen, unseen**2)])

    layout = sample.layouts.most_probable
    gap, lowest, skips = layout.usual_gap * layout.step, layout.blocks[0][0], []
    if layout.first is None:
        nearest = 1 if layout.late_start else max(1, lowest - high + 1)
        unseen = min(gap - 1, lowest - low + 1 - nearest)
        skips.append(Skip(low - 1, lowest, nearest + unseen, unseen**2))
    elif layout.late_start:
        skips.append(Skip(low - 1, lowest, lowest - layout.first + 1, 0))
    for (_, below), (above, _) in pairwise(layout.blocks):
        # One usual gap lies unseen past the end of each block.
        skips.append(Skip(below, above, min(2 * gap, above - below), 2 * gap**2))
    return Positions(low, skips, layout.outliers, layout.step)


def positions_of(positions: Positions, serials: Sequence[int]) -> list[float]:
    """Return the positions of many sorted serials, none of them inside a skipped range."""
    if positions.step > 1:
        return list(map(positions.of, serials))
    places: list[float] = []
    tops = [bisect_left(serials, skip.above) for skip in positions.skips]
    for start, stop in pairwise([0, *tops, len(serials)]):
        if start < stop:
            shift = serials[start] - positions.of(serials[start])
            places += [serial - shift for serial in serials[start:stop]]
    return places

"""Serials that are known only to lie in a range, because their last digits are hidden."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, log, log1p

from ..basics.hidden_digits import PartlyHidden, any_hidden
from ..numerics.factor import ENDLESS, Factor, Shape, Span
from ..numerics.logs import log_falling_ratio, log_rising


@dataclass(frozen=True)
class Choices(Factor):
    """The number of ways to fill in the digits of `count` serials of one range, given n units.

    Each can be at any position in the run above `base`, up to `top` or n, whichever is lower.
    Positions that other serials are sure to have taken are counted into `base`.
    """

    base: int
    top: int
    count: int
    repeats: bool

    @property
    def fewest(self) -> int:
        return self.base + (1 if self.repeats else self.count)

    def shape(self) -> Shape:
        spans = (self.fewest, self.top - 1), (self.top, ENDLESS)
        return Shape(tuple(span for span in spans if span[0] <= span[1]), peak=self.top)

    def log_ratio(self, n: int, step: float) -> float:
        if n >= self.top:
            return 0.0
        free, more = n - self.base, min(step, self.top - n)
        if self.repeats:
            return self.count * log1p(more / free)
        return log_falling_ratio(free, self.count, more)

    def log_value(self, n: int) -> float:
        if n < self.fewest:
            return -inf
        free = min(n, self.top) - self.base
        if self.repeats:
            return self.count * log(free)
        return log_rising(free - self.count + 1, self.count)


def _range_of(serial: PartlyHidden) -> Span:
    return int(serial), serial + serial.width - 1


def _hidden_and_known(serials: Sequence[int]) -> tuple[Counter[Span], list[int]]:
    """Return how many partly hidden serials have each range, and the other serials sorted."""
    counts = Counter(_range_of(s) for s in serials if isinstance(s, PartlyHidden))
    return counts, sorted({s for s in serials if not isinstance(s, PartlyHidden)})


def choices(serials: Sequence[int], first: int, repeats: bool) -> list[Choices]:
    """Return a `Choices` factor for each range of partly hidden serials that has room.

    Ranges of digits are nested or apart. So if the narrow ones choose first, each wider one knows
    how many of its numbers are taken.
    """
    if not any_hidden(serials):
        return []
    counts, ordered = _hidden_and_known(serials)
    nested: Counter[Span] = Counter()
    widths = {high - low + 1 for low, high in counts}
    for (low, high), count in counts.items():
        for width in widths:
            if width > high - low + 1:
                nested[low // width * width, low // width * width + width - 1] += count
    found = []
    for (low, high), count in counts.items():
        taken = nested[low, high] + bisect_right(ordered, high) - bisect_left(ordered, low)
        base = max(low, first) - first + (0 if repeats else taken)
        top = high - first + 1
        # More serials than a range has numbers are repeats.
        if base < top:
            found.append(Choices(base, top, count if repeats else min(count, top - base), repeats))
    return found


def with_stand_ins(serials: tuple[int, ...], first: int) -> tuple[int, ...]:
    """Return the list with a stand-in for each partly hidden serial, spread over its range.

    The stand-ins are evenly spaced. The run may stop anywhere in the highest range, and start
    anywhere in the lowest. So there they keep to the inner side, no further apart than serials are
    elsewhere.
    """
    if not any_hidden(serials):
        return serials
    counts, known = _hidden_and_known(serials)
    placed = _stand_ins(counts, known, first, ENDLESS)
    ordered = sorted({*known, *(serial for group in placed.values() for serial in group)})
    if len(ordered) >= 3:
        gaps = sorted(above - below for below, above in pairwise(ordered))
        placed = _stand_ins(counts, known, first, gaps[len(gaps) // 2])
    return tuple(placed[_range_of(s)].pop() if isinstance(s, PartlyHidden) else s for s in serials)


def _stand_ins(
    counts: Mapping[Span, int], known: Sequence[int], first: int, usual_gap: int
) -> dict[Span, list[int]]:
    """Return the stand-ins for each range, given how many serials it has."""
    lowest = min([*known, *(high for _, high in counts)])
    highest = max([*known, *(low for low, _ in counts)])
    taken = set(known)
    placed: dict[Span, list[int]] = {}
    for span in sorted(counts, key=lambda span: span[1] - span[0]):
        high, count = span[1], counts[span]
        low = min(max(span[0], first), high)
        start, end, reach = low, high, (count + 1) * usual_gap
        if high >= highest and low > lowest:
            end = min(high, max(highest, low + reach))
        elif low <= lowest and high < highest:
            start = max(low, min(lowest, high - reach))
        elif len(known) > 1 and low <= known[0] and known[-1] <= high:
            # It holds all the others, so it is most likely to lie among them.
            spare = max(0, reach - (known[-1] - known[0])) // 2
            start, end = max(low, known[0] - spare), min(high, known[-1] + spare)
        placed[span] = []
        for index in range(1, count + 1):
            serial = start + (end - start) * index // (count + 1)
            # The next free number, going round. A range that is full has to repeat one.
            for _ in range(high - low):
                if serial not in taken:
                    break
                serial = serial + 1 if serial < high else low
            taken.add(serial)
            placed[span].append(serial)
    return placed

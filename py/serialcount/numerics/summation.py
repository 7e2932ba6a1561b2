"""The sum of a curve over the integers, kept in a form that answers partial sums and searches."""

from bisect import bisect_left, bisect_right
from itertools import accumulate
from math import exp, fsum, inf, log

from .curve import Curve, Stretch
from .descent import OutOfRangeError
from .factor import ENDLESS, Span, Trapezoid
from .pieces import Piece, PowerTail, part_of_curve
from .search import first_reaching
from .shared_tails import pieces_of

# Sums, or heights, that agree to this relative precision are an exact tie.
TIE = 2e-14
# A tail smaller than this is summed afresh, to keep its relative precision.
_FAINT = 1e-9


class Summation:
    """The sum of a curve that converges and is not empty, scaled so that its highest term is 1.

    Moments up to `order` are exact too, where they are finite. Shares are fractions of the total.
    """

    def __init__(self, curve: Curve, order: int = 0, tolerance: float = 1e-21) -> None:
        self.curve = curve
        self.low, self.high = curve.spans[0][0], curve.spans[-1][1]
        stretches = list(curve.stretches())
        self.peak = stretches[0].top
        for stretch in stretches[1:]:
            if curve.log_ratio(self.peak, stretch.top) > TIE:
                self.peak = stretch.top

        while order and not curve.converges(order):
            order -= 1
        self._pieces: list[Piece] = []
        self.stretches: list[Stretch] = []
        """The stretches, each cut off where what is left of it no longer counts."""
        for stretch in stretches:
            if pieces := pieces_of(curve, stretch, self.peak, order, tolerance):
                self._pieces += pieces
                bottom = pieces[-1].high if stretch.direction > 0 else pieces[0].low
                self.stretches.append(Stretch(stretch.top, bottom))

        masses = [piece.mass for piece in self._pieces]
        self.total = fsum(masses)
        self._starts = [piece.low for piece in self._pieces]
        self._before = [0.0, *accumulate(masses)]
        self._onwards = [*reversed([*accumulate(reversed(masses))]), 0.0]

    def log_share(self, n: int) -> float:
        """Return the log of the share of the single term at n."""
        if not self.curve.holds(n):
            return -inf
        return self.curve.log_ratio(self.peak, n) - log(self.total)

    def split(self, n: int) -> tuple[float, float]:
        """Return the shares up to n and beyond n, each to a small absolute error."""
        index = bisect_right(self._starts, n) - 1
        if index < 0:
            return 0.0, 1.0
        piece = self._pieces[index]
        below, above = piece.split(min(n, piece.high))
        below, above = self._before[index] + below, self._onwards[index + 1] + above
        return below / (below + above), above / (below + above)

    def share(self, low: int, high: int) -> float:
        """Return the share in low..high, to a small relative error however small it is."""
        if low > high:
            return 0.0
        before, onwards = self.split(low - 1)
        up_to, beyond = self.split(high) if high < ENDLESS else (1.0, 0.0)
        rough = up_to - before if up_to <= onwards else onwards - beyond
        if rough > _FAINT and rough > 1e-4 * min(up_to, onwards):
            return rough
        curve = Curve(self.curve.factors, (max(low, self.low), min(high, self.high)))
        if not curve.spans:
            return 0.0
        try:
            part = Summation(curve)
        except OutOfRangeError:
            # So far out that floats cannot hold the terms; the absolute error is still small.
            return max(0.0, rough)
        return exp(self.log_share(part.peak) + log(part.total))

    def weighted_share(self, weight: Trapezoid) -> float | None:
        """Return the mean of `weight`, to a small absolute error.

        Return None if the mean needs a sum of its own.
        """
        if weight.cap < 1:
            return 0.0
        rise, fall = weight.low + weight.cap - 1, weight.high - weight.cap + 1
        ramps = [(weight.low, rise - 1, weight.low - 1)]
        if weight.high < ENDLESS:
            ramps.append((fall + 1, weight.high, weight.high + 1))
        sloping = 0.0
        for low, high, foot in ramps:
            for piece in self._pieces:
                start, end = max(low, piece.low), min(high, piece.high)
                if start > end:
                    continue
                if isinstance(piece, PowerTail):
                    return None
                if (start, end) != (piece.low, piece.high):
                    piece = part_of_curve(self.curve, self.peak, start, end)
                sloping += abs(piece.moment(1, foot))
        level = self.split(rise - 1)[1] - (self.split(fall)[1] if weight.high < ENDLESS else 0)
        return weight.cap * level + sloping / self.total

    def first_with_below(self, share: float) -> int:
        """Return the smallest n with at least `share` at or below it."""
        target = share * (1 - TIE)
        if share < _FAINT:
            end = self.first_with_below(2 * _FAINT)
            return first_reaching(lambda n: self.share(self.low, n) - target, self.low, end)
        piece = self._pieces[bisect_left(self._before, target * self.total, 1) - 1]
        found = first_reaching(lambda n: self.split(n)[0] - target, piece.low, piece.high)
        return _in_range(min(found, piece.high))

    def first_with_above(self, share: float) -> int:
        """Return the smallest n with at most `share` beyond it."""
        target = share * (1 + TIE)
        if share < _FAINT:
            start = self.first_with_above(2 * _FAINT)
            found = first_reaching(lambda n: target - self.share(n + 1, ENDLESS), start, self.high)
            return _in_range(found)
        index = bisect_left(self._onwards, -target * self.total, 1, key=lambda mass: -mass)
        piece = self._pieces[index - 1]
        found = first_reaching(lambda n: target - self.split(n)[1], piece.low, piece.high)
        return _in_range(min(found, piece.high))

    def trimmed(self, below: float, above: float) -> Span:
        """Return a range with at most about these shares below it and above it.

        This is quick, however small the shares are.
        """
        first = self._pieces[bisect_left(self._before, below * self.total, 1) - 1]
        index = bisect_left(self._onwards, -above * self.total, 1, key=lambda mass: -mass)
        last = self._pieces[index - 1]
        return first.low, first_reaching(
            lambda n: above - self.split(n)[1], last.low, last.high - 1
        )

    def landmarks(self) -> list[int]:
        """Return points that crowd where the curve changes fast, and mark every jump and turn."""
        ends = [end for stretch in self.stretches for end in stretch]
        inner = [n for piece in self._pieces for n in (piece.low, (piece.low + piece.high) // 2)]
        return [*inner, *(end + step for end in ends for step in (-1, 0, 1))]

    def mean_offset(self) -> float:
        """Return the mean minus `peak`. The mean itself would round away a narrow spread."""
        return fsum(piece.moment(1, self.peak) for piece in self._pieces) / self.total

    def variance(self) -> float:
        shift = self.mean_offset()
        return fsum(piece.moment(2, self.peak, shift) for piece in self._pieces) / self.total

    def entropy(self) -> float:
        log_moment = fsum(piece.log_moment() for piece in self._pieces)
        return max(0.0, log(self.total) - log_moment / self.total)


def _in_range(n: int) -> int:
    if n > ENDLESS // 2:
        raise OutOfRangeError
    return n

"""The probability of a gap of each kind, and of each way for the numbering to start."""

from math import exp, expm1, inf, log1p, pi
from typing import NamedTuple

from ...numerics.factor import Span
from .gaps import Bin, Gaps, offset_in

# A skipped range of length g has the density 1 / (8 g): any size within a factor of e^8 will do.
_SKIP_RANGE = 8
# Where blocks have round starts, this share of them do.
_ROUND_SHARE = 0.8
_P_LATE_START, _P_LATE_IF_ROUND, _P_ROUND_START = 0.3, 0.7, 0.6
_P_THIN_STRETCH, _THIN_SHAPE = 0.001, 4
_TINY = 1e-300


class Start(NamedTuple):
    """One way for the numbering to start."""

    density: float
    late: bool
    first: int | None
    """The first place, or None if it is uncertain."""
    below: int
    """How many units surely lie below the lowest serial."""
    room: float = 1
    """How many values the first place can take, counting down from those units."""
    is_gap: bool = True
    """Whether the units below the lowest serial show the rate of sampling."""


class Origin(NamedTuple):
    """An origin holds what is known of the place at which the numbering starts."""

    span: Span
    late: bool | None
    """Whether the numbering starts above `span`. None leaves it to the serials."""
    is_issued: bool = False
    """Whether all the numbers from `span` up were issued, though the sample may begin far later."""


class Spacing:
    """The distribution of ordinary gaps that hold `unseen` units on average.

    They are geometric if `shape` is infinite. Otherwise the rate of sampling varies from gap to
    gap, which makes them Lomax with this shape.
    """

    def __init__(self, unseen: float, shape: float) -> None:
        self.unseen, self.shape = unseen, shape
        self._rate = log1p(1 / unseen) / (1 if shape == inf else shape - 1)

    def p_longer(self, length: float) -> float:
        """Return the probability that an ordinary gap is longer than this."""
        if self.shape == inf:
            return exp(-self._rate * length)
        return exp(-self.shape * log1p(self._rate * length))

    def ordinary(self, length: float, room: float = 1) -> float:
        """Return the probability of an ordinary gap of this length, or of `room` from it up."""
        fall = self._rate * room
        if self.shape != inf:
            fall = self.shape * log1p(fall / (1 + self._rate * (length - 1)))
        return self.p_longer(length - 1) * -expm1(-fall) + _TINY

    def skipping(self, length: float) -> float:
        """Return the density of a skip, which needs room for an unseen end on each side."""
        return (1 - self.p_longer((length - 1) / 2)) / (_SKIP_RANGE * length)

    def densities(self, gaps: Gaps, origin: Origin, width: int) -> "Densities":
        """Return the densities of these gaps. `width` is that of round blocks, or 0."""
        rate, shape, lengths = self._rate, self.shape, gaps.means
        # These are `ordinary` and `skipping`, written out because the search spends its time here.
        if shape == inf:
            roots = [exp(rate * (1 - length) / 2) for length in lengths]
            first = -expm1(-rate)
            ordinary = [first * root * root + _TINY for root in roots]
        else:
            bases = [1 + rate * (length - 1) for length in lengths]
            roots = [(0.5 + base / 2) ** -shape for base in bases]
            ordinary = [_TINY - base**-shape * expm1(-shape * log1p(rate / base)) for base in bases]
            for at, size, mean in gaps.thin:
                # Each gap in the stretch bears its part of the stretch's prior probability.
                thinly = Spacing(mean, _THIN_SHAPE).ordinary(lengths[at])
                ordinary[at] = max(ordinary[at], _P_THIN_STRETCH ** (1 / size) * thinly)
        skip = [(1 - root) / (_SKIP_RANGE * g) for root, g in zip(roots, lengths, strict=True)]
        for at, each in gaps.known_bins:
            skip[at] = 1 / (_SKIP_RANGE * each.length) if each.skipped else 0.0
            ordinary[at] = _TINY if each.skipped else ordinary[at]
        to_round = [0.0] * len(skip)
        if width:
            to_round = list(map(self._to_round_block, gaps.bins))
            skip = [
                one + (1 - _ROUND_SHARE) * other for one, other in zip(to_round, skip, strict=True)
            ]
        starts = self.starts(gaps.lowest, origin, width)
        return Densities(self, ordinary, skip, to_round, starts, sum(s.density for s in starts))

    def _to_round_block(self, gaps: Bin) -> float:
        """Return the density of these gaps as skips to a block that starts at a round number."""
        if not gaps.crossed or gaps.skipped is False:
            return 0.0
        # The next block mostly starts at the next round number, but may start at any.
        to_there = 0.5 / gaps.crossed**2 + 0.08 / gaps.crossed
        return _ROUND_SHARE * to_there * self.ordinary(gaps.offset)

    def starts(self, lowest: int, origin: Origin, width: int) -> list[Start]:
        """Return each way to start below the place `lowest`. `width` is that of round blocks."""
        earliest, latest = origin.span[0], min(origin.span[1], lowest)
        below, room = lowest - latest, latest - earliest + 1
        p_late = _P_LATE_IF_ROUND if width else _P_LATE_START
        p_late = p_late if origin.late is None else origin.late
        density = (1 - p_late) * self.ordinary(below + 1, room)
        starts = [Start(density, False, earliest if room == 1 else None, below, room)]
        if not p_late:
            return starts
        skipped = lowest - earliest + 1
        late = p_late * self.skipping(skipped) + _TINY
        if origin.is_issued:
            return [*starts, Start(late, False, earliest, below, is_gap=False)]
        starts.append(Start((1 - _P_ROUND_START) * late, True, None, 0, skipped))
        widths = [10**digits for digits in range(2, len(str(lowest)))]
        for each in [width] if width in widths else widths:
            offset = offset_in(lowest, each)
            if 2 * self.unseen < each and offset < skipped:
                share = _P_ROUND_START / (1 if width in widths else len(widths))
                density = share * late * each * self.ordinary(offset)
                starts.append(Start(density, True, lowest - offset + 1, offset - 1))
        return starts


class Batching(NamedTuple):
    """A way for serials to be seen in batches."""

    share: float
    """The share of the gaps that lie inside a batch."""
    p_seen: float = 0
    """The chance of seeing each number in a batch. With 0, a gap g has the density 0.61 / g^2."""

    def density(self, gaps: Bin) -> float:
        if gaps.skipped:
            return 0.0
        if self.p_seen:
            return self.share * self.p_seen * exp((gaps.length - 1) * log1p(-self.p_seen))
        return self.share * 6 / (pi * gaps.length) ** 2


class Densities(NamedTuple):
    """The density of each bin of gaps as each kind, and of the start, for one spacing."""

    spacing: Spacing
    ordinary: list[float]
    skip: list[float]
    round_skip: list[float]
    """The part of `skip` that ends at a round number."""
    starts: list[Start]
    start: float
    """The total density of `starts`."""

"""Shares work between sums of curves that differ only in where they start.

The posteriors of many series are such curves. Each sums its own first stretch up to a round number.
From there on, the pieces are made once.
"""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import exp

from .curve import Curve, Stretch
from .descent import Descent
from .pieces import Piece

Tails = dict[Hashable, list["_Shared"]]
_tails: ContextVar[Tails | None] = ContextVar("tails", default=None)


@contextmanager
def sharing(tails: Tails | None) -> Iterator[None]:
    """Make the sums in this context keep their tails in `tails`, and reuse them.

    The factors of those sums must be hashable.
    """
    token = _tails.set(tails)
    try:
        yield
    finally:
        _tails.reset(token)


def pieces_of(
    curve: Curve, stretch: Stretch, origin: int, order: int, tolerance: float
) -> list[Piece]:
    """Return the pieces that cover a stretch, reusing a shared tail where there is one."""
    tails, (top, bottom) = _tails.get(), stretch
    # There are two round numbers to each doubling, so one panel usually reaches the next.
    step = 2 ** max(6, top.bit_length() - 2)
    start = (top // step + 1) * step
    if tails is None or bottom <= start:
        return Descent(curve, stretch, origin, order, tolerance).pieces

    key = tuple(f for f in curve.factors if not f.constant), start, bottom, order, tolerance
    if key not in tails:
        pieces = Descent(curve, Stretch(start, bottom), start, order, tolerance).pieces
        tails[key] = [_Shared(piece, order) for piece in pieces]
    own = Descent(curve, Stretch(top, start - 1), origin, order, tolerance).pieces
    height = curve.log_ratio(origin, start)
    scaled = (_Scaled(shared, height) for shared in tails[key])
    return own + [piece for piece in scaled if piece.mass]


class _Shared:
    """A piece, with its moments about its own start worked out once."""

    def __init__(self, piece: Piece, order: int) -> None:
        self.piece, self.log_moment = piece, piece.log_moment()
        self.moments = [piece.moment(power, piece.low) for power in range(1, order + 1)]


class _Scaled(Piece):
    """A shared piece, multiplied by exp(height) to fit one curve."""

    def __init__(self, shared: _Shared, height: float) -> None:
        self._shared, self._piece, self._height = shared, shared.piece, height
        self._scale = exp(height)
        self.low, self.high = self._piece.low, self._piece.high
        self.mass = self._scale * self._piece.mass

    def split(self, n: int) -> tuple[float, float]:
        below, above = self._piece.split(n)
        return self._scale * below, self._scale * above

    def moment(self, order: int, centre: int, shift: float = 0.0) -> float:
        start, moments = self.low - centre - shift, self._shared.moments
        if order == 1:
            return self._scale * moments[0] + start * self.mass
        return self._scale * (moments[1] + 2 * start * moments[0]) + start * start * self.mass

    def log_moment(self) -> float:
        return self._scale * self._shared.log_moment + self._height * self.mass

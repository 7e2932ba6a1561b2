"""Covers one stretch of a curve with pieces, walking downhill from its top."""

from math import exp, inf, log

from .curve import Curve, Stretch
from .factor import ENDLESS
from .pieces import FEWEST_IN_PANEL, Panel, Piece, PowerTail, Terms

# Across a panel the curve falls by at most e^8, so that part of a panel is as exact as the whole.
_LONGEST_DROP = 8.0
# A panel's error is about its roughness to the power 3/2: this one leaves only rounding.
_SMOOTH = 1e-10
# The square of this is still a float.
_FURTHEST = 10**150
# Out here every factor with a power tail is that power to the last digit.
_PURE_POWER = 10**50
_TINY = 1e-290
# Moments are promised to fewer digits than the mass, on which whole-number answers depend.
_MOMENT_TOLERANCE = 1e-13


class OutOfRangeError(ArithmeticError):
    """The result lies too far out for floating point."""


class Descent:
    """Finds pieces that hold all but `tolerance` of a stretch's mass and `order`-th moment."""

    def __init__(
        self, curve: Curve, stretch: Stretch, origin: int, order: int, tolerance: float
    ) -> None:
        self._curve, self._stretch, self._origin = curve, stretch, origin
        self._order, self._tolerance = order, max(tolerance, curve.precision)
        self._moment_tolerance = max(_MOMENT_TOLERANCE, 1e3 * curve.precision)
        self._mass = self._moment = _TINY
        self.pieces: list[Piece] = []
        self._walk()
        self.pieces.sort(key=lambda piece: piece.low)

    def _walk(self) -> None:
        edge, bottom = self._stretch
        direction, width = self._stretch.direction, ENDLESS
        while (left := (bottom - edge) * direction + 1) > 0:
            height = self._curve.log_ratio(self._origin, edge)
            if bottom == ENDLESS and (tail := self._power_tail(edge, height)):
                self.pieces.append(tail)
                return
            # An endless tail that is not a power yet falls so fast that a short range bounds it.
            if self._negligible(edge, height, 8 * edge + 8 if bottom == ENDLESS else left):
                return
            if edge > _FURTHEST:
                raise OutOfRangeError
            # Every factor is singular near 0, so a panel that matters spans one doubling at most.
            reach = edge * (1 if self._slack(edge, height, edge + 1) < 10 else 7)
            width = min(width, left, max(reach if direction > 0 else edge // 2, 1))
            if self._negligible(edge, height, width):
                edge, width = edge + direction * width, 4 * width
                continue
            piece, width = self._next_piece(edge, height, width, left)
            self.pieces.append(piece)
            self._mass += piece.mass
            if self._order:
                self._moment += abs(piece.moment(self._order, self._stretch.top))
            edge = piece.high + 1 if direction > 0 else piece.low - 1

    def _next_piece(self, edge: int, height: float, width: int, left: int) -> tuple[Piece, int]:
        """Return the widest piece from `edge` that is exact, and the width to try after it."""
        direction = self._stretch.direction
        slack = self._slack(edge, height, width)
        smooth, longest_drop = _SMOOTH * slack ** (2 / 3), _LONGEST_DROP + log(slack)
        while width >= FEWEST_IN_PANEL:
            end = edge + direction * (width - 1)
            drop = height - self._curve.log_ratio(self._origin, end)
            if drop > longest_drop:
                width = int(width * (0.8 * longest_drop / drop) ** 0.5)
                continue
            panel = Panel(self._curve, self._origin, min(edge, end), max(edge, end))
            roughness = max(panel.roughness, 1e-16)
            # The terms that `roughness` looks at grow as the 16th power of the width.
            width = int(width * 0.95 * (smooth / roughness) ** (1 / 16))
            if roughness <= smooth:
                return panel, max(width, FEWEST_IN_PANEL)
        end = edge + direction * (min(left, FEWEST_IN_PANEL // 2) - 1)
        return Terms(self._curve, self._origin, min(edge, end), max(edge, end)), 64

    def _importance(self, edge: int, height: float, length: int) -> float:
        """Return the log of the most that `length` points from `edge` can add to the sum.

        That amount is measured in multiples of the allowed error.
        """
        most = height + log(length)
        importance = min(0.0, most - log(self._mass)) - log(self._tolerance)
        if not self._order:
            return importance
        reach = abs(edge - self._stretch.top) + length
        moment = most + self._order * log(reach) - log(self._moment)
        return max(importance, min(0.0, moment) - log(self._moment_tolerance))

    def _negligible(self, edge: int, height: float, length: int) -> bool:
        return self._importance(edge, height, length) < 0

    def _slack(self, edge: int, height: float, length: int) -> float:
        """Return the error allowed in a panel, as a multiple of rounding error.

        The less the panel matters to the sum, the more it may be off.
        """
        return min(1e10, max(1.0, 1e15 * exp(-self._importance(edge, height, length))))

    def _power_tail(self, edge: int, height: float) -> PowerTail | None:
        """Return the rest of the curve in closed form, or None if it is not yet near a power."""
        decay = self._curve.decay
        if decay == inf or edge < 100 * decay:
            return None
        tail = PowerTail(self._curve, edge, height)
        bend = abs(self._curve.log_ratio(edge, 2 * edge) + decay * log(2))
        misfit = 2 * max(0.0, bend - 4e-16 * decay) + (decay / edge) ** 2
        if edge > _PURE_POWER:
            return tail
        if misfit * tail.mass > self._tolerance * (self._mass + tail.mass):
            return None
        moment = tail.moment(self._order, self._stretch.top) if self._order else 0.0
        return tail if misfit * moment <= self._moment_tolerance * (self._moment + moment) else None

"""This module approximates a series' likelihood in x = log n by a few exponential pieces."""

from collections.abc import Sequence
from itertools import pairwise
from math import erfc, expm1, inf, log, log1p, pi, sqrt
from typing import Any, NamedTuple

from ..model.inference import Inference
from ..model.sample import Sample
from ..numerics import normal

_CUTS = (0.002, 0.03, 0.12, 0.3, 0.5, 0.7, 0.88, 0.97, 0.998)
_ROOT_2, _LOG_ROOT_2_PI = sqrt(2), log(2 * pi) / 2
# This far into a normal's tail, its series is closer than erfc, and than its inverse.
_FAR = 8


class Piece(NamedTuple):
    """A piece is the function exp(`log_height` - `fall` (x - `start`)), from `start` to `stop`."""

    start: float
    stop: float
    log_height: float
    fall: float

    def log_mass(self, mean: float, sd: float) -> float:
        """Return the log of the piece's integral against a normal density."""
        if self.stop == inf:
            score = (self.start - mean) / sd
            return self.log_height - score * score / 2 + _log_mills(score + self.fall * sd)
        if self._is_rising(mean, sd):
            return self._mirrored().log_mass(-mean, sd)
        score, z, inside = self._tail(mean, sd)
        return self.log_height - score * score / 2 + _log_mills(z) + log(inside)

    def quantiles(self, shares: Sequence[float], mean: float, sd: float) -> list[float]:
        """Return the x below which each of these shares of the `log_mass` integral lies."""
        if self._is_rising(mean, sd):
            return [-x for x in self._mirrored().quantiles([1 - s for s in shares], -mean, sd)]
        start, (_, z, inside) = self.start, self._tail(mean, sd)
        if z < _FAR:
            beyond = min(normal.below(-z), 1 - 1e-16)
            return [start - sd * (z + normal.quantile(beyond * (1 - s * inside))) for s in shares]
        drops = (-2 * log1p(-share * inside) for share in shares)
        return [start + sd * drop / (z + sqrt(z * z + drop)) for drop in drops]

    def _tail(self, mean: float, sd: float) -> tuple[float, float, float]:
        """Return the scores of `start` in the normal and in the product, a shifted normal.

        Last comes the share of the product's tail from `start` that lies before `stop`.
        """
        score = (self.start - mean) / sd
        z, width = score + self.fall * sd, (self.stop - self.start) / sd
        if width == inf:
            return score, z, 1.0
        drop = _log_mills(z + width) - _log_mills(z) - width * (z + width / 2)
        return score, z, max(-expm1(drop), 1e-300)

    def _is_rising(self, mean: float, sd: float) -> bool:
        """Return True if most of the piece lies left of the peak of its product with a normal.

        On that side, digits would cancel.
        """
        return (self.start + self.stop) / 2 < mean - self.fall * sd * sd - 1e-9 * sd

    def _mirrored(self) -> "Piece":
        at_stop = self.log_height - self.fall * (self.stop - self.start)
        return Piece(-self.stop, -self.start, at_stop, -self.fall)


class Shape(NamedTuple):
    """A shape is a series' likelihood. If nothing was seen in the series, it is one flat piece."""

    fewest: int
    pieces: tuple[Piece, ...]

    @property
    def is_empty(self) -> bool:
        return not self.fewest


def shape_of(posterior: Inference[Any] | None) -> Shape:
    """Return the shape of a posterior under "no idea", which in log n is the likelihood."""
    if posterior is None:
        return Shape(0, (Piece(-50, inf, 0, 0),))
    data, fewest = posterior._data, posterior.support()[0]
    if isinstance(data, Sample) and data.plain and data.first_known:
        # One run from a known start falls as one power of n.
        further = fewest + max(1, fewest // data.count)
        return Shape(fewest, (Piece(log(fewest - 0.5), inf, 0, _fall(posterior, fewest, further)),))

    tops = sorted({int(posterior.ppf(cut)) for cut in _CUTS})
    pieces = []
    for below, top in pairwise([fewest - 1, *tops]):
        start, stop = log(below + 0.5), log(top + 0.5)
        # A piece may end at a discontinuity, which must not pass for a steep slope.
        most = 4 / max(stop - start, 1e-15)
        fall = max(-most, min(_fall(posterior, below + 1, top), most))
        stop = max(stop, start + 4 / most)
        spread = -expm1(-fall * (stop - start)) / fall if abs(fall) > 1e-9 else stop - start
        if mass := posterior.between(below + 1, top):
            pieces.append(Piece(start, stop, log(mass / spread), fall))
    last = tops[-1]
    if beyond := posterior.sf(last):
        fall = max(0.5, _fall(posterior, last + 1, 2 * last + 2 - posterior.median()))
        pieces.append(Piece(log(last + 0.5), inf, log(beyond * fall), fall))
    return Shape(fewest, tuple(pieces))


def _fall(posterior: Inference[Any], low: int, high: int) -> float:
    """Return how fast the log of the density in log n falls, from `low` to `high`."""
    if high <= low:
        return 0.0
    return (posterior.logpmf(low) - posterior.logpmf(high)) / log1p((high - low) / low) - 1


def _log_mills(z: float) -> float:
    """Return z^2 / 2 plus the log of a standard normal's probability above z."""
    if z < _FAR:
        return z * z / 2 + log(erfc(z / _ROOT_2) / 2)
    return -log(z + 1 / (z + 2 / (z + 3 / z))) - _LOG_ROOT_2_PI

"""This module fits a smooth distribution on the whole numbers to equally likely values."""

from bisect import bisect_right
from collections.abc import Sequence
from math import ceil, comb, exp, inf, log
from operator import mul

from ..distribution import Quantiles
from ..numerics import normal
from ..numerics.factor import ENDLESS

# The normal scores at which it is tabulated, and the bell curve of nine steps that smooths it.
_STEP, _KERNEL = 0.1, [comb(8, at) / 256 for at in range(9)]
_FEWEST_BEYOND, _STEPS_IN_TAIL = 1.5, 6


class Smoothed(Quantiles):
    """The log of the excess over `lowest` is a smooth, rising function of a normal score.

    Past the values, that function goes on straight, which makes each tail log-normal.
    """

    def __init__(self, values: Sequence[float], lowest: int, level: float) -> None:
        self._lowest, self._stated_level = lowest, level
        logs = sorted(log(value - lowest + 0.5) for value in values)
        reach = int(-normal.quantile(_FEWEST_BEYOND / len(logs)) / _STEP)
        rough = [
            _sample_quantile(logs, normal.below(_STEP * at)) for at in range(-reach, reach + 1)
        ]
        width = len(_KERNEL)
        smooth = [sum(map(mul, _KERNEL, rough[at:])) for at in range(len(rough) - width + 1)]
        scores = [_STEP * (at - reach + width // 2) for at in range(len(smooth))]
        # Two far points carry the tails, and a slight tilt keeps equal values apart.
        low = (smooth[_STEPS_IN_TAIL] - smooth[0]) / (_STEP * _STEPS_IN_TAIL)
        high = (smooth[-1] - smooth[-1 - _STEPS_IN_TAIL]) / (_STEP * _STEPS_IN_TAIL)
        self._scores = [scores[0] - 9, *scores, scores[-1] + 9]
        smooth = [smooth[0] - 9 * low, *smooth, smooth[-1] + 9 * high]
        self._logs = [y + 1e-9 * z for y, z in zip(smooth, self._scores, strict=True)]

    @property
    def _level(self) -> float:
        return self._stated_level

    def support(self) -> tuple[int, float]:
        return self._lowest, inf

    def _share(self, low: int, high: int) -> float:
        return max(0.0, self._above(low - 1) - self._above(high))

    def _above(self, n: int) -> float:
        if n < self._lowest or n >= ENDLESS:
            return float(n < self._lowest)
        return normal.below(-_interpolate(self._logs, self._scores, log(n - self._lowest + 1)))

    def _quantile(self, below: float, above: float) -> int:
        score = normal.quantile(below) if below <= 0.5 else -normal.quantile(above)
        return self._lowest + max(0, ceil(exp(_interpolate(self._scores, self._logs, score))) - 1)


def _sample_quantile(ordered: Sequence[float], share: float) -> float:
    whole, part = divmod(share * len(ordered) - 0.5, 1)
    return ordered[int(whole)] * (1 - part) + ordered[int(whole) + 1] * part


def _interpolate(xs: Sequence[float], ys: Sequence[float], x: float) -> float:
    at = max(1, min(bisect_right(xs, x), len(xs) - 1))
    return ys[at - 1] + (ys[at] - ys[at - 1]) * (x - xs[at - 1]) / (xs[at] - xs[at - 1])

"""This module computes the posterior of the mean and the sd of the series' log sizes."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from math import ceil, exp, fsum, log, sqrt
from typing import NamedTuple

from ..numerics.logs import log_sum
from .shapes import Shape

# The sd has a half-Cauchy prior of this scale, between these ends. The mean's prior is flat.
_SCALE, _LEAST_SD, _MOST_SD = 0.5, 0.04, 3.0
_NEGLIGIBLE = 7


class Cell(NamedTuple):
    weight: float
    mean: float
    sd: float


def shared_cells(shapes: Sequence[Shape]) -> list[Cell]:
    """Return a grid over the posterior, with weights that add up to 1.

    The grid is laid outwards from the peak, and is as fine as the number of series calls for.
    """
    seen = Counter(shape for shape in shapes if not shape.is_empty)
    number = seen.total()
    # Each series' likelihood is taken for a bell curve, to say where to start and how far to step.
    guesses = [(*_centre_and_width(shape), times) for shape, times in seen.items()]
    centre = fsum(x * times for x, _, times in guesses) / number
    scatter = sqrt(fsum((x - centre) ** 2 * times for x, _, times in guesses) / number)
    rows = ceil(log(_MOST_SD / _LEAST_SD) / max(0.04, min(0.3, 1 / sqrt(number))))
    stride = log(_MOST_SD / _LEAST_SD) / rows
    peaks = [centre]

    @cache
    def row(index: int) -> list[tuple[float, float, float]]:
        sd = _LEAST_SD * exp(stride * (index + 0.5))
        step = 0.7 / sqrt(fsum(times / (sd**2 + sd * width) for _, width, times in guesses))
        log_prior, origin = log(step * sd / (1 + (sd / _SCALE) ** 2)), peaks[-1]
        found = _around_peak(lambda at: _log_likelihood(seen, origin + at * step, sd), 0)
        peaks.append(origin + step * max(found, key=found.__getitem__))
        return [(log_prior + fit, origin + at * step, sd) for at, fit in found.items()]

    def of_row(index: int) -> float:
        return log_sum([weight for weight, _, _ in row(index)]) if 0 <= index < rows else -1e300

    start = min(rows - 1, int(log(max(scatter, _LEAST_SD) / _LEAST_SD) / stride))
    cells = [cell for index in sorted(_around_peak(of_row, start)) for cell in row(index)]
    total = log_sum([weight for weight, _, _ in cells])
    return [Cell(exp(weight - total), mean, sd) for weight, mean, sd in cells]


def _centre_and_width(shape: Shape) -> tuple[float, float]:
    first, middle, last = (shape.pieces[at] for at in (0, len(shape.pieces) // 2, -1))
    if first is last:
        return first.start + 0.5 / first.fall, 1 / first.fall
    return middle.start, (last.start - shape.pieces[1].start) / 6


def _log_likelihood(seen: Counter[Shape], mean: float, sd: float) -> float:
    total = 0.0
    for (_, pieces), times in seen.items():
        if len(pieces) == 1:
            total += times * pieces[0].log_mass(mean, sd)
        else:
            total += times * log_sum([piece.log_mass(mean, sd) for piece in pieces])
    return total


def _around_peak(function: Callable[[int], float], start: int) -> dict[int, float]:
    """Return in order the values that are not negligible, of a function with one peak."""
    value = cache(function)
    peak, leap = start, 1
    while leap:
        higher = max(_either_side(peak, leap), key=value)
        peak, leap = (higher, 2 * leap) if value(higher) > value(peak) else (peak, leap // 2)
    low = high = peak
    while value(low - 1) > value(peak) - _NEGLIGIBLE:
        low -= 1
    while value(high + 1) > value(peak) - _NEGLIGIBLE:
        high += 1
    return {at: value(at) for at in range(low, high + 1)}


def _either_side(at: int, leap: int) -> Iterable[int]:
    return at - leap, at + leap

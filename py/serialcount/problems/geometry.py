"""Estimates the size of a shape from points on it, following Lee and Miller."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import expm1, hypot, inf, log1p
from typing import Any, cast

from ..analysis.summaries import summarise
from ..basics.formatting import grouped, quoted, whole
from ..basics.limits import LARGEST_SERIAL
from ..basics.messages import Message, sentences, tr, tr_plural
from ..basics.validation import is_sequence, plain, probability, real_number, refuse_unknown
from ..errors import Remedy, ScenarioError
from ..model.inference import Inference
from ..numerics.factor import ENDLESS, Factor, Shape
from ..numerics.logs import log_falling_ratio, log_rising
from ..priors import Power, read_prior
from ..schema.answers import SizeAnswer
from ..schema.scenarios import PriorLike
from .measure import Measure

DIMENSIONS = {"interval": 1, "square": 2, "cube": 3, "disc": 2, "ball": 3}
ROUND = ("disc", "ball")
MOST_POINTS = 100_000
# Past here a lattice is so fine that drawing a point twice no longer matters.
_VAST = 10**60
_NO_GRID = {
    "disc": tr("A disc has no grid of cells here. Use any coordinates."),
    "ball": tr("A ball has no grid of cells here. Use any coordinates."),
}


def size_from_points(
    points: Iterable[Any],
    shape: str = "interval",
    *,
    grid: bool = False,
    prior: PriorLike | None = None,
    level: float = 0.9,
) -> SizeAnswer:
    """Return the length, side or radius of a shape, from points spread evenly over it.

    Args:
        points: Numbers for an interval, pairs for a square or a disc, triples otherwise.
        shape: "interval", "square" or "cube", with a corner at 0; "disc" or "ball", around 0.
        grid: True where the points are different cells, with coordinates 1, 2, 3 and so on.
        prior: What you believed of the size before. The default is "no idea".
        level: The probability that the set and the interval hold.

    >>> size_from_points([(0.5, 4), (2, 1)], "square")["unbiased"]
    5.0
    """
    return Points(points, shape, grid, prior, level).answer()


@dataclass(frozen=True)
class Lattice(Factor):
    """The likelihood of `count` different cells of a grid with n cells a side: 1 / (n^d)_count."""

    dimensions: int
    count: int
    fewest: int

    def factors(self) -> list[Factor]:
        return [self]

    def shape(self) -> Shape:
        return Shape(((self.fewest, ENDLESS),), decay=self.dimensions * self.count)

    def log_ratio(self, n: int, step: float) -> float:
        d, near = self.dimensions, max(0, min(step, _VAST - n))
        beyond = -d * self.count * log1p((step - near) / (n + near))
        if not near:
            return beyond
        return beyond - log_falling_ratio(n**d, self.count, n**d * expm1(d * log1p(near / n)))

    def log_likelihood(self, n: int) -> float:
        cells = n**self.dimensions
        return -log_rising(cells - self.count + 1, self.count) if n >= self.fewest else -inf

    @property
    def extent(self) -> str:
        return tr_plural("{n} point", "{n} points", self.count)

    @property
    def above_bound(self) -> Message:
        message = tr("The coordinate {coordinate} is above your upper bound of {bound}.")
        return message.fill(coordinate=whole(self.fewest))

    def unbiased(self) -> float:
        """Return the unbiased estimate of the side, from the largest coordinate m.

        It is (m G(m) - (m-1) G(m-1)) / (G(m) - G(m-1)), where G(m) counts the samples within m.
        """
        m, d = self.fewest, self.dimensions
        if (m - 1) ** d < self.count:
            return float(m)
        return m + 1 / expm1(log_falling_ratio((m - 1) ** d, self.count, m**d - (m - 1) ** d))


class Points:
    """Checks points that fell on a shape, and holds the posterior of its size."""

    def __init__(
        self, points: Any, shape: str, grid: bool, prior: PriorLike | None, level: float
    ) -> None:
        refuse_unknown([shape], DIMENSIONS, tr("Unknown shape {name}."), "shape")
        self.shape, self.level = shape, probability(level, "level", tr("The probability"))
        if grid and shape in ROUND:
            remedy = Remedy(tr("Allow any coordinates"), {"grid": None})
            raise ScenarioError("grid", _NO_GRID[shape], [remedy])
        given = list(plain(points)) if is_sequence(plain(points)) else []
        if not 1 <= len(given) <= MOST_POINTS:
            message = tr("Give from 1 to {most} points, one a line.", most=grouped(MOST_POINTS))
            raise ScenarioError("points", message)
        self.points = [self._point(point, number, grid) for number, point in enumerate(given, 1)]
        self.largest = max(hypot(*p) if shape in ROUND else max(p) for p in self.points)
        count, dimensions = len(given), DIMENSIONS[shape]
        if self.largest < 1e-9:
            raise ScenarioError(
                "points", tr("Every point is at 0, which says nothing of the size. Add another.")
            )
        self.inferred: Measure | Inference[Lattice]
        if not grid:
            # The likelihood is size^-(d k), as for d k serials drawn with replacement.
            self.inferred = Measure(dimensions * count, self.largest, prior, self.level)
            self.unbiased = self.largest * (1 + 1 / (dimensions * count))
        elif len(set(self.points)) < count:
            raise ScenarioError(
                "points",
                tr("A cell is there twice, but cells are drawn once each. Remove the repeat."),
            )
        else:
            lattice = Lattice(dimensions, count, int(self.largest))
            self.inferred = Inference(
                lattice, read_prior(Power() if prior is None else prior), self.level
            )
            self.unbiased = lattice.unbiased()

    def _point(self, point: Any, number: int, grid: bool) -> tuple[float, ...]:
        point, wanted = plain(point), DIMENSIONS[self.shape]
        values = list(point) if is_sequence(point) else [point]
        if len(values) != wanted:
            message = tr_plural(
                "Point {number} has {n} coordinate, but this shape needs {wanted}. Correct it, or "
                "choose another shape.",
                "Point {number} has {n} coordinates, but this shape needs {wanted}. Correct it, or "
                "choose another shape.",
                len(values),
            )
            raise ScenarioError("points", message.fill(number=number, wanted=wanted))
        coordinates = tuple(_coordinate(value, number) for value in values)
        least = 1 if grid else -LARGEST_SERIAL if self.shape in ROUND else 0
        for value in coordinates:
            if not least <= value <= LARGEST_SERIAL or (grid and value != int(value)):
                raise _out_of_range(value, number, least)
        return coordinates

    def answer(self) -> SizeAnswer:
        inferred = self.inferred
        found = inferred.summary() if isinstance(inferred, Measure) else summarise(inferred)
        seen = {"count": len(self.points), "max": self.largest}
        return cast(SizeAnswer, {**seen, **found, "unbiased": self.unbiased})


def _coordinate(value: Any, number: int) -> float:
    # An ordinary number skips the check, whose message would be slow to make for every point.
    if type(value) in (int, float) and abs(value) <= LARGEST_SERIAL:
        return cast(float, value)
    return real_number(value, "points", tr("A coordinate of point {number}", number=number))


def _out_of_range(value: float, number: int, least: int) -> ScenarioError:
    fault = tr("Point {number} has the coordinate {value}.", number=number, value=quoted(value))
    advice = {
        1: tr("Give whole numbers from 1 up to 10^15."),
        0: tr("Give numbers from 0 up to 10^15."),
    }.get(least, tr("Give numbers of a size up to 10^15."))
    return ScenarioError("points", sentences(fault, advice))

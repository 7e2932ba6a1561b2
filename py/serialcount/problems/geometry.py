"""Serials that are continuous, or have several dimensions, after Lee and Miller."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import expm1, hypot, inf, log1p
from typing import Any, cast

from ..analysis.summaries import summarise
from ..basics.formatting import counted, quoted, whole
from ..basics.limits import LARGEST_SERIAL
from ..basics.messages import tr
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
        return counted(self.count, "point")

    @property
    def floor(self) -> str:
        return f"The coordinate {whole(self.fewest)} is"

    def unbiased(self) -> float:
        """Return the unbiased estimate of the side, from the largest coordinate m.

        It is (m G(m) - (m-1) G(m-1)) / (G(m) - G(m-1)), where G(m) counts the samples within m.
        """
        m, d = self.fewest, self.dimensions
        if (m - 1) ** d < self.count:
            return float(m)
        return m + 1 / expm1(log_falling_ratio((m - 1) ** d, self.count, m**d - (m - 1) ** d))


class Points:
    def __init__(
        self, points: Any, shape: str, grid: bool, prior: PriorLike | None, level: float
    ) -> None:
        refuse_unknown([shape], DIMENSIONS, tr("Unknown shape {name}."), "shape")
        self.shape, self.level = shape, probability(level, "level", "The probability")
        if grid and shape in ROUND:
            raise ScenarioError(
                "grid",
                f"A {shape} has no grid of cells here. Use any coordinates.",
                [Remedy("Allow any coordinates", {"grid": None})],
            )
        given = list(plain(points)) if is_sequence(plain(points)) else []
        if not 1 <= len(given) <= MOST_POINTS:
            raise ScenarioError("points", f"Give from 1 to {MOST_POINTS:,} points, one a line.")
        self.points = [self._point(point, number, grid) for number, point in enumerate(given, 1)]
        self.largest = max(hypot(*p) if shape in ROUND else max(p) for p in self.points)
        count, dimensions = len(given), DIMENSIONS[shape]
        if self.largest < 1e-9:
            raise ScenarioError(
                "points", "Every point is at 0, which says nothing of the size. Add another."
            )
        self.inferred: Measure | Inference[Lattice]
        if not grid:
            # The likelihood is size^-(d k), as for d k serials drawn with replacement.
            self.inferred = Measure(dimensions * count, self.largest, prior, self.level)
            self.unbiased = self.largest * (1 + 1 / (dimensions * count))
        elif len(set(self.points)) < count:
            raise ScenarioError(
                "points", "A cell is there twice, but cells are drawn once each. Remove the repeat."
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
            raise ScenarioError(
                "points",
                f"Point {number} has {counted(len(values), 'coordinate')}, but the {self.shape} "
                f"needs {wanted}. Correct it, or choose another shape.",
            )
        coordinates = tuple(
            real_number(value, "points", f"A coordinate of point {number}") for value in values
        )
        if grid:
            least, allowed = 1, "whole numbers from 1"
        elif self.shape in ROUND:
            least, allowed = -LARGEST_SERIAL, "numbers of a size"
        else:
            least, allowed = 0, "numbers from 0"
        for value in coordinates:
            if not least <= value <= LARGEST_SERIAL or (grid and value != int(value)):
                raise ScenarioError(
                    "points",
                    f"Point {number} has the coordinate {quoted(value)}. Give {allowed} up to "
                    "10^15.",
                )
        return coordinates

    def answer(self) -> SizeAnswer:
        inferred = self.inferred
        found = inferred.summary() if isinstance(inferred, Measure) else summarise(inferred)
        seen = {"count": len(self.points), "max": self.largest}
        return cast(SizeAnswer, {**seen, **found, "unbiased": self.unbiased})

"""This module estimates how many of the numbers issued are units. docs/totals.md has the model.

A share q of the N numbers issued are units. Look-ups from the smallest serial to the largest each
find one with the probability q I / span, where I of the numbers issued lie in that span.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import asin, ceil, exp, log, pi, sin, sqrt
from typing import NamedTuple

from ..basics.formatting import whole
from ..basics.messages import tr
from ..distribution import Quantiles
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..model.sample import Sample
from ..model.scenario import Settings
from ..numerics import normal
from ..schema.answers import Located

# The look-ups may prove the reading of the numbering wrong, and show more units than it allows.
_P_MISREAD = 0.002
_REACH, _NODES = 4.5, 61
_Z_90 = normal.quantile(0.95)
REMOVE_LOOK_UPS = Remedy(tr("Remove the look-ups"), {"probes": None})

Weighted = tuple[float, float]
"""The pair holds a value and its weight."""


class LookUpSpan(NamedTuple):
    """Look-ups are chosen from this span, which runs from the smallest serial to the largest."""

    low: int
    high: int
    most: int
    """At most this many numbers in the span can have been issued."""
    share: float
    """This share of all the numbers issued lies in the span, if fewer than `most` were issued."""

    @property
    def size(self) -> int:
        return self.high - self.low + 1

    def issued(self, total: float) -> float:
        return self.most if total >= self.most else self.share * total


def span_of(sample: Sample) -> LookUpSpan:
    """Return the span of one list, or refuse look-ups in it."""
    low, high = sample.smallest, max(sample.serials or [sample.largest])
    if low is None:
        message = tr(
            'Look-ups ("probes") lie between the smallest serial and the largest. Give "min".'
        )
        raise ScenarioError("probes", message, [REMOVE_LOOK_UPS])
    if low == high:
        message = tr(
            'Look-ups ("probes") lie between two serials, and there is only one. Add another.'
        )
        raise ScenarioError("probes", message, [REMOVE_LOOK_UPS])
    if not sample.broken:
        return LookUpSpan(low, high, high - low + 1, 1)
    layout = sample.layouts.most_probable
    step = min(reading.step for _, reading in sample.layouts.likely)
    inside = sum((top - bottom) // layout.step + 1 for bottom, top in layout.blocks)
    inside += round(2 * (len(layout.blocks) - 1) * (layout.usual_gap - 1))
    # An end lies within the span too where a typo lies beyond it.
    bottom, top = layout.blocks[0][0], layout.blocks[-1][1]
    below = layout.usual_gap - 1 if layout.first is None else (bottom - layout.first) / layout.step
    outside = below * (low == bottom) + (layout.usual_gap - 1) * (high == top)
    total = inside + below + layout.usual_gap - 1
    return LookUpSpan(low, high, (high - low) // step + 1, 1 - outside / total)


def existing(
    issued: Quantiles, samples: Sequence[Sample], settings: Settings, seen: int
) -> Located:
    """Return the median and the interval of the units that exist, of which `seen` surely do."""
    in_use, probes, tail = settings.in_use, settings.probes, (1 - settings.level) / 2
    if probes is None and in_use and in_use[0] == in_use[1]:
        values = [in_use[0] * n for n in (issued.median(), *issued.interval())]
    else:
        totals = [(issued.ppf(share), weight) for share, weight in _nodes()]
        prior = _SharePrior(in_use)
        if probes is None:
            shares = [(prior.quantile(share), weight) for share, weight in _nodes()]
            weighted = [(q * n, one * other) for n, one in totals for q, other in shares]
        else:
            weighted = list(_given_look_ups(totals, prior, span_of(samples[0]), *probes))
        values = _quantiles(sorted(weighted), [0.5, tail, 1 - tail])
    median, low, high = (max(seen, round(value)) for value in values)
    return {"median": median, "interval": [low, high]}


def more_than_issued(exist: Located, issued: Located) -> Iterator[ScenarioWarning]:
    """Yield a warning if the look-ups show more units than there are thought to be numbers."""
    if exist["interval"][0] > issued["median"] and exist["median"] > 1.1 * issued["median"]:
        yield ScenarioWarning(
            "probes_disagree",
            tr(
                "The look-ups show about {units} units, but only about {issued} numbers seem to "
                "have been issued. Either fewer numbers were skipped than the serials suggest, or "
                "the look-ups were not chosen at random.",
                units=whole(exist["median"]),
                issued=whole(issued["median"]),
            ),
            [Remedy(tr("Count every number"), {"numbering": "unbroken", "step": None})],
        )


def look_ups_needed(density: float, margin: float, level: float) -> int:
    """Return how many look-ups find a share near `density` to within this margin of itself."""
    score = normal.quantile((1 + level) / 2)
    # The usual formula gives too few where nearly all exist, so that case is given a miss or two.
    return ceil(
        max(score**2 * (1 - density) / (density * margin**2), score**2 / (density * margin))
    )


class _SharePrior:
    """The prior of q is Jeffreys', or a normal with the stated 90% range, cut at 0 and 1."""

    def __init__(self, stated: tuple[float, float] | None) -> None:
        self.is_stated = stated is not None
        low, high = stated or (0, 1)
        self._middle, self._sd = (low + high) / 2, (high - low) / (2 * _Z_90)

    def below(self, q: float) -> float:
        if not 0 < q < 1:
            return float(q >= 1)
        return (
            normal.below((q - self._middle) / self._sd)
            if self.is_stated
            else asin(sqrt(q)) * 2 / pi
        )

    def quantile(self, share: float) -> float:
        if not self.is_stated:
            return sin(share * pi / 2) ** 2
        score = normal.quantile(min(max(share, 1e-300), 1 - 1e-16))
        return min(1, max(0, self._middle + self._sd * score))


def _given_look_ups(
    totals: Sequence[Weighted], prior: _SharePrior, span: LookUpSpan, tried: int, found: int
) -> Iterator[Weighted]:
    """Yield the number that exist for each total and each small range of the chance of a find."""
    likelihood = _binomial(tried, found)
    # In this angle the likelihood is a bell curve of one width, whatever share was found.
    centre, reach = asin(sqrt(found / tried)), 3 / sqrt(tried)
    start, stop = max(0, centre - reach), min(pi / 2, centre + reach)
    angles = [start + (stop - start) * at / (2 * _NODES) for at in range(2 * _NODES + 1)]
    cells = list(pairwise(sin(angle) ** 2 for angle in angles))
    misread = [likelihood((low + high) / 2) * _P_MISREAD / len(cells) for low, high in cells]
    for total, weight in totals:
        most = span.issued(total) / span.size
        for (low, high), doubt in zip(cells, misread, strict=True):
            before, after = prior.below(low / most), prior.below(high / most)
            if after > before:
                q = min(max(low / most, prior.quantile((before + after) / 2)), high / most)
                yield q * total, weight * (after - before) * likelihood(q * most)
            outside = total * (1 - span.share) if span.share < 1 else total - span.most
            value = (low + high) / 2 * (span.size + outside)
            yield value, weight * doubt * (stop - start) * 2 / pi


def _binomial(tried: int, found: int) -> Callable[[float], float]:
    """Return the likelihood of the chance of a find, scaled so that its peak is 1."""
    best = found / tried

    def likelihood(chance: float) -> float:
        chance = min(max(chance, 1e-300), 1 - 1e-16)
        of_found = found * log(chance / best) if found else 0
        of_missed = (tried - found) * log((1 - chance) / (1 - best)) if found < tried else 0
        return exp(of_found + of_missed)

    return likelihood


def _nodes() -> list[Weighted]:
    """Return quantiles that are evenly spaced in their normal scores, each with its weight."""
    scores = [_REACH * (2 * at / (_NODES - 1) - 1) for at in range(_NODES)]
    total = sum(exp(-score * score / 2) for score in scores)
    return [(normal.below(score), exp(-score * score / 2) / total) for score in scores]


def _quantiles(ordered: Sequence[Weighted], shares: Sequence[float]) -> list[float]:
    """Return weighted quantiles, taking each value's weight to lie half on either side of it."""
    total, running, points = sum(weight for _, weight in ordered), 0.0, []
    for value, weight in ordered:
        if weight > 1e-14 * total:
            points.append(((running + weight / 2) / total, value))
            running += weight
    found = []
    for share in shares:
        pairs = (pair for pair in pairwise(points) if pair[1][0] >= share)
        (before, low), (after, high) = next(pairs, points[-2:])
        found.append(low + (high - low) * min(1, max(0, (share - before) / (after - before))))
    return found

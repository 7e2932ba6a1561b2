"""This module estimates both ends of a broken run, and predicts what a fresh sample would hold.

It takes the most probable layout as given. For each end, the other ends have their mean length.
"""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import exp, inf, log
from typing import NamedTuple

from ..distribution import Quantiles, refusing_heavy_tails
from ..likelihoods.broken.units import Part
from ..likelihoods.broken.unseen import Mixture
from ..numerics.curve import Curve
from ..numerics.factor import ENDLESS, Factor, Formula, Shape
from ..numerics.logs import log_sum
from ..numerics.search import first_reaching
from ..numerics.summation import Summation
from ..priors import Prior
from .sample import Sample

_TOLERANCE = 1e-12


class _Reach(NamedTuple):
    """One component of the distribution of steps from the outermost serial to an end.

    The steps are distributed as `terms` less `base`. Without terms, there are exactly `base`.
    """

    weight: float
    base: int
    terms: Summation | None = None

    def share(self, low: int, high: int) -> float:
        if not self.terms:
            return float(low <= self.base <= high)
        return self.terms.share(self.base + max(0, low), min(self.base + high, ENDLESS))


class InferredEnds:
    def __init__(self, sample: Sample, prior: Prior, level: float) -> None:
        self._sample, self._prior, self.level = sample, prior, level
        self._layout, (_, *others) = sample.layouts.most_probable, sample.factors()
        self._others = [*others, prior]

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._sample, self._prior, self.level)

    def first_serial(self) -> Quantiles:
        return _End(self, self._layout.blocks[0][0], -self._layout.step)

    def last_serial(self) -> Quantiles:
        return _End(self, self._layout.blocks[-1][1], self._layout.step)

    def p_new_max(self) -> float:
        removed = min(self._sample.sampling.removed, self._sample.units.kept)
        chances = (
            weight * _mean(terms, _share_above(base, base - removed))
            for weight, base, terms in self.above
            if terms
        )
        return min(1.0, sum(chances))

    def predictive(self, serial: int) -> float:
        return self._p_issued(serial) * self._p_seen

    @cached_property
    def above(self) -> list[_Reach]:
        return [self._reach(weight, part, part.top, ENDLESS) for weight, part, _ in self._weighted]

    @cached_property
    def below(self) -> list[_Reach]:
        layout, lowest = self._layout, self._layout.blocks[0][0]
        earliest, latest = self._sample.first
        nearest = 0 if layout.late_start or earliest == latest else max(0, lowest - latest)
        room = (lowest - nearest - earliest) // layout.step + 1
        reaches = []
        for weight, part, _ in self._weighted:
            for first, share in part.firsts.items():
                if first is not None:
                    reaches.append(_Reach(weight * share, max(0, lowest - first) // layout.step))
                    continue
                free = self._reach(weight * share, part, layout.usual_gap - 1, room)
                reaches.append(free._replace(base=free.base - nearest // layout.step))
        return reaches

    @cached_property
    def _weighted(self) -> list[tuple[float, Part, Summation]]:
        """Return (probability, part, sum) for each likelihood part that the prior allows."""
        parts, rest = self._sample.units.parts, Curve(self._others)
        sums = [(part, _summed([Mixture([part.term]), *self._others])) for part in parts]
        allowed = [(part, terms) for part, terms in sums if terms]
        origin = allowed[0][1].peak
        logs = [
            part.term.log_value(terms.peak) + rest.log_ratio(origin, terms.peak) + log(terms.total)
            for part, terms in allowed
        ]
        total = log_sum(logs)
        return [(exp(each - total), *pair) for each, pair in zip(logs, allowed, strict=True)]

    def _reach(self, weight: float, part: Part, mean: float, room: int) -> _Reach:
        term = part.term
        rest = max(0, round(term.ends * term.scale / term.gaps - mean))
        # A bound of the prior may leave the other ends less than their mean.
        for base in (term.fewest + rest, term.fewest):
            alone = replace(term, fewest=base, ends=1, scale=mean * term.gaps)
            if terms := _summed([Mixture([alone]), *self._others], min(base + room - 1, ENDLESS)):
                return _Reach(weight, base, terms)
        return _Reach(weight, 0)

    @cached_property
    def _p_seen(self) -> float:
        seen = Formula(self._sample.sampling.seen, Shape(((1, ENDLESS),), decay=1))
        return min(1.0, sum(weight * _mean(terms, seen) for weight, _, terms in self._weighted))

    def _p_issued(self, serial: int) -> float:
        blocks, step = self._layout.blocks, self._layout.step
        at = bisect_right(blocks, (serial, ENDLESS))
        if (serial - blocks[max(0, at - 1)][0]) % step:
            return 0.0
        if not at:
            return self.first_serial().cdf(serial)
        if serial <= blocks[at - 1][1]:
            return 1.0
        if at == len(blocks):
            return self.last_serial().sf(serial - 1)
        # In a skipped range, it has to lie within the unseen end of a block on either side.
        goes_on = 1 - 1 / self._layout.usual_gap
        up, down = (serial - blocks[at - 1][1]) // step, (blocks[at][0] - serial) // step
        return float(1 - (1 - goes_on**up) * (1 - goes_on**down))


@dataclass(frozen=True, repr=False)
class _End(Quantiles):
    """The posterior of an end, some steps from `_seen`. The first serial's step is < 0."""

    _ends: InferredEnds
    _seen: int
    _step: int

    @property
    def _level(self) -> float:
        return self._ends.level

    @property
    def _reaches(self) -> list[_Reach]:
        return self._ends.above if self._step > 0 else self._ends.below

    def support(self) -> tuple[int, float]:
        steps = [
            end
            for _, base, terms in self._reaches
            for end in ((terms.low - base, terms.high - base) if terms else (base,))
        ]
        low, high = sorted(self._seen + self._step * end for end in (min(steps), max(steps)))
        return low, inf if high > ENDLESS // 2 else high

    def _share(self, low: int, high: int) -> float:
        near, far = (low, high) if self._step > 0 else (high, low)
        fewest, most = -((self._seen - near) // self._step), (far - self._seen) // self._step
        with refusing_heavy_tails():
            return sum(each.weight * each.share(fewest, most) for each in self._reaches)

    def _quantile(self, below: float, above: float) -> int:
        low, high = self.support()

        def excess(gap: int) -> float:
            if below <= 0.5:
                return self._share(low, low + gap) - below
            return above - self._share(low + gap + 1, ENDLESS)

        reach = max(1, abs(self._step))
        while reach < high - low and excess(reach) < 0:
            reach *= 8
        return int(min(high, low + first_reaching(excess, 0, reach)))


def _share_above(base: int, spare: int) -> Formula:
    """Return the share of the unseen units that lie above `base`, where `spare` lie below it."""
    shape = Shape(((base + 1, ENDLESS),), peak=inf)
    return Formula(lambda extra: extra / (extra + spare), shape, origin=base)


def _summed(factors: Sequence[Factor], most: int = ENDLESS) -> Summation | None:
    curve = Curve(factors, (0, most))
    with refusing_heavy_tails():
        return Summation(curve, tolerance=_TOLERANCE) if curve.spans else None


def _mean(terms: Summation, weight: Formula) -> float:
    weighted = _summed([*terms.curve.factors, weight])
    if not weighted:
        return 0.0
    peak = weighted.peak
    return exp(terms.log_share(peak)) * weight.value(peak) * weighted.total

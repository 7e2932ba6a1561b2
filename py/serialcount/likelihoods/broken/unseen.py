"""The likelihood of the number of units, as a sum of a few smooth terms.

Say that g gaps, which hold E unseen units, show the rate of sampling, and that the blocks have u
ends that were not seen. With "no idea" of the number of units, the X units past those ends then
have the beta negative binomial distribution P(X; u, g, b), where b = E + 1. So n = F + X, where F
is the fewest units that the blocks allow. To take that prior out again is to multiply by n + 1:

    L(n) is in proportion to (n + 1) P(n - F; u, g, b)

For one run from a known start, u = 1 and this is the paper's likelihood. For an unknown start,
u = 2 and it is Goodman's.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from math import exp, expm1, inf, lgamma, log, log1p, sqrt
from operator import add, mul

from ...numerics.factor import ENDLESS, Factor, Shape
from ...numerics.logs import log_rising, log_rising_ratio, log_sum
from .counts import Count

# The terms only approximate the model, so their sum need not be exact to the last digit.
_PRECISION = 1e-9
_LOG_NEGLIGIBLE = log(1e-11)
_SAFE_RISE = 500
_MOST_ENDS = 10_000
# From this many unseen units in each end, the continuous form has the same variance to within 2%.
_SPARSE = 3


@dataclass(frozen=True)
class Term:
    """One term of the likelihood: (n + 1) P(n - F; u, g, b), times a weight.

    F is `fewest`, u is `ends`, g is `gaps` and b is `scale`.
    """

    log_weight: float
    fewest: int
    ends: int
    gaps: float
    scale: float

    @staticmethod
    def matching(count: Count, least: int, log_scale: float, exact: bool = False) -> "Term":
        """Return the term with this count's mean and variance. It is 0 below `least`."""
        # An uncertain floor is moved down, the further the more of the variance it causes.
        lower = 2.5 * sqrt(count.floor_variance) * count.floor_variance / count.variance
        fewest = max(least, min(round(count.floor - lower), int(count.mean - count.unseen / 2)))
        unseen = max(count.mean - fewest, count.unseen / 2)
        ends_variance = count.ends_variance + count.floor_variance
        # With a whole number of ends, a term is smooth from its start, and so quick to sum.
        ends = min(max(1, round(unseen**2 / ends_variance)), _MOST_ENDS)
        rate_variance = max(
            count.rate_variance / 2, count.rate_variance + (ends_variance - unseen**2 / ends) / 2
        )
        gaps = max(1.0, unseen**2 / rate_variance)
        kind = _SparseTerm if unseen > _SPARSE * ends and not exact else Term
        return kind(log(count.weight) + log_scale, fewest, ends, gaps, unseen / ends * gaps)

    @cached_property
    def _log_at_fewest(self) -> float:
        # P(X = 0) = B(g + u, b) / B(g, b)
        none = log_rising(self.gaps, self.ends) - log_rising(self.gaps + self.scale, self.ends)
        return self.log_weight + log(self.fewest + 1) + none

    def log_value(self, n: float) -> float:
        if n < self.fewest:
            return -inf
        return self._log_at_fewest + self.log_ratio(self.fewest, n - self.fewest)

    def log_ratio(self, n: int, step: float) -> float:
        unseen = n - self.fewest
        change = log1p(step / (n + 1)) - log_rising_ratio(
            unseen + self.scale, self.gaps + self.ends, step
        )
        if self.ends > 1:
            change += log_rising_ratio(unseen + 1, self.ends - 1, step)
        return change

    def growths(self, n: int, steps: Sequence[float]) -> list[float]:
        """Return the value at each n + step, as a multiple of that at n."""
        return [exp(self.log_ratio(n, step)) for step in steps]


class _SparseTerm(Term):
    """A quicker term for sparse samples, which takes X + u/2 as a beta prime variable."""

    @cached_property
    def _log_at_fewest(self) -> float:
        near, far = self.ends / 2, self.scale + (self.gaps + self.ends - 1) / 2
        density = (self.ends - 1) * log(near / far) + self.gaps * log1p(-near / far) - log(far)
        beta = log_rising(self.gaps, self.ends) - lgamma(self.ends)
        return self.log_weight + log(self.fewest + 1) + density + beta

    def log_ratio(self, n: int, step: float) -> float:
        ends, near = self.ends, n - self.fewest + self.ends / 2
        far = near + self.scale + (self.gaps - 1) / 2
        return (
            log1p(step / (n + 1))
            + (ends - 1) * log1p(step / near)
            - (self.gaps + ends) * log1p(step / far)
        )

    def growths(self, n: int, steps: Sequence[float]) -> list[float]:
        near = n - self.fewest + self.ends / 2
        far = near + self.scale + (self.gaps - 1) / 2
        rise, fall, whole = self.ends - 1, self.gaps + self.ends, n + 1.0
        return [
            (1 + step / whole) * exp(rise * log1p(step / near) - fall * log1p(step / far))
            for step in steps
        ]


class Mixture(Factor):
    """The sum of some terms, as a factor in n."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self.terms = sorted(terms, key=lambda term: term.fewest)
        self.fewest = min(term.fewest for term in terms)
        self._shares_at = lru_cache(maxsize=128)(self._shares)

    def shape(self) -> Shape:
        edges = {term.fewest for term in self.terms if self._starts_with_a_step(term)}
        spans = tuple((low, high - 1) for low, high in pairwise([*sorted(edges), ENDLESS + 1]))
        # A term's slope is below u / X - (g + u) / (X + b + g + u), and so negative from here on.
        peak = max(t.fewest + t.ends * (t.scale + t.gaps + t.ends) / t.gaps for t in self.terms)
        return Shape(spans, peak, min(term.gaps for term in self.terms), _PRECISION)

    def _starts_with_a_step(self, term: Term) -> bool:
        """Return True if the term is large enough at its start to make a step in the sum.

        A term with many ends rises from next to nothing, and leaves the sum smooth.
        """
        return term.log_value(term.fewest) - self.log_value(term.fewest) > _LOG_NEGLIGIBLE

    def log_value(self, n: int) -> float:
        return self._shares_at(n)[0] if n >= self.fewest else -inf

    def log_ratio(self, n: int, step: float) -> float:
        if len(self.terms) == 1:
            return self.terms[0].log_ratio(n, step)
        total, started, logs, shares = self._shares_at(n)
        changes = [term.log_ratio(n, step) for term in started]
        later = self.terms[len(started) :]
        if (not later or step < later[0].fewest - n) and max(changes) < _SAFE_RISE:
            # A slight change keeps its digits only as the weighted mean of the terms' changes.
            rise = sum(map(mul, shares, map(expm1, changes)))
            if rise > -0.9:
                return log1p(rise)
        parts = [term.log_value(n + step) - total for term in later]
        return log_sum([*map(add, logs, changes), *parts])

    def log_ratios(self, n: int, steps: Sequence[float]) -> list[float]:
        _, started, _, shares = self._shares_at(n)
        later = self.terms[len(started) :]
        if not later or max(steps) < later[0].fewest - n:
            # Plain products are the quickest, where they stay within the range of a float.
            with suppress(OverflowError, ValueError):
                rows = zip(*[term.growths(n, steps) for term in started], strict=True)
                return [log(sum(map(mul, shares, row))) for row in rows]
        return super().log_ratios(n, steps)

    def _shares(self, n: int) -> tuple[float, list[Term], list[float], list[float]]:
        """Return the log of the sum at n, the terms in it, and their shares, as logs and plain."""
        started = [term for term in self.terms if term.fewest <= n]
        values = [term.log_value(n) for term in started]
        top = max(values)
        total = top + log(sum([exp(value - top) for value in values]))
        logs = [value - total for value in values]
        return total, started, logs, list(map(exp, logs))

"""This module adds to a posterior the methods that only make sense for serials."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import exp, inf, log
from typing import Any, Self, overload

from ..basics.arrays import Array
from ..basics.hidden_digits import all_as_stated
from ..basics.validation import is_sequence, plain
from ..distribution import Quantiles, at_whole_numbers, refusing_heavy_tails
from ..errors import ScenarioError
from ..likelihoods import placements
from ..numerics.curve import Curve
from ..numerics.factor import ENDLESS, Formula, Shape, Span, Trapezoid
from ..numerics.summation import Summation
from ..priors import Bounded
from ..schema.checks import read_serials
from ..schema.keys import SAMPLING_KEYS
from . import inferred_ends
from .ends import SMALL, FirstSerial, LastSerial
from .inference import Inference
from .sample import Sample
from .sample_reading import read_sample
from .scenario import given_keys, read_settings


@dataclass(frozen=True, repr=False)
class SerialPosterior(Inference[Sample]):
    """The posterior from one list of serials. The library's `Posterior` adds pictures."""

    def __repr__(self) -> str:
        return f"<Posterior count={self.count} max={self.max} prior={self.prior!r}>"

    @property
    def count(self) -> int:
        """Return the number of serials that were seen.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).count
        3
        """
        return self._data.count

    @property
    def max(self) -> int:
        """Return the largest serial that was seen.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).max
        15
        """
        return self._data.largest

    def update(self, serials: int | Iterable[int]) -> Self:
        """Return the posterior after seeing `serials` too: one number, or several.

        >>> from serialcount import estimate
        >>> estimate([15, 14, 3]).update([19, 2]).median()
        21
        """
        given = plain(serials)
        more = list(given) if is_sequence(given) else [given]
        if not more:
            return self
        new, old, stated = read_serials(more), self._data, self._data.to_dict()
        if old.counts_repeats_once:
            stated["repeats"] = "once"
        if old.serials is not None:
            stated["serials"] += all_as_stated(new)
            if old.dates:
                stated["dates"] += [None] * len(new)
        else:
            # The serials that a summary names can still be checked for repeats.
            named = {old.largest, old.largest if old.smallest is None else old.smallest}
            sampling = {key: stated[key] for key in SAMPLING_KEYS if key in stated}
            known = read_sample(sampling | {"serials": [*named, *new]})
            stated |= {"count": old.count + len(new), "max": known.largest}
            if old.smallest is not None:
                stated["min"] = known.smallest
        return replace(self, _data=read_sample(stated))

    def sensitivity(self, bounds: Iterable[int | None]) -> list[Self]:
        """Return the posterior with each of `bounds` as the prior's upper bound. None is no bound.

        >>> from serialcount import Uniform, estimate
        >>> [each.median() for each in estimate([15, 14, 3], prior=Uniform()).sensitivity([35, 70])]
        [19, 20]
        """
        prior = self.prior
        if not isinstance(prior, Bounded):
            raise ScenarioError(
                "prior",
                f"A {prior.family} prior has no bound to vary. Compare it with other priors.",
            )
        return [replace(self, prior=prior._with_high(bound)) for bound in bounds]

    @overload
    def likelihood_of_max(self, n: float) -> float: ...
    @overload
    def likelihood_of_max(self, n: Array) -> Any: ...
    @overload
    def likelihood_of_max(self, n: Sequence[float]) -> list[float]: ...
    def likelihood_of_max(self, n: Any) -> Any:
        """Return the probability that the largest of this many serials is `max`, given `n` units.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).likelihood_of_max(15), 3)
        0.2
        """
        self._require_plain("The likelihood of the maximum")
        if not self._data.first_known:
            raise ScenarioError(
                "first", "The likelihood of the maximum needs a known first serial. Give one."
            )
        return at_whole_numbers(lambda n: exp(self._data.log_likelihood_of_max(n)), n, 0.0)

    @overload
    def predictive(self, serial: float) -> float: ...
    @overload
    def predictive(self, serial: Array) -> Any: ...
    @overload
    def predictive(self, serial: Sequence[float]) -> list[float]: ...
    def predictive(self, serial: Any) -> Any:
        """Return the probability that a fresh sample of the same size holds `serial`.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).predictive(20), 3)
        0.046
        """
        if self._inferred:
            return at_whole_numbers(self._inferred.predictive, serial, 0.0)
        self._require_plain("The predictive probability")
        return at_whole_numbers(self._predictive, serial, 0.0)

    def p_new_max(self) -> float:
        """Return the probability that the next serial seen is above all those so far.

        >>> from serialcount import estimate
        >>> round(estimate([15, 14, 3]).p_new_max(), 3)
        0.247
        """
        if self._inferred:
            return self._inferred.p_new_max()
        self._require_plain("The chance of a new maximum")
        starts, spare = self._data.starts, self._data.fewest - self._data.sampling.removed

        def share_above(extra: float) -> float:
            # Averaged over the possible first serials; `extra` is n less the fewest possible.
            return (extra - (min(extra + 1, starts.cap) - 1) / 2) / (extra + spare)

        shape = Shape(((starts.low + 1, ENDLESS),), peak=inf)
        return self._expectation(starts, Formula(share_above, shape, origin=starts.low))

    def first_serial(self) -> Quantiles:
        """Return the posterior of the first serial issued.

        >>> from serialcount import estimate
        >>> estimate([1042, 1077, 1163], first="unknown").first_serial().median()
        994
        """
        if self._inferred:
            return self._inferred.first_serial()
        self._require_plain("The posterior of the first serial")
        return FirstSerial(self, self._data, self._p_ends)

    def last_serial(self) -> Quantiles:
        """Return the posterior of the last serial issued.

        >>> from serialcount import estimate
        >>> estimate([1042, 1077, 1163], first=1001).last_serial().median()
        1205
        """
        if self._inferred:
            return self._inferred.last_serial()
        self._require_plain("The posterior of the last serial")
        return LastSerial(self, self._data, self._p_ends)

    @cached_property
    def _inferred(self) -> inferred_ends.InferredEnds | None:
        is_inferred = self._data.broken and self._data.bias == 1
        return (
            inferred_ends.InferredEnds(self._data, self.prior, self.level) if is_inferred else None
        )

    def _require_plain(self, what: str) -> None:
        # Only the library can get these errors, as the page checks first, so they stay English.
        if self._data.bias != 1:
            raise ScenarioError(
                "bias", f"{what} is worked out for a fair draw only. Remove the bias."
            )
        if self._data.broken:
            message = f'{what} is worked out for one unbroken run only, as "numbering" can state.'
            raise ScenarioError("numbering", message)
        if not self._data.plain:
            message = f"{what} needs every digit of the largest serial. Give them."
            raise ScenarioError("serials", message)

    def _p_ends(self, first: Span, last: Span, roughly: bool = False) -> float:
        """Return the probability that the first and the last serial lie in these ranges.

        Unless `roughly` will do, a small one is summed afresh, to keep its relative precision.
        """
        starts = placements(first, last)
        terms, whole = self._unplaced
        if not whole:
            return self._expectation(starts)
        if starts.cap == 1:
            return min(1.0, terms.share(starts.low, starts.high) / whole)
        part = terms.weighted_share(starts)
        if part is not None and (roughly or part > SMALL * whole):
            return min(1.0, max(0.0, part / whole))
        return self._expectation(starts)

    @cached_property
    def _unplaced(self) -> tuple[Summation, float | None]:
        """Return the posterior without its count of first serials, and that count's mean.

        The count is of the possible first serials, and the mean is taken under the sum returned.
        Every probability of the two ends is a mean of another such count, so one sum serves all.
        """
        starts = self._data.starts
        curve = Curve([self._data.sampling, self.prior], (starts.low, starts.high))
        with refusing_heavy_tails():
            # A count can multiply what is left out by as much as its cap.
            terms = Summation(curve, tolerance=1e-17 / starts.cap)
        return terms, terms.weighted_share(starts)

    @cached_property
    def _seen(self) -> Formula:
        return Formula(self._data.sampling.seen, Shape(((1, ENDLESS),), decay=1))

    @cached_property
    def _seen_inside(self) -> tuple[float, Summation]:
        found = self._reweighted(self._data.starts, self._seen)
        assert found
        return found

    def _predictive(self, serial: int) -> float:
        low, high = self._data.possible_firsts
        if serial < low:
            return 0.0
        if self._data.first_known or high <= serial <= self.max:
            total, terms = self._seen_inside
            return total * terms.share(serial - high + 1, ENDLESS)
        covering = placements((low, min(high, serial)), (max(self.max, serial), ENDLESS))
        return self._expectation(covering, self._seen)

    def _expectation(self, starts: Trapezoid, *weights: Formula) -> float:
        found = self._reweighted(starts, *weights)
        return min(1.0, found[0]) if found else 0.0

    def _reweighted(self, starts: Trapezoid, *weights: Formula) -> tuple[float, Summation] | None:
        """Return the posterior mean of `weights`, counting only the first serials in `starts`.

        The terms of that mean come second. Return None if there are no terms.
        """
        curve = Curve([self._data.sampling, starts, self.prior, *weights])
        if not curve.spans:
            return None
        with refusing_heavy_tails():
            terms = Summation(curve, tolerance=1e-16)
        peak = terms.peak
        height = self.logpmf(peak) + log(starts.value(peak) / self._data.starts.value(peak))
        height += sum(log(weight.value(peak)) for weight in weights)
        return exp(height + log(terms.total)), terms


def posterior_of(**keys: Any) -> SerialPosterior:
    """Return the posterior of exactly the model that a scenario's keys state."""
    given = given_keys(keys)
    settings = read_settings(given)
    return SerialPosterior(read_sample(given), settings.prior, settings.level)

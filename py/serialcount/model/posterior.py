"""The posterior from one list of serials, and all that is particular to serials."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import exp, inf, log
from typing import Any, Unpack, overload

from ..basics.arrays import Array
from ..basics.hidden_digits import all_as_stated
from ..basics.plain_data import Json
from ..basics.validation import is_sequence, plain
from ..distribution import Quantiles, at_whole_numbers, refusing_heavy_tails
from ..errors import ScenarioError
from ..likelihoods import placements
from ..numerics.curve import Curve
from ..numerics.factor import ENDLESS, Formula, Shape, Span, Trapezoid
from ..numerics.summation import Summation
from ..priors import Bounded
from ..schema.checks import read_serials
from ..schema.keys import KEYS, MEMBER_KINDS, SAMPLE_KEYS, SAMPLING_KEYS, SETTING_KEYS, explaining
from ..schema.scenarios import PriorLike, QuestionKeys
from . import inferred_ends
from .ends import SMALL, FirstSerial, LastSerial
from .inference import Inference
from .sample import Sample
from .sample_reading import read_sample
from .scenario import given_keys, read_settings


@dataclass(frozen=True, repr=False)
class Posterior(Inference[Sample]):
    """What to believe about the number of units after seeing the serials. `estimate` makes one.

    It is immutable. Its methods are named as in scipy.stats, and take a number, a sequence or an
    array. `prior` and `level` are those that it was made with.

    >>> from serialcount import Uniform
    >>> tanks = estimate([15, 14, 3], prior=Uniform(0, 35))
    >>> tanks.median(), round(tanks.sf(30), 3), tanks.high_mass_set(0.8)
    (19, 0.066, [(15, 25)])
    """

    def __repr__(self) -> str:
        return f"<Posterior count={self.count} max={self.max} prior={self.prior!r}>"

    @property
    def count(self) -> int:
        """How many serials were seen."""
        return self._data.count

    @property
    def max(self) -> int:
        """The largest serial seen."""
        return self._data.largest

    def update(self, serials: int | Iterable[int]) -> "Posterior":
        """The posterior after seeing `serials` too: one number, or several."""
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

    def sensitivity(self, bounds: Iterable[int | None]) -> list["Posterior"]:
        """The posterior with each of `bounds` as the prior's upper bound. None is no bound."""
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
        """The probability that the largest of this many serials is `max`, given `n` units."""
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
        """The probability that a fresh sample of the same size holds `serial`."""
        if self._inferred:
            return at_whole_numbers(self._inferred.predictive, serial, 0.0)
        self._require_plain("The predictive probability")
        return at_whole_numbers(self._predictive, serial, 0.0)

    def p_new_max(self) -> float:
        """The probability that the next serial seen is above all those so far."""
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
        """The posterior of the first serial issued."""
        if self._inferred:
            return self._inferred.first_serial()
        self._require_plain("The posterior of the first serial")
        return FirstSerial(self, self._data, self._p_ends)

    def last_serial(self) -> Quantiles:
        """The posterior of the last serial issued."""
        if self._inferred:
            return self._inferred.last_serial()
        self._require_plain("The posterior of the last serial")
        return LastSerial(self, self._data, self._p_ends)

    def plot(self, ax: Any = None) -> Any:
        """Draw it on matplotlib's axes `ax`, or on new ones, and return the axes."""
        from ..views.pictures import notebook, plots

        return plots.plot_posterior(notebook.analysis_of(self), ax)

    def _repr_html_(self) -> str:
        from ..views.pictures import notebook

        return notebook.as_html(self)

    @cached_property
    def _inferred(self) -> inferred_ends.InferredEnds | None:
        is_inferred = self._data.broken and self._data.bias == 1
        return (
            inferred_ends.InferredEnds(self._data, self.prior, self.level) if is_inferred else None
        )

    def _require_plain(self, what: str) -> None:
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
        """The probability that the first and the last serial lie in these ranges.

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
        """The posterior less its count of possible first serials, and that count's mean under it.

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
        """The posterior mean of `weights`, counting only the first serials in `starts`.

        Also gives the terms of that mean. None if there are none.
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


@explaining((*SAMPLE_KEYS, *SETTING_KEYS))
def estimate(
    serials: Iterable[int | str] | None = None,
    *,
    count: int | None = None,
    max: int | None = None,
    min: int | None = None,
    first: int | Sequence[int] | str | None = None,
    numbering: str = KEYS["numbering"].default,
    strays: Sequence[int] = (),
    not_strays: Sequence[int] = (),
    jumps: Sequence[int] = (),
    not_jumps: Sequence[int] = (),
    step: int | None = None,
    batches: bool | None = None,
    repeats: str | None = None,
    replacement: bool = KEYS["replacement"].default,
    bias: float | str = KEYS["bias"].default,
    prior: PriorLike | None = None,
    level: float = KEYS["level"].default,
    **other_keys: Unpack[QuestionKeys],
) -> Posterior:
    """The posterior of the number of units, from one list of serials or its summary.

    The arguments are a scenario's keys, so `estimate(**scenario)` works. Those that only ask
    `analyze` for more figures (`other_keys`) are checked, and change nothing here. It allows for
    broken numbering only with `numbering="broken"`, a `step` or `batches`. `analyze` says whether
    the serials need that.

    Args:
        {keys}

    Raises:
        ScenarioError: Where the scenario has no answer.

    >>> from serialcount import Uniform
    >>> estimate([5116, 5117, 5133, 5254], first=[5001, 5100], prior=Uniform(0, 4000)).median()
    246
    """
    stated: Json = {"serials": serials, "count": count, "max": max, "min": min, "first": first}
    stated |= {"replacement": replacement, "bias": bias, "prior": prior, "level": level}
    stated |= {"numbering": numbering, "strays": strays, "not_strays": not_strays}
    stated |= {"jumps": jumps, "not_jumps": not_jumps, "repeats": repeats}
    stated |= {"step": step, "batches": batches}
    given = given_keys({**stated, **other_keys})
    for key in MEMBER_KINDS:
        if key in given:
            message = f'`estimate` takes one list of serials. Pass "{key}" to `analyze`.'
            raise ScenarioError(key, message)
    sample, settings = read_sample(given), read_settings(given)
    return Posterior(sample, settings.prior, settings.level)

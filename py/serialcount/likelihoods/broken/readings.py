"""The readings of a list that are worth weighing, one for each step and set of outliers."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import filterfalse
from math import exp, inf, log

from ...numerics.factor import ENDLESS
from ...numerics.logs import log_sum
from .counts import Choice, choices
from .densities import Origin
from .gaps import Gaps
from .outliers import NO_OUTLIERS, possible_outliers
from .stated import Stated
from .steps import Step, place_of, places_of, possible_steps
from .structures import Allowed, Cell, Structure, Structures
from .trend import Trend

# One evenly sampled run leads for as long as it keeps this probability.
PLAIN_FROM = 0.2
LEAST_READING, _LEAST_CHOICE = 0.01, 1e-3


@dataclass
class Reading:
    """The serials with one step divided out, and one set of outliers left out."""

    step: int
    outliers: frozenset[int]
    serials: Sequence[int]
    gaps: Gaps
    structures: Structures
    log_prior: float
    """The log prior probability of the step and the outliers."""

    @property
    def log_weight(self) -> float:
        return self.log_prior + self.structures.log_evidence

    def choices(self, weight: float, trend: Trend) -> Iterator[Choice]:
        """Yield the counts that are not negligible, if this reading has this weight."""
        weighted = self.structures.weighted
        if self.step > 1 and self.p_plain >= PLAIN_FROM:
            # This gives a clean list in tens the answer that it would get in ones.
            yield self.plain_choice(weight, trend)
            return
        least = min(_LEAST_CHOICE, weight * max(share for share, _ in weighted) / 30)
        for share, structure in weighted:
            if weight * share > 3 * least:
                yield from choices(self.gaps, structure, weight * share, least, trend)

    def plain_choice(self, weight: float, trend: Trend) -> Choice:
        return next(choices(self.gaps, self.structures.plain(), weight, 0, trend))

    @cached_property
    def p_plain(self) -> float:
        """Return the probability that these serials are an even sample of one run."""
        return self.p_unbroken(Structure.is_plain)

    def p_unbroken(self, wanted: Callable[[Structure], object]) -> float:
        """Return the probability of a `wanted` structure with no skip and no late start."""
        weighted = self.structures.weighted
        return sum((share * each.p_unbroken for share, each in weighted if wanted(each)), 0.0)

    def serial_at(self, place: int | None) -> int | None:
        """Return the serial at this place, undoing the step."""
        return None if place is None else self.serials[0] - self.step * (self.gaps.lowest - place)


def with_probabilities(readings: Sequence[Reading]) -> list[tuple[float, Reading]]:
    """Return each reading with its probability. Each search starts from the peaks of the last."""
    best, hints = -inf, defaultdict[int, list[Cell]](list)
    for each in readings:
        hints[each.step] += each.structures.climb(hints[each.step], best - each.log_prior)
        best = max(best, each.log_prior + each.structures.best_evidence)
    for each in readings:
        if each.log_prior + each.structures.best_evidence > best + log(LEAST_READING):
            each.structures.explore_peaks()
    total = log_sum([each.log_weight for each in readings])
    return [(exp(each.log_weight - total), each) for each in readings]


def reading_of_summary(ends: Sequence[int], count: int, stated: Stated) -> Reading:
    """Return the one reading of `count` serials of which only the two `ends` are known."""
    step = stated.step or 1
    places, origin = _in_steps(ends, step, stated, None)
    gaps = Gaps.between(places[0], places[-1], count - 1)
    structures = Structures(gaps, Allowed(origin, stated.batches, stated.may_be_broken))
    return Reading(step, frozenset(), ends, gaps, structures, 0)


def readings_of(
    serials: Sequence[int], stated: Stated, exact: Sequence[int] | None
) -> Iterator[Reading]:
    """Yield the readings of these sorted serials. `exact` are those with no hidden digits."""
    fitting = stated.dated.fitting if stated.dated else (1, 0)
    sets = [NO_OUTLIERS]
    if stated.may_be_broken:
        sets = possible_outliers(serials, stated.genuine(serials), fitting)
    for step in _steps(serials, stated, exact):
        for outliers, log_prior in sets:
            kept = list(filterfalse(outliers.__contains__, serials)) if outliers else serials
            known = stated.skips(kept)
            places, origin = _in_steps(kept, step.size, stated, known.pop(0, None))
            by_gap = {rank - 1: is_skip for rank, is_skip in known.items()}
            gaps = Gaps(places, by_gap, False if stated.dated else None)
            structures = Structures(gaps, Allowed(origin, stated.batches, stated.may_be_broken))
            # The step need not explain an outlier's remainder.
            log_prior += step.log_weight + len(outliers) * log(step.size)
            yield Reading(step.size, outliers, kept, gaps, structures, log_prior)


def _steps(serials: Sequence[int], stated: Stated, exact: Sequence[int] | None) -> list[Step]:
    if stated.step or not stated.may_be_broken or (stated.dated and stated.dated.is_table):
        return [Step(stated.step or 1)]
    # The stand-ins for serials with hidden digits say nothing of a step.
    exact = serials if exact is None else exact
    steps, more = possible_steps(exact, bool(stated.dated)), len(serials) - len(exact)
    return [Step(size, weight - more * log(size)) for size, weight in steps]


def _in_steps(
    serials: Sequence[int], step: int, stated: Stated, late: bool | None
) -> tuple[Sequence[int], Origin]:
    """Return the serials and their start, counted in steps.

    `late` says whether the numbering starts late, where the user has stated that.
    """
    low, high = stated.first
    # The run is counted from a number that is on the step.
    first = low + (serials[0] - low) % step
    start = place_of(first, first, step)
    end = high if high == ENDLESS else max(start, place_of(high, first, step))
    had_time = bool(stated.dated and stated.dated.days_before is not None)
    is_issued = late is None and had_time and low == high
    if late is None and not is_issued and (stated.is_first_stated or not stated.may_be_broken):
        late = False
    return places_of(serials, first, step), Origin((start, end), late, is_issued)

"""This module finds how many more serials it takes to narrow the range."""

from dataclasses import dataclass, replace

from ..model.sample import Sample
from ..model.serial_posterior import SerialPosterior
from ..numerics.factor import Factor
from ..numerics.search import first_reaching

USUAL_MARGIN = 0.1


@dataclass(frozen=True)
class _Planned(Sample):
    """This sample has broken numbering, and the likelihood that further serials would give it."""

    likelihood: Factor | None = None

    def factors(self) -> list[Factor]:
        return [self.likelihood] if self.likelihood else super().factors()


def margin(posterior: SerialPosterior) -> float:
    """Return how far the headline's range reaches from the median, as a share of the median."""
    runs = [posterior.interval()] if posterior._data.broken else posterior.high_mass_set()
    median = posterior.median()
    return max(median - runs[0][0], runs[-1][1] - median) / median


def after_more(posterior: SerialPosterior, sample: Sample, more: int) -> SerialPosterior:
    """Return the posterior after `more` typical serials, if today's median is the true number."""
    units, count = posterior.median(), sample.count + more
    if sample.broken:
        likelihood = sample.units.after(units, min(units, sample.kept + more))
        return replace(posterior, _data=_Planned(**sample.__getstate__(), likelihood=likelihood))
    if not sample.sampling.repeats:
        count = min(count, units)
    # k serials leave a gap of (n - k) / (k + 1) at each end, on average.
    gap = max(0, units - count) // (count + 1)
    if sample.first_known:
        largest = max(sample.largest, sample.first[0] + units - 1 - gap)
        return replace(posterior, _data=_summary(sample, count, largest, None))

    assert sample.smallest is not None
    low, high = sample.possible_firsts
    first = (max(low, sample.largest - units + 1) + high) // 2
    largest = max(sample.largest, first + units - 1 - gap)
    smallest = min(sample.smallest, first + gap)
    return replace(posterior, _data=_summary(sample, count, largest, smallest))


def more_needed(posterior: SerialPosterior, sample: Sample, within: float) -> int | None:
    """Return how many more serials bring the range within this share of the median.

    Return None if even seeing every unit would not.
    """
    units = posterior.median()
    most = 100 * units if sample.sampling.repeats else units - sample.kept

    def excess(more: int) -> float:
        reach = margin(after_more(posterior, sample, more) if more else posterior)
        # The margin shrinks about as 1 / count, so its inverse suits a secant search.
        return within / max(reach, within / 100) - 1

    low, high = 0, min(most, 4 * sample.count + round(4 / within))
    while (found := first_reaching(excess, low, high)) > high:
        if high == most:
            return None
        low, high = high, min(most, 16 * high)
    return found


def _summary(sample: Sample, count: int, largest: int, smallest: int | None) -> Sample:
    return replace(sample, count=count, largest=largest, smallest=smallest, serials=None)

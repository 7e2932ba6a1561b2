"""This module computes the estimates and confidence intervals that use no prior."""

from collections.abc import Callable
from fractions import Fraction
from math import log, log1p

from ..basics.messages import tr
from ..model.sample import Sample
from ..numerics.search import first_reaching
from ..schema.answers import Classical

# Up to this many serials, confidence limits are found in exact arithmetic.
_EXACT_COUNT = 40

NAMES = {
    "mle": tr("The fewest possible (maximum likelihood)"),
    "umvu": tr("Largest plus the average gap (minimum-variance unbiased)"),
    "max_plus_min": tr("Largest plus smallest, less 1"),
    "twice_mean": tr("Twice the mean, less 1"),
    "twice_median": tr("Twice the median, less 1"),
    "unknown_start": tr("From the range alone (Goodman's unknown start)"),
}


def classical_answers(sample: Sample, level: float) -> Classical:
    """Return each estimate in NAMES that applies to the sample, and `confidence_interval`."""
    if not sample.plain:
        return {}
    answers = _from_known_first(sample) if sample.first_known else Classical()
    if sample.smallest is not None and sample.count > 1 and not sample.sampling.repeats:
        # k serials cut the run into k + 1 gaps of equal mean, and their range spans k - 1 of them.
        spread, count = sample.largest - sample.smallest, sample.count
        answers["unknown_start"] = (spread * (count + 1) - (count - 1)) / (count - 1)
    if interval := confidence_interval(sample, level):
        answers["confidence_interval"] = list(interval)
    return answers


def confidence_interval(sample: Sample, level: float) -> tuple[int, int] | None:
    """Return an interval that holds the true number in at least `level` of all samples.

    Return None if this kind of sample has no such interval.
    """
    if not sample.plain:
        return None
    if sample.first_known:
        fewest = sample.fewest
    elif sample.smallest is not None and sample.count > 1:
        fewest = sample.largest - sample.smallest + 1
    else:
        return None
    margin = _margin(sample, fewest, 1 - Fraction(repr(level)))
    # Even with one serial, the highest level allowed stops short of this.
    furthest = fewest * 10**11
    return fewest, fewest + first_reaching(lambda extra: -margin(extra), 1, furthest) - 1


def _margin(sample: Sample, width: int, alpha: Fraction) -> Callable[[int], float]:
    """Return a function of `extra`: how far the chance of so narrow a sample is above alpha.

    The chance is that with `width + extra` units.
    Narrow means within the first `width` units; with an unknown start, within any `width` in a row.
    A tie comes out just above 0, which keeps it in the interval.
    """
    sampling = sample.sampling
    log_alpha, last_used = log(alpha), sampling.seen(width)

    def margin(extra: int) -> float:
        # With an unknown start, the window of `width` units has `extra` further places to lie.
        # Each adds the samples that use its last unit, as the others were counted before it.
        places = 0 if sample.first_known else extra
        rough = sampling.log_ratio(width, extra) + log1p(places * last_used) - log_alpha
        if abs(rough) > 1e-12 or sample.count > _EXACT_COUNT:
            return rough or 1e-300
        inside = sampling.sequences(width)
        inside += places * (inside - sampling.sequences(width - 1))
        return float(Fraction(inside, sampling.sequences(width + extra)) / alpha - 1) or 1e-300

    return margin


def _from_known_first(sample: Sample) -> Classical:
    before = sample.first[0] - 1
    answers: Classical = {"mle": sample.fewest, "umvu": sample.sampling.unbiased(sample.fewest)}
    if sample.smallest is not None:
        answers["max_plus_min"] = sample.fewest + sample.smallest - before - 1
    if sample.serials is not None:
        count = sample.count
        ordered = sorted(sample.serials) if sample.sampling.repeats else sample.distinct
        answers["twice_mean"] = (2 * sum(ordered) - (2 * before + 1) * count) / count
        answers["twice_median"] = ordered[(count - 1) // 2] + ordered[count // 2] - 2 * before - 1
    return answers

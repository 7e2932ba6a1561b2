"""Finds how often intervals hold the true number, both by simulation and exactly."""

from math import exp
from typing import NamedTuple

from ..basics import progress
from ..basics.draws import draw, generator
from ..basics.messages import tr
from ..diagnostics.classical import confidence_interval
from ..likelihoods import WithoutReplacement
from ..model.serial_posterior import posterior_of
from ..numerics.factor import Span
from ..numerics.search import first_reaching
from ..numerics.summation import TIE
from ..priors import Prior, Uniform


class Intervals(NamedTuple):
    """The high-mass set and the confidence interval that one sample gives."""

    bayesian: Span
    confidence: Span


class Performance(NamedTuple):
    """Measures how well the posterior does over all possible samples."""

    median: int
    """The median, over all samples, of the posterior's median."""
    coverage: float


def ladder(
    size: int, count: int, prior: Prior, level: float, trials: int, seed: int
) -> list[Intervals]:
    """Return the intervals from each of `trials` random samples."""
    uniform = generator(seed)
    maxima = [max(draw(uniform, size, count)) for _ in range(trials)]
    by_maximum = {}
    for largest in progress.tracked(tr("Drawing samples"), sorted(set(maxima))):
        posterior = posterior_of(count=count, max=largest, prior=prior, level=level)
        interval = confidence_interval(posterior._data, level)
        assert interval
        by_maximum[largest] = Intervals(posterior.high_mass_set()[0], interval)
    return [by_maximum[largest] for largest in maxima]


def study(size: int, count: int, bound: int, level: float) -> Performance:
    """Return the typical posterior median, and the coverage of the high-mass set.

    Both are exact over all samples, with a uniform prior up to `bound`. The median and the set's
    end both rise with the maximum, so each takes one search.

    >>> study(20, 3, 50, 0.8).median, round(study(20, 3, 50, 0.8).coverage, 4)
    (22, 0.8947)
    """
    sampling, prior = WithoutReplacement(count), Uniform(0, bound)

    def up_to(largest: int) -> float:
        return exp(sampling.log_ratio(largest, size - largest)) if largest >= count else 0.0

    def reach(largest: int) -> int:
        return posterior_of(count=count, max=largest, prior=prior).high_mass_set(level)[0][1] - size

    typical = first_reaching(lambda largest: up_to(largest) - 0.5 * (1 - TIE), count, size)
    enough = first_reaching(reach, count, size)
    median = posterior_of(count=count, max=typical, prior=prior).median()
    return Performance(median, 1 - up_to(enough - 1))

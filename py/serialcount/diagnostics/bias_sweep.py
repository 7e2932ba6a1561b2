"""This module finds how the answer moves with selection bias, and estimates that bias."""

from dataclasses import replace
from itertools import accumulate
from math import exp, fsum

from ..likelihoods.bias import UNKNOWN_RATIOS
from ..model.serial_posterior import SerialPosterior
from ..numerics.curve import Curve
from ..schema.answers import BiasFound


def under_each_bias(posterior: SerialPosterior) -> dict[float, SerialPosterior]:
    data = posterior._data
    return {ratio: replace(posterior, _data=data.biased(ratio)) for ratio in UNKNOWN_RATIOS}


def bias_posterior(under: dict[float, SerialPosterior], level: float) -> BiasFound:
    """Return the posterior of the bias, from a prior in which each ratio is equally likely."""
    logs, origin = [], next(iter(under.values())).mode()
    for posterior in under.values():
        # The evidence, up to a factor that all share: the prior need not be proper.
        mode = posterior.mode()
        prior = Curve([posterior.prior]).log_ratio(origin, mode)
        logs.append(prior + posterior._data.log_likelihood(mode) - posterior.logpmf(mode))
    weights = [exp(value - max(logs)) for value in logs]
    shares = [weight / fsum(weights) for weight in weights]

    def quantile(p: float) -> float:
        running = zip(under, accumulate(shares), strict=True)
        return next((ratio for ratio, total in running if total >= p), UNKNOWN_RATIOS[-1])

    return {
        "median": quantile(0.5),
        "interval": [quantile((1 - level) / 2), quantile((1 + level) / 2)],
        "probabilities": [[ratio, share] for ratio, share in zip(under, shares, strict=True)],
    }

"""Implements Solow's method for sightings that come at a constant rate."""

from math import exp, expm1, log

from ...schema.answers import EndpointNotes
from .estimate import Estimate


def solow(count: int, last: float, searched: float | None, level: float) -> Estimate:
    """Return Solow's (1993) estimate of the endpoint for a constant rate of sightings.

    The first sighting is the origin, and is not among the `count`.
    If it ended at T, the chance that all the sightings come by `last` is (last / T)^count.
    """
    notes: EndpointNotes = {}
    if searched is not None:
        silence = log(searched / last)
        notes["p"] = exp(-count * silence)
        # The Bayes factor is the likelihood T^-count at `searched`, over its mean up to there.
        growth = (count - 1) * silence
        if count > 1:
            notes["bayes_factor"] = (count - 1) * exp(-growth) / -expm1(-growth)
        else:
            notes["bayes_factor"] = 1 / silence
    return Estimate(last * (count + 1) / count, [last, last * (1 - level) ** (-1 / count)], notes)

"""The update that students do by hand, on a few candidates that stand for the whole prior."""

from collections import Counter
from math import exp, log, sqrt
from statistics import NormalDist

from .beliefs import Belief, two_digits
from .captures import rescaled
from .guesses import LEVEL

# These are in standard deviations of the prior. They reach further up than down, because a serial
# can rule out most of a prior that was too low, but only tilts one that was too high.
_PLACES = (-1.9, -1.1, -0.3, 0.5, 1.3, 2.1, 2.9)
_GREATEST_WEIGHT = 80


def candidates(belief: Belief) -> dict[int, int]:
    """Return round numbers with their prior weights. No serial is used, so none is given away.

    >>> list(candidates(Belief(200, 600)).items())[:3]
    [(150, 13), (220, 44), (300, 76)]
    """
    middle = sqrt(belief.low * belief.high)
    spread = log(belief.high / middle) / NormalDist().inv_cdf((1 + LEVEL) / 2)
    weights: Counter[int] = Counter()
    for place in _PLACES:
        number = two_digits(round(middle * exp(place * spread)))
        weights[number] += round(_GREATEST_WEIGHT * exp(-(place**2) / 2))
    return dict(weights)


def shares_after(belief: Belief, serial: int) -> dict[int, float]:
    """Return each candidate's share of the posterior, once this serial has been drawn."""
    weights = candidates(belief)
    products = [weight / number * (number >= serial) for number, weight in weights.items()]
    return dict(zip(weights, rescaled(products), strict=True))

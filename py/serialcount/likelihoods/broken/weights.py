"""The grid of structures: the values that each unknown can take, with their prior probabilities."""

from math import inf, log

from .densities import Batching

SHAPES = {inf: 0.6, 4.0: 0.28, 1.6: 0.12}
BATCHINGS = {
    Batching(0): 0.9,
    Batching(0.15): 0.02,
    Batching(0.35, 0.06): 0.012,
    Batching(0.45): 0.023,
    Batching(0.7, 0.6): 0.025,
    Batching(0.85, 0.6): 0.01,
    Batching(0.85, 0.93): 0.01,
}
# In a sample with fewer unseen units to a gap than this, neighbours are no sign of batches.
LEAST_FOR_BATCHES = 7
# No structure is exactly true, so more serials than this say no more of which one holds.
MOST_EVIDENCE = 40

# As a number of skipped ranges in the whole list, and then as a share of its gaps.
_FEW_SKIPS = {0.03: 0.62, 1.0: 0.2}
_MANY_SKIPS = {0.1: 0.105, 0.25: 0.05, 0.5: 0.025}
_ROUND_SKIPS = {0.1: 0.04, 0.25: 0.04, 0.5: 0.04, 0.75: 0.03}


def skip_shares(gaps: int) -> dict[float, float]:
    """Return the shares of skips to try among this many gaps, in order, with their priors.

    None is 0, so that one plain skip is found in a list of any length.
    """
    shares = dict(_MANY_SKIPS)
    for number, prior in _FEW_SKIPS.items():
        share = number / (gaps + 1)
        if share > min(_MANY_SKIPS) / 2:
            share = min(_MANY_SKIPS, key=lambda many: abs(log(many / share)))
        shares[share] = shares.get(share, 0) + prior
    return dict(sorted(shares.items()))


def round_shares(gaps: int, highest: int) -> dict[float, float]:
    """Return the same where blocks start at multiples of one of the powers of ten from 100 up."""
    shares = _ROUND_SKIPS if gaps < 20 else {1 / gaps: _ROUND_SKIPS[0.1]} | _ROUND_SKIPS
    return {share: prior / (len(str(highest)) - 2) for share, prior in shares.items()}

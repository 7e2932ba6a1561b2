"""The grid of structures: the values that each unknown can take, with their prior probabilities."""

from math import inf

from .densities import Batching

# The Lomax shape of the ordinary gaps. The smaller it is, the more uneven the sampling.
SHAPES = {inf: 0.6, 4.0: 0.28, 1.6: 0.12}
BATCHINGS = {
    Batching(0): 0.9,
    Batching(0.15): 0.02,
    Batching(0.35, 0.06): 0.012,
    Batching(0.45): 0.023,
    Batching(0.7, 0.6): 0.025,
    Batching(0.85, 0.6): 0.01,
    Batching(0.85, 0.93): 0.007,
    Batching(0.94, 0.99): 0.003,
}
# In a sample with fewer unseen units to a gap than this, neighbours are no sign of batches.
LEAST_FOR_BATCHES = 7
# No structure is exactly true, so more serials than this say no more of which one holds.
MOST_EVIDENCE = 40

# The share of the gaps that are skips. Most lists have none, or hardly ever one. Others have a few.
_P_NO_SKIPS, _HARDLY_ONE, _P_FEW_SKIPS = 0.62, 0.03, 0.2
_MANY_SKIPS = {0.1: 0.105, 0.25: 0.05, 0.5: 0.025}
_ROUND_SKIPS = {0.1: 0.04, 0.25: 0.04, 0.5: 0.04, 0.75: 0.03}


def skip_shares(gaps: int) -> dict[float, float]:
    """Return the shares of skips to try among this many gaps, in order, with their priors.

    No share is 0, so that one clear skip is found in a list of any length.
    """
    fewest = min(_MANY_SKIPS)
    few = [share for power in range(8) if (share := 6**power / (gaps + 1)) <= fewest / 2] or [
        fewest
    ]
    shares = {_HARDLY_ONE / (gaps + 1): _P_NO_SKIPS} | dict.fromkeys(few, 0.0) | _MANY_SKIPS
    for share in few:
        shares[share] += _P_FEW_SKIPS / len(few)
    return shares


def round_shares(gaps: int, highest: int) -> dict[float, float]:
    """Return the shares of skipped ranges to try, with their priors, for round blocks.

    Such blocks start at multiples of one of the powers of ten from 100 up.
    """
    shares = _ROUND_SKIPS if gaps < 20 else {1 / gaps: _ROUND_SKIPS[0.1]} | _ROUND_SKIPS
    return {share: prior / (len(str(highest)) - 2) for share, prior in shares.items()}

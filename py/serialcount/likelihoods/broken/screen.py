"""A quick look that spares about half of all short, clean lists the full model."""

from collections.abc import Sequence
from math import log
from operator import sub

from .gaps import round_width
from .steps import possible_steps
from .weights import MOST_EVIDENCE


def looks_plain(serials: Sequence[int], first: int) -> bool:
    """Return True if these sorted serials are more regular than most fair draws from `first`.

    The full model would then lead with the textbook's answer, and find no second reading.
    """
    count = len(serials)
    if not 3 <= count <= MOST_EVIDENCE:
        return False
    start, gaps = serials[0] - first + 1, list(map(sub, serials[1:], serials))
    mean = (start + sum(gaps)) / count
    return (
        max(start, *gaps) < (log(count) + 1) * mean
        and start < 2.5 * sum(gaps) / len(gaps)
        and min(gaps) > min(8, mean / 10)
        # This is Moran's statistic, which is about 0.58 for a fair draw.
        and log(mean) - sum(map(log, [start, *gaps])) / count < 0.5
        and not round_width(serials, gaps, sorted(gaps))
        and [step.size for step in possible_steps(serials)] == [1]
    )

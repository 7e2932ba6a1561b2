"""Finds a common step. Numbers that go up in tens, say, all leave the same remainder."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from math import gcd, log
from typing import NamedTuple

from ...numerics.logs import log_sum

# The prior probability of a step. Any other step d has _OTHER_STEPS / d^2.
_USUAL_STEPS = {2: 0.003, 5: 0.001, 10: 0.008, 20: 3e-4, 25: 3e-4, 50: 3e-4, 100: 0.002, 1000: 3e-4}
_OTHER_STEPS = 0.01
# The share of the serials that are off the step, with its prior probability.
_EXCEPTIONS = {0.001: 0.8, 0.05: 0.15, 0.2: 0.05}
_FEWEST_ON_STEP = 0.7
_MOST_TESTED = 300
_UNLIKELY, _CERTAIN = log(0.2), log(1e3)
# People make up round numbers. So four serials never show a step of 5, 10, 15 and so on, and each
# further one multiplies its odds by at most this. One that is off the step undoes two.
_MOST_FROM_ONE = 5
# They also round long lists to hundreds, so a step of hundreds from 0 has at most these odds.
_AGAINST_ROUNDING = 4
# Serials with dates are often rounded readings of a counter, or ids looked up at round intervals.
# So with dates a step needs at least these log odds, and has at most this size.
_LEAST_IF_DATED, _MOST_IF_DATED = log(100), 100


class Step(NamedTuple):
    """A step by which the serials may go up."""

    size: int
    log_weight: float = 0.0
    """The log of the step's prior probability times the probability of the remainders."""


def possible_steps(serials: Sequence[int], dated: bool = False) -> list[Step]:
    """Return the steps worth weighing for these sorted serials: 1, the best other, or both."""
    if len(serials) <= 3:
        return [Step(1)]
    tested = _subsample(serials)
    gaps = [above - below for below, above in pairwise(tested)]
    # A few serials off the step spoil the divisor of all the gaps, but not that of every three.
    divisors = Counter(gcd(*gaps[at : at + 3]) for at in range(len(gaps) - 2))
    sizes = {size for size, _ in divisors.most_common(3)} | {gcd(*gaps)}
    sizes |= {usual for usual in _USUAL_STEPS for size in sizes if size % usual == 0}
    weighed = [(_log_odds(tested, size), size) for size in sizes if size > 1]
    log_odds, size = max(weighed, default=(_UNLIKELY, 1))
    if size % 5 == 0:
        evidence = len(tested) - 3 * len(off_step(tested, size))
        log_odds = min(log_odds, _UNLIKELY + (evidence - 4) * log(_MOST_FROM_ONE))
    if size % 100 == 0 and serials[len(serials) // 2] % 100 == 0:
        log_odds = min(log_odds, log(_AGAINST_ROUNDING))
    is_clear = log_odds > _LEAST_IF_DATED and 20 * len(off_step(tested, size)) <= len(tested)
    if dated and not (is_clear and size <= _MOST_IF_DATED):
        return [Step(1)]
    if log_odds <= _UNLIKELY:
        return [Step(1)]
    step = Step(size, log_odds - len(serials) * log(size))
    return [step] if log_odds > _CERTAIN or len(tested) < len(serials) else [Step(1), step]


def off_step(serials: Sequence[int], step: int) -> list[int]:
    """Return the serials whose remainder is not the commonest."""
    usual = Counter(serial % step for serial in serials).most_common(1)[0][0]
    return [serial for serial in serials if serial % step != usual]


def places_of(serials: Sequence[int], first: int, step: int) -> Sequence[int]:
    """Return the sorted serials counted in steps. Those off the step each keep a place."""
    if step == 1:
        return serials
    places, last = [], -2
    for serial in serials:
        last = max(last + 1, place_of(serial, first, step))
        places.append(last)
    return places


def place_of(serial: int, first: int, step: int) -> int:
    """Return a serial counted in steps, for a run that holds the number `first`."""
    return (serial - first) // step + first // step


def _subsample(serials: Sequence[int]) -> Sequence[int]:
    """Return a few runs of neighbours, as every nth serial could show a false step."""
    if len(serials) <= _MOST_TESTED:
        return serials
    starts = (len(serials) * tenth // 10 for tenth in range(10))
    return [serial for at in starts for serial in serials[at : at + _MOST_TESTED // 10]]


def _log_odds(serials: Sequence[int], step: int) -> float:
    """Return the log odds of this step against none, from the remainders alone."""
    off = len(off_step(serials, step))
    on = len(serials) - off
    if on < _FEWEST_ON_STEP * len(serials):
        return _UNLIKELY
    fits = [
        log(prior) + (on - 1) * log((1 - share) * step + share) + off * log(share)
        for share, prior in _EXCEPTIONS.items()
    ]
    return log(_USUAL_STEPS.get(step, _OTHER_STEPS / step**2)) + log_sum(fits)

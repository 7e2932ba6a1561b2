"""Rounds an estimate and its range to the digits that the range warrants."""

from collections.abc import Sequence


def _step(n: int, width: int) -> int:
    """Return the power of ten to which n is rounded.

    It is at most a fifth of the range's width and leaves n two digits, but is never below 1.
    """
    return int(10 ** max(0, min(len(str(width // 5)) - 1, len(str(n)) - 2)))


def rounded_estimate(n: int, interval: Sequence[int]) -> int:
    """Return the estimate n, rounded to the precision that its interval warrants.

    >>> rounded_estimate(333_302, (283_000, 592_000)), rounded_estimate(2851, (2788, 3070))
    (330000, 2850)
    >>> rounded_estimate(19, (15, 29)), rounded_estimate(1_000_003, (1_000_000, 1_000_009))
    (19, 1000003)
    """
    low, high = interval
    # A long tail on one side must not blur the estimate past the near end.
    step = _step(n, min(high - low, 5 * (n - low), 5 * (high - n)))
    return (n + step // 2) // step * step


def rounded_runs(runs: Sequence[Sequence[int]]) -> list[tuple[int, int]]:
    """Return the runs rounded outwards, and merged where they then meet.

    Rounding outwards means that they hold at least the probability claimed.

    >>> rounded_runs([(280_273, 498_401)]), rounded_runs([(168, 191), (192, 291), (900, 903)])
    ([(280000, 500000)], [(168, 300), (900, 903)])
    """
    rounded: list[tuple[int, int]] = []
    for low, high in runs:
        down, up = _step(low, high - low), _step(high, high - low)
        low, high = low - low % down, high + -high % up
        while rounded and low <= rounded[-1][1] + 1:
            low = min(low, rounded.pop()[0])
        rounded.append((low, high))
    return rounded


def rounded_range(runs: Sequence[Sequence[int]], mode: int | None) -> list[tuple[int, int]]:
    """Round a range outwards, except where it starts at the mode: nothing less is possible.

    >>> rounded_range([(280_273, 498_401)], mode=280_273)
    [(280273, 500000)]
    """
    rounded = rounded_runs(runs)
    if runs[0][0] == mode:
        rounded[0] = runs[0][0], rounded[0][1]
    return rounded

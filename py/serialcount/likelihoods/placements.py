"""Counts the places where a run of n consecutive serials can lie."""

from ..numerics.factor import ENDLESS, Span, Trapezoid


def placements(first: Span, last: Span) -> Trapezoid:
    """Return, for each n, how many runs of n serials start in `first` and end in `last`.

    >>> [placements(first=(1, 3), last=(9, ENDLESS)).value(n) for n in range(6, 11)]
    [0, 1, 2, 3, 3]
    """
    return Trapezoid(
        low=last[0] - first[1] + 1,
        high=ENDLESS if last[1] >= ENDLESS else last[1] - first[0] + 1,
        cap=min(first[1] - first[0], last[1] - last[0]) + 1,
    )

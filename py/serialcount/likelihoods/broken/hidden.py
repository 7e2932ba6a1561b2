"""Allows for what no sample shows: holes too small to pick out, and stretches nobody saw.

Real lists whose gaps are plainly uneven often have one or the other. The weights were fitted to
such lists, so that the 90% interval holds for about 90% of them.
"""

from .counts import Count

# The first two apply where sampling is surely uneven, and the last applies to any list.
_P_HOLES, _P_UNSEEN_STRETCH, _P_UNSEEN_IF_EVEN = 0.28, 0.2, 0.03
# With holes, about this share of the unseen numbers were issued, give or take half of it.
_ISSUED = 0.5
# An unseen stretch adds this share on average.
_ADDED = 0.35
# A longer list leaves less room for either.
_FADING_FROM, _FADING = 60, 0.4
_LEAST_WEIGHT = 0.02


def hidden_counts(middle: float, seen: int, p_uneven: float) -> list[Count]:
    """Return counts that allow for small holes and for stretches that nobody saw.

    `middle` is the estimate of the number of units, from `seen` serials.
    """
    fading, unseen = min(1, (_FADING_FROM / seen) ** _FADING), middle - seen
    if unseen < 1:
        return []
    # The powers keep these small until the gaps leave little doubt that they are uneven.
    p_holes = _P_HOLES * p_uneven**3 * fading
    p_stretch = (_P_UNSEEN_IF_EVEN + _P_UNSEEN_STRETCH * p_uneven**2) * fading
    floor, rest, added = _ISSUED / 5 * unseen, 0.8 * _ISSUED * unseen, _ADDED * unseen
    variance = (_ISSUED / 2 * unseen) ** 2
    counts = [
        Count(p_holes, seen + floor, rest, variance, rest**2 / 100, 0, middle / seen),
        Count(p_stretch, middle, added, added**2, added**2 / 4, 0, added),
    ]
    return [count for count in counts if count.weight > _LEAST_WEIGHT]

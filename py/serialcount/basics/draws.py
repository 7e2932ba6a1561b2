"""Makes random draws that are the same on every device and in every release.

Class codes and shared links depend on every line here: a change would alter their samples.
They use only Random(seed).random(), the one method that Python promises to keep.
"""

from collections.abc import Callable
from random import Random

RandomSource = Callable[[], float]
MOST_SEED = 2**53


def generator(*keys: int) -> RandomSource:
    seed = 0
    for key in keys:
        seed = seed << 80 | key
    return Random(seed).random


def draw(uniform: RandomSource, size: int, count: int) -> list[int]:
    """Draw `count` different serials from 1..size, and return them in the order drawn.

    This shuffle remembers only the places it has disturbed, so its memory is that of the sample.

    >>> draw(generator(1), 10**12, 2)
    [134364244113, 847433736938]
    """
    moved: dict[int, int] = {}
    drawn = []
    for taken in range(count):
        place = taken + int(uniform() * (size - taken))
        drawn.append(moved.get(place, place) + 1)
        moved[place] = moved.get(taken, taken)
    return drawn

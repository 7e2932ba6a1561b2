"""Cuts a long list down to as many points as a chart can show."""

from collections.abc import Sequence

from ...model.sample import Sample

_MOST_POINTS = 200


def thinned(count: int, most: int = _MOST_POINTS) -> Sequence[int]:
    """Return at most `most` evenly spaced indexes into a list, including both ends."""
    if count <= most:
        return range(count)
    return [(count - 1) * i // (most - 1) for i in range(most)]


def seen(sample: Sample) -> list[int]:
    """Return the distinct serials in order, thinned to as many as a chart needs."""
    ordered = sample.distinct or sorted({sample.largest, sample.smallest or sample.largest})
    return [ordered[i] for i in thinned(len(ordered), 1000)]

"""This module turns broken numbering into one unbroken run, so that the usual checks apply."""

from bisect import bisect_left, bisect_right
from dataclasses import replace
from itertools import accumulate

from ..likelihoods.broken import Rulings
from .sample import Sample


def straightened(sample: Sample) -> Sample:
    """Return one run from 1 that has just the ordinary gaps of the most probable layout."""
    layout = sample.layouts.most_probable
    lowest = layout.blocks[0][0]
    start = 1 if layout.first is None else max(0, lowest - layout.first) // layout.step + 1
    return _unbroken(sample, tuple(accumulate(sample.layouts.ordinary_gaps(), initial=start)))


def lowest_block(sample: Sample) -> Sample:
    """Return the serials of the lowest block alone, with the stated first serial."""
    layout, serials = sample.layouts.most_probable, sample.distinct
    low, high = layout.blocks[0]
    inside = serials[bisect_left(serials, low) : bisect_right(serials, high)]
    block = _unbroken(sample, tuple(inside))
    return replace(block, first=sample.first, first_stated=True)


def _unbroken(sample: Sample, serials: tuple[int, ...]) -> Sample:
    plain = replace(sample, numbering="unbroken", rulings=Rulings(), step=None, batches=None)
    return replace(plain, first=(1, 1), dates=()).with_serials(serials)

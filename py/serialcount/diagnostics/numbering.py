"""This module tests whether the serials are one unbroken run, and reports their numbering."""

from collections.abc import Sequence
from math import prod

from ..likelihoods.broken import PLAIN_FROM
from ..model.sample import Sample
from ..schema.answers import Numbering

_PLAINLY_UNEVEN = 0.03
_PLAIN_AMONG_MANY, _MANY = 0.03, 20
_ROUNDS = 30


def p_as_stated(sample: Sample) -> float:
    """Return the probability of the textbook model. A stated bias already allows uneven gaps."""
    layouts = sample.layouts
    return layouts.p_plain if sample.bias == 1 else layouts.p_one_by_one


def reject_unbroken(samples: Sequence[Sample]) -> bool:
    """Return True if any of these lists, whose numbering was left open, is no even run.

    Among many fair lists one will look odd, so each must look that much odder.
    """
    testable = [s for s in samples if s.numbering == "auto" and not s.broken and s.has_gaps]
    least = PLAIN_FROM if len(testable) == 1 else _PLAIN_AMONG_MANY / max(1, len(testable))
    return any(
        not _passes_quick_test(sample, len(testable)) and p_as_stated(sample) < least
        for sample in testable
    )


def _passes_quick_test(sample: Sample, lists: int) -> bool:
    layouts = sample.layouts
    return layouts.looks_plain_enough if lists >= _MANY else layouts.looks_plain


def taken_as_unbroken(samples: Sequence[Sample]) -> list[bool]:
    """Return for each series whether to take it as unbroken, given how many of the others are.

    Each series alone leaves a little doubt, which lowers its estimate a little. Over many series
    that would add up, while the total's interval narrowed. So the share of them that are unbroken
    is learnt from all, by expectation and maximisation, and serves as the prior for each.
    """
    doubted = [each.broken and not _passes_quick_test(each, len(samples)) for each in samples]
    alone = [
        s.layouts.p_unbroken if doubt else 1.0 for s, doubt in zip(samples, doubted, strict=True)
    ]
    together = alone
    for _ in range(_ROUNDS):
        share = (sum(together) + 1) / (len(together) + 2)
        together = [share * p / (share * p + (1 - share) * (1 - p)) for p in alone]
    return [
        len(samples) > 1 and p > 0.5 and not (doubt and _is_plainly_uneven(sample))
        for p, sample, doubt in zip(together, samples, doubted, strict=True)
    ]


def _is_plainly_uneven(sample: Sample) -> bool:
    return sample.layouts.p_even < _PLAINLY_UNEVEN


def numbering_of(samples: Sequence[Sample]) -> Numbering:
    """Return what was found in one list, or in several taken together."""
    broken = [sample.layouts for sample in samples if sample.broken]
    layouts = [each.most_probable for each in broken]
    found: Numbering = {
        "p_unbroken": prod((each.p_unbroken for each in broken), start=1.0),
        "p_even": prod((each.p_even for each in broken), start=1.0),
        "blocks": [],
        "strays": [],
        "late_start": any(layout.late_start for layout in layouts),
        "step": max((layout.step for layout in layouts), default=1),
        "batches": sum(layout.batches for layout in layouts),
    }
    for sample in samples:
        if sample.broken:
            found["blocks"] += map(list, sample.layouts.most_probable.blocks)
            found["strays"] += sample.layouts.most_probable.outliers
        elif sample.smallest is not None:
            found["blocks"].append([sample.smallest, sample.largest])
    return found

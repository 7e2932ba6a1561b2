"""Lists what was found or chosen about the numbering, each with remedies that override it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...analysis import Analysis
from ...basics.formatting import whole
from ...basics.messages import sentences, tr
from ...errors import Remedy
from ...likelihoods.broken import Rulings
from ...model.sample import Sample
from .dated import earlier_numbers
from .numbering import (
    ONLY_RECENT,
    batches_sentence,
    dates_rule_out_batches,
    likely_start,
    spread_sentence,
    step_sentence,
    under_name,
)

KINDS = ("typo", "alone", "start", "from 1", "skip", "step", "batches", "uneven", "choice")
"""The kinds of finding, in the order in which the receipt lists them."""

_OVERRIDES = {
    "strays": tr("You said that {serial} is a typo."),
    "not_strays": tr("You said that {serial} is right."),
    "jumps": tr("You said that numbers were skipped just below {serial}."),
    "not_jumps": tr("You said that no numbers were skipped just below {serial}."),
}
_KEEP = tr("Keep {serial}")


class Finding(NamedTuple):
    """Something that was inferred or chosen about the numbering, with remedies that override it."""

    kind: str
    text: str
    remedies: Sequence[Remedy]
    serials: Sequence[int] = ()
    """The serials that the finding is about."""
    value: int = 0
    """The step, the start or the number of batches."""
    name: str = ""
    """The name of the series or part that the finding is about."""

    def of_list(self, name: str) -> "Finding":
        """Return the finding as one about the series or part with this name."""
        remedies = [Remedy(label, {"own": {name: changes}}) for label, changes in self.remedies]
        return self._replace(text=under_name(name, self.text), remedies=remedies, name=name)


def findings_of(analysis: Analysis) -> list[Finding]:
    """Return what was found in each list, and what the user chose, with remedies for each."""
    found: list[Finding] = []
    for name, sample in analysis.samples.items():
        own = [*_chosen(sample), *(_inferred(sample) if sample.broken else ())]
        found += [each.of_list(name) for each in own] if name else own
    return found


def _inferred(sample: Sample) -> Iterator[Finding]:
    layout, overrides = sample.layouts.most_probable, sample.rulings
    if layout.step > 1 and sample.step is None:
        every = Remedy(tr("Count every number"), {"step": 1})
        yield Finding("step", step_sentence(sample), [every], value=layout.step)
    if layout.batches and sample.batches is None and not dates_rule_out_batches(sample):
        singly = Remedy(tr("Take them as seen one by one"), {"batches": False})
        yield Finding("batches", batches_sentence(layout.batches), [singly], value=layout.batches)
    if layout.late_start and (lowest := layout.blocks[0][0]) not in overrides.jumps:
        start, from_1 = likely_start(layout), Remedy(tr("Count from 1"), {"first": 1})
        late = tr("The numbering seems to start near {start}, so the count does too.", start=start)
        yield Finding("start", sentences(late, ONLY_RECENT), [from_1], [lowest], start)
    elif text := earlier_numbers(sample):
        unknown = Remedy(tr("Treat the start as unknown"), {"first": "unknown"})
        yield Finding("from 1", text, [unknown])
    yield from _lone_serials(sample)
    yield from _skips(sample)
    if text := spread_sentence(sample):
        yield Finding("uneven", sentences(text, tr("The answer allows for that.")), [])


def _lone_serials(sample: Sample) -> Iterator[Finding]:
    layout, overrides = sample.layouts.most_probable, sample.rulings
    for serial in layout.outliers:
        if serial < sample.first[0]:
            text = tr("{serial} was left out, as it is below the first serial.", serial=serial)
            keep = Remedy(_KEEP.fill(serial=serial), {"first": "unknown" if serial else 0})
            yield Finding("typo", text, [keep], [serial])
        elif serial not in overrides.strays:
            text = tr(
                "{serial} does not fit the others, so it was left out as a likely typo.",
                serial=serial,
            )
            keep = Remedy(
                _KEEP.fill(serial=serial), {"not_strays": [*overrides.not_strays, serial]}
            )
            yield Finding("typo", text, [keep], [serial])
    for low, high in layout.blocks[1:]:
        if low == high and low not in (*overrides.not_strays, *overrides.jumps):
            text = tr("{serial} was kept, in a block of its own.", serial=low)
            drop = Remedy(
                tr("Leave out {serial}", serial=low), {"strays": [*overrides.strays, low]}
            )
            yield Finding("alone", text, [drop], [low])


def _skips(sample: Sample) -> Iterator[Finding]:
    layout, overrides = sample.layouts.most_probable, sample.rulings
    outliers = layout.outliers
    for (_, below), (above, _) in pairwise(layout.blocks):
        if above not in overrides.jumps:
            text = tr(
                "Numbers seem to have been skipped between {below} and {above}.",
                below=below,
                above=above,
            )
            # Any typos in between split this range into several gaps.
            between = outliers[bisect_right(outliers, below) : bisect_left(outliers, above)]
            crossed = [serial for serial in between if serial not in overrides.strays]
            count = Remedy(tr("Count them"), {"not_jumps": [*overrides.not_jumps, *crossed, above]})
            yield Finding("skip", text, [count], [above])


def _chosen(sample: Sample) -> Iterator[Finding]:
    """Yield a finding for each of the user's overrides, with a remedy that undoes it."""

    def choice(text: str, key: str, value: object = None, *serials: int) -> Finding:
        return Finding("choice", text, [Remedy(tr("Undo my choice"), {key: value})], serials)

    if sample.step == 1:
        yield choice(tr("You said that the numbers go up one at a time."), "step")
    elif sample.step:
        step = whole(sample.step)
        yield choice(tr("You said that the numbers go up in steps of {step}.", step=step), "step")
    if sample.batches:
        yield choice(tr("You said that the serials were seen in batches."), "batches")
    elif sample.batches is not None:
        yield choice(tr("You said that the serials were seen one by one."), "batches")
    if sample.numbering == "unbroken":
        return
    for key, serials in zip(Rulings._fields, sample.rulings, strict=True):
        for serial in serials:
            others = [other for other in serials if other != serial]
            yield choice(_OVERRIDES[key].fill(serial=serial), key, others or None, serial)

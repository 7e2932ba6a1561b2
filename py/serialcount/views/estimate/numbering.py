"""Says what was found in the numbering, and offers remedies that override it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...analysis import Analysis, alternative, series
from ...basics.formatting import grouped, grouped_runs, percent, quoted, whole
from ...basics.messages import Message, all_of, sentences, tr, tr_plural
from ...diagnostics.numbering import p_as_stated
from ...errors import Remedy
from ...likelihoods.broken import PLAIN_FROM, Layout, Rulings
from ...model.sample import Sample
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.brief import plain_text
from ..kit.rounding import rounded_estimate, rounded_runs
from .dated import earlier_numbers

KINDS = ("typo", "alone", "start", "from 1", "skip", "step", "batches", "uneven", "choice")
"""The kinds of finding, in the order in which the receipt lists them."""

_UNEVEN_FROM = 0.7
_MOST_NAMED = 3
_ONLY_RECENT = tr("If only recent units could be seen, the older ones are not counted.")
READ_AS_UNBROKEN = Remedy(tr("Read it as one unbroken run"), {"numbering": "unbroken"})
_OVERRIDES = {
    "strays": tr("You said that {serial} is a typo."),
    "not_strays": tr("You said that {serial} is right."),
    "jumps": tr("You said that numbers were skipped just below {serial}."),
    "not_jumps": tr("You said that no numbers were skipped just below {serial}."),
}
_IF_YES = tr(
    "If so, it is about {median}, with a range of {range}. The chance of that is {chance}."
)
_IF_NO = tr(
    "If not, it is about {median}, with a range of {range}. The chance of that is {chance}."
)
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
        return self._replace(text=_under_name(name, self.text), remedies=remedies, name=name)


def _under_name(name: str, text: str) -> str:
    # Translators: {name} is that of a series or a part, and {text} is one or more sentences.
    return tr("{name}: {text}", name=quoted(name), text=text) if name else text


def what_was_found(analysis: Analysis) -> list[Block]:
    """Return what was found, in a few sentences. The textbook's answer needs none."""
    lead = analysis.lead
    if not lead.broken:
        return []
    untidy = list(untidy_lists(lead).items())
    found = [_under_name(name, _described(sample)) for name, sample in untidy[:_MOST_NAMED]]
    if len(untidy) > _MOST_NAMED:
        count = whole(len(untidy))
        found.append(tr("In all, {count} of the lists are not one even run.", count=count))
    if not found and lead is analysis:
        found = [tr("This allows for typos and skipped numbers, and finds none.")]
    return [blocks.text(sentences(*found, *map(plain_text, as_unbroken(analysis))))]


def as_unbroken(analysis: Analysis) -> list[Block]:
    """Return a sentence with the estimate for one unbroken run, if another model leads."""
    if analysis.lead is analysis:
        return []
    median = analysis.distribution.median()
    figure = blocks.figure("median", median, grouped(median))
    return [blocks.sentence(_as_unbroken(analysis), median=figure)]


def typos_in(analysis: Analysis) -> list[int]:
    return [serial for sample in analysis.samples.values() for serial in sample.outliers]


def serials_used(analysis: Analysis) -> int:
    return analysis.figures["count"] - len(typos_in(analysis))


def _as_unbroken(analysis: Analysis) -> Message:
    sample, *others = analysis.samples.values()
    if isinstance(analysis, series.Series) and analysis.pooled_names and not analysis.is_pooled:
        return tr("Read as independent, unbroken runs, it would be {median}.")
    if others:
        return tr("Read as unbroken runs, it would be {median}.")
    if sample.first_known:
        return tr(
            "Read as one unbroken run from {first}, it would be {median}.", first=sample.first[0]
        )
    return tr("Read as one unbroken run, it would be {median}.")


def second_reading(found: alternative.SecondReading) -> list[Block]:
    """Return the question that would settle which reading of the numbering is right.

    It is followed by the other reading's answer, and a button for each reading.
    """
    question, answer = found
    median, interval = answer["median"], answer["interval"]
    wording = _IF_YES if question.rival_says_yes else _IF_NO
    sentence = blocks.filled(
        wording,
        median=blocks.figure(
            "alternative.median", median, grouped(rounded_estimate(median, interval))
        ),
        range=blocks.figure(
            "alternative.interval", interval, grouped_runs(rounded_runs([interval]))
        ),
        chance=percent(round(answer["probability"], 2)),
    )
    answers = blocks.actions(question.yes.remedy, question.no.remedy)
    return [blocks.text(question.text, style="question"), blocks.text(*sentence), answers]


def untidy_lists(analysis: Analysis) -> dict[str, Sample]:
    """Return the lists in which something was found, the least like one unbroken run first."""
    found = [(name, s) for name, s in analysis.samples.items() if s.broken and _described(s)]
    return dict(sorted(found, key=lambda named: p_as_stated(named[1])))


def _described(sample: Sample) -> str:
    """Return a sentence for each thing that was found in the sample's numbering."""
    layout = sample.layouts.most_probable
    return sentences(
        _step(sample) if layout.step > 1 else "",
        _batches(layout.batches) if layout.batches and not _dates_rule_out_batches(sample) else "",
        _shape(layout) if layout.late_start or layout.blocks[1:] else "",
        _typos(layout.outliers) if layout.outliers else "",
        earlier_numbers(sample),
        _spread(sample),
        tr("The list was read as a maker's table.") if sample.layouts.is_table else "",
    )


def _dates_rule_out_batches(sample: Sample) -> bool:
    """Return True if close serials have different dates, and so were not seen together."""
    dating = None if sample.batches else sample.dates_in_use
    batches = sample.layouts.most_probable.batches
    return bool(dating and 0 < 1.5 * batches < len(set(dating.record.dates)))


def _spread(sample: Sample) -> str:
    """Return a sentence about an uneven spread, or nothing where the serials are even."""
    layouts, layout = sample.layouts, sample.layouts.most_probable
    if layouts.is_table:
        return ""
    if _dates_rule_out_batches(sample) or (layouts.p_uneven > _UNEVEN_FROM and sample.bias == 1):
        by_dates = tr("The gaps differ widely, but the dates show that the wide ones took time.")
        by_gaps = tr("Some stretches were seen much more often than others.")
        return by_dates if sample.dates_in_use else by_gaps
    has_cause = layout.step > 1 or layout.batches or layout.late_start or layout.outliers
    if has_cause or layout.blocks[1:] or earlier_numbers(sample):
        return ""
    too_uneven = tr("The serials are spread too unevenly for a fair draw from one run.")
    return too_uneven if p_as_stated(sample) < PLAIN_FROM else ""


def _step(sample: Sample) -> str:
    step = sample.layouts.most_probable.step
    if any(reading.step != step for _, reading in sample.layouts.likely):
        return tr("The numbers may go up in steps of {step}.", step=whole(step))
    return tr("The numbers go up in steps of {step}.", step=whole(step))


def _batches(count: int) -> str:
    return tr_plural(
        "These seem to have been seen in one batch.",
        "These seem to have been seen in {n} batches.",
        count,
    )


def _shape(layout: Layout) -> str:
    start, count = likely_start(layout), whole(len(layout.blocks))
    if len(layout.blocks) == 1:
        return tr("The numbering seems to start near {start}.", start=start)
    if layout.late_start:
        return tr(
            "The numbers seem to run in {count} blocks, starting near {start}.",
            count=count,
            start=start,
        )
    return tr("The numbers seem to run in {count} blocks.", count=count)


def _typos(outliers: Sequence[int]) -> str:
    if len(outliers) > _MOST_NAMED:
        return tr(
            "{count} serials are likely typos, and were left out.", count=whole(len(outliers))
        )
    return tr_plural(
        "Serial {serials} is a likely typo, and was left out.",
        "Serials {serials} are likely typos, and were left out.",
        len(outliers),
        serials=all_of(map(str, outliers)),
    )


def likely_start(layout: Layout) -> int:
    """Return the roundest number that is not far below the lowest block."""
    lowest, width = layout.blocks[0][0], 10**15
    reach = 2.5 * layout.usual_gap * layout.step
    if layout.first is not None:
        reach = lowest - layout.first + layout.step
    while width > 1 and lowest % width > reach:
        width //= 10
    return max(1, lowest - lowest % width)


def caveat(analysis: Analysis) -> str:
    """Return sentences on what the answer cannot show.

    They are for places where the question of unused numbers does not appear.
    """
    issued = tr("This counts the numbers issued, which can be more than the units made.")
    samples = analysis.lead.samples.values()
    is_late = any(each.broken and each.layouts.most_probable.late_start for each in samples)
    return sentences("" if analysis.existing else issued, _ONLY_RECENT if is_late else "")


def findings(analysis: Analysis) -> list[Finding]:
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
        yield Finding("step", _step(sample), [every], value=layout.step)
    if layout.batches and sample.batches is None and not _dates_rule_out_batches(sample):
        singly = Remedy(tr("Take them as seen one by one"), {"batches": False})
        yield Finding("batches", _batches(layout.batches), [singly], value=layout.batches)
    if layout.late_start and (lowest := layout.blocks[0][0]) not in overrides.jumps:
        start, from_1 = likely_start(layout), Remedy(tr("Count from 1"), {"first": 1})
        late = tr("The numbering seems to start near {start}, so the count does too.", start=start)
        yield Finding("start", sentences(late, _ONLY_RECENT), [from_1], [lowest], start)
    elif text := earlier_numbers(sample):
        unknown = Remedy(tr("Treat the start as unknown"), {"first": "unknown"})
        yield Finding("from 1", text, [unknown])
    yield from _lone_serials(sample)
    yield from _skips(sample)
    if text := _spread(sample):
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

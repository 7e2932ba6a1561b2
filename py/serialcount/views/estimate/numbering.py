"""Says in sentences what was found in the numbering. findings.py offers the overrides."""

from collections.abc import Sequence

from ...analysis import Analysis, alternative, series
from ...basics.formatting import grouped, grouped_runs, percent, quoted, whole
from ...basics.messages import Message, all_of, sentences, tr, tr_plural
from ...diagnostics.numbering import p_as_stated
from ...errors import Remedy
from ...likelihoods.broken import PLAIN_FROM, Layout
from ...model.sample import Sample
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.brief import plain_text
from ..kit.rounding import rounded_estimate, rounded_runs
from .dated import earlier_numbers

_UNEVEN_FROM = 0.7
_MOST_NAMED = 3
ONLY_RECENT = tr("If only recent units could be seen, the older ones are not counted.")
READ_AS_UNBROKEN = Remedy(tr("Read it as one unbroken run"), {"numbering": "unbroken"})
_IF_YES = tr(
    "If so, it is about {median}, with a range of {range}. The chance of that is {chance}."
)
_IF_NO = tr(
    "If not, it is about {median}, with a range of {range}. The chance of that is {chance}."
)


def under_name(name: str, text: str) -> str:
    # Translators: {name} is that of a series or a part, and {text} is one or more sentences.
    return tr("{name}: {text}", name=quoted(name), text=text) if name else text


def what_was_found(analysis: Analysis) -> list[Block]:
    """Return what was found, in a few sentences. The textbook's answer needs none."""
    lead = analysis.lead
    if not lead.broken:
        return []
    untidy = list(untidy_lists(lead).items())
    found = [under_name(name, _described(sample)) for name, sample in untidy[:_MOST_NAMED]]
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
        step_sentence(sample) if layout.step > 1 else "",
        batches_sentence(layout.batches)
        if layout.batches and not dates_rule_out_batches(sample)
        else "",
        _shape(layout) if layout.late_start or layout.blocks[1:] else "",
        _typos(layout.outliers) if layout.outliers else "",
        earlier_numbers(sample),
        spread_sentence(sample),
        tr("The list was read as a maker's table.") if sample.layouts.is_table else "",
    )


def dates_rule_out_batches(sample: Sample) -> bool:
    """Return True if close serials have different dates, and so were not seen together."""
    dating = None if sample.batches else sample.dates_in_use
    batches = sample.layouts.most_probable.batches
    return bool(dating and 0 < 1.5 * batches < len(set(dating.record.dates)))


def spread_sentence(sample: Sample) -> str:
    """Return a sentence about an uneven spread, or nothing where the serials are even."""
    layouts, layout = sample.layouts, sample.layouts.most_probable
    if layouts.is_table:
        return ""
    if dates_rule_out_batches(sample) or (layouts.p_uneven > _UNEVEN_FROM and sample.bias == 1):
        by_dates = tr("The gaps differ widely, but the dates show that the wide ones took time.")
        by_gaps = tr("Some stretches were seen much more often than others.")
        return by_dates if sample.dates_in_use else by_gaps
    has_cause = layout.step > 1 or layout.batches or layout.late_start or layout.outliers
    if has_cause or layout.blocks[1:] or earlier_numbers(sample):
        return ""
    too_uneven = tr("The serials are spread too unevenly for a fair draw from one run.")
    return too_uneven if p_as_stated(sample) < PLAIN_FROM else ""


def step_sentence(sample: Sample) -> str:
    step = sample.layouts.most_probable.step
    if any(reading.step != step for _, reading in sample.layouts.likely):
        return tr("The numbers may go up in steps of {step}.", step=whole(step))
    return tr("The numbers go up in steps of {step}.", step=whole(step))


def batches_sentence(count: int) -> str:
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
    return sentences("" if analysis.existing else issued, ONLY_RECENT if is_late else "")

"""Explains the answer in two sentences about the user's own numbers."""

from ...analysis import Analysis
from ...analysis.series import Series
from ...basics.formatting import grouped, quoted, rounded_percent, whole
from ...basics.messages import Message, sentences, tr
from ...likelihoods.broken import Layout
from ...model.sample import Sample
from ...priors import Power
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.brief import plain_text
from ..kit.rounding import rounded_estimate
from . import numbering
from .strip import strip_block

_MOST_STRIPS = 6
# The unseen ends hold about a gap each. An estimate that adds many more has another cause.
_GAPS_AT_THE_ENDS = 4


def why(asked: Analysis) -> list[Block]:
    lead = asked.lead
    reason = _of_series(lead) if isinstance(lead, Series) else _of_one_number(lead)
    return [blocks.text(reason), *_existing(lead), *_numbering(asked)]


def units_spanned(sample: Sample) -> int:
    """Return the number of units from the start, or else the lowest serial, to the highest."""
    if not sample.broken:
        return sample.fewest
    layout = sample.layouts.most_probable
    (lowest, _), *_ = layout.blocks
    below = 0 if layout.first is None else max(0, lowest - layout.first)
    inside = sum(high - low for low, high in layout.blocks)
    return (below + inside) // layout.step + len(layout.blocks)


def _of_one_number(lead: Analysis) -> str:
    name, sample = max(lead.samples.items(), key=lambda named: units_spanned(named[1]))
    spanned, count = units_spanned(sample), numbering.serials_used(lead)
    seen = _accounted_for(sample.layouts.most_probable) if sample.broken else _at_least(sample)
    return sentences(
        tr("The part that reaches furthest is {name}.", name=quoted(name)) if name else "",
        seen.fill(units=grouped(spanned)),
        _beyond(lead, spanned / count, lead.quoted["median"] - spanned),
    )


def _at_least(sample: Sample) -> Message:
    """Return a sentence on the fewest units that there can be, with the slot {units} open."""
    if not sample.first_known:
        message = tr("Your serials run from {low} to {high}, so there are at least {units}.")
    elif sample.first[0] == 1:
        message = tr("Your highest serial is {high}, so there are at least {units}.")
    else:
        message = tr(
            "Your highest serial is {high}, so counting from {first} there are at least {units}."
        )
    return message.fill(low=str(sample.smallest), high=sample.largest, first=sample.first[0])


def _accounted_for(layout: Layout) -> Message:
    """Return a sentence on how many units the serials account for, with the slot {units} open.

    That number is not a lower bound, as another reading may give fewer.
    """
    if layout.blocks[1:] or layout.step > 1:
        message = tr(
            "Your serials run from {low} to {high}, which is about {units} without the numbers "
            "that seem to have been skipped."
        )
    elif layout.first is None:
        message = tr("Your serials run from {low} to {high}, which accounts for {units}.")
    else:
        message = tr(
            "Your highest serial is {high}, which accounts for {units} if the numbering starts at "
            "{first}.",
            first=layout.first,
        )
    return message.fill(low=layout.blocks[0][0], high=layout.blocks[-1][1])


def _beyond(lead: Analysis, gap: float, added: int) -> str:
    """Return the sentence that says how many the estimate adds for those not seen, and why."""
    if added <= 0:
        return tr("So little room is left for any beyond them that the estimate adds none.")
    if lead.figures["count"] == 1:
        message = tr(
            "One serial could be from anywhere in the run, so the estimate adds about {added} for "
            "those beyond it."
        )
    elif added <= _GAPS_AT_THE_ENDS * max(1, gap):
        message = tr(
            "Shared among your serials, that makes a usual gap of about {gap}, and a run seldom "
            "ends many gaps beyond what was seen, so the estimate adds about {added}."
        )
    elif lead.settings.prior != Power():
        message = tr(
            "Shared among your serials, that makes a usual gap of about {gap}, but your belief "
            "points further, so the estimate adds about {added}."
        )
    else:
        message = tr(
            "Shared among your serials, that makes a usual gap of about {gap}, but the way they "
            "were seen points further, so the estimate adds about {added}."
        )
    return message.fill(gap=_rough(gap), added=_rough(added))


def _existing(lead: Analysis) -> list[Block]:
    if not (exist := lead.existing):
        return []
    sentence = tr(
        "By what you said of unused numbers, about {share} of those issued are in use, which is "
        "about {in_use}.",
        share=rounded_percent(exist["median"] / lead.quoted["median"]),
        in_use=grouped(rounded_estimate(exist["median"], exist["interval"])),
    )
    return [blocks.text(sentence)]


def _rough(number: float) -> str:
    near = max(1, round(number))
    return grouped(rounded_estimate(near, (near // 2, 2 * near)))


def _of_series(series: Series) -> str:
    row, total = max(series.rows, key=lambda row: row["count"]), series.shown_figures
    one = tr(
        "A series seldom ends many gaps past its highest serial: in {name}, the highest of {count} "
        "is {high}, which gives about {median}.",
        name=quoted(row["name"]),
        count=whole(row["count"]),
        high=str(row["max"]),
        median=_rough(row["median"]),
    )
    if series.pooled_names:
        together = tr(
            "Once each has learnt from the others' sizes, the {count} series add up to about "
            "{total}."
        )
    else:
        together = tr("Added up, the {count} series come to about {total}.")
    rough = grouped(rounded_estimate(total["median"], total["interval"]))
    return sentences(one, together.fill(count=whole(len(series.rows)), total=rough))


def _numbering(asked: Analysis) -> list[Block]:
    """Return how the serials were read, and the answer that the textbook would give."""
    lead = asked.lead
    broken = {name: sample for name, sample in lead.samples.items() if sample.broken}
    shown = numbering.untidy_lists(lead) if len(broken) > 1 else broken
    strips = [strip_block(x, name) for name, x in list(shown.items())[:_MOST_STRIPS] if x.serials]
    if all(sample.numbering == "unbroken" for sample in broken.values()):
        return strips
    stated = [blocks.text(*map(plain_text, numbering.as_unbroken(asked)))] * (lead is not asked)
    return [*strips, *stated, blocks.actions(numbering.READ_AS_UNBROKEN)]

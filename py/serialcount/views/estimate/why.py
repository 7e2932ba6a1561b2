"""Why the answer is what it is, in two sentences about the user's own numbers."""

from ...analysis import Analysis
from ...analysis.series import Series
from ...basics.formatting import grouped, quoted, whole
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
    sentences = _of_series(lead) if isinstance(lead, Series) else _of_one_number(lead)
    return [blocks.text(" ".join(sentences)), *_existing(lead), *_numbering(asked)]


def units_spanned(sample: Sample) -> int:
    """Return the number of units from the start, or else the lowest serial, to the highest."""
    if not sample.broken:
        return sample.fewest
    layout = sample.layouts.most_probable
    (lowest, _), *_ = layout.blocks
    below = 0 if layout.first is None else max(0, lowest - layout.first)
    inside = sum(high - low for low, high in layout.blocks)
    return (below + inside) // layout.step + len(layout.blocks)


def _of_one_number(lead: Analysis) -> list[str]:
    name, sample = max(lead.samples.items(), key=lambda named: units_spanned(named[1]))
    spanned, count = units_spanned(sample), numbering.serials_used(lead)
    first = _at_least(sample, spanned)
    if name:
        first = f"The part that reaches furthest is {quoted(name)}. {first}"
    return [first, _beyond(lead, spanned / count, lead.quoted["median"] - spanned)]


def _at_least(sample: Sample, spanned: int) -> str:
    least, low, high = grouped(spanned), sample.smallest, sample.largest
    if sample.broken:
        return _as_read(sample.layouts.most_probable, least)
    if not sample.first_known:
        return f"Your serials run from {low} to {high}, so there are at least {least}."
    if (first := sample.first[0]) == 1:
        return f"Your highest serial is {high}, so there are at least {least}."
    return f"Your highest serial is {high}, so counting from {first} there are at least {least}."


def _as_read(layout: Layout, spanned: str) -> str:
    """Return a sentence on how many units the serials account for.

    That number is not a lower bound, as another reading may give fewer.
    """
    low, high = layout.blocks[0][0], layout.blocks[-1][1]
    if layout.blocks[1:] or layout.step > 1:
        return (
            f"Your serials run from {low} to {high}, which is about {spanned} without the numbers "
            "that seem to have been skipped."
        )
    if layout.first is None:
        return f"Your serials run from {low} to {high}, which accounts for {spanned}."
    return (
        f"Your highest serial is {high}, which accounts for {spanned} if the numbering starts at "
        f"{layout.first}."
    )


def _beyond(lead: Analysis, gap: float, added: int) -> str:
    """Return the sentence that says how many the estimate adds for those not seen, and why."""
    usual, more = _rough(gap), _rough(added)
    if added <= 0:
        return "So little room is left for any beyond them that the estimate adds none."
    if lead.figures["count"] == 1:
        return (
            "One serial could be from anywhere in the run, so the estimate adds about "
            f"{more} for those beyond it."
        )
    if added > _GAPS_AT_THE_ENDS * max(1, gap):
        cause = "your belief" if lead.settings.prior != Power() else "the way they were seen"
        return (
            f"Shared among your serials, that makes a usual gap of about {usual}, but {cause} "
            f"points further, so the estimate adds about {more}."
        )
    return (
        f"Shared among your serials, that makes a usual gap of about {usual}, and a run seldom "
        f"ends many gaps beyond what was seen, so the estimate adds about {more}."
    )


def _existing(lead: Analysis) -> list[Block]:
    if not (exist := lead.existing):
        return []
    share = exist["median"] / lead.quoted["median"]
    sentence = (
        f"By what you said of unused numbers, about {share:.0%} of those issued are in use, which "
        f"is about {grouped(rounded_estimate(exist['median'], exist['interval']))}."
    )
    return [blocks.text(sentence)]


def _rough(number: float) -> str:
    near = max(1, round(number))
    return grouped(rounded_estimate(near, (near // 2, 2 * near)))


def _of_series(series: Series) -> list[str]:
    row = max(series.rows, key=lambda row: row["count"])
    median = row["median"]
    total, number = series.shown_figures, whole(len(series.rows))
    rough = grouped(rounded_estimate(total["median"], total["interval"]))
    return [
        "A series seldom ends many gaps past its highest serial: in "
        f"{quoted(row['name'])}, the highest of {whole(row['count'])} is {row['max']}, which gives "
        f"about {_rough(median)}.",
        f"Once each has learnt from the others' sizes, the {number} series add up to about {rough}."
        if series.pooled_names
        else f"Added up, the {number} series come to about {rough}.",
    ]


def _numbering(asked: Analysis) -> list[Block]:
    """Return how the serials were read, and the answer that the textbook would give."""
    lead = asked.lead
    broken = {name: sample for name, sample in lead.samples.items() if sample.broken}
    shown = numbering.untidy_lists(lead) if len(broken) > 1 else broken
    strips = [strip_block(x, name) for name, x in list(shown.items())[:_MOST_STRIPS] if x.serials]
    if all(sample.numbering == "unbroken" for sample in broken.values()):
        return strips
    stated = [blocks.text(*map(plain_text, numbering.as_unbroken(asked)))] * (lead is not asked)
    return [*strips, *stated, blocks.actions(numbering.USE_PAPER)]

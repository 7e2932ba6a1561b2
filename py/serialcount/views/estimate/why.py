"""Why the answer is what it is, in two sentences about the user's own numbers."""

from ...analysis import Analysis
from ...analysis.series import Series
from ...basics.formatting import grouped, quoted, whole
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
    return [blocks.text(" ".join(sentences)), *_numbering(asked)]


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
    gap = sample.layouts.most_probable.usual_gap if sample.broken else spanned / count
    if not (sample.broken or sample.first_known) and count > 1:
        gap = spanned / (count - 1)
    return [first, _beyond(lead, gap, lead.figures["median"] - spanned)]


def _at_least(sample: Sample, spanned: int) -> str:
    least, first = grouped(spanned), sample.first[0] if sample.first_known else None
    low, high = sample.smallest, sample.largest
    if sample.broken:
        layout = sample.layouts.most_probable
        low, high, first = layout.blocks[0][0], layout.blocks[-1][1], layout.first
        if layout.blocks[1:] or layout.step > 1:
            return (
                f"Your serials run from {low} to {high}. Without the numbers that were skipped, "
                f"that accounts for about {least}."
            )
    if first is None:
        return f"Your serials run from {low} to {high}, so there are at least {least}."
    if first == 1:
        return f"Your highest serial is {high}, so there are at least {least}."
    return f"Your highest serial is {high}, so counting from {first} there are at least {least}."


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
            f"The usual gap between your serials is about {usual}, but {cause} points further, so "
            f"the estimate adds about {more}."
        )
    return (
        f"The usual gap between your serials is about {usual}, and a run seldom ends many gaps "
        f"beyond what was seen, so the estimate adds about {more}."
    )


def _rough(number: float) -> str:
    near = max(1, round(number))
    return grouped(rounded_estimate(near, (near // 2, 2 * near)))


def _of_series(series: Series) -> list[str]:
    row = max(series.rows, key=lambda row: row["count"])
    median = (row.get("pooled") or row)["median"]
    total = series.shown_figures
    rough = grouped(rounded_estimate(total["median"], total["interval"]))
    return [
        "Each series probably ends about one usual gap past its highest serial: in "
        f"{quoted(row['name'])}, the highest of {whole(row['count'])} is {row['max']}, which gives "
        f"about {_rough(median)}.",
        f"Added up, the {whole(len(series.rows))} series come to about {rough}.",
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

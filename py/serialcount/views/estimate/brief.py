"""Says what was seen and what was assumed, for a summary that is read away from the page."""

from collections.abc import Iterable, Sequence

from ...analysis import Analysis
from ...analysis.parts import Parts
from ...basics.formatting import from_to, whole
from ...basics.messages import Number, joined, sentences, tr, tr_plural
from ...model.sample import Sample
from ..kit.block_types import Block, ChartBlock
from ..kit.brief import Brief
from .numbering import caveat, serials_used, typos_in

_MOST_LISTED = 8


def brief(asked: Analysis, lines: Sequence[Block], chart: ChartBlock) -> Brief:
    lead = asked.lead
    warnings = [warning.message for warning in lead.warnings if warning.code != "repeats"]
    if second := asked.second_reading:
        other = tr("Another reading gives about {median}.", median=whole(second.answer["median"]))
        warnings.insert(0, sentences(other, second.answer["description"]))
    question = tr("How many {noun} are there?", noun=lead.settings.noun)
    assumed = sentences(_assumed(lead), caveat(asked))
    return Brief(question, lines, chart, _seen(lead), assumed, warnings, _used(lead))


def _from_serials(count: int) -> str:
    return tr_plural("From {n} serial number.", "From {n} serial numbers.", count)


def _used(analysis: Analysis) -> str:
    typos = len(typos_in(analysis))
    left_out = tr_plural("{n} likely typo was left out.", "{n} likely typos were left out.", typos)
    return sentences(_from_serials(serials_used(analysis)), left_out if typos else "")


def _seen(analysis: Analysis) -> str:
    count = analysis.figures["count"]
    if rows := analysis.member_rows():
        # The last row is that of all the lists together.
        lists = sum(bool(row.seen) for row in rows[:-1])
        if lists == 1:
            return _from_serials(count)
        if isinstance(analysis, Parts):
            message = tr("From {count} serial numbers, in {lists} numbered parts.")
        else:
            message = tr("From {count} serial numbers, in {lists} lists.")
        return message.fill(count=whole(count), lists=whole(lists))
    serials, largest = analysis.scenario().get("serials"), analysis.figures["max"]
    if not serials:
        return tr_plural(
            "From {n} serial number, the largest {largest}.",
            "From {n} serial numbers, the largest {largest}.",
            count,
            largest=largest,
        )
    if len(serials) > count:
        # A repeat that was counted once is listed once.
        serials = list(dict.fromkeys(serials))
    if len(serials) <= _MOST_LISTED:
        listed = joined(", ", map(str, serials))
    else:
        sample, *_ = analysis.samples.values()
        listed = from_to(str(min(sample.serials or serials)), str(largest))
    return tr_plural(
        "From {n} serial number: {serials}.",
        "From {n} serial numbers: {serials}.",
        count,
        serials=listed,
    )


def _assumed(analysis: Analysis) -> str:
    samples = analysis.samples.values()
    if any("prior" in member for member in analysis.scenario().get("series", ())):
        belief = tr("Belief before the data: {belief}, unless a series has its own.")
    else:
        belief = tr("Belief before the data: {belief}.")
    return sentences(
        _for_all_lists(map(_numbering, samples)),
        _for_all_lists(sentences(_draw(each), _sampling(each)) for each in samples),
        belief.fill(belief=analysis.settings.prior.describe()),
    )


def _for_all_lists(assumptions: Iterable[str]) -> str:
    """Return the first list's assumption, with a remark if another list has a different one."""
    first, *others = dict.fromkeys(assumptions)
    return sentences(first, tr("This differs between the lists.") if others else "")


def _numbering(sample: Sample) -> str:
    if sample.broken and (step := sample.layouts.most_probable.step) > 1:
        return tr(
            "It assumes that the numbers go up in steps of {step}, apart from any typos and "
            "skipped numbers.",
            step=whole(step),
        )
    if sample.broken:
        return tr(
            "It assumes that the numbers count up by one, apart from any typos and skipped numbers."
        )
    low, high = sample.first
    if sample.first_known:
        return tr("It assumes that the numbers count up by one from {first}.", first=low)
    if high >= sample.largest:
        return tr("It assumes that the numbers count up by one from an unknown start.")
    return tr(
        "It assumes that the numbers count up by one from a start between {low} and {high}.",
        low=low,
        high=high,
    )


def _draw(sample: Sample) -> str:
    if sample.broken and sample.layouts.most_probable.batches:
        return tr("It also assumes that the serials were seen in batches.")
    if sample.bias == 1:
        return tr("It also assumes that each unit was as likely to be seen as any other.")
    if isinstance(sample.bias, str):
        return tr("It also assumes that old or new units may have been easier to see.")
    return tr(
        "It also assumes that the newest unit was {ratio} times as likely to be seen as the "
        "oldest.",
        ratio=Number(f"{sample.bias:g}"),
    )


def _sampling(sample: Sample) -> str:
    # Translators: {method} is a label such as "with replacement".
    return tr("Sampling: {method}.", method=sample.sampling.name) if sample.sampling.flag else ""

"""What was seen and what was assumed, for a summary that is read away from the page."""

from collections.abc import Iterable, Sequence

from ...analysis import Analysis
from ...analysis.parts import Parts
from ...basics.formatting import counted, whole
from ...model.sample import Sample
from ..kit.block_types import Block, ChartBlock
from ..kit.brief import Brief
from .numbering import caveat, serials_used, typos_in

_MOST_LISTED = 8


def brief(asked: Analysis, lines: Sequence[Block], chart: ChartBlock) -> Brief:
    lead = asked.lead
    warnings = [warning.message for warning in lead.warnings if warning.code != "repeats"]
    if second := asked.second_reading:
        median = whole(second.answer["median"])
        warnings.insert(0, f"Another reading gives about {median}. {second.answer['description']}")
    question, assumed = f"How many {lead.settings.noun} are there?", _assumed(lead)
    return Brief(
        question, lines, chart, _seen(lead), f"{assumed} {caveat(asked)}", warnings, _used(lead)
    )


def _used(analysis: Analysis) -> str:
    count, typos = counted(serials_used(analysis), "serial number"), len(typos_in(analysis))
    if not typos:
        return f"From {count}."
    return f"From {count}, with {counted(typos, 'likely typo')} left out."


def _seen(analysis: Analysis) -> str:
    samples = list(analysis.samples.values())
    count = counted(analysis.figures["count"], "serial number")
    if analysis.member_rows():
        lists = "numbered parts" if isinstance(analysis, Parts) else "lists"
        # The last row is the whole.
        number = sum(bool(row.seen) for row in analysis.member_rows()[:-1])
        return f"From {count}, in {whole(number)} {lists}."
    stated = analysis.scenario()
    serials = stated.get("serials")
    if not serials:
        return f"From {count}, the largest {analysis.figures['max']}."
    if len(serials) <= _MOST_LISTED:
        return f"From {count}: {', '.join(map(str, serials))}."
    return f"From {count}, {min(samples[0].serials or serials)} to {analysis.figures['max']}."


def _assumed(analysis: Analysis) -> str:
    samples = list(analysis.samples.values())
    numbering, draw = (_shared(map(words, samples)) for words in (_numbering, _draw))
    own = any("prior" in member for member in analysis.scenario().get("series", ()))
    belief = analysis.settings.prior.describe() + (", unless a series has its own" if own else "")
    return f"It assumes {numbering}, and {draw}. Belief before the data: {belief}."


def _shared(phrases: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(phrases))
    return distinct[0] if len(distinct) == 1 else f"{distinct[0]} (this differs between lists)"


def _numbering(sample: Sample) -> str:
    if sample.broken:
        step = sample.layouts.most_probable.step
        by = whole(step) if step > 1 else "one"
        return f"numbers that count up by {by}, apart from any typos and skipped numbers"
    low, high = sample.first
    if sample.first_known:
        start = str(low)
    else:
        start = "an unknown start" if high >= sample.largest else f"a start of {low} to {high}"
    return f"numbers that count up by one from {start}"


def _draw(sample: Sample) -> str:
    way = f" ({sample.sampling.name})" if sample.sampling.flag else ""
    if sample.broken and sample.layouts.most_probable.batches:
        return f"that the serials were seen in batches{way}"
    if sample.bias == 1:
        return f"that each unit was as likely to be seen as any other{way}"
    if isinstance(sample.bias, str):
        return f"that old or new units may have been easier to see{way}"
    return f"that the newest unit was {sample.bias:g} times as likely to be seen as the oldest{way}"

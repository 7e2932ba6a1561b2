"""What was found in the numbering, in words, and how to say otherwise."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...analysis import Analysis
from ...analysis.alternative import SecondReading
from ...analysis.series import Series
from ...basics.formatting import grouped, grouped_runs, percent, quoted, whole
from ...diagnostics.numbering import p_as_stated
from ...errors import Remedy
from ...likelihoods.broken import PLAIN_FROM, Layout, Rulings
from ...model.sample import Sample
from ..kit import blocks
from ..kit.block_types import Block, Inline
from ..kit.rounding import rounded_estimate, rounded_runs
from .dated import earlier_numbers
from .strip import strip_block

Finding = tuple[str, list[Remedy]]

_UNEVEN_FROM = 0.7
_MOST_NAMED = 3
_MOST_STRIPS = 6
_MOST_FINDINGS = 60
USE_PAPER = Remedy("Read it as one unbroken run", {"numbering": "unbroken"})
_RULED = {
    "strays": "You said that {serial} is a typo.",
    "not_strays": "You said that {serial} is right.",
    "jumps": "You said that numbers were skipped just below {serial}.",
    "not_jumps": "You said that no numbers were skipped just below {serial}.",
}
_IF_YES = "If so, it is about {median}, with a range of {range}. The chance of that is {chance}."
_IF_NO = "If not, it is about {median}, with a range of {range}. The chance of that is {chance}."
_STEPS = {2: "twos", 5: "fives", 10: "tens", 100: "hundreds", 1000: "thousands"}
_SMALL = dict(enumerate(("two", "three", "four", "five", "six", "seven", "eight", "nine"), 2))


def why(analysis: Analysis) -> list[Block]:
    """Return what was found, in a few sentences. The textbook's answer needs none."""
    lead = analysis.lead
    if not lead.broken:
        return []
    untidy = _untidy(lead)
    parts: list[Inline] = [
        f"{quoted(name)}: {_described(sample)} " if name else f"{_described(sample)} "
        for name, sample in list(untidy.items())[:_MOST_NAMED]
    ]
    if len(untidy) > _MOST_NAMED:
        parts.append(f"In all, {whole(len(untidy))} of the lists are not one even run. ")
    if not parts and lead is analysis:
        parts = ["This allows for typos and skipped numbers, and finds none. "]
    if lead is not analysis:
        median = analysis.distribution.median()
        figure = blocks.figure("median", median, grouped(median))
        parts += blocks.filled(_as_unbroken(analysis), median=figure)
    return [blocks.text(*parts, style="why")]


def _as_unbroken(analysis: Analysis) -> str:
    sample, *others = analysis.samples.values()
    if isinstance(analysis, Series) and analysis.pooled_names and not analysis.is_pooled:
        return "Read as independent, unbroken runs, it would be {median}."
    if others:
        return "Read as unbroken runs, it would be {median}."
    if sample.first_known:
        return f"Read as one unbroken run from {sample.first[0]}, it would be {{median}}."
    return "Read as one unbroken run, it would be {median}."


def second_reading(found: SecondReading) -> list[Block]:
    """Return the question that would settle it, with the other reading and a button for each."""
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


def _untidy(analysis: Analysis) -> dict[str, Sample]:
    """Return the lists in which something was found, the least like one unbroken run first."""
    found = [(name, s) for name, s in analysis.samples.items() if s.broken and _described(s)]
    return dict(sorted(found, key=lambda named: p_as_stated(named[1])))


def _described(sample: Sample) -> str:
    layout, sentences = sample.layouts.most_probable, []
    if layout.step > 1:
        is_sure = all(reading.step == layout.step for _, reading in sample.layouts.likely)
        may = f"The numbers may go up in steps of {whole(layout.step)}."
        sentences.append(_step(layout.step) if is_sure else may)
    # Close serials with different dates show slow output, and were not seen together.
    dating = None if sample.batches else sample.dates_in_use
    is_slow = bool(dating and 0 < 1.5 * layout.batches < len(set(dating.record.dates)))
    if layout.batches and not is_slow:
        sentences.append(_batches(layout.batches))
    if layout.late_start or len(layout.blocks) > 1:
        sentences.append(_shape(layout))
    if layout.strays:
        sentences.append(_typos(layout.strays))
    sentences += filter(None, [earlier_numbers(sample)])
    if sample.layouts.is_table:
        sentences.append("The list was read as a maker's table.")
    elif is_slow or (sample.layouts.p_uneven > _UNEVEN_FROM and sample.bias == 1):
        by_dates = "The gaps differ widely, but the dates show that the wide ones took time."
        by_gaps = "Some stretches were seen much more often than others."
        sentences.append(by_dates if sample.dates_in_use else by_gaps)
    if not sentences and p_as_stated(sample) < PLAIN_FROM:
        sentences.append("The serials are spread too unevenly for a fair draw from one run.")
    return " ".join(sentences)


def _step(step: int) -> str:
    if step in _STEPS:
        return f"The numbers go up in {_STEPS[step]}."
    return f"The numbers go up in steps of {whole(step)}."


def _batches(number: int) -> str:
    if number == 1:
        return "These seem to have been seen in one batch."
    return f"These seem to have been seen in {_SMALL.get(number, whole(number))} batches."


def _shape(layout: Layout) -> str:
    start, number = likely_start(layout), len(layout.blocks)
    if number == 1:
        return f"The numbering seems to start near {start}."
    count = _SMALL.get(number, whole(number))
    if layout.late_start:
        return f"The numbers seem to run in {count} blocks, starting near {start}."
    return f"The numbers seem to run in {count} blocks."


def _typos(strays: Sequence[int]) -> str:
    if len(strays) == 1:
        return f"Serial {strays[0]} is a likely typo, and was left out."
    if len(strays) > _MOST_NAMED:
        return f"{whole(len(strays))} serials are likely typos, and were left out."
    *earlier, last = map(str, strays)
    return f"Serials {', '.join(earlier)} and {last} are likely typos, and were left out."


def likely_start(layout: Layout) -> int:
    """Return the roundest number that is not far below the lowest block."""
    lowest, width = layout.blocks[0][0], 10**15
    reach = 2.5 * layout.usual_gap * layout.step
    if layout.first is not None:
        reach = lowest - layout.first + layout.step
    while width > 1 and lowest % width > reach:
        width //= 10
    return max(1, lowest - lowest % width)


def caveats(analysis: Analysis) -> list[str]:
    """Return what these serials in particular cannot show."""
    samples = analysis.lead.samples.values()
    if any(s.broken and s.layouts.most_probable.late_start for s in samples):
        return ["If only recent units could be seen, the older ones are not counted."]
    return []


def caveat(analysis: Analysis) -> str:
    """Return all that the answer cannot show, for where the question of unused numbers is not."""
    issued = "This counts the numbers issued, which can be more than the units made."
    return " ".join([*[issued] * (not analysis.existing), *caveats(analysis)])


def strips(analysis: Analysis) -> list[Block]:
    lead = analysis.lead
    if not lead.broken:
        return _choices_made(lead)
    shown_blocks: list[Block] = []
    broken = {name: sample for name, sample in lead.samples.items() if sample.broken}
    samples = _untidy(lead) if len(broken) > 1 else broken
    for name, sample in list(samples.items())[:_MOST_STRIPS]:
        if sample.serials:
            shown_blocks.append(strip_block(sample, name))
        found = findings(sample, name)
        if found:
            shown_blocks.append(blocks.findings("What was found", found[:_MOST_FINDINGS]))
        if more := found[_MOST_FINDINGS:]:
            note = f'{whole(len(more))} more can be changed under "How they were numbered".'
            shown_blocks.append(blocks.note(note))
    if all(sample.numbering == "unbroken" for sample in broken.values()) and broken:
        return shown_blocks
    return [*shown_blocks, blocks.actions(USE_PAPER)]


def _choices_made(analysis: Analysis) -> list[Block]:
    """Return the user's choices that keep the textbook's answer, so that they can be undone."""
    sample = analysis.samples.get("")
    found = list(_ruled(sample)) if sample and sample.numbering == "auto" else []
    return [blocks.findings("Your choices", found[:_MOST_FINDINGS])] if found else []


def findings(sample: Sample, name: str) -> list[Finding]:
    """Return each finding with the ways to say otherwise. `name` is that of its series or part."""
    found = [*_ruled(sample), *_inferred(sample)]
    if not name:
        return found
    return [
        (text, [Remedy(label, {"own": {name: changes}}) for label, changes in remedies])
        for text, remedies in found
    ]


def _inferred(sample: Sample) -> Iterator[Finding]:
    layout, rulings = sample.layouts.most_probable, sample.rulings
    strays = layout.strays

    def ruling(label: str, key: str, serial: int) -> Remedy:
        return Remedy(label, {key: [*getattr(rulings, key), serial]})

    if layout.step > 1 and sample.step is None:
        yield _step(layout.step), [Remedy("Count every number", {"step": 1})]
    if layout.batches and sample.batches is None:
        yield _batches(layout.batches), [Remedy("They were seen one by one", {"batches": False})]
    if layout.late_start and layout.blocks[0][0] not in rulings.jumps:
        text = f"The numbering starts near {likely_start(layout)}."
        yield text, [Remedy("Count from 1", {"first": 1})]
    elif earlier_numbers(sample):
        yield "The count starts at 1.", [Remedy("The start is unknown", {"first": "unknown"})]
    for serial in layout.strays:
        if serial < sample.first[0]:
            text = f"{serial} was left out, as it is below the first serial."
            yield text, [Remedy("Keep it", {"first": "unknown" if serial else 0})]
        elif serial not in rulings.strays:
            yield f"{serial} is a likely typo.", [ruling("Keep it", "not_strays", serial)]
    for (_, below), (above, _) in pairwise(layout.blocks):
        if above not in rulings.jumps:
            text = f"Numbers were skipped between {below} and {above}."
            # Any typos in between part this range into several gaps.
            between = strays[bisect_right(strays, below) : bisect_left(strays, above)]
            crossed = [serial for serial in between if serial not in rulings.strays]
            changes = {"not_jumps": [*rulings.not_jumps, *crossed, above]}
            yield text, [Remedy("Count them", changes)]
    for low, high in layout.blocks[1:]:
        if low == high and low not in (*rulings.not_strays, *rulings.jumps):
            yield f"{low} is in a block of its own.", [ruling("Leave it out", "strays", low)]


def _ruled(sample: Sample) -> Iterator[Finding]:
    def undo(key: str, value: object = None) -> list[Remedy]:
        return [Remedy("Take that back", {key: value})]

    if sample.step == 1:
        yield "You said that the numbers go up one at a time.", undo("step")
    elif sample.step:
        yield f"You said that the numbers go up in steps of {whole(sample.step)}.", undo("step")
    if sample.batches:
        yield "You said that the serials were seen in batches.", undo("batches")
    elif sample.batches is not None:
        yield "You said that the serials were seen one by one.", undo("batches")
    for key, serials in zip(Rulings._fields, sample.rulings, strict=True):
        for serial in serials:
            others = [other for other in serials if other != serial]
            yield _RULED[key].format(serial=serial), undo(key, others or None)

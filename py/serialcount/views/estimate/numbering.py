"""What was found in the numbering, in words, and how to say otherwise."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...analysis import Analysis, alternative, series
from ...basics.formatting import grouped, grouped_runs, percent, quoted, whole
from ...diagnostics.numbering import p_as_stated
from ...errors import Remedy
from ...likelihoods.broken import PLAIN_FROM, Layout, Rulings
from ...model.sample import Sample
from ..kit import blocks
from ..kit.block_types import Block, Inline
from ..kit.brief import plain_text
from ..kit.rounding import rounded_estimate, rounded_runs
from .dated import earlier_numbers

KINDS = ("typo", "alone", "start", "from 1", "skip", "step", "batches", "uneven", "choice")
"""Those of a finding, in the order in which they are told."""

_UNEVEN_FROM = 0.7
_MOST_NAMED = 3
_ONLY_RECENT = "If only recent units could be seen, the older ones are not counted."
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


class Finding(NamedTuple):
    """Something that was taken to be so, with the ways to say otherwise."""

    kind: str
    text: str
    remedies: Sequence[Remedy]
    serials: Sequence[int] = ()
    """Those that it is about."""
    value: int = 0
    """The step, the start or the number of batches."""
    name: str = ""
    """That of its series or part."""

    def of_list(self, name: str) -> "Finding":
        remedies = [Remedy(label, {"own": {name: changes}}) for label, changes in self.remedies]
        return self._replace(text=f"{quoted(name)}: {self.text}", remedies=remedies, name=name)


def what_was_found(analysis: Analysis) -> list[Block]:
    """Return what was found, in a few sentences. The textbook's answer needs none."""
    lead = analysis.lead
    if not lead.broken:
        return []
    untidy = untidy_lists(lead)
    parts: list[Inline] = [
        f"{quoted(name)}: {_described(sample)} " if name else f"{_described(sample)} "
        for name, sample in list(untidy.items())[:_MOST_NAMED]
    ]
    if len(untidy) > _MOST_NAMED:
        parts.append(f"In all, {whole(len(untidy))} of the lists are not one even run. ")
    if not parts and lead is analysis:
        parts = ["This allows for typos and skipped numbers, and finds none. "]
    return [blocks.text(*parts, *map(plain_text, as_unbroken(analysis)))]


def as_unbroken(analysis: Analysis) -> list[Block]:
    """Return a sentence with the estimate for one unbroken run, if another model leads."""
    if analysis.lead is analysis:
        return []
    median = analysis.distribution.median()
    figure = blocks.figure("median", median, grouped(median))
    return [blocks.sentence(_as_unbroken(analysis), median=figure)]


def typos_in(analysis: Analysis) -> list[int]:
    broken = (sample for sample in analysis.samples.values() if sample.broken)
    return [serial for sample in broken for serial in sample.layouts.most_probable.strays]


def serials_used(analysis: Analysis) -> int:
    return analysis.figures["count"] - len(typos_in(analysis))


def _as_unbroken(analysis: Analysis) -> str:
    sample, *others = analysis.samples.values()
    if isinstance(analysis, series.Series) and analysis.pooled_names and not analysis.is_pooled:
        return "Read as independent, unbroken runs, it would be {median}."
    if others:
        return "Read as unbroken runs, it would be {median}."
    if sample.first_known:
        return f"Read as one unbroken run from {sample.first[0]}, it would be {{median}}."
    return "Read as one unbroken run, it would be {median}."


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
    layout, sentences = sample.layouts.most_probable, []
    if layout.step > 1:
        sentences.append(_step(sample))
    if layout.batches and not _is_slow(sample):
        sentences.append(_batches(layout.batches))
    if layout.late_start or len(layout.blocks) > 1:
        sentences.append(_shape(layout))
    if layout.strays:
        sentences.append(_typos(layout.strays))
    sentences += filter(None, [earlier_numbers(sample), _spread(sample)])
    if sample.layouts.is_table:
        sentences.append("The list was read as a maker's table.")
    return " ".join(sentences)


def _is_slow(sample: Sample) -> bool:
    """Return True if close serials have different dates, and so were not seen together."""
    dating = None if sample.batches else sample.dates_in_use
    batches = sample.layouts.most_probable.batches
    return bool(dating and 0 < 1.5 * batches < len(set(dating.record.dates)))


def _spread(sample: Sample) -> str:
    """Return a sentence about an uneven spread, or nothing where the serials are even."""
    layouts, layout = sample.layouts, sample.layouts.most_probable
    if layouts.is_table:
        return ""
    if _is_slow(sample) or (layouts.p_uneven > _UNEVEN_FROM and sample.bias == 1):
        by_dates = "The gaps differ widely, but the dates show that the wide ones took time."
        by_gaps = "Some stretches were seen much more often than others."
        return by_dates if sample.dates_in_use else by_gaps
    has_cause = layout.step > 1 or layout.batches or layout.late_start or layout.strays
    if has_cause or layout.blocks[1:] or earlier_numbers(sample):
        return ""
    too_uneven = "The serials are spread too unevenly for a fair draw from one run."
    return too_uneven if p_as_stated(sample) < PLAIN_FROM else ""


def _step(sample: Sample) -> str:
    step = sample.layouts.most_probable.step
    if any(reading.step != step for _, reading in sample.layouts.likely):
        return f"The numbers may go up in steps of {whole(step)}."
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


def caveat(analysis: Analysis) -> str:
    """Return sentences on what the answer cannot show.

    They are for places where the question of unused numbers does not appear.
    """
    issued = "This counts the numbers issued, which can be more than the units made."
    samples = analysis.lead.samples.values()
    is_late = any(each.broken and each.layouts.most_probable.late_start for each in samples)
    return " ".join([issued] * (not analysis.existing) + [_ONLY_RECENT] * is_late)


def findings(analysis: Analysis) -> list[Finding]:
    """Return what was found in each list, and what the user chose, with ways to say otherwise."""
    found: list[Finding] = []
    for name, sample in analysis.samples.items():
        own = [*_chosen(sample), *(_inferred(sample) if sample.broken else ())]
        found += [each.of_list(name) for each in own] if name else own
    return found


def _inferred(sample: Sample) -> Iterator[Finding]:
    layout, rulings = sample.layouts.most_probable, sample.rulings
    if layout.step > 1 and sample.step is None:
        every = Remedy("Count every number", {"step": 1})
        yield Finding("step", _step(sample), [every], value=layout.step)
    if layout.batches and sample.batches is None and not _is_slow(sample):
        singly = Remedy("Take them as seen one by one", {"batches": False})
        yield Finding("batches", _batches(layout.batches), [singly], value=layout.batches)
    if layout.late_start and (lowest := layout.blocks[0][0]) not in rulings.jumps:
        start, from_1 = likely_start(layout), Remedy("Count from 1", {"first": 1})
        text = f"The numbering seems to start near {start}, so the count does too. {_ONLY_RECENT}"
        yield Finding("start", text, [from_1], [lowest], start)
    elif text := earlier_numbers(sample):
        unknown = Remedy("Treat the start as unknown", {"first": "unknown"})
        yield Finding("from 1", text, [unknown])
    yield from _lone_serials(sample)
    yield from _skips(sample)
    if text := _spread(sample):
        yield Finding("uneven", f"{text} The answer allows for that.", [])


def _lone_serials(sample: Sample) -> Iterator[Finding]:
    layout, rulings = sample.layouts.most_probable, sample.rulings
    for serial in layout.strays:
        if serial < sample.first[0]:
            text = f"{serial} was left out, as it is below the first serial."
            keep = Remedy(f"Keep {serial}", {"first": "unknown" if serial else 0})
            yield Finding("typo", text, [keep], [serial])
        elif serial not in rulings.strays:
            text = f"{serial} does not fit the others, so it was left out as a likely typo."
            keep = Remedy(f"Keep {serial}", {"not_strays": [*rulings.not_strays, serial]})
            yield Finding("typo", text, [keep], [serial])
    for low, high in layout.blocks[1:]:
        if low == high and low not in (*rulings.not_strays, *rulings.jumps):
            drop = Remedy(f"Leave out {low}", {"strays": [*rulings.strays, low]})
            yield Finding("alone", f"{low} was kept, in a block of its own.", [drop], [low])


def _skips(sample: Sample) -> Iterator[Finding]:
    layout, rulings = sample.layouts.most_probable, sample.rulings
    strays = layout.strays
    for (_, below), (above, _) in pairwise(layout.blocks):
        if above not in rulings.jumps:
            text = f"Numbers seem to have been skipped between {below} and {above}."
            # Any typos in between part this range into several gaps.
            between = strays[bisect_right(strays, below) : bisect_left(strays, above)]
            crossed = [serial for serial in between if serial not in rulings.strays]
            count = Remedy("Count them", {"not_jumps": [*rulings.not_jumps, *crossed, above]})
            yield Finding("skip", text, [count], [above])


def _chosen(sample: Sample) -> Iterator[Finding]:
    def choice(text: str, key: str, value: object = None, *serials: int) -> Finding:
        return Finding("choice", text, [Remedy("Undo my choice", {key: value})], serials)

    if sample.step == 1:
        yield choice("You said that the numbers go up one at a time.", "step")
    elif sample.step:
        yield choice(f"You said that the numbers go up in steps of {whole(sample.step)}.", "step")
    if sample.batches:
        yield choice("You said that the serials were seen in batches.", "batches")
    elif sample.batches is not None:
        yield choice("You said that the serials were seen one by one.", "batches")
    if sample.numbering == "unbroken":
        return
    for key, serials in zip(Rulings._fields, sample.rulings, strict=True):
        for serial in serials:
            others = [other for other in serials if other != serial]
            yield choice(_RULED[key].format(serial=serial), key, others or None, serial)

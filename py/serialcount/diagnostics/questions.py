"""Where the serials can be read in two ways that lie far apart, the question that settles it."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ..basics.formatting import whole
from ..basics.plain_data import Json
from ..errors import Remedy
from ..likelihoods.broken import Layout
from ..model.sample import Sample


class Answer(NamedTuple):
    description: str
    """The reading that follows from this answer, as a sentence."""
    remedy: Remedy


class Question(NamedTuple):
    text: str
    yes: Answer
    no: Answer
    rival_says_yes: bool

    @property
    def rival(self) -> Answer:
        return self.yes if self.rival_says_yes else self.no


def questions(sample: Sample, ours: Layout, rival: Layout) -> Iterator[Question]:
    """Yield a question for each way in which two readings differ, the most basic first."""
    if ours.step != rival.step:
        yield _step(max(ours.step, rival.step), rival.step > 1)
    if bool(ours.batches) != bool(rival.batches):
        yield _batches(bool(rival.batches))
    if ours.late_start != rival.late_start and not sample.first_stated:
        yield _start(rival if rival.late_start else ours, rival.late_start)
    for one, other in ((rival, ours), (ours, rival)):
        if typos := sorted(set(one.strays) - set(other.strays)):
            yield _typo(sample, typos[-1], one is rival)
        if skips := _skips(one) - _skips(other):
            yield _skipped(sample, sorted(skips), one is rival)


def _skips(layout: Layout) -> set[tuple[int, int]]:
    return {(below, above) for (_, below), (above, _) in pairwise(layout.blocks)}


def _answer(description: str, label: str, **changes: object) -> Answer:
    return Answer(description, Remedy(label, changes))


def _step(step: int, yes: bool) -> Question:
    size = whole(step)
    return Question(
        f"Do the numbers go up in steps of {size}?",
        _answer(f"The numbers go up in steps of {size}.", f"Yes, in steps of {size}", step=step),
        _answer("The numbers go up one at a time.", "No, one at a time", step=1),
        yes,
    )


def _batches(yes: bool) -> Question:
    return Question(
        "Were neighbouring serials seen together, as in one delivery?",
        _answer("Neighbouring serials were seen together.", "Yes, in batches", batches=True),
        _answer("The serials were seen one by one.", "No, one by one", batches=False),
        yes,
    )


def _start(late: Layout, yes: bool) -> Question:
    if late.first is None:
        later = _answer("The numbering starts late.", "No, it starts later", first="unknown")
    else:
        text = f"The numbering starts at {late.first}."
        later = _answer(text, f"No, it starts at {late.first}", first=late.first)
    return Question(
        "Does the numbering start at 1?",
        _answer("The numbering starts at 1.", "Yes, it starts at 1", first=1),
        later,
        not yes,
    )


def _typo(sample: Sample, serial: int, yes: bool) -> Question:
    return Question(
        f"Is {serial} a typo?",
        _answer(f"{serial} is a typo.", "Yes, leave it out", **_adding(sample, strays=[serial])),
        _answer(
            f"{serial} is right, and the numbers up to it were used.",
            "No, count up to it",
            **_adding(sample, not_strays=[serial], not_jumps=[serial]),
        ),
        yes,
    )


def _skipped(sample: Sample, skips: list[tuple[int, int]], yes: bool) -> Question:
    below, above = max(skips, key=lambda skip: skip[1] - skip[0])
    if len(skips) == 1:
        text = f"Were the numbers between {below} and {above} skipped?"
        skipped = f"The numbers between {below} and {above} were skipped."
        used = f"The numbers between {below} and {above} were used."
    else:
        text = f"Were the numbers in the wide gaps, such as {below} to {above}, skipped?"
        skipped = f"The numbers in {whole(len(skips))} wide gaps were skipped."
        used = "The numbers in the wide gaps were used."
    tops = [above for _, above in skips]
    return Question(
        text,
        _answer(skipped, "Yes, they were skipped", **_adding(sample, jumps=tops)),
        _answer(used, "No, they were used", **_adding(sample, not_jumps=tops)),
        yes,
    )


def _adding(sample: Sample, **more: list[int]) -> Json:
    return {key: sorted({*getattr(sample.rulings, key), *more[key]}) for key in more}

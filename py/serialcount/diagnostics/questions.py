"""This module words the questions that decide between two readings of the serials."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ..basics.formatting import whole
from ..basics.messages import tr
from ..basics.plain_data import Json
from ..errors import Remedy
from ..likelihoods.broken import Layout
from ..model.sample import Sample


class Choice(NamedTuple):
    description: str
    """This sentence states the reading that follows from the choice."""
    remedy: Remedy


class Question(NamedTuple):
    """One choice keeps the headline's reading, and the other gives the rival reading."""

    text: str
    yes: Choice
    no: Choice
    rival_says_yes: bool

    @property
    def rival(self) -> Choice:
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
        if typos := sorted(set(one.outliers) - set(other.outliers)):
            yield _typo(sample, typos[-1], one is rival)
        if skips := _skips(one) - _skips(other):
            yield _skipped(sample, sorted(skips), one is rival)


def _skips(layout: Layout) -> set[tuple[int, int]]:
    return {(below, above) for (_, below), (above, _) in pairwise(layout.blocks)}


def _choice(description: str, label: str, **changes: object) -> Choice:
    return Choice(description, Remedy(label, changes))


def _step(step: int, yes: bool) -> Question:
    size = whole(step)
    stepped = tr("The numbers go up in steps of {step}.", step=size)
    return Question(
        tr("Do the numbers go up in steps of {step}?", step=size),
        _choice(stepped, tr("Yes, in steps of {step}", step=size), step=step),
        _choice(tr("The numbers go up one at a time."), tr("No, one at a time"), step=1),
        yes,
    )


def _batches(yes: bool) -> Question:
    together = tr("Neighbouring serials were seen together.")
    return Question(
        tr("Were neighbouring serials seen together, as in one delivery?"),
        _choice(together, tr("Yes, in batches"), batches=True),
        _choice(tr("The serials were seen one by one."), tr("No, one by one"), batches=False),
        yes,
    )


def _start(late: Layout, yes: bool) -> Question:
    starts_at = tr("The numbering starts at {first}.")
    if late.first is None:
        later = _choice(
            tr("The numbering starts late."), tr("No, it starts later"), first="unknown"
        )
    else:
        label = tr("No, it starts at {first}", first=late.first)
        later = _choice(starts_at.fill(first=late.first), label, first=late.first)
    return Question(
        tr("Does the numbering start at 1?"),
        _choice(starts_at.fill(first=1), tr("Yes, it starts at 1"), first=1),
        later,
        not yes,
    )


def _typo(sample: Sample, serial: int, yes: bool) -> Question:
    is_typo = tr("{serial} is a typo.", serial=serial)
    return Question(
        tr("Is {serial} a typo?", serial=serial),
        _choice(is_typo, tr("Yes, leave it out"), **_with_overrides(sample, strays=[serial])),
        _choice(
            tr("{serial} is right, and the numbers up to it were used.", serial=serial),
            tr("No, count up to it"),
            **_with_overrides(sample, not_strays=[serial], not_jumps=[serial]),
        ),
        yes,
    )


def _skipped(sample: Sample, skips: list[tuple[int, int]], yes: bool) -> Question:
    below, above = max(skips, key=lambda skip: skip[1] - skip[0])
    if len(skips) == 1:
        text = tr("Were the numbers between {low} and {high} skipped?")
        skipped = tr("The numbers between {low} and {high} were skipped.", low=below, high=above)
        used = tr("The numbers between {low} and {high} were used.", low=below, high=above)
    else:
        text = tr("Were the numbers in the wide gaps, such as {low} to {high}, skipped?")
        skipped = tr("The numbers in {count} wide gaps were skipped.", count=whole(len(skips)))
        used = tr("The numbers in the wide gaps were used.")
    tops = [above for _, above in skips]
    return Question(
        text.fill(low=below, high=above),
        _choice(skipped, tr("Yes, they were skipped"), **_with_overrides(sample, jumps=tops)),
        _choice(used, tr("No, they were used"), **_with_overrides(sample, not_jumps=tops)),
        yes,
    )


def _with_overrides(sample: Sample, **more: list[int]) -> Json:
    return {key: sorted({*getattr(sample.rulings, key), *more[key]}) for key in more}

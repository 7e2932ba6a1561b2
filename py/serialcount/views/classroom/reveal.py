"""Reveals the answer a stage at a time. Before the last, not even an axis depends on the truth."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property

from ...basics.formatting import span, whole
from ...basics.messages import tr
from ...classroom.codes import Lesson
from ...classroom.guesses import LEVEL, guess_of
from ...drafts.fields import whole_field
from ...drafts.types import Draft
from ...errors import Remedy
from ...model.inference import Inference
from ...model.joint import Joint
from ...model.sample_reading import read_sample
from ...priors import Power
from ..kit import blocks, curves
from ..kit.answer_chart import posterior_block
from ..kit.block_types import Block
from ..kit.blocks import button, figure
from ..kit.headline import number_of


class Reveal(ABC):
    """A reveal shows the stages of one kind of lesson, with buttons to move between them.

    `numbers` holds what each group handed in. If it is empty, `every_group` is taken to have drawn.
    """

    def __init__(
        self, lesson: Lesson, numbers: dict[int, list[int]], every_group: range, draft: Draft
    ) -> None:
        self._lesson, self._numbers, self._draft = lesson, numbers, draft
        self._samples = {group: lesson.sample(group) for group in sorted(numbers or every_group)}
        self._title = number_of(lesson.shown_noun)
        self._labels = list(self._stages())
        last = len(self._labels)
        self.stage = (
            last
            if draft.get("revealed")
            else min(last, whole_field(draft, "stage", tr("The stage"), 0, 9, 0))
        )

    @abstractmethod
    def _stages(self) -> dict[str, Callable[[], list[Block]]]:
        """Return the function that draws each stage, in order, keyed by its button's label."""

    def shown(self) -> list[Block]:
        headline, *rest = self._stages()[self._labels[self.stage - 1]]()
        return [headline, self.buttons(), *rest]

    def buttons(self) -> Block:
        stage, last = self.stage, len(self._labels)

        def going_to(label: str, stage: int) -> Remedy:
            # In a link, the last stage is "revealed".
            middle = str(stage) if 0 < stage < last else None
            return button(label, stage=middle, revealed=stage == last or None)

        onward = [going_to(self._labels[stage], stage + 1)] if stage < last else []
        back = (
            [going_to(tr("Back") if onward else tr("Hide the answer"), stage - 1)] if stage else []
        )
        return blocks.actions(*onward, *back, main=bool(onward))

    @cached_property
    def _pooled(self) -> Inference[Joint]:
        samples = (read_sample({"serials": serials}) for serials in self._samples.values())
        return Inference(Joint(tuple(samples)), Power(), LEVEL)

    def _pooled_headline(self) -> Block:
        median = self._pooled.median()
        shown = figure("median", median, whole(median))
        return blocks.sentence(tr("All together: about {median}"), "headline", median=shown)

    def _truth_headline(self) -> Block:
        size, noun = self._lesson.size, self._lesson.shown_noun
        truth = figure("truth", size, whole(size))
        return blocks.sentence(tr("There are {truth} {noun}", noun=noun), "headline", truth=truth)

    def _pooled_sentence(self) -> Block:
        together = guess_of(self._pooled)
        return blocks.sentence(
            tr(
                "From all {count} serials, the posterior's median is {median}, and its central 80% "
                "range is {range}."
            ),
            count=str(sum(map(len, self._samples.values()))),
            median=figure("median", together.guess, whole(together.guess)),
            range=span(together.low, together.high),
        )

    def _pooled_chart(self, truth: int | None = None) -> Block:
        serials = [serial for sample in self._samples.values() for serial in sample]
        axis = curves.window(self._title, [self._pooled], [truth or 0])
        return for_projector(posterior_block(self._pooled, axis, serials, truth))


def for_projector(block: Block) -> Block:
    """Return a chart in large type, for the back of the room. Other blocks are unchanged."""
    return block | {"size": "stage"} if block["type"] == "chart" else block

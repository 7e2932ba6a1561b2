"""Reveals the guessing lesson's guesses and pooled answer, and then the truth."""

from collections.abc import Callable

from ...basics.formatting import span, whole
from ...basics.messages import sentences, tr, tr_plural
from ...classroom.guesses import SCORING, Guess, guess_of
from ...model.serial_posterior import posterior_of
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.blocks import figure
from ..kit.row_charts import Interval, interval_chart
from .common import group_name
from .reveal import Reveal, for_projector

_HEAD = (tr("Group"), tr("Guess"), tr("Range"))


class GuessesReveal(Reveal):
    def _stages(self) -> dict[str, Callable[[], list[Block]]]:
        later: dict[str, Callable[[], list[Block]]] = {
            tr("Reveal the pooled answer"): self._pooled_stage,
            tr("Reveal the truth"): self._truth_stage,
        }
        return {tr("Reveal the guesses"): self._guesses_stage, **later} if self._numbers else later

    @property
    def _guesses(self) -> dict[int, Guess]:
        return {
            group: Guess(guess, low, high)
            for group, (low, guess, high) in sorted(self._numbers.items())
        }

    def _guesses_stage(self) -> list[Block]:
        guesses = [each.guess for each in self._guesses.values()]
        headline = tr("Your guesses: {range}", range=span(min(guesses), max(guesses)))
        return [
            blocks.text(headline, style="headline"),
            self._chart(self._guesses, tr("Who is right?"), pooled=False),
            self._password(),
        ]

    def _pooled_stage(self) -> list[Block]:
        chart = (
            self._chart(self._guesses, tr("Why is the last range so narrow?"))
            if self._numbers
            else self._pooled_chart()
        )
        return [self._pooled_headline(), self._pooled_sentence(), chart, self._password()]

    def _truth_stage(self) -> list[Block]:
        shown = self._ranking() if self._numbers else [self._pooled_chart(self._lesson.size)]
        return [self._truth_headline(), self._pooled_sentence(), *shown, self._password()]

    def _password(self) -> Block:
        password = figure("password", self._lesson.password, self._lesson.password)
        message = tr(
            "To see the computer's guess from your own serials, type the password {password} on "
            "your phone."
        )
        return blocks.sentence(message, "claim", password=password)

    def _chart(
        self, guesses: dict[int, Guess], summary: str, pooled: bool = True, truth: int | None = None
    ) -> Block:
        found = [
            Interval(group_name(group), g.guess, [g.low, g.high], "data")
            for group, g in guesses.items()
        ]
        if pooled:
            together = guess_of(self._pooled)
            found.append(Interval(tr("All pooled"), together.guess, [together.low, together.high]))
        cells = [[row.name, whole(int(row.median)), span(*map(int, row.ends))] for row in found]
        title = tr("The guesses, best range first") if truth else tr("The guesses and their ranges")
        chart = interval_chart("reveal", title, self._title, found, truth)
        return for_projector(chart.block(summary, _HEAD, cells))

    def _ranking(self) -> list[Block]:
        size, guesses = self._lesson.size, self._guesses

        def merit(guess: Guess) -> tuple[int, int]:
            return guess.score(size), abs(guess.guess - size)

        def rank(guess: Guess) -> int:
            return 1 + sum(merit(other) < merit(guess) for other in guesses.values())

        ranked = sorted(guesses.items(), key=lambda item: merit(item[1]))
        hits = sum(guess.low <= size <= guess.high for guess in guesses.values())
        summary = tr_plural(
            "{hits} of the {n} range held the truth; about 80% should.",
            "{hits} of the {n} ranges held the truth; about 80% should.",
            len(guesses),
            hits=hits,
        )
        rows = [
            [
                tr("{rank}. Group {group}", rank=rank(g), group=group),
                whole(g.guess),
                span(g.low, g.high),
                whole(g.score(size)),
                whole(guess_of(posterior_of(serials=self._samples[group])).score(size)),
            ]
            for group, g in ranked
        ]
        scores = figure("ranking", [[group, guess.score(size)] for group, guess in ranked])
        head = [*_HEAD, tr("Score"), tr("The computer's score")]
        note = tr("The last column is what the computer scores on that group's serials.")
        return [
            self._chart(dict(ranked), summary, truth=size),
            blocks.table(tr("The ranking"), head, rows, scores),
            blocks.note(sentences(SCORING, note)),
        ]

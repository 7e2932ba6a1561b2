"""The reveal of the guessing lesson: the guesses, the pooled answer, the truth."""

from collections.abc import Callable

from ...basics.formatting import counted, span, whole
from ...classroom.guesses import SCORING, Guess, guess_of
from ...model.serial_posterior import posterior_of
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.blocks import figure
from ..kit.row_charts import Interval, interval_chart
from .reveal import Reveal, staged


class GuessesReveal(Reveal):
    def _stages(self) -> dict[str, Callable[[], list[Block]]]:
        later = {"the pooled answer": self._pooled_stage, "the truth": self._truth_stage}
        return {"the guesses": self._guesses_stage, **later} if self._numbers else later

    @property
    def _guesses(self) -> dict[int, Guess]:
        return {
            group: Guess(guess, low, high)
            for group, (low, guess, high) in sorted(self._numbers.items())
        }

    def _guesses_stage(self) -> list[Block]:
        guesses = [each.guess for each in self._guesses.values()]
        headline = blocks.text(
            f"Your guesses: {span(min(guesses), max(guesses))}", style="headline"
        )
        return [
            headline,
            self._chart(self._guesses, "Who is right?", pooled=False),
            self._password(),
        ]

    def _pooled_stage(self) -> list[Block]:
        chart = (
            self._chart(self._guesses, "Why is the last range so narrow?")
            if self._numbers
            else self._pooled_chart()
        )
        return [self._pooled_headline(), self._pooled_sentence(), chart, self._password()]

    def _truth_stage(self) -> list[Block]:
        shown = self._ranking() if self._numbers else [self._pooled_chart(self._lesson.size)]
        return [self._truth_headline(), self._pooled_sentence(), *shown, self._password()]

    def _password(self) -> Block:
        password = figure("password", self._lesson.password, self._lesson.password)
        return blocks.text(
            "To see the computer's guess from your own serials, type the password ",
            password,
            " on your phone.",
            style="claim",
        )

    def _chart(
        self, guesses: dict[int, Guess], summary: str, pooled: bool = True, truth: int | None = None
    ) -> Block:
        found = [
            Interval(f"Group {group}", g.guess, [g.low, g.high], "data")
            for group, g in guesses.items()
        ]
        if pooled:
            together = guess_of(self._pooled)
            found.append(Interval("All pooled", together.guess, [together.low, together.high]))
        cells = [[row.name, whole(int(row.median)), span(*map(int, row.ends))] for row in found]
        title = "The guesses, best range first" if truth else "The guesses and their ranges"
        chart = interval_chart("reveal", title, self._title, found, truth)
        return staged(chart.block(summary, ["Group", "Guess", "Range"], cells))

    def _ranking(self) -> list[Block]:
        size, guesses = self._lesson.size, self._guesses

        def merit(guess: Guess) -> tuple[int, int]:
            return guess.score(size), abs(guess.guess - size)

        ranked = sorted(guesses.items(), key=lambda item: merit(item[1]))
        hits = sum(guess.low <= size <= guess.high for guess in guesses.values())
        summary = (
            f"{hits} of the {counted(len(guesses), 'range')} held the truth; about 80% should."
        )
        rows = [
            [
                f"{1 + sum(merit(other) < merit(g) for other in guesses.values())}. Group {group}",
                whole(g.guess),
                span(g.low, g.high),
                whole(g.score(size)),
                whole(guess_of(posterior_of(serials=self._samples[group])).score(size)),
            ]
            for group, g in ranked
        ]
        scores = figure("ranking", [[group, guess.score(size)] for group, guess in ranked])
        head = ["Group", "Guess", "Range", "Score", "The computer's score"]
        return [
            self._chart(dict(ranked), summary, truth=size),
            blocks.table("The ranking", head, rows, scores),
            blocks.note(
                SCORING, " The last column is what the computer scores on that group's serials."
            ),
        ]

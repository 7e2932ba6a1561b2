"""Shows a single trial of the rules: each one's guess, and its error against the truth."""

from collections.abc import Mapping, Sequence

from ...basics.formatting import whole
from ...basics.messages import tr, tr_context, tr_plural
from ...classroom.formula import Understood
from ...classroom.simulation import Outcome
from ...schema.answers import RuleResult
from ..kit import blocks
from ..kit.axis import around
from ..kit.block_types import Block
from ..kit.row_charts import row_chart
from .rule_text import NO_VALUE, as_read, plain_number, signed

_HEAD = (tr("Rule"), tr("Guess"), tr_context("distance from the true number", "Error"))


def one_trial(
    best: Sequence[tuple[Outcome, RuleResult]],
    readings: Mapping[str, Understood],
    sample: Sequence[int],
    truth: int,
    is_relative: bool,
) -> list[Block]:
    """Return the trial's blocks. Where the truth varies, an outcome's value is a share of it."""
    scale = truth if is_relative else 1
    guesses = [(o.rule, round(o.values[0] * scale, 6) if o.values else None) for o, _ in best]
    rows = [
        [rule, NO_VALUE, NO_VALUE]
        if guess is None
        else [rule, plain_number(guess), signed(guess - truth)]
        for rule, guess in guesses
    ]
    heading = tr_plural(
        "{n} sample of {count}, from {size}", "{n} samples of {count}, from {size}", 1
    )
    return [
        blocks.heading(heading.fill(count=len(sample), size=whole(truth))),
        blocks.tokens(list(map(whole, sample[:40]))),
        _errors(guesses, truth, rows),
        blocks.table(
            tr("The ranking, closest first"),
            _HEAD,
            [[as_read(rule, readings), *figures] for rule, *figures in rows],
            blocks.figure("rules", [summary for _, summary in best]),
        ),
        blocks.note(
            tr("One trial cannot tell a good rule from a lucky one. Run more to see which.")
        ),
    ]


def _errors(guesses: list[tuple[str, float | None]], truth: int, rows: list[list[str]]) -> Block:
    # A wild guess is drawn at the edge, so as not to squash the others.
    placed = {
        row: min(max(0, guess), 3 * truth)
        for row, (_, guess) in enumerate(guesses, 1)
        if guess is not None
    }
    ends = [truth, *placed.values()]
    margin = (max(ends) - min(ends)) / 8
    axis = around(tr("The rule's guess"), max(0, min(ends) - margin), max(ends) + margin, "year")
    names = [rule for rule, _ in guesses]
    chart = row_chart("errors", tr("How far each rule missed"), axis, names, short_up_to=4)
    chart.segments([((truth, row), (guess, row)) for row, guess in placed.items()], "faint")
    chart.dots([(guess, row) for row, guess in placed.items()], "posterior")
    for row, guess in placed.items():
        chart.label((guess, row), rows[row - 1][2], "ink", "left" if guess < truth else "right")
    chart.rule(truth, tr("the truth: {truth}", truth=whole(truth)))
    is_cut = any(guess != guesses[row - 1][1] for row, guess in placed.items())
    summary = tr("A guess that is far off the chart is drawn at its edge.") if is_cut else ""
    return chart.block(summary, _HEAD, rows)

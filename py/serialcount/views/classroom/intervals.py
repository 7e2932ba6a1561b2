"""Test the intervals: see how often each kind holds the true number."""

from collections.abc import Sequence
from itertools import accumulate

from ...basics import progress
from ...basics.formatting import rounded_percent, span, stated_percent, whole
from ...basics.limits import LARGEST_BOUND, LARGEST_SERIAL
from ...basics.messages import Number, tr, tr_plural
from ...basics.validation import whole_number
from ...classroom.coverage import ladder, study
from ...classroom.simulation import MOST_COUNT, check_draws
from ...drafts.fields import level_field, read_wholes, whole_field
from ...drafts.types import Draft, typed
from ...errors import Remedy, ScenarioError
from ...numerics.factor import Span
from ...priors import Uniform
from ..kit import blocks
from ..kit.axis import Axis, around
from ..kit.block_types import Block
from ..kit.blocks import button, figure
from ..kit.row_charts import row_chart
from ..kit.seeds import seed_of
from ..kit.view import Reply, View

_MOST_TRIALS, _MOST_ROWS, _MOST_LISTED = 1000, 40, 6


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        size, count = check_draws(
            whole_field(draft, "size", tr("The true number"), 1, LARGEST_SERIAL, 20),
            whole_field(draft, "count", tr("The sample size"), 1, MOST_COUNT, 3),
        )
        bound = whole_field(
            draft,
            "bound",
            tr("The prior's bound"),
            1,
            LARGEST_BOUND,
            min(size * 5 // 2, LARGEST_BOUND),
        )
        _check_bounds([bound], size, "bound")
        level, seed = level_field(draft, 0.8), seed_of(draft)
        trials = whole_field(draft, "trials", tr("The number of samples"), 1, _MOST_TRIALS, 20)
        found = ladder(size, count, Uniform(0, bound), level, trials, seed)
        ends = [end for pair in found[-_MOST_ROWS:] for interval in pair for end in interval]
        axis = around(tr("Number of units"), min(ends), max(size, *ends), ticks=4)
        more = [
            button(tr_plural("Draw {n} more", "Draw {n} more", n), trials=str(trials + n))
            for n in (1, 10, 100)
            if trials + n <= _MOST_TRIALS
        ]
        reply.regions["more"] = [
            blocks.actions(*more, button(tr("Start again"), trials="1", seed=str(seed + 1)))
        ]
        for key, title, intervals in (
            ("bayesian", tr("Bayesian {level} range"), [each.bayesian for each in found]),
            ("confidence", tr("{level} confidence interval"), [each.confidence for each in found]),
        ):
            named = title.fill(level=stated_percent(level))
            reply.regions[key] = _interval_blocks(key, named, intervals, size, axis)
        reply.regions["study"] = _study(draft, size, level)


def _check_bounds(bounds: Sequence[int], size: int, field: str) -> None:
    if min(bounds) < size:
        message = tr("A bound of {bound} rules out the true number, {size}. Raise it.")
        raise ScenarioError(
            field,
            message.fill(bound=whole(min(bounds)), size=whole(size)),
            [Remedy(tr("Choose bounds for me"), {"bound": None, "bounds": None})],
        )


def _interval_blocks(
    key: str, title: str, intervals: Sequence[Span], size: int, axis: Axis
) -> list[Block]:
    held = [low <= size <= high for low, high in intervals]
    numbered = list(enumerate(zip(intervals, held, accumulate(map(int, held)), strict=True), 1))[
        -_MOST_ROWS:
    ]
    chart = row_chart(key, title, axis, [str(number) for number, _ in numbered])
    for hit, role, name in (
        (True, "posterior", tr("Holds the truth")),
        (False, "second", tr("Misses")),
    ):
        rows = [
            (row, ends) for row, (_, (ends, holds, _)) in enumerate(numbered, 1) if holds == hit
        ]
        chart.segments(
            [((low - 0.3, row), (high + 0.3, row)) for row, (low, high) in rows], role, name
        )
    chart.rule(size, tr("the truth"))
    cells = [
        [
            str(n),
            span(*ends),
            tr("yes") if holds else tr("no"),
            tr("{count} of {total}", count=hits, total=n),
        ]
        for n, (ends, holds, hits) in numbered
    ]
    tally = tr("{count} of {total}", count=sum(held), total=len(held))
    summary = tr("One line a sample.")
    if len(held) > _MOST_ROWS:
        summary = tr("The latest {count} samples.", count=_MOST_ROWS)
    return [
        blocks.sentence(
            # Translators: {hits} is a tally of intervals, such as "17 of 20".
            tr("{hits} hold the truth: {share}", share=rounded_percent(sum(held) / len(held))),
            "claim",
            hits=figure(f"{key}_hits", sum(held), tally),
        ),
        chart.block(
            summary, [tr("Sample"), tr("Interval"), tr("Holds it"), tr("Hits so far")], cells
        ),
    ]


def _listed(draft: Draft, key: str, name: str, most: int, usual: list[int]) -> list[int]:
    """Return the whole numbers listed in a field, or `usual` if it is empty."""
    numbers = read_wholes(typed(draft, key), key) or usual
    if len(numbers) > _MOST_LISTED:
        raise ScenarioError(key, tr("Give at most {most} values. Remove some.", most=_MOST_LISTED))
    return [whole_number(number, key, name, 1, most) for number in numbers]


def _study(draft: Draft, size: int, level: float) -> list[Block]:
    counts = _listed(
        draft,
        "counts",
        tr("A sample size"),
        min(size, MOST_COUNT),
        [k for k in (3, 6, 9) if k <= size] or [1],
    )
    bounds = _listed(
        draft,
        "bounds",
        tr("A bound"),
        LARGEST_BOUND,
        [size * quarters // 4 for quarters in (5, 10, 20)],
    )
    _check_bounds(bounds, size, "bounds")
    cells = [
        [study(size, k, bound, level) for bound in bounds]
        for k in progress.tracked(tr("Working out the study"), counts)
    ]
    cell = tr("median {median}, hits {share}")
    rows = [
        [str(k), *(cell.fill(median=whole(m), share=Number(f"{share:.2%}")) for m, share in row)]
        for k, row in zip(counts, cells, strict=True)
    ]
    caption = tr(
        "Over all samples: the typical median, and how often the range holds {size}",
        size=whole(size),
    )
    head = [tr("Sample size"), *(tr("Bound {bound}", bound=whole(bound)) for bound in bounds)]
    return [blocks.table(caption, head, rows, figure("study", cells))]

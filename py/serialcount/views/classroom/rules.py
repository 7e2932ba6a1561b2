"""Invent a rule, and try it on many samples."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from itertools import pairwise
from math import inf

from ...basics.draws import draw, generator
from ...basics.formatting import decimal, span, whole
from ...basics.messages import Number, sentences, tr, tr_context, tr_plural
from ...classroom import simulation
from ...classroom.formula import RuleError, Understood, understood
from ...classroom.simulation import Outcome, Sizes
from ...drafts.fields import whole_field
from ...drafts.types import Draft, typed
from ...schema.answers import RuleResult
from ..kit import blocks
from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.blocks import button, figure
from ..kit.row_charts import row_chart
from ..kit.seeds import draw_again, seed_of
from ..kit.view import Reply, View
from .one_trial import one_trial
from .rule_text import NO_VALUE, as_read, plain_number, questions, signed

USUAL_RULES = (
    *("max", "mean", "2 mean - 1", "2 median - 1", "mean + median", "max + min - 1", "q1 + q3"),
    *("mean + 2 sd", "mean + 3 sd", "q3 + 1.5 iqr", "1.1 max", "max + max/k - 1", "posterior"),
)
_BINS = 60


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        rules = [line.strip() for line in draft.get("rules", "").splitlines() if line.strip()]
        offers = [
            button(rule, rules="\n".join([*rules, rule]))
            for rule in USUAL_RULES
            if rule not in rules
        ]
        reply.regions["usual"] = [blocks.actions(*offers)]
        sizes = simulation.read_sizes(typed(draft, "size") or simulation.USUAL_SIZES)
        count = whole_field(draft, "count", tr("The sample size"), 1, simulation.MOST_COUNT, 5)
        trials = whole_field(
            draft, "trials", tr("The number of trials"), 1, simulation.MOST_TRIALS, 1000
        )
        seed = seed_of(draft)
        try:
            outcomes = simulation.run(sizes, count, rules, trials, seed)
        except RuleError as error:
            reply.regions["pointer"] = [
                blocks.text(
                    error.rule[: error.place],
                    blocks.term(error.rule[error.place : error.place + 1].strip() or "…", "data"),
                    error.rule[error.place + 1 : 240],
                    style="digits",
                )
            ]
            raise
        best = sorted(
            ((o, o.summary(sizes.target)) for o in outcomes), key=lambda pair: ranked(pair[1])
        )
        uniform = generator(seed)
        size = sizes.next(uniform)
        first = draw(uniform, size, count)
        readings = {rule: understood(rule, count) for rule in rules}
        if trials == 1:
            shown = one_trial(best, readings, first, size, sizes.vary)
        else:
            shown = _many_trials(best, readings, trials, count, sizes)
        reply.regions["pointer"] = questions(rules, readings)
        reply.regions["results"] = [*shown, draw_again(draft)]


def _many_trials(
    best: list[tuple[Outcome, RuleResult]],
    readings: dict[str, Understood],
    trials: int,
    count: int,
    sizes: Sizes,
) -> list[Block]:
    if sizes.vary:
        heading = tr_plural(
            "{n} sample of {count}, from a different number each time, {size}",
            "{n} samples of {count}, from a different number each time, {size}",
            trials,
        )
    else:
        heading = tr_plural(
            "{n} sample of {count}, from {size}", "{n} samples of {count}, from {size}", trials
        )
    terms = tr(
        "Bias is how far off a rule is on average. Spread is how much it varies from sample to "
        "sample. RMSE joins the two into a typical error: lower is better."
    )
    return [
        blocks.heading(heading.fill(count=count, size=span(*sizes))),
        _distributions([outcome for outcome, _ in best], sizes),
        ranking([summary for _, summary in best], trials, sizes.vary, readings),
        blocks.note(
            sentences(terms, tr("All are shares of the true number.") if sizes.vary else "")
        ),
    ]


def ranked(summary: RuleResult) -> float:
    """Return the key by which rules are sorted, best first."""
    return inf if summary["rmse"] is None else summary["rmse"]


def ranking(
    summaries: list[RuleResult],
    trials: int,
    relative: bool,
    readings: Mapping[str, Understood] | None = None,
) -> Block:
    def cell(value: float | None, write: Callable[[float], str]) -> str:
        if value is None:
            return NO_VALUE
        return Number(f"{write(round(100 * value, 1))}%") if relative else write(value)

    head = [
        tr("Rule"),
        tr_context("a rule's result", "Estimate") if trials == 1 else tr("Average"),
        tr("Bias"),
        tr("Spread"),
        tr("RMSE"),
    ]
    rows = [
        [
            as_read(found["rule"], readings) if readings else found["rule"],
            cell(found["mean"], plain_number),
            cell(found["bias"], signed),
            cell(found["sd"], decimal),
            cell(found["rmse"], decimal),
        ]
        for found in summaries
    ]
    if any(found["failures"] for found in summaries):
        head.append(tr("No value (as in ÷ 0)"))
        for row, found in zip(rows, summaries, strict=True):
            row.append(
                tr("{count} of {total}", count=whole(found["failures"]), total=whole(trials))
            )
    return blocks.table(tr("The ranking, best first"), head, rows, figure("rules", summaries))


def _bulk(values: list[float]) -> list[float]:
    """Return the two ends of these sorted values, ignoring the extremes.

    The outermost half per cent at each end is left out, where there are enough values.
    """
    if not values:
        return []
    last = len(values) - 1
    return [values[last * 5 // 1000], values[last * 995 // 1000 if len(values) > 200 else last]]


def _distributions(outcomes: list[Outcome], sizes: Sizes) -> Block:
    """Return a chart of the rules' estimates, with one row per rule on a shared axis.

    A wild rule is cut off, so as not to squash the others.
    """
    size, title = sizes.low, tr("The rule's estimate")
    ordered = [sorted(outcome.values) for outcome in outcomes]
    if sizes.vary:
        size, title = 100, tr("The rule's estimate, in % of the truth")
        ordered = [[100 * share for share in shares] for shares in ordered]
    ends = [end for values in ordered for end in _bulk(values)]
    low, high = max(0, min([*ends, size])), min(3 * size, max([*ends, size]))
    margin = int(high - low) // 14 + 1
    # A whole number of units to a bin, or whole-numbered estimates would look like a comb.
    start, width = max(0, int(low) - margin), (int(high - low) + 2 * margin) // _BINS + 1
    edges = [start + width * i - 0.5 for i in range((int(high) + margin - start) // width + 2)]
    axis = Axis(title, start, int(edges[-1]) + 1)
    chart = row_chart(
        "rules",
        tr("Where each rule's estimates fall"),
        axis,
        [o.rule for o in outcomes],
        short_up_to=2,
    )
    rows, outside = [], []
    for row, (outcome, values) in enumerate(zip(outcomes, ordered, strict=True), 1):
        cuts = [bisect_left(values, edge) for edge in edges]
        counts = [b - a for a, b in pairwise(cuts)]
        if len(values) <= 30:
            chart.dots([(value, row) for value in values if axis.holds(value)], "posterior")
        elif tallest := max(counts):
            base, bins = row + 0.4, zip(pairwise(edges), counts, strict=True)
            chart.band(
                [(x, base, base - 0.85 * n / tallest) for pair, n in bins for x in pair],
                "posterior",
            )
        middle: list[str] = [NO_VALUE] * 3
        if values:
            middle = [plain_number(values[(len(values) - 1) * i // 20]) for i in (1, 10, 19)]
            twentieth = len(values) // 20
            if not (axis.holds(values[twentieth]) and axis.holds(values[-1 - twentieth])):
                outside.append(outcome.rule)
        rows.append([outcome.rule, *middle, whole(len(values) - sum(counts))])
    chart.rule(size, tr("the truth"))
    cut = tr("Off the chart, in part or whole: {rules}.", rules=", ".join(outside))
    summary = sentences(tr("A good rule piles up on the dashed line."), cut if outside else "")
    head = [tr("Rule"), tr("5% below"), tr("Median"), tr("5% above"), tr("Off the chart")]
    return chart.block(summary, head, rows)

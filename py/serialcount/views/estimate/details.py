"""Makes the smaller panels: classical estimates, planning, the two ends, and any range."""

from ...analysis import Analysis
from ...analysis.single import Single
from ...basics.formatting import percent, span, stated_percent, whole
from ...basics.messages import (
    Number,
    capitalized,
    sentences,
    tr,
)
from ...diagnostics.classical import NAMES
from ...diagnostics.planning import after_more, margin
from ...distribution import Quantiles
from ...drafts.fields import read_whole
from ...drafts.types import Draft, typed
from ...errors import ScenarioError
from ...schema.answers import Located
from ..kit import blocks, curves
from ..kit.axis import Axis, around, from_zero
from ..kit.block_types import Block, Row
from ..kit.blocks import figure
from ..kit.chart import Chart
from ..kit.headline import shown, worded

# A title, a sentence and a chart's summary for each end of the numbering.
_END_WORDS = {
    "first_serial": (
        tr("The first serial"),
        tr("The first serial is about {median}, with {level} probability of {range}."),
        tr("How probable each first serial is."),
    ),
    "last_serial": (
        tr("The last serial"),
        tr("The last serial is about {median}, with {level} probability of {range}."),
        tr("How probable each last serial is."),
    ),
}


def classical_panel(single: Single) -> list[Block]:
    """Return a table of the estimates that use no prior."""
    answers, level = single.classical, stated_percent(single.settings.level)
    names = NAMES | {"confidence_interval": tr("Exact {level} confidence interval", level=level)}
    rows: list[Row] = [[name, shown(key, answers)] for key, name in names.items() if key in answers]
    rows.append([tr("For comparison, the posterior's median"), whole(single.figures["median"])])
    head = [tr("Method"), capitalized(single.settings.noun)]
    return [
        blocks.table(tr("Estimates that use no prior"), head, rows, figure("classical", answers)),
        blocks.note(
            tr(
                "Confidence is a promise about the method: {level} of the intervals it makes hold "
                "the true number, whereas probability is a statement about this one case, given "
                "your prior.",
                level=level,
            )
        ),
    ]


def planning_panel(single: Single) -> list[Block]:
    """Return blocks that say how many more serials would narrow the range enough."""
    plan, posterior, sample = single.planning, single.posterior, single.sample
    more, within = plan["more_needed"], stated_percent(plan["within"])
    needed = figure("more_needed", more, whole(more) if more else tr("No more"))
    if more is None:
        verdict = tr(
            "No number of further serials would bring the {level} range within {margin} of the "
            "median."
        )
    elif more == 0:
        # Translators: {needed} is the message "No more", which means no more serials.
        verdict = tr("{needed}: you already have the {level} range within {margin} of the median.")
    else:
        verdict = tr(
            "About {needed} more would bring the {level} range within {margin} of the median."
        )
    level = stated_percent(posterior.level)
    chance = tr("The chance that the next serial is a new largest: {chance}.")
    shown_blocks = [
        blocks.sentence(verdict, "claim", needed=needed, level=level, margin=within),
        blocks.sentence(chance, chance=shown("p_new_max", plan)),
    ]
    if more:
        axis = Axis(tr("More serials seen"), 0, more + more // 2 + 1)
        points = axis.spread(12)
        values = [margin(after_more(posterior, sample, n) if n else posterior) for n in points]
        chart = Chart(
            "planning", tr("How the margin shrinks"), axis, from_zero(tr("Margin"), values)
        )
        chart.line(zip(points, values, strict=True), "posterior")
        chart.rule(more, tr("within {margin}", margin=within))
        summary: str = tr(
            "This assumes that today's median is right and that the next serials are typical."
        )
        if sample.broken:
            also = tr("It also assumes that they confirm today's reading of the numbering.")
            summary = sentences(summary, also)
        rows = [
            [whole(n), Number(f"±{value:.1%}")] for n, value in zip(points, values, strict=True)
        ]
        shown_blocks.append(chart.block(summary, [axis.title, tr("Margin")], rows, points))
    return shown_blocks


def ends_panel(single: Single) -> list[Block]:
    """Return a sentence and a chart for the first serial issued, and for the last."""
    posterior = single.posterior
    ends = {"first_serial": posterior.first_serial(), "last_serial": posterior.last_serial()}
    shown_blocks = []
    for key, end in ends.items():
        shown_blocks += [end_sentence(single, key), _end_chart(key, end, single.ends[key])]
    return shown_blocks


def end_sentence(single: Single, key: str) -> Block:
    found, level = single.ends[key], stated_percent(single.settings.level)
    _, message, _ = _END_WORDS[key]
    median = figure(key, found, whole(found["median"]))
    return blocks.sentence(message, median=median, level=level, range=span(*found["interval"]))


def _end_chart(key: str, end: Quantiles, found: Located) -> Block:
    title, _, meaning = _END_WORDS[key]
    low, high = found["interval"]
    axis = around(tr("Serial number"), max(0, low - (high - low) // 4), high + (high - low) // 4)
    edges = [n + step for n in end.support() if axis.holds(n) for step in (-1, 0, 1)]
    points = sorted(
        {
            *axis.spread(curves.MOST_STEMS if curves.is_discrete(axis) else 24),
            *map(int, filter(axis.holds, edges)),
        }
    )
    values = end.pmf(points)
    chart = Chart(key, title, axis, from_zero(tr("Probability"), values))
    curves.draw(chart, list(zip(points, values, strict=True)), "posterior")
    summary = sentences(meaning, curves.outside(end, axis))
    return curves.value_table(chart, summary, tr("Probability"), points, values)


def range_panel(analysis: Analysis, draft: Draft) -> list[Block]:
    """Return a sentence giving the probability of the range typed. Either end may be open."""
    low, high = (
        read_whole(text, "from") if (text := typed(draft, key)) else None for key in ("from", "to")
    )
    if low is None and high is None:
        return []
    ends = {"low": worded("", low), "high": worded("", high)}
    if low is not None and high is not None and high < low:
        raise ScenarioError("from", tr("{high} is below {low}. Swap them.", **ends))
    p = analysis.shown.between(low or 0, float("inf") if high is None else high)
    if high is None:
        message = tr("The probability of at least {low} is {chance}.")
    elif low is None:
        message = tr("The probability of at most {high} is {chance}.")
    else:
        message = tr("The probability of {low} to {high} is {chance}.")
    return [blocks.sentence(message, "claim", chance=figure("p_between", p, percent(p)), **ends)]

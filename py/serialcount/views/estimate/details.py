"""The smaller panels: classical estimates, planning, the two ends, and any range."""

from ...analysis import Analysis
from ...analysis.single import Single
from ...basics.formatting import percent, span, stated_percent, whole
from ...diagnostics.classical import NAMES
from ...diagnostics.planning import after_more, margin
from ...distribution import Quantiles
from ...drafts.fields import read_whole
from ...drafts.types import Draft, typed
from ...errors import ScenarioError
from ...schema.answers import Located
from ..kit import blocks, curves
from ..kit.axis import Axis, around, from_zero
from ..kit.block_types import Block, Inline, Row
from ..kit.blocks import figure
from ..kit.chart import Chart
from ..kit.headline import shown, worded


def classical_panel(single: Single) -> list[Block]:
    answers, level = single.classical, stated_percent(single.settings.level)
    names = NAMES | {"confidence_interval": f"Exact {level} confidence interval"}
    rows: list[Row] = [[name, shown(key, answers)] for key, name in names.items() if key in answers]
    rows.append(["For comparison, the posterior's median", whole(single.figures["median"])])
    head = ["Method", single.settings.noun.capitalize()]
    return [
        blocks.table("Estimates that use no prior", head, rows, figure("classical", answers)),
        blocks.note(
            f"Confidence is a promise about the method: {level} of the intervals it makes hold the "
            "true number, whereas probability is a statement about this one case, given your "
            "prior."
        ),
    ]


def planning_panel(single: Single) -> list[Block]:
    plan, posterior, sample = single.planning, single.posterior, single.sample
    more, within = plan["more_needed"], stated_percent(plan["within"])
    goal = f"the {stated_percent(posterior.level)} range within {within} of the median"
    if more is None:
        verdict: list[Inline] = [f"No number of further serials would bring {goal}."]
    elif more == 0:
        verdict = [figure("more_needed", 0, "No more"), f": you already have {goal}."]
    else:
        verdict = [
            "About ",
            figure("more_needed", more, f"{whole(more)} more"),
            f" would bring {goal}.",
        ]
    chance = blocks.text(
        "The chance that the next serial is a new largest: ", shown("p_new_max", plan), "."
    )
    shown_blocks = [blocks.text(*verdict, style="claim"), chance]
    if more:
        axis = Axis("More serials seen", 0, more + more // 2 + 1)
        points = axis.spread(12)
        values = [margin(after_more(posterior, sample, n) if n else posterior) for n in points]
        chart = Chart("planning", "How the margin shrinks", axis, from_zero("Margin", values))
        chart.line(zip(points, values, strict=True), "posterior")
        chart.rule(more, f"within {within}")
        summary = "This assumes that today's median is right and that the next serials are typical."
        if sample.broken:
            summary += " It also assumes that they bear out today's reading of the numbering."
        rows = [[whole(n), f"±{value:.1%}"] for n, value in zip(points, values, strict=True)]
        shown_blocks.append(chart.block(summary, [axis.title, "Margin"], rows, points))
    return shown_blocks


def ends_panel(single: Single) -> list[Block]:
    posterior = single.posterior
    ends = {"first_serial": posterior.first_serial(), "last_serial": posterior.last_serial()}
    shown_blocks = []
    for key, end in ends.items():
        chart = _end_chart(key, key.replace("_", " "), end, single.ends[key])
        shown_blocks += [end_sentence(single, key), chart]
    return shown_blocks


def end_sentence(single: Single, key: str) -> Block:
    found, level = single.ends[key], stated_percent(single.settings.level)
    return blocks.text(
        f"The {key.replace('_', ' ')} is about ",
        figure(key, found, whole(found["median"])),
        f", with {level} probability of {span(*found['interval'])}.",
    )


def _end_chart(key: str, name: str, end: Quantiles, found: Located) -> Block:
    low, high = found["interval"]
    axis = around("Serial number", max(0, low - (high - low) // 4), high + (high - low) // 4)
    edges = [n + step for n in end.support() if axis.holds(n) for step in (-1, 0, 1)]
    points = sorted(
        {
            *axis.spread(curves.MOST_STEMS if curves.is_discrete(axis) else 24),
            *map(int, filter(axis.holds, edges)),
        }
    )
    values = end.pmf(points)
    chart = Chart(key, f"The {name}", axis, from_zero("Probability", values))
    curves.draw(chart, list(zip(points, values, strict=True)), "posterior")
    summary = f"How probable each {name} is. {curves.outside(end, axis)}".strip()
    return curves.value_table(chart, summary, "Probability", points, values)


def range_panel(analysis: Analysis, draft: Draft) -> list[Block]:
    """Return a sentence giving the probability of the range typed. Either end may be open."""
    low, high = (
        read_whole(text, "from") if (text := typed(draft, key)) else None for key in ("from", "to")
    )
    if low is None and high is None:
        return []
    if low is not None and high is not None and high < low:
        raise ScenarioError("from", f"{worded('', high)} is below {worded('', low)}. Swap them.")
    p = analysis.shown.between(low or 0, float("inf") if high is None else high)
    if high is None:
        question = f"at least {worded('', low)}"
    elif low is None:
        question = f"at most {worded('', high)}"
    else:
        question = f"{worded('', low)} to {worded('', high)}"
    return [
        blocks.text(
            f"The probability of {question} is ",
            figure("p_between", p, percent(p)),
            ".",
            style="claim",
        )
    ]

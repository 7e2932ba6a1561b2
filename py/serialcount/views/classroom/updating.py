"""A group's turn in the Bayesian lesson: state a prior, then see each draw change it."""

from collections.abc import Sequence

from ...basics.formatting import grouped, span, whole
from ...classroom.beliefs import Belief, briefing, checked_belief
from ...classroom.codes import Lesson
from ...classroom.guesses import guess_of
from ...distribution import Distribution
from ...drafts.fields import read_whole
from ...drafts.types import Draft, typed
from ...errors import ScenarioError
from ..kit import blocks, curves
from ..kit.axis import Axis, from_zero
from ..kit.block_types import Block, Point
from ..kit.blocks import button, figure, term
from ..kit.chart import Chart
from ..kit.view import Reply
from .common import CENTRAL_RANGES, drawn_from_bag


def update_belief(draft: Draft, lesson: Lesson, group: int, reply: Reply) -> Belief | None:
    """Show a group's turn, and return its prior once all the draws are made, or else None."""
    if not (belief := _committed_prior(draft, lesson, group, reply)):
        return None
    serials = lesson.sample(group)
    seen = serials[: drawn_from_bag(draft, serials, lesson.noun, reply)]
    beliefs = [belief.after(seen[:count]) for count in range(len(seen) + 1)]
    rows = []
    for count, best in enumerate(map(guess_of, beliefs)):
        name = f"After {whole(seen[count - 1])}" if count else "Your prior"
        rows.append([name, whole(best.guess), span(best.low, best.high)])
    shown = [_prior_chart(belief, lesson.noun)]
    if seen:
        shown = [*_sentences(seen, beliefs), _update_chart(seen, beliefs, lesson.noun)]
        reply.regions["history"] = [
            blocks.table("Your belief, draw by draw", ["Belief", "Median", "80% sure of"], rows),
            CENTRAL_RANGES,
        ]
    reply.regions["belief"] = shown
    return belief if len(seen) == len(serials) else None


def _committed_prior(draft: Draft, lesson: Lesson, group: int, reply: Reply) -> Belief | None:
    told, texts = briefing(lesson, group), [typed(draft, key) for key in ("low", "high")]
    belief, next_step = None, [blocks.note("Fill in both ends, or use the briefing.")]
    try:
        if all(texts):
            belief = checked_belief([read_whole(text, "low") for text in texts], "low")
            commit = blocks.actions(
                button("Commit to this prior", committed=True, drawn=None), main=True
            )
            next_step = [commit, _prior_chart(belief, lesson.noun)]
    except ScenarioError as error:
        # Not an alert: the fields are merely not finished yet.
        belief, next_step = None, [blocks.note(error.message)]
    if belief and draft.get("committed"):
        return belief
    reply.panels.append("believing")
    use = button("Use the briefing", low=str(told.belief.low), high=str(told.belief.high))
    reply.regions["briefing"] = [
        blocks.text(
            "Before you draw, say what you believe. That is your ", term("prior", "prior"), "."
        ),
        blocks.text(
            "Your briefing: ",
            figure("briefing", told.belief, str(told)),
            " Other groups were told other things.",
            style="banner",
        ),
        blocks.actions(use),
    ]
    reply.regions["prior"] = next_step
    return None


def _axis(noun: str, shown: Sequence[Distribution]) -> Axis:
    """Return an axis that fits these distributions.

    It starts at 0, so that the numbers that are ruled out can be seen to go.
    """
    return Axis(
        f"Number of {noun}", 0, max(10, max(int(each.ppf(0.95)) for each in shown) * 6 // 5)
    )


def _prior_chart(belief: Belief, noun: str) -> Block:
    prior = belief.after()
    axis = _axis(noun, [prior])
    points = curves.grid(axis, [prior])
    values = curves.heights(prior, points)
    chart = Chart("belief", "Your prior", axis, from_zero("Probability", values, "density"))
    curves.draw(chart, list(zip(points, values, strict=True)), "prior")
    summary = f"You are 80% sure of {span(*belief)}. Higher means more plausible."
    return curves.value_table(chart, summary, "Probability", points, values)


def _sentences(seen: list[int], beliefs: list[Distribution]) -> list[Block]:
    before, now = map(guess_of, beliefs[-2:])
    serial = whole(seen[-1])
    floor = f"is 0 below {serial}, as you could not have drawn it. Above that it falls"
    if seen[-1] < max(seen):
        floor = "rules out nothing new. But it still falls"
    why = f" {floor}: the more there are, the smaller the chance of drawing this very one."
    return [
        blocks.text("The ", term("likelihood", "likelihood"), " of this draw", why),
        blocks.text(
            "Multiply your last belief by it, and you have your ",
            term("posterior", "posterior"),
            f". Its median goes from {whole(before.guess)} to ",
            figure("median", now.guess, whole(now.guess)),
            ", and you are 80% sure of ",
            figure("interval", [now.low, now.high], span(now.low, now.high)),
            ".",
        ),
    ]


def _update_chart(seen: list[int], beliefs: list[Distribution], noun: str) -> Block:
    before, now = beliefs[-2:]
    axis = _axis(noun, [beliefs[0], now])
    floor = max(seen)
    points = curves.grid(axis, [before, now], [floor - 1, floor])
    old, new = curves.heights(before, points), curves.heights(now, points)
    # The units that were left in the bag were equally likely to come next.
    chances = [1 / (n - len(seen) + 1) if n >= floor else 0.0 for n in points]
    scale = 0.6 * max(new) / max(chances)
    chart = Chart(
        "belief",
        f"After drawing {whole(seen[-1])}",
        axis,
        from_zero("Probability", old + new, "density"),
    )

    def curve(heights: Sequence[float]) -> list[Point]:
        return curves.with_sheer_edges(list(zip(points, heights, strict=True)))

    chart.area(curve(new), "posterior", "Posterior")
    chart.line(curve(old), "prior", "Before this draw")
    chart.line(
        curve([scale * chance for chance in chances]),
        "likelihood",
        "Likelihood (its shape)",
        dashed=True,
    )
    chart.marks(seen, "Drawn")
    rows = list(zip(map(grouped, points), old, chances, new, strict=True))
    summary = "Each posterior is the prior for the next draw."
    return chart.block(summary, [axis.title, "Before", "Likelihood", "Posterior"], rows, points)

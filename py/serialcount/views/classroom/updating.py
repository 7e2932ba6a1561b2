"""A group's turn in the Bayesian lesson: state a prior, then see each draw change it."""

from collections.abc import Sequence

from ...basics.formatting import grouped, span, whole
from ...basics.messages import tr, tr_context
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
from ..kit.headline import number_of
from ..kit.view import Reply
from .common import CENTRAL_RANGES, drawn_from_bag

# These coloured words fill the slots {prior}, {likelihood} and {posterior}.
_PRIOR = term(tr_context("term within a sentence", "prior"), "prior")
_LIKELIHOOD = term(tr_context("term within a sentence", "likelihood"), "likelihood")
_POSTERIOR = term(tr_context("term within a sentence", "posterior"), "posterior")


def update_belief(draft: Draft, lesson: Lesson, group: int, reply: Reply) -> Belief | None:
    """Show a group's turn, and return its prior once all the draws are made, or else None."""
    if not (belief := _committed_prior(draft, lesson, group, reply)):
        return None
    serials = lesson.sample(group)
    seen = serials[: drawn_from_bag(draft, serials, lesson.shown_noun, reply)]
    beliefs = [belief.after(seen[:count]) for count in range(len(seen) + 1)]
    rows = []
    for count, best in enumerate(map(guess_of, beliefs)):
        name = tr("After {serial}", serial=whole(seen[count - 1])) if count else tr("Your prior")
        rows.append([name, whole(best.guess), span(best.low, best.high)])
    shown = [_prior_chart(belief, lesson.shown_noun)]
    if seen:
        shown = [*_explanation(seen, beliefs), _update_chart(seen, beliefs, lesson.shown_noun)]
        reply.regions["history"] = [
            blocks.table(
                tr("Your belief, draw by draw"),
                [tr_context("before or after a draw", "Belief"), tr("Median"), tr("80% sure of")],
                rows,
            ),
            CENTRAL_RANGES,
        ]
    reply.regions["belief"] = shown
    return belief if len(seen) == len(serials) else None


def _committed_prior(draft: Draft, lesson: Lesson, group: int, reply: Reply) -> Belief | None:
    told, texts = briefing(lesson, group), [typed(draft, key) for key in ("low", "high")]
    belief, next_step = None, [blocks.note(tr("Fill in both ends, or use the briefing."))]
    try:
        if all(texts):
            belief = checked_belief([read_whole(text, "low") for text in texts], "low")
            commit = blocks.actions(
                button(tr("Commit to this prior"), committed=True, drawn=None), main=True
            )
            next_step = [commit, _prior_chart(belief, lesson.shown_noun)]
    except ScenarioError as error:
        # Not an alert: the fields are merely not finished yet.
        belief, next_step = None, [blocks.note(error.message)]
    if belief and draft.get("committed"):
        return belief
    reply.panels.append("believing")
    use = button(tr("Use the briefing"), low=str(told.belief.low), high=str(told.belief.high))
    reply.regions["briefing"] = [
        blocks.sentence(
            # Translators: {prior} is the term "prior", in colour.
            tr("Before you draw, say what you believe. That is your {prior}."),
            prior=_PRIOR,
        ),
        blocks.sentence(
            tr("Your briefing: {briefing} Other groups were told other things."),
            "banner",
            briefing=figure("briefing", told.belief, told.sentence),
        ),
        blocks.actions(use),
    ]
    reply.regions["prior"] = next_step
    return None


def _axis(noun: str, shown: Sequence[Distribution]) -> Axis:
    """Return an axis that fits these distributions.

    It starts at 0, so that the numbers that are ruled out can be seen to go.
    """
    return Axis(number_of(noun), 0, max(10, max(int(each.ppf(0.95)) for each in shown) * 6 // 5))


def _prior_chart(belief: Belief, noun: str) -> Block:
    prior = belief.after()
    axis = _axis(noun, [prior])
    points = curves.grid(axis, [prior])
    values = curves.heights(prior, points)
    chart = Chart("belief", tr("Your prior"), axis, from_zero(tr("Probability"), values, "density"))
    curves.draw(chart, list(zip(points, values, strict=True)), "prior")
    summary = tr("You are 80% sure of {range}. Higher means more plausible.", range=span(*belief))
    return curves.value_table(chart, summary, tr("Probability"), points, values)


def _explanation(seen: list[int], beliefs: list[Distribution]) -> list[Block]:
    """Return sentences that say how the latest draw turned the last belief into the new one."""
    before, now = map(guess_of, beliefs[-2:])
    if seen[-1] < max(seen):
        # Translators: {likelihood} is the term "likelihood", in colour.
        effect = tr(
            "The {likelihood} of this draw rules out nothing new. But it still falls: the more "
            "there are, the smaller the chance of drawing this very one."
        )
    else:
        # Translators: {likelihood} is the term "likelihood", in colour.
        effect = tr(
            "The {likelihood} of this draw is 0 below {serial}, as you could not have drawn it. "
            "Above that it falls: the more there are, the smaller the chance of drawing this very "
            "one."
        )
    return [
        blocks.sentence(effect, likelihood=_LIKELIHOOD, serial=whole(seen[-1])),
        blocks.sentence(
            # Translators: "It" is the likelihood. {posterior} is the term "posterior", in colour.
            tr(
                "Multiply your last belief by it, and you have your {posterior}. Its median goes "
                "from {before} to {after}, and you are 80% sure of {range}."
            ),
            posterior=_POSTERIOR,
            before=whole(before.guess),
            after=figure("median", now.guess, whole(now.guess)),
            range=figure("interval", [now.low, now.high], span(now.low, now.high)),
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
        tr("After drawing {serial}", serial=whole(seen[-1])),
        axis,
        from_zero(tr("Probability"), old + new, "density"),
    )

    def curve(heights: Sequence[float]) -> list[Point]:
        return curves.with_sheer_edges(list(zip(points, heights, strict=True)))

    chart.area(curve(new), "posterior", tr("Posterior"))
    chart.line(curve(old), "prior", tr("Before this draw"))
    chart.line(
        curve([scale * chance for chance in chances]),
        "likelihood",
        tr("Likelihood (its shape)"),
        dashed=True,
    )
    chart.marks(seen, tr("Drawn"))
    rows = list(zip(map(grouped, points), old, chances, new, strict=True))
    summary = tr("Each posterior is the prior for the next draw.")
    head = [axis.title, tr("Before"), tr("Likelihood"), tr("Posterior")]
    return chart.block(summary, head, rows, points)

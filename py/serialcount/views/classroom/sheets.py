"""Makes the pages to print: a sheet for each group, and the teacher's key."""

from ...basics.formatting import decimal, rounded_percent, span, whole
from ...basics.messages import joined, sentences, tr, tr_context, tr_plural
from ...classroom.beliefs import briefing
from ...classroom.codes import Lesson
from ...classroom.guesses import guess_of
from ...classroom.worksheet import candidates, shares_after
from ...drafts.types import Draft
from ...model.serial_posterior import posterior_of
from ..kit import blocks
from ..kit.block_types import Block
from .common import CENTRAL_RANGES, student_link, with_range

_BLANK = "_" * 10
_QUESTIONS = (
    tr("4. Which draw changed your belief the most? Why that one?"),
    tr("5. A serial below your largest rules out nothing. Why does it still change your belief?"),
    tr("6. Another group began far from you. What would bring you to agree?"),
)
_NUMBERED = tr("They are numbered 1, 2, 3 and so on.")


def sheet(lesson: Lesson, group: int, draft: Draft) -> Block:
    """Return a group's sheet, whose QR code keeps the language of the teacher's draft."""
    title = tr("Group {group}: how many {noun} are there?", group=group, noun=lesson.shown_noun)
    note = tr("On a device: class code {code}, group {group}.", code=lesson.code, group=group)
    return blocks.sheet(
        blocks.heading(title),
        *(_worksheet(lesson, group) if lesson.bayesian else _guess_sheet(lesson, group)),
        blocks.note(note),
        blocks.qr(student_link(lesson, draft, group), tr("QR code for group {group}", group=group)),
    )


def _line(text: str) -> Block:
    return blocks.text(text, style="answer-line")


def _guess_sheet(lesson: Lesson, group: int) -> list[Block]:
    drawn = tr_plural(
        "This one was drawn at random:", "These {n} were drawn at random:", lesson.count
    )
    return [
        blocks.text(sentences(_NUMBERED, drawn)),
        blocks.tokens(list(map(whole, lesson.sample(group)))),
        _line(tr("Our guess: {blank}", blank=_BLANK)),
        _line(tr("We are 80% sure that it is from {blank} to {blank}", blank=_BLANK)),
        _line(tr("Our rule, which must work for any sample: {blank}", blank=_BLANK * 3)),
    ]


def _worksheet(lesson: Lesson, group: int) -> list[Block]:
    """Return a group's worksheet for the Bayesian lesson.

    It holds no serials, as the prior has to come first.
    """
    told, belief = briefing(lesson, group)
    weights = candidates(belief)
    to_fill_in = (tr("Likelihood"), tr("Their product"), tr("Share of the sum"))
    return [
        blocks.text(sentences(_NUMBERED, tr("Your briefing: {briefing}", briefing=told))),
        blocks.sentence(
            tr("1. Our prior: we are 80% sure that it is from {blank} to {blank}."), blank=_BLANK
        ),
        blocks.sentence(
            tr(
                "2. Our first serial is {blank}. Update the briefing by hand, on these candidates. "
                "The likelihood is the chance of drawing that very serial."
            ),
            blank=_BLANK,
        ),
        blocks.table(
            tr("One update"),
            [tr("If there are"), *map(whole, weights)],
            [
                [tr("Prior weight"), *map(str, weights.values())],
                *([name] + [""] * len(weights) for name in to_fill_in),
            ],
        ),
        blocks.text(tr("3. Draw the rest. After each, copy down your posterior.")),
        blocks.table(
            tr("Draw by draw"),
            [tr_context("noun", "Draw"), tr("Serial"), tr("Median"), tr("80% sure of")],
            [[str(draw), "", "", ""] for draw in range(1, min(lesson.count, 8) + 1)],
        ),
        *(blocks.text(text, style="question") for text in _QUESTIONS),
    ]


def key(lesson: Lesson, groups: range) -> Block:
    """Return the teacher's key, with the true number and each group's answers."""
    head: list[str]
    if lesson.bayesian:
        head = [
            tr("Briefing"),
            tr("Question 2: the shares"),
            tr("After the first draw"),
            tr("After the last"),
        ]
    else:
        head = ["max + max/k − 1", tr("Posterior median"), tr("80% range")]
    answers = _belief_answers if lesson.bayesian else _guess_answers
    rows = [
        [str(group), ", ".join(map(str, lesson.sample(group))), *answers(lesson, group)]
        for group in groups
    ]
    title = tr("Teacher's key for {code}: there are {truth} {noun}", code=lesson.code)
    return blocks.sheet(
        blocks.heading(title.fill(truth=whole(lesson.size), noun=lesson.shown_noun)),
        blocks.table(tr("Each group's sample"), [tr("Group"), tr("Serials"), *head], rows),
        CENTRAL_RANGES,
    )


def _guess_answers(lesson: Lesson, group: int) -> list[str]:
    serials = lesson.sample(group)
    posterior = posterior_of(serials=serials)
    best, unbiased = guess_of(posterior), posterior._data.sampling.unbiased(max(serials))
    return [decimal(unbiased), whole(best.guess), span(best.low, best.high)]


def _belief_answers(lesson: Lesson, group: int) -> list[str]:
    serials, belief = lesson.sample(group), briefing(lesson, group).belief
    shares = [
        joined(":\xa0", [whole(number), rounded_percent(share)])
        for number, share in shares_after(belief, serials[0]).items()
    ]
    posteriors = (guess_of(belief.after(seen)) for seen in (serials[:1], serials))
    return [span(*belief), joined("; ", shares), *map(with_range, posteriors)]

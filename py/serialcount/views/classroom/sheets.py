"""What is printed: a sheet for each group, and the teacher's key."""

from ...basics.formatting import decimal, span, whole
from ...classroom.beliefs import briefing
from ...classroom.codes import Lesson
from ...classroom.guesses import guess_of
from ...classroom.worksheet import candidates, shares_after
from ...model.serial_posterior import posterior_of
from ..kit import blocks
from ..kit.block_types import Block
from .common import CENTRAL_RANGES, student_link

_BLANK = "_" * 10
_QUESTIONS = (
    "Which draw changed your belief the most? Why that one?",
    "A serial below your largest rules out nothing. Why does it still change your belief?",
    "Another group began far from you. What would bring you to agree?",
)


def sheet(lesson: Lesson, group: int) -> Block:
    return blocks.sheet(
        blocks.heading(f"Group {group}: how many {lesson.noun} are there?"),
        *(_worksheet(lesson, group) if lesson.bayesian else _guess_sheet(lesson, group)),
        blocks.note(f"On a device: class code {lesson.code}, group {group}."),
        blocks.qr(student_link(lesson, group), f"QR code for group {group}"),
    )


def _line(text: str) -> Block:
    return blocks.text(text, style="answer-line")


def _guess_sheet(lesson: Lesson, group: int) -> list[Block]:
    return [
        blocks.text(
            f"They are numbered 1, 2, 3 and so on. These {lesson.count} were drawn at random:"
        ),
        blocks.tokens(list(map(whole, lesson.sample(group)))),
        _line(f"Our guess: {_BLANK}"),
        _line(f"We are 80% sure that it is from {_BLANK} to {_BLANK}"),
        _line(f"Our rule, which must work for any sample: {_BLANK * 3}"),
    ]


def _worksheet(lesson: Lesson, group: int) -> list[Block]:
    """Return a group's worksheet for the Bayesian lesson.

    It holds no serials, as the prior has to come first.
    """
    weights = candidates(briefing(lesson, group).belief)
    blanks = [""] * len(weights)
    return [
        blocks.text(
            f"They are numbered 1, 2, 3 and so on. Your briefing: {briefing(lesson, group)}"
        ),
        blocks.text(f"1. Our prior: we are 80% sure that it is from {_BLANK} to {_BLANK}."),
        blocks.text(
            f"2. Our first serial is {_BLANK}. Update the briefing by hand, on these candidates. "
            "The likelihood is the chance of drawing that very serial."
        ),
        blocks.table(
            "One update",
            ["If there are", *map(whole, weights)],
            [
                ["Prior weight", *map(str, weights.values())],
                *([row, *blanks] for row in ("Likelihood", "Their product", "Share of the sum")),
            ],
        ),
        blocks.text("3. Draw the rest. After each, copy down your posterior."),
        blocks.table(
            "Draw by draw",
            ["Draw", "Serial", "Median", "80% sure of"],
            [[str(draw), "", "", ""] for draw in range(1, min(lesson.count, 8) + 1)],
        ),
        *(
            blocks.text(f"{number}. {text}", style="question")
            for number, text in enumerate(_QUESTIONS, 4)
        ),
    ]


def key(lesson: Lesson, groups: range) -> Block:
    if lesson.bayesian:
        head = ["Briefing", "Question 2: the shares", "After the first draw", "After the last"]
    else:
        head = ["max + max/k − 1", "Posterior median", "80% interval"]
    answers = _belief_answers if lesson.bayesian else _guess_answers
    rows = [
        [str(group), ", ".join(map(str, lesson.sample(group))), *answers(lesson, group)]
        for group in groups
    ]
    return blocks.sheet(
        blocks.heading(
            f"Teacher's key for {lesson.code}: there are {whole(lesson.size)} {lesson.noun}"
        ),
        blocks.table("Each group's sample", ["Group", "Serials", *head], rows),
        CENTRAL_RANGES,
    )


def _guess_answers(lesson: Lesson, group: int) -> list[str]:
    serials = lesson.sample(group)
    posterior = posterior_of(serials=serials)
    best, unbiased = guess_of(posterior), posterior._data.sampling.unbiased(max(serials))
    return [decimal(unbiased), whole(best.guess), span(best.low, best.high)]


def _belief_answers(lesson: Lesson, group: int) -> list[str]:
    serials, belief = lesson.sample(group), briefing(lesson, group).belief
    shares = shares_after(belief, serials[0])
    posteriors = (guess_of(belief.after(seen)) for seen in (serials[:1], serials))
    return [
        span(*belief),
        "; ".join(f"{whole(number)}:\xa0{share:.0%}" for number, share in shares.items()),
        *(f"{whole(best.guess)} ({span(best.low, best.high)})" for best in posteriors),
    ]

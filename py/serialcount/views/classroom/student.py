"""A group's own screen. It never shows the number, a formula, or the problem's name."""

from collections.abc import Sequence

from ...basics.formatting import span, whole
from ...classroom.codes import Lesson, read_code
from ...classroom.guesses import LEVEL, MOST_GROUPS, Guess, guess_of
from ...classroom.tokens import token_of
from ...drafts.fields import whole_field
from ...drafts.types import Draft, typed
from ...model.serial_posterior import posterior_of
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.blocks import figure
from ..kit.view import Reply, View
from .common import FRESH_TURN, posterior_chart, student_link, take_turn
from .updating import update_belief


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        code = draft.get("code", "")
        reply.panels.append("joining")
        if _is_unfinished(code):
            reply.regions["bag"] = [blocks.note("Type the class code that your teacher gives you.")]
            return
        lesson = read_code(code)
        reply.hints["shared"] = student_link(lesson)
        reply.regions["question"] = [
            blocks.text(f"How many {lesson.noun} are there?", style="headline")
        ]
        if not draft.get("group", "").strip():
            reply.regions["bag"] = [blocks.note("Now type your group's number.")]
            return
        group = whole_field(draft, "group", "The group's number", 1, MOST_GROUPS)
        if draft.get("drawn", "0") != "0" or draft.get("committed"):
            # Once it has begun, a slip of the finger should not change the group's sample.
            reply.panels.remove("joining")
            again = blocks.button("Change group or code", group=None, password=None, **FRESH_TURN)
            reply.regions["rejoin"] = [blocks.actions(again)]
        reply.regions["question"].append(blocks.text(f"Group {group}", style="claim"))
        turn = update_belief if lesson.bayesian else _guess
        if numbers := turn(draft, lesson, group, reply):
            reply.regions["outcome"] = [
                blocks.heading("Give your teacher this token"),
                blocks.to_copy("token", token_of(lesson, group, sorted(numbers))),
                blocks.note(
                    "Read it out, or paste it into the class's chat. It holds ", _held(numbers), "."
                ),
            ]


def _is_unfinished(code: str) -> bool:
    """Return True if the code is too short to be whole. One still being typed is not an error."""
    characters = code.strip().upper().replace("-", "").replace(" ", "")
    return len(characters) < (9 if code.strip().upper().startswith("B-") else 8)


def _held(numbers: Sequence[int]) -> str:
    if len(numbers) == 2:
        return f"your prior, {span(*numbers)}"
    return f"your guess of {whole(numbers[0])}, from {span(*numbers[1:])}"


def _guess(draft: Draft, lesson: Lesson, group: int, reply: Reply) -> Guess | None:
    serials = lesson.sample(group)
    if not (guess := take_turn(draft, serials, lesson.noun, reply)):
        return None
    # Seen too soon, the computer's guess would become the group's own.
    password = typed(draft, "password")
    reply.panels.append("unlocking")
    if password == lesson.password:
        reply.regions["compared"] = _computers_guess(serials, lesson.noun)
    elif len(password) >= len(lesson.password):
        reply.regions["compared"] = [
            blocks.note("That is not it. Your teacher shows it once all the guesses are in.")
        ]
    return guess


def _computers_guess(serials: list[int], noun: str) -> list[Block]:
    posterior = posterior_of(serials=serials, level=LEVEL)
    best = guess_of(posterior)
    return [
        blocks.heading("What your serials say"),
        blocks.text(
            "From the same serials, the computer guesses ",
            figure("median", best.guess, whole(best.guess)),
            ", and is 80% sure of ",
            figure("interval", [best.low, best.high], span(best.low, best.high)),
            ". It does not know the truth either.",
        ),
        posterior_chart(posterior, noun, serials),
    ]

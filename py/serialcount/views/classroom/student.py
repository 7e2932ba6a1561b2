"""Shows a group's own screen, which never gives the number, a formula, or the problem's name."""

from collections.abc import Sequence

from ...basics.formatting import span, whole
from ...basics.messages import sentences, tr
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
from .common import FRESH_TURN, group_name, posterior_chart, question, student_link, take_turn
from .updating import update_belief


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        code = draft.get("code", "")
        reply.panels.append("joining")
        if _is_unfinished(code):
            reply.regions["bag"] = [
                blocks.note(tr("Type the class code that your teacher gives you."))
            ]
            return
        lesson = read_code(code)
        reply.hints["shared"] = student_link(lesson, draft)
        reply.regions["question"] = [question(lesson)]
        if not draft.get("group", "").strip():
            reply.regions["bag"] = [blocks.note(tr("Now type your group's number."))]
            return
        group = whole_field(draft, "group", tr("The group's number"), 1, MOST_GROUPS)
        if draft.get("drawn", "0") != "0" or draft.get("committed"):
            # Once it has begun, an accidental tap should not change the group's sample.
            reply.panels.remove("joining")
            again = blocks.button(
                tr("Change group or code"), group=None, password=None, **FRESH_TURN
            )
            reply.regions["rejoin"] = [blocks.actions(again)]
        reply.regions["question"].append(blocks.text(group_name(group), style="claim"))
        turn = update_belief if lesson.bayesian else _guess
        if numbers := turn(draft, lesson, group, reply):
            reply.regions["outcome"] = [
                blocks.heading(tr("Give your teacher this token")),
                blocks.to_copy("token", token_of(lesson, group, sorted(numbers))),
                blocks.note(_token_note(numbers)),
            ]


def _is_unfinished(code: str) -> bool:
    """Return True if the code is too short to be whole. One still being typed is not an error."""
    characters = code.strip().upper().replace("-", "").replace(" ", "")
    return len(characters) < (9 if code.strip().upper().startswith("B-") else 8)


def _token_note(numbers: Sequence[int]) -> str:
    """Return sentences that say what to do with a token, and what it holds."""
    if len(numbers) == 2:
        holds = tr("It holds your prior, {range}.")
    else:
        holds = tr(
            "It holds your guess, {guess}, and your range, {range}.", guess=whole(numbers[0])
        )
    what_to_do = tr("Read it out, or paste it into the class's chat.")
    return sentences(what_to_do, holds.fill(range=span(*numbers[-2:])))


def _guess(draft: Draft, lesson: Lesson, group: int, reply: Reply) -> Guess | None:
    serials = lesson.sample(group)
    if not (guess := take_turn(draft, serials, lesson.shown_noun, reply)):
        return None
    # Seen too soon, the computer's guess would become the group's own.
    password = typed(draft, "password")
    reply.panels.append("unlocking")
    if password == lesson.password:
        reply.regions["compared"] = _computers_guess(serials, lesson.shown_noun)
    elif len(password) >= len(lesson.password):
        reply.regions["compared"] = [
            blocks.note(tr("That is not it. Your teacher shows it once all the guesses are in."))
        ]
    return guess


def _computers_guess(serials: list[int], noun: str) -> list[Block]:
    posterior = posterior_of(serials=serials, level=LEVEL)
    best = guess_of(posterior)
    return [
        blocks.heading(tr("What your serials say")),
        blocks.sentence(
            tr(
                "From the same serials, the computer guesses {median}, and is 80% sure of {range}. "
                "It does not know the truth either."
            ),
            median=figure("median", best.guess, whole(best.guess)),
            range=figure("interval", [best.low, best.high], span(best.low, best.high)),
        ),
        posterior_chart(posterior, noun, serials),
    ]

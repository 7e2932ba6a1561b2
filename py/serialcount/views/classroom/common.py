"""What the Classroom views share."""

from collections.abc import Sequence

from ...basics.formatting import whole
from ...classroom.codes import Lesson
from ...classroom.guesses import Guess, checked
from ...drafts.fields import read_whole, whole_field
from ...drafts.link import write_link
from ...drafts.types import Draft, typed
from ...errors import ScenarioError, ScenarioWarning
from ...model.serial_posterior import SerialPosterior
from ..kit import blocks, curves
from ..kit.answer_chart import posterior_block
from ..kit.block_types import Block
from ..kit.blocks import button
from ..kit.view import Reply

FRESH_TURN = dict.fromkeys(("drawn", "guess", "low", "high", "committed"))
CENTRAL_RANGES = blocks.note(
    "In this lesson an 80% range is central: 10% lies below it, and 10% above. Estimate and the "
    "story give the most probable numbers instead, whose range is often shorter."
)


def student_link(lesson: Lesson, group: int | None = None) -> str:
    return write_link({"view": "student", "code": lesson.code, "group": str(group or "")})


def take_turn(draft: Draft, serials: Sequence[int], noun: str, reply: Reply) -> Guess | None:
    """Let the player draw serials one at a time, then guess.

    Return the guess once it is committed, and None until then.
    """
    if drawn_from_bag(draft, serials, noun, reply) < len(serials):
        return None
    return _committed_guess(draft, max(serials), reply)


def drawn_from_bag(draft: Draft, serials: Sequence[int], noun: str, reply: Reply) -> int:
    drawn = whole_field(draft, "drawn", "The number drawn", 0, len(serials), 0)
    shown = [whole(serial) if place < drawn else "" for place, serial in enumerate(serials)]
    reply.regions["bag"] = [blocks.tokens(shown, blocks.figure("drawn", serials[:drawn]))]
    if drawn < len(serials):
        reply.regions["bag"] += [
            blocks.note(
                f"The {noun} are numbered 1, 2, 3 and so on. {drawn} of {len(serials)} drawn."
            ),
            blocks.actions(button("Draw one", drawn=str(drawn + 1)), main=True),
        ]
    return drawn


def _committed_guess(draft: Draft, largest: int, reply: Reply) -> Guess | None:
    texts = [typed(draft, key) for key in ("guess", "low", "high")]
    try:
        if not all(texts):
            raise ScenarioError("guess", "Fill in your guess and both ends of your range.")
        guess = checked([read_whole(text, "guess") for text in texts], "guess")
    except ScenarioError as error:
        # Not an alert: the fields are merely not finished yet.
        reply.panels.append("guessing")
        reply.regions["commit"] = [blocks.note(error.message)]
        return None
    if draft.get("committed"):
        return guess
    reply.panels.append("guessing")
    reply.regions["commit"] = [
        blocks.actions(button("Commit to this guess", committed=True), main=True)
    ]
    if guess.guess < largest:
        query = f"You drew number {whole(largest)}. Can there be only {whole(guess.guess)}?"
        anyway = button("Commit to this guess anyway", committed=True)
        reply.regions["commit"] = [blocks.warning(ScenarioWarning("below_drawn", query, [anyway]))]
    return None


def posterior_chart(
    posterior: SerialPosterior, noun: str, serials: Sequence[int], truth: int | None = None
) -> Block:
    axis = curves.window(f"Number of {noun}", [posterior], [truth or 0])
    return posterior_block(posterior, axis, serials, truth)

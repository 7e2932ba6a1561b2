"""Holds the wording, the turn at the bag and the chart that the Classroom views share."""

from collections.abc import Sequence

from ...basics.formatting import span, whole
from ...basics.messages import joined, tr
from ...classroom.codes import Lesson
from ...classroom.guesses import Guess, checked_guess
from ...drafts.fields import read_whole, whole_field
from ...drafts.link import write_link
from ...drafts.types import Draft, typed
from ...errors import ScenarioError, ScenarioWarning
from ...model.serial_posterior import SerialPosterior
from ..kit import blocks, curves
from ..kit.answer_chart import posterior_block
from ..kit.block_types import Block
from ..kit.blocks import button
from ..kit.headline import number_of
from ..kit.view import Reply

FRESH_TURN = dict.fromkeys(("drawn", "guess", "low", "high", "committed"))
CENTRAL_RANGES = blocks.note(
    tr(
        "In this lesson an 80% range is central: 10% lies below it, and 10% above. Estimate and "
        "the story give the most probable numbers instead, whose range is often shorter."
    )
)


def student_link(lesson: Lesson, draft: Draft, group: int | None = None) -> str:
    """Return the link by which students join the lesson, in the language of this draft."""
    code, lang = lesson.code, draft.get("lang", "")
    return write_link({"view": "student", "code": code, "group": str(group or ""), "lang": lang})


def question(lesson: Lesson) -> Block:
    return blocks.text(tr("How many {noun} are there?", noun=lesson.shown_noun), style="headline")


def group_name(group: int) -> str:
    return tr("Group {group}", group=group)


def with_range(guess: Guess) -> str:
    """Return a guess with its range in brackets, as in "250 (200 to 320)"."""
    return joined("", [whole(guess.guess), " (", span(guess.low, guess.high), ")"])


def take_turn(draft: Draft, serials: Sequence[int], noun: str, reply: Reply) -> Guess | None:
    """Let the player draw serials one at a time, then guess.

    Return the guess once it is committed, and None until then.
    """
    if drawn_from_bag(draft, serials, noun, reply) < len(serials):
        return None
    return _committed_guess(draft, max(serials), reply)


def drawn_from_bag(draft: Draft, serials: Sequence[int], noun: str, reply: Reply) -> int:
    """Show the bag and the serials drawn from it so far, and return how many those are."""
    drawn = whole_field(draft, "drawn", tr("The number drawn"), 0, len(serials), 0)
    shown = [whole(serial) if place < drawn else "" for place, serial in enumerate(serials)]
    reply.regions["bag"] = [blocks.tokens(shown, blocks.figure("drawn", serials[:drawn]))]
    if drawn < len(serials):
        note = tr("The {noun} are numbered 1, 2, 3 and so on. {drawn} of {count} drawn.")
        reply.regions["bag"] += [
            blocks.note(note.fill(noun=noun, drawn=drawn, count=len(serials))),
            blocks.actions(button(tr("Draw one"), drawn=str(drawn + 1)), main=True),
        ]
    return drawn


def _committed_guess(draft: Draft, largest: int, reply: Reply) -> Guess | None:
    texts = [typed(draft, key) for key in ("guess", "low", "high")]
    try:
        if not all(texts):
            raise ScenarioError("guess", tr("Fill in your guess and both ends of your range."))
        guess = checked_guess([read_whole(text, "guess") for text in texts], "guess")
    except ScenarioError as error:
        # Not an alert: the fields are merely not finished yet.
        reply.panels.append("guessing")
        reply.regions["commit"] = [blocks.note(error.message)]
        return None
    if draft.get("committed"):
        return guess
    reply.panels.append("guessing")
    reply.regions["commit"] = [
        blocks.actions(button(tr("Commit to this guess"), committed=True), main=True)
    ]
    if guess.guess < largest:
        query = tr(
            "You drew number {serial}. Can there be only {guess}?",
            serial=whole(largest),
            guess=whole(guess.guess),
        )
        anyway = button(tr("Commit to this guess anyway"), committed=True)
        reply.regions["commit"] = [blocks.warning(ScenarioWarning("below_drawn", query, [anyway]))]
    return None


def posterior_chart(
    posterior: SerialPosterior, noun: str, serials: Sequence[int], truth: int | None = None
) -> Block:
    axis = curves.window(number_of(noun), [posterior], [truth or 0])
    return posterior_block(posterior, axis, serials, truth)

"""What the Classroom views share."""

from collections.abc import Sequence

from ...errors import Json, ScenarioError
from ...page import blocks, curves
from ...page.blocks import Block, button
from ...page.view import Reply
from ...posterior import Posterior
from ...summaries import located
from ...text.fields import read_whole, whole_field
from ...wording import whole
from ..draws import MOST_SEED
from ..guesses import Guess, checked

FRESH_TURN = dict.fromkeys(("drawn", "guess", "low", "high", "committed"))


def seed_of(draft: Json) -> int:
    return whole_field(draft, "seed", "The seed", 0, MOST_SEED - 1, 1)


def draw_again(draft: Json) -> Block:
    return blocks.actions(button("Draw new samples", seed=str(seed_of(draft) + 1)))


def take_turn(draft: Json, serials: Sequence[int], noun: str, reply: Reply) -> Guess | None:
    """Draw one at a time, then guess. Returns the guess once it is committed."""
    drawn = whole_field(draft, "drawn", "The number drawn", 0, len(serials), 0)
    shown = [*map(whole, serials[:drawn]), *[""] * (len(serials) - drawn)]
    reply.regions["bag"] = [
        blocks.tokens(shown) | {"result": blocks.figure("drawn", serials[:drawn], "")}
    ]
    if drawn < len(serials):
        reply.regions["bag"] += [
            blocks.note(
                f"The {noun} are numbered 1, 2, 3 and so on. {drawn} of {len(serials)} drawn."
            ),
            blocks.actions(button("Draw one", drawn=str(drawn + 1)), main=True),
        ]
        return None
    texts = [draft.get(key, "").strip() for key in ("guess", "low", "high")]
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
    return None


def posterior_chart(
    posterior: Posterior, noun: str, serials: Sequence[int], truth: int | None = None
) -> Block:
    axis = curves.window(f"Number of {noun}", [posterior], [truth or 0])
    return curves.posterior_block(posterior, axis, located(posterior), serials, truth)

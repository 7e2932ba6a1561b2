"""Play alone: guess in rounds, and be scored against the posterior."""

from random import randrange

from ...basics.draws import draw, generator
from ...basics.formatting import span, whole
from ...basics.messages import tr
from ...basics.nouns import translatable_noun
from ...classroom.guesses import LEVEL, SCORING, Guess, checked_guess, guess_of
from ...drafts.fields import read_whole
from ...drafts.types import Draft
from ...errors import ScenarioError
from ...model.serial_posterior import SerialPosterior, posterior_of
from ...priors import Power
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.blocks import button, figure
from ..kit.headline import number_of
from ..kit.row_charts import Interval, interval_chart
from ..kit.seeds import seed_of
from ..kit.view import Reply, View
from .common import FRESH_TURN, posterior_chart, take_turn

_PRIOR = Power(1, 20, 2000)
_COUNT, _MOST_ROUNDS = 5, 50
_NOUN = translatable_noun("tickets")


def round_of(seed: int, number: int) -> tuple[int, list[int], SerialPosterior]:
    """Return a round's true number, its serials and their posterior.

    The truth is drawn from the posterior's own prior, so the posterior is hard to beat.
    """
    uniform = generator(seed, number)
    size = int(_PRIOR.distribution.ppf(uniform()))
    serials = draw(uniform, size, _COUNT)
    return size, serials, posterior_of(serials=serials, prior=_PRIOR, level=LEVEL)


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        start = button(tr("New game"), seed=str(randrange(10**6)), past=None, **FRESH_TURN)
        if not draft.get("seed"):
            reply.regions["bag"] = [blocks.actions(start, main=True)]
            return
        seed = seed_of(draft)
        try:
            past = _read_past(draft.get("past", ""))
        except ScenarioError:
            raise ScenarioError(
                "past", tr("The earlier rounds in this link are damaged."), [start]
            ) from None
        size, serials, posterior = round_of(seed, len(past) + 1)
        reply.regions["question"] = [blocks.heading(tr("Round {number}", number=len(past) + 1))]
        if guess := take_turn(draft, serials, _NOUN, reply):
            past.append(guess)
            played = "/".join(":".join(map(str, one)) for one in past)
            onward = [start]
            if len(past) < _MOST_ROUNDS:
                onward.insert(0, button(tr("Next round"), past=played, **FRESH_TURN))
            reply.regions["outcome"] = [
                blocks.sentence(
                    tr("There were {truth} tickets"),
                    "headline",
                    truth=figure("truth", size, whole(size)),
                ),
                _comparison(guess, guess_of(posterior), size),
                blocks.actions(*onward, main=True),
                posterior_chart(posterior, _NOUN, serials, size),
            ]
        reply.regions["score"] = _scores(seed, past) if past else []


def _read_past(text: str) -> list[Guess]:
    rounds = [part.split(":") for part in text.split("/") if part]
    if len(rounds) >= _MOST_ROUNDS or any(len(numbers) != 3 for numbers in rounds):
        raise ScenarioError("past", "")
    return [checked_guess([read_whole(word, "past") for word in words], "past") for words in rounds]


def _comparison(yours: Guess, best: Guess, size: int) -> Block:
    named = {tr("You"): yours, tr("The posterior"): best}
    found = [
        Interval(name, g.guess, [g.low, g.high], "data" if g is yours else "posterior")
        for name, g in named.items()
    ]
    rows = [
        [name, whole(g.guess), span(g.low, g.high), whole(g.score(size))]
        for name, g in named.items()
    ]
    summary = tr(
        "You scored {yours} and the posterior {theirs}.",
        yours=whole(yours.score(size)),
        theirs=whole(best.score(size)),
    )
    chart = interval_chart("round", tr("This round"), number_of(_NOUN), found, size)
    return chart.block(summary, [tr("Player"), tr("Guess"), tr("Range"), tr("Score")], rows)


def _scores(seed: int, past: list[Guess]) -> list[Block]:
    rows = []
    for number, guess in enumerate(past, 1):
        size, _, posterior = round_of(seed, number)
        rows.append([number, size, guess.score(size), guess_of(posterior).score(size)])
    yours, theirs = (sum(row[column] for row in rows) for column in (2, 3))
    return [
        blocks.sentence(
            tr("So far: you {yours}, the posterior {theirs}."),
            "claim",
            yours=figure("score", yours, whole(yours)),
            theirs=figure("posterior_score", theirs, whole(theirs)),
        ),
        blocks.table(
            tr("Rounds"),
            [tr("Round"), tr("Truth"), tr("You"), tr("The posterior")],
            [list(map(whole, row)) for row in rows],
        ),
        blocks.note(SCORING),
    ]

"""Step 5: multiply the prior by the likelihood, a bar at a time."""

from collections.abc import Sequence

from ...basics.draws import RandomSource
from ...basics.formatting import percent
from ...basics.messages import (
    joined,
    tr,
    tr_context,
)
from ...classroom.captures import quantile, rescaled
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.scene import Control, Frame
from .board import fitted, only
from .step import AfterBelief, Question
from .world import World

_ROOM, _FRAMES = 0.19, 35
_HEADS = {
    "prior": tr("Prior"),
    "likelihood": tr("Likelihood"),
    "product": tr_context("multiplication", "Product"),
    "posterior": tr("Posterior"),
}


class Product(AfterBelief):
    name = "multiply"

    def __init__(self, world: World, uniform: RandomSource, prior: Sequence[float]) -> None:
        super().__init__(world, uniform, prior)
        self._likelihood = list(map(world.evidence.likelihood, world.sizes))
        self._followed = quantile(self.posterior, 0.5) if any(self.posterior) else world.top
        self._multiplied = world.top
        self._shown_prior = prior

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        self._shown_prior, frames = self.prior, []
        if move == "answer":
            self._shown_prior = [p * (n != self._followed) for n, p in enumerate(self.prior, 1)]
        elif move == "each":
            followed, top = self._followed, self.world.top
            for size in range(1, top, top // _FRAMES or 1):
                self._followed = self._multiplied = size
                frames.append(self._frame(150))
            self._followed, self._multiplied = followed, top
        else:
            self._followed = self._size_chosen(move, values)
        return frames

    def _columns(self) -> dict[str, Sequence[float]]:
        prior = rescaled(self._shown_prior)
        products = self.world.evidence.products(prior)
        return {
            "prior": prior,
            "likelihood": self._likelihood,
            "product": products,
            "posterior": rescaled(products),
        }

    def picture(self) -> list[Block]:
        size, columns = self._followed, self._columns()
        prior, likelihood, product, posterior = (percent(x[size - 1]) for x in columns.values())
        board = self._board(tr("Multiply each bar by the one beneath it"))
        board.chart.band([(size - 0.6, 0, 0.91), (size + 0.6, 0, 0.91)], "faint")
        scaled = tr("= {product}, rescaled to {posterior}", product=product, posterior=posterior)
        for base, role, caption, value in (
            (0.70, "prior", tr("Prior"), prior),
            (0.35, "likelihood", tr("× Likelihood"), joined(" ", ["×", likelihood])),
            (0.0, "posterior", tr("= Posterior (adds up to 100%)"), scaled),
        ):
            heights = fitted(columns[role], _ROOM)
            if not base:
                heights = only(heights, range(self._multiplied + 1))
            board.bars(heights, role, base)
            board.floor(base)
            board.caption(base + 0.295, caption, role)
            board.chart.label((size, base + _ROOM + 0.01), value, role)
        board.point_at(size, f"N = {size}")
        return [board.block({_HEADS[key]: column for key, column in columns.items()})]

    def description(self) -> list[Block]:
        size, columns = self._followed, self._columns()
        prior, likelihood, product, posterior = (x[size - 1] for x in columns.values())
        return [
            blocks.sentence(
                tr(
                    "At N = {size}, {prior} × {likelihood} = {product}. All the products add up to "
                    "{total}, and this one's share of that is {posterior}."
                ),
                size=str(size),
                prior=blocks.term(percent(prior), "prior"),
                likelihood=blocks.term(percent(likelihood), "likelihood"),
                product=percent(product),
                total=percent(min(1.0, sum(columns["product"]))),
                posterior=blocks.figure("story.posterior", [size, posterior], percent(posterior)),
            )
        ]

    def question(self) -> Question:
        return Question(
            tr(
                "If your prior gave {size} no chance, what would its posterior be?",
                size=self._followed,
            ),
            (tr("As high as its neighbours'"), tr("Low, but above zero"), tr("Zero")),
            2,
            tr("Zero times anything is zero. Data cannot bring back what the prior rules out."),
        )

    def controls(self) -> dict[str, Control]:
        return {"multiply follow": self._slider(self._followed)}

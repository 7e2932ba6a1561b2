"""Step 4: the survivors pile up into the posterior. Then the same, by multiplying bars."""

from abc import abstractmethod
from collections.abc import Sequence

from ...basics.draws import RandomSource
from ...basics.formatting import grouped, percent
from ...classroom.captures import Tally, rescaled
from ..kit import blocks
from ..kit.axis import from_zero
from ..kit.block_types import Block
from ..kit.scene import Frame
from .step import Step, listed
from .world import World

_BATCHES = (10, 20, 30, 40, 50, 100, 150, 200, 300, 400, 500, 700, 1000, 1500)
_STAGES = ("prior", "multiply", "rescale")


class AfterBelief(Step):
    """A step that starts afresh whenever the reader's belief changes."""

    def __init__(self, world: World, uniform: RandomSource, prior: Sequence[float]) -> None:
        super().__init__(world, uniform)
        self.prior, self.products = prior, world.evidence.products(prior)
        self.posterior = rescaled(self.products)

    def said(self) -> list[Block]:
        if any(self.posterior):
            return self._said()
        largest = self.world.evidence.largest
        return [
            blocks.text(
                f"Your belief rules out every number from {largest} up, yet you captured number "
                f"{largest}. No data can fix that. Go back to step 3, and raise some bars."
            )
        ]

    @abstractmethod
    def _said(self) -> list[Block]: ...


class Survivors(AfterBelief):
    name = "survivors"

    def __init__(self, world: World, uniform: RandomSource, prior: Sequence[float]) -> None:
        super().__init__(world, uniform, prior)
        self.tally = Tally(world.evidence, world.top, uniform)

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        frames = []
        for times in (_BATCHES if move == "many" else [1]) if any(self.prior) else []:
            self.tally.run_from_belief(self.prior, times)
            frames.append(self.frame())
        return frames[:-1]

    def picture(self) -> list[Block]:
        tally, kept = self.tally, sum(self.tally.kept)
        # The first few survivors each stand one step high, so that they are seen to pile up.
        fullness = max(kept, 8 / max(max(self.posterior), 0.01))
        expected = [share * kept for share in self.posterior]
        upright = from_zero(
            "Survivors", [1.15 * fullness * max(self.posterior), *tally.kept, 4], "whole"
        )
        chart = self._chart("The numbers that survived", upright)
        chart.stems(self._points(tally.kept), "posterior", "Survivors")
        if kept:
            chart.dots(
                self._points(expected)[self.world.evidence.largest - 1 :], "ink", "Exact posterior"
            )
        if tally.size:
            chart.marks([tally.size], "Latest N drawn", "prior")
        columns = {"Share of survivors": rescaled(tally.kept), "Exact posterior": self.posterior}
        return [self._block(chart, columns)]

    def _said(self) -> list[Block]:
        tally = self.tally
        if not tally.size:
            return [blocks.text("Nothing has been drawn yet.")]
        kept, tried = sum(tally.kept), sum(tally.tried)
        verdict = "a match, so it survives" if tally.matches else "no match"
        counts = blocks.figure(
            "story.survivors", [kept, tried], f"{grouped(kept)} of {grouped(tried)}"
        )
        latest = (
            f"Your belief gave N = {tally.size}, and its capture was "
            f"{listed(tally.capture)}: {verdict}. "
        )
        return [blocks.text(latest, "So far ", counts, " have survived.")]


class Product(AfterBelief):
    name = "product"
    _stage = 0

    def play(self, move: str, values: Sequence[float]) -> list[Frame]:
        self._stage = _STAGES.index(move)
        return []

    def picture(self) -> list[Block]:
        likelihood = list(map(self.world.evidence.likelihood, self.world.sizes))
        heights = (self.prior, self.products, self.posterior)[self._stage]
        title = ("Prior", "Prior × likelihood", "Posterior")[self._stage]
        chart = self._chart(title, from_zero("Probability", [*self.prior, *heights]))
        chart.stems(self._points(self.prior), "faint", "The prior" if self._stage else "")
        chart.stems(self._points(heights), ("prior", "likelihood", "posterior")[self._stage], title)
        columns = {
            "Prior": self.prior,
            "Likelihood": likelihood,
            "Product": self.products,
            "Posterior": self.posterior,
        }
        return [self._block(chart, columns)]

    def _said(self) -> list[Block]:
        at = self.posterior.index(max(self.posterior))
        prior, product, total = (
            percent(p) for p in (self.prior[at], self.products[at], sum(self.products))
        )
        likelihood = percent(self.world.evidence.likelihood(at + 1))
        sentences = (
            f"Follow one bar. Your belief draws N = {at + 1} with a chance of {prior}.",
            f"Of its captures {likelihood} match, so {prior} × {likelihood} = {product} of all "
            "draws survive there.",
            f"All the bars together hold {total}. Divided by that, this one is "
            f"{percent(self.posterior[at])}: its share of the survivors.",
        )
        return [blocks.text(sentences[self._stage])]

"""Presents several lists, either as parts of the same units or as series that add up."""

from typing import Any

from ...analysis import Analysis
from ...analysis.parts import Parts
from ...analysis.series import Series
from ...basics.limits import MOST_PARTS
from ...basics.messages import tr
from ...errors import Remedy
from ..kit import curves
from ..kit.block_types import Block, ChartBlock
from ..kit.blocks import first_chart
from ..kit.headline import Headline, figures_table
from . import belief, groups
from .presenters import Presenter, axis_of, posterior_chart


class PartsPresenter(Presenter[Parts]):
    def other_combination(self) -> tuple[str, Remedy] | None:
        text = tr("The lists were taken as parts of the same units. Or do they add up?")
        return text, Remedy(tr("Add them up"), {"combine": "series"})

    def chart(self) -> ChartBlock:
        return posterior_chart(self.analysis, self._truth)

    def bayes(self) -> list[Block]:
        return curves.bayes_blocks(self.analysis.posterior, axis_of(self.analysis))

    def members(self) -> list[Block]:
        return self.named(groups.parts_blocks(self.analysis))

    def details(self) -> list[Block]:
        return belief.comparison(self.analysis) + groups.parts_blocks(self.analysis)


class SeriesPresenter(Presenter[Series]):
    def _key(self) -> str:
        series = self.analysis
        return "headline" if series.pooled_names and not series.is_pooled else super()._key()

    def _worded(self, found: Headline) -> list[Block]:
        return found.plainly(is_total=True)

    def pooling(self) -> list[Block]:
        return self.named([groups.pooling(self.analysis)]) if self.analysis.pooled_names else []

    def figures(self) -> list[Block]:
        series, level = self.analysis, self.analysis.settings.level
        if series.is_pooled or not series.pooled_names:
            return super().figures()
        return [
            figures_table(series.shown_figures, level, tr("The pooled total"), as_results=False),
            figures_table(series.figures, level, tr("The total of independent series")),
        ]

    def other_combination(self) -> tuple[str, Remedy] | None:
        if self.analysis.has_parts or not 1 < len(self.analysis.samples) <= MOST_PARTS:
            return None
        text = tr("The lists were added up. Or are they parts of the same units?")
        return text, Remedy(tr("They are parts"), {"combine": "parts"})

    def chart(self) -> ChartBlock:
        return first_chart([groups.total_block(self.analysis, self._truth)])

    def members(self) -> list[Block]:
        return self.named(groups.series_blocks(self.analysis))

    def details(self) -> list[Block]:
        return [groups.series_table(self.analysis)]


PRESENTERS: dict[type[Analysis], type[Presenter[Any]]] = {
    Parts: PartsPresenter,
    Series: SeriesPresenter,
}

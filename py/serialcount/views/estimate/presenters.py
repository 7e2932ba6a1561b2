"""How each kind of analysis is shown, on the page and in the terminal."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, TypeVar

from ...analysis.base import Analysis, OnePosterior
from ...analysis.parts import Parts
from ...analysis.series import Series
from ...analysis.single import Single
from ...basics.formatting import grouped
from ...basics.limits import MOST_PARTS
from ...errors import Remedy, ScenarioWarning
from ..kit import curves
from ..kit.answer_chart import posterior_block, zoomed
from ..kit.block_types import Block, ChartBlock
from ..kit.blocks import filled, first_chart, note, text, with_results_under
from ..kit.brief import Brief
from ..kit.headline import figures_table, headline, shown, warning_blocks
from ..kit.thinning import seen
from . import belief, bias, dated, details, groups, numbering, unused_numbers
from .brief import brief
from .inputs import inputs_table

Kind = TypeVar("Kind", bound=Analysis)
Regions = dict[str, list[Block]]


class Presenter(ABC, Generic[Kind]):
    """Shows `analysis`, which is the one that leads for the scenario that was `asked`."""

    _suffix = ""

    def __init__(self, analysis: Kind, asked: Analysis) -> None:
        self.analysis, self.asked = analysis, asked

    def headline(self) -> list[Block]:
        lines = [*self._estimate(), *numbering.why(self.asked)]
        return unused_numbers.existing_headline(self.analysis, lines)

    def _estimate(self) -> list[Block]:
        analysis = self.analysis
        lines = headline(analysis.figures, analysis.settings, self._suffix, analysis.broken)
        return self.named(lines)

    def figures(self) -> list[Block]:
        return [figures_table(self.analysis.figures, self.analysis.settings.level)]

    def stated_figures(self) -> list[Block]:
        """Return the figures of the stated model, where another one leads."""
        if self.analysis is self.asked:
            return []
        figures, settings = self.asked.figures, self.asked.settings
        table = figures_table(figures, settings.level, "Read as one unbroken run")
        if "p_exceeds" not in figures or settings.exceeds is None:
            return [table]
        sentence = filled(
            "Read as one unbroken run, the probability of more than {limit} is {probability}.",
            limit=grouped(settings.exceeds),
            probability=shown("p_exceeds", figures),
        )
        return [table, text(*sentence)]

    def warnings(self) -> Sequence[ScenarioWarning]:
        return self.analysis.warnings

    def alternative(self) -> list[Block]:
        found = self.asked.second_reading
        return numbering.second_reading(found) if found else []

    def brief(self) -> Brief:
        return brief(self.asked, self.headline())

    def chart(self) -> ChartBlock:
        """That of the posterior."""
        return first_chart(self._charts()["chart"])

    def named(self, blocks: list[Block]) -> list[Block]:
        """With each result named by its place in the answer."""
        return blocks if self.analysis is self.asked else with_results_under("if_broken", blocks)

    def other_combination(self) -> tuple[str, Remedy] | None:
        """A question about named lists, where the layout alone could not say how they combine."""
        return None

    def regions(self) -> Regions:
        """All that the page shows without a panel being opened."""
        return {
            "headline": self.headline(),
            "alternative": self.alternative(),
            "warnings": warning_blocks(self.warnings()),
            "inputs": [inputs_table(self.analysis)],
            "numbering": numbering.strips(self.asked),
            "caveat": list(map(note, numbering.caveats(self.asked))),
            **{name: self.named(blocks) for name, blocks in self._charts().items()},
        }

    @abstractmethod
    def _charts(self) -> Regions: ...

    @abstractmethod
    def details(self) -> list[Block]:
        """What the terminal prints below the figures."""


class _SinglePresenter(Presenter[Single]):
    def _estimate(self) -> list[Block]:
        lines = super()._estimate()
        return lines if self.analysis.existing else dated.dated_headline(self.analysis, lines)

    def warnings(self) -> Sequence[ScenarioWarning]:
        single = self.analysis
        if single is self.asked or not single.sample.first_stated:
            return single.warnings
        # No reading may move a stated start, so the doubt about it still stands.
        return [*single.warnings, *(w for w in self.asked.warnings if w.code == "offset")]

    def _charts(self) -> Regions:
        single, sample = self.analysis, self.analysis.sample
        if not sample.first_known or sample.broken:
            return _posterior_charts(single)
        positions = [serial - sample.first[0] + 1 for serial in seen(sample)]
        likelihood = sample.log_likelihood_of_max if single.sample.plain else None
        return _posterior_charts(single, positions, likelihood, max(seen(sample), default=None))

    def details(self) -> list[Block]:
        single = self.analysis
        blocks = belief.comparison(single)
        if single.has_bias_posterior:
            blocks.append(bias.bias_sentence(single.bias, single.settings.level))
        if not single.sample.can_plan:
            return blocks
        if single.has_ends:
            blocks += [details.end_sentence(single, key) for key in single.ends]
        if single.settings.within is not None:
            blocks += details.planning_panel(single)
        return blocks + (details.classical_panel(single) if single.sample.plain else [])


class _PartsPresenter(Presenter[Parts]):
    def other_combination(self) -> tuple[str, Remedy] | None:
        text = "The lists were taken as parts of the same units. Or do they add up?"
        return text, Remedy("Add them up", {"combine": "series"})

    def _charts(self) -> Regions:
        return {"groups": groups.parts_blocks(self.analysis), **_posterior_charts(self.analysis)}

    def details(self) -> list[Block]:
        return belief.comparison(self.analysis) + groups.parts_blocks(self.analysis)


class _SeriesPresenter(Presenter[Series]):
    _suffix = " in all"

    def _estimate(self) -> list[Block]:
        series = self.analysis
        if not series.pooled_names:
            return super()._estimate()
        lines = headline(series.shown_figures, series.settings, self._suffix)
        lines = self.named(lines) if series.is_pooled else with_results_under("headline", lines)
        return [*lines, *self.named([groups.pooling(series)])]

    def figures(self) -> list[Block]:
        series, level = self.analysis, self.analysis.settings.level
        if series.is_pooled or not series.pooled_names:
            return super().figures()
        return [
            figures_table(series.shown_figures, level, "The pooled total", as_results=False),
            figures_table(series.figures, level, "The total of independent series"),
        ]

    def other_combination(self) -> tuple[str, Remedy] | None:
        if self.analysis.has_parts or not 1 < len(self.analysis.samples) <= MOST_PARTS:
            return None
        text = "The lists were added up. Or are they parts of the same units?"
        return text, Remedy("They are parts", {"combine": "parts"})

    def _charts(self) -> Regions:
        series = self.analysis
        return {"chart": [groups.total_block(series)], "groups": groups.series_blocks(series)}

    def details(self) -> list[Block]:
        return [groups.series_table(self.analysis)]


_PRESENTERS: dict[type[Analysis], type[Presenter[Any]]] = {
    Single: _SinglePresenter,
    Parts: _PartsPresenter,
    Series: _SeriesPresenter,
}


def presenter_of(analysis: Analysis) -> Presenter[Any]:
    return _PRESENTERS[type(analysis)](analysis.lead, analysis)


def _posterior_charts(
    analysis: OnePosterior,
    marks: Iterable[int] = (),
    log_likelihood: Callable[[int], float] | None = None,
    highest: int | None = None,
) -> Regions:
    posterior, held = analysis.posterior, analysis.figures["high_mass_set"]
    # The chart shades the range that the headline gives.
    if analysis.broken:
        held = []
    shaded = held or [analysis.figures["interval"]]
    axis = curves.window(unused_numbers.axis_title(analysis), [posterior], [shaded[-1][1]])
    close = zoomed(axis, posterior, shaded)
    return {
        "comparison": belief.comparison(analysis),
        "chart": [posterior_block(posterior, close, marks, high_mass_set=held, highest=highest)],
        "bayes": curves.bayes_blocks(posterior, axis, log_likelihood),
    }

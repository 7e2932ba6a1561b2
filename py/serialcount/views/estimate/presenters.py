"""Presents an analysis as blocks, for the page and for the terminal."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Generic, TypeVar

from ...analysis.base import Analysis, OnePosterior
from ...analysis.single import Single
from ...basics.formatting import grouped
from ...basics.messages import tr
from ...errors import Remedy, ScenarioWarning
from ..kit import answer_chart, axis, blocks, curves, thinning
from ..kit.block_types import Block, ChartBlock, Inline
from ..kit.blocks import filled, first_chart, text, with_results_under
from ..kit.brief import Brief
from ..kit.headline import Headline, figures_table, headline_of, shown
from . import belief, bias, brief, dated, details, numbering, unused_numbers, why

Kind = TypeVar("Kind", bound=Analysis)


class Presenter(ABC, Generic[Kind]):
    """Turns an analysis into blocks.

    `asked` is the analysis of the scenario as it was stated. `analysis` is the one that leads,
    which is another if the numbering seems to be broken.
    """

    def __init__(self, analysis: Kind, asked: Analysis, truth: int | None = None) -> None:
        self.analysis, self.asked, self._truth = analysis, asked, truth

    def headline(self) -> list[Block]:
        """Return the estimate, its range, and the chance of more if that was asked."""
        found, exist = self._headline(), self.analysis.existing
        return unused_numbers.existing_headline(exist, found) if exist else self._worded(found)

    def _headline(self) -> Headline:
        return headline_of(self.analysis.quoted, self.analysis.settings).under(self._key())

    def unshown(self) -> list[Inline]:
        """Return the figures that programs look for beside the headline, and people do not."""
        is_quoted = "high_mass_set" in self.analysis.quoted
        held = None if is_quoted else self.analysis.shown_figures.get("high_mass_set")
        densest = [blocks.text(blocks.figure("high_mass_set", held))] if held else []
        others = [*self.named(densest), *numbering.as_unbroken(self.asked), *self.pooling()]
        return blocks.unshown_results(others)

    def _key(self) -> str:
        """Return the answer's key that holds the headline's figures, or "" for the top level."""
        return "" if self.analysis is self.asked else "if_broken"

    def _worded(self, found: Headline) -> list[Block]:
        return found.plainly()

    def pooling(self) -> list[Block]:
        """Return what pooling assumes, where the series were pooled."""
        return []

    def explained(self) -> list[Block]:
        """Return the headline with what was found, for where there is no receipt."""
        return [*self.headline(), *self.pooling(), *numbering.what_was_found(self.asked)]

    def figures(self) -> list[Block]:
        return [figures_table(self.analysis.figures, self.analysis.settings.level)]

    def stated_figures(self) -> list[Block]:
        """Return the figures of the stated model, where another one leads."""
        if self.analysis is self.asked:
            return []
        figures, settings = self.asked.figures, self.asked.settings
        table = figures_table(figures, settings.level, tr("Read as one unbroken run"))
        if "p_exceeds" not in figures or settings.exceeds is None:
            return [table]
        sentence = filled(
            tr("Read as one unbroken run, the probability of more than {limit} is {probability}."),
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
        return brief.brief(self.asked, self.explained(), self.chart())

    @abstractmethod
    def chart(self) -> ChartBlock:
        """Return the chart of the posterior."""

    def bayes(self) -> list[Block]:
        """Return the prior, the likelihood and their product, where there is one of each."""
        return []

    def members(self) -> list[Block]:
        """Return the chart and the table of the series or parts."""
        return []

    def named(self, shown: list[Block]) -> list[Block]:
        """Return the blocks with each result named by its place in the answer."""
        return shown if self.analysis is self.asked else with_results_under("if_broken", shown)

    def other_combination(self) -> tuple[str, Remedy] | None:
        """Return a question about how named lists combine, with its remedy, or None.

        It is asked where the layout alone could not say how they combine.
        """
        return None

    @abstractmethod
    def details(self) -> list[Block]:
        """Return the blocks that the terminal prints below the figures."""


class SinglePresenter(Presenter[Single]):
    def _worded(self, found: Headline) -> list[Block]:
        return dated.dated_headline(self.analysis, found) or found.plainly()

    def warnings(self) -> Sequence[ScenarioWarning]:
        single = self.analysis
        if single is self.asked or not single.sample.first_stated:
            return single.warnings
        # No reading may move a stated start, so the doubt about it still stands.
        return [*single.warnings, *(w for w in self.asked.warnings if w.code == "offset")]

    def chart(self) -> ChartBlock:
        sample = self.analysis.sample
        if sample.broken and sample.serials:
            highest = sample.layouts.most_probable.blocks[-1][1]
            return posterior_chart(self.analysis, self._truth, [why.units_spanned(sample)], highest)
        if not sample.first_known or sample.broken:
            return posterior_chart(self.analysis, self._truth)
        positions = [serial - sample.first[0] + 1 for serial in thinning.seen(sample)]
        return posterior_chart(self.analysis, self._truth, positions, sample.largest)

    def bayes(self) -> list[Block]:
        single, sample = self.analysis, self.analysis.sample
        is_textbook = sample.plain and sample.first_known
        likelihood = sample.log_likelihood_of_max if is_textbook else None
        return curves.bayes_blocks(single.posterior, axis_of(single), likelihood)

    def details(self) -> list[Block]:
        single = self.analysis
        shown = belief.comparison(single)
        if single.has_bias_posterior:
            shown.append(bias.bias_sentence(single.bias, single.settings.level))
        if not single.sample.can_plan:
            return shown
        if single.has_ends:
            shown += [details.end_sentence(single, key) for key in single.ends]
        if single.settings.within is not None:
            shown += details.planning_panel(single)
        return shown + (details.classical_panel(single) if single.sample.plain else [])


def quoted_range(analysis: Analysis) -> answer_chart.Runs:
    """Return the range that the headline gives."""
    return analysis.quoted.get("high_mass_set") or [analysis.quoted["interval"]]


def axis_of(analysis: Analysis, truth: int | None = None) -> axis.Axis:
    posterior, held = analysis.shown, quoted_range(analysis)
    title = unused_numbers.axis_title(analysis)
    whole = curves.window(title, [posterior], [held[-1][1], truth or 0])
    return answer_chart.zoomed(whole, posterior, held, truth)


def posterior_chart(
    analysis: OnePosterior, truth: int | None, marks: Iterable[int] = (), highest: int | None = None
) -> ChartBlock:
    held, along = () if analysis.broken else quoted_range(analysis), axis_of(analysis, truth)
    return first_chart(
        [answer_chart.posterior_block(analysis.posterior, along, marks, truth, held, highest)]
    )

"""This module defines what every analysis provides. Each result is computed on first use."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

from ..basics.messages import sentences, tr
from ..basics.plain_data import Json
from ..diagnostics import unused
from ..diagnostics.numbering import numbering_of, reject_unbroken
from ..distribution import Quantiles
from ..errors import ScenarioError, ScenarioWarning
from ..model.inference import Inference
from ..model.sample import Sample
from ..model.scenario import Settings
from ..schema.answers import (
    Answer,
    Comparison,
    Figures,
    Headline,
    Located,
    PartRow,
    Seen,
    SeriesRow,
    Summary,
)
from . import alternative, summaries
from .existing import existing, more_than_issued
from .over_time import OverTime

Row = TypeVar("Row", Answer, SeriesRow, PartRow)


class MemberRow(NamedTuple):
    """A row of the table of series or parts. One that was left out has only its name."""

    name: str
    seen: Seen | None = None
    found: Summary | None = None
    pooled: Located | None = None


SampleOf = Callable[[Json], Sample]
"""Such a function returns the sample for a list's keys, and may take it from a cache."""


class Analysis(ABC):
    """An analysis holds all the results for one scenario. `notes` are the reader's warnings."""

    distribution: Quantiles
    """The answer's top-level figures describe this distribution."""
    samples: dict[str, Sample]
    """Maps each list's name to its sample. A single list has the name ""."""

    given: Json
    """The scenario as it was given, or empty if that is not known."""
    stands_in = False
    """Whether broken numbering was assumed because the stated model has no answer."""

    def __init__(self, settings: Settings, notes: Sequence[ScenarioWarning]) -> None:
        self.settings, self._notes, self.given = settings, notes, {}
        self._over_time: dict[str, OverTime] = {}

    @abstractmethod
    def _stated_data(self) -> Json:
        """Return the scenario's keys other than its settings."""

    @abstractmethod
    def _figures(self) -> Figures: ...

    @abstractmethod
    def _checks(self) -> list[ScenarioWarning]: ...

    @abstractmethod
    def _as_broken(self) -> "Analysis":
        """Return this analysis with broken numbering wherever that was left to the serials."""

    @property
    def broken(self) -> bool:
        return any(each.numbering == "broken" or each.broken for each in self.samples.values())

    @property
    def if_broken(self) -> "Analysis | None":
        return self._broken_or_error if isinstance(self._broken_or_error, Analysis) else None

    @cached_property
    def _broken_or_error(self) -> "Analysis | ScenarioError | None":
        """Return the analysis that allows for broken numbering, or the error that prevents it.

        Return None if the serials do not call for one.
        """
        if not self._rejects_unbroken():
            return None
        try:
            broken = self._as_broken()
            broken.given = self.given
            broken.distribution.interval()
        except ScenarioError as error:
            return error
        return broken

    def _rejects_unbroken(self) -> bool:
        return reject_unbroken(list(self.samples.values()))

    @property
    def shown(self) -> Quantiles:
        """Return the distribution that the headline gives when this analysis leads."""
        return self.distribution

    @property
    def shown_figures(self) -> Figures:
        return self.figures

    @cached_property
    def quoted(self) -> Summary:
        """Return the figures that the headline gives when this analysis leads.

        With inferred numbering they lack the high-mass set, which is slow to find and can be in
        several pieces. They also lack it beside the units that exist, whose range is central.
        """
        if not (self.broken or self.settings.probes or self.settings.in_use):
            return self.shown_figures
        found = cast(Summary, summaries.located(self.shown))
        if self.settings.exceeds is not None:
            found["p_exceeds"] = self.shown.sf(self.settings.exceeds)
        if self.shown.support()[0] == self.shown.support()[1]:
            found["sd"] = 0
        return found

    @cached_property
    def existing(self) -> Located | None:
        """Return the median and credible interval of the number of units that exist.

        Return None if the scenario says nothing of unused numbers.
        """
        lead, settings = self.lead, self.settings
        if lead is not self:
            return lead.existing
        if not (settings.probes or settings.in_use):
            return None
        return existing(self.shown, list(self.samples.values()), settings, self._units_seen)

    @property
    def _units_seen(self) -> int:
        """Return the number of different units that were seen."""
        return sum(sample.kept for sample in self.samples.values())

    @property
    def lead(self) -> "Analysis":
        """Return the analysis behind the headline: `if_broken` if there is one, or this one."""
        return self.if_broken or self

    def _broken_sample(self, stated: Json) -> Sample:
        sample = self.samples[stated.get("name", "")]
        may_be_broken = sample.numbering == "auto" and sample.smallest is not None
        return sample.numbered("broken") if may_be_broken else sample

    def scenario(self) -> Json:
        """Return the scenario as a file would state it."""
        return self.settings.to_dict(self._stated_data())

    @cached_property
    def figures(self) -> Figures:
        return self._figures()

    @cached_property
    def warnings(self) -> list[ScenarioWarning]:
        found = [*self._notes, *unused.unused_settings(self.given, self.samples), *self._checks()]
        if self.lead is self and self.existing and self.settings.probes:
            found += more_than_issued(self.existing, self.shown_figures)
        if isinstance(error := self._broken_or_error, ScenarioError):
            cause = tr(
                "This answer takes the serials for one unbroken run, although they do not look "
                "like one. Allowing for typos and skipped numbers gives no answer."
            )
            message = sentences(cause, error.message)
            found.append(ScenarioWarning("not_uniform", message, error.remedies))
        return found

    @property
    def headline(self) -> Headline:
        lead = self.lead
        model = "inferred" if any(each.broken for each in lead.samples.values()) else "textbook"
        figures = lead.shown_figures
        median, interval = figures["median"], figures["interval"]
        found: Headline = {"median": median, "interval": list(interval), "model": model}
        if "p_exceeds" in figures:
            found["p_exceeds"] = figures["p_exceeds"]
        return found

    def answer(self) -> Answer:
        answer = self._answer()
        if self.if_broken or self.stands_in:
            answer["if_broken"] = self.lead._answer()
        if self.second_reading:
            answer["alternative"] = self.second_reading.answer
        return answer

    @cached_property
    def second_reading(self) -> alternative.SecondReading | None:
        return None

    def _answer(self) -> Answer:
        """Return the answer under this model alone. Each subclass adds its own keys."""
        warnings = summaries.as_plain(self.warnings)
        answer = cast(Answer, {"headline": self.headline, **self.figures, "warnings": warnings})
        if self.broken:
            answer["numbering"] = numbering_of(list(self.samples.values()))
        if self.existing:
            answer["existing"] = self.existing
        return self._with_production(answer, "")

    @property
    def dated_names(self) -> list[str]:
        return [name for name, sample in self.samples.items() if sample.dates]

    def over_time(self, name: str) -> OverTime:
        """Return the named list's production over time, under the numbering that leads."""
        lead = self.lead
        if name not in lead._over_time:
            lead._over_time[name] = OverTime(
                lead.samples[name], self.settings.level, lead._count_of(name)
            )
        return lead._over_time[name]

    def _count_of(self, name: str) -> int:
        """Return the median number of the units that this list's serials are from."""
        return self.figures["median"]

    def _with_production(self, row: Row, name: str) -> Row:
        if name not in self.samples or not self.samples[name].dates:
            return row
        return cast(Row, {**row, "production": self.over_time(name).answer(self.settings)})

    def member_rows(self) -> list[MemberRow]:
        """Return a row for each named list, then one for the whole. One list has no rows."""
        return []


class OnePosterior(Analysis):
    """This analysis has one prior and one likelihood, so other priors can be tried on it."""

    def __init__(
        self, posterior: Inference[Any], settings: Settings, notes: Sequence[ScenarioWarning]
    ) -> None:
        super().__init__(settings, notes)
        self.distribution = self.posterior = posterior
        self.posteriors = summaries.under_each_prior(posterior, settings.compare)

    @cached_property
    def comparison(self) -> list[Comparison]:
        return summaries.compare(self.posteriors, self.settings.exceeds)

    def _answer(self) -> Answer:
        answer = super()._answer()
        if self.settings.compare:
            answer["comparison"] = self.comparison
        return answer

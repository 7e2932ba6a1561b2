"""This module answers for one list of serials."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ..basics.plain_data import Json
from ..diagnostics import bias_sweep, classical, planning
from ..distribution import Quantiles
from ..errors import ScenarioWarning
from ..model.sample import Sample
from ..model.sample_reading import read_sample
from ..model.scenario import Settings
from ..model.serial_posterior import SerialPosterior
from ..schema.answers import Answer, BiasFound, Classical, Figures, Located, Planning
from . import alternative, summaries
from .base import OnePosterior
from .existing import span_of


class Single(OnePosterior):
    posterior: SerialPosterior

    def __init__(
        self, sample: Sample, settings: Settings, notes: Sequence[ScenarioWarning] = ()
    ) -> None:
        super().__init__(SerialPosterior(sample, settings.prior, settings.level), settings, notes)
        self.sample, self.samples = sample, {"": sample}
        if settings.probes:
            span_of(sample)

    def _as_broken(self) -> "Single":
        return Single(self._broken_sample({}), self.settings, self._notes)

    def _stated_data(self) -> Json:
        return self.sample.to_dict()

    def _figures(self) -> Figures:
        found = summaries.summarise(self.posterior, self.settings.exceeds)
        return {**summaries.seen([self.sample]), **found}

    def _checks(self) -> list[ScenarioWarning]:
        # The page draws its first headline without this package.
        from ..diagnostics.checks import sample_warnings

        return sample_warnings(self.posterior, self.sample)

    def _answer(self) -> Answer:
        answer = super()._answer()
        answer["classical"] = self.classical
        if self.has_bias_posterior:
            answer["bias"] = self.bias
        if self.has_ends:
            answer["first_serial"] = self.ends["first_serial"]
            answer["last_serial"] = self.ends["last_serial"]
        if self.settings.within is not None and self.sample.can_plan:
            answer["planning"] = self.planning
        return answer

    @property
    def has_bias_posterior(self) -> bool:
        return self.sample.bias == "unknown"

    @cached_property
    def second_reading(self) -> alternative.SecondReading | None:
        def with_changes(changes: Json) -> Quantiles:
            stated = self.sample.to_dict() | {"repeats": "once"} | changes
            return Single(read_sample(stated), replace(self.settings, compare=())).lead.distribution

        return alternative.second_reading(self.lead.samples[""], self.headline, with_changes)

    @cached_property
    def classical(self) -> Classical:
        return classical.classical_answers(self.sample, self.settings.level)

    @cached_property
    def under_each_bias(self) -> dict[float, SerialPosterior]:
        return bias_sweep.under_each_bias(self.posterior)

    @cached_property
    def bias(self) -> BiasFound:
        return bias_sweep.bias_posterior(self.under_each_bias, self.settings.level)

    @property
    def has_ends(self) -> bool:
        sample = self.sample
        return sample.can_plan and not sample.first_known

    @property
    def shows_ends(self) -> bool:
        """Return True if the first and the last serial say more than the number of units does."""
        return self.has_ends or (self.sample.broken and self.sample.bias == 1)

    @cached_property
    def ends(self) -> dict[str, Located]:
        return {
            "first_serial": summaries.located(self.posterior.first_serial()),
            "last_serial": summaries.located(self.posterior.last_serial()),
        }

    @cached_property
    def planning(self) -> Planning:
        within = self.settings.within or planning.USUAL_MARGIN
        return {
            "within": within,
            "more_needed": planning.more_needed(self.posterior, self.sample, within),
            "p_new_max": self.posterior.p_new_max(),
        }

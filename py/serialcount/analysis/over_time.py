"""This module adds production over time to an answer. Its model is imported only when needed."""

from typing import TYPE_CHECKING

from ..errors import ScenarioError, ScenarioWarning
from ..model.sample import Sample
from ..model.scenario import Settings
from ..schema.answers import ProductionAnswer
from .summaries import as_plain

if TYPE_CHECKING:
    from ..timeline import Production, Timeline


class OverTime:
    """Holds the timeline of one dated list, whose number of units has the median `total`.

    If the dates give no rate, there is no `timeline`, and `objection` says why.
    """

    timeline: "Timeline"

    def __init__(self, sample: Sample, level: float, total: int) -> None:
        from ..timeline import Timeline

        self.objection: ScenarioError | None = None
        try:
            self.timeline = Timeline(sample, level, total)
        except ScenarioError as error:
            self.objection = error

    def asked(self, settings: Settings) -> "Production":
        from ..timeline import Production

        if self.objection:
            raise self.objection
        return Production(self.timeline, settings)

    def answer(self, settings: Settings) -> ProductionAnswer:
        if self.objection:
            warning = ScenarioWarning("no_rate", self.objection.message)
            return {"at": [], "when": [], "periods": [], "warnings": as_plain([warning])}
        found = self.asked(settings)
        warnings = as_plain(found.warnings)
        return {
            "at": found.at,
            "when": found.when,
            "periods": found.periods,
            "rate": found.rate,
            "warnings": warnings,
        }

"""Separate runs of serials, each with its own number of units, and their total."""

from collections.abc import Sequence
from functools import cached_property

from .. import progress, summaries
from ..checks import cautions
from ..errors import Caution, Json, Remedy, ScenarioError
from ..posterior import Posterior
from ..priors import read_prior
from ..sample import Sample, read_sample
from ..scenario import Settings
from .members import Member, Members
from .total import Total


class Series:
    def __init__(self, given: Json, settings: Settings, notes: Sequence[Caution] = ()) -> None:
        if settings.compare:
            raise ScenarioError(
                "compare",
                "Priors are compared for one series at a time. Remove the comparison.",
                [Remedy("Remove the comparison", {"compare": None})],
            )
        self.settings, self._notes = settings, notes
        self.members = Members(given, "series")
        self._each = self.members.each(self._estimate)
        self.rows = [row for row, _, _ in self._each]
        self.total = Total([posterior for _, posterior, _ in self._each], settings.level)

    def _estimate(self, member: Member) -> tuple[Json, Posterior, Sample]:
        sample = read_sample(member.stated)
        prior = read_prior(member.stated.get("prior", self.settings.prior))
        posterior = Posterior(sample, prior, self.settings.level)
        row = {"name": member.name, "count": sample.count, "max": sample.largest}
        return row | summaries.summarise(posterior), posterior, sample

    def scenario(self) -> Json:
        return self.settings.to_dict(self.members.to_dict())

    def answer(self) -> Json:
        return self.summaries | {"series": self.rows} | summaries.warnings(self.cautions)

    @cached_property
    def summaries(self) -> Json:
        return (
            {"count": sum(row["count"] for row in self.rows)}
            | {"max": max(row["max"] for row in self.rows)}
            | summaries.located(self.total)
            | summaries.moments(self.total.mean(), self.total.std())
            | summaries.exceedance(self.total, self.settings.exceeds)
            | {"exact": self.total.exact, "left_out": self.members.omitted}
        )

    @cached_property
    def cautions(self) -> list[Caution]:
        found = (
            (row["name"], caution)
            for row, posterior, sample in progress.tracked("Checking the series", self._each)
            for caution in cautions(posterior, sample)
        )
        return [*self._notes, *self.members.cautions(found)]

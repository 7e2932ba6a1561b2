"""Separate runs of serials, each with its own number of units, and their total."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress
from typing import Any, NamedTuple, cast

from ..basics import progress
from ..basics.plain_data import Json
from ..diagnostics.checks import sample_warnings
from ..diagnostics.date_order import continue_each_other
from ..diagnostics.numbering import numbering_of, taken_as_unbroken
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..model.inference import Inference
from ..model.posterior import Posterior
from ..model.sample import Sample
from ..model.scenario import Settings
from ..numerics.shared_tails import Tails, sharing
from ..priors import read_prior
from ..schema.answers import Answer, Figures, SeriesRow
from . import summaries
from .base import Analysis, MemberRow, SampleOf
from .members import Member, Members
from .parts import Parts
from .total import MANY, Total

_ONE_RUN = ScenarioWarning(
    "one_run",
    "Each series takes up where the one before it ends, so they look like one run of numbers. "
    "Adding them up may count the same units many times. Give them as one list, with their dates "
    "if you want the output of each period.",
    [Remedy("Treat them as one run", {"split": "none", "combine": None})],
)


class _Estimated(NamedTuple):
    posterior: Inference[Any]
    row: SeriesRow
    checks: Callable[[], list[ScenarioWarning]]
    parts: Parts | None = None


class Series(Analysis):
    def __init__(
        self, given: Json, settings: Settings, notes: Sequence[ScenarioWarning], sample_of: SampleOf
    ) -> None:
        if settings.compare:
            raise ScenarioError(
                "compare",
                "Priors are compared for one series at a time. Remove the comparison.",
                [Remedy("Remove the comparison", {"compare": None})],
            )
        super().__init__(settings, notes)
        self._given, self.members = given, Members(given, "series")
        lists = self.members.each(lambda member: _samples_of(member, sample_of))
        self.samples = {name: sample for each in lists for name, sample in each.items()}
        unbroken = taken_as_unbroken(list(self.samples.values())) if self.broken else []
        self._taken_as_unbroken = set(compress(self.samples, unbroken))
        self._tails: Tails | None = {} if len(lists) > MANY else None
        self._each = self.members.each(self._estimate)
        self.total = Total([each.posterior for each in self._each], settings.level)
        self.distribution = self.total

    def _as_broken(self) -> "Series":
        given = self._given | {"numbering": "broken"}
        return Series(given, self.settings, self._notes, self._broken_sample)

    def _data(self, stated: Json) -> Sample:
        sample = self.samples[stated["name"]]
        return sample.numbered("unbroken") if stated["name"] in self._taken_as_unbroken else sample

    def _estimate(self, member: Member) -> _Estimated:
        prior = read_prior(member.stated.get("prior", self.settings.prior))
        if "parts" in member.stated:
            settings = replace(self.settings, prior=prior, exceeds=None)
            parts = Parts(member.stated, settings, (), self._data, member.name)
            row = cast(SeriesRow, {"name": member.name, **parts.figures})
            return _Estimated(parts.posterior, row, lambda: parts.warnings, parts)
        sample = self.samples[member.name]
        data = self._data(member.stated)
        with sharing(self._tails if data.plain and data.first_known else None):
            posterior = Posterior(data, prior, self.settings.level)
        found = summaries.summarise(posterior)
        row = cast(SeriesRow, {"name": member.name, **summaries.seen([sample]), **found})
        if sample.numbering == "broken" or sample.broken:
            row["numbering"] = numbering_of([sample])
        return _Estimated(posterior, row, partial(sample_warnings, posterior, sample))

    def _answer_row(self, each: _Estimated) -> SeriesRow:
        if not each.parts:
            return self._with_production(each.row, each.row["name"])
        named = zip(each.parts.rows, each.parts.samples, strict=True)
        return {**each.row, "parts": [self._with_production(row, name) for row, name in named]}

    @property
    def has_parts(self) -> bool:
        return any(each.parts for each in self._each)

    @property
    def rows(self) -> list[SeriesRow]:
        return [each.row for each in self._each]

    def _stated_data(self) -> Json:
        return self.members.to_dict(self.samples.values())

    def _figures(self) -> Figures:
        seen = summaries.seen(list(self.samples.values()))
        moments = summaries.moments(self.total.mean(), self.total.std())
        figures = cast(Figures, {**seen, **summaries.located(self.total), **moments})
        if self.settings.exceeds is not None:
            figures["p_exceeds"] = self.total.sf(self.settings.exceeds)
        return figures

    def _checks(self) -> list[ScenarioWarning]:
        found = self.members.warnings(
            (each.row["name"], warning)
            for each in progress.tracked("Checking the series", self._each)
            for warning in each.checks()
        )
        return [_ONE_RUN, *found] if self._are_one_run() else found

    def _are_one_run(self) -> bool:
        samples = self.samples.values()
        if self.has_parts or any(each.first_stated or not each.serials for each in samples):
            return False
        return len(samples) > 2 and continue_each_other([each.listed for each in samples])

    def _answer(self) -> Answer:
        return {
            **super()._answer(),
            "exact": self.total.exact,
            "left_out": self.members.omitted,
            "series": list(map(self._answer_row, self._each)),
        }

    def member_rows(self) -> list[MemberRow]:
        return [
            *(MemberRow(row["name"], row, row) for row in self.rows),
            *self.members.omitted_rows(),
            MemberRow("Total", self.figures, self.figures),
        ]


def _samples_of(member: Member, sample_of: SampleOf) -> dict[str, Sample]:
    if "parts" in member.stated:
        return Members(member.stated, "parts", member.name).samples(sample_of)
    return {member.name: sample_of(member.stated)}

"""This module answers for separate runs of serials, and for their total."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import compress
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from ..basics import progress
from ..basics.messages import tr
from ..basics.plain_data import Json
from ..dating.order import continue_each_other
from ..diagnostics.checks import sample_warnings
from ..diagnostics.numbering import numbering_of, taken_as_unbroken
from ..distribution import Quantiles
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..model.inference import Inference
from ..model.sample import Sample
from ..model.scenario import Settings
from ..model.serial_posterior import SerialPosterior
from ..numerics.shared_tails import Tails, sharing
from ..priors import read_prior
from ..schema.answers import Answer, Figures, Headline, Located, SeriesRow
from . import lone_serials, summaries
from .base import Analysis, MemberRow, SampleOf
from .members import Member, Members
from .parts import Parts
from .pooled import pooled_names, with_missing_periods
from .total import MANY, Total

if TYPE_CHECKING:
    from ..pooling import Pool, Shape

_ONE_RUN = ScenarioWarning(
    "one_run",
    tr(
        "Each series starts where the one before it ends, so they look like one run of numbers. "
        "Adding them up may count the same units many times. Give them as one list, with their "
        "dates if you want the output of each period."
    ),
    [Remedy(tr("Treat them as one run"), {"split": "none", "combine": None})],
)


class _Estimated(NamedTuple):
    posterior: Inference[Any]
    row: SeriesRow
    checks: Callable[[], list[ScenarioWarning]]
    parts: Parts | None = None


class Series(Analysis):
    """This analysis estimates each series and adds them up.

    Its `samples` have the numbering that was used. A series in which nothing was seen has none.
    """

    def __init__(
        self, given: Json, settings: Settings, notes: Sequence[ScenarioWarning], sample_of: SampleOf
    ) -> None:
        if settings.compare:
            raise ScenarioError(
                "compare",
                tr("Priors are compared for one series at a time. Remove the comparison."),
                [Remedy(tr("Remove the comparison"), {"compare": None})],
            )
        super().__init__(settings, notes)
        self._given, self.members = given, Members(given, "series")
        self._missing = with_missing_periods(self.members, settings)
        self.pooled_names = pooled_names(self.members, settings)
        lists = self.members.each(lambda member: _samples_of(member, sample_of))
        self._stated = {name: sample for each in lists for name, sample in each.items()}
        self.samples = dict(self._stated)
        self._is_broken = super().broken
        if self._is_broken:
            for name in compress(self._stated, taken_as_unbroken(list(self._stated.values()))):
                self.samples[name] = self._stated[name].numbered("unbroken")
        self._tails: Tails | None = {} if len(lists) > MANY else None
        estimated = filter(None, self.members.each(self._estimate))
        self._each = {each.row["name"]: each for each in estimated}
        self._take_hints()
        # Without the series in which nothing was seen, a total would be of something else.
        self.is_pooled = settings.pooling == "partial" or len(self._each) < len(lists)
        """Whether the top-level figures are pooled, and not only the headline."""
        self.distribution = self.pool.total if self.is_pooled else self.total

    @property
    def broken(self) -> bool:
        return self._is_broken

    def _take_hints(self) -> None:
        sizes = {name: each.row["median"] for name, each in self._each.items()}
        lists = {name: sample for name, sample in self._stated.items() if name in sizes}
        self._hints = lone_serials.hints(lists, sizes)
        taken = {hint.name: hint.first for hint in self._hints if hint.is_taken and self.broken}
        for member in self.members.included:
            if first := taken.get(member.name):
                sample = self._stated[member.name]
                self.samples[member.name] = replace(sample, first=(first, first), numbering="auto")
                self._each[member.name] = cast(_Estimated, self._estimate(member))

    def _rejects_unbroken(self) -> bool:
        has_hint = any(hint.is_taken for hint in self._hints) and not self.broken
        return has_hint or (not self.broken and super()._rejects_unbroken())

    def _as_broken(self) -> "Series":
        given = self._given | {"numbering": "broken"}
        return Series(given, self.settings, self._notes, self._broken_sample)

    def _estimate(self, member: Member) -> _Estimated | None:
        prior = read_prior(member.stated.get("prior", self.settings.prior))
        if member.is_empty:
            return None
        if "parts" in member.stated:
            settings = replace(self.settings, prior=prior, exceeds=None, in_use=None)
            parts = Parts(member.stated, settings, (), self._sample_of, member.name)
            row = cast(SeriesRow, {"name": member.name, **parts.figures})
            return _Estimated(parts.posterior, row, lambda: parts.warnings, parts)
        stated, sample = self._stated[member.name], self.samples[member.name]
        with sharing(self._tails if sample.plain and sample.first_known else None):
            posterior = SerialPosterior(sample, prior, self.settings.level)
        found = summaries.summarise(posterior)
        row = cast(SeriesRow, {"name": member.name, **summaries.seen([sample]), **found})
        if stated.numbering == "broken" or stated.broken:
            row["numbering"] = numbering_of([sample])
            row["numbering"]["late_start"] |= sample.first != stated.first
        return _Estimated(posterior, row, partial(sample_warnings, posterior, stated))

    def _sample_of(self, stated: Json) -> Sample:
        return self.samples[stated["name"]]

    @cached_property
    def total(self) -> Total:
        """Return the posterior of the total, with the series taken as independent."""
        return Total([each.posterior for each in self._each.values()], self.settings.level)

    @cached_property
    def _shapes(self) -> dict[str, "Shape"]:
        from ..pooling import shape_of

        posteriors = {name: each.posterior for name, each in self._each.items()}
        return {name: shape_of(posteriors.get(name)) for name in self.pooled_names}

    @cached_property
    def pool(self) -> "Pool":
        # Imported here, so that one list does not wait for it.
        from ..pooling import Pool

        others = [each.posterior for name, each in self._each.items() if name not in self._shapes]
        return Pool(list(self._shapes.values()), others, self.settings.level)

    @property
    def shown(self) -> Quantiles:
        return self.pool.total if self.pooled_names else self.total

    @cached_property
    def shown_figures(self) -> Figures:
        return self._figures_of(pooled=True) if self.pooled_names else self.figures

    @property
    def headline(self) -> Headline:
        if self.pooled_names:
            return super().headline | {"model": "pooled"}
        return super().headline | ({"model": "inferred"} if self.lead.broken else {})

    @property
    def _units_seen(self) -> int:
        return sum(
            each.parts._units_seen if each.parts else self.samples[name].kept
            for name, each in self._each.items()
        )

    @property
    def has_parts(self) -> bool:
        return any(each.parts for each in self._each.values())

    @cached_property
    def rows(self) -> list[SeriesRow]:
        """Return each series' own figures, with its pooled ones where it has those."""
        leads, rows = self.lead is self or self.is_pooled, []
        for name, _ in self.members.included:
            row = self._each[name].row if name in self._each else None
            if not leads or name not in self._shapes:
                rows += [row] if row else []
                continue
            median, interval = self.pool.of(self._shapes[name])
            pooled: Located = {"median": median, "interval": interval}
            empty = {"name": name, "count": 0, "max": 0, **pooled, "mean": None, "sd": None}
            rows.append(cast(SeriesRow, {**(row or empty), "pooled": pooled}))
        return rows

    def _count_of(self, name: str) -> int:
        holders = (e for e in self._each.values() if e.parts and name in e.parts.samples)
        return (self._each.get(name) or next(holders)).row["median"]

    def _answer_row(self, row: SeriesRow) -> SeriesRow:
        parts = self._each[row["name"]].parts if row["count"] else None
        if not parts:
            return self._with_production(row, row["name"])
        named = zip(parts.rows, parts.samples, strict=True)
        return {**row, "parts": [self._with_production(part, name) for part, name in named]}

    def _stated_data(self) -> Json:
        return self.members.to_dict(self.samples.values())

    def _figures(self) -> Figures:
        return self._figures_of(self.is_pooled)

    def _figures_of(self, pooled: bool) -> Figures:
        total = self.pool.total if pooled else self.total
        mean, sd = (
            (self.pool.mean, self.pool.sd) if pooled else (self.total.mean(), self.total.std())
        )
        seen = summaries.seen(list(self.samples.values()))
        figures = cast(Figures, {**seen, **summaries.located(total), **summaries.moments(mean, sd)})
        if self.settings.exceeds is not None:
            figures["p_exceeds"] = total.sf(self.settings.exceeds)
        return figures

    def _checks(self) -> list[ScenarioWarning]:
        found = self.members.warnings(
            (each.row["name"], warning)
            for each in progress.tracked(tr("Checking the series"), list(self._each.values()))
            for warning in each.checks()
        )
        found += [hint.warning(hint.is_taken and self.broken) for hint in self._hints[:3]]
        return [*[_ONE_RUN] * self._are_one_run(), *found, *self._missing]

    def _are_one_run(self) -> bool:
        samples = self.samples.values()
        if self.has_parts or any(each.first_stated or not each.serials for each in samples):
            return False
        return len(samples) > 2 and continue_each_other([each.listed for each in samples])

    def _answer(self) -> Answer:
        return {
            **super()._answer(),
            "exact": not self.is_pooled and self.total.exact,
            "left_out": self.members.omitted,
            "series": list(map(self._answer_row, self.rows)),
        }

    def member_rows(self) -> list[MemberRow]:
        whole = self.shown_figures
        pooled: Located = {"median": whole["median"], "interval": whole["interval"]}
        return [
            *(
                MemberRow(r["name"], r, r if r["count"] else None, r.get("pooled"))
                for r in self.rows
            ),
            *self.members.omitted_rows(),
            MemberRow(
                "Total",
                whole,
                None if self.is_pooled else self.figures,
                pooled if self.pooled_names else None,
            ),
        ]


def _samples_of(member: Member, sample_of: SampleOf) -> dict[str, Sample]:
    if "parts" in member.stated:
        return Members(member.stated, "parts", member.name).samples(sample_of)
    return {} if member.is_empty else {member.name: sample_of(member.stated)}

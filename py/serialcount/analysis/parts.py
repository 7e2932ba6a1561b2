"""This module answers for several numbered parts of the same units, whose likelihoods multiply."""

from collections.abc import Sequence
from functools import cached_property

from ..basics.formatting import quoted, whole
from ..basics.messages import tr
from ..basics.plain_data import Json
from ..diagnostics.checks.belief import belief_warnings
from ..diagnostics.checks.fit import fit_warnings
from ..diagnostics.classical import confidence_interval
from ..diagnostics.numbering import numbering_of
from ..errors import Remedy, ScenarioError, ScenarioWarning
from ..model.inference import Inference
from ..model.joint import Joint
from ..model.sample import Sample
from ..model.scenario import Settings
from ..priors import Power
from ..schema.answers import Answer, Figures, PartRow, Summary
from . import summaries
from .base import MemberRow, OnePosterior, SampleOf
from .members import Members

# A part disagrees if, on its own, it rules the shared number out with this confidence.
_DISAGREES = 0.999


class Parts(OnePosterior):
    def __init__(
        self,
        given: Json,
        settings: Settings,
        notes: Sequence[ScenarioWarning],
        sample_of: SampleOf,
        within: str = "",
    ) -> None:
        """Read the parts and join their likelihoods. `within` names any series that holds them."""
        self._given, self.members = given, Members(given, "parts", within)
        self.samples = self.members.samples(sample_of)
        self.joint = Joint(tuple(self.samples.values()))
        super().__init__(Inference(self.joint, settings.prior, settings.level), settings, notes)

    def _as_broken(self) -> "Parts":
        given = self._given | {"numbering": "broken"}
        return Parts(given, self.settings, self._notes, self._broken_sample)

    @property
    def _units_seen(self) -> int:
        return max(sample.kept for sample in self.samples.values())

    def _stated_data(self) -> Json:
        return self.members.to_dict(self.samples.values())

    def _figures(self) -> Figures:
        found = summaries.summarise(self.posterior, self.settings.exceeds)
        return {**summaries.seen(self.joint.samples), **found}

    def _answer(self) -> Answer:
        rows = [self._with_production(row, row["name"]) for row in self.rows]
        return {**super()._answer(), "parts": rows, "left_out": self.members.omitted}

    def member_rows(self) -> list[MemberRow]:
        return [
            *(MemberRow(row["name"], row, row["alone"]) for row in self.rows),
            *self.members.omitted_rows(),
            MemberRow(tr("All together"), self.figures, self.figures),
        ]

    @cached_property
    def rows(self) -> list[PartRow]:
        """Return a row for each part: its own estimate, and that of the others without it."""
        samples = self.joint.samples
        rows = []
        for index, (name, sample) in enumerate(self.samples.items()):
            row: PartRow = {
                "name": self.members.own_name(name),
                "count": sample.count,
                "max": sample.largest,
                "alone": self._summary_of((sample,)),
                "without": self._summary_of(samples[:index] + samples[index + 1 :]),
            }
            if sample.numbering == "broken" or sample.broken:
                row["numbering"] = numbering_of([sample])
            rows.append(row)
        return rows

    def _summary_of(self, samples: tuple[Sample, ...]) -> Summary | None:
        if not samples:
            return None
        try:
            posterior = Inference(Joint(samples), self.settings.prior, self.settings.level)
            return summaries.summarise(posterior)
        except ScenarioError:
            # Too few serials for this prior, though all the parts together have enough.
            return None

    def _checks(self) -> list[ScenarioWarning]:
        named = self.samples.items()
        found = [(name, warning) for name, sample in named for warning in fit_warnings(sample)]
        for name, sample in named:
            most = _most_allowed(sample)
            if most is not None and most < self.joint.fewest:
                found.append((name, self._disagreement(name, most)))
        return [*self.members.warnings(found), *belief_warnings(self.posterior, self.joint)]

    def _disagreement(self, name: str, most: int) -> ScenarioWarning:
        return ScenarioWarning(
            "parts_disagree",
            tr(
                "These serials point to at most {most} units, but another part shows at least "
                "{fewest}. That part may start at another number, or also be fitted to other "
                "units than {name} is.",
                most=whole(most),
                fewest=whole(self.joint.fewest),
                name=quoted(name),
            ),
            [Remedy(tr("Leave it out"), {"omit": True})],
        )


def _most_allowed(sample: Sample) -> int | None:
    if sample.broken:
        return int(Inference(sample, Power(), _DISAGREES).ppf(_DISAGREES))
    interval = confidence_interval(sample, _DISAGREES)
    return interval[1] if interval else None

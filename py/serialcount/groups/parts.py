"""Several numbered parts of the same units: one number of units, and likelihoods that multiply."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from .. import summaries
from ..checks.belief import belief_cautions
from ..checks.fit import fit_cautions
from ..classical import confidence_interval
from ..errors import Caution, Json, Remedy, ScenarioError
from ..inference import Inference
from ..numerics.factor import Factor
from ..sample import Sample, read_sample
from ..scenario import Settings
from ..wording import counted, quoted, whole
from .members import Members

# A part disagrees if, on its own, it rules the shared number out with this confidence.
_DISAGREES = 0.999


@dataclass(frozen=True)
class Joint:
    samples: tuple[Sample, ...]

    def factors(self) -> list[Factor]:
        return [factor for sample in self.samples for factor in sample.factors()]

    def log_likelihood(self, n: int) -> float:
        return sum(sample.log_likelihood(n) for sample in self.samples)

    @property
    def fewest(self) -> int:
        return max(sample.fewest for sample in self.samples)

    @property
    def extent(self) -> str:
        return counted(sum(sample.count for sample in self.samples), "serial")

    @property
    def floor(self) -> str:
        return max(self.samples, key=lambda sample: sample.fewest).floor


class Parts:
    def __init__(self, given: Json, settings: Settings, notes: Sequence[Caution] = ()) -> None:
        self.settings, self._notes = settings, notes
        self.members = Members(given, "parts")
        self.names = [member.name for member in self.members.included]
        self.joint = Joint(tuple(self.members.each(lambda member: read_sample(member.stated))))
        self.posterior = Inference(self.joint, settings.prior, settings.level)
        self.posteriors = summaries.under_each_prior(self.posterior, settings.compare)

    def scenario(self) -> Json:
        return self.settings.to_dict(self.members.to_dict())

    def answer(self) -> Json:
        answer = self.summaries | {"parts": self.rows, "left_out": self.members.omitted}
        if self.settings.compare:
            answer["comparison"] = self.comparison
        return answer | summaries.warnings(self.cautions)

    @cached_property
    def summaries(self) -> Json:
        samples = self.joint.samples
        read = {"count": sum(s.count for s in samples), "max": max(s.largest for s in samples)}
        return read | summaries.summarise(self.posterior, self.settings.exceeds)

    @cached_property
    def comparison(self) -> list[Json]:
        return summaries.compare(self.posteriors, self.settings.exceeds)

    @cached_property
    def rows(self) -> list[Json]:
        """What each part says alone, and what the others say without it."""
        samples = self.joint.samples
        return [
            {"name": name, "count": sample.count, "max": sample.largest}
            | {
                "alone": self._from((sample,)),
                "without": self._from(samples[:i] + samples[i + 1 :]),
            }
            for i, (name, sample) in enumerate(zip(self.names, samples, strict=True))
        ]

    def _from(self, samples: tuple[Sample, ...]) -> Json | None:
        if not samples:
            return None
        try:
            posterior = Inference(Joint(samples), self.settings.prior, self.settings.level)
            return summaries.summarise(posterior)
        except ScenarioError:
            # Too few serials for this prior, though all the parts together have enough.
            return None

    @cached_property
    def cautions(self) -> list[Caution]:
        named = list(zip(self.names, self.joint.samples, strict=True))
        found = [(name, caution) for name, sample in named for caution in fit_cautions(sample)]
        for name, sample in named:
            interval = confidence_interval(sample, _DISAGREES)
            if interval and interval[1] < self.joint.fewest:
                found.append((name, self._disagreement(name, interval[1])))
        return [
            *self._notes,
            *self.members.cautions(found),
            *belief_cautions(self.posterior, self.joint),
        ]

    def _disagreement(self, name: str, most: int) -> Caution:
        return Caution(
            "parts_disagree",
            f"These serials point to at most {whole(most)} units, but another part shows at least "
            f"{whole(self.joint.fewest)}. That part may start at another number, or also be "
            f"fitted to other units than {quoted(name)} is.",
            [Remedy("Leave it out", {"omit": True})],
        )

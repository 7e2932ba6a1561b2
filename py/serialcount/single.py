"""The answer for one list of serials."""

from collections.abc import Sequence
from functools import cached_property

from . import summaries
from .biases import bias_posterior, under_each_bias
from .checks import cautions
from .classical import classical_answers
from .errors import Caution, Json
from .planning import USUAL_MARGIN, more_needed
from .posterior import Posterior
from .sample import Sample
from .scenario import Settings


class Single:
    """The parts of an answer, each worked out when it is first asked for.

    `notes` are warnings from reading the input.
    """

    def __init__(self, sample: Sample, settings: Settings, notes: Sequence[Caution] = ()) -> None:
        self.sample, self.settings, self._notes = sample, settings, notes
        self.posterior = Posterior(sample, settings.prior, settings.level)
        self.posteriors = summaries.under_each_prior(self.posterior, settings.compare)

    def scenario(self) -> Json:
        return self.settings.to_dict(self.sample.to_dict())

    def answer(self) -> Json:
        answer = dict(self.summaries)
        if self.sample.bias == "unknown":
            answer["bias"] = bias_posterior(self.under_each_bias, self.settings.level)
        if self.has_ends:
            answer |= self.ends
        if self.settings.compare:
            answer["comparison"] = self.comparison
        if self.settings.within is not None and self.sample.bias == 1:
            answer["planning"] = self.planning
        return answer | {"classical": self.classical} | summaries.warnings(self.cautions)

    @cached_property
    def summaries(self) -> Json:
        read = {"count": self.sample.count, "max": self.sample.largest}
        return read | summaries.summarise(self.posterior, self.settings.exceeds)

    @cached_property
    def cautions(self) -> list[Caution]:
        return [*self._notes, *cautions(self.posterior, self.sample)]

    @cached_property
    def classical(self) -> Json:
        return classical_answers(self.sample, self.settings.level)

    @cached_property
    def under_each_bias(self) -> dict[float, Posterior]:
        return under_each_bias(self.posterior)

    @property
    def has_ends(self) -> bool:
        return not self.sample.first_known and self.sample.bias == 1

    @cached_property
    def ends(self) -> Json:
        return {
            "first_serial": summaries.located(self.posterior.first_serial()),
            "last_serial": summaries.located(self.posterior.last_serial()),
        }

    @cached_property
    def comparison(self) -> list[Json]:
        return summaries.compare(self.posteriors, self.settings.exceeds)

    @cached_property
    def planning(self) -> Json:
        within = self.settings.within or USUAL_MARGIN
        return {
            "within": within,
            "more_needed": more_needed(self.posterior, self.sample, within),
            "p_new_max": self.posterior.p_new_max(),
        }

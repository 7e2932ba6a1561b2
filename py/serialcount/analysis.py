"""Scenario in, answer out."""

from collections.abc import Sequence
from functools import cached_property
from math import isfinite

from .checks import Caution, cautions
from .classical import classical_answers
from .distribution import Quantiles
from .errors import Json
from .planning import USUAL_MARGIN, more_needed
from .posterior import Posterior
from .scenario import Scenario, blaming_compared, read_scenario


def analyze(scenario: Json) -> Json:
    """The answer to a scenario, as plain JSON data. docs/scenario.md lists the keys of both.

    Raises ScenarioError where the scenario has no answer.

    >>> analyze({"serials": [19, 40, 42, 60]})["classical"]["umvu"]
    74.0
    """
    return Analysis(read_scenario(scenario)).answer()


class Analysis:
    """The parts of an answer, each worked out when it is first asked for.

    `notes` are warnings from reading the input.
    """

    def __init__(self, scenario: Scenario, notes: Sequence[Caution] = ()) -> None:
        self.scenario, self.sample, self._notes = scenario, scenario.sample, notes
        self.posterior = Posterior(scenario.sample, scenario.prior, scenario.level)
        self.posteriors = [self.posterior]
        """Under the main prior, then under each compared one."""
        for index, prior in enumerate(scenario.compare):
            with blaming_compared(index):
                self.posteriors.append(Posterior(scenario.sample, prior, scenario.level))

    def answer(self) -> Json:
        answer = {"count": self.sample.count, "max": self.sample.largest} | self.summaries
        if not self.sample.first_known:
            answer |= self.ends
        if self.scenario.compare:
            answer["comparison"] = self.comparison
        if self.scenario.within is not None:
            answer["planning"] = self.planning
        warnings = [{"code": code, "message": message} for code, message, _ in self.cautions]
        return answer | {"classical": self.classical, "warnings": warnings}

    @cached_property
    def summaries(self) -> Json:
        return summarise(self.posterior, self.scenario.exceeds)

    @cached_property
    def cautions(self) -> list[Caution]:
        return [*self._notes, *cautions(self.posterior, self.sample)]

    @cached_property
    def classical(self) -> Json:
        return classical_answers(self.sample, self.scenario.level)

    @cached_property
    def ends(self) -> Json:
        return {
            "first_serial": _located(self.posterior.first_serial()),
            "last_serial": _located(self.posterior.last_serial()),
        }

    @cached_property
    def comparison(self) -> list[Json]:
        rows = []
        for index, posterior in enumerate(self.posteriors):
            prior, proper = posterior.prior, posterior.prior.proper
            with blaming_compared(index - 1):
                rows.append(
                    {"prior": prior.to_dict()}
                    | summarise(posterior, self.scenario.exceeds)
                    | {
                        "prior_entropy_bits": prior.distribution.entropy(2) if proper else None,
                        "log_evidence": posterior.log_evidence() if proper else None,
                    }
                )
        return rows

    @cached_property
    def planning(self) -> Json:
        within = self.scenario.within or USUAL_MARGIN
        return {
            "within": within,
            "more_needed": more_needed(self.posterior, self.sample, within),
            "p_new_max": self.posterior.p_new_max(),
        }


def summarise(posterior: Posterior, exceeds: int | None) -> Json:
    mean, sd = posterior.mean(), posterior.std()
    summaries = _located(posterior) | {
        "mode": posterior.mode(),
        "mean": mean if isfinite(mean) else None,
        "sd": sd if isfinite(sd) else None,
        "high_mass_set": [list(run) for run in posterior.high_mass_set()],
        "entropy_bits": posterior.entropy(2),
    }
    if exceeds is not None:
        summaries["p_exceeds"] = posterior.sf(exceeds)
    return summaries


def _located(distribution: Quantiles) -> Json:
    return {"median": distribution.median(), "interval": list(distribution.interval())}

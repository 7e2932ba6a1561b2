"""This module computes the keys of an answer that describe one distribution."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import isfinite
from typing import Any

from ..distribution import DistributionWithMoments, Quantiles
from ..errors import ScenarioWarning
from ..model.inference import Inference
from ..model.sample import Sample
from ..priors import Prior
from ..schema.answers import Comparison, Located, Moments, Seen, Summary, WarningEntry
from ..schema.checks import blaming_compared


def seen(samples: Sequence[Sample]) -> Seen:
    return {
        "count": sum(sample.count for sample in samples),
        "max": max(sample.largest for sample in samples),
    }


def located(distribution: Quantiles) -> Located:
    return {"median": distribution.median(), "interval": list(distribution.interval())}


def moments(mean: float, sd: float) -> Moments:
    return {"mean": mean if isfinite(mean) else None, "sd": sd if isfinite(sd) else None}


def summarise(posterior: DistributionWithMoments, exceeds: int | None = None) -> Summary:
    central, spread = located(posterior), moments(posterior.mean(), posterior.std())
    summary: Summary = {
        "median": central["median"],
        "interval": central["interval"],
        "mode": posterior.mode(),
        "mean": spread["mean"],
        "sd": spread["sd"],
        "high_mass_set": [list(run) for run in posterior.high_mass_set()],
        "entropy_bits": posterior.entropy(2),
    }
    if exceeds is not None:
        summary["p_exceeds"] = posterior.sf(exceeds)
    return summary


def under_each_prior(posterior: Inference[Any], others: Sequence[Prior]) -> list[Inference[Any]]:
    """Return the posterior, followed by that of the same data under each compared prior."""
    posteriors = [posterior]
    for index, prior in enumerate(others):
        with blaming_compared(index):
            posteriors.append(replace(posterior, prior=prior))
    return posteriors


def compare(posteriors: Sequence[Inference[Any]], exceeds: int | None) -> list[Comparison]:
    """Return a row for the main prior, followed by one for each compared prior."""
    rows: list[Comparison] = []
    for index, posterior in enumerate(posteriors):
        prior = posterior.prior
        with blaming_compared(index - 1):
            rows.append(
                {
                    "prior": prior.to_dict(),
                    **summarise(posterior, exceeds),
                    "prior_entropy_bits": prior.entropy(2) if prior.proper else None,
                    "log_evidence": posterior.log_evidence() if prior.proper else None,
                }
            )
    return rows


def as_plain(warnings: Iterable[ScenarioWarning]) -> list[WarningEntry]:
    return [{"code": warning.code, "message": warning.message} for warning in warnings]

"""The keys of an answer that describe one distribution."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import isfinite
from typing import Any

from .distribution import DistributionWithMoments, Quantiles
from .errors import Caution, Json
from .inference import Inference
from .priors import Prior
from .scenario import blaming_compared


def located(distribution: Quantiles) -> Json:
    return {"median": distribution.median(), "interval": list(distribution.interval())}


def moments(mean: float, sd: float) -> Json:
    return {"mean": mean if isfinite(mean) else None, "sd": sd if isfinite(sd) else None}


def exceedance(distribution: Quantiles, exceeds: int | None) -> Json:
    return {} if exceeds is None else {"p_exceeds": distribution.sf(exceeds)}


def summarise(posterior: DistributionWithMoments, exceeds: int | None = None) -> Json:
    return (
        located(posterior)
        | {"mode": posterior.mode()}
        | moments(posterior.mean(), posterior.std())
        | {"high_mass_set": [list(run) for run in posterior.high_mass_set()]}
        | {"entropy_bits": posterior.entropy(2)}
        | exceedance(posterior, exceeds)
    )


def under_each_prior(posterior: Inference[Any], others: Sequence[Prior]) -> list[Inference[Any]]:
    """The posterior, then the same data under each compared prior."""
    posteriors = [posterior]
    for index, prior in enumerate(others):
        with blaming_compared(index):
            posteriors.append(replace(posterior, prior=prior))
    return posteriors


def compare(posteriors: Sequence[Inference[Any]], exceeds: int | None) -> list[Json]:
    """A row for the main prior, then one for each compared prior."""
    rows = []
    for index, posterior in enumerate(posteriors):
        prior = posterior.prior
        with blaming_compared(index - 1):
            row = {"prior": prior.to_dict()} | summarise(posterior, exceeds)
            row["prior_entropy_bits"] = prior.entropy(2) if prior.proper else None
            row["log_evidence"] = posterior.log_evidence() if prior.proper else None
        rows.append(row)
    return rows


def warnings(cautions: Iterable[Caution]) -> Json:
    return {"warnings": [{"code": code, "message": message} for code, message, _ in cautions]}

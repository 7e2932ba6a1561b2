"""The derivation's steps, with the current scenario's numbers worked in."""

from math import log

from ..single import Single
from ..wording import counted, from_log, percent, runs, stated_percent, whole
from . import blocks
from .blocks import Block, Math, term

_TIMES: Math = ["mo", "×"]
_ABOUT: Math = ["mo", "≈"]


def worked(single: Single, step: str) -> list[Block]:
    return {"likelihood": _likelihood, "posterior": _posterior, "summary": _summary}[step](single)


def _number(n: int) -> Math:
    return ["mn", whole(n)]


def _small(natural_log: float) -> Math:
    return ["mn", from_log(natural_log)]


def _sequences(single: Single, n: int) -> Math:
    count = single.sample.count
    if single.sample.replacement:
        return ["msup", _number(n), _number(count)]
    terms = [_number(n - i) for i in range(min(count, 3))]
    if count > 3 or (count == 3 and n > 10**6):
        terms = [_number(n), ["mo", "⋯"], _number(n - count + 1)]
    return ["mrow", *[part for factor in terms for part in (_TIMES, factor)][1:]]


def _likelihood(single: Single) -> list[Block]:
    sample, n = single.sample, single.summaries["median"]
    if sample.bias != 1:
        words = f"With your bias, the likelihood of {whole(n)} {single.settings.noun} is "
        return [blocks.text(words, f"{from_log(sample.log_likelihood(n))}.")]
    starts = sample.starts.value(n)
    intro = (
        f"You saw {counted(sample.count, 'serial')}, the largest {whole(sample.largest)}. If "
        f"there are {whole(n)} {single.settings.noun}, "
    )
    if starts > 1:
        intro += f"{whole(starts)} different first serials would fit, and "
    return [
        blocks.text(intro + "the ", term("likelihood", "likelihood"), " is"),
        blocks.formula(
            ["mfrac", _number(starts), _sequences(single, n)],
            _ABOUT,
            _small(sample.log_likelihood(n)),
        ),
    ]


def _posterior(single: Single) -> list[Block]:
    posterior, n = single.posterior, single.summaries["median"]
    prior, likelihood = posterior.prior, single.sample.log_likelihood(n)
    weight = prior.distribution.logpmf(n) if prior.proper else -prior.shape().decay * log(n)
    total = likelihood + weight - posterior.logpmf(n)
    product: Math = ["mrow", _small(likelihood), _TIMES, _small(weight)]
    return [
        blocks.text(
            "Your ",
            term("prior", "prior"),
            f' is "{prior.describe()}", which gives {whole(n)} the '
            f"{'probability' if prior.proper else 'weight'} {from_log(weight)}. All the products "
            "add "
            f"up to {from_log(total)}, so the ",
            term("posterior", "posterior"),
            f" probability of {whole(n)} is",
        ),
        blocks.formula(["mfrac", product, _small(total)], _ABOUT, _small(posterior.logpmf(n))),
    ]


def _summary(single: Single) -> list[Block]:
    posterior, found = single.posterior, single.summaries
    median, high_mass = found["median"], found["high_mass_set"]
    mass = min(1.0, sum(posterior.between(low, high) for low, high in high_mass))
    return [
        blocks.text(
            f"Adding up from the left reaches {percent(posterior.cdf(median))} at {whole(median)}, "
            f"so that is the median. The most probable numbers first pass "
            f"{stated_percent(posterior.level)} with {runs(high_mass)}, which holds "
            f"{percent(mass)}."
        )
    ]

"""The derivation's steps, with the current scenario's numbers worked in."""

from math import exp

from ...analysis.single import Single
from ...basics.formatting import counted, decimal, from_log, percent, runs, stated_percent, whole
from ...likelihoods import WithoutReplacement, WithReplacement
from ..kit import blocks
from ..kit.block_types import Block, Math
from ..kit.blocks import term

_TIMES: Math = ["mo", "×"]
_ABOUT: Math = ["mo", "≈"]


def not_worked() -> list[Block]:
    message = "Your scenario has several lists. Give just one to see its numbers worked in."
    return [blocks.text(message)]


def worked_numbering(single: Single) -> list[Block]:
    sample = single.sample
    p = percent(max(sample.layouts.p_unbroken, 1e-300))
    text = f"For your serials, one unbroken run has a probability of {p}."
    if sample.broken:
        layout = sample.layouts.most_probable
        seen = sum((high - low) // layout.step + 1 for low, high in layout.blocks)
        text += (
            f" The most probable reading has {counted(len(layout.blocks), 'block')} and "
            f"{counted(len(layout.strays), 'likely typo')}. The serials in blocks span "
            f"{whole(seen)} numbers, and each end that was not seen adds about one gap of "
            f"{decimal(layout.usual_gap)}."
        )
    return [blocks.text(text)]


def _number(n: int) -> Math:
    return ["mn", whole(n)]


def _small(natural_log: float) -> Math:
    return ["mn", from_log(natural_log)]


def _sequences(single: Single, n: int) -> Math:
    sampling, count = single.sample.sampling, single.sample.count
    if isinstance(sampling, WithReplacement):
        return ["msup", _number(n), _number(count)]
    if not isinstance(sampling, WithoutReplacement):
        return _small(-sampling.log_value(n))
    factors = [_number(n - i) for i in range(min(count, 3))]
    if count > 3 or (count == 3 and n > 10**6):
        factors = [_number(n), ["mo", "⋯"], _number(n - count + 1)]
    product: list[Math] = ["mrow", factors[0]]
    for factor in factors[1:]:
        product += [_TIMES, factor]
    return product


def worked_likelihood(single: Single) -> list[Block]:
    sample, n = single.sample, single.figures["median"]
    if not sample.plain or sample.has_hidden_digits:
        cause = "hidden digits" if sample.bias == 1 else "your bias"
        cause = "broken numbering (below)" if sample.broken else cause
        words = f"With {cause}, the likelihood of {whole(n)} {single.settings.noun} is "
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
        *_of_the_largest(single, n),
    ]


def _of_the_largest(single: Single, n: int) -> list[Block]:
    """Return a paragraph on the likelihood of the largest serial, given n units.

    The charts show this form of the likelihood, whose values are large enough to read.
    """
    sample = single.sample
    if not sample.first_known or sample.count == 1:
        return []
    of_largest = sample.log_likelihood_of_max(n)
    ways = of_largest - sample.log_likelihood(n)
    samples = whole(round(exp(ways))) if ways < 25 else from_log(ways)
    return [
        blocks.text(
            "That is the chance of exactly your serials, in their order. The charts "
            "show the chance "
            f"that the largest is {whole(sample.largest)}, which is "
            f"{from_log(of_largest)}, because "
            f"{samples} ordered samples have that largest serial. The factor is the same for every "
            "number, so it cancels, and both give the same posterior."
        )
    ]


def worked_posterior(single: Single) -> list[Block]:
    posterior, n = single.posterior, single.figures["median"]
    prior, likelihood = posterior.prior, single.sample.log_likelihood(n)
    weight = prior.distribution.logpmf(n) if prior.proper else prior._log_weight(n)
    total = likelihood + weight - posterior.logpmf(n)
    product: Math = ["mrow", _small(likelihood), _TIMES, _small(weight)]
    return [
        blocks.text(
            "Your ",
            term("prior", "prior"),
            f' is "{prior.describe()}", which gives {whole(n)} the '
            f"{'probability' if prior.proper else 'weight'} {from_log(weight)}. All the products "
            f"add up to {from_log(total)}, so the ",
            term("posterior", "posterior"),
            f" probability of {whole(n)} is",
        ),
        blocks.formula(["mfrac", product, _small(total)], _ABOUT, _small(posterior.logpmf(n))),
    ]


def worked_summary(single: Single) -> list[Block]:
    posterior, found = single.posterior, single.figures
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

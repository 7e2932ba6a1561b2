"""Repeats each step of the derivation with the current scenario's numbers."""

from math import exp

from ...analysis.single import Single
from ...basics.formatting import decimal, from_log, percent, runs, stated_percent, whole
from ...basics.messages import (
    sentences,
    tr,
    tr_context,
    tr_plural,
)
from ...likelihoods import WithoutReplacement, WithReplacement
from ..kit import blocks
from ..kit.block_types import Block, Inline, Math
from ..kit.blocks import term

_TIMES: Math = ["mo", "×"]
_ABOUT: Math = ["mo", "≈"]


def not_worked() -> list[Block]:
    """Return what is shown in place of the worked steps when there are several lists."""
    message = tr("Your scenario has several lists. Give just one to see its numbers worked in.")
    return [blocks.text(message)]


def worked_numbering(single: Single) -> list[Block]:
    sample = single.sample
    p = percent(max(sample.layouts.p_unbroken, 1e-300))
    unbroken = tr("For your serials, one unbroken run has a probability of {chance}.", chance=p)
    if not sample.broken:
        return [blocks.text(unbroken)]
    layout = sample.layouts.most_probable
    reading = tr(
        "The most probable reading has {blocks} and {typos}. The serials in blocks span {count} "
        "numbers, and each end that was not seen adds about one gap of {gap}.",
        blocks=tr_plural("{n} block", "{n} blocks", len(layout.blocks)),
        typos=tr_plural("{n} likely typo", "{n} likely typos", len(layout.outliers)),
        count=whole(sum((high - low) // layout.step + 1 for low, high in layout.blocks)),
        gap=decimal(layout.usual_gap),
    )
    return [blocks.text(sentences(unbroken, reading))]


def _number(n: int) -> Math:
    return ["mn", whole(n)]


def _from_log(natural_log: float) -> Math:
    return ["mn", from_log(natural_log)]


def _sequences(single: Single, n: int) -> Math:
    """Return a formula for the number of ordered samples that n units can give."""
    sampling, count = single.sample.sampling, single.sample.count
    if isinstance(sampling, WithReplacement):
        return ["msup", _number(n), _number(count)]
    if not isinstance(sampling, WithoutReplacement):
        return _from_log(-sampling.log_value(n))
    factors = [_number(n - i) for i in range(min(count, 3))]
    if count > 3 or (count == 3 and n > 10**6):
        factors = [_number(n), ["mo", "⋯"], _number(n - count + 1)]
    product: list[Math] = ["mrow", factors[0]]
    for factor in factors[1:]:
        product += [_TIMES, factor]
    return product


def worked_likelihood(single: Single) -> list[Block]:
    sample, n = single.sample, single.figures["median"]
    units = {"size": whole(n), "noun": single.settings.noun}
    if not sample.plain or sample.has_hidden_digits:
        if sample.broken:
            message = tr(
                "With broken numbering (below), the likelihood of {size} {noun} is {value}."
            )
        elif sample.bias == 1:
            message = tr("With hidden digits, the likelihood of {size} {noun} is {value}.")
        else:
            message = tr("With your bias, the likelihood of {size} {noun} is {value}.")
        return [blocks.sentence(message, value=from_log(sample.log_likelihood(n)), **units)]
    seen = tr_plural(
        "You saw {n} serial, the largest {largest}.",
        "You saw {n} serials, the largest {largest}.",
        sample.count,
        largest=whole(sample.largest),
    )
    starts = sample.starts.value(n)
    if starts > 1:
        # Translators: A formula follows, and ends the sentence.
        message = tr(
            "If there are {size} {noun}, {starts} different first serials would fit, and the "
            "{likelihood} is"
        )
    else:
        # Translators: A formula follows, and ends the sentence.
        message = tr("If there are {size} {noun}, the {likelihood} is")
    likelihood = term(tr_context("coloured term", "likelihood"), "likelihood")
    supposed = blocks.filled(message, starts=whole(starts), likelihood=likelihood, **units)
    return [
        blocks.text(seen, " ", *supposed),
        blocks.formula(
            ["mfrac", _number(starts), _sequences(single, n)],
            _ABOUT,
            _from_log(sample.log_likelihood(n)),
        ),
        *_likelihood_of_largest(single, n),
    ]


def _likelihood_of_largest(single: Single, n: int) -> list[Block]:
    """Return a paragraph on the likelihood of the largest serial, given n units.

    The charts show this form of the likelihood, whose values are large enough to read.
    """
    sample = single.sample
    if not sample.first_known or sample.count == 1:
        return []
    of_largest = sample.log_likelihood_of_max(n)
    ways = of_largest - sample.log_likelihood(n)
    samples = whole(round(exp(ways))) if ways < 25 else from_log(ways)
    message = tr(
        "That is the chance of exactly your serials, in their order. The charts show the chance "
        "that the largest is {largest}, which is {chance}, because {samples} ordered samples have "
        "that largest serial. The factor is the same for every number, so it cancels, and both "
        "give the same posterior.",
        largest=whole(sample.largest),
        chance=from_log(of_largest),
        samples=samples,
    )
    return [blocks.text(message)]


def worked_posterior(single: Single) -> list[Block]:
    posterior, n = single.posterior, single.figures["median"]
    prior, likelihood = posterior.prior, single.sample.log_likelihood(n)
    weight = prior.distribution.logpmf(n) if prior.proper else prior._log_weight(n)
    total = likelihood + weight - posterior.logpmf(n)
    product: Math = ["mrow", _from_log(likelihood), _TIMES, _from_log(weight)]
    if prior.proper:
        weighed = tr('Your {prior} is "{belief}", which gives {size} the probability {weight}.')
    else:
        weighed = tr('Your {prior} is "{belief}", which gives {size} the weight {weight}.')
    # Translators: A formula follows, and ends the sentence.
    divided = tr("All the products add up to {total}, so the {posterior} of {size} is")
    values: dict[str, Inline] = {
        "prior": term(tr_context("coloured term", "prior"), "prior"),
        "posterior": term(tr_context("coloured term", "posterior probability"), "posterior"),
        "belief": prior.describe(),
        "size": whole(n),
        "weight": from_log(weight),
        "total": from_log(total),
    }
    return [
        blocks.text(*blocks.filled(weighed, **values), " ", *blocks.filled(divided, **values)),
        blocks.formula(
            ["mfrac", product, _from_log(total)], _ABOUT, _from_log(posterior.logpmf(n))
        ),
    ]


def worked_summary(single: Single) -> list[Block]:
    posterior, found = single.posterior, single.figures
    median, high_mass = found["median"], found["high_mass_set"]
    mass = min(1.0, sum(posterior.between(low, high) for low, high in high_mass))
    message = tr(
        "Adding up from the left reaches {reached} at {median}, so that is the median. The most "
        "probable numbers first pass {level} with {range}, which holds {mass}.",
        reached=percent(posterior.cdf(median)),
        median=whole(median),
        level=stated_percent(posterior.level),
        range=runs(high_mass),
        mass=percent(mass),
    )
    return [blocks.text(message)]

"""This module warns when the serials do not look as the scenario says that they should."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log

from ...basics.formatting import percent, span, whole
from ...basics.messages import all_of, joined, sentences, tr, tr_plural
from ...errors import Remedy, ScenarioWarning
from ...likelihoods.bias import UNKNOWN_RATIOS
from ...model.sample import ALLOW_BROKEN, UNKNOWN_START, Sample
from ...model.straightening import lowest_block
from . import spacing

_MOST_NAMED = 5


def fit_warnings(sample: Sample) -> Iterator[ScenarioWarning]:
    if sample.repeated:
        yield _repeats(sample.repeated)
    if (dating := sample.dates_in_use) and dating.wrong.serials:
        yield wrong_dates(dating.wrong.serials, list(map(str, dating.wrong.dates)))
    if sample.broken:
        yield from _doubts_about_overrides(sample)
        return
    yield from _offset(sample)
    gap, evenness = spacing.spread(sample)
    if gap and gap.p < spacing.GAP_LEVEL:
        yield _wide_gap(gap, tr("Estimate each block on its own."), ALLOW_BROKEN)
    elif evenness and evenness.p < spacing.UNIFORMITY_LEVEL:
        yield _bunched(evenness.p, is_biased=sample.bias != 1)


def wrong_dates(serials: Sequence[int], dates: Sequence[str]) -> ScenarioWarning:
    if len(serials) == 1:
        message = tr(
            "Serial {serial} does not fit its date, {date}, so the curve leaves it out. "
            "Check the date and the serial.",
            serial=serials[0],
            date=dates[0],
        )
    else:
        pairs = [f"{serial} ({date})" for serial, date in zip(serials, dates, strict=True)]
        message = tr(
            "{count} serials do not fit their dates, so the curve leaves them out: {serials}. "
            "Check the dates and the serials.",
            count=whole(len(serials)),
            serials=", ".join(pairs[:_MOST_NAMED] + ["…"] * (len(pairs) > _MOST_NAMED)),
        )
    return ScenarioWarning("wrong_dates", message)


def _repeats(repeated: list[int]) -> ScenarioWarning:
    serials = list(dict.fromkeys(repeated))
    if len(serials) > _MOST_NAMED:
        named = serials[: _MOST_NAMED - 1]
        found = tr(
            "Serials {serials} and {count} others are listed more than once.",
            serials=joined(", ", map(whole, named)),
            count=len(serials) - len(named),
        )
    else:
        found = tr_plural(
            "Serial {serials} is listed more than once.",
            "Serials {serials} are listed more than once.",
            len(serials),
            serials=all_of(map(whole, serials)),
        )
    return ScenarioWarning("repeats", sentences(found, tr("Each was counted once.")))


def _bunched(p: float, is_biased: bool) -> ScenarioWarning:
    if is_biased:
        found = tr(
            "The serials bunch together more than the bias explains: a spread this uneven comes "
            "up in {share} of fair samples."
        )
    else:
        found = tr(
            "The serials bunch together more than a fair draw would: a spread this uneven comes "
            "up in {share} of fair samples."
        )
    effect = tr(
        "Some units may have been easier to see than others, or numbers were skipped, and then "
        "the answer can be far off."
    )
    return ScenarioWarning(
        "not_uniform",
        sentences(found.fill(share=_share(p)), effect),
        [ALLOW_BROKEN, Remedy(tr("See where they bunch"), {"open": ["fit"]})],
    )


def _doubts_about_overrides(sample: Sample) -> Iterator[ScenarioWarning]:
    """Yield warnings where the serials cast doubt on the user's start or overrides of gaps.

    The model follows the user all the same.
    """
    if not sample.first_stated and not sample.rulings.not_jumps:
        return
    layout, serials = sample.layouts.most_probable, sample.distinct
    had_time = sample.layouts.stated.dated and sample.layouts.stated.dated.days_before is not None
    if sample.first_stated and not (layout.late_start or layout.batches or had_time):
        yield from _offset(lowest_block(sample) if serials else sample)
    said_used = set(sample.rulings.not_jumps) - {low for low, _ in layout.blocks}
    if not said_used or sample.numbering == "unbroken":
        return
    kept = sorted(set(serials) - set(layout.outliers))
    pairs = [(above - below, below, above) for below, above in pairwise(kept) if above in said_used]
    gaps = sample.layouts.ordinary_gaps()
    for length, below, above in sorted(pairs)[-1:]:
        p = spacing.gap_p(len(gaps), sum(gaps), length // layout.step) if len(gaps) > 1 else 1
        if p < spacing.GAP_LEVEL:
            take_back = Remedy(tr("Take that back"), {"not_jumps": None})
            said = tr("You said that these numbers were used.")
            yield _wide_gap(spacing.Gap(below, above, p), said, take_back)


def _bias_allowance(sample: Sample) -> float:
    """Return the factor that lowers the offset test's significance level to allow for bias.

    A bias towards new units crowds the serials too, by at most the inverse of this factor.
    """
    ratio = UNKNOWN_RATIOS[-1] if sample.bias == "unknown" else sample.bias
    return float(((1 - 1 / ratio) / log(ratio)) ** (sample.count - 1)) if ratio > 1 else 1.0


def _share(p: float) -> str:
    """Format a p-value as a percentage, which is never 0% even if the value has underflowed."""
    return percent(max(p, 1e-300))


def _offset(sample: Sample) -> Iterator[ScenarioWarning]:
    p = spacing.offset_p(sample)
    if p is None or sample.smallest is None or p >= spacing.OFFSET_LEVEL * _bias_allowance(sample):
        return
    remedy = UNKNOWN_START if sample.first_stated else ALLOW_BROKEN
    found = tr(
        "The serials crowd into {range}, far from the first serial, {first}. That happens in "
        "{share} of fair samples.",
        range=span(sample.smallest, sample.largest),
        first=whole(sample.first[1]),
        share=_share(p),
    )
    effect = tr_plural(
        "If the numbering starts later, this answer counts {n} number that was never used.",
        "If the numbering starts later, this answer counts up to {n} numbers that were never used.",
        sample.smallest - sample.first[0],
    )
    yield ScenarioWarning("offset", sentences(found, effect), [remedy])


def _wide_gap(gap: spacing.Gap, advice: str, remedy: Remedy) -> ScenarioWarning:
    found = tr(
        "No serial lies between {low} and {high}. A gap that wide comes up in {share} of fair "
        "samples. If the numbering runs in blocks, or a serial is mistyped, this answer counts "
        "numbers that were never used.",
        low=whole(gap.below),
        high=whole(gap.above),
        share=_share(gap.p),
    )
    return ScenarioWarning("not_uniform", sentences(found, advice), [remedy])

"""Warnings that the serials do not look as the scenario says that they should."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log

from ...basics.formatting import percent, span, whole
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
        yield from _overruled(sample)
        return
    yield from _offset(sample)
    gap, evenness = spacing.spread(sample)
    if gap and gap.p < spacing.GAP_LEVEL:
        yield _wide_gap(gap, "Estimate each block on its own.", ALLOW_BROKEN)
    elif evenness and evenness.p < spacing.UNIFORMITY_LEVEL:
        usual = "a fair draw would" if sample.bias == 1 else "the bias explains"
        yield ScenarioWarning(
            "not_uniform",
            f"The serials bunch together more than {usual}: a spread this uneven comes "
            f"up {_how_often(evenness.p)}. Some units may have been easier to see than others, "
            "or numbers were skipped, and then the answer can be far off.",
            [ALLOW_BROKEN, Remedy("See where they bunch", {"open": ["fit"]})],
        )


def wrong_dates(serials: Sequence[int], dates: Sequence[str]) -> ScenarioWarning:
    if len(serials) == 1:
        message = (
            f"Serial {serials[0]} does not fit its date, {dates[0]}, so the curve leaves it out. "
            "Check the date and the serial."
        )
    else:
        pairs = [f"{serial} ({date})" for serial, date in zip(serials, dates, strict=True)]
        named = ", ".join(pairs[:_MOST_NAMED] + ["…"] * (len(pairs) > _MOST_NAMED))
        message = (
            f"{whole(len(serials))} serials do not fit their dates, so the curve leaves them out: "
            f"{named}. Check the dates and the serials."
        )
    return ScenarioWarning("wrong_dates", message)


def _repeats(repeated: list[int]) -> ScenarioWarning:
    named = [whole(serial) for serial in dict.fromkeys(repeated)]
    if len(named) > _MOST_NAMED:
        kept = named[: _MOST_NAMED - 1]
        named = [*kept, f"{len(named) - len(kept)} others"]
    *earlier, last = named
    which = f"Serials {', '.join(earlier)} and {last} are" if earlier else f"Serial {last} is"
    return ScenarioWarning("repeats", f"{which} listed more than once. Each was counted once.")


def _overruled(sample: Sample) -> Iterator[ScenarioWarning]:
    """Yield warnings where the serials cast doubt on the user's start or overrides of gaps.

    The model follows the user all the same.
    """
    if not sample.first_stated and not sample.rulings.not_jumps:
        return
    layout, serials = sample.layouts.most_probable, sample.distinct
    had_time = sample.layouts.stated.dated and sample.layouts.stated.dated.days_before is not None
    if sample.first_stated and not (layout.late_start or layout.batches or had_time):
        yield from _offset(lowest_block(sample) if serials else sample)
    joined = set(sample.rulings.not_jumps) - {low for low, _ in layout.blocks}
    if not joined or sample.numbering == "unbroken":
        return
    kept = sorted(set(serials) - set(layout.strays))
    pairs = [(above - below, below, above) for below, above in pairwise(kept) if above in joined]
    gaps = sample.layouts.ordinary_gaps()
    for length, below, above in sorted(pairs)[-1:]:
        p = spacing.gap_p(len(gaps), sum(gaps), length // layout.step) if len(gaps) > 1 else 1
        if p < spacing.GAP_LEVEL:
            take_back = Remedy("Take that back", {"not_jumps": None})
            said = "You said that these numbers were used."
            yield _wide_gap(spacing.Gap(below, above, p), said, take_back)


def _allowance(sample: Sample) -> float:
    """Return the factor that lowers the offset test's significance level to allow for bias.

    A bias towards new units crowds the serials too, by at most the inverse of this factor.
    """
    ratio = UNKNOWN_RATIOS[-1] if sample.bias == "unknown" else sample.bias
    return float(((1 - 1 / ratio) / log(ratio)) ** (sample.count - 1)) if ratio > 1 else 1.0


def _how_often(p: float) -> str:
    return f"in {percent(max(p, 1e-300))} of fair samples"


def _offset(sample: Sample) -> Iterator[ScenarioWarning]:
    p = spacing.offset_p(sample)
    if p is None or sample.smallest is None or p >= spacing.OFFSET_LEVEL * _allowance(sample):
        return
    remedy = UNKNOWN_START if sample.first_stated else ALLOW_BROKEN
    skipped = sample.smallest - sample.first[0]
    yield ScenarioWarning(
        "offset",
        f"The serials crowd into {span(sample.smallest, sample.largest)}, far from the first "
        f"serial, {whole(sample.first[1])}. That happens {_how_often(p)}. If the numbering "
        f"starts later, this answer counts up to {whole(skipped)} numbers that were never used.",
        [remedy],
    )


def _wide_gap(gap: spacing.Gap, last_words: str, remedy: Remedy) -> ScenarioWarning:
    return ScenarioWarning(
        "not_uniform",
        f"No serial lies between {whole(gap.below)} and {whole(gap.above)}. A gap that wide comes "
        f"up {_how_often(gap.p)}. If the numbering runs in blocks, or a serial is mistyped, this "
        f"answer counts numbers that were never used. {last_words}",
        [remedy],
    )

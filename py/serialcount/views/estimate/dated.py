"""Words the headline and the start of the count where the serials have dates."""

from ...analysis.single import Single
from ...basics.days import DAYS_IN, in_words
from ...basics.formatting import decimal, grouped
from ...basics.messages import tr, tr_plural
from ...model.sample import Sample
from ...numerics.factor import ENDLESS
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.headline import Headline
from ..kit.rounding import rounded_estimate

# The sample begins late if this many usual gaps lie below it.
_FAR_BELOW = 5
# Translators: {since} and {until} are days, months or years.
_BETWEEN_DATES = tr("{count} {noun} between {since} and {until}")


def dated_headline(single: Single, found: Headline) -> list[Block] | None:
    """Return the headline for a maker's table or an unknown start, or None for other lists."""
    sample = single.sample
    if not (dating := sample.dates_in_use):
        return None
    layout = sample.layouts.most_probable if sample.broken else None
    record = dating.record.without(set(sample.outliers))
    since, until = in_words(min(record.dates)), in_words(max(record.dates))
    if layout and dating.is_table and len(layout.blocks) == 1:
        exact = found.estimate | {"text": grouped(single.figures["median"])}
        return found.worded(
            _BETWEEN_DATES if layout.late_start else tr("{count} {noun} by {until}"),
            tr("This is as far as the table goes. It is no estimate from a sample."),
            count=exact,
            since=since,
            until=until,
        )
    is_unknown = layout.first is None if layout else not sample.first_known
    # A stated range for the start says enough of it.
    if not is_unknown or sample.first[0] < sample.first[1] < ENDLESS:
        return None
    known = record.serials[-1] - record.serials[0]
    if layout:
        inside = sum(high - low for low, high in layout.blocks) / layout.step
        known = round(
            min(known / layout.step, inside + 2 * (len(layout.blocks) - 1) * layout.usual_gap)
        )
    rough = grouped(rounded_estimate(known, (known * 9 // 10, known * 11 // 10)))
    return found.worded(
        _BETWEEN_DATES,
        tr(
            "The start is unknown. If the run began just before these dates, it has about "
            "{estimate} in all, with {level} probability of {range}."
        ),
        count=blocks.figure("between_dates", known, rough),
        since=since,
        until=until,
    )


def earlier_numbers(sample: Sample) -> str:
    """Return why the numbers far below the sample are counted, if the dates are the reason."""
    dated, layout = sample.layouts.stated.dated, sample.layouts.most_probable
    if not dated or dated.days_before is None or layout.late_start or sample.first_stated:
        return ""
    below = (layout.blocks[0][0] - sample.first[0]) / layout.step
    if below < _FAR_BELOW * layout.usual_gap:
        return ""
    if (years := dated.days_before / DAYS_IN["year"]) >= 2:
        return tr(
            "The count starts at 1, as the earlier numbers would take just {years} years.",
            years=decimal(years, 1),
        )
    months = decimal(12 * years, 1)
    return tr_plural(
        "The count starts at 1, as the earlier numbers would take just {months} month.",
        "The count starts at 1, as the earlier numbers would take just {months} months.",
        1 if months == "1" else 2,
        months=months,
    )

"""Explains a rate or a date, and says whether to trust it."""

from bisect import bisect_left

from ...basics.days import DAYS_IN, days_of, in_words
from ...basics.formatting import grouped, margin_percent
from ...basics.messages import sentences, tr, tr_plural
from ...diagnostics.planning import USUAL_MARGIN
from ...schema.answers import DateOfSerial
from ...timeline import Production, Timeline
from ...timeline.period_words import PERIOD_WORDS, duration
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.verdicts import verdict
from .dated_list import DatedList
from .sentences import delay_note, rough, start_note

# A period with less than this share of the average is a pause.
_PAUSE = 0.25


def why(dated: DatedList, question: str) -> list[Block]:
    found = dated.production
    if question == "rate":
        reason = sentences(_why_rate(found), _unevenness(found))
    elif dated.asked:
        reason = _why_date(found.timeline, dated.dates[0])
    else:
        reason = tr(
            "Serials rise with time, so a serial's date lies between those of its neighbours."
        )
    return [blocks.text(reason), start_note(found), *delay_note(found)]


def _why_rate(found: Production) -> str:
    record, positions = found.timeline.record, found.timeline.positions
    (low, *_, high), since, until = record.serials, min(record.dates), max(record.dates)
    issued = positions.of(high) - positions.of(low)
    periods = (until.middle - since.middle) / DAYS_IN[found.period]
    rise = tr(
        "Your serials rose from {low} to {high} between {first_date} and {last_date}.",
        low=low,
        high=high,
        first_date=in_words(since),
        last_date=in_words(until),
    )
    if "earlier" in found.rate:
        pace = tr(
            "That is {count} issued in {duration}, but the rate changed, so the headline gives the "
            "latest rate."
        )
    else:
        pace = tr(
            "That is {count} issued in {duration}, and the curve through all of them gives about "
            "{rate} {per_period}.",
            rate=rough(found.rate["median"]),
            per_period=PERIOD_WORDS[found.period].per,
        )
    pace = pace.fill(count=grouped(round(issued)), duration=duration(periods, found.period))
    return sentences(rise, pace)


def _unevenness(found: Production) -> str:
    """Return a sentence about a pause or a burst that an average would hide, if there is one."""
    sizes = [row["median"] for row in found.periods[1:] if not row["forecast"]]
    if "earlier" in found.rate or len(sizes) < 3 or min(sizes) >= _PAUSE * found.rate["median"]:
        return ""
    return tr(
        "Output varied from as few as {least} to as many as {most} {per_period}.",
        least=grouped(min(sizes)),
        most=grouped(max(sizes)),
        per_period=PERIOD_WORDS[found.period].per,
    )


def _why_date(timeline: Timeline, row: DateOfSerial) -> str:
    serial, record = row["serial"], timeline.record
    at = bisect_left(record.serials, serial)

    def dated(index: int) -> str:
        day = in_words(record.dates[index])
        return tr("{serial} ({date})", serial=record.serials[index], date=day)

    if serial in record.serials[at : at + 1]:
        return tr("This serial is in your list, as {dated_serial}.", dated_serial=dated(at))
    if at == 0:
        return tr(
            "Your lowest dated serial is {lowest}. Serial {serial} is lower, so its date comes "
            "from extending the earliest rate backwards.",
            lowest=dated(0),
            serial=serial,
        )
    if at == len(record.serials):
        return tr(
            "Your highest dated serial is {highest}. Serial {serial} is higher, so its date "
            "comes from extending the latest rate forwards.",
            highest=dated(-1),
            serial=serial,
        )
    return tr(
        "The nearest dated serials are {below} and {above}. Serial {serial} lies "
        "between them, and so its date is read off the curve that joins them.",
        below=dated(at - 1),
        above=dated(at),
        serial=serial,
    )


def verdicts(dated: DatedList, question: str) -> list[Block]:
    """Return the lines of "Can I trust this answer?": on the prior, the fit and the sample."""
    found = dated.production
    is_date = question == "date" and dated.asked
    uneven = "" if is_date else _unevenness(found)
    return [
        verdict(
            "good", tr("The prior plays no part."), tr("This answer comes from the dates alone.")
        ),
        verdict("doubt", tr("The pace was uneven."), uneven)
        if uneven
        else _order_verdict(found.timeline),
        _date_verdict(found.timeline, dated.dates[0]) if is_date else _rate_verdict(found),
    ]


def _order_verdict(timeline: Timeline) -> Block:
    if wrong := timeline.wrong.serials:
        reason = tr_plural(
            "The curve leaves out {n} serial for that.",
            "The curve leaves out {n} serials for that.",
            len(wrong),
        )
        return verdict("doubt", tr("Some dates do not fit their serials."), reason)
    if timeline.dating.is_on_trust:
        reason = tr("So few dates could be in order by chance.")
        return verdict("unknown", tr("The fit can hardly be checked."), reason)
    if timeline.scatter >= 1:
        reason = tr("They are a little out of order, which the range allows for.")
    else:
        reason = tr("Higher serials have later dates.")
    return verdict("good", tr("The dates follow the serials."), reason)


def _rate_verdict(found: Production) -> Block:
    margin = found.rate["interval"][1] / found.rate["median"] - 1
    reason: str = tr_plural(
        "With {n} dated serial, the range reaches {margin} from the rate.",
        "With {n} dated serials, the range reaches {margin} from the rate.",
        len(found.timeline.record.serials),
        margin=margin_percent(margin),
    )
    if found.timeline.span.length < DAYS_IN["year"]:
        reason = sentences(reason, tr("They cover less than a year, so other seasons may differ."))
    if margin > USUAL_MARGIN:
        return verdict("doubt", tr("The sample gives only a rough answer."), reason)
    return verdict("good", tr("The sample is large enough."), reason)


def _date_verdict(timeline: Timeline, row: DateOfSerial) -> Block:
    serials = timeline.record.serials
    early, late = (days_of(end).start for end in row["interval"])
    reason = tr("The range is {duration} long.", duration=duration(late - early + 1, "day"))
    if serials[0] <= row["serial"] <= serials[-1]:
        return verdict("good", tr("The sample has serials on both sides of it."), reason)
    return verdict("doubt", tr("It lies outside your dated serials."), reason)

"""Why a rate or a date is what it is, and whether to trust it."""

from bisect import bisect_left

from ...basics.days import DAYS_IN, days_of, in_words
from ...basics.formatting import counted, decimal, grouped
from ...diagnostics.planning import USUAL_MARGIN
from ...schema.answers import DateOfSerial
from ...timeline import Production, Timeline
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.verdicts import verdict
from . import sentences
from .dated_list import DatedList

# A period with less than this share of the average is a pause.
_PAUSE = 0.25


def why(dated: DatedList, question: str) -> list[Block]:
    found = dated.production
    if question == "rate":
        reason = f"{_why_rate(found)} {_unevenness(found)}".strip()
    elif dated.asked:
        reason = _why_date(found.timeline, dated.dates[0])
    else:
        reason = "Serials rise with time, so a serial's date lies between those of its neighbours."
    return [blocks.text(reason), sentences.start_note(found), *sentences.delay_note(found)]


def _why_rate(found: Production) -> str:
    record, positions = found.timeline.record, found.timeline.positions
    (low, *_, high), since, until = record.serials, min(record.dates), max(record.dates)
    issued = positions.of(high) - positions.of(low)
    periods = (until.middle - since.middle) / DAYS_IN[found.period]
    rise = (
        f"Your serials rose from {low} to {high} between {in_words(since)} and {in_words(until)}."
    )
    pace = f"That is {grouped(round(issued))} issued in {decimal(periods, 1)} {found.period}s"
    if "earlier" in found.rate:
        return (
            f"{rise} {pace}, but the pace changed, so the headline gives that of the last stretch."
        )
    rate = sentences.rough(found.rate["median"])
    return f"{rise} {pace}, and the curve through all of them gives about {rate} a {found.period}."


def _unevenness(found: Production) -> str:
    """Return a sentence about a pause or a burst that an average would hide, if there is one."""
    sizes = [row["median"] for row in found.periods[1:] if not row["forecast"]]
    if "earlier" in found.rate or len(sizes) < 3 or min(sizes) >= _PAUSE * found.rate["median"]:
        return ""
    least, most = grouped(min(sizes)), grouped(max(sizes))
    return f"The average includes {found.period}s with as few as {least} and as many as {most}."


def _why_date(timeline: Timeline, row: DateOfSerial) -> str:
    serial, record = row["serial"], timeline.record
    at = bisect_left(record.serials, serial)

    def dated(index: int) -> str:
        return f"{record.serials[index]} ({in_words(record.dates[index])})"

    if serial in record.serials[at : at + 1]:
        return f"This serial is in your list, as {dated(at)}."
    if at == 0:
        return (
            f"Your lowest dated serial is {dated(0)}. Serial {serial} is lower, so its date comes "
            "from carrying the earliest pace backwards."
        )
    if at == len(record.serials):
        return (
            f"Your highest dated serial is {dated(-1)}. Serial {serial} is higher, so its date "
            "comes from carrying the latest pace forwards."
        )
    return (
        f"The nearest dated serials are {dated(at - 1)} and {dated(at)}. Serial {serial} lies "
        "between them, and so its date is read off the curve that joins them."
    )


def verdicts(dated: DatedList, question: str) -> list[Block]:
    found = dated.production
    is_date = question == "date" and dated.asked
    uneven = "" if is_date else _unevenness(found)
    return [
        verdict("good", "The prior plays no part.", "This answer comes from the dates alone."),
        verdict("doubt", "The pace was uneven.", uneven) if uneven else _on_order(found.timeline),
        _on_date(found.timeline, dated.dates[0]) if is_date else _on_rate(found),
    ]


def _on_order(timeline: Timeline) -> Block:
    if wrong := timeline.wrong.serials:
        reason = f"The curve leaves out {counted(len(wrong), 'serial')} for that."
        return verdict("doubt", "Some dates do not fit their serials.", reason)
    if timeline.dating.is_on_trust:
        reason = "So few dates could be in order by chance."
        return verdict("unknown", "The fit can hardly be checked.", reason)
    if timeline.scatter >= 1:
        reason = "They are a little out of order, which the range allows for."
        return verdict("good", "The dates follow the serials.", reason)
    return verdict("good", "The dates follow the serials.", "Higher serials have later dates.")


def _on_rate(found: Production) -> Block:
    rate, count = found.rate, counted(len(found.timeline.record.serials), "dated serial")
    margin = rate["interval"][1] / rate["median"] - 1
    reason = f"With {count}, the range reaches {max(margin, 0.01):,.0%} from the rate."
    if found.timeline.span.length < DAYS_IN["year"]:
        reason += " They cover less than a year, so other seasons may differ."
    if margin > USUAL_MARGIN:
        return verdict("doubt", "The sample gives only a rough answer.", reason)
    return verdict("good", "The sample is large enough.", reason)


def _on_date(timeline: Timeline, row: DateOfSerial) -> Block:
    serials = timeline.record.serials
    early, late = (days_of(end).start for end in row["interval"])
    reason = f"The range is {counted(late - early + 1, 'day')} long."
    if serials[0] <= row["serial"] <= serials[-1]:
        return verdict("good", "The sample has serials on both sides of it.", reason)
    return verdict("doubt", "It lies outside your dated serials.", reason)

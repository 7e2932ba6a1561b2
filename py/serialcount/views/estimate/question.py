"""Chooses the question that leads where the serials have dates: how many, how fast, or when."""

from itertools import pairwise
from math import dist, sqrt

from ...analysis import Analysis
from ...basics.days import DAYS_IN
from ...dating.record import Record
from ...drafts.types import Draft, typed
from ...priors import Power
from ...schema.keys import checked

# Dates are regular if their gaps vary by less than this share. Random ones vary by about 1.
_REGULAR = 0.4
_SHORT_YEARS = 3
# The dates cover only the end of a run if this many usual gaps lie below their serials.
_FAR_BELOW = 4


def leading_question(lead: Analysis, draft: Draft) -> str:
    """Return "count", "rate" or "date": the user's choice, or else what the input suggests."""
    stated = checked({"question": draft.get("question") or None}, "question")
    if not lead.dated_names:
        return "count"
    if stated:
        return str(stated)
    settings = lead.settings
    if typed(draft, "when") or settings.when:
        return "date"
    if typed(draft, "at") or typed(draft, "period") or settings.at:
        return "rate"
    is_about_count = settings.exceeds or settings.compare or settings.probes or settings.in_use
    sample, *others = lead.samples.values()
    if is_about_count or settings.prior != Power() or others or not sample.dates_in_use:
        return "count"
    return "rate" if _follows_a_counter(sample.dates_in_use.record, sample.first[0]) else "count"


def _follows_a_counter(record: Record, first: int) -> bool:
    """Return True if the serials seem to have been noted now and then from an ongoing run.

    Such dates are regular, or cover a short stretch long after the numbering began. A registry
    of survivors is neither, and a maker's table goes by years.
    """
    dates, serials = sorted(set(record.dates)), record.serials
    if dates[0].precision == "year" or len(dates) < 2:
        return False
    gaps = [later.middle - earlier.middle for earlier, later in pairwise(dates)]
    mean = sum(gaps) / len(gaps)
    sd = dist(gaps, [mean] * len(gaps)) / sqrt(len(gaps))
    is_regular = len(gaps) > 2 and sd < _REGULAR * mean
    usual_gap = (serials[-1] - serials[0]) / (len(serials) - 1)
    is_late = serials[0] - first > _FAR_BELOW * usual_gap
    return is_regular or (is_late and sum(gaps) < _SHORT_YEARS * DAYS_IN["year"])

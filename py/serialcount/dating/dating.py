"""Decides which serials fit their dates, and which gaps had time to be issued."""

from collections.abc import Collection
from functools import cached_property

from ..basics.days import Days
from ..likelihoods.broken import Dated
from .order import FEWEST_TESTED, check_count
from .pace import Pace
from .record import Record, looks_like_table, without_repeats
from .scatter import scatter_of


class Dating:
    """A list with dates, split into the serials that fit their dates and those that do not.

    The dates of `listed` must follow its serials. `dated` says what they mean, if that is known.
    Raises ScenarioError if too few are left once the user's `outliers` are left out.
    """

    def __init__(self, listed: Record, dated: str | None, outliers: Collection[int]) -> None:
        self.listed = len(listed.serials)
        check_count(self.listed)
        is_coarse = listed.dates[0].precision != "day"
        self.is_table_assumed = dated is None and is_coarse and looks_like_table(listed)
        self.dated = dated or ("last" if self.is_table_assumed else "issued")
        record = (without_repeats(listed) if self.dated == "issued" else listed).without(outliers)
        check_count(len(record.serials))
        self.scatter, wrong = scatter_of(record)
        self.wrong = record.pick(wrong)
        """The serials that contradict their dates."""
        if wrong:
            record = record.pick(sorted(set(range(len(record.serials))) - set(wrong)))
        self.record = record
        """The serials that fit their dates."""
        self.is_on_trust = min(len(record.serials), len(set(record.dates))) < FEWEST_TESTED
        """Whether the dates are too few to test."""

    @property
    def is_table(self) -> bool:
        return self.dated != "issued"

    @cached_property
    def pace(self) -> Pace:
        dates: list[Days] = self.record.dates
        return Pace(self.record.serials, sorted(dates) if self.scatter else dates, self.scatter)

    def evidence(self, first: int) -> Dated:
        """Return what the dates say of a numbering that would start at `first`."""
        serials = self.record.serials
        fast_gaps = dict(self.pace.fast_gaps())
        low, high, outliers = serials[0], serials[-1], set()
        # A serial alone beyond a gap that had no time is more often a typo than a new block.
        if not self.is_table and fast_gaps.get(len(serials) - 2):
            outliers.add(high)
            high = serials[-2]
        # One that contradicts its date does harm only if it would set the count.
        outliers |= {serial for serial in self.wrong.serials if serial > high}
        gaps = {(serials[at], serials[at + 1]): is_sure for at, is_sure in fast_gaps.items()}
        skipped = sum(above - below for (below, above), is_sure in gaps.items() if is_sure)
        start = self.pace.could_have_issued(low - first, skipped)
        days_before = self.pace.days_for(low - first, skipped) if start else None
        return Dated((low, high), frozenset(outliers), gaps, days_before, self.is_table)

"""Turns the readings of a list into one likelihood of the number of units."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from math import log
from typing import NamedTuple

from .counts import Count
from .hidden import hidden_counts
from .layouts import Layouts, median_count
from .merging import pooled, similar_groups
from .trend import Trend, trend_in
from .unseen import Mixture, Term

# With this many gaps a term's rate is as good as known. With this many ends it is bell-shaped.
_CERTAIN, _MANY_ENDS = 1e5, 2


class Part(NamedTuple):
    """A term of the likelihood, with what it says of the two ends of the run."""

    term: Term
    top: float
    """The mean number of units above the highest serial."""
    firsts: dict[int | None, float]
    """The probability of each first serial. None stands for one near the lowest serial."""


class Units:
    """The likelihood of the number of units under broken numbering, and its parts.

    `ratios` are the equally likely values of the selection bias.
    """

    def __init__(self, layouts: Layouts, ratios: Sequence[float]) -> None:
        self._layouts, self._biased = layouts, tuple(ratios) != (1,)
        self._trend = trend_in(layouts.ordinary_gaps(), ratios) if self._biased else Trend()
        self._is_bias_stated = self._biased and len(ratios) == 1
        self.kept = min(reading.gaps.count + 1 for _, reading in layouts.likely)
        """The fewest serials that any reading keeps."""

    @cached_property
    def parts(self) -> list[Part]:
        layouts = self._layouts
        if layouts.is_table:
            return [self._table_part()]
        candidates = layouts.candidates_with(self._trend) if self._biased else layouts.candidates
        counts = [choice.units for _, choice in candidates]
        hidden = self._hidden_counts(median_count(candidates), self.kept)
        scale = layouts.log_evidence + self._trend.log_odds
        rest = (1 - sum(each.weight for each in hidden)) / sum(each.weight for each in counts)
        parts = []
        for group in similar_groups(counts):
            pool, firsts = pooled([counts[at] for at in group]), defaultdict[int | None, float](int)
            for reading, choice in map(candidates.__getitem__, group):
                firsts[reading.serial_at(choice.start.first)] += choice.units.weight / pool.weight
            parts.append(
                Part(
                    Term.matching(pool, self.kept, scale + log(rest), len(counts) == 1),
                    pool.top,
                    firsts,
                )
            )
        usual = max(parts, key=lambda part: part.term.log_weight).firsts
        return parts + [Part(Term.matching(c, self.kept, scale), c.top, usual) for c in hidden]

    def _table_part(self) -> Part:
        """Return the count that a maker's table reaches. Only skipped ranges leave any doubt."""
        layout = self._layouts.most_probable
        (lowest, _), skips, first = layout.blocks[0], len(layout.blocks) - 1, layout.first
        assert first is not None
        floor = sum((top - bottom) // layout.step + 1 for bottom, top in layout.blocks)
        floor += (lowest - first) // layout.step
        term = Term(0, floor, 1, _CERTAIN, 1 / _CERTAIN)
        if skips:
            ends = 2 * skips * _MANY_ENDS
            term = Term(0, floor, ends, _CERTAIN, layout.usual_gap / _MANY_ENDS * _CERTAIN)
        return Part(term, 1 / _CERTAIN**2, {first: 1})

    @cached_property
    def likelihood(self) -> Mixture:
        return Mixture([part.term for part in self.parts])

    def after(self, units: int, seen: int) -> Mixture:
        """Return the likelihood that a typical sample of `seen` out of `units` would give."""
        layout = self._layouts.most_probable
        ends = 2 * len(layout.blocks) - (layout.first is not None)
        # Further serials come in batches too, and only a new batch shows a new gap.
        apart = seen * layout.batches / self.kept if layout.batches else seen
        gaps = max(1, apart + 1 - len(layout.blocks) - (layout.first is None))
        usual = (units - seen + 1) / (gaps + ends)
        unseen = ends * usual
        count = Count(1, units - 0.8 * unseen, unseen, ends * usual**2, unseen**2 / gaps, 0, usual)
        hidden = self._hidden_counts(units, seen)
        counts = [count._replace(weight=1 - sum(each.weight for each in hidden)), *hidden]
        return Mixture([Term.matching(each, seen, 0) for each in counts])

    @property
    def _is_one_run(self) -> bool:
        """Return True if the only reading is an even run, which gets the textbook's answer."""
        return len(self._layouts.candidates) == 1

    def _hidden_counts(self, middle: float, seen: int) -> list[Count]:
        if not self._layouts.stated.may_be_broken or self._is_one_run:
            return []
        # A stated bias, or a wide gap that is known to be in use, already explains uneven gaps.
        layouts = self._layouts
        is_explained = self._is_bias_stated or layouts.has_wide_gap_in_use
        return hidden_counts(middle, seen, 0 if is_explained else layouts.p_uneven)

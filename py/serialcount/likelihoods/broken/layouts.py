"""The ways in which a list of serials may have been numbered, with the probability of each."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from math import exp, inf, log
from typing import NamedTuple

from ...numerics.factor import Span
from ...numerics.logs import log_sum
from .counts import Choice
from .gaps import Gaps
from .readings import LEAST_READING, Reading, reading_of_summary, readings_of, with_probabilities
from .screen import looks_plain, looks_plain_enough
from .stated import Stated
from .structures import Structure
from .trend import Trend

# A second layout is shown if it has this probability, and its count differs by this factor.
_PLAUSIBLE, FAR = 0.15, 1.5


class Layout(NamedTuple):
    """A layout says how the serials were numbered and seen, as an answer reports it."""

    blocks: list[Span]
    """The lowest and the highest serial seen in each block."""
    outliers: list[int]
    """The serials that are left out, such as likely typos."""
    late_start: bool
    first: int | None
    """The first serial, or None if it is uncertain."""
    step: int
    batches: int
    """How many batches the serials were seen in, or 0 if they were seen one by one."""
    batch_gap: int
    """The longest gap inside a batch, in units."""
    usual_gap: float
    """The mean of an ordinary gap, in units."""


Candidate = tuple[Reading, Choice]


class Layouts:
    """Weighs the readings of a list, and finds its most probable layouts.

    The probabilities are from the serials alone, with "no idea" of the number of units.

    `serials` are sorted. With `count`, they are only the lowest and the highest of that many.
    `exact` are those whose every digit is known, if that is not all of them.
    """

    def __init__(
        self,
        serials: Sequence[int],
        stated: Stated,
        count: int | None = None,
        exact: Sequence[int] | None = None,
    ) -> None:
        self.stated, self._count, self._exact = stated, count, exact
        outliers = set() if count else stated.outliers
        self.excluded: list[int] = []
        """The serials left out beforehand: known outliers, and any below the first serial."""
        if outliers or serials[0] < stated.first[0]:
            self.excluded = [s for s in serials if s in outliers or s < stated.first[0]]
            serials = [s for s in serials if s not in outliers and s >= stated.first[0]]
        self._serials = serials

    def __bool__(self) -> bool:
        """Return False where no gap is left from which to learn the rate of sampling."""
        low, high = self.stated.first
        return (self._count or len(self._serials)) >= (1 if low == high else 2)

    @cached_property
    def readings(self) -> list[tuple[float, Reading]]:
        """Return the readings, each with its probability."""
        if self._count:
            return with_probabilities([reading_of_summary(self._serials, self._count, self.stated)])
        return with_probabilities(list(readings_of(self._serials, self.stated, self._exact)))

    @property
    def is_table(self) -> bool:
        """Return True if the serials are a maker's table, and not a sample."""
        return bool(self.stated.dated and self.stated.dated.is_table and self.stated.may_be_broken)

    @property
    def likely(self) -> list[tuple[float, Reading]]:
        """Return the readings that are probable enough to count, each with its probability."""
        return [(p, reading) for p, reading in self.readings if p > LEAST_READING]

    @property
    def log_evidence(self) -> float:
        return log_sum([reading.log_weight for _, reading in self.readings])

    @cached_property
    def looks_plain(self) -> bool:
        """Return True if a quick check shows that one even run leads, with no second reading."""
        return self._is_unconstrained and looks_plain(self._serials, self.stated.first[0])

    @cached_property
    def looks_plain_enough(self) -> bool:
        """Return True if a quick check, for use on many lists, does not rule out one even run."""
        return self._is_unconstrained and looks_plain_enough(self._serials, self.stated.first[0])

    @property
    def _is_unconstrained(self) -> bool:
        """Return True if this is a list from a known start, with nothing more stated about it."""
        stated, (low, high) = self.stated, self.stated.first
        is_stated = any(stated.overrides) or stated.batches or (stated.step or 1) > 1
        dates_matter = stated.dated and (stated.dated.fast_gaps or self.is_table)
        return low == high and not (self._count or is_stated or dates_matter or self.excluded)

    @cached_property
    def p_unbroken(self) -> float:
        """Return the probability of no outlier, skipped range, late start or step."""
        return self._p_unbroken_and(bool)

    @property
    def p_one_by_one(self) -> float:
        """Return the probability of no outlier, skipped range, late start, step or batches."""
        return self._p_unbroken_and(lambda each: not each.batching.share)

    @property
    def p_plain(self) -> float:
        """Return the probability of the textbook's model: one unbroken, evenly sampled run.

        That means no outlier, skipped range, late start, step or batches.
        """
        return self._p_unbroken_and(Structure.is_plain)

    @cached_property
    def p_even(self) -> float:
        """Return the probability that the serials were seen one by one, at a constant rate."""
        return self._probability_of(Structure.is_plain)

    @cached_property
    def p_uneven(self) -> float:
        """Return the probability that the sampling rate varies along the run, batches aside."""
        return self._probability_of(lambda each: each.spacing.shape < inf)

    @property
    def has_wide_gap_in_use(self) -> bool:
        """Return True if a wide gap may be known to hold issued numbers.

        That is so if the user says it of a gap, if there are dates, or if a stated start lies far
        below the lowest block.
        """
        stated, layout = self.stated, self.most_probable
        (lowest, top), start = layout.blocks[0], stated.first[1]
        return bool(stated.overrides.not_jumps or stated.dated) or (
            stated.is_first_stated and lowest - start > top - lowest
        )

    @cached_property
    def candidates(self) -> list[Candidate]:
        """Return each count under each likely reading, assuming no selection bias."""
        return self.candidates_with(Trend())

    def candidates_with(self, trend: Trend) -> list[Candidate]:
        return [(each, choice) for p, each in self.likely for choice in each.choices(p, trend)]

    @cached_property
    def most_probable(self) -> Layout:
        """Return the layout of the counts that lie near the median, which is the answer."""
        if self.is_table:
            return self._table_layout()
        middle = median_count(self.candidates)
        near = [each for each in self.candidates if 0.7 < each[1].units.mean / middle < 1 / 0.7]
        return self.layout_of(near)

    def _table_layout(self) -> Layout:
        """Return the layout of a maker's table. Its gaps are not random, so only dates break it."""
        stated, serials, step = self.stated, self._serials, self.stated.step or 1
        known, (low, high) = stated.skips(serials), stated.first
        had_time = stated.dated is not None and stated.dated.days_before is not None
        late = known.pop(0, None)
        late = not (had_time or stated.is_first_stated) if late is None else late
        cuts = sorted(rank for rank, is_skip in known.items() if is_skip)
        blocks = [(serials[a], serials[b - 1]) for a, b in pairwise([0, *cuts, len(serials)])]
        usual = sum(top - bottom for bottom, top in blocks) / max(1, len(serials) - len(blocks))
        # With no start to count from, the count begins at the table's first row.
        first = serials[0] if late else min(high, serials[0]) if low < high else low
        return Layout(
            blocks, self.excluded, late or low < high, first, step, 0, 0, max(1, usual / step / 2)
        )

    def plain_layout(self) -> Layout:
        """Return the layout that takes the serials for one unbroken run."""
        low, high = self._serials[0], self._serials[-1]
        usual = (high - self.stated.first[0] + 1) / (self._count or len(self._serials))
        return Layout([(low, high)], [], False, None, 1, 0, 0, usual)

    def rivals(self, plain: bool) -> Iterator[tuple[float, float, Layout]]:
        """Yield the plausible layouts whose counts lie far below the answer or far above it.

        Each comes as (probability, count, layout), the more probable first. `plain` says that the
        answer is the textbook's.
        """
        if self.is_table:
            return
        if plain and (self.looks_plain or not 0 < self.p_unbroken < 1 - _PLAUSIBLE):
            return
        middle = median_count(self.candidates)
        if plain:
            middle = self._unaltered_readings()[0][1].plain_choice(1, Trend()).units.mean
        sides = (
            [each for each in self.candidates if each[1].units.mean * FAR < middle],
            [each for each in self.candidates if each[1].units.mean > middle * FAR],
        )
        for side in sorted(sides, key=_total_weight, reverse=True):
            if (chance := _total_weight(side)) >= _PLAUSIBLE:
                yield min(1.0, chance), median_count(side), self.layout_of(side)

    def ordinary_gaps(self) -> list[int]:
        """Return in order the gaps that the most probable layout takes as ordinary, in units."""
        layout = self.most_probable
        bottoms, outliers = {low for low, _ in layout.blocks}, set(layout.outliers)
        kept = [serial for serial in self._serials if serial not in outliers]
        gaps = (max(1, (b - a) // layout.step) for a, b in pairwise(kept) if b not in bottoms)
        return [gap for gap in gaps if gap > layout.batch_gap]

    def layout_of(self, candidates: Sequence[Candidate]) -> Layout:
        """Return the layout that has whatever most of these candidates have, by weight."""
        reading = max(
            (each for _, each in self.readings),
            key=lambda each: sum(c.units.weight for r, c in candidates if r is each),
        )
        chosen = [choice for each, choice in candidates if each is reading]
        serials, gaps = reading.serials, reading.gaps
        half = sum(choice.units.weight for choice in chosen) / 2
        skips, together = _votes(gaps, chosen)
        cuts = gaps.ranks_in({at for at, votes in enumerate(skips) if votes > half})
        edges = pairwise([-1, *cuts, len(serials) - 1])
        batched = {at for at, votes in enumerate(together) if votes > half}
        inside = [gaps.lengths[rank] for rank in gaps.ranks_in(batched)]

        firsts: dict[int | None, float] = defaultdict(float)
        for choice in chosen:
            if choice.start.late:
                firsts[choice.start.first] += choice.units.weight
        late = sum(firsts.values()) > half
        place = (
            max(firsts, key=firsts.__getitem__) if late else chosen[0].structure.starts[0][1].first
        )
        usual = sum(c.units.weight * log(1 + c.structure.spacing.unseen) for c in chosen) / half / 2
        return Layout(
            [(serials[before + 1], serials[last]) for before, last in edges],
            sorted([*reading.outliers, *self.excluded]),
            late,
            reading.serial_at(place),
            reading.step,
            gaps.count + 1 - len(inside) if inside else 0,
            max(inside, default=0),
            exp(usual),
        )

    def _probability_of(self, wanted: Callable[[Structure], object]) -> float:
        """Return the total probability of the `wanted` structures."""
        shares = (
            p * share
            for p, reading in self.readings
            for share, each in reading.structures.weighted
            if wanted(each)
        )
        return min(1.0, sum(shares, 0.0))

    def _p_unbroken_and(self, wanted: Callable[[Structure], object]) -> float:
        """Return the probability that the run is unbroken and its structure is `wanted`."""
        return min(
            1.0, sum((p * each.p_unbroken(wanted) for p, each in self._unaltered_readings()), 0.0)
        )

    def _unaltered_readings(self) -> list[tuple[float, Reading]]:
        """Return the readings that have no step and no outliers, with their probabilities."""
        if self.excluded or self.is_table:
            return []
        return [(p, each) for p, each in self.readings if each.step == 1 and not each.outliers]


def median_count(candidates: Sequence[Candidate]) -> float:
    """Return the weighted median of the counts' means."""
    ordered = sorted((choice.units.mean, choice.units.weight) for _, choice in candidates)
    left = sum(weight for _, weight in ordered) / 2
    return next(centre for centre, weight in ordered if (left := left - weight) <= 0)


def _total_weight(candidates: Sequence[Candidate]) -> float:
    return sum(choice.units.weight for _, choice in candidates)


def _votes(gaps: Gaps, chosen: Sequence[Choice]) -> tuple[list[float], list[float]]:
    """Return each bin's weighted votes for a skipped range, and for lying inside a batch."""
    weights: dict[int, float] = defaultdict(float)
    skips, together = [0.0] * len(gaps.bins), [0.0] * len(gaps.bins)
    for choice in chosen:
        weights[id(choice.structure)] += choice.units.weight
        for at, by in choice.branched:
            skips[at] += choice.units.weight * by / gaps.bins[at].size
    for key, structure in {id(choice.structure): choice.structure for choice in chosen}.items():
        for at, (ordinary, skip) in enumerate(zip(*structure.kinds, strict=True)):
            skips[at] += weights[key] * skip
            together[at] += weights[key] * (1 - ordinary - skip)
    return skips, together

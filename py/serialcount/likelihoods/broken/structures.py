"""Weighs the unknowns that all the gaps share, such as the mean gap, on a grid.

A structure is one point of that grid. Given it, the gaps are independent.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from math import ceil, exp, floor, inf, log, sqrt
from operator import mul
from typing import NamedTuple

from ...numerics.logs import log_sum
from . import weights
from .densities import Batching, Densities, Origin, Spacing, Start
from .gaps import Bin, Gaps

_NEGLIGIBLE = log(0.01)
# A gap up to this long may lie inside a batch, as far as the search's first guess goes.
_SHORT = 8


class Cell(NamedTuple):
    """A point of the grid, as the index of each unknown's value."""

    mean: int
    shape: int
    batching: int
    skips: int
    round: bool


class Allowed(NamedTuple):
    """The kinds of structure that the scenario allows."""

    origin: Origin
    batches: bool | None = None
    may_be_broken: bool = True
    """Whether numbers may have been skipped, and the sampling may be uneven."""


@dataclass
class Structure:
    """A structure gives one value to each unknown, and has a posterior weight."""

    log_weight: float
    log_likelihood: float
    """The log likelihood of the gaps, before it is tempered."""
    densities: Densities
    batching: Batching
    skip_share: float
    _in_batch: list[float]
    _gaps: Gaps

    @property
    def spacing(self) -> Spacing:
        return self.densities.spacing

    def is_plain(self) -> bool:
        """Return True if the serials were seen one by one, at one rate all along."""
        return self.spacing.shape == inf and not self.batching.share

    @cached_property
    def kinds(self) -> tuple[list[float], list[float]]:
        """Return, for each bin, the probability that a gap is ordinary, and that it is a skip."""
        apart = 1 - self.batching.share
        usual, skipping = apart * (1 - self.skip_share), apart * self.skip_share
        ordinary, skips = [], []
        for batch, one, other in zip(
            self._in_batch, self.densities.ordinary, self.densities.skip, strict=True
        ):
            total = batch + usual * one + skipping * other
            ordinary.append(usual * one / total)
            skips.append(skipping * other / total)
        return ordinary, skips

    @cached_property
    def starts(self) -> list[tuple[float, Start]]:
        """Return each way to start, with its probability."""
        return [(start.density / self.densities.start, start) for start in self.densities.starts]

    @property
    def p_unbroken(self) -> float:
        """Return the probability of no skipped range and no late start."""
        chance = self.starts[0][0]
        for gaps, skip in zip(self._gaps.bins, self.kinds[1], strict=True):
            chance *= (1 - skip) ** gaps.size
        return chance


class Structures:
    """Finds the structures that are not negligible for these gaps.

    The search climbs from a guess at each kind of list, and then explores around the peaks. A long
    list's likelihood is tempered: raised to a power below 1, so that it counts as a shorter list.
    """

    def __init__(self, gaps: Gaps, allowed: Allowed) -> None:
        self._gaps, self._allowed = gaps, allowed
        evidence = min(gaps.count + 1, weights.MOST_EVIDENCE)
        self._tempering, self._grid_step = (
            evidence / (gaps.count + 1),
            min(0.8, 2.2 / sqrt(evidence)),
        )
        self._sizes = [each.size for each in gaps.bins]
        self._means = self._grid(evidence)
        may_be_broken = allowed.may_be_broken and bool(gaps.lengths)
        batches = allowed.batches if may_be_broken else bool(allowed.batches)
        self._shapes = list((weights.SHAPES if may_be_broken else {inf: 1}).items())
        apart = sum(each.size for each in gaps.bins if each.length > 1)
        self._batchings = [
            (batching, prior)
            for batching, prior in weights.BATCHINGS.items()
            if batches in (None, batching.share > 0)
            # Tempering would hide that a nearly complete list has far too few gaps between batches.
            and (batches or (1 - batching.share) * gaps.count * batching.p_seen < 3 * apart + 5)
        ]
        # With two serials, nothing shows what a gap without a skip looks like.
        may_skip = may_be_broken and (gaps.count > 1 or bool(gaps.bins[0].skipped))
        self._skips = [list((weights.skip_shares(gaps.count) if may_skip else {0: 1}).items())]
        if may_skip and gaps.width:
            self._skips.append(list(weights.round_shares(gaps.count, gaps.highest).items()))
        self._in_batch: dict[int, list[float]] = {}
        self._densities: dict[tuple[int, int, bool], Densities] = {}
        self._found: dict[Cell, Structure | None] = {}
        self._peaks: list[Cell] = []

    def climb(self, hints: Sequence[Cell] = (), worst: float = -inf) -> list[Cell]:
        """Climb from the initial guesses and the `hints`, and return the peaks reached.

        The hints come from a list much like this one. A guess whose evidence is far below `worst`
        is not worth climbing from.
        """
        # The hints lack only the peak at which the gaps to the outliers are ordinary.
        own = islice(self._guesses(), 2 if hints else None)
        guesses = [cell for cell in dict.fromkeys((*own, *hints)) if self._at(cell)]
        for cell in sorted(guesses, key=self._log_weight_at, reverse=True):
            if self._peaks and self._is_hopeless(cell, max(worst, self.best_evidence)):
                continue
            while (higher := self._better_neighbour(cell)) and not self._is_hopeless(cell, worst):
                cell = higher
            self._peaks.append(cell)
        return self._peaks

    @property
    def best_evidence(self) -> float:
        """Return the log evidence of the best structure so far.

        It is a little below the log evidence of all the structures together.
        """
        return max(map(self._log_evidence_at, self._peaks))

    def explore_peaks(self) -> None:
        """Weigh every cell around the peaks that is not negligible."""
        least = max(map(self._log_weight_at, self._peaks)) + _NEGLIGIBLE
        waiting = [cell for cell in self._found if self._log_weight_at(cell) > least]
        while waiting:
            here = waiting.pop()
            # The climb has already tried batches beside each peak.
            near = (
                self._neighbours(here)
                if here.batching or self._gaps.width
                else self._axis_neighbours(here)
            )
            fresh = [cell for cell in near if cell not in self._found]
            waiting += [cell for cell in fresh if self._log_weight_at(cell) > least]

    @cached_property
    def weighted(self) -> list[tuple[float, Structure]]:
        """Return the structures found that matter, each with a weight. The weights sum to 1."""
        found = list(filter(None, self._found.values()))
        least = max(map(_log_weight, found)) + _NEGLIGIBLE
        # Among a thousand series, even a faint chance of one even run has to be told from none.
        plain = max(filter(Structure.is_plain, found), key=_log_weight, default=None)
        kept = [each for each in found if each.log_weight > least or each is plain]
        total = log_sum(list(map(_log_weight, kept)))
        return [(exp(each.log_weight - total), each) for each in kept]

    @cached_property
    def log_evidence(self) -> float:
        """Return the log evidence of all the structures found, with the tempering undone.

        Lists with other outliers or steps are thus compared on all their serials, however many.
        """
        found = list(filter(None, self._found.values()))
        best = max(each.log_likelihood for each in found)
        return log_sum(list(map(_log_weight, found))) + (1 - self._tempering) * best

    def plain(self) -> Structure:
        """Return one evenly sampled run from the stated start, as a structure."""
        origin = self._allowed.origin._replace(late=False)
        plain = Structures(self._gaps, Allowed(origin, may_be_broken=False))
        found = plain._at(next(plain._guesses()))
        assert found
        return found

    def _grid(self, evidence: int) -> range:
        """Return the grid of the log mean number of unseen units in a gap, in grid steps."""
        gaps, (earliest, latest) = self._gaps, self._allowed.origin.span
        lengths = [each.length for each in gaps.bins if not each.skipped]
        lengths += [each.offset for each in gaps.bins if each.crossed]
        if latest < gaps.lowest or earliest == latest or not lengths:
            lengths.append(gaps.lowest - min(latest, gaps.lowest) + 1)
        # Below the shortest gap every serial would be a block of its own, which explains nothing.
        low = max(0.3 * (min(lengths) - 1), 0.2 / evidence)
        high = max(lengths) * (2 + 30 / (gaps.count + 1))
        return range(floor(log(low) / self._grid_step), ceil(log(high) / self._grid_step) + 1)

    def _guesses(self) -> Iterator[Cell]:
        """Yield a likely cell for one run, for blocks, for batches and for round blocks."""
        gaps, origin = self._gaps, self._allowed.origin
        bins = sorted(gaps.bins, key=lambda each: each.length)
        start = Bin(1, gaps.lowest - min(origin.span[1], gaps.lowest) + 1)
        yield self._guess(_mean([*bins, start]), 0, 0)
        if not bins:
            return
        yield self._guess(_mean(bins), 0, 0)
        if len(self._shapes) > 1:
            yield self._guess(_mean(bins) / 2, 0, 0)._replace(shape=len(self._shapes) - 1)
        for share in (0.5, 0.25):
            usual = _quantile(bins, share) / -log(1 - share)
            wide = sum(each.size for each in bins if each.length > 6 * usual)
            usual = _mean([each for each in bins if each.length <= 6 * usual])
            yield self._guess(usual, 0, wide / gaps.count)
            if gaps.thin:
                yield self._guess(usual, 0, 0)._replace(shape=min(1, len(self._shapes) - 1))
        if bins[0].length <= _SHORT:
            apart = [each for each in bins if each.length > _SHORT]
            short = 1 - sum(each.size for each in apart) / gaps.count
            guess = self._guess(_mean([*apart, start]), short, 0)
            yield guess
            if short > 0.25:
                uneven = guess._replace(shape=len(self._shapes) - 1)
                yield from (uneven._replace(batching=at) for at in range(len(self._batchings)))
            if apart:
                yield self._guess(_quantile(apart, 0.5), short, 0.1)
        if len(self._skips) > 1:
            offsets = [Bin(each.size, each.offset) for each in bins if each.crossed]
            share = sum(each.size for each in offsets) / gaps.count
            offsets.sort(key=lambda each: each.length)
            yield self._guess(_quantile(offsets, 0.5), 0, share, round_blocks=True)

    def _guess(self, mean: float, batches: float, skips: float, round_blocks: bool = False) -> Cell:
        """Return the cell nearest to this mean gap and these shares of batch gaps and skips."""
        level = round(log(max(mean - 1, 1e-9)) / self._grid_step)
        return Cell(
            max(self._means[0], min(level, self._means[-1])),
            0,
            _nearest([each.share for each, _ in self._batchings], batches),
            _nearest([share for share, _ in self._skips[round_blocks]], skips),
            round_blocks,
        )

    def _axis_neighbours(self, cell: Cell) -> Iterator[Cell]:
        """Yield the cells one step away in the mean, the share of skips or the shape."""
        mean, shape, batching, skips, is_round = cell
        for by in (1, -1):
            yield Cell(mean + by, shape, batching, skips, is_round)
            yield Cell(mean, shape, batching, skips + by, is_round)
            yield Cell(mean, shape + by, batching, skips, is_round)

    def _neighbours(self, cell: Cell) -> Iterator[Cell]:
        """Yield the axis neighbours, and the cells that differ in batches or round blocks."""
        yield from self._axis_neighbours(cell)
        mean, shape, batching, skips, is_round = cell
        # The kinds of batch have no order, but the first two are the nearest to none.
        for other in range(len(self._batchings) if batching else 3):
            yield Cell(mean, shape, other, skips, is_round)
        if len(self._skips) > 1:
            yield Cell(mean, shape, batching, max(0, skips + (1 if is_round else -1)), not is_round)

    def _better_neighbour(self, cell: Cell) -> Cell | None:
        here = self._log_weight_at(cell)
        return next(
            (other for other in self._neighbours(cell) if self._log_weight_at(other) > here), None
        )

    def _is_hopeless(self, cell: Cell, evidence: float) -> bool:
        """Return True if the cell's log evidence is too far below `evidence` to climb from.

        No climb from a sensible guess has been seen to gain so much.
        """
        return self._log_evidence_at(cell) < evidence - 8 - 0.15 * self._gaps.count

    def _log_evidence_at(self, cell: Cell) -> float:
        found = self._at(cell)
        return found.log_weight + (1 - self._tempering) * found.log_likelihood if found else -inf

    def _log_weight_at(self, cell: Cell) -> float:
        found = self._at(cell)
        return found.log_weight if found else -inf

    def _at(self, cell: Cell) -> Structure | None:
        """Return the structure at this cell, or None if the cell is off the grid."""
        if cell not in self._found:
            self._found[cell] = self._evaluate(cell) if self._is_on_grid(cell) else None
        return self._found[cell]

    def _is_on_grid(self, cell: Cell) -> bool:
        mean, shape, batching, skips, is_round = cell
        unseen = exp(mean * self._grid_step)
        if not (
            mean in self._means
            and 0 <= shape < len(self._shapes)
            and 0 <= batching < len(self._batchings)
            and is_round < len(self._skips)
            and 0 <= skips < len(self._skips[is_round])
        ):
            return False
        is_dense = unseen < weights.LEAST_FOR_BATCHES and not self._allowed.batches
        return not (batching and is_dense) and not (is_round and 2 * unseen > self._gaps.width)

    def _evaluate(self, cell: Cell) -> Structure:
        gaps, (shape, p_shape) = self._gaps, self._shapes[cell.shape]
        unseen, key = exp(cell.mean * self._grid_step), (cell.mean, cell.shape, cell.round)
        if key not in self._densities:
            width = gaps.width if cell.round else 0
            self._densities[key] = Spacing(unseen, shape).densities(
                gaps, self._allowed.origin, width
            )
        batching, p_batching = self._batchings[cell.batching]
        if cell.batching not in self._in_batch:
            self._in_batch[cell.batching] = list(map(batching.density, gaps.bins))
        densities, in_batch = self._densities[key], self._in_batch[cell.batching]
        share, p_share = self._skips[cell.round][cell.skips]

        usual, skipping = (1 - batching.share) * (1 - share), (1 - batching.share) * share
        rows = zip(in_batch, densities.ordinary, densities.skip, strict=True)
        logs = [log(batch + usual * ordinary + skipping * skip) for batch, ordinary, skip in rows]
        fit = sum(map(mul, self._sizes, logs))
        # The prior of the mean gap is flat in its logarithm.
        prior = self._grid_step * unseen / (1 + unseen) * p_shape * p_batching * p_share
        weight = (
            self._tempering * fit
            + log(prior)
            + log(densities.start)
            + (gaps.log_trend if cell.shape else 0)
        )
        return Structure(weight, fit, densities, batching, share, in_batch, gaps)


def _log_weight(structure: Structure) -> float:
    return structure.log_weight


def _nearest(values: Sequence[float], wanted: float) -> int:
    return min(range(len(values)), key=lambda at: abs(values[at] - wanted))


def _mean(bins: Sequence[Bin]) -> float:
    return sum(each.size * each.length for each in bins) / sum(each.size for each in bins)


def _quantile(ordered: Sequence[Bin], share: float) -> float:
    left = share * sum(each.size for each in ordered)
    return next(each.length for each in ordered if (left := left - each.size) <= 0)

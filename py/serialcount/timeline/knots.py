"""Finds the points that the curve passes through, each as exact as its date."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from ..basics.days import LAST_DAY, Days

_FINER = {"year": ("month", "day"), "month": ("day",), "day": ()}
# Serials of one date are from one visit if they span less than this share of what is usual.
_VISIT = 0.2


class Knot(NamedTuple):
    """A point of the curve, with the variance of each coordinate.

    The curve crosses n - 1/2 as unit n is issued, so that rounding it gives the count.
    """

    time: float
    units: float
    time_variance: float = 0.0
    units_variance: float = 0.0


class Run(NamedTuple):
    """Neighbouring serials that have the same date. `lowest` and `highest` are positions."""

    days: Days
    lowest: float
    highest: float
    size: int
    precision: str


def runs_of(positions: Sequence[float], dates: Sequence[Days]) -> list[Run]:
    """Group neighbouring units with the same date into runs that never overlap in time.

    A year among days keeps only the part that its place in the order leaves it.
    """
    runs, at = [], 0
    for days, same in groupby(dates):
        size = len(list(same))
        runs.append(Run(days, positions[at], positions[at + size - 1], size, days.precision))
        at += size
    if len({run.precision for run in runs}) > 1:
        runs = _ended_by_finer_dates(runs)
    kept: list[Run] = []
    for run in runs:
        if not kept or run.days.start >= kept[-1].days.stop:
            kept.append(run)
        elif run.days.stop > kept[-1].days.stop:
            kept.append(run._replace(days=Days(kept[-1].days.stop, run.days.stop)))
    return kept


def _ended_by_finer_dates(runs: Sequence[Run]) -> list[Run]:
    """Return the runs, each cut short where a later run with a finer date starts."""
    later_start = dict.fromkeys(_FINER, LAST_DAY + 1)
    ended = []
    for run in reversed(runs):
        stop = min([run.days.stop, *(later_start[finer] for finer in _FINER[run.precision])])
        later_start[run.precision] = run.days.start
        if stop > run.days.start:
            ended.append(run._replace(days=Days(run.days.start, stop)))
    return ended[::-1]


def knots_of_sample(runs: Sequence[Run]) -> list[Knot]:
    """Return the knots at the ends of the runs of a random sample.

    Where one date runs into the next, the count at that moment lies between their serials.
    Any other end of a run is where the first or last of so many random times would fall.
    """
    knots: list[Knot] = []
    for at, run in enumerate(runs):
        size = 1 if _is_one_visit(runs, at) else run.size
        step = run.days.length / (size + 1)
        variance = step * step * size / (size + 2)
        if at and _touch(runs[at - 1], run):
            below, gap = runs[at - 1].highest, run.lowest - runs[at - 1].highest
            knots.append(Knot(run.days.start, below + (gap - 1) / 2, 0, (gap * gap - 1) / 12))
        else:
            knots.append(Knot(run.days.start + step, run.lowest - 0.5, variance))
        if at + 1 == len(runs) or not _touch(run, runs[at + 1]):
            last = Knot(run.days.stop - step, run.highest - 0.5, variance)
            if last.time > knots[-1].time + 1e-6:
                knots.append(last)
    return knots


def knots_of_table(runs: Sequence[Run], dated: str) -> list[Knot]:
    """Return the knots of a maker's table, whose serials are the first or last of each date."""
    if dated == "first":
        return [Knot(run.days.start, run.lowest - 1) for run in runs]
    return [Knot(run.days.stop, run.highest) for run in runs]


def _is_one_visit(runs: Sequence[Run], at: int) -> bool:
    """Return True if a date's serials lie so close that they were issued at one moment of it."""
    run, before, after = runs[at], runs[max(0, at - 1)], runs[min(at + 1, len(runs) - 1)]
    issued = (
        (after.highest - before.lowest) * run.days.length / (after.days.stop - before.days.start)
    )
    return run.size > 1 and run.highest - run.lowest < _VISIT * issued * (run.size - 1) / (
        run.size + 1
    )


def _touch(run: Run, later: Run) -> bool:
    return run.days.stop == later.days.start and run.precision == later.precision

"""The prior: its preview in the form, and whether it matters."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from ..errors import Json, Remedy, ScenarioError
from ..inference import Inference
from ..limits import LARGEST_BOUND
from ..priors import Power, Prior, Uniform
from ..text.fields import read_wholes
from ..wording import decimal, from_log, quoted, runs, span, stated_percent, whole
from . import blocks, curves
from .axis import Axis, around
from .blocks import Block
from .chart import Chart

_MOST_BOUNDS = 3


@lru_cache(maxsize=8)
def preview(prior: Prior) -> list[Block]:
    if prior == Power():
        axis = Axis("Number", 1, 10**6, "log")
        summary = "Tens are as likely as hundreds, or millions."
        logs = dict.fromkeys(axis.spread(12), 0.0)
        return [
            curves.small_block(
                "prior", "", summary, axis, logs, "Weight of a tenfold range", "spark"
            )
        ]
    if not prior.proper:
        low = max(1, prior.shape().spans[0][0])
        axis = Axis("", 0, max(80, 10 * low))
        summary = "No upper limit; every number is equally likely."
        if isinstance(prior, Power):
            summary = f"No upper limit; n has weight n^{decimal(-prior.alpha, 3)}."
        points = axis.spread(80)
    else:
        belief = prior.distribution
        try:
            axis = curves.window("", [belief])
            summary = f"Before the data: 90% probability of {span(*belief.interval(0.9))}."
        except ScenarioError:
            return [blocks.note("Its tail is too heavy to draw.")]
        points = curves.grid(axis, [belief])
    logs = curves.log_prior(prior, points)
    axis = replace(axis, title="Number")
    return [
        curves.small_block("prior", "", summary, axis, logs, "Probability" * prior.proper, "spark")
    ]


def comparison(posteriors: Sequence[Inference[Any]], rows: list[Json], title: str) -> list[Block]:
    names = [f"{n}: {posterior.prior.describe()}" for n, posterior in enumerate(posteriors, 1)]
    medians = [row["median"] for row in rows]
    summary = (
        f"Across these beliefs the median runs from {whole(min(medians))} to {whole(max(medians))}."
    )
    level = stated_percent(posteriors[0].level)
    cells = [
        [
            name,
            whole(row["median"]),
            runs(row["high_mass_set"]),
            *[
                "improper" if row[key] is None else write(row[key])
                for key, write in (("prior_entropy_bits", _bits), ("log_evidence", from_log))
            ],
            _bits(row["entropy_bits"]),
        ]
        for name, row in zip(names, rows, strict=True)
    ]
    head = ["Belief", "Median", f"{level} set", "Entropy before", "Evidence", "Entropy after"]
    named = dict(zip(names, posteriors, strict=True))
    return [
        curves.overlay_block(
            "compare",
            "The posterior under each belief",
            summary,
            curves.window(title, posteriors),
            {**named},
        ),
        blocks.table("Beliefs compared", head, cells),
        blocks.note(
            "Entropy is how undecided a belief is. Evidence is how probable it made the data you "
            "saw: higher is better. A prior with no finite total is improper, and has neither."
        ),
    ]


def _bits(entropy: float) -> str:
    return f"{entropy:.2f} bits"


def sensitivity(posterior: Inference[Any], title: str, typed: str) -> list[Block]:
    """How the answer moves with the upper bound; for a prior with none, against "no idea"."""
    prior = posterior.prior
    if not isinstance(prior, Uniform | Power):
        other = replace(posterior, prior=Power())
        summary = (
            f'With "no idea" the median would be {whole(other.median())}, against your '
            f"{whole(posterior.median())}."
        )
        named = {"Your belief": posterior, "No idea": other}
        axis = curves.window(title, list(named.values()))
        return [
            curves.overlay_block("bounds", "With and without your belief", summary, axis, {**named})
        ]

    floor = posterior.support()[0]
    picked = _read_bounds(typed, floor) or _usual_bounds(prior.high, floor)
    picked = sorted({*picked, *filter(None, [prior.high])})
    sweep = Axis("Upper bound", floor, min(max(4 * picked[-1], 10 * floor), LARGEST_BOUND), "log")
    bounds = sorted({*sweep.spread(14), *picked})
    under = {bound: replace(posterior, prior=replace(prior, high=bound)) for bound in bounds}
    answers = {bound: (p.median(), p.high_mass_set()) for bound, p in under.items()}
    level = stated_percent(posterior.level)
    head = ["Upper bound", "Median", f"{level} set"]
    rows = {
        bound: [whole(bound), whole(median), runs(held)]
        for bound, (median, held) in answers.items()
    }

    top = max(held[-1][1] for _, held in answers.values())
    chart = Chart(
        "sweep", "The answer as the bound moves", sweep, around(title, floor, top, ticks=4)
    )
    chart.band(
        [(b, held[0][0], held[-1][1]) for b, (_, held) in answers.items()], "faint", f"{level} set"
    )
    chart.line([(b, median) for b, (median, _) in answers.items()], "posterior", "Median")
    if prior.high:
        chart.rule(prior.high, "your bound", "prior")
    medians = [answers[bound][0] for bound in picked]
    moved = (
        f"From a bound of {whole(picked[0])} to {whole(picked[-1])}, the median goes from "
        f"{whole(medians[0])} to {whole(medians[-1])}."
    )
    named = {f"At most {whole(bound)}": under[bound] for bound in picked}
    return [
        curves.overlay_block(
            "bounds",
            "The posterior under other bounds",
            moved,
            curves.window(title, list(named.values())),
            {**named},
        ),
        blocks.table("The answer under other bounds", head, [rows[bound] for bound in picked]),
        chart.block(
            "Where the line is level, the serials decide and the bound does not.",
            head,
            list(rows.values()),
            bounds,
        ),
    ]


def _usual_bounds(high: int | None, floor: int) -> list[int]:
    exact = [high * 17 // 10, 2 * high] if high else [2 * floor, 5 * floor, 10 * floor]
    rounded = [round(n, 1 - len(str(n))) for n in exact]
    return [min(max(n, (high or floor) + 1), max(9 * 10**15, high or floor)) for n in rounded]


def _read_bounds(typed: str, floor: int) -> list[int]:
    bounds = read_wholes(typed, "bounds")
    reset = [Remedy("Use the usual bounds", {"bounds": None})]
    if len(bounds) > _MOST_BOUNDS:
        raise ScenarioError("bounds", f"Try at most {_MOST_BOUNDS} bounds at a time.", reset)
    for bound in bounds:
        if bound != int(bound) or not floor <= bound <= LARGEST_BOUND:
            raise ScenarioError(
                "bounds",
                f"A bound must be a whole number from {whole(floor)} to {whole(LARGEST_BOUND)}, "
                f"not {quoted(bound)}.",
                reset,
            )
    return list(map(int, bounds))

"""The prior: its preview in the form, and whether it matters."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from ...analysis.base import OnePosterior
from ...basics.formatting import from_log, quoted, runs, span, stated_percent, whole
from ...basics.limits import LARGEST_BOUND
from ...drafts.fields import read_wholes
from ...drafts.types import Draft
from ...errors import Remedy, ScenarioError
from ...priors import Bounded, Power, Prior
from ..kit import blocks, curves
from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.headline import number_of
from .sweep import Sweep

_MOST_BOUNDS = 3


@lru_cache(maxsize=8)
def preview(prior: Prior) -> list[Block]:
    if prior == Power():
        return [blocks.note("Tens are as likely as hundreds, or millions.")]
    if not prior.proper:
        low = max(1, prior.shape().spans[0][0])
        axis = Axis("", 0, max(80, 10 * low))
        summary = f"No upper limit; {prior._describe_tail()}."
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
    name = "Probability" if prior.proper else ""
    return [curves.small_block("prior", "", summary, axis, logs, name, "spark")]


def comparison(analysis: OnePosterior) -> list[Block]:
    """Return a chart and a table of the posterior under each prior to compare.

    The result is empty unless the scenario has priors to compare.
    """
    if not analysis.settings.compare:
        return []
    posteriors, rows = analysis.posteriors, analysis.comparison
    title = number_of(analysis.settings)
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
            _if_proper(row["prior_entropy_bits"], _bits),
            _if_proper(row["log_evidence"], from_log),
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


def _if_proper(value: float | None, write: Callable[[float], str]) -> str:
    return "improper" if value is None else write(value)


def _bits(entropy: float) -> str:
    return f"{entropy:.2f} bits"


def sensitivity_panel(analysis: OnePosterior, draft: Draft) -> list[Block]:
    """Return blocks that show how the answer moves with the prior's upper bound.

    A prior of a family that takes no upper bound is compared with "no idea" instead.
    """
    posterior, title = analysis.posterior, number_of(analysis.settings)
    prior = posterior.prior
    if not isinstance(prior, Bounded):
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
    picked = _read_bounds(draft.get("bounds", ""), floor) or _usual_bounds(prior.high, floor)
    picked = sorted({*picked, *filter(None, [prior.high])})
    sweep = Axis("Upper bound", floor, min(max(4 * picked[-1], 10 * floor), LARGEST_BOUND), "log")
    bounds = sorted({*sweep.spread(14), *picked})
    under = {bound: replace(posterior, prior=prior._with_high(bound)) for bound in bounds}
    moving = Sweep(under, analysis.settings)
    head = moving.head("Upper bound")
    rows = dict(zip(bounds, moving.rows(map(whole, bounds)), strict=True))
    chart = moving.chart("sweep", "The answer as the bound moves", sweep)
    if prior.high:
        chart.rule(prior.high, "your bound", "prior")
    medians = [moving.medians[bound] for bound in picked]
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

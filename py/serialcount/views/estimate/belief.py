"""Previews the prior in the form, and shows how much the answer depends on it."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from ...analysis.base import OnePosterior
from ...basics.formatting import from_log, quoted, runs, span, whole
from ...basics.limits import LARGEST_BOUND
from ...basics.messages import (
    Number,
    joined,
    tr,
    tr_context,
)
from ...distribution import Distribution
from ...drafts.fields import read_wholes
from ...drafts.types import Draft
from ...errors import Remedy, ScenarioError
from ...priors import Bounded, Power, Prior
from ..kit import blocks, curves
from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.headline import number_of, range_label
from .sweep import Sweep

_MOST_BOUNDS = 3


@lru_cache(maxsize=8)
def preview(prior: Prior) -> list[Block]:
    """Return a small chart of the prior, or a note where a chart would not help."""
    if prior == Power():
        return [blocks.note(tr("Tens are as likely as hundreds, or millions."))]
    if not prior.proper:
        low = max(1, prior.shape().spans[0][0])
        axis = Axis("", 0, max(80, 10 * low))
        summary = tr("No upper limit; {description}.", description=prior._describe_tail())
        points = axis.spread(80)
    else:
        belief = prior.distribution
        try:
            axis = curves.window("", [belief])
            summary = tr(
                "Before the data: 90% probability of {range}.", range=span(*belief.interval(0.9))
            )
        except ScenarioError:
            return [blocks.note(tr("Its tail is too heavy to draw."))]
        points = curves.grid(axis, [belief])
    logs = curves.log_prior(prior, points)
    axis = replace(axis, title=tr_context("number of units", "Number"))
    name = tr("Probability") if prior.proper else ""
    return [curves.small_block("prior", "", summary, axis, logs, name, "spark")]


def comparison(analysis: OnePosterior) -> list[Block]:
    """Return a chart and a table of the posterior under each prior to compare.

    The result is empty unless the scenario has priors to compare.
    """
    if not analysis.settings.compare:
        return []
    posteriors, rows = analysis.posteriors, analysis.comparison
    title = number_of(analysis.settings.noun)
    names = [
        joined(": ", [str(n), posterior.prior.describe()])
        for n, posterior in enumerate(posteriors, 1)
    ]
    medians = [row["median"] for row in rows]
    summary = tr(
        "Across these beliefs the median runs from {low} to {high}.",
        low=whole(min(medians)),
        high=whole(max(medians)),
    )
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
    head = [
        tr("Belief"),
        tr("Median"),
        range_label(posteriors[0].level),
        tr("Entropy before"),
        tr("Evidence"),
        tr("Entropy after"),
    ]
    named: dict[str, Distribution] = dict(zip(names, posteriors, strict=True))
    return [
        curves.overlay_block(
            "compare",
            tr("The posterior under each belief"),
            summary,
            curves.window(title, posteriors),
            named,
        ),
        blocks.table(tr("Beliefs compared"), head, cells),
        blocks.note(
            tr(
                "Entropy is how undecided a belief is. Evidence is how probable it made the data "
                "you saw: higher is better. A prior with no finite total is improper, and has "
                "neither."
            )
        ),
    ]


def _if_proper(value: float | None, write: Callable[[float], str]) -> str:
    return tr_context("prior", "improper") if value is None else write(value)


def _bits(entropy: float) -> str:
    return tr("{entropy} bits", entropy=Number(f"{entropy:.2f}"))


def sensitivity_panel(analysis: OnePosterior, draft: Draft) -> list[Block]:
    """Return blocks that show how the answer moves with the prior's upper bound.

    A prior of a family that takes no upper bound is compared with "no idea" instead.
    """
    posterior, title = analysis.posterior, number_of(analysis.settings.noun)
    prior = posterior.prior
    if not isinstance(prior, Bounded):
        other = replace(posterior, prior=Power())
        summary = tr(
            'With "no idea" the median would be {other}, against your {median}.',
            other=whole(other.median()),
            median=whole(posterior.median()),
        )
        named: dict[str, Distribution] = {tr("Your belief"): posterior, tr("No idea"): other}
        axis = curves.window(title, list(named.values()))
        return [
            curves.overlay_block("bounds", tr("With and without your belief"), summary, axis, named)
        ]

    fewest = posterior.support()[0]
    picked = _read_bounds(draft.get("bounds", ""), fewest) or _usual_bounds(prior.high, fewest)
    picked = sorted({*picked, *filter(None, [prior.high])})
    across = Axis(
        tr("Upper bound"), fewest, min(max(4 * picked[-1], 10 * fewest), LARGEST_BOUND), "log"
    )
    bounds = sorted({*across.spread(14), *picked})
    under = {bound: replace(posterior, prior=prior._with_high(bound)) for bound in bounds}
    sweep = Sweep(under, analysis.settings)
    head = sweep.head(across.title)
    rows = dict(zip(bounds, sweep.rows(map(whole, bounds)), strict=True))
    chart = sweep.chart("sweep", tr("The answer as the bound moves"), across)
    if prior.high:
        chart.rule(prior.high, tr("your bound"), "prior")
    summary = tr(
        "From a bound of {low} to {high}, the median goes from {low_median} to {high_median}.",
        low=whole(picked[0]),
        high=whole(picked[-1]),
        low_median=whole(sweep.medians[picked[0]]),
        high_median=whole(sweep.medians[picked[-1]]),
    )
    named = {tr("At most {bound}", bound=whole(bound)): under[bound] for bound in picked}
    return [
        curves.overlay_block(
            "bounds",
            tr("The posterior under other bounds"),
            summary,
            curves.window(title, list(named.values())),
            named,
        ),
        blocks.table(tr("The answer under other bounds"), head, [rows[bound] for bound in picked]),
        chart.block(
            tr("Where the line is level, the serials decide and the bound does not."),
            head,
            list(rows.values()),
            bounds,
        ),
    ]


def _usual_bounds(high: int | None, fewest: int) -> list[int]:
    """Return a few round bounds above the prior's own, or above `fewest` if it has none."""
    exact = [high * 17 // 10, 2 * high] if high else [2 * fewest, 5 * fewest, 10 * fewest]
    rounded = [round(n, 1 - len(str(n))) for n in exact]
    return [min(max(n, (high or fewest) + 1), max(9 * 10**15, high or fewest)) for n in rounded]


def _read_bounds(typed: str, fewest: int) -> list[int]:
    bounds = read_wholes(typed, "bounds")
    reset = [Remedy(tr("Use the usual bounds"), {"bounds": None})]
    if len(bounds) > _MOST_BOUNDS:
        message = tr("Try at most {most} bounds at a time.", most=_MOST_BOUNDS)
        raise ScenarioError("bounds", message, reset)
    for bound in bounds:
        if bound != int(bound) or not fewest <= bound <= LARGEST_BOUND:
            message = tr(
                "A bound must be a whole number from {least} to {most}, not {value}.",
                least=whole(fewest),
                most=whole(LARGEST_BOUND),
                value=quoted(bound),
            )
            raise ScenarioError("bounds", message, reset)
    return list(map(int, bounds))

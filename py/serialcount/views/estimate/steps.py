"""Shows how the posterior narrows, one serial at a time."""

from dataclasses import replace
from functools import lru_cache

from ...analysis.single import Single
from ...basics.formatting import runs, stated_percent, whole
from ...basics.hidden_digits import as_stated
from ...basics.messages import (
    tr,
    tr_context,
    tr_plural,
)
from ...distribution import Distribution
from ...drafts.types import Draft
from ...errors import ScenarioError
from ...model.serial_posterior import SerialPosterior
from ..kit import blocks, curves
from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.headline import number_of
from .sweep import Sweep

_MOST_STEPS = 24
_AFTER = tr_context("so many serials", "After {count}")


def steps_panel(single: Single, draft: Draft) -> list[Block]:
    count, typed = len(single.sample.listed), draft.get("seen", "")
    if not count:
        return [blocks.note(tr("This needs the list of serials, in the order seen."))]
    step = min(max(int(typed), 1), count) if typed.isdecimal() and len(typed) < 9 else count
    slider = blocks.slider("seen", tr("Serials seen so far"), step, count)
    return [slider, _one_step(single, step), *_all_steps(single)]


def _posterior_after(single: Single, count: int) -> SerialPosterior | None:
    """Return the posterior given the first `count` serials, or None if they are too few."""
    if not count:
        return None
    try:
        posterior = replace(single.posterior, _data=single.sample.first_seen(count))
        posterior.interval()
    except ScenarioError:
        return None
    return posterior


def _one_step(single: Single, step: int) -> Block:
    now, before = _posterior_after(single, step), _posterior_after(single, step - 1)
    if not now:
        return blocks.note(
            tr_plural(
                "With {n} serial, this prior gives no answer yet.",
                "With {n} serials, this prior gives no answer yet.",
                step,
            )
        )
    named: dict[str, Distribution] = {_AFTER.fill(count=whole(step)): now}
    if before:
        named[_AFTER.fill(count=whole(step - 1))] = before
    title = tr_plural("After {n} serial", "After {n} serials", step)
    summary = tr(
        "With serial {serial}, the median is {median} and the {level} range is {range}.",
        serial=as_stated(single.sample.listed[step - 1]),
        median=whole(now.median()),
        level=stated_percent(now.level),
        range=runs(now.high_mass_set()),
    )
    axis = curves.window(number_of(single.settings.noun), list(named.values()))
    return curves.overlay_block("step", title, summary, axis, named)


# Moving the slider leaves this chart as it is.
@lru_cache(maxsize=1)
def _all_steps(single: Single) -> list[Block]:
    count = len(single.sample.listed)
    axis = Axis(tr("Serials seen"), 1, count, "log" if count > 4 * _MOST_STEPS else "whole")
    found = {
        k: posterior for k in axis.spread(_MOST_STEPS) if (posterior := _posterior_after(single, k))
    }
    if len(found) < 2:
        return []
    sweep = Sweep(found, single.settings)
    chart = sweep.chart("course", tr("The answer as serials arrive"), axis)
    summary = tr(
        "A serial below the largest so far pulls the answer down. A new largest raises the lowest "
        "possible number, but the answer can still fall, as each serial also makes large numbers "
        "less likely."
    )
    return [chart.block(summary, sweep.head(axis.title), sweep.rows(map(whole, found)), found)]

"""The posterior narrowing, one serial at a time."""

from dataclasses import replace
from functools import cached_property

from ..errors import ScenarioError
from ..posterior import Posterior
from ..single import Single
from ..wording import counted, runs, stated_percent, whole
from . import blocks, curves
from .axis import Axis, around
from .blocks import Block
from .chart import Chart

_MOST_STEPS = 24


class Steps:
    def __init__(self, single: Single, title: str) -> None:
        self._single, self._title = single, title
        self._serials = single.sample.serials or ()

    def panel(self, typed: str) -> list[Block]:
        count = len(self._serials)
        if not count:
            return [blocks.note("This needs the list of serials, in the order seen.")]
        step = min(max(int(typed), 1), count) if typed.isdecimal() and len(typed) < 9 else count
        slider = {"type": "slider", "name": "step", "label": "Serials seen so far", "max": count}
        return [slider | {"value": step}, *self._at(step), *self._course]

    def _after(self, count: int) -> Posterior | None:
        """None while there are too few serials for a posterior."""
        serials = self._serials[:count]
        if not serials:
            return None
        sample = replace(
            self._single.sample,
            count=count,
            largest=max(serials),
            smallest=min(serials),
            serials=serials,
        )
        try:
            posterior = replace(self._single.posterior, _data=sample)
            posterior.interval()
        except ScenarioError:
            return None
        return posterior

    def _at(self, step: int) -> list[Block]:
        now, before = self._after(step), self._after(step - 1)
        if not now:
            return [blocks.note(f"With {counted(step, 'serial')}, this prior gives no answer yet.")]
        named = {f"After {whole(step)}": now} | (
            {f"After {whole(step - 1)}": before} if before else {}
        )
        summary = (
            f"With serial {whole(self._serials[step - 1])}, the median is {whole(now.median())} "
            "and "
            f"the {stated_percent(now.level)} set is {runs(now.high_mass_set())}."
        )
        axis = curves.window(self._title, list(named.values()))
        return [
            curves.overlay_block(
                "step", f"After {counted(step, 'serial')}", summary, axis, {**named}
            )
        ]

    @cached_property
    def _course(self) -> list[Block]:
        count = len(self._serials)
        axis = Axis("Serials seen", 1, count, "log" if count > 4 * _MOST_STEPS else "whole")
        found = {k: posterior for k in axis.spread(_MOST_STEPS) if (posterior := self._after(k))}
        if len(found) < 2:
            return []
        answers = {
            k: (posterior.median(), posterior.high_mass_set()) for k, posterior in found.items()
        }
        band = [(k, held[0][0], held[-1][1]) for k, (_, held) in answers.items()]
        upright = around(
            self._title, min(row[1] for row in band), max(row[2] for row in band), ticks=4
        )
        name = f"{stated_percent(self._single.settings.level)} set"
        chart = Chart("course", "The answer as serials arrive", axis, upright)
        chart.band(band, "faint", name)
        chart.line([(k, median) for k, (median, _) in answers.items()], "posterior", "Median")
        rows = [[whole(k), whole(median), runs(held)] for k, (median, held) in answers.items()]
        summary = (
            "A new largest serial pushes the answer up. Every other one pulls it down and "
            "narrows it."
        )
        return [chart.block(summary, ["Serials seen", "Median", name], rows, answers)]

"""Charts how the answer moves as one input is varied, with the median inside its range."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...basics.formatting import runs, whole
from ...basics.messages import tr
from ...distribution import Distribution
from ...model.scenario import Settings
from ..kit.axis import Axis, around
from ..kit.chart import Chart
from ..kit.headline import number_of, range_label


class Sweep:
    """The median and high-mass set of several posteriors, keyed by their place on the x axis."""

    def __init__(self, posteriors: Mapping[Any, Distribution], settings: Settings) -> None:
        self.medians = {x: posterior.median() for x, posterior in posteriors.items()}
        self._sets = {x: posterior.high_mass_set() for x, posterior in posteriors.items()}
        self._settings = settings
        self._name = range_label(settings.level)

    def chart(self, key: str, title: str, across: Axis) -> Chart:
        band = [(x, held[0][0], held[-1][1]) for x, held in self._sets.items()]
        lowest, highest = min(low for _, low, _ in band), max(high for _, _, high in band)
        upright = around(number_of(self._settings.noun), lowest, highest, ticks=4)
        chart = Chart(key, title, across, upright)
        chart.band(band, "faint", self._name)
        chart.line(self.medians.items(), "posterior", tr("Median"))
        return chart

    def head(self, varied: str) -> list[str]:
        return [varied, tr("Median"), self._name]

    def rows(self, labels: Iterable[str]) -> list[list[str]]:
        return [
            [label, whole(self.medians[x]), runs(self._sets[x])]
            for label, x in zip(labels, self.medians, strict=True)
        ]

"""What was asked of a timeline, with the reasons to doubt it."""

from collections.abc import Iterator, Sequence

from ..basics.days import DAYS_IN, PERIODS, iso
from ..basics.formatting import counted, whole
from ..diagnostics.checks.fit import wrong_dates
from ..errors import Remedy, ScenarioWarning
from ..model.scenario import Settings
from ..priors import Power
from .rate import rate_of
from .timeline import Timeline

DELAY = (
    "If the dates trail the numbers, as deliveries do, the counts are of units delivered. More had "
    "been made by each date, and each unit was made earlier than it says. A steady delay leaves "
    "the rate as it is."
)
_NOT_OVER_TIME = ScenarioWarning(
    "total_only",
    "A stated prior or bias applies to the total only. The counts over time come from the dates.",
)
_MOST_NAMED = 5
_MEANINGS = {
    "last": "Each is the last of its {}",
    "first": "Each is the first of its {}",
    "issued": "They are a random sample",
}


class Production:
    def __init__(self, timeline: Timeline, settings: Settings) -> None:
        self.timeline, self.period = timeline, settings.period or timeline.usual_period
        self.at = [timeline.at(date) for date in settings.at]
        self.when = [timeline.when(serial) for serial in settings.when]
        self.periods = timeline.periods(self.period)
        self.rate = rate_of(timeline, self.period)
        self.warnings = [*_about_dates(timeline), *_about_serials(timeline), *self._about_asked()]
        if settings.prior != Power() or timeline.sample.bias != 1:
            self.warnings.append(_NOT_OVER_TIME)

    def _about_asked(self) -> Iterator[ScenarioWarning]:
        timeline = self.timeline
        ahead = [row["date"] for row in self.at if row["forecast"]]
        ahead += [f"serial {row['serial']}" for row in self.when if row["forecast"]]
        if ahead:
            yield ScenarioWarning(
                "forecast",
                f"The answer for {_named(ahead)} is a forecast, as the dates end on "
                f"{iso(timeline.known_until - 1)}. It assumes that "
                "output goes on at about its latest rate.",
            )
        yield from about_skipped(timeline, [row["serial"] for row in self.when])
        if PERIODS.index(self.period) > PERIODS.index(timeline.precision):
            yield ScenarioWarning(
                "coarse_dates",
                f"The dates give only the {timeline.precision}, so they cannot show how output "
                f"changed from one {self.period} to the next.",
                [Remedy(f"Count by {timeline.precision}", {"period": timeline.precision})],
            )


def about_skipped(timeline: Timeline, serials: Sequence[int]) -> Iterator[ScenarioWarning]:
    if skipped := list(filter(timeline.positions.is_skipped, serials)):
        yield ScenarioWarning(
            "skipped_serial",
            f"Serial {_named(skipped)} lies among numbers that seem never to have been issued. "
            "The date is that of the nearest ones that were.",
        )


def _about_dates(timeline: Timeline) -> Iterator[ScenarioWarning]:
    if timeline.dating.is_table_assumed:
        unit = timeline.precision
        yield ScenarioWarning(
            "makers_table",
            f"There is one serial for each {unit}, as in a maker's table. Each was taken for the "
            f"last serial of its {unit}.",
            [Remedy(_MEANINGS[way].format(unit), {"dated": way}) for way in ("first", "issued")],
        )
    if timeline.dating.is_on_trust:
        yield ScenarioWarning(
            "few_dates",
            "These dates were taken on trust as dates of issue. So few could be in order by "
            "chance.",
        )
    if timeline.wrong.serials:
        yield wrong_dates(timeline.wrong.serials, list(map(str, timeline.wrong.dates)))
    if timeline.scatter >= 1:
        yield ScenarioWarning(
            "delay",
            f"The dates are out of order by about {_duration(timeline.scatter)}, which the "
            f"intervals allow for. {DELAY}",
        )
    if undated := timeline.undated:
        yield ScenarioWarning(
            "undated",
            f"The curve leaves out {counted(undated, 'serial')} with no date"
            f"{' or with too many hidden digits' if timeline.sample.has_hidden_digits else ''}.",
        )
    if timeline.dated == "issued" and timeline.sample.repeated:
        yield ScenarioWarning("repeats", "A repeated serial counts once, at its earliest date.")


def _about_serials(timeline: Timeline) -> Iterator[ScenarioWarning]:
    positions, found = timeline.positions, []
    for jump in positions.jumps:
        if jump.below >= positions.first:
            found.append(f"skipped numbers from {jump.below} to {jump.above}")
        elif timeline.sample.first_known:
            found.append(f"a late start, a little below {jump.above}")
    found += [f"a likely typo, {serial}" for serial in positions.strays]
    if found:
        yield ScenarioWarning(
            "broken_numbering",
            f"The counts are of units, and leave out numbers that seem never to have been issued. "
            f"The serials show {_named(found, '; ')}.",
            [Remedy("Count every number", {"numbering": "unbroken"})],
        )


def _named(items: Sequence[object], between: str = ", ") -> str:
    listed, unnamed = between.join(map(str, items[:_MOST_NAMED])), len(items) - _MOST_NAMED
    return f"{listed} and {whole(unnamed)} more" if unnamed > 0 else listed


def _duration(days: float) -> str:
    unit = next((unit for unit in ("year", "month", "week") if days >= 2 * DAYS_IN[unit]), "day")
    return counted(round(days / DAYS_IN[unit]), unit)

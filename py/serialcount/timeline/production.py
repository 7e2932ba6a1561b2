"""The answers that a scenario asks of a timeline, with their warnings."""

from collections.abc import Iterator, Sequence

from ..basics.days import DAYS_IN, PERIODS, iso
from ..basics.formatting import whole
from ..basics.messages import joined, sentences, tr, tr_plural
from ..diagnostics.checks.fit import wrong_dates
from ..errors import Remedy, ScenarioWarning
from ..model.scenario import Settings
from ..priors import Power
from .period_words import duration
from .rate import rate_of
from .timeline import Timeline

DELAY = tr(
    "If the dates lag behind the numbers, as delivery dates do, the counts are of units delivered. "
    "More had been made by each date, and each unit was made earlier than it says. A steady delay "
    "leaves the rate as it is."
)
_NOT_OVER_TIME = ScenarioWarning(
    "total_only",
    tr(
        "A stated prior or bias applies to the total only. The counts over time come from the "
        "dates."
    ),
)
_MOST_NAMED = 5
# These two hold a warning and the label of its remedy, for each precision of the dates.
_COARSE_DATES = {
    "year": (
        tr("The dates give only the year, so they cannot show how output changed within one."),
        tr("Count by year"),
    ),
    "month": (
        tr("The dates give only the month, so they cannot show how output changed within one."),
        tr("Count by month"),
    ),
}
_MAKERS_TABLE = {
    "year": (
        tr(
            "There is one serial for each year, as in a maker's table. Each was taken for the "
            "last serial of its year."
        ),
        tr("Each is the first of its year"),
    ),
    "month": (
        tr(
            "There is one serial for each month, as in a maker's table. Each was taken for the "
            "last serial of its month."
        ),
        tr("Each is the first of its month"),
    ),
    "day": (
        tr(
            "There is one serial for each day, as in a maker's table. Each was taken for the "
            "last serial of its day."
        ),
        tr("Each is the first of its day"),
    ),
}


class Production:
    """The counts by date, the dates of serials, the output in each period, and the rate."""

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
        ahead += [tr("serial {serial}", serial=x["serial"]) for x in self.when if x["forecast"]]
        if ahead:
            # Translators: {asked} is a list of dates and serials, such as "2025-06, serial 900".
            message = tr(
                "The answer for {asked} is a forecast, as the dates end on {date}. It assumes that "
                "output goes on at about its latest rate.",
                asked=_first_few(ahead),
                date=iso(timeline.known_until - 1),
            )
            yield ScenarioWarning("forecast", message)
        yield from about_skipped(timeline, [row["serial"] for row in self.when])
        if PERIODS.index(self.period) > PERIODS.index(timeline.precision):
            warning, label = _COARSE_DATES[timeline.precision]
            yield ScenarioWarning(
                "coarse_dates", warning, [Remedy(label, {"period": timeline.precision})]
            )


def about_skipped(timeline: Timeline, serials: Sequence[int]) -> Iterator[ScenarioWarning]:
    """Yield a warning if any of these serials lies in a skipped range."""
    if skipped := [str(serial) for serial in serials if timeline.positions.is_skipped(serial)]:
        message = tr_plural(
            "Serial {serials} lies among numbers that seem never to have been issued. "
            "The date is that of the nearest ones that were.",
            "Serials {serials} lie among numbers that seem never to have been issued. "
            "Their dates are those of the nearest ones that were.",
            len(skipped),
            serials=_first_few(skipped),
        )
        yield ScenarioWarning("skipped_serial", message)


def _about_dates(timeline: Timeline) -> Iterator[ScenarioWarning]:
    if timeline.dating.is_table_assumed:
        warning, label = _MAKERS_TABLE[timeline.precision]
        as_sample = Remedy(tr("They are a random sample"), {"dated": "issued"})
        yield ScenarioWarning(
            "makers_table", warning, [Remedy(label, {"dated": "first"}), as_sample]
        )
    if timeline.dating.is_on_trust:
        yield ScenarioWarning(
            "few_dates",
            tr(
                "These dates were taken on trust as dates of issue. So few could be in order by "
                "chance."
            ),
        )
    if timeline.wrong.serials:
        yield wrong_dates(timeline.wrong.serials, list(map(str, timeline.wrong.dates)))
    if timeline.scatter >= 1:
        disorder = tr(
            "The dates are out of order by about {duration}, which the intervals allow for.",
            duration=_rough_duration(timeline.scatter),
        )
        yield ScenarioWarning("delay", sentences(disorder, DELAY))
    if timeline.undated:
        yield ScenarioWarning("undated", _undated(timeline))
    if timeline.dated == "issued" and timeline.sample.repeated:
        yield ScenarioWarning("repeats", tr("A repeated serial counts once, at its earliest date."))


def _undated(timeline: Timeline) -> str:
    if timeline.sample.has_hidden_digits:
        return tr_plural(
            "The curve leaves out {n} serial with no date or with too many hidden digits.",
            "The curve leaves out {n} serials with no date or with too many hidden digits.",
            timeline.undated,
        )
    return tr_plural(
        "The curve leaves out {n} serial with no date.",
        "The curve leaves out {n} serials with no date.",
        timeline.undated,
    )


def _about_serials(timeline: Timeline) -> Iterator[ScenarioWarning]:
    positions, found = timeline.positions, []
    for below, above, *_ in positions.skips:
        if below >= positions.first:
            found.append(tr("skipped numbers from {low} to {high}", low=below, high=above))
        elif timeline.sample.first_known:
            found.append(tr("a late start, a little below {serial}", serial=above))
    found += [tr("a likely typo, {serial}", serial=serial) for serial in positions.outliers]
    if found:
        message = tr(
            "The counts are of units, and leave out numbers that seem never to have been issued. "
            "The serials show this: {findings}.",
            findings=_first_few(found, "; "),
        )
        count_all = Remedy(tr("Count every number"), {"numbering": "unbroken"})
        yield ScenarioWarning("broken_numbering", message, [count_all])


def _first_few(items: Sequence[str], separator: str = ", ") -> str:
    """Return the first few items as a list, and say how many more there are."""
    listed, more = joined(separator, items[:_MOST_NAMED]), len(items) - _MOST_NAMED
    return tr("{items} and {count} more", items=listed, count=whole(more)) if more > 0 else listed


def _rough_duration(days: float) -> str:
    unit = next((unit for unit in ("year", "month", "week") if days >= 2 * DAYS_IN[unit]), "day")
    return duration(round(days / DAYS_IN[unit]), unit)

"""Checks a record of sightings, runs each method on it, and gives the results as times."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from functools import cached_property
from typing import Any, cast

from ...basics.formatting import grouped, quoted
from ...basics.messages import in_english, tr
from ...basics.validation import (
    is_sequence,
    plain,
    probability,
    real_number,
    refuse_unknown,
    whole_number,
)
from ...errors import Remedy, ScenarioError
from ...schema.answers import EndpointAnswer, EndpointEstimate, EndpointLead, Time
from ...schema.scenarios import PriorLike
from ..measure import Measure
from .constant_rate import solow
from .declining_rate import declining_rate
from .estimate import Estimate
from .lead import Lead, choose_lead
from .optimal_linear import FEWEST_IN_LINEAR, MOST_IN_LINEAR, optimal_linear

MOST_SIGHTINGS = 100_000
_A_TIME = tr("A time")


def endpoint(
    times: Iterable[float | date | str],
    *,
    level: float = 0.9,
    direction: str = "end",
    now: float | date | str | None = None,
    prior: PriorLike | None = None,
    outermost: int = MOST_IN_LINEAR,
) -> EndpointAnswer:
    """Return four estimates of when something ended or began, from the times when it was seen.

    `lead` is the one that the record supports, with its `method` and the `reason`. A method
    that breaks down, or cannot bound the end, states its `problem`.

    Args:
        times: The sightings: all numbers, or all dates, as objects or as 2024-05-31.
        level: The probability that the intervals hold.
        direction: "end", or "start" to look back to a beginning.
        now: How far the search for sightings went. It adds Solow's tests.
        prior: What you believed of the time from the first sighting to the end.
        outermost: The most sightings that optimal linear estimation uses, from 3 to 50. It takes
            the most recent, or for a start the earliest.

    >>> endpoint([1915, 1922, 1932, 1948, 1952])["solow"]["estimate"]
    1961.25
    """
    return in_english(Record(times, level, direction, now, prior, outermost).answer())


class Record:
    """A record of sightings, held as distances that grow towards the endpoint.

    They are measured from the first sighting for an end, and from the last for a start.
    """

    def __init__(
        self,
        times: Any,
        level: float,
        direction: str,
        now: Any,
        prior: PriorLike | None,
        outermost: float,
    ) -> None:
        refuse_unknown([direction], ("end", "start"), tr("Unknown direction {name}."), "direction")
        self.level = probability(level, "level", tr("The probability"))
        self.outermost = whole_number(
            outermost,
            "outermost",
            tr("The number of outermost sightings"),
            FEWEST_IN_LINEAR,
            MOST_IN_LINEAR,
        )
        given = list(plain(times)) if is_sequence(plain(times)) else []
        if not 2 <= len(given) <= MOST_SIGHTINGS:
            message = tr("Give from 2 to {most} sightings, as years or dates.")
            raise ScenarioError("times", message.fill(most=grouped(MOST_SIGHTINGS)))
        self.dated = isinstance(given[0], date | str)
        self.direction = direction
        self.sign = 1 if direction == "end" else -1
        self.times = sorted(self._number(time, "times") for time in given)
        self.origin = self.times[0] if self.sign > 0 else self.times[-1]
        self.distances = sorted(abs(time - self.origin) for time in self.times)
        self.reach = self.distances[-1]
        if self.reach < 1e-9:
            raise ScenarioError(
                "times", tr("All the sightings are at one time. Add one at another.")
            )
        self.searched = (
            None if now is None else self.sign * (self._number(now, "now") - self.origin)
        )
        if self.searched is not None and self.searched <= self.reach:
            if self.sign > 0:
                message = tr("The search must reach after the last sighting, and {time} does not.")
            else:
                message = tr(
                    "The search must reach before the first sighting, and {time} does not."
                )
            shown = quoted(int(now) if isinstance(now, float) and now.is_integer() else now)
            remedy = Remedy(tr("Leave out how far the search went"), {"now": None})
            raise ScenarioError("now", message.fill(time=shown), [remedy])
        self.measure = Measure(len(given) - 1, self.reach, prior, self.level)

    def _number(self, time: Any, field: str) -> float:
        if isinstance(time, date | str) != self.dated:
            message = tr(
                "{time} is not like the first sighting. Give all as numbers, or all as dates."
            )
            raise ScenarioError(field, message.fill(time=quoted(time)))
        if not self.dated:
            number = real_number(time, field, _A_TIME)
            if abs(number) > 1e15:
                message = tr("The time {time} is past 10^15. Use a larger unit.")
                raise ScenarioError(field, message.fill(time=quoted(number)))
            return number
        try:
            if isinstance(time, str) and not re.fullmatch(r"\d{4}-\d\d-\d\d", time):
                raise ValueError
            return (date.fromisoformat(time) if isinstance(time, str) else time).toordinal()
        except ValueError:
            message = tr("{time} is not a year or a date. Write dates as 2024-05-31.")
            raise ScenarioError(field, message.fill(time=quoted(time))) from None

    def time(self, distance: float) -> float:
        return self.origin + self.sign * distance

    def stated(self, distance: float | None) -> float | str | None:
        """Return the time at this distance, as a number or a date to match the sightings.

        Return None if there is no distance, or for a date that the calendar does not reach.
        """
        if distance is None or not self.dated:
            return None if distance is None else self.time(distance)
        day = round(self.time(distance))
        return date.fromordinal(day).isoformat() if 1 <= day <= date.max.toordinal() else None

    @cached_property
    def methods(self) -> dict[str, Estimate]:
        found = self.measure.summary()
        held = found["high_mass_set"]
        return {
            "optimal_linear": optimal_linear(self.distances[-self.outermost :], self.level),
            "solow": solow(len(self.distances) - 1, self.reach, self.searched, self.level),
            "constant_rate": Estimate(found["median"], [held[0][0], held[-1][1]], {}),
            "declining_rate": declining_rate(self.distances, self.searched, self.level),
        }

    @cached_property
    def lead(self) -> Lead:
        return choose_lead(self.distances, self.methods, self.direction)

    def stated_interval(self, distances: Sequence[float | None]) -> list[Time]:
        """Return the ends of an interval in the form of the sightings, the earlier end first."""
        ends = [self.stated(end) for end in distances]
        return ends if self.sign > 0 else ends[::-1]

    def stated_estimate(self, found: Estimate) -> EndpointEstimate:
        estimate, interval, notes = found
        return {
            "estimate": self.stated(estimate),
            "interval": self.stated_interval(interval),
            **notes,
        }

    def answer(self) -> EndpointAnswer:
        methods = {name: self.stated_estimate(found) for name, found in self.methods.items()}
        method, reason, found = self.lead
        lead: EndpointLead = {"method": method, "reason": reason, **self.stated_estimate(found)}
        return cast(EndpointAnswer, {**methods, "lead": lead})

"""Holds the list whose dates the page shows, and what the form asks of it."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from ...basics.days import days_of
from ...basics.messages import tr
from ...drafts.conversion import values_of
from ...drafts.look_up import Asked, serials_asked
from ...drafts.types import typed
from ...errors import ScenarioError
from ...model.scenario import Settings
from ...schema.answers import DateOfSerial
from ...schema.keys import checked
from ...timeline import Production, Timeline
from ..estimate.shown import Shown


class DatedList:
    """A list with dates, and the questions that the page asks about it.

    Each question reads its own field, so that a mistake in one leaves the others answered.

    `timeline`, and all that rests on it, raises ScenarioError if the dates give no rate.
    """

    def __init__(self, shown: Shown) -> None:
        self._draft, self._reading, self._lead = shown.draft, shown.reading, shown.lead
        self._asks_date = shown.question == "date"
        self.settings = shown.lead.settings

    @cached_property
    def name(self) -> str:
        """Return the name of the list to show.

        It is the series whose prefix the serial looked up has, or else the one chosen, or else the
        first with dates.
        """
        wanted = [self._draft.get("dates_of", "")]
        with suppress(ScenarioError):
            wanted[:0] = [each.family for each in self.asked[:1] if self._asks_date]
        names = self._lead.dated_names
        return next((name for name in wanted if name and name in names), names[0])

    @cached_property
    def timeline(self) -> Timeline:
        over_time = self._lead.over_time(self.name)
        if over_time.objection:
            raise over_time.objection
        return over_time.timeline

    @cached_property
    def production(self) -> Production:
        return Production(self.timeline, replace(self.settings_with("period"), at=(), when=()))

    @cached_property
    def asked(self) -> list[Asked]:
        """Return the serials whose dates the user looks up."""
        if not (text := typed(self._draft, "when")):
            return [Asked(str(serial), serial) for serial in self.settings.when]
        return serials_asked(text, self._reading)

    @cached_property
    def dates(self) -> list[DateOfSerial]:
        """Return the estimated date of each serial that was looked up."""
        if len({each.family for each in self.asked} & {*self._lead.dated_names} - {""}) > 1:
            raise ScenarioError(
                "when", tr("These serials are of different series. Give one at a time.")
            )
        serials = checked({"when": [each.serial for each in self.asked]}, "when")
        return list(map(self.timeline.when, serials))

    def settings_with(self, key: str) -> Settings:
        """Return the settings with the form's value for this key, or raise ScenarioError."""
        stated = values_of(self._draft, (key,))
        return replace(self.settings, **{key: checked(stated, key)}) if stated else self.settings

    def furthest_asked(self) -> int:
        """Return the last day that the leading question is about."""
        dates: list[str] = []
        # A bad question is refused in its own panel.
        with suppress(ScenarioError):
            dates += (
                [x["median"] for x in self.dates]
                if self._asks_date
                else self.settings_with("at").at
            )
        return max((days_of(date).stop for date in dates), default=0)

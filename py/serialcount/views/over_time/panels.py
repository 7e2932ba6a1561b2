"""The three panels of "Over time". Each reads its own field, so that a mistake stays there."""

from contextlib import suppress
from dataclasses import replace

from ...analysis import Analysis
from ...basics.days import days_of
from ...drafts.conversion import values_of
from ...drafts.types import Draft
from ...errors import ScenarioError
from ...model.scenario import Settings
from ...schema.keys import checked
from ...timeline import Timeline
from ...timeline.production import about_skipped
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.headline import warning_blocks
from . import charts, sentences

# The answer above says these already.
_SAID = ("repeats", "broken_numbering", "wrong_dates")


def curve_panel(analysis: Analysis, draft: Draft) -> list[Block]:
    over_time = analysis.over_time(_chosen(analysis, draft))
    if over_time.objection:
        return [blocks.note(over_time.objection.message)]
    settings = replace(_settings(analysis, draft, "period"), at=(), when=())
    found = over_time.asked(settings)
    until = _furthest_asked(analysis, draft, over_time.timeline)
    return [
        sentences.overview(found, settings),
        *warning_blocks([warning for warning in found.warnings if warning.code not in _SAID]),
        charts.curve_block(found, settings, until),
        *charts.periods_blocks(found, settings, until),
        sentences.start_note(found),
        *sentences.delay_note(found),
    ]


def _furthest_asked(analysis: Analysis, draft: Draft, timeline: Timeline) -> int:
    """Return the last day that a question is about. A bad question is refused in its own panel."""
    dates: list[str] = []
    with suppress(ScenarioError):
        dates += _settings(analysis, draft, "at").at
    with suppress(ScenarioError):
        dates += [timeline.when(each)["median"] for each in _settings(analysis, draft, "when").when]
    return max((days_of(date).stop for date in dates), default=0)


def at_panel(analysis: Analysis, draft: Draft) -> list[Block]:
    if not (timeline := _timeline(analysis, draft)):
        return []
    settings = _settings(analysis, draft, "at")
    return sentences.by_date([timeline.at(date) for date in settings.at], settings)


def when_panel(analysis: Analysis, draft: Draft) -> list[Block]:
    if not (timeline := _timeline(analysis, draft)):
        return []
    settings = _settings(analysis, draft, "when")
    shown = sentences.date_of_serial([timeline.when(serial) for serial in settings.when], settings)
    return [*shown, *warning_blocks(list(about_skipped(timeline, settings.when)))]


PANELS = {"over-time": curve_panel, "over-time-at": at_panel, "over-time-when": when_panel}


def _chosen(analysis: Analysis, draft: Draft) -> str:
    name = draft.get("dates_of", "")
    return name if name in analysis.dated_names else analysis.dated_names[0]


def _timeline(analysis: Analysis, draft: Draft) -> Timeline | None:
    over_time = analysis.over_time(_chosen(analysis, draft))
    return None if over_time.objection else over_time.timeline


def _settings(analysis: Analysis, draft: Draft, key: str) -> Settings:
    stated = values_of(draft, (key,))
    return (
        replace(analysis.settings, **{key: checked(stated, key)}) if stated else analysis.settings
    )

"""Defines the command `serialcount production`."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from ..analysis import Analysis, analysis_of, export
from ..analysis.summaries import as_plain
from ..basics.plain_data import Json
from ..dating.order import UnrelatedDatesError
from ..errors import ScenarioError, ScenarioWarning
from ..reader import Reading
from ..reader.result import SKIP
from ..views.estimate.reading import account_blocks, role_choices
from ..views.kit import blocks
from ..views.kit.block_types import Block
from ..views.kit.brief import Brief
from ..views.kit.preview import preview_blocks
from ..views.over_time import sentences
from ..views.over_time.charts import curve_block
from ..views.pictures.text import render
from .flags import with_flags
from .plot import Picture, add_plot, picture_of, save_plot
from .scenario import add_scenario, scenario_given


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    parser = add(
        "production", help="estimate output over time, from serials with dates", allow_abbrev=False
    )
    add_scenario(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the answer object alone")
    output.add_argument("--csv", action="store_true", help="print the answers as a table")
    add_plot(parser)
    parser.set_defaults(run=_production)


def _production(options: Namespace) -> str:
    scenario, reading = scenario_given(options)
    if reading and reading.unreadable_date and not options.unreadable:
        raise ScenarioError(
            "dates", f"{reading.unreadable_date} Correct it, or leave it out.", [SKIP]
        )
    analysis = analysis_of({"period": "year"} | scenario)
    notes = list(reading.warnings) if reading else []
    if objection := _objection(analysis, reading):
        if options.csv or options.plot or not isinstance(objection, UnrelatedDatesError):
            raise objection
        notes.append(ScenarioWarning("no_rate", objection.message, objection.remedies))
    save_plot(options, lambda: _picture(analysis))
    if options.csv:
        return export.periods_csv(analysis)
    if options.json:
        return json.dumps(_answer(analysis, notes, has_rate=not objection))
    shown = [*([] if objection else report_over_time(analysis)), *map(with_flags, notes)]
    if reading:
        shown += account_blocks(reading) + preview_blocks(reading, role_choices)
    return render(shown)


def _picture(analysis: Analysis) -> Picture:
    """Return the picture of output over time for the first list that has a rate."""
    name = next(name for name in analysis.dated_names if not analysis.over_time(name).objection)
    found = analysis.over_time(name).asked(analysis.settings)
    chart = blocks.first_chart([curve_block(found, analysis.settings)])
    lines = sentences.rate_headline(found, analysis.settings)
    return picture_of(Brief(name or "Output over time", lines, chart, chart["summary"]))


def _objection(analysis: Analysis, reading: Reading | None) -> ScenarioError | None:
    """Return the error that says why no list has a rate, or None if one has."""
    if reading and reading.date_objection:
        return reading.date_objection
    if not analysis.dated_names:
        return ScenarioError(
            "dates",
            "There are no dates. Give a table with a column of serials and a column of dates, "
            "and name the dates with --date-column if they are not found.",
        )
    objections = [analysis.over_time(name).objection for name in analysis.dated_names]
    return objections[0] if all(objections) else None


def _answer(analysis: Analysis, notes: list[ScenarioWarning], has_rate: bool) -> Json:
    if not has_rate:
        return {"at": [], "when": [], "periods": [], "warnings": as_plain(notes)}
    named = {
        name: analysis.over_time(name).answer(analysis.settings) for name in analysis.dated_names
    }
    if "" in named:
        return {**named[""], "warnings": [*as_plain(notes), *named[""]["warnings"]]}
    lists = [{"name": name, **answer} for name, answer in named.items()]
    return {"lists": lists, "warnings": as_plain(notes)}


def report_over_time(analysis: Analysis) -> list[Block]:
    settings, shown, delay = analysis.settings, [], []
    for name in analysis.dated_names:
        if name:
            shown.append(blocks.text(f"{name}:"))
        if objection := analysis.over_time(name).objection:
            shown.append(blocks.note(objection.message))
            continue
        found = analysis.over_time(name).asked(settings)
        shown += [
            *sentences.rate_headline(found, settings),
            sentences.start_note(found),
            *sentences.by_date(found.at, settings),
            *sentences.date_of_serial(found.when, settings),
            sentences.periods_table(found, settings, len(found.periods)),
            # A sentence that is a forecast says so itself, so that warning would only repeat it.
            *(with_flags(warning) for warning in found.warnings if warning.code != "forecast"),
        ]
        delay = sentences.delay_note(found)
    return shown + delay

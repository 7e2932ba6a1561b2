"""Defines the commands `serialcount estimate` and `serialcount link`."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any

from ..analysis import Analysis, analysis_of, export
from ..drafts.conversion import draft_of
from ..drafts.link import whole_link
from ..reader import Reading
from ..schema.keys import TIME_QUESTION_KEYS
from ..views.estimate import numbering
from ..views.estimate.findings import findings_of
from ..views.estimate.presenters import Presenter
from ..views.estimate.presenting import presenter_of
from ..views.estimate.reading import account_blocks, role_choices
from ..views.estimate.strip import EMPTY_STRETCH
from ..views.kit import blocks
from ..views.kit.block_types import Block
from ..views.kit.brief import plain_text
from ..views.kit.preview import preview_blocks
from ..views.pictures.bars import text_chart
from ..views.pictures.text import render
from .flags import as_flags, hint, with_flags
from .plot import add_plot, picture_of, save_plot
from .production import report_over_time
from .scenario import add_scenario, scenario_given

_MOST_FINDINGS = 8


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    parser = add("estimate", help="estimate how many units there are", allow_abbrev=False)
    add_scenario(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the answer object alone")
    output.add_argument("--csv", action="store_true", help="print the posterior, or the series")
    add_plot(parser)
    parser.set_defaults(run=_estimate)

    parser = add(
        "link", help="write the link that opens a scenario on the page", allow_abbrev=False
    )
    add_scenario(parser)
    parser.add_argument("--base", default="", metavar="URL", help="the page's address")
    parser.set_defaults(run=_link)


def _estimate(options: Namespace) -> str:
    scenario, reading = scenario_given(options)
    analysis = analysis_of(scenario, reading.warnings if reading else ())
    presenter = presenter_of(analysis)
    save_plot(options, lambda: picture_of(presenter.brief()))
    if options.json:
        answer = dict(analysis.answer())
        if reading and reading.serials and options.file is not None:
            answer["reading"] = reading.account.as_stated()
        return json.dumps(answer)
    if options.csv:
        return export.groups_csv(analysis)
    return render(_report(presenter, reading))


def _report(presenter: Presenter[Any], reading: Reading | None) -> list[Block]:
    analysis, lead = presenter.asked, presenter.analysis
    shown = presenter.explained()
    if reading and reading.groups and (other := presenter.other_combination()):
        shown.append(blocks.note(other[0], hint([other[1]])))
    if second := analysis.second_reading:
        question, (_, sentence, _) = second.question, presenter.alternative()
        yes, no = as_flags(question.yes.remedy), as_flags(question.no.remedy)
        flags = f"For yes, add {yes}. For no, add {no}."
        shown.append(blocks.note(f"{question.text} {plain_text(sentence)} {flags}"))
    shown += map(with_flags, lead.warnings)
    shown.append(blocks.code(text_chart(lead.shown, "How probable each number is")))
    if lead.broken:
        shown += _overrides(lead)
    flags = "" if lead.existing else " If some are unused, give --probes or --in-use."
    shown += map(blocks.note, filter(None, [numbering.caveat(analysis) + flags]))
    shown += _about_dates(analysis, reading)
    if reading:
        shown += account_blocks(reading) + preview_blocks(reading, role_choices)
    return [*shown, *presenter.figures(), *presenter.details()]


def _about_dates(analysis: Analysis, reading: Reading | None) -> list[Block]:
    if reading and (objection := reading.date_objection):
        return [blocks.note(objection.message, hint(objection.remedies))]
    if not analysis.dated_names:
        return []
    if any(getattr(analysis.settings, key) for key in TIME_QUESTION_KEYS):
        return report_over_time(analysis)
    return [
        blocks.note(
            "These serials have dates. For the output over time, use the command production."
        )
    ]


def _overrides(analysis: Analysis) -> list[Block]:
    """Return a table of what the broken-numbering model found, and the flags that override it."""
    found = [each for each in findings_of(analysis) if each.remedies and not each.name]
    rows = [[each.text, as_flags(each.remedies[0])] for each in found[:_MOST_FINDINGS]]
    rows.append(["The numbering may be broken.", as_flags(numbering.READ_AS_UNBROKEN)])
    return [
        blocks.table("What was found, and how to say otherwise", ["Found", "Flag"], rows),
        blocks.note(EMPTY_STRETCH),
    ]


def _link(options: Namespace) -> str:
    analysis = analysis_of(scenario_given(options)[0])
    return whole_link(draft_of(analysis.scenario()), options.base)

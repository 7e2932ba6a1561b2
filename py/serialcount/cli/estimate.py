"""`serialcount estimate` and `serialcount link`."""

import json
import shlex
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from .. import export, intake
from ..analysis import Analysis, analysis_of
from ..errors import Json, Remedy, ScenarioError
from ..groups.parts import Parts
from ..groups.series import Series
from ..intake.decoding import decode
from ..intake.jsontext import parse
from ..limits import MOST_BYTES
from ..page import belief, blocks, details, groups
from ..page.bias import bias_sentence
from ..page.headline import figures_table, headline
from ..reader import account, contents
from ..single import Single
from ..text import draft as drafts
from ..text.link import TOO_LONG, read_link, write_link
from ..text.prior_spec import from_spec, to_spec
from ..wording import quoted, whole
from .render import render

_FLAGS = {
    "the data, as a summary": {
        "count": ("K", "how many serials were seen"),
        "max": ("M", "the largest of them"),
        "min": ("M", "the smallest, needed when the first serial is not known"),
    },
    "the model": {
        "first": ("A", "the first serial issued: a number, LOW:HIGH or unknown (default 1)"),
        "bias": ("R", "how many times as likely the newest unit is to be seen, or unknown"),
        "prior": ("PRIOR", "such as uniform:0:35 or lognormal:100:1000 (default power:1)"),
    },
    "the question": {
        "level": ("P", "the probability that sets and intervals hold (default 0.9)"),
        "exceeds": ("N", "also give the probability of more than N"),
        "within": ("SHARE", "also say how many more serials give this margin, such as 0.1"),
        "noun": ("WORD", "what is counted (default units)"),
    },
    "reading a file": {
        "column": ("NAME", "the column of serials, by name or number; or all"),
        "sheet": ("NAME", "the workbook's sheet"),
        "encoding": ("NAME", "the code page, such as cp1251"),
        "thousands": ("yes|no", "whether commas, points and spaces group thousands"),
        "trim": ("START:END", "how many characters at each end of a serial do not count"),
        "unreadable": ("skip", "leave out what is not a serial"),
        "last_row": ("keep", "keep closing rows that look like totals"),
    },
    "several series": {
        "split": ("HOW", "prefix, column, columns, blocks or none"),
        "by": ("WHAT", "the column that names the series; the columns; or where blocks start"),
        "combine": ("series|parts", "add the groups up, or treat them as parts of the same units"),
    },
}
_KEYS = [key for flags in _FLAGS.values() for key in flags]


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    parser = add("estimate", help="estimate how many units there are", allow_abbrev=False)
    _add_scenario(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the answer object alone")
    output.add_argument("--csv", action="store_true", help="print the posterior, or the series")
    parser.set_defaults(run=_estimate)

    parser = add(
        "link", help="write the link that opens a scenario on the page", allow_abbrev=False
    )
    _add_scenario(parser)
    parser.add_argument("--base", default="", metavar="URL", help="the page's address")
    parser.set_defaults(run=_link)


def _add_scenario(parser: ArgumentParser) -> None:
    parser.add_argument("serials", nargs="*", metavar="SERIAL", help="the serial numbers seen")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--file", help="TXT, CSV, TSV, JSON or XLSX; - is standard input")
    source.add_argument("--scenario", metavar="FILE", help="a scenario file; - is standard input")
    source.add_argument("--link", metavar="URL", help="a link from the page")
    for title, flags in _FLAGS.items():
        group = parser.add_argument_group(title)
        for key, (metavar, meaning) in flags.items():
            group.add_argument(_flag(key), dest=key, metavar=metavar, help=meaning)
        if title == "the model":
            group.add_argument(
                "--replacement", action="store_true", help="a unit can be seen twice"
            )
            group.add_argument("--compare", action="append", metavar="PRIOR", help="another prior")


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def hint(remedies: Sequence[Remedy]) -> str:
    """The remedies that flags can apply."""
    ways = []
    for _, changes in remedies:
        changes = {key: value for key, value in drafts.draft_of(changes).items() if value}
        if changes == {"replacement": True}:
            ways.append("--replacement")
        elif changes and set(changes) <= set(_KEYS):
            texts = {
                key: to_spec(value) if key == "prior" else value for key, value in changes.items()
            }
            ways.append(
                " ".join(f"{_flag(key)} {shlex.quote(text)}" for key, text in texts.items())
            )
    return f" Try {' or '.join(ways)}" if ways else ""


def _contents(name: str, field: str) -> bytes:
    data = sys.stdin.buffer.read(MOST_BYTES + 1) if name == "-" else contents(Path(name), field)
    intake.check_size(len(data))
    return data


def _analysis(options: Namespace) -> tuple[Analysis, intake.Reading | None]:
    """Flags go over what a file or a link states."""
    draft = read_link(options.link) if options.link is not None else {}
    if draft.get("view", "estimate") not in ("estimate", "method"):
        raise ScenarioError(
            "link", f"This link is to the view {quoted(draft['view'])}. Open it on the page."
        )
    draft |= {key: value for key in _KEYS if (value := getattr(options, key)) is not None}
    if options.prior is not None:
        draft["prior"] = from_spec(options.prior)
    if options.compare:
        draft["compare"] = list(map(from_spec, options.compare))
    if options.replacement:
        draft["replacement"] = True
    if options.serials and (options.file or options.scenario or "serials" in draft):
        raise ScenarioError(
            "serials", "Serials were given twice. Type them, or name a file or link."
        )

    reading = None
    if options.scenario is not None:
        stated = parse(decode(_contents(options.scenario, "scenario"))[0], "scenario")
        return analysis_of(
            stated | drafts.scenario_of(draft, None) if isinstance(stated, dict) else stated
        ), None
    if options.file is not None:
        reading = intake.read(_contents(options.file, "file"), drafts.options_of(draft))
    elif (text := "; ".join(options.serials) or draft.get("serials", "")) or not drafts.is_summary(
        draft
    ):
        reading = intake.read(text, drafts.options_of(draft))
    return analysis_of(
        drafts.scenario_of(draft, reading), reading.cautions if reading else ()
    ), reading


def _estimate(options: Namespace) -> str:
    analysis, reading = _analysis(options)
    if options.json:
        answer = analysis.answer()
        if reading and reading.serials and options.file is not None:
            answer["reading"] = account(reading)
        return json.dumps(answer)
    if options.csv:
        return (
            export.posterior_csv(analysis)
            if isinstance(analysis, Single)
            else export.groups_csv(analysis)
        )

    found, settings = analysis.summaries, analysis.settings
    shown = headline(found, settings, " in all" if isinstance(analysis, Series) else "")
    shown += [
        blocks.warning(c) | {"message": c.message + hint(c.remedies)} for c in analysis.cautions
    ]
    if reading and reading.serials:
        read = (
            f"{whole(found['count'])} read, smallest {whole(min(reading.serials))}, largest "
            f"{whole(max(reading.serials))}"
        )
        shown.append(blocks.note(f"{read}{reading.provenance()} {reading.omissions()}"))
    shown.append(figures_table(found, settings.level))
    return render([*shown, *_details(analysis)])


def _details(analysis: Analysis) -> list[Json]:
    if isinstance(analysis, Series):
        return [groups.series_table(analysis)]
    shown = []
    if analysis.settings.compare:
        shown += belief.comparison(analysis.posteriors, analysis.comparison, "")
    if isinstance(analysis, Parts):
        return shown + groups.parts_blocks(analysis, "")
    if analysis.sample.bias == "unknown":
        shown.append(bias_sentence(analysis.answer()["bias"], analysis.settings.level))
    if analysis.sample.bias != 1:
        return shown
    if analysis.has_ends:
        shown += [details.end_sentence(analysis, key) for key in analysis.ends]
    if analysis.settings.within is not None:
        shown += details.planning_panel(analysis)
    return shown + details.classical_panel(analysis)


def _link(options: Namespace) -> str:
    analysis, _ = _analysis(options)
    link = write_link(drafts.without_none(drafts.draft_of(analysis.scenario())))
    if link == TOO_LONG:
        raise ScenarioError("link", "These data are too long for a link. Share their file instead.")
    return f"{options.base.partition('#')[0]}#{link}"

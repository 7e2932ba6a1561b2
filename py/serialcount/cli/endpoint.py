"""Defines the command `serialcount endpoint`."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from ..analysis.summaries import as_plain
from ..basics.plain_data import Json
from ..drafts.prior_spec import from_spec
from ..drafts.types import Draft
from ..drafts.views import TIME_READING_KEYS
from ..errors import ScenarioError
from ..reader import Options
from ..schema.keys import KEYS
from ..views.kit.preview import preview_blocks
from ..views.pictures.text import render
from ..views.problems import endpoint
from ..views.problems.sightings import ShownRecord, account_blocks, read_sightings, role_choices
from .files import FORMATS, contents, file_among
from .flags import flag_of, with_flags
from .plot import add_plot, picture_of, save_plot

# The usual help for these flags speaks of serials, so they have their own.
_READING = {
    "column": ("the column of years or dates, by name or number", "NAME"),
    "unreadable": ("leave out what is not a year or a date", "skip"),
}
_UNITS = {"BP": "years from the present, negative before it", "BC": "years, negative BC"}


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    parser = add("endpoint", help="estimate when something ended or began", allow_abbrev=False)
    parser.add_argument("times", nargs="*", metavar="TIME", help="years or dates, or their file")
    parser.add_argument("--file", help=FORMATS)
    parser.add_argument("--level", default="", metavar="P", help="of the intervals (default 0.9)")
    parser.add_argument("--direction", default="end", metavar="end|start", help="which to estimate")
    parser.add_argument("--now", default="", metavar="TIME", help="how far the search went")
    parser.add_argument("--prior", default="power", help="over the time from the first sighting")
    parser.add_argument(
        "--outermost",
        default="",
        metavar="K",
        help="the most sightings that optimal linear estimation uses, from 3 to 50 (default 50)",
    )
    parser.add_argument("--json", action="store_true", help="print the answer object alone")
    add_plot(parser)
    reading = parser.add_argument_group("how the sightings are read")
    for name in TIME_READING_KEYS:
        meaning, metavar = _READING.get(name) or (KEYS[name].meaning, KEYS[name].metavar)
        metavar = metavar or "|".join(KEYS[name].choices)
        reading.add_argument(flag_of(name), default="", metavar=metavar, help=meaning)
    parser.set_defaults(run=_endpoint)


def _endpoint(options: Namespace) -> str:
    draft = Draft(
        level=options.level,
        direction=options.direction,
        now=options.now,
        prior=from_spec(options.prior),
        outermost=options.outermost,
    )
    chosen = Options(**{name: getattr(options, name) for name in TIME_READING_KEYS})
    sightings = read_sightings(_source(options), options.now.strip(), chosen)
    record, reading = ShownRecord(draft, sightings), sightings.reading
    save_plot(options, lambda: picture_of(endpoint.brief(record)))
    if options.json:
        answer: Json = dict(record.answer())
        if reading.warnings:
            answer["warnings"] = as_plain(reading.warnings)
        if sightings.era:
            answer["unit"] = _UNITS[sightings.era]
        return json.dumps(answer)
    return render(
        [
            *endpoint.verdict(record),
            *map(with_flags, reading.warnings),
            *account_blocks(sightings),
            *preview_blocks(reading, role_choices),
            *endpoint.comparison(record),
        ]
    )


def _source(options: Namespace) -> str | bytes:
    if options.file and options.times:
        raise ScenarioError("times", "Sightings were given twice. Type them, or name a file.")
    if name := options.file or file_among(options.times):
        return contents(name, "file")
    return " ".join(options.times)

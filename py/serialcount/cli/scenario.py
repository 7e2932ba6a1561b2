"""Builds a command's scenario from typed serials, a file or a link, which flags then override."""

from argparse import ArgumentParser, Namespace
from typing import cast

from ..basics.formatting import quoted
from ..basics.plain_data import Json
from ..drafts.conversion import REPEATS_ONCE, needs_reading, options_of, scenario_of
from ..drafts.link import read_link
from ..drafts.types import Draft
from ..errors import ScenarioError
from ..model.scenario import given_keys
from ..reader import Reading, read_source
from ..reader.decoding import decode
from .files import FORMATS, contents, file_among
from .flags import add_flags, flagged


def add_scenario(parser: ArgumentParser) -> None:
    parser.add_argument(
        "serials", nargs="*", metavar="SERIAL", help="the serial numbers seen, or their file"
    )
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--file", help=FORMATS)
    source.add_argument("--scenario", metavar="FILE", help="a scenario file; - is standard input")
    source.add_argument("--link", metavar="URL", help="a link from the page")
    add_flags(parser)


def _draft(options: Namespace) -> Draft:
    """Return the draft given by the link, typed serials and flags. Flags override the link."""
    draft = read_link(options.link) if options.link is not None else Draft()
    if draft.get("view", "estimate") not in ("estimate", "method"):
        raise ScenarioError(
            "link", f"This link is to the view {quoted(draft['view'])}. Open it on the page."
        )
    if options.serials and (options.file or options.scenario or "serials" in draft):
        raise ScenarioError(
            "serials", "Serials were given twice. Type them, or name a file or link."
        )
    if typed := "; ".join(options.serials):
        draft["serials"] = typed
    return cast(Draft, {**draft, **flagged(options)})


def scenario_given(options: Namespace) -> tuple[Json, Reading | None]:
    if not (options.file or options.scenario) and (name := file_among(options.serials)):
        options.file, options.serials = name, []
    draft, reading = _draft(options), None
    if options.scenario is not None:
        from ..reader.formats.jsontext import parse

        stated = parse(decode(contents(options.scenario, "scenario"))[0], "scenario")
        return REPEATS_ONCE | given_keys(stated) | scenario_of(draft, None), None
    if options.file is not None:
        reading = read_source(contents(options.file, "file"), options_of(draft))
    elif needs_reading(draft):
        reading = read_source(draft.get("serials", ""), options_of(draft))
    return scenario_of(draft, reading), reading

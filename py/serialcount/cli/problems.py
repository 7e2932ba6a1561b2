"""Defines the commands `recapture`, `shapes` and `defend`, which print the page's views as text."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from typing import cast

from ..analysis.summaries import as_plain
from ..drafts.fields import level_field
from ..drafts.prior_spec import from_spec
from ..drafts.types import Draft
from ..errors import ScenarioError
from ..problems import recapture as recapture_answer
from ..problems.geometry import DIMENSIONS
from ..reader import is_workbook
from ..reader.decoding import decode
from ..views.kit.blocks import first_chart
from ..views.kit.view import Reply, View
from ..views.pictures.text import render
from ..views.problems import defend, recapture, shapes
from ..views.problems.common import prior_of
from ..views.problems.point_text import doubts_about
from .files import contents, file_among
from .plot import add_plot, picture_of, save_plot

_DEFENCES = {
    "size": "roughly how many orders there are (default 1000)",
    "count": "how many the rival sees (default 10)",
    "start": "the highest random start (default 100000)",
    "gap": "the widest random step (default 10)",
    "chaff": "the most dummy numbers for each order (default 10)",
    "seed": "of the simulation (default 1)",
}


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    parser = add("recapture", help="estimate a number by mark and recapture", allow_abbrev=False)
    parser.add_argument("marked", help="how many were marked and let go")
    parser.add_argument("caught", help="how many were caught later")
    parser.add_argument("recaptured", help="how many of those had a mark")
    parser.add_argument("--noun", default="", help="what is counted (default animals)")
    _add_belief(parser)
    _add_output(parser, _recapture)

    parser = add("shapes", help="estimate a shape's size from points on it", allow_abbrev=False)
    parser.add_argument("points", nargs="*", metavar="POINT", help="such as 9.2,0.8; or their file")
    parser.add_argument("--file", help="text or CSV with one point a line; - is standard input")
    parser.add_argument(
        "--shape", default="interval", choices=DIMENSIONS, help="(default interval)"
    )
    parser.add_argument("--grid", action="store_true", help="they are cells, counted from 1")
    _add_belief(parser)
    _add_output(parser, _shapes)

    parser = add("defend", help="see what your own numbering gives away", allow_abbrev=False)
    for key, meaning in _DEFENCES.items():
        parser.add_argument(f"--{key}", default="", metavar="N", help=meaning)
    _add_output(parser, _defend)


def _add_belief(parser: ArgumentParser) -> None:
    parser.add_argument("--prior", default="power", help="such as uniform:50:500")
    parser.add_argument("--level", default="", metavar="P", help="of the range (default 0.9)")


def _add_output(parser: ArgumentParser, run: Callable[[Namespace], str]) -> None:
    parser.add_argument("--json", action="store_true", help="print the answer object alone")
    add_plot(parser)
    parser.set_defaults(run=run)


def _belief(options: Namespace) -> Draft:
    return Draft(prior=from_spec(options.prior), level=options.level)


def _recapture(options: Namespace) -> str:
    typed = {key: getattr(options, key) for key in ("marked", "caught", "recaptured", "noun")}
    draft = cast(Draft, {**_belief(options), **typed})

    def answer() -> Mapping[str, object]:
        counts = recapture.counts_of(draft)
        return recapture_answer(*counts, prior=prior_of(draft), level=level_field(draft))

    return _output(options, recapture.Page({}), draft, answer)


def _shapes(options: Namespace) -> str:
    draft = _belief(options) | Draft(
        shape=options.shape, grid=options.grid, points=_points(options)
    )

    def answer() -> Mapping[str, object]:
        doubts = as_plain(doubts_about(draft["points"], DIMENSIONS[options.shape]))
        return {**shapes.points_of(draft).answer(), **({"warnings": doubts} if doubts else {})}

    return _output(options, shapes.Page({}), draft, answer)


def _points(options: Namespace) -> str:
    if options.file and options.points:
        raise ScenarioError("points", "Points were given twice. Type them, or name a file.")
    name = options.file or file_among(options.points)
    if not name:
        return "\n".join(options.points)
    data = contents(name, "file")
    if is_workbook(data):
        raise ScenarioError("file", "Points are read from text. Save the sheet as CSV.")
    return decode(data)[0]


def _defend(options: Namespace) -> str:
    draft = cast(Draft, {key: getattr(options, key) for key in _DEFENCES})
    return _output(options, defend.Page({}), draft, lambda: defend.answer_to(draft))


def _output(
    options: Namespace, view: View, draft: Draft, answer: Callable[[], Mapping[str, object]]
) -> str:
    reply = Reply(draft)
    view.show(draft, reply)
    shown = [*reply.regions["results"], *reply.regions.get("tables", [])]
    save_plot(
        options, lambda: picture_of(reply.brief()) if reply.brief else (first_chart(shown), None)
    )
    return json.dumps(answer()) if options.json else render(shown)

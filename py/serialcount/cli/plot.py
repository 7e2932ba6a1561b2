"""Defines the flag --plot, which saves a command's chart."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from ..basics.formatting import quoted
from ..errors import ScenarioError
from ..views.kit.block_types import ChartBlock
from ..views.kit.brief import Brief, Card
from ..views.pictures.svg import as_svg

Picture = tuple[ChartBlock, Card | None]
"""A picture is a chart, with the card that holds the words around it, if any."""


def picture_of(brief: Brief) -> Picture:
    return brief.chart, brief.card()


def add_plot(parser: ArgumentParser) -> None:
    parser.add_argument("--plot", metavar="FILE.svg", help="also save the page's chart")


def save_plot(options: Namespace, picture: Callable[[], Picture]) -> None:
    if options.plot is None:
        return
    path = Path(options.plot)
    if path.suffix.lower() != ".svg":
        message = (
            f"The chart is saved as SVG. Give a name that ends in .svg, not {quoted(path.name)}."
        )
        raise ScenarioError("plot", message)
    try:
        path.write_text(as_svg(*picture()), encoding="utf-8")
    except OSError as error:
        message = f"Could not write {quoted(options.plot)}: {error.strerror}. Choose another place."
        raise ScenarioError("plot", message) from None

"""Runs the command line. The modules of this package each add their own commands."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from .. import __version__
from ..errors import ScenarioError
from . import endpoint, estimate, problems, production, simulate
from .flags import hint
from .progress_line import showing_progress


class _Parser(argparse.ArgumentParser):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        # Otherwise argparse would take a point such as -4.0,2.8 for a flag.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See {self.prog} --help.\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command that the arguments name, and return its exit status."""
    parser = _Parser(
        prog="serialcount",
        description="How many are there, given the serial numbers you saw?",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")
    for module in (estimate, production, simulate, endpoint, problems):
        module.add_commands(commands.add_parser)
    options, rest = parser.parse_known_args(arguments)
    # argparse takes only the first run of serials, and hands back any that follow a flag.
    if rest and ("serials" not in options or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        options.serials += rest
    try:
        with showing_progress():
            output = options.run(options)
        _print(output.rstrip("\n"), is_csv=getattr(options, "csv", False))
    except ScenarioError as error:
        print(f"serialcount: {error}{hint(error.remedies)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. This stops a second error at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


def _print(text: str, is_csv: bool) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A console that lacks × or a name's letters should still get the answer.
        sys.stdout.reconfigure(errors="replace")
        if is_csv:
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")
            # Excel needs a byte-order mark to see that a file is UTF-8. A program at the end of
            # a pipe would take it for part of the first heading.
            if not text.isascii() and sys.stdout.seekable() and not sys.stdout.isatty():
                text = f"\ufeff{text}"
    print(text, flush=True)

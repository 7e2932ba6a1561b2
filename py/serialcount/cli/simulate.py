"""Defines the command `serialcount simulate`."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any

from ..classroom import simulate
from ..classroom.simulation import USUAL_SIZES
from ..drafts.fields import read_whole
from ..views.classroom.rules import ranked, ranking
from ..views.pictures.text import render


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    parser = add("simulate", help="try rules on samples from a known number", allow_abbrev=False)
    parser.add_argument(
        "--size",
        default="{}:{}".format(*USUAL_SIZES),
        metavar="N|LOW:HIGH",
        help="the true number, or a range from which each trial draws one (default %(default)s)",
    )
    parser.add_argument("--count", required=True, metavar="K", help="serials in each sample")
    parser.add_argument("--trials", default="10000", help="how many samples (default 10000)")
    parser.add_argument("--seed", default="1", help="the same seed gives the same samples")
    parser.add_argument("--rule", action="append", required=True, help='such as "2*mean - 1"')
    parser.add_argument("--json", action="store_true", help="print the answer object alone")
    parser.set_defaults(run=_simulate)


def _simulate(options: Namespace) -> str:
    numbers: dict[str, Any] = {
        key: read_whole(getattr(options, key), key) for key in ("count", "trials", "seed")
    }
    answer = simulate(options.size, rules=options.rule, **numbers)
    if options.json:
        return json.dumps(answer)
    return render(
        [ranking(sorted(answer["rules"], key=ranked), int(numbers["trials"]), "relative" in answer)]
    )

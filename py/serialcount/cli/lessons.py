"""`serialcount simulate` and `serialcount endpoint`."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any

from ..classroom import simulate
from ..classroom.page.rules import ranked, ranking
from ..problems.page import endpoint
from ..text.fields import read_whole
from ..text.prior_spec import from_spec
from .render import render


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    parser = add("simulate", help="try rules on samples from a known number", allow_abbrev=False)
    parser.add_argument("--size", required=True, metavar="N", help="the true number of units")
    parser.add_argument("--count", required=True, metavar="K", help="serials in each sample")
    parser.add_argument("--trials", default="10000", help="how many samples (default 10000)")
    parser.add_argument("--seed", default="1", help="the same seed gives the same samples")
    parser.add_argument("--rule", action="append", required=True, help='such as "2*mean - 1"')
    parser.add_argument("--json", action="store_true", help="print the answer object alone")
    parser.set_defaults(run=_simulate)

    parser = add("endpoint", help="estimate when something ended or began", allow_abbrev=False)
    parser.add_argument("times", nargs="+", metavar="TIME", help="years, or dates as 2024-05-31")
    parser.add_argument("--level", default="", metavar="P", help="of the intervals (default 0.9)")
    parser.add_argument("--direction", default="end", metavar="end|start", help="which to estimate")
    parser.add_argument("--now", default="", metavar="TIME", help="how far the search went")
    parser.add_argument("--prior", default="power", help="over the time from the first sighting")
    parser.add_argument("--json", action="store_true", help="print the answer object alone")
    parser.set_defaults(run=_endpoint)


def _simulate(options: Namespace) -> str:
    numbers: dict[str, Any] = {
        key: read_whole(getattr(options, key), key) for key in ("size", "count", "trials", "seed")
    }
    answer = simulate(rules=options.rule, **numbers)
    if options.json:
        return json.dumps(answer)
    return render([ranking(sorted(answer["rules"], key=ranked), int(numbers["trials"]))])


def _endpoint(options: Namespace) -> str:
    draft = vars(options) | {"times": " ".join(options.times), "prior": from_spec(options.prior)}
    record = endpoint.record_of(draft)
    if options.json:
        return json.dumps(record.answer())
    return render([*endpoint.verdict(record), *endpoint.comparison(record)])

"""This module writes answers as JSON and CSV files. Programs read them, so they stay English."""

import csv
import json
import re
from collections.abc import Iterable, Sequence
from io import StringIO
from math import inf

from ..distribution import Quantiles
from ..errors import ScenarioError
from ..schema.answers import DateOfSerial, IssuedBy, IssuedIn
from .base import Analysis

_MOST_ROWS = 5000


def scenario_file(analysis: Analysis) -> str:
    """Return the scenario as JSON text.

    It has one key a line, so that it is easy to edit and a long list does not bury the rest.
    """
    items = analysis.scenario().items()
    lines = [
        f"  {json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in items
    ]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def posterior_csv(analysis: Analysis) -> str:
    """Return the posterior as CSV, with probabilities that add up to 1.

    There is a row for each number, or for each range where there are too many numbers.
    """
    posterior = analysis.lead.shown
    rows = [
        (a, "" if b == inf else b, posterior.between(a, b), posterior.cdf(b))
        for a, b in _ranges(posterior)
    ]
    return _csv(["from", "to", "probability", "cumulative"], rows)


def groups_csv(analysis: Analysis) -> str:
    """Return CSV with a row for each series or part, and one for the whole.

    For a single list, return its posterior instead.
    """
    rows: list[list[object]] = []
    members = analysis.lead.member_rows()
    is_pooled = any(member.pooled for member in members)
    for name, seen, found, pooled in members:
        rows.append([name])
        if seen:
            rows[-1] += [seen["count"], seen["max"] if seen["count"] else None]
        if found:
            rows[-1] += [found["median"], *found["interval"], found["mean"], found["sd"]]
        if pooled:
            rows[-1] += [None] * (8 - len(rows[-1])) + [pooled["median"], *pooled["interval"]]
    if not rows:
        return posterior_csv(analysis)
    head = ["name", "count", "max", "median", "low", "high", "mean", "sd"]
    return _csv(head + ["pooled_median", "pooled_low", "pooled_high"] * is_pooled, rows)


def periods_csv(analysis: Analysis) -> str:
    """Return CSV with a row for each period, then for each date and serial asked about.

    The rows of each list follow those of the list before it.
    """
    names, rows = analysis.dated_names, []
    for name in names:
        over_time = analysis.over_time(name)
        if over_time.objection and names[1:]:
            continue
        found = over_time.asked(analysis.settings)
        lines: list[tuple[Sequence[object], IssuedIn | IssuedBy | DateOfSerial]] = [
            *((["period", row["start"], row["end"], ""], row) for row in found.periods),
            *((["at", "", row["date"], ""], row) for row in found.at),
            *((["when", "", "", row["serial"]], row) for row in found.when),
        ]
        for asked, row in lines:
            answer = [row["median"], *row["interval"], "yes" if row["forecast"] else "no"]
            rows.append([*([name] if name else []), *asked, *answer])
    head = ["question", "start", "end", "serial", "median", "low", "high", "forecast"]
    return _csv(["name", *head] if any(names) else head, rows)


def _ranges(posterior: Quantiles) -> list[tuple[int, float]]:
    lowest, highest = posterior.support()
    if highest - lowest < _MOST_ROWS:
        return [(n, n) for n in range(lowest, int(highest) + 1)]
    low = int(posterior.ppf(1e-6))
    try:
        high = int(posterior.ppf(1 - 1e-5))
    except ScenarioError:
        high = posterior.interval()[1]
    # Steps start small enough for the bulk, and grow, so that a heavy tail takes few rows.
    bulk = int(posterior.ppf(0.75)) - low
    starts = [lowest] if lowest < low else []
    n = low
    while n <= high:
        starts.append(n)
        n += 1 if high - low < _MOST_ROWS else max(1, min(bulk, n) // 500, (n - low) // 100)
    if n <= highest:
        starts.append(n)
    return list(zip(starts, [*(start - 1 for start in starts[1:]), highest], strict=True))


def _csv(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    out = StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(head)
    writer.writerows([_escaped(cell) for cell in row] for row in rows)
    return out.getvalue()


def _escaped(cell: object) -> object:
    """Return the cell, escaped so that no spreadsheet runs its text as a formula.

    This holds even for a spreadsheet that splits cells at semicolons.
    """
    if not isinstance(cell, str):
        return cell
    # A spreadsheet would show 007 as 7, and round or convert the others. Only digits get here,
    # with at most an E, so the formula can do nothing but give them back.
    if re.fullmatch(r"0\d+|\d{12,}|\d+[eE]\d+", cell, re.ASCII):
        return f'="{cell}"'
    return re.sub(r"(^|[;\t])(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", cell)

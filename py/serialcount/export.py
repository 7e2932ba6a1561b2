"""Answers as files."""

import csv
import json
import re
from collections.abc import Iterable, Sequence
from io import StringIO
from math import inf

from .analysis import Analysis
from .distribution import Quantiles
from .errors import Json, ScenarioError
from .groups.parts import Parts
from .groups.series import Series

_MOST_ROWS = 5000


def scenario_file(analysis: Analysis) -> str:
    """One key a line, so that it is easy to edit and a long list does not bury the rest."""
    items = analysis.scenario().items()
    lines = [
        f"  {json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in items
    ]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def posterior_csv(analysis: Analysis) -> str:
    """A row for each number, or for each range where there are too many. The rows add up to 1."""
    posterior: Quantiles = analysis.total if isinstance(analysis, Series) else analysis.posterior
    rows = [
        (a, "" if b == inf else b, posterior.between(a, b), posterior.cdf(b))
        for a, b in _ranges(posterior)
    ]
    return _csv(["from", "to", "probability", "cumulative"], rows)


def groups_csv(analysis: Series | Parts) -> str:
    def row(name: str, read: Json, found: Json | None) -> list[object]:
        figures = [found["median"], *found["interval"], found["mean"], found["sd"]] if found else []
        return [name, read["count"], read["max"], *figures]

    if isinstance(analysis, Series):
        rows, whole = [row(r["name"], r, r) for r in analysis.rows], "Total"
    else:
        rows, whole = [row(r["name"], r, r["alone"]) for r in analysis.rows], "All together"
    rows += [[f"{name} (left out)"] for name in analysis.members.omitted]
    rows.append(row(whole, analysis.summaries, analysis.summaries))
    return _csv(["name", "count", "max", "median", "low", "high", "mean", "sd"], rows)


def _ranges(posterior: Quantiles) -> list[tuple[int, float]]:
    lowest, highest = posterior.support()
    low = lowest if highest - lowest < _MOST_ROWS else posterior.ppf(1e-6)
    try:
        high = int(highest) if highest - lowest < _MOST_ROWS else posterior.ppf(1 - 1e-5)
    except ScenarioError:
        high = posterior.interval()[1]
    # Steps start small enough for the bulk, and grow, so that a heavy tail takes few rows.
    bulk = posterior.ppf(0.75) - low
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
    writer.writerows([_inert(cell) for cell in row] for row in rows)
    return out.getvalue()


def _inert(cell: object) -> object:
    """Text that no spreadsheet takes for a formula, even one that splits cells at semicolons."""
    if not isinstance(cell, str):
        return cell
    return re.sub(r"(^|[;\t])(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", cell)

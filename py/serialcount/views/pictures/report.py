"""Collects the sentences and tables of an answer, for the library's summary."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...analysis import Analysis
from ...errors import ScenarioWarning
from ..estimate.presenters import Presenter
from ..kit import blocks
from ..kit.block_types import Block, Row
from ..kit.brief import plain_text
from ..kit.headline import warning_blocks
from ..over_time import sentences
from ..over_time.panels import ALREADY_SAID

_MOST_PERIODS = 40


def report(
    presenter: Presenter[Any],
    warnings: Sequence[ScenarioWarning],
    left_out: Sequence[tuple[str, str, int | None]],
) -> list[Block]:
    """Return the headline, its warnings, its data and assumptions, and its tables."""
    brief, lead = presenter.brief(), presenter.analysis
    shown = [*brief.lines, *warning_blocks(warnings)]
    if second := presenter.alternative():
        shown.append(blocks.text(" ".join(map(plain_text, second[:2]))))
    shown.append(blocks.note(f"{brief.seen} {brief.assumed}"))
    if left_out:
        rows: list[Row] = [[text, why, str(line or "")] for text, why, line in left_out]
        shown.append(blocks.table("Left out", ["Text", "Why", "Line"], rows))
    shown += [block for block in presenter.members() if block["type"] == "table"]
    return shown + list(_over_time(lead))


def _over_time(lead: Analysis) -> Iterator[Block]:
    settings = lead.settings
    for name in lead.dated_names:
        if (over_time := lead.over_time(name)).objection:
            continue
        found = over_time.asked(settings)
        if name:
            yield blocks.text(f"{name}:")
        yield from sentences.rate_headline(found, settings)
        yield from sentences.by_date(found.at, settings)
        yield from sentences.date_of_serial(found.when, settings)
        if len(found.periods) <= _MOST_PERIODS:
            yield sentences.periods_table(found, settings)


def doubts_about_dates(lead: Analysis) -> Iterator[ScenarioWarning]:
    """Yield the warnings of each list with dates, other than those that the count has given."""
    for name in lead.dated_names:
        over_time = lead.over_time(name)
        if objection := over_time.objection:
            found = [ScenarioWarning("no_rate", objection.message, objection.remedies)]
        else:
            found = over_time.asked(lead.settings).warnings
        for warning in found:
            if warning.code not in ALREADY_SAID:
                yield warning._replace(message=f"{name}: {warning.message}") if name else warning

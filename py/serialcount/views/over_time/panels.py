"""Makes the panels that answer "How fast?" and "When was mine made?"."""

from collections.abc import Callable
from contextlib import suppress

from ...basics.messages import joined, tr, tr_plural
from ...errors import ScenarioError, ScenarioWarning
from ...timeline.period_words import PERIOD_WORDS
from ...timeline.production import about_skipped
from ..estimate.shown import Shown
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.brief import Brief
from ..kit.headline import warning_blocks
from . import charts, explanations, sentences
from .dated_list import DatedList

# The count already gives the warnings with these codes.
ALREADY_SAID = ("repeats", "broken_numbering", "wrong_dates")


def _rate(dated: DatedList) -> list[Block]:
    return sentences.rate_headline(dated.production, dated.settings)


def _output(dated: DatedList) -> list[Block]:
    found, settings, until = dated.production, dated.settings, dated.furthest_asked()
    return [
        *charts.periods_blocks(found, settings, until),
        charts.curve_block(found, settings, until),
    ]


def _by_date(dated: DatedList) -> list[Block]:
    settings = dated.settings_with("at")
    return sentences.by_date(list(map(dated.timeline.at, settings.at)), settings)


def _date(dated: DatedList) -> list[Block]:
    names, serials = [x.written for x in dated.asked], [row["serial"] for row in dated.dates]
    skipped = warning_blocks(list(about_skipped(dated.timeline, serials)))
    return [*sentences.date_headline(dated.dates, names, dated.settings), *skipped]


def _curve(dated: DatedList) -> list[Block]:
    marked = None
    with suppress(ScenarioError):
        marked = (dated.asked[0].written, dated.dates[0]) if dated.asked else None
    until = dated.furthest_asked()
    return [charts.curve_block(dated.production, dated.settings, until, marked, "main")]


_PANELS: dict[str, Callable[[DatedList], list[Block]]] = {
    "rate": _rate,
    "output": _output,
    "by-date": _by_date,
    "date": _date,
    "curve": _curve,
}
# An error is shown in these panels, and is not repeated in the charts below them.
_HEADLINES = ("rate", "date", "by-date")


def panel(name: str, shown: Shown) -> list[Block]:
    """Return the blocks of the panel of this name."""
    dated = DatedList(shown)
    try:
        if name == "why":
            return explanations.why(dated, shown.question)
        if name == "trust":
            return explanations.verdicts(dated, shown.question)
        return _PANELS[name](dated)
    except ScenarioError as error:
        if name in _HEADLINES or (name == "curve" and not shown.draft.get("when")):
            raise
        return [blocks.note(error.message)] if name in ("why", "trust") else []


def warnings(shown: Shown) -> list[ScenarioWarning]:
    """Return the doubts about the dates that bear on the leading question."""
    try:
        found = DatedList(shown).production.warnings
    except ScenarioError:
        return []
    if shown.question == "count":
        return [each for each in found if each.code == "makers_table"]
    return [each for each in found if each.code not in ALREADY_SAID]


def brief(shown: Shown) -> Brief:
    """Return a brief of the rate, or of the date of the serial looked up if that leads."""
    dated = DatedList(shown)
    found, settings = dated.production, dated.settings
    doubts = [*shown.presenter.warnings(), *warnings(shown)]
    lines: list[Block]
    if shown.question == "date" and dated.asked:
        question = tr("When was {serial} made?", serial=dated.asked[0].written)
        lines, chart = [x for x in _date(dated) if x["type"] == "text"], _curve(dated)
        doubts[:0] = about_skipped(dated.timeline, [row["serial"] for row in dated.dates])
    else:
        per = PERIOD_WORDS[found.period].per
        question = tr("How many {noun} {per_period}?", noun=settings.noun, per_period=per)
        lines, chart = _rate(dated), _output(dated)
    count = len(found.timeline.record.serials)
    return Brief(
        joined(": ", [dated.name, question]) if dated.name else question,
        lines,
        blocks.first_chart(chart),
        tr_plural("From {n} dated serial number.", "From {n} dated serial numbers.", count),
        tr("It assumes that the dates are dates of issue, and counts the numbers issued."),
        [each.message for each in doubts if each.code not in ("repeats", "delay", "undated")],
    )

"""The panels that complete the answer to the leading question, after its headline."""

from contextlib import suppress

from ...drafts.types import typed
from ...errors import ScenarioError
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.brief import Brief
from . import places, receipt, trust, why
from .shown import Shown

_PANELS_BY_QUESTION = {
    "count": ["receipt", "chart", "bayes"],
    "rate": ["rate", "receipt", "output"],
    "date": ["date", "receipt", "curve"],
}
_OVER_TIME = ("rate", "output", "by-date", "date", "curve")
NAMES = ("receipt", "chart", "bayes", "members", "why", "trust", "unshown", *_OVER_TIME)
BY_ANALYSIS = ("chart", "bayes", "members")
"""These panels depend only on the analysis, so they can be cached with it."""


def names_for(shown: Shown) -> list[str]:
    """Return the names of the panels that apply, in the order in which they should be drawn."""
    lead, names = shown.lead, [*_PANELS_BY_QUESTION[shown.question], "why", "trust"]
    if lead.member_rows():
        names.append("members")
    if shown.question == "rate" and _asks(shown, "at"):
        names.append("by-date")
    if lead.dated_names or lead.broken or lead.member_rows():
        names.append("unshown")
    return names


def _asks(shown: Shown, key: str) -> bool:
    return bool(typed(shown.draft, key) or getattr(shown.lead.settings, key))


def _unshown(shown: Shown) -> Block:
    """Return the figures that the page does not lead with, for programs that read the page."""
    others = shown.presenter.headline() if shown.question != "count" else []
    for name, question, key in (
        ("rate", "rate", ""),
        ("by-date", "rate", "at"),
        ("date", "date", "when"),
    ):
        if shown.lead.dated_names and question != shown.question and (not key or _asks(shown, key)):
            # Any error is shown when that question leads.
            with suppress(ScenarioError):
                others = [*others, *panel(name, shown)]
    return blocks.text(*shown.presenter.unshown(), *blocks.unshown_results(others), style="unshown")


def panel(name: str, shown: Shown) -> list[Block]:
    presenter = shown.presenter
    if name in _OVER_TIME or (name in ("why", "trust") and shown.question != "count"):
        # The page fetches this code only when it first meets dates.
        from ..over_time import panels

        return panels.panel(name, shown)
    match name:
        case "chart":
            return [presenter.chart()]
        case "bayes":
            return presenter.bayes()
        case "members":
            return presenter.members()
        case "why":
            return why.why(presenter.asked)
        case "unshown":
            return [_unshown(shown)]
        case "trust":
            return trust.verdicts(shown.lead)
    return [_receipt(shown)]


def _receipt(shown: Shown) -> Block:
    text = "" if "file" in shown.draft else shown.draft.get("serials", "")
    date_warnings = []
    if shown.lead.dated_names:
        from ..over_time.panels import warnings

        date_warnings = warnings(shown)
    return receipt.receipt(
        shown.presenter, shown.reading, places.Places(text, shown.reading), date_warnings
    )


def brief(shown: Shown) -> Brief:
    if shown.question == "count":
        return shown.presenter.brief()
    from ..over_time import panels

    return panels.brief(shown)

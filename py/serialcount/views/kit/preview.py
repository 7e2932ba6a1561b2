"""Shows a table's first rows as they were read, with a choice of role for each column."""

from collections.abc import Callable

from ...basics.formatting import quoted_names, shortened
from ...basics.messages import Text, sentences, tr, tr_plural
from ...drafts.types import Changes
from ...reader import Options, Reading
from ...reader.result import Column, Role
from .block_types import Block, FilterColumn, FilterValue, PreviewColumn, PreviewRow, RoleChoice
from .view import Hints, Reply

ROLE_NAMES: dict[Role, str] = {
    "serial": tr("Serials"),
    "date": tr("Dates"),
    "group": tr("Series"),
    "count": tr("Counts"),
    "ignored": tr("Not used"),
}
_MOST_COLUMNS = 40
_LONGEST_CELL = 24

Choices = Callable[[Column, Reading], dict[Role, Changes]]
"""The roles that a column can be given, each with the changes that give it."""


def preview_blocks(reading: Reading, choices: Choices) -> list[Block]:
    if not reading.account.preview:
        return []
    columns, rows, _ = reading.account.preview
    # A wide table would otherwise hide the columns that matter past the edge.
    order = list(ROLE_NAMES)
    shown = sorted(range(len(columns)), key=lambda at: order.index(columns[at].role))
    del shown[_MOST_COLUMNS:]
    left_out = {omission.line for omission in reading.account.omitted}
    return [
        {
            "type": "preview",
            "caption": tr("The first rows, as read"),
            "columns": [_column(columns[at], choices(columns[at], reading)) for at in shown],
            "rows": [
                PreviewRow(
                    cells=[_short(cells[at]) for at in shown],
                    left_out=line in left_out,
                )
                for line, cells in rows
            ],
        }
    ]


def filter_blocks(reading: Reading, options: Options) -> list[Block]:
    """Return a box to tick for each value of the columns that have only a few."""

    def value(name: str, text: str, kept: dict[str, bool]) -> FilterValue:
        after = [each for each in kept if kept[each] != (each == text)]
        only = options.filtered(name, None if len(after) == len(kept) else after)
        changes: Changes | None = {"only": only} if after else None
        return FilterValue(text=_short(text) or tr("(blank)"), kept=kept[text], changes=changes)

    categories = reading.account.preview.categories if reading.account.preview else {}
    columns = [
        FilterColumn(name=_short(name), values=[value(name, text, kept) for text in kept])
        for name, kept in categories.items()
    ]
    label = tr("Keep only some rows")
    return [{"type": "filter", "label": label, "columns": columns}] if columns else []


def show_unread(reading: Reading, choices: Choices, reply: Reply) -> None:
    """Add to the reply a preview of a table that cannot be read yet.

    The table stays out of the link.
    """
    reply.regions["table"] = preview_blocks(reading, choices)
    reply.hints |= name_hints(reading)
    if reading.has_unused_text or not reading.account.is_list:
        reply.linked = None


def name_hints(reading: Reading) -> Hints:
    """Return the names that the form's menus offer. Those that the reader made up have labels."""
    account = reading.account
    names = [*account.columns, *reading.groups]
    return {
        "columns": list(map(str, account.columns)),
        "sheets": account.sheets,
        "labels": {str(name): name for name in names if isinstance(name, Text)},
    }


def link_contents(reading: Reading, are_sightings: bool = False) -> str:
    """Return sentences that say what a link holds, for when the source held more."""
    account = reading.account
    main = account.columns_with("serial") or account.columns_with("date")
    used = main + account.columns_with("group", "count")
    if are_sightings:
        holds = tr("The link holds only the sightings.")
    elif reading.has_issue_dates:
        holds = tr("The link holds only the serials and their dates.")
        used += account.columns_with("date")
    else:
        holds = tr("The link holds only the serials.")
    source = tr_plural(
        "They come from column {names}.",
        "They come from columns {names}.",
        len(used),
        names=quoted_names(used, 8),
    )
    return sentences(holds, source if used else "", tr("The rest of your data stays here."))


def _column(column: Column, choices: dict[Role, Changes]) -> PreviewColumn:
    offered = [
        RoleChoice(role=role, label=label, changes=choices.get(role, {}))
        for role, label in ROLE_NAMES.items()
        if role in choices or role == column.role
    ]
    return PreviewColumn(
        name=_short(column.name), role=column.role, holds=column.holds, choices=offered
    )


def _short(text: str) -> str:
    return shortened(text, _LONGEST_CELL)

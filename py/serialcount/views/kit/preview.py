"""The first rows of a table as they were read, with a choice of role for each column."""

from collections.abc import Callable

from ...basics.formatting import printable, quoted
from ...drafts.types import Changes
from ...reader import Options, Reading
from ...reader.result import Column, Role
from .block_types import Block, FilterColumn, FilterValue, PreviewColumn, PreviewRow, RoleChoice
from .view import Reply

ROLE_NAMES: dict[Role, str] = {
    "serial": "Serials",
    "date": "Dates",
    "group": "Series",
    "count": "Counts",
    "ignored": "Not used",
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
            "caption": "The first rows, as read",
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
        return FilterValue(text=_short(text) or "(blank)", kept=kept[text], changes=changes)

    categories = reading.account.preview.categories if reading.account.preview else {}
    columns = [
        FilterColumn(name=_short(name), values=[value(name, text, kept) for text in kept])
        for name, kept in categories.items()
    ]
    return (
        [{"type": "filter", "label": "Keep only some rows", "columns": columns}] if columns else []
    )


def show_unread(reading: Reading, choices: Choices, reply: Reply) -> None:
    """Add to the reply a preview of a table that cannot be read yet.

    The table stays out of the link.
    """
    reply.regions["table"] = preview_blocks(reading, choices)
    reply.hints |= {"columns": reading.account.columns, "sheets": reading.account.sheets}
    if reading.has_unused_text or not reading.account.is_list:
        reply.linked = None


def link_contents(reading: Reading, what: str) -> str:
    """Return sentences that say what a link holds, for when the source held more.

    `what` is a phrase such as "the serials".
    """
    main = reading.account.columns_with("serial") or reading.account.columns_with("date")
    used = main + reading.account.columns_with("group", "count")
    if reading.has_issue_dates:
        what, used = f"{what} and their dates", used + reading.account.columns_with("date")
    columns = f" from {'columns' if used[1:] else 'column'} {', '.join(map(quoted, used[:8]))}"
    return f"The link holds only {what}{columns if used else ''}. The rest of your data stays here."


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
    text = printable(text[: _LONGEST_CELL + 1])
    return text if len(text) <= _LONGEST_CELL else f"{text[: _LONGEST_CELL - 1]}…"

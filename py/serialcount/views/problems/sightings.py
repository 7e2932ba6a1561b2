"""The sightings of an endpoint, as they were read."""

from typing import TYPE_CHECKING, cast

from ...basics.formatting import counted
from ...drafts.conversion import options_of
from ...drafts.fields import level_field, read_real
from ...drafts.types import Changes, Draft, typed
from ...drafts.views import TIME_READING_KEYS
from ...problems.sightings import Record
from ...problems.sightings.optimal_linear import MOST_IN_LINEAR
from ...reader import Reading, UnreadError
from ...reader.result import Column, Role
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.preview import filter_blocks, link_contents, preview_blocks, show_unread
from ..kit.view import Reply
from .common import prior_of

# The command lists this view's flags at its start, when the reader of times is not yet needed.
if TYPE_CHECKING:
    from ...reader.times import Sightings


class ShownRecord(Record):
    """A record, with how its sightings were read."""

    def __init__(self, draft: Draft, sightings: "Sightings") -> None:
        now, outermost = typed(draft, "now"), typed(draft, "outermost")
        self.sightings = sightings
        super().__init__(
            sightings.times,
            level_field(draft),
            draft.get("direction") or "end",
            sightings.time_of(now, "now") if now else None,
            prior_of(draft),
            read_real(outermost, "outermost") if outermost else MOST_IN_LINEAR,
        )


def role_choices(column: Column, _: Reading) -> dict[Role, Changes]:
    released: Changes = {"count_column": "none"} if column.role == "count" else {}
    if column.role == "date":
        return {"count": {"column": None, "count_column": column.name}}
    return {
        "date": released | {"column": column.name},
        "count": {"count_column": column.name},
        "ignored": released,
    }


def account_blocks(sightings: "Sightings") -> list[Block]:
    """Return notes on how the sightings were read. A plain list needs none, and gets none."""
    reading = sightings.reading
    if not (reading.account.source or reading.account.remarks or reading.account.left_out):
        return []
    read = f"{counted(len(sightings.times), 'sighting')} read{reading.provenance()}"
    return [blocks.note(text) for text in (read, reading.account.omissions()) if text]


def _linked(draft: Draft, sightings: "Sightings") -> Draft:
    """Return the draft with the times that were read in place of the text they came from."""

    def written(time: float | str) -> str:
        if isinstance(time, str):
            return time
        if sightings.era == "BP" or (sightings.era and time < 0):
            return f"{-time:.15g} {sightings.era}"
        return f"{time:.15g} AD" if sightings.era else f"{time:.15g}"

    times = map(written, sightings.times)
    kept = {key: value for key, value in draft.items() if key not in TIME_READING_KEYS}
    if not sightings.day_first:
        kept["day_first"] = "no"
    return cast(Draft, kept | {"times": ", ".join(times)})


def read_into(draft: Draft, reply: Reply) -> "Sightings":
    """Return the sightings read from the draft, and add to the reply how they were read."""
    from ...reader.sightings import read_times

    options = options_of(draft)
    try:
        sightings = read_times(draft.get("times", ""), options, forgiving=True)
    except UnreadError as error:
        show_unread(error.reading, role_choices, reply)
        raise
    reading = sightings.reading
    reply.regions["table"] = preview_blocks(reading, role_choices) + filter_blocks(reading, options)
    reply.regions["reading"] = account_blocks(sightings)
    if reading.account.columns_with("ignored") or reading.account.left_out:
        reply.linked = _linked(draft, sightings)
        reply.hints["linked"] = link_contents(reading, are_sightings=True)
    reply.regions["doubts"] = list(map(blocks.warning, reading.warnings))
    return sightings

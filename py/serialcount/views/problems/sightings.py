"""Reads the sightings for an endpoint, and shows how they were read."""

import re
from typing import TYPE_CHECKING, cast

from ...basics.messages import joined, sentences, tr, tr_plural
from ...drafts.conversion import options_of
from ...drafts.fields import level_field, read_real
from ...drafts.types import Changes, Draft, typed
from ...drafts.views import TIME_READING_KEYS
from ...errors import ScenarioError, ScenarioWarning
from ...problems.sightings import Record
from ...problems.sightings.optimal_linear import MOST_IN_LINEAR
from ...reader import Options, Reading, UnreadError, is_workbook
from ...reader.decoding import decode, normalise
from ...reader.numerals import COMMA_GROUPED
from ...reader.result import Column, Role
from ..kit import blocks
from ..kit.block_types import Block
from ..kit.preview import filter_blocks, link_contents, preview_blocks, show_unread
from ..kit.view import Reply
from .common import prior_of
from .decimal_commas import with_decimal_points

# The command lists this view's flags at its start, when the reader of times is not yet needed.
if TYPE_CHECKING:
    from ...reader.times import Sightings

_NOT_AS_DECIMAL = tr("{text} was not read as a number with decimals.")


class ShownRecord(Record):
    """A record made from a draft, which also keeps the account of how its sightings were read."""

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
    """Return the roles that a column can be given, each with the changes that give it."""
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
    account = sightings.reading.account
    if not (account.source or account.remarks or account.left_out):
        return []
    read = sentences(
        tr_plural("{n} sighting read.", "{n} sightings read.", len(sightings.times)),
        tr("Source: {source}.", source=joined(", ", account.source)) if account.source else "",
        *account.remarks,
    )
    return [blocks.note(text) for text in (read, account.omissions()) if text]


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


def read_sightings(
    source: str | bytes, now: str, options: Options, forgiving: bool = False
) -> "Sightings":
    """Return the sightings in a source, with a warning for commas that could be decimal marks.

    `now` is the end of the search as it was typed, which may have such a comma too.
    """
    from ...reader.sightings import read_times

    try:
        sightings = read_times(source, options, forgiving)
    except ScenarioError as error:
        if doubt := _comma_doubt(source, options, None):
            error.remedies = (*doubt.remedies, *error.remedies)
        raise
    warnings = sightings.reading.account.warnings
    if doubt := _comma_doubt(source, options, sightings):
        warnings.insert(0, doubt)
    has_decimals = any(isinstance(time, float) and time % 1 for time in sightings.times)
    if has_decimals and COMMA_GROUPED.fullmatch(now) and (other := with_decimal_points(now)):
        warnings.append(other.warning(_NOT_AS_DECIMAL, "now"))
    return sightings


def _comma_doubt(
    source: str | bytes, options: Options, read: "Sightings | None"
) -> ScenarioWarning | None:
    """Return a warning if decimal commas would give a record other than the one `read`."""
    from ...reader.sightings import read_times

    is_answered = options.column or options.count_column or options.thousands
    # Ages in years are whole, so the comma in 12,500 BP can only group thousands.
    are_whole = read and read.unit.era and read.unit.scale == 1
    if is_answered or are_whole or (isinstance(source, bytes) and is_workbook(source)):
        return None
    try:
        text = normalise(source if isinstance(source, str) else decode(source, options.encoding)[0])
        # A heading such as "year,count" shows that commas separate the columns.
        if re.match(r"\s*[^\d\n,]*,[^\d\n]*\n", text) or not (other := with_decimal_points(text)):
            return None
        times = read_times(other.text, options, forgiving=True).times
    except ScenarioError:
        return None
    differs = len(times) > 1 and (read is None or times != read.times)
    return other.warning(_NOT_AS_DECIMAL, "times") if differs else None


def read_into(draft: Draft, reply: Reply) -> "Sightings":
    """Return the sightings read from the draft, and add to the reply how they were read."""
    options, now = options_of(draft), typed(draft, "now")
    try:
        sightings = read_sightings(draft.get("times", ""), now, options, forgiving=True)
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

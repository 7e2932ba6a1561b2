"""Choose the one table or list in a source, and offer the runners-up in a warning."""

from typing import Any, NamedTuple

from ..basics.formatting import quoted, quoted_names
from ..basics.messages import Message, tr
from ..basics.plain_data import Json
from ..errors import Remedy, ScenarioError
from .cells import classify
from .columns import ranked_columns
from .formats import Sheets, opened
from .layouts import layouts_of
from .layouts.evidence import Layout
from .layouts.printouts import refuse_shortened
from .layouts.reshaped import stacked, upright
from .numerals import has_digit
from .options import Options
from .result import Account, Cells
from .score import points, ranked, runners_up
from .summary import summary_in
from .table import Listing, Table
from .vocabulary import names

_DOUBT_WITHIN = 3


class _Wording(NamedTuple):
    """These messages speak of the sheets of a workbook, or of the tables of a web page."""

    label: Message
    missing: Message
    find: Message
    several: Message
    use: Message


_WORDINGS = {
    "sheet": _Wording(
        tr("sheet {name}"),
        tr("There is no sheet {name}. Choose one of: {names}."),
        tr("Find the sheet for me"),
        tr("More than one sheet could hold the serials: {names}. Choose the sheet to use."),
        tr("Use sheet {name}"),
    ),
    "table": _Wording(
        tr("table {name}"),
        tr("There is no table {name}. Choose one of: {names}."),
        tr("Find the table for me"),
        tr("More than one table could hold the serials: {names}. Choose the table to use."),
        tr("Use table {name}"),
    ),
}


def table_in(
    source: Any, options: Options, account: Account, wants_times: bool = False
) -> Table | Listing | Json:
    """Return the table or the list in a source, or else the scenario that it states."""
    found = opened(source, options, account)
    if isinstance(found, str):
        if not wants_times and (summary := summary_in(found, account)):
            return summary
        found = _best_layout(found, options, account, wants_times)
    elif isinstance(found, Sheets):
        found = _best_sheet(found, options, account)
    account.is_list = not isinstance(found, Table)
    if not isinstance(found, Table):
        return found
    for doubt in found.doubts:
        account.doubt(doubt.message, *doubt.remedies)
    # Columns that are asked for by number are those of the table as it is written.
    is_as_written = options.column == "all" or options.column.isdecimal() or wants_times
    return found if is_as_written else stacked(upright(found))


def _best_layout(
    text: str, options: Options, account: Account, wants_times: bool
) -> Table | Listing:
    if not text.strip(" \t\n,;"):
        return Listing(lambda _: Cells([], int))
    candidates = []
    for layout in layouts_of(text, options, wants_times):
        obeys = _obeys(layout, options)
        candidates.append(
            layout._replace(score=layout.score + points(has_named_columns=bool(obeys)))
        )
        # No later layout can beat a tidy table with a header, so their time is saved.
        if layout.score > points(tidy=True, header=True) and obeys is not False:
            break
    ranking = ranked(candidates)
    best = ranking[0]
    is_csv = isinstance(best.found, Table) and best.found.delimiter in (",", ";", "\t")
    refuse_shortened(text, is_csv, options, account)
    others = [each for each in runners_up(ranking, _DOUBT_WITHIN) if _differ(best, each)]
    offers = [each.offer for each in others if each.offer]
    if offers and best.said and not (options.column or options.thousands or options.odd_lines):
        account.doubt(best.said, *offers)
    return best.found


def _obeys(layout: Layout, options: Options) -> bool | None:
    """Return whether the layout has the columns asked for, or None if none are asked for."""
    is_split = options.split in ("column", "columns")
    wanted = [options.column, options.date_column, options.count_column, options.series_column]
    wanted += [clause.column for clause in options.filters()]
    wanted += options.by.split(",") if options.split == "columns" else [options.by] * is_split
    if not (wanted := [x for x in wanted if x.strip() not in ("", "none", "all")]) and not is_split:
        return None
    if isinstance(table := layout.found, Listing):
        return is_split and layout.has_groups and not options.column
    # A line of prose has no columns of its own to count.
    if table.wordy and (not wanted or any(map(str.isdecimal, wanted))):
        return False
    rows = sum(bool(row[1:]) and has_digit("".join(row)) for row in table.body)
    return rows > (not table.header) and None not in map(table.find, wanted)


def _differ(first: Layout, second: Layout) -> bool:
    """Return True if one layout is a list and the other gives different serials.

    Only such layouts are worth telling apart.
    """
    listed, other = (first, second) if isinstance(first.found, Listing) else (second, first)
    if not isinstance(listed.found, Listing):
        return False
    if isinstance(other.found, Listing):
        return listed.items != other.items
    texts = [classify(item).text for item in listed.items]
    return not any(texts[:20] == column.texts[:20] for column in other.found.columns)


def _best_sheet(sheets: Sheets, options: Options, account: Account) -> Table:
    tables, hidden, kind = sheets
    wording = _WORDINGS[kind]
    account.sheets = list(tables)
    if options.sheet:
        alike = [name for name in tables if name.casefold() == options.sheet.casefold()]
        if not alike:
            raise ScenarioError(
                "sheet",
                wording.missing.fill(name=quoted(options.sheet), names=quoted_names(list(tables))),
                [Remedy(wording.find, {"sheet": None})],
            )
        best = [options.sheet] if options.sheet in tables else alike[:1]
    else:
        shown = [name for name in tables if name not in hidden and tables[name].body]
        merits = {name: _merit(tables[name], options.column) for name in shown or tables}
        most = max(merits.values())
        best = [name for name in merits if merits[name] == most][: None if most else 1]
    if best[1:]:
        raise ScenarioError(
            "sheet",
            wording.several.fill(names=quoted_names(best)),
            [Remedy(wording.use.fill(name=quoted(name)), {"sheet": name}) for name in best[:8]],
        )
    if len(tables) > 1:
        label = tr("hidden sheet {name}") if best[0] in hidden else wording.label
        account.source.append(label.fill(name=quoted(best[0])))
    return tables[best[0]]


def _merit(table: Table, column: str) -> int:
    """Return a score for how likely a sheet is to hold the serials.

    The column that was asked for scores highest, then one headed "Serial", then one that looks like
    serials.
    """
    if table.body and column.casefold() in map(str.casefold, table.names):
        return 4
    likely = [each for each in ranked_columns(table) if not each.holds]
    if any(names(table.names[each.place], "serial") for each in likely):
        return 3
    # A lone number is more often a note than a sample.
    return min(2, len(table.body)) if likely else 0

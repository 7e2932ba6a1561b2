"""Score each column to choose the one that holds the serials, and offer the runners-up."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..basics.formatting import printable, quoted
from ..basics.messages import joined, sentences, tr, tr_context
from ..basics.plain_data import Json
from ..errors import Remedy, ScenarioError
from .cells import Kind, could_be_serial, likeness
from .numerals import is_year
from .profiles import Profile, is_near_counter
from .result import Account, refusal
from .score import points, ranked, runners_up
from .table import Table, names_amount

_ASK_WITHIN, _DOUBT_WITHIN = 1.25, 5.5
_MOST_OFFERED = 6
NO_SERIALS = tr("There are no serial numbers here. Check that this is the right file.")
_ROW_NUMBERS = tr_context("what a column holds", "row numbers")
_DATES = tr_context("what a column holds", "dates")
_MEASUREMENTS = tr_context("what a column holds", "measurements")
# Each of these signs shows that a column is plainly not the serials, and what it holds instead.
_OTHER_THINGS = {
    "row_numbers": _ROW_NUMBERS,
    "no_heading": _ROW_NUMBERS,
    "dates": _DATES,
    "measurements": _MEASUREMENTS,
    "named_measure": _MEASUREMENTS,
}


class ColumnChoice(NamedTuple):
    place: int
    score: float
    holds: str = ""
    """If the column is plainly not the serials, this label says what it holds instead."""


def ranked_columns(table: Table) -> list[ColumnChoice]:
    """Return the columns that could be the serials, the likeliest first."""
    places = [
        place
        for place, column in enumerate(table.columns)
        if place not in table.wordy and column.share(lambda cell: could_be_serial(cell.text)) > 0.5
    ]
    return ranked(_scored(table, place, len(places)) for place in places)


def _scored(table: Table, place: int, rivals: int) -> ColumnChoice:
    column, filled = table.columns[place], [each for each in table.columns if each.cells]
    # pandas and R leave the heading of their row numbers blank, whatever rows were dropped.
    is_corner = [each for each in filled if not each.heading] == filled[:1] and filled[0] is column
    is_corner &= rivals > 1 and not table.context
    if is_corner and (table.has_row_names or table.keyed) and not column.counts_rows:
        # The header may be short by accident, and a key may be a serial.
        is_named = table.has_row_names and table.columns[place + 1].says("serial")
        return ColumnChoice(place, points(named_serial=is_named, row_names=True))
    signs = {
        "row_numbers": column.counts_rows,
        "near_row_numbers": is_near_counter(column.texts) and not column.counts_rows,
        "dates": column.holds_dates or _is_unix_time(column, filled),
        "named_measure": names_amount(column.heading),
    }
    if column.says("serial"):
        return ColumnChoice(place, points(named_serial=True, **signs))
    signs |= _signs_of_values(column) | {"no_heading": is_corner}
    # "Line number" and "Order total" have a word of each kind.
    if signs["named_identifier"] and signs["named_measure"]:
        signs |= {"named_both": True, "named_identifier": False, "named_measure": False}
    holds = next((what for sign, what in _OTHER_THINGS.items() if signs[sign]), "")
    if len(set(column.texts)) == 1 and column.cells[2:]:
        holds = holds or tr_context("what a column holds", "one value")
    return ColumnChoice(place, points(**signs), holds if filled[1:] else "")


def _signs_of_values(column: Profile) -> dict[str, bool]:
    count, distinct = len(column.cells), len(set(column.texts))
    shapes = Counter(cell.shape for cell in column.cells)
    is_identifier = column.says("identifier") or column.share(lambda cell: cell.is_signed) > 0.5
    repeats = count > 1 and distinct <= max(1, 0.6 * count)
    return {
        "named_identifier": is_identifier,
        "named_category": column.says("category") and not is_identifier,
        "measurements": column.share(lambda cell: cell.kind is Kind.MEASURE) > 0.25,
        "years": column.holds_years and not is_identifier,
        "repeats": repeats,
        "few_values": repeats and (column.kind is Kind.CODE or max(map(len, column.texts)) < 2),
        "phrases": column.share(lambda cell: re.search(r"\d [a-z]{3}|[a-z]{3} \d", cell.text))
        > 0.5,
        # Hashes and user names have no shape in common, and serials do.
        "shapeless": len(shapes) > 2 and 2 * max(shapes.values()) <= count,
    }


def _is_unix_time(column: Profile, others: Sequence[Profile]) -> bool:
    """Return True for numbers like Unix time that rise with those of another column."""
    if not column.could_be_unix or column.says("serial", "identifier"):
        return False
    varied = (x for x in others if len(set(x.texts)) > 3 and not (x.is_dated or x.counts_rows))
    return any(each is not column and column.rises_with(each) for each in varied)


def what_it_holds(table: Table, place: int, choices: Sequence[ColumnChoice]) -> str:
    """Return a word or two for what a column holds instead of serials."""
    if table.columns[place].is_dated:
        return _DATES
    if choice := next((each for each in choices if each.place == place), None):
        return choice.holds or tr_context("what a column holds", "other numbers")
    return tr_context("what a column holds", "text")


def range_columns(table: Table, choices: Sequence[ColumnChoice]) -> list[int]:
    """Return the two columns that give each row's first and last serial, or an empty list."""
    places = sorted(c.place for c in choices if not (c.holds or table.columns[c.place].is_dated))
    for first, last in pairwise(places):
        low, high = table.columns[first], table.columns[last]
        ends = sorted((a.number, b.number) for a, b in zip(low.cells, high.cells, strict=False))
        is_named = low.says("first") and high.says("last")
        # Each range starts nearer to the end of the one before than that one is long.
        follow_on = len(ends) > 2 and all(0 < c - b < b - a for (a, b), (c, _) in pairwise(ends))
        if is_named or follow_on:
            return [first, last]
    return []


def choose_column(
    table: Table, ranking: list[ColumnChoice], group: int | None, account: Account
) -> int:
    """Return the index of the column that most likely holds the serials.

    Warn if another scores nearly as well, and raise ScenarioError to ask if it is too close.
    """
    if not ranking:
        raise refusal(NO_SERIALS)
    likely = [each for each in ranking if not each.holds]
    if not likely or runners_up(likely, _ASK_WITHIN):
        raise _question(table, likely[:1] + runners_up(likely, _DOUBT_WITHIN), ranking, group)
    _warn_of_guess(table, likely[0], [each for each in ranking if each != likely[0]], account)
    return likely[0].place


def _warn_of_guess(
    table: Table, best: ColumnChoice, others: list[ColumnChoice], account: Account
) -> None:
    column, name = table.columns[best.place], table.names[best.place]
    read = with_values(table, [best.place])
    if len(name) > 2 and name == column.heading and likeness(name, ()) > 0 and not is_year(name):
        account.doubt(
            tr(
                "{value} was read as a heading, and could be a serial. If it is, add a row of "
                "headings above it.",
                value=quoted(name),
            )
        )
    rivals = [each.place for each in others if best.score - each.score < _DOUBT_WITHIN]
    if column.counts_rows and column.cells[2:] and table.width > 1:
        message = tr("Column {name} counts up by one, so it may only number the rows.")
        account.doubt(
            message.fill(name=quoted(name)), *offers(table, [each.place for each in others])
        )
    elif listed := with_values(table, rivals):
        message = tr("Column {name} was read as the serials. They could also be in {others}.")
        account.doubt(message.fill(name=read, others=listed), *offers(table, rivals))
    elif column.holds_years and table.width > 1 and not column.says("serial", "identifier"):
        message = tr("Column {name} was read as the serials, though it could hold years.")
        account.doubt(message.fill(name=read))


def _question(
    table: Table, likely: list[ColumnChoice], ranking: list[ColumnChoice], group: int | None
) -> ScenarioError:
    places = [each.place for each in likely or ranking]
    remedies = offers(table, places)
    if not table.header:
        remedies.append(Remedy(tr("Read every number"), {"column": "all"}))
    elif likely:
        as_parts: Json = {"split": "columns", "combine": "parts"}
        if group is not None:
            as_parts |= {"by": None, "series_column": table.names[group]}
        remedies.append(Remedy(tr("They are parts of the same units"), as_parts))
    if likely:
        problem = tr("More than one column could be the serials: {names}.")
    else:
        problem = tr(
            "No column looks like serials; {names} may be row numbers, years or measurements."
        )
    problem = problem.fill(names=with_values(table, places))
    return ScenarioError("column", sentences(problem, tr("Choose the column to use.")), remedies)


def side_by_side(ranking: Sequence[ColumnChoice], table: Table) -> list[int]:
    """Return every column that is like serials, for when each is a part of the same units."""
    likely = [c for c in ranking if not (c.holds or table.columns[c.place].is_dated)]
    return sorted(each.place for each in [c for c in likely if c.score > -4] or likely)


def with_values(table: Table, places: Collection[int]) -> str:
    """Return the columns' names and first values, by which the user can tell what they are."""
    described = []
    for place in list(places)[:_MOST_OFFERED]:
        texts = table.columns[place].texts
        values = [printable(text[:16]) for text in texts[:3]] + ["…"] * (len(texts) > 3)
        described.append(joined(" ", [quoted(table.names[place]), f"({', '.join(values)})"]))
    return joined(", ", described)


def offers(table: Table, places: Sequence[int]) -> list[Remedy]:
    shown = [table.names[place] for place in places[:_MOST_OFFERED]]
    return [Remedy(tr("Use column {name}", name=quoted(name)), {"column": name}) for name in shown]

"""Which column holds the serials."""

import re
from collections import Counter
from collections.abc import Sequence

from ..errors import Remedy, ScenarioError
from ..wording import quoted
from . import lines as kinds
from .grid import Grid, is_counter
from .numerals import COMMA_GROUPED, NotASerialError, plain_number, undecorated
from .reading import Reading, refusal


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W_])({pattern})(?![^\W\d_])", re.IGNORECASE)


_SERIAL = _words(r"seri[aeë]\w*|série|s/?n|vins?|imeis?|серийный|序列号|製造番号")
_IDENTIFIER = _words(
    r"chassis|hull|frame|engine|gearbox|num(ber|mer|éro|ero)?|no|nr|id|ticket|invoice|order|номер"
    r"|\w+nummer"
)
_MEASURE = _words(
    r"years?|yr|jahr|baujahr|année|año|anno|год|date|month|day|week|age|weight|gewicht|mass|kg|price"
    r"|preis|cost|amount|value|total|qty|quantity|count|km|miles|mileage|length|height|width|crew"
    r"|score|rating|page|row|line|index|zip|postcode|phone|lat|lon"
)
_MOST_OFFERED = 6


def column_names(grid: Grid) -> list[str]:
    """Each column's heading, or its number where that is missing or repeated."""
    headings = [" ".join(cell.split()) for cell in grid.header]
    headings += [""] * (grid.width - len(headings))
    times = Counter(headings)
    return [name if times[name] == 1 and name else str(i) for i, name in enumerate(headings, 1)]


def find_column(wanted: str, names: Sequence[str]) -> int:
    """By its heading, in any case, or else by its number from 1."""
    wanted = " ".join(wanted.split())
    for among, name in ((names, wanted), ([name.casefold() for name in names], wanted.casefold())):
        if name in among:
            return among.index(name)
    if wanted.isdecimal() and len(wanted) < 9 and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    raise ScenarioError(
        "column",
        f"There is no column {quoted(wanted)}. Choose one of: {_listed(names[:20])}.",
        [Remedy("Find the column for me", {"column": None, "split": None, "by": None})],
    )


def names_serials(heading: str) -> bool:
    return bool(_SERIAL.search(_spaced(heading)))


def likely_columns(grid: Grid, names: Sequence[str]) -> list[int]:
    """The columns that could be the serials, less those that are plainly something else."""
    numeric = [index for index in range(grid.width) if _holds_serials(grid.column(index))]
    if sum(bool(grid.column(index)) for index in range(grid.width)) == 1:
        return numeric
    likely = []
    for index in numeric:
        cells, name = grid.column(index), _spaced(names[index])
        other = _MEASURE.search(name) or is_counter(cells) or _is_measure(cells)
        if names_serials(name) or not (other or _are_years(cells, bool(_IDENTIFIER.search(name)))):
            likely.append(index)
    # A column that repeats itself is a category, unless there is nothing else.
    varied = [
        index
        for index in likely
        if names_serials(names[index])
        or len(set(grid.column(index))) > max(1, 0.6 * len(grid.column(index)))
    ]
    return varied or likely


def choose_column(
    grid: Grid, names: Sequence[str], reading: Reading, besides: int | None = None
) -> int:
    likely = [index for index in likely_columns(grid, names) if index != besides]
    named = [i for i in likely if names_serials(names[i]) and not is_counter(grid.column(i))]
    if len(named) == 1:
        return named[0]
    if len(likely) == 1:
        if not grid.header and grid.width > 1 and all(map(str.isdecimal, grid.body[0])):
            grouped = all(COMMA_GROUPED.fullmatch(",".join(row)) for row in grid.body)
            reading.doubt(
                f"The text was read as a table, with the serials in column {likely[0] + 1}. "
                "It could also be one list.",
                Remedy("Read every number", {"column": "all", "thousands": "no"}),
                *[Remedy("The commas group thousands", {"thousands": "yes"})] * grouped,
            )
        return likely[0]

    offered = named or likely or [i for i in range(grid.width) if _holds_serials(grid.column(i))]
    if not offered:
        raise refusal("No column holds serial numbers. Check that this is the right file.")
    remedies = [Remedy(f"Use column {quoted(names[i])}", {"column": names[i]}) for i in offered]
    remedies = remedies[:_MOST_OFFERED]
    if not grid.header:
        remedies.append(Remedy("Read every number", {"column": "all"}))
    elif len(likely) > 1:
        remedies.append(
            Remedy("They are parts of the same units", {"split": "columns", "combine": "parts"})
        )
    listed = _listed([names[i] for i in offered[:20]])
    problem = (
        f"More than one column could be the serials: {listed}."
        if likely
        else f"No column looks like serials; {listed} may be row numbers, years or measurements."
    )
    raise ScenarioError("column", f"{problem} Choose the column to use.", remedies)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(map(quoted, names))


def _spaced(heading: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])


def _holds_serials(cells: Sequence[str]) -> bool:
    given = [cell for cell in cells if not kinds.is_missing(cell)]
    return 2 * sum(map(kinds.could_be_serial, given)) > len(given)


def _is_measure(cells: Sequence[str]) -> bool:
    """Fractions, money and negative numbers."""
    odd = r"-.*|[$€£¥].*|.*[$€£%]|\d*[.,](?!\d{3}$|0+$)\d+|\d+[.,]\d{3}[.,]\d*[1-9]\d*"
    return 4 * sum(bool(re.fullmatch(odd, cell)) for cell in cells) > len(cells)


def _are_years(cells: Sequence[str], named_as_identifier: bool) -> bool:
    """Years, or dates written as one number such as 19440606."""
    try:
        numbers = [plain_number(undecorated(c)) for c in cells if not kinds.is_missing(c)]
    except NotASerialError:
        return False
    year = r"(1[89]|20)\d\d((0[1-9]|1[0-2])([0-2]\d|3[01]))?"
    return not named_as_identifier and all(re.fullmatch(year, str(n)) for n in numbers)

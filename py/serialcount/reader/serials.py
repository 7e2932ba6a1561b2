"""Turn cells into serials. Short plain numbers take a quick path, and the rest are cut."""

from ..basics.limits import LARGEST_SERIAL
from .numerals import LONGEST
from .odd_values import positions_to_drop
from .options import Options
from .result import Account, Cells, check_count

_SHORTEST_WITH_A_SCHEME = 5
_MOST_TYPED = 50_000
_LONGEST_SURE = len(str(LARGEST_SERIAL))


def read_cells(cells: Cells, options: Options, account: Account) -> tuple[list[int], Cells]:
    """Return the serials, and the cells that they came from, with any groups that prefixes name."""
    check_count(len(cells.texts))
    are_digits = all(cells.texts) and "".join(cells.texts).isdecimal()
    widths = set(map(len, cells.texts)) if are_digits else {LONGEST}
    is_stated = options.marks_digits or options.split == "prefix"
    if min(widths) < _SHORTEST_WITH_A_SCHEME and max(widths) < _LONGEST_SURE and not is_stated:
        serials = list(map(int, cells.texts))
        account.examples = [("", text, "") for text in cells.texts[:3]]
    else:
        from .cutting import cut_cells

        if not are_digits:
            from .tidying import tidied

            cells = tidied(cells, options, account)
        serials, cells = cut_cells(cells, options, account)
    if dropped := positions_to_drop(serials, cells, options, account):
        kept = [at for at in range(len(serials)) if at not in dropped]
        serials, cells = [serials[at] for at in kept], cells.pick(kept)
    if len(serials) <= _MOST_TYPED:
        account.origins.append((serials, cells))
    return serials, cells

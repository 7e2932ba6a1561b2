"""Every source takes the same steps to become serials.

source -> a table or a list (choose) -> the columns' roles -> rows -> serials -> dates and groups

Each step is imported when it is first needed, as a plain list of numbers needs almost none.
"""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from ..basics.formatting import printable, quoted
from ..basics.hidden_digits import PartlyHidden, any_hidden, as_stated
from ..basics.limits import MOST_BYTES, MOST_SERIALS
from ..basics.messages import sentences, tr, tr_plural
from ..basics.plain_data import Json
from ..errors import MissingError, Remedy, ScenarioError
from . import questions
from .options import Options
from .recognising import is_workbook
from .result import Account, Cells, Reading, UnreadError, check_count, refusal
from .serials import read_cells

_MOST_TRIES = 16
_BYTES_TO_REREAD = 1_000_000
"""At most this much is reread to find the later questions. A workbook's bytes count twentyfold."""

Result = TypeVar("Result")


def read_source(source: Any, options: Options | None = None, forgiving: bool = False) -> Reading:
    """Return the serials in a source. Where one cannot be read, the error names its line.

    A `forgiving` reading leaves out a few such lines among many, and warns with them.

    >>> read_source("SN-015, SN-014 and SN-003").serials
    [15, 14, 3]
    """
    return asking_all_at_once(_read, source, options or Options(), forgiving)


def asking_all_at_once(
    read: Callable[[Any, Options, Account], Result], source: Any, options: Options, forgiving: bool
) -> Result:
    """Return the result of `read`. If it refuses, raise one error with all the open questions."""
    options.check()
    if isinstance(source, str | bytes):
        check_size(len(source))
    account = Account(is_forgiving=forgiving)
    try:
        return read(source, options, account)
    except MissingError:
        raise
    except ScenarioError as error:
        message, remedies = questions.all_at_once(
            error,
            options,
            lambda changed: read(source, changed, Account(is_forgiving=forgiving)),
            _tries(source),
        )
        unread = UnreadError(error.field, message, remedies)
        unread.reading = Reading(account)
        raise unread from None


def _tries(source: Any) -> int:
    if isinstance(source, str | bytes):
        size = len(source) * (20 if isinstance(source, bytes) and is_workbook(source) else 1)
    else:
        size = 100 * len(source) if hasattr(source, "__len__") else _BYTES_TO_REREAD + 1
    return min(_MOST_TRIES, _BYTES_TO_REREAD // max(1, size))


def _read(source: Any, options: Options, account: Account) -> Reading:
    found = _plain_list(source, options, account) or _cells(source, options, account)
    if isinstance(found, dict):
        return Reading(account, scenario=found)
    columns = [read_cells(cells, options, account) for cells in found]
    serials = [serial for each, _ in columns for serial in each] if columns[1:] else columns[0][0]
    check_count(len(serials))
    if not serials and account.left_out:
        raise refusal(sentences(tr("There are no serial numbers here."), account.omissions()))
    if not serials:
        raise MissingError(
            "serials", tr("There are no serial numbers yet. Give at least one, as in 15, 14, 3.")
        )
    if any_hidden(serials):
        hidden = [as_stated(serial) for serial in serials if isinstance(serial, PartlyHidden)]
        account.remark(
            tr_plural(
                "The hidden digits of {serial} may be any.",
                "The hidden digits of {n} serials, such as {serial}, may be any.",
                len(hidden),
                serial=hidden[0],
            )
        )
    if options.by and options.split not in ("column", "columns", "blocks"):
        account.doubt(
            tr(
                "The serials were not split by {name}: that also takes the option "
                "split, to say how.",
                name=quoted(options.by),
            ),
            Remedy(
                tr("Split by {name}", name=quoted(options.by)),
                {"split": "column" if account.columns else "blocks"},
            ),
        )
    if options.split or options.restarts or any(c.groups or c.dates for _, c in columns):
        from .dating import dated_and_grouped

        return dated_and_grouped(columns, options, account)
    return Reading(account, serials)


def _plain_list(source: Any, options: Options, account: Account) -> list[Cells] | None:
    """Return the cells of a list of bare numbers, on one line or one per line, or else None."""
    if not isinstance(source, str) or options != Options() or len(source) > 4 * MOST_SERIALS:
        return None
    text = source.rstrip("\n ,;")
    is_column = bool(re.fullmatch(r"(?:[0-9]{1,15}\n)++[0-9]{1,15}", text))
    if not is_column and not re.fullmatch(r"[0-9]++(?:(?:, |; ?)[0-9]++)*+", text):
        return None
    texts = text.split("\n") if is_column else re.split(", |; ?", text)
    # Years between the numbers may be their dates.
    if any(all(re.match(r"(1[89]|20)\d\d$", x) for x in texts[at:8:2]) for at in (0, 1)):
        return None
    account.is_list = True
    return [Cells(texts, lambda index: 1 + index * is_column)]


def _cells(source: Any, options: Options, account: Account) -> list[Cells] | Json:
    from .choose import table_in
    from .roles import roles_of
    from .rows import cells_of

    found = table_in(source, options, account)
    if isinstance(found, dict):
        return found
    return cells_of(found, roles_of(found, options, account), options, account)


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise refusal(
            tr(
                "This is more than {most} MB, the most that can be read. Keep only the "
                "column of serials, or give their count and the largest.",
                most=MOST_BYTES // 10**6,
            )
        )


def file_contents(path: Path, field: str) -> bytes:
    """Return a file's bytes, or just enough of them to tell that it is too large."""
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        message = f"Cannot read {printable(str(path))}: {reason}. Check the path."
        raise ScenarioError(field, message) from None

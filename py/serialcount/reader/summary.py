"""Read a count and a largest serial from a sentence such as "I saw 12, the highest was 340"."""

import re

from ..basics.formatting import whole
from ..basics.messages import tr_plural
from ..basics.plain_data import Json
from .cells import DATES
from .result import Account
from .vocabulary import NUMBERS, names

_LONGEST = 300
_NUMBER = r"(?<![\w.])(\d{1,3}(?:[,.' ]\d{3})+|\d{1,15})(?![.,]?\d|\w)"


def summary_in(text: str, account: Account) -> Json | None:
    """Return the `count` and `max`, and any `min`, or None if the text is not such a sentence.

    >>> summary_in("Twelve tanks, the lowest no. 15 and the highest no. 1,340", Account())
    {'count': 12, 'min': 15, 'max': 1340}
    """
    if len(text) > _LONGEST or "|" in text or not names(text, "largest"):
        return None
    pieces = re.split(_NUMBER, text := DATES.sub(" ", text))
    wanted = 3 if names(text, "smallest") else 2
    if len(pieces) // 2 < wanted:
        spelt = re.sub(r"\w+", lambda word: str(NUMBERS.get(word[0].lower(), word[0])), text)
        pieces = re.split(_NUMBER, spelt)
    numbers = [int(re.sub(r"\D", "", piece)) for piece in pieces[1::2]]
    if len(numbers) != wanted:
        return None
    rest = list(range(wanted))
    rest.remove(top := max(reversed(rest), key=numbers.__getitem__))
    lowest = [at for at in rest if wanted == 3 and names(pieces[2 * at], "smallest")][-1:]
    count = next(at for at in rest if at not in lowest)
    # Max may be the owner of a serial, so the other number must be said to be a count.
    is_counted = names(pieces[2 * count].rpartition("\n")[2], "tally") or re.match(
        r" +\w", pieces[2 * count + 2]
    )
    is_said = names("".join(pieces[: 2 * top + 1]), "largest") or "Max" not in text
    if not (is_counted and is_said) or len(lowest) != wanted - 2:
        return None
    account.remark(
        tr_plural(
            "This was read as {n} serial seen, which is {largest}.",
            "This was read as {n} serials seen, of which the largest is {largest}.",
            numbers[count],
            largest=whole(numbers[top]),
        )
    )
    smallest = {"min": numbers[lowest[0]]} if lowest else {}
    return {"count": numbers[count], **smallest, "max": numbers[top]}

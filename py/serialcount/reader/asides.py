"""Read or leave out the lines that are unlike their neighbours, and warn either way."""

import re
from collections.abc import Sequence

from ..basics.formatting import quoted, whole
from ..basics.messages import Message, sentences, tr, tr_context, tr_plural
from ..errors import Remedy
from .numerals import is_year, shape_of
from .options import Options
from .result import Account

_NUMBER = r"(?<![\w./-])(#?)(\d{1,16})(?![\w/-]|[.,]\d)"
_ABOUT_THE_LIST = r"(?i)\W*(page|shape|name|length|levels|a tibble|\d+ (row|record|entrie))s?\b"
UNLIKE_THE_REST = tr_context("why it was left out", "unlike the rest")
_MOST_SEARCHED = 1000
_WORDY = tr("{value} is unlike the other lines, but holds a number that could be a serial.")


def settle(
    problem: Message,
    lines: Sequence[tuple[int, str]],
    count: int,
    is_read: bool,
    options: Options,
    account: Account,
) -> bool:
    """Return True if the odd lines are to be read, and warn unless the user has overridden that.

    `problem` is a sentence about the first of them, and `is_read` is what is done by default.
    """
    if options.odd_lines == ("skip" if is_read else "keep"):
        return not is_read
    if is_read:
        outcome = tr_plural(
            "It was read all the same.", "All {n} like it were read all the same.", count
        )
        label = tr("Leave it out") if count == 1 else tr("Leave them out")
    else:
        all_alike = tr("All {count} like it were left out.", count=whole(count))
        outcome = tr("It was left out.") if count == 1 else all_alike
        label = tr("Read it too") if count == 1 else tr("Read them too")
    line, text = lines[0]
    account.doubt_at(
        line,
        sentences(problem.fill(value=quoted(text.strip())), outcome),
        Remedy(label, {"odd_lines": "skip" if is_read else "keep"}),
    )
    return is_read


def numbers_in_asides(
    asides: Sequence[tuple[int, str, str]], data: Sequence[str], options: Options, account: Account
) -> list[tuple[int, str]]:
    """Record titles and notes in the account. Each is given as its line, its text and its kind.

    Return the numbers in them that are like those in `data`, with their lines, if the user wants.
    """
    if not asides:
        return []
    widths = [len(run) for text in data[:300] for run in re.findall(r"\d+", text[:200])] or [0]
    codes = {shape for shape in map(shape_of, data[:20]) if re.search("A.*9", shape)}
    usual = range(min(widths), max(widths) + 1)
    searched = ((line, text) for line, text, _ in asides[:_MOST_SEARCHED])
    found = {each: runs for each in searched if (runs := _like_serials(each[1], usual, codes))}
    _doubt_dates(asides[:_MOST_SEARCHED], len(data), account)
    are_read = found and settle(_WORDY, list(found), len(found), False, options, account)
    for line, text, why in asides:
        if are_read and (line, text) in found:
            account.set_aside(text)
        else:
            account.leave_out(line, text, why)
    return [(line, run) for (line, _), runs in found.items() for run in runs] if are_read else []


def _doubt_dates(asides: Sequence[tuple[int, str, str]], serials: int, account: Account) -> None:
    """Warn if there are about as many dates on lines of their own as there are serials."""
    from .cells import DATES

    dated = [(line, text) for line, text, _ in asides if DATES.search(text[:200])]
    if len(dated) > max(2, min(serials, _MOST_SEARCHED // 10) / 2):
        sentence = tr(
            "{date} and the other dates on lines of their own were not read. Put "
            "each on the line of its serial.",
            date=quoted(dated[0][1]),
        )
        account.doubt_at(dated[0][0], sentence)


def _like_serials(text: str, widths: range, codes: set[str]) -> list[str]:
    """Return the numbers and codes in a line that are like the serials."""
    from .cells import DATES, is_note, is_summary, with_plain_signs

    def fits(run: str) -> bool:
        if is_year(run):
            return len(run) in widths and not is_note(text)
        return widths.start - 1 <= len(run) <= widths.stop

    if is_summary(text) or re.match(_ABOUT_THE_LIST, text):
        return []
    runs = re.findall(_NUMBER, DATES.sub(" ", with_plain_signs(text[:1000])))
    words = [word for word in text[:1000].split() if shape_of(word) in codes]
    return [run for sign, run in runs if sign or fits(run)] + words

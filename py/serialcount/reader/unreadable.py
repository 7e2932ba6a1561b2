"""Refuse the cells that cannot be read, or leave them out with a warning."""

import re
from collections.abc import Mapping, Sequence, Sized
from functools import partial

from ..basics.formatting import quoted
from ..basics.messages import Message, sentences, tr, tr_context
from ..errors import Remedy, ScenarioError
from .numerals import POINT_GROUPED, has_digit, undecorated
from .options import Options
from .result import NO_SERIAL, SKIP, Account, Cells, listed_entries, refusal

_UNREADABLE = tr_context("why it was left out", "unreadable")
_MOST_NAMED = 5
_MOST_GATHERED = 1000
_FORGIVEN_ONE_IN = 10
# Anything with a digit, other than a fraction or a negative number.
_MAY_HOLD_A_SERIAL = r"(?!\s*(-\d+|-?\d*[.,]\d+(E\+\d+)?)\s*$)\D*\d"


def most_gathered(cells: Cells, options: Options, account: Account) -> int:
    """Return how many unreadable cells it is worth looking for, before they are refused."""
    forgiven = len(cells.texts) // _FORGIVEN_ONE_IN * account.is_forgiving
    missing = sum(not text[-1:].isdecimal() and len(text) < 20 for text in cells.texts)
    return len(cells.texts) if options.unreadable else missing + max(_MOST_GATHERED, forgiven)


def is_forgiven(bad: Sized, cells: Cells, account: Account) -> bool:
    """Return True if the bad cells are few enough to answer from the rest."""
    return account.is_forgiving and len(bad) * _FORGIVEN_ONE_IN <= len(cells.texts)


def settle_unreadable(
    cells: Cells,
    problems: Mapping[int, Message],
    ways: Sequence[Remedy],
    options: Options,
    account: Account,
) -> None:
    """Leave these cells out if they say "unknown", or if that is asked for or forgiven.

    Otherwise refuse them. Each has a sentence with a slot for its value, and `ways` are other
    ways to read them.
    """
    if not (bad := _without_missing(cells, sorted(problems), account)):
        return
    line, message = cells.line_of(bad[0]), _message(cells, bad, problems[bad[0]], account)
    ways = [*ways, *_other_readings(cells.texts[bad[0]].strip(), options, account)]
    if not (options.unreadable or is_forgiven(bad, cells, account)):
        raise _refusal(cells, bad, account.at(line, message), ways)
    for at in bad:
        account.leave_out(partial(cells.line_of, at), cells.texts[at], _UNREADABLE)
    # Words that the user has asked to skip are no loss, unless numbers stand among them.
    if not options.unreadable or any(re.match(_MAY_HOLD_A_SERIAL, cells.texts[at]) for at in bad):
        outcome = tr("They were left out.") if bad[1:] else tr("It was left out.")
        account.doubt_at(line, sentences(message, outcome), *ways)
    elif mixed := _line_of_words_and_numbers(cells, bad):
        sentence = tr(
            "The numbers among the words were read. Check that none is a year or a price."
        )
        account.doubt_at(mixed, sentence)


def _without_missing(cells: Cells, positions: list[int], account: Account) -> list[int]:
    if not (positions and cells.texts[1:]):
        return positions
    from .cells import is_missing

    missing = {at for at in positions if is_missing(undecorated(cells.texts[at]))}
    for at in sorted(missing):
        account.leave_out(partial(cells.line_of, at), cells.texts[at], NO_SERIAL)
    return [at for at in positions if at not in missing]


def _message(cells: Cells, bad: list[int], problem: Message, account: Account) -> str:
    """Return the problem of the first bad cell, and a list of the others."""
    first, *rest = bad
    message = problem.fill(value=quoted(cells.texts[first].strip()))
    if not rest:
        return message
    named = [account.entry(cells.line_of(at), cells.texts[at]) for at in rest[:_MOST_NAMED]]
    entries = listed_entries(named, len(rest))
    return sentences(message, tr("These cannot be read either: {entries}.", entries=entries))


def _refusal(cells: Cells, bad: list[int], message: str, ways: list[Remedy]) -> ScenarioError:
    are_all = len(bad) >= min(len(cells.texts), _MOST_GATHERED)
    if bad[1:] and not any(map(has_digit, cells.texts[:_MOST_GATHERED])):
        return refusal(
            tr(
                "There are no serial numbers here, only words such as {example}. "
                "Check that this is the right text, and that it is whole.",
                example=quoted(cells.texts[bad[0]]),
            )
        )
    skip = SKIP._replace(label=tr("Leave them out")) if bad[1:] else SKIP
    advice = (
        tr("Correct them, or leave them out.") if bad[1:] else tr("Correct it, or leave it out.")
    )
    # A correction is likelier than an omission, and any other reading is less likely.
    remedies = sorted(
        [skip] * (not are_all) + ways, key=lambda way: "lookalikes" not in way.changes
    )
    return refusal(sentences(message, advice), *remedies)


def _other_readings(text: str, options: Options, account: Account) -> list[Remedy]:
    has_comma = account.is_list and re.fullmatch(r"\d+,\d+", text)
    ways = (
        (tr("The comma separates two numbers"), "thousands", "no", has_comma),
        (tr("The point groups thousands"), "thousands", "yes", POINT_GROUPED.fullmatch(text)),
        (tr("Ignore the counts"), "count_column", "none", account.columns_with("count")),
        (tr("Use all the digits"), "trim", None, options.trim),
        (tr("Work out which characters count"), "counter", None, options.counter),
    )
    return [
        Remedy(label, {key: value})
        for label, key, value, applies in ways
        if applies and getattr(options, key) != value
    ]


def _line_of_words_and_numbers(cells: Cells, skipped: list[int]) -> int | None:
    """Return the number of a line with both skipped words and numbers that were read, or None.

    One word in a list on a single line is only a typo, and gives None.
    """
    if len(skipped) == 1 and cells.line_of(0) == cells.line_of(len(cells.texts) - 1):
        return None
    for at in skipped[:_MOST_NAMED]:
        beside = {max(0, at - 1), min(at + 1, len(cells.texts) - 1)} - {*skipped}
        if (line := cells.line_of(at)) in map(cells.line_of, beside):
            return line
    return None

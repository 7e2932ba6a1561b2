"""Cut the counting digits out of long or coded serials, by the scheme that scores best."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice

from ..basics.formatting import quoted
from ..basics.limits import LARGEST_SERIAL
from ..basics.messages import Message, all_of, sentences, tr
from ..errors import Remedy
from .numerals import (
    IS_A_RANGE,
    LONGEST,
    POINT_GROUPED,
    UnreadableError,
    has_digit,
    in_range,
    is_year,
    shape_of,
    undecorated,
)
from .options import Options
from .result import Account, Cells, refusal, tracked
from .schemes.base import DOUBT_WITHIN, Cut, Sample, Scheme
from .schemes.families import AS_ONE, Found, with_families
from .schemes.registry import ranked_schemes
from .score import runners_up
from .unreadable import is_forgiven, most_gathered, settle_unreadable

_SAMPLE = 300
_LOOKALIKES = r"(?<=\d)[OolI]+|[OolI]+(?=\d)|(?<=\d)[SB](?=\d)"
_AS_DIGITS = str.maketrans("OolISB", "001158")
_OTHER_FAMILY = tr("{value} differs from the other serials in more than its counter.")
_HAS_LETTER = tr("{value} holds a letter among its digits, and may stand for {corrected}.")


def cut_cells(cells: Cells, options: Options, account: Account) -> tuple[list[int], Cells]:
    """Return the serials, and the cells that they came from, with any groups that prefixes name."""
    if not cells.texts:
        return [], cells
    written = [undecorated(text) for text in cells.texts[:_SAMPLE] if len(text) < 500]
    written = [text for text in written if has_digit(text) and text not in cells.faults]
    typos = {} if options.marks_digits else _lookalikes(cells.texts, written)
    if typos and options.lookalikes:
        example = quoted(cells.texts[next(iter(typos))])
        account.remark(
            tr("Letters among digits, as in {example}, were read as digits.", example=example)
        )
        fixed = [typos.get(at, text) for at, text in enumerate(cells.texts)]
        return cut_cells(cells._replace(texts=fixed), options, account)
    is_one_line = not account.preview and cells.line_of(0) == cells.line_of(
        max(0, len(written) - 1)
    )
    is_exact = (cells.exact or is_one_line) and "".join(written).isdecimal()
    sample = Sample(written, (), cells.heading, options, is_exact)
    ranking = ranked_schemes(sample, _points_group(cells, options, account))
    best = ranking[0]
    if best.is_plain or options.counter:
        _check_for_ranges(cells, written, options, account)
    found = _cut_alike(cells, best, options) or _cut_all(cells, best, typos, options, account)
    if not found.serials:
        return [], cells
    # The cells that were left out may have suggested a scheme.
    if len(found.serials) < len(cells.texts) and ranking[1:]:
        return cut_cells(found.cells, options, account)
    return found.serials, _explained(found, ranking, options, account)


def _explained(found: Found, ranking: list[Scheme], options: Options, account: Account) -> Cells:
    """Return the cells, grouped into series where their families call for it.

    Record in the account how the serials were cut, and how else they could be.
    """
    best = ranking[0]
    sample = [best.cut(undecorated(text)) for text in found.cells.texts[:_SAMPLE]]
    account.examples = [parts[:3] for parts in sample[:3]]
    account.cut = best.cut
    account.families.update(found.families or [sample[0].family])
    before, digits, after = account.examples[0]
    others = [each for each in ranking[1:] if best.is_plain]
    rivals = [each for each in runners_up(ranking, DOUBT_WITHIN) if best.is_plain]
    cells = with_families(found, sample, best, others, options, account)
    if best.remark:
        account.remark(best.remark)
    elif (before or after) and cells.groups is found.cells.groups:
        if len(set(found.families)) > 1:
            remark = tr("Not part of the count: {texts}, and the like.")
        else:
            remark = tr("Not part of the count: {texts}.")
        account.remark(remark.fill(texts=all_of(quoted(text) for text in (before, after) if text)))
    if best.reason:
        back = next(each.remedies for each in ranking if not each.reason)
        account.doubt(sentences(best.reason, tr("They were read that way.")), *back)
    elif rivals:
        account.doubt(rivals[0].reason, *(remedy for each in rivals for remedy in each.remedies))
    elif best.is_plain and not sample[1:] and has_digit(before + after):
        account.doubt(
            tr(
                "{value} was read as one serial, in which {digits} counts. If these "
                "are several serials, put commas between them.",
                value=quoted(sample[0].text),
                digits=digits,
            ),
            Remedy(tr("Mark which digits count"), {"open": ["reading"]}),
        )
    return cells


def _lookalikes(texts: Sequence[str], written: Sequence[str]) -> dict[int, str]:
    """Return the corrected text, by position, of each cell with a letter typed for a digit.

    A cell is corrected if it has the usual shape once a letter such as O or l is read as a digit.
    """
    all_text = "".join(texts)
    if not written or all_text.isdecimal() or not re.search(r"[OolI]|[SB]\d", all_text):
        return {}
    usual, times = Counter(map(shape_of, written)).most_common(1)[0]
    fixes = {}
    for at, text in enumerate(texts if 2 * times >= len(written) else ()):
        fixed = re.sub(_LOOKALIKES, lambda found: found[0].translate(_AS_DIGITS), text)
        if fixed != text and shape_of(undecorated(fixed)) == usual != shape_of(undecorated(text)):
            fixes[at] = fixed
    return fixes


def _could_be_range(text: str) -> bool:
    """Return True for 1001-1500, which could also be a prefix and a serial."""
    found = re.fullmatch(r"(\d{1,20})-(\d{1,20})", text.strip())
    return bool(found and int(found[1]) < int(found[2]) and len(found[2]) <= len(found[1]) + 1)


def _check_for_ranges(cells: Cells, written: list[str], options: Options, account: Account) -> None:
    """Refuse cells that look like ranges, or only warn if `split` or `counter` is set.

    The first number is taken for a prefix instead if some serials share it, or it is always a year.
    """
    starts = [text.partition("-")[0] for text in written]
    are_ranges = written and all(map(_could_be_range, written))
    if not are_ranges or len(set(starts)) < len(starts) or all(map(is_year, starts)):
        return
    position = next(at for at, text in enumerate(cells.texts) if undecorated(text) == written[0])
    line, problem = cells.line_of(position), UnreadableError(IS_A_RANGE).about(written[0])
    start, _, end = written[0].partition("-")
    if not (options.split or options.counter):
        advice = tr("List the serials themselves, or give each range its year.")
        raise refusal(
            account.at(line, sentences(problem, advice)),
            Remedy(
                tr("It is one serial, in which {digits} counts", digits=end),
                {"counter": f"{start}-[{end}]"},
            ),
        )
    outcome = tr("But {digits} may be a prefix, as it was taken to be.", digits=start)
    account.doubt_at(line, sentences(problem, outcome))


def _points_group(cells: Cells, options: Options, account: Account) -> bool:
    """Return True if the points in 1.234 group thousands, and warn where that is a guess."""
    if options.thousands or "." not in "".join(cells.texts):
        return options.thousands != "no"
    dotted = (undecorated(text) for text in cells.texts if "." in text[-8:-3])
    pointed = list(islice(filter(POINT_GROUPED.fullmatch, dotted), _SAMPLE))
    if not pointed or any(text.count(".") > 1 for text in pointed):
        return True
    numbers = filter(has_digit, cells.texts[:_SAMPLE])
    if are_whole := all(text.strip().endswith(".000") for text in numbers):
        message = tr(
            "The points, as in {example}, were read as decimal points. They could group thousands."
        )
        other = Remedy(tr("They group thousands"), {"thousands": "yes"})
    else:
        message = tr(
            "The points, as in {example}, were read as grouping thousands. They could be decimal."
        )
        other = Remedy(tr("They are decimal points"), {"thousands": "no"})
    account.doubt(message.fill(example=quoted(pointed[0])), other)
    return not are_whole


def _cut_alike(cells: Cells, scheme: Scheme, options: Options) -> Found | None:
    """Return the serials quickly if the cells differ only in their counting digits, else None."""
    texts = cells.texts
    is_bare = texts and texts[:3] == list(map(undecorated, texts[:3]))
    if not (is_bare and scheme.is_plain) or scheme.remark or options.split == "prefix":
        return None
    try:
        (before, digits, after, *_), *_ = map(scheme.cut, texts[:3])
    except UnreadableError:
        return None
    after = ".0" if digits.endswith(".0") else after
    if before or after:
        if not all(text.startswith(before) and text.endswith(after) for text in texts):
            return None
        texts = [text[len(before) : len(text) - len(after)] for text in texts]
    if not (all(texts) and "".join(texts).isdecimal()) or max(map(len, texts)) > LONGEST:
        return None
    serials = list(map(int, texts))
    return Found(cells, serials, []) if max(serials) <= LARGEST_SERIAL else None


def _cut_all(
    cells: Cells, scheme: Scheme, typos: dict[int, str], options: Options, account: Account
) -> Found:
    """Return the serials cut from the cells, leaving out or refusing the cells with problems.

    A cell has a problem if it cannot be cut, or is unlike the others.
    """
    found, problems = _cut_each(cells, scheme.cut, most_gathered(cells, options, account))
    ways = []
    if options.split not in ("prefix", "none") and not options.counter:
        if mistyped := _mistyped_prefixes(found, cells, options, account):
            problems |= mistyped
            ways = [AS_ONE]
        if typos and scheme.is_plain:
            problems |= {at: _HAS_LETTER.fill(corrected=fixed) for at, fixed in typos.items()}
            label = tr("Read such letters as digits, as in {example}", example=typos[max(typos)])
            ways = [Remedy(label, {"lookalikes": "digits"})]
    settle_unreadable(cells, problems, ways, options, account)
    kept = [at for at in found if at not in problems]
    return Found(cells.pick(kept), [found[at][0] for at in kept], [found[at][1] for at in kept])


def _cut_each(
    cells: Cells, cut: Cut, most: int
) -> tuple[dict[int, tuple[int, str]], dict[int, Message]]:
    """Return each cell's serial and family, or else its problem. Stop after `most` problems."""
    found, problems = {}, {}
    shared: dict[str, str] = {}
    for at, text in tracked(tr("Reading the serials"), cells.texts):
        try:
            if text in cells.faults:
                raise UnreadableError(cells.faults[text])
            is_bare = text[:1].isalnum() and text[0] not in "nN" and text[-1].isalnum()
            parts = cut(text if is_bare else undecorated(text))
            found[at] = in_range(parts.number), shared.setdefault(parts.family, parts.family)
        except UnreadableError as problem:
            problems[at] = problem.message
            if len(problems) > most:
                break
    return found, problems


def _mistyped_prefixes(
    found: dict[int, tuple[int, str]], cells: Cells, options: Options, account: Account
) -> dict[int, Message]:
    """Return the problems of the serials whose prefix is a typo, and not a second series."""
    counts = Counter(family for _, family in found.values())
    if len(counts) < 2:
        return {}
    usual = "" if 2 * counts[""] >= len(found) else counts.most_common(1)[0][0]
    others = [at for at, (_, family) in found.items() if family != usual]
    are_lone = len(others) == len(counts) - 1 and not cells.groups
    if (options.unreadable and not usual) or (are_lone and is_forgiven(others, cells, account)):
        return dict.fromkeys(others, _OTHER_FAMILY)
    return {at: IS_A_RANGE for at in others if not usual and _could_be_range(cells.texts[at])}

"""Decides whether serials with different prefixes are one run or several series, or asks."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from math import lgamma, log
from typing import NamedTuple

from ...basics.formatting import quoted, rounded_percent, whole
from ...basics.messages import joined, sentences, tr, tr_context
from ...errors import Remedy, ScenarioError
from ..options import Options
from ..result import SKIP, Account, Cells, refusal
from .base import DOUBT_WITHIN, Parts, Scheme, is_few
from .fields import by_naming_fields

AS_ONE = Remedy(tr("Treat them as one series"), {"split": "none"})
_FEWEST = 8
# A series' size is taken as unknown over this many factors of e, which is about 1 to 20,000.
_RANGE_OF_SIZES = 10
_MOST_NAMED = 6


class Found(NamedTuple):
    """The cells that are serials, with their numbers. `families` is empty where all are alike."""

    cells: Cells
    serials: list[int]
    families: list[str]


def with_families(
    found: Found,
    sample: Sequence[Parts],
    scheme: Scheme,
    others: list[Scheme],
    options: Options,
    account: Account,
) -> Cells:
    """Return the cells, grouped into series if their families are separate series.

    Raise ScenarioError to ask if only the user can tell.

    `others` are the schemes that lost to this one, any of which may explain the families.
    """
    cells, serials, families = found
    has_rival = any(each.score > -DOUBT_WITHIN for each in others)
    if options.split == "prefix" or (scheme.names_series and options.split != "none"):
        return cells._replace(groups=_series(found, has_rival, options, account))
    groups = cells.groups or [""] * len(families)
    if options.trim or len(set(zip(groups, families, strict=False))) <= len(set(groups)):
        return cells
    is_settled = options.counter or options.split == "none"
    if not is_settled and (has_rival or not _are_one_run(serials, families, account)):
        raise _question(found, sample, others, account)
    if not has_rival and is_few(len(counts := Counter(families)), len(families)):
        account.prefixes = dict(counts.most_common())
        account.remark(tr("The prefixes share one sequence: {prefixes}.", prefixes=_shares(counts)))
    return cells


def _series(found: Found, has_rival: bool, options: Options, account: Account) -> list[str]:
    """Return the name of each serial's series, taken from its family."""
    no_prefix = tr_context("series", "no prefix")
    names = [family or no_prefix for family in found.families]
    if not (has_rival or options.marks_digits or is_few(len(set(names)), len(names))):
        account.doubt(
            tr(
                "{serials} serials fall into {series} series, so the prefix may be no series at "
                "all.",
                serials=whole(len(names)),
                series=whole(len(set(names))),
            ),
            AS_ONE,
        )
    if options.split != "prefix" and (groups := found.cells.groups):
        return [f"{group} {name}" for group, name in zip(groups, names, strict=True)]
    return names


def _mostly_bare(families: Sequence[str]) -> bool:
    return 2 * families.count("") >= len(families)


def _are_one_run(serials: Sequence[int], families: Sequence[str], account: Account) -> bool:
    """Return True if the numbers show that the prefixes share a sequence, as in E012 and C040."""
    counts = Counter(families)
    runs: dict[str, set[int]] = {family: set() for family in counts}
    for serial, family in zip(serials, families, strict=True):
        runs[family].add(serial)
    count = sum(map(len, runs.values()))
    # Among bare numbers, a lone letter is more often a typo.
    has_lone = any(n < 2 or "…" in name for name, n in counts.items() if name)
    if count < _FEWEST or 2 * len(runs) > count or (has_lone and _mostly_bare(families)):
        return False
    if _take_turns(list(runs.values())):
        return True
    # Separate series now and then give two prefixes the same number, and one sequence never does.
    # Each pair of serials with different prefixes would clash once in as many times as there are
    # numbers. A few clashes may be typos.
    pairs = (count**2 - sum(len(run) ** 2 for run in runs.values())) / 2
    expected, clashes = pairs / (max(serials) - min(serials) + 1), count - len(set(serials))
    if clashes > expected / 10 or _log_odds_of_one_size(list(runs.values())) < log(5):
        return False
    # With 4 expected, separate series have none 2% of the time.
    if expected >= 4 + 3 * clashes:
        return True
    # A number in the prefix is usually a year or a batch, with which the count starts afresh.
    if re.search(r"\d", "".join(counts)):
        return False
    account.doubt(
        tr(
            "The prefixes ({prefixes}) were read as one run: no number comes under two of them, "
            "and all reach about as high. They could also be separate series of about one size.",
            prefixes=_shares(counts),
        ),
        _as_series(len(counts)),
    )
    return True


def _log_odds_of_one_size(runs: Sequence[set[int]]) -> float:
    """Return the log odds for one N under all the prefixes, against an N for each.

    With the prior 1/(R N), k serials up to m have the probability ∫ N^(-k-1)/R dN = 1/(R k m^k),
    where R is the range of sizes.
    """

    def log_probability(count: int, largest: int) -> float:
        return -log(_RANGE_OF_SIZES * count) - count * log(largest + 1)

    together = log_probability(sum(map(len, runs)), max(map(max, runs)))
    return together - sum(log_probability(len(run), max(run)) for run in runs)


def _take_turns(runs: Sequence[set[int]]) -> bool:
    """Return True if each prefix continues where the last one stopped, as a year's letter does."""
    stretches = sorted(map(sorted, runs))
    count = sum(map(len, stretches))
    # The chance that prefixes dealt out at random would each be all together.
    log_chance = lgamma(len(runs) + 1) + sum(lgamma(len(s) + 1) for s in runs) - lgamma(count + 1)
    steps = [(s[-1] - s[0]) / (len(s) - 1) for s in stretches if len(s) > 2]
    if log_chance > log(0.001) or len(steps) < 2 or max(steps) > 4 * min(steps):
        return False
    # The widest of n gaps is about ln n times their mean.
    widest = max(steps) * (log(count) + 2)
    return all(0 < later[0] - earlier[-1] <= widest for earlier, later in pairwise(stretches))


def _question(
    found: Found, sample: Sequence[Parts], others: list[Scheme], account: Account
) -> ScenarioError:
    """Return the error that names the first serial with an unusual family, and asks what to do."""
    cells, _, families = found
    counts, is_bare = Counter(families), _mostly_bare(families)
    groups = cells.groups or [""] * len(families)
    usual = dict(zip(reversed(groups), reversed(families), strict=True))
    if is_bare or not cells.groups:
        usual = dict.fromkeys(usual, "" if is_bare else counts.most_common(1)[0][0])
    place = next(at for at, family in enumerate(families) if family != usual[groups[at]])
    text, skip = cells.texts[place].strip(), [SKIP] * is_bare
    offered = [remedy for scheme in others for remedy in scheme.remedies]
    problem = tr(
        "{value} differs from other serials in its prefix or suffix. They are: {prefixes}.",
        prefixes=joined(", ", map(_family_name, list(counts)[:5])),
    )
    if others and others[0].score > -DOUBT_WITHIN:
        problem = tr("{value} differs from other serials in more than its counter.")
        advice = sentences(others[0].reason, tr("Say which characters count."))
        remedies = offered + skip
    elif is_bare and not re.match(r"[^\W\d_](?![\d_])", text):
        problem = tr("{value} holds a letter or a sign.")
        advice = tr("Correct it, or leave it out.")
        remedies = skip + [AS_ONE] * (counts[families[place]] > 1)
    elif is_few(len(counts), len(families)):
        advice = tr("Treat them as separate series, or as one.")
        remedies = [_as_series(len(counts)), AS_ONE, *skip, *offered]
    else:
        advice = tr(
            "With {count} of them, they are too many to be series. Treat them as one, or mark "
            "which characters count and which name a series.",
            count=whole(len(counts)),
        )
        remedies = [AS_ONE, *filter(None, [by_naming_fields(sample)])]
    message = sentences(problem.fill(value=quoted(text)), advice)
    return refusal(account.at(cells.line_of(place), message), *remedies)


def _family_name(family: str) -> str:
    return quoted(family) if family else tr_context("no prefix", "none")


def _shares(counts: Counter[str]) -> str:
    """Return a list of the commonest families, each with its percentage of the serials."""
    shares = [
        joined(" ", [_family_name(name), rounded_percent(count / counts.total())])
        for name, count in counts.most_common(_MOST_NAMED)
    ]
    listed = joined(", ", shares)
    return tr("{items}, and others", items=listed) if len(counts) > _MOST_NAMED else listed


def _as_series(count: int) -> Remedy:
    return Remedy(tr("Treat them as {count} series", count=whole(count)), {"split": "prefix"})

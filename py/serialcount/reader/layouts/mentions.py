"""Picks serials out of running text, such as an email or a forum thread."""

import re
from collections.abc import Iterator

from ...basics.formatting import quoted
from ...basics.messages import tr
from ...errors import Remedy, ScenarioWarning
from ..cells import DATES, with_plain_signs
from ..numerals import is_year
from ..profiles import usual
from ..result import Account, Cells
from ..score import points
from ..table import Listing
from .evidence import Layout, Text

_LONGEST = 100_000
_WORD = re.compile(r"[^\W\d_]{2}\W? | [^\W\d_]{2}")
_NUMBER = re.compile(r"(?<![\w.,:$€£/-])(#?)(\d{1,3}(?:,\d{3})+|\d+)(?![.,:/-]?\w| ?[%€])")


def mention_layouts(text: Text) -> Iterator[Layout]:
    """Yield a list of the numbers marked by a sign such as #, or else of the commonest length."""
    if len(text.whole) > _LONGEST or text.options.unreadable or not _WORD.search(text.whole):
        return
    found = [
        (number, sign, digits.replace(",", ""))
        for number, line in enumerate(text.whole.split("\n"), 1)
        for sign, digits in _NUMBER.findall(_undated(with_plain_signs(line), text))
        if sign or is_year(digits) == text.wants_times
    ]
    signed = [each for each in found if each[1]]
    width = usual((len(digits) for _, _, digits in signed or found), 0)
    alike = [each for each in found if each[1] or 0 <= width - len(each[2]) <= (width > 3)]
    rivals = sum(len(digits) == width and not sign for _, sign, digits in found)
    chosen = signed if signed[2:] else alike
    if not chosen[2:]:
        return
    doubt = ScenarioWarning(
        "ambiguous_input",
        tr(
            "Numbers such as {example} were picked out of the text, and the rest was not read. "
            "Check that they are all there.",
            example=quoted(chosen[0][2]),
        ),
        (Remedy(tr("Read every number"), {"unreadable": "skip"}),),
    )

    def collect(account: Account) -> Cells:
        account.warnings.append(doubt)
        account.has_set_aside = True
        return Cells([digits for _, _, digits in chosen], lambda at: chosen[at][0], exact=True)

    # Where most lines have a serial, the other layouts can keep what stands beside it.
    is_sparse = 2 * len({each[0] for each in chosen}) <= sum(map(bool, text.whole.split("\n")))
    is_signed = chosen is signed and is_sparse
    yield Layout(
        Listing(collect),
        points(mentions=True, signed=is_signed * len(chosen) / (len(chosen) + rivals)),
    )


def _undated(line: str, text: Text) -> str:
    """Return the line without its dates, unless their years are what is wanted."""
    return line if text.wants_times else DATES.sub(" ", line)

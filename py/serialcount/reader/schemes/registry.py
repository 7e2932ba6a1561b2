"""Lists the formats of serials, and ranks their schemes. CONTRIBUTING.md says how to add one."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from ...basics.messages import tr
from ...errors import Remedy
from ..numerals import UnreadableError
from ..score import ranked
from .base import DOUBT_WITHIN, Parts, Sample, Scheme
from .checked import CheckDigit, Imei, Vin
from .coded import DottedNumber, Letters, OtherBase, YearCode
from .fields import Cutter, OtherField, only
from .links import link_cutter
from .marked import marked_scheme, trimmed_scheme

FORMATS = [
    kind()
    for kind in (Vin, Imei, CheckDigit, OtherBase, Letters, DottedNumber, YearCode, OtherField)
]


def ranked_schemes(stated: Sample, points_group: bool = True) -> list[Scheme]:
    """Return the ways to cut serials like these, the likeliest first."""
    texts, options = stated.texts, stated.options
    if "/" not in options.counter and not options.trim and (cut_link := link_cutter(texts)):
        inner = []
        for text in texts:
            with suppress(UnreadableError):
                inner.append(cut_link(text)[1])
        return [_in_links(each, cut_link) for each in ranked_schemes(stated._replace(texts=inner))]
    if options.marks_digits:
        return [marked_scheme(options.counter) if options.counter else trimmed_scheme(options.trim)]
    cut, parts = Cutter(texts, points_group).cut, []
    for text in texts:
        with suppress(UnreadableError):
            parts.append(cut(text))
    sample = stated._replace(parts=parts)
    # Where a format wins, this is the way back.
    remedies = [only(parts[0])] if parts and parts[0].digits.isdecimal() else []
    if parts and parts[0].text.isdecimal():
        remedies = [Remedy(tr("Use all the digits"), {"trim": "0:0"})]
    proposed = (scheme for each in FORMATS if texts for scheme in each.schemes(sample))
    return ranked([Scheme(cut, remedies=remedies, is_plain=True), *proposed])


def best_spaced_format(texts: Sequence[str]) -> Scheme | None:
    """Return the best scheme that takes each of these texts, spaces and all, for one serial."""
    sample = Sample(texts, ())
    schemes = ranked(s for each in FORMATS if each.has_spaces for s in each.schemes(sample))
    return next((scheme for scheme in schemes if scheme.score > -DOUBT_WITHIN), None)


def _in_links(scheme: Scheme, cut_link: Callable[[str], tuple[str, str]]) -> Scheme:
    def cut(text: str) -> Parts:
        site, part = cut_link(text)
        parts = scheme.cut(part)
        return parts._replace(
            family=parts.family if scheme.names_series else f"{site} {parts.family}".strip()
        )

    return scheme._replace(cut=cut, remark=scheme.remark or tr("The number in each link counts."))

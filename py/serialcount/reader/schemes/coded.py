"""Recognises serials that start with a date, or in which letters count too."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from math import log
from string import ascii_letters
from string import digits as decimal_digits

from ...basics.formatting import quoted
from ...basics.messages import tr
from ...errors import Remedy
from ..score import points
from .base import Format, Sample, Scheme, is_few
from .fields import only
from .marked import marked, marked_scheme, marking

_MASK = str.maketrans(ascii_letters + decimal_digits, "A" * 52 + "9" * 10)
_MONTHS = set(range(1, 13))
_FEWEST_FOR_A_PATTERN = 6
"""With fewer serials, plain numbers would look like dates by chance."""


def _proposed(counter: str, score: float, reason: str, label: str, sample: Sample) -> Scheme:
    """Return the scheme of a marked serial, with its score, reason and remedy.

    It cannot win if the user has said how to treat prefixes.
    """
    score = min(score, 0) if sample.options.split in ("prefix", "none") else score
    return marked_scheme(counter)._replace(
        score=score, reason=reason, remedies=[marking(label, counter)]
    )


class YearCode(Format):
    """Serials that start with a year, or with a year and a month or a week."""

    def schemes(self, sample: Sample) -> Iterator[Scheme]:
        numbers = list({parts.digits for parts in sample.parts})
        if len(set(map(len, numbers))) != 1 or not "".join(numbers).isdecimal():
            return
        if not (length := _length_of_date(numbers)):
            return
        before, digits, after = sample.parts[0][:3]
        start, rest = digits[:length], digits[length:]
        afresh, one_run = (
            marked(f"{before}{{{start}}}", rest, after),
            marked(before + start, rest, after),
        )
        yield Scheme(
            marked_scheme(afresh).cut,
            0,
            tr(
                "Every serial starts with digits that could be a year or a date, as {digits} in "
                "{example}. They were read as part of the number.",
                digits=start,
                example=quoted(sample.parts[0].text),
            ),
            [
                Remedy(
                    tr(
                        "The {digits} counts, and starts afresh with each {prefix}",
                        digits=rest,
                        prefix=start,
                    ),
                    {"counter": afresh, "split": None},
                ),
                marking(tr("The {digits} counts, in one run", digits=rest), one_run),
                only(sample.parts[0]),
            ],
        )


def _length_of_date(numbers: Sequence[str]) -> int:
    """Return how many leading digits look too much like a date to be chance, or 0."""
    width, count = len(numbers[0]), len(numbers)
    if width < 5:
        return 0
    first, second, third, fourth = (
        {int(x[at : at + 2] or 0) for x in numbers} for at in (0, 2, 4, 6)
    )
    if width > 6 and first <= {19, 20} and _are_years(second):
        if width > 8 and third <= _MONTHS:
            return 8 if width > 10 and max(fourth) < 32 else 6
        if _odds_of_gaps(numbers, 4) > log(10):
            return 4
    # Plain numbers in a narrow range also keep their second pair of digits low.
    orders = [(first, second), *[(second, first)] * (len(first) > 1)]
    has_months = any(
        len(months) > 2 and months <= _MONTHS and _are_years(years) for months, years in orders
    )
    if has_months and count >= _FEWEST_FOR_A_PATTERN and width > 5:
        return 4
    return 2 if count > 3 and _are_years(first) and _odds_of_gaps(numbers, 2) > log(200) else 0


def _are_years(years: set[int]) -> bool:
    """Return True if years of two digits lie close together. They may run on from 99 to 00."""
    return min(max((year - start) % 100 for year in years) for start in years) <= 20


def _odds_of_gaps(numbers: Sequence[str], length: int) -> float:
    """Return the log odds against plain numbers stopping so far short after each leading code."""
    if len({number[:length] for number in numbers}) < 2:
        return 0
    largest = max(int(number[length:]) for number in numbers)
    return len(numbers) * log(10 ** (len(numbers[0]) - length) / (largest + 1))


class DottedNumber(Format):
    """Serials made of a shared code, a point and a counter, as in 2401.00812."""

    def schemes(self, sample: Sample) -> Iterator[Scheme]:
        found = [re.fullmatch(r"(\D*)(\d{2,})\.(\d{4,})(v\d)?", text) for text in sample.texts]
        ids = [each for each in found if each]
        codes = {each[2] for each in ids}
        if len(ids) == len(found) > len(codes) and len({len(each[3]) for each in ids}) == 1:
            prefix, code, digits = ids[0].groups()[:3]
            counter = marked(
                f"{prefix}{{{code}}}." if len(codes) > 1 else f"{prefix}{code}.", digits, ""
            )
            reason = tr(
                "{example} could be a code and a counter, and not a fraction.",
                example=quoted(sample.texts[0]),
            )
            label = tr("Only the {digits} counts", digits=digits)
            if int(max(each[3] for each in ids)):
                yield _proposed(counter, points(other_base=True), reason, label, sample)


class Letters(Format):
    """Serials whose letters and digits have fixed places and all count, as on a number plate."""

    has_spaces = True

    def schemes(self, sample: Sample) -> Iterator[Scheme]:
        masks = {text.upper(): text.translate(_MASK) for text in sample.texts}
        mask = Counter(masks.values()).most_common(1)[0][0]
        texts = [text for text in masks if masks[text] == mask]
        if len(texts) < max(3, 0.8 * len(masks)) or not re.fullmatch(r"(?=.*9)[A9 -]+", mask):
            return
        places = list(map(set, zip(*texts, strict=True)))
        if not (varied := [x for x in places if len(x) > 1 and min(x).isalpha()]):
            return
        # Whole fields that every serial starts with do not count.
        shared = next(at for at, characters in enumerate(places) if len(characters) > 1)
        start = len(mask[:shared].rstrip(mask[shared]))
        is_many = not is_few(len({re.sub(r"\d", "", text) for text in texts}), len(texts))
        # One sequence keeps to a part of the alphabet, as people's initials do not.
        is_narrow = bool(varied[1:]) and ord(max(varied[0])) - ord(min(varied[0])) < 13
        score = points(
            letters_count=True, too_many_series=is_many, narrow_letters=is_many and is_narrow
        )
        counter = marked(texts[0][:start], texts[0][start:].strip(" -"), "", "letters")
        reason = tr(
            "The letters in {example} could count too, as they do on number plates.",
            example=quoted(texts[0]),
        )
        yield _proposed(counter, score, reason, tr("The letters count too"), sample)


class OtherBase(Format):
    """Serials in a base above ten, such as hexadecimal, where letters and digits share places."""

    def schemes(self, sample: Sample) -> Iterator[Scheme]:
        if all(re.fullmatch(r"0x[\da-fA-F]+", text) for text in sample.texts):
            yield marked_scheme("0x[hex:0]")._replace(score=points(standard=True))
        prefix, ends = (
            _ends(sample.texts, "[0-9a-fA-F]") or _ends(sample.texts, "[0-9a-zA-Z]") or ("", [])
        )
        # An O or an l among digits is a typo, an x hides a digit, and letters that all come
        # first are a prefix.
        lettered = [end for end in ends if re.search(r"[^\dOolISxX]", end)]
        places = zip_longest(*map(reversed, ends), fillvalue="")
        shared = sum(bool(re.search(r"\d\D|\D\d", "".join(place))) for place in places)
        system, base = _system_of("".join(ends))
        is_mixed = bool(re.search(r"\d[^\d ]", " ".join(lettered)))
        if shared < 2 or len(lettered) < 2 or not (is_mixed or system == "hex"):
            return
        is_even = max(map(len, ends)) - min(map(len, ends)) < 2 and 2 * len(lettered) >= len(ends)
        yield _proposed(
            marked(prefix, lettered[0], "", system),
            points(other_base=is_mixed and is_even),
            tr(
                "The letters in {example} could be digits in base {base}.",
                example=quoted(prefix + lettered[0]),
                base=base,
            ),
            tr("They are numbers in base {base}", base=base),
            sample,
        )


def _ends(texts: Sequence[str], digit: str) -> tuple[str, list[str]] | None:
    """Return one prefix and each text's digits after it, or None if they have no such prefix."""
    found = [re.search(rf"(?<!{digit}){digit}{{1,16}}$", text) for text in texts]
    prefixes = {end.string[: end.start()] if end else None for end in found}
    prefix = prefixes.pop()
    return None if prefixes or prefix is None else (prefix, [text[len(prefix) :] for text in texts])


def _system_of(digits: str) -> tuple[str, int]:
    if re.fullmatch("[0-9a-fA-F]*", digits):
        return "hex", 16
    return ("base36", 36) if digits.islower() or digits.isupper() else ("base62", 62)

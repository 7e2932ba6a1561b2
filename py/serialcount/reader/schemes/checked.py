"""Recognises serials that have a check digit, such as VINs, IMEIs and barcodes."""

import re
from collections.abc import Callable, Iterator
from itertools import cycle

from ...basics.formatting import quoted
from ...basics.messages import tr
from ..score import points
from .base import Format, Parts, Sample, Scheme, Standard
from .fields import only
from .marked import marked, marked_scheme

_BARCODE_LENGTHS = (8, 10, 12, 13, 14)


def _luhn(digits: list[int]) -> int:
    return -(sum(sum(divmod(2 * digit, 10)) for digit in digits[::2]) + sum(digits[1::2])) % 10


def _weighted(digits: list[int], weights: range | tuple[int, ...]) -> int:
    return sum(digit * weight for digit, weight in zip(digits, cycle(weights), strict=False))


# Each gives the check digit from the other digits, which it takes from the last to the first.
_CHECKS: tuple[tuple[str, Callable[[list[int]], int]], ...] = (
    ("Luhn", _luhn),
    ("EAN", lambda digits: -_weighted(digits, (3, 1)) % 10),
    ("mod 11", lambda digits: -_weighted(digits, range(2, 99)) % 11),
    ("mod 11", lambda digits: -_weighted(digits, range(2, 99)) % 11 % 10),
    ("mod 11", lambda digits: -_weighted(digits, range(2, 8)) % 11),
    ("mod 7", lambda digits: _weighted(digits, (1, 3, 2, 6, 4, 5)) % 7),
)


def _passes(check: Callable[[list[int]], int], text: str) -> bool:
    last, *others = (10 if digit == "X" else int(digit) for digit in reversed(text))
    return check(others) == last


class Vin(Standard):
    name = "VIN"
    # The maker, then the model year and the plant. Those between describe the car, or check it.
    pattern = (
        r"(?i)(?!\d+$)([A-HJ-NPR-Z\d]{3})[A-HJ-NPR-Z\d]{6}([A-HJ-NPR-Z\d]{2})(?P<counter>\d{6})"
    )
    remark = tr("These are VINs, so the last six digits count.")


class Imei(Standard):
    name = "IMEI"
    pattern = r"(\d\d[- ]?\d{6})[- ]?(?P<counter>\d{6})[- /]?\d"
    remark = tr("These are IMEIs, so the six digits before the check digit count.")

    def passes(self, text: str) -> bool:
        return _passes(_luhn, re.sub(r"\D", "", text))


class CheckDigit(Format):
    """Serials whose last digit is computed from the rest. One plain number in ten passes too."""

    def schemes(self, sample: Sample) -> Iterator[Scheme]:
        texts = list(dict.fromkeys(sample.texts[:30]))
        numbers = _final_digits(texts, r"\d[\d -]{3,30}[\dX]$")
        model = next((each for each in sample.parts if each.text[-1].isdecimal()), None)
        # Numbers that all end alike, such as multiples of 70, pass for another reason.
        if (
            not model
            or len({number[-1] for number in numbers}) < 2
            or 2 * len(numbers) < len(texts)
        ):
            return
        # A check digit may cover the whole number, or only its last part.
        ways = (numbers, _final_digits(texts, r"\d{4,30}[ -]?[\dX]$"))
        passed, name = max(
            (sum(_passes(check, x) for x in way), name) for name, check in _CHECKS for way in ways
        )
        score = points(
            check_digit=True,
            check_passed=passed,
            check_failed=len(numbers) - passed,
            barcode_length=all(len(x) == len(numbers[0]) in _BARCODE_LENGTHS for x in numbers),
        )
        if (passed == len(numbers) or score > 0) and model.digits[1:].isdecimal():
            model = (
                model if model.after else Parts(model.before, model.digits[:-1], model.digits[-1])
            )
            reason = tr(
                "Serials such as {example} end in a valid check digit ({method}).",
                example=quoted(model.text),
                method=name,
            )
            cut = marked_scheme(marked(*model[:3])).cut
            remark = tr("The check digit does not count.")
            yield Scheme(
                cut, min(score, 0) if sample.is_exact else score, reason, [only(model)], remark
            )


def _final_digits(texts: list[str], pattern: str) -> list[str]:
    """Return the digits at the end of each text that has them."""
    return [re.sub("[ -]", "", found[0]) for text in texts if (found := re.search(pattern, text))]

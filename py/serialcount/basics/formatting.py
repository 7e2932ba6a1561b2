"""Writes numbers, ranges and names for people to read."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from math import floor, log, log10

from .messages import Number, joined, tr, tr_context, unless_changed

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_OR = tr_context("between two ranges", ", or ")


def whole(n: int) -> str:
    """Format an integer, with separators from 10,000 and in scientific notation from 10^18.

    >>> whole(2851), whole(12500), whole(3 * 10**40), whole(-(10**20))
    ('2851', '12,500', '3 × 10⁴⁰', '-1 × 10²⁰')
    """
    if abs(n) >= 10**18:
        return Number(("-" if n < 0 else "") + from_log(log(abs(n))))
    return Number(f"{n:,}") if abs(n) >= 10_000 else str(n)


def decimal(x: float, places: int = 1) -> str:
    """Format a number to at most `places` decimals.

    A size below 1 gets three significant digits, and one of 10,000 or more is rounded to an
    integer.

    >>> decimal(2883.27), decimal(74.0), decimal(0.0316), decimal(12500.04)
    ('2883.3', '74', '0.0316', '12,500')
    """
    if abs(x) < 1:
        return from_log(log(x)) if x > 0 else Number(f"{x:.3g}")
    if abs(x) >= 10_000:
        return whole(round(x))
    return Number(f"{x:.{places}f}".rstrip("0").rstrip("."))


def from_log(natural_log: float) -> str:
    """Format a number to three significant digits, given its natural logarithm.

    The number itself may be too small or too large for a float.

    >>> from_log(log(0.0123)), from_log(-1000)
    ('0.0123', '5.08 × 10⁻⁴³⁵')
    """
    power = natural_log / log(10)
    if -4 <= power < 2.9:
        return Number(f"{10**power:.3g}")
    exponent = floor(power + 2e-4)
    return Number(f"{10 ** (power - exponent):.3g} × 10{str(exponent).translate(_SUPERSCRIPT)}")


def percent(p: float) -> str:
    """Format a computed probability as a percentage, never rounding it to certainty.

    >>> percent(0.0664), percent(0.822), percent(0.9993), percent(1e-9), percent(1)
    ('6.6%', '82%', '99.93%', 'less than 0.001%', '100%')
    """
    if p in (0, 1):
        return rounded_percent(p)
    nearest = min(p, 1 - p)
    if p < 1e-5:
        return tr("less than {percentage}", percentage=Number("0.001%"))
    if nearest < 1e-5:
        return tr("more than {percentage}", percentage=Number("99.999%"))
    places = max(0, -floor(log10(nearest)) - (1 if p < 0.5 else 2))
    return Number(f"{p:.{places}%}")


def stated_percent(p: float) -> str:
    """Format a probability that the user chose as a percentage, with all its digits.

    >>> stated_percent(0.8), stated_percent(0.995)
    ('80%', '99.5%')
    """
    return Number(f"{(Decimal(repr(p)) * 100).normalize():f}%")


def rounded_percent(share: float) -> str:
    """Format a share as a whole percentage. Unlike `percent`, it may round to 0% or 100%.

    >>> rounded_percent(0.0664), rounded_percent(0.999)
    ('7%', '100%')
    """
    return Number(f"{share:.0%}")


def margin_percent(margin: float) -> str:
    """Format a relative margin of error as a whole percentage, which is at least 1%.

    >>> margin_percent(0.001), margin_percent(12.5)
    ('1%', '1,250%')
    """
    return Number(f"{max(margin, 0.01):,.0%}")


def from_to(low: str, high: str) -> str:
    """Return a range with these two ends, or the one end if they are the same."""
    return low if low == high else tr_context("range", "{low} to {high}", low=low, high=high)


def span(low: int, high: int) -> str:
    """Format a range of integers, each as `whole` does."""
    return from_to(whole(low), whole(high))


def alternatives(ranges: Iterable[str]) -> str:
    """Return ranges that are already formatted as one list, with "or" between them."""
    return joined(_OR, ranges)


def runs(spans: Sequence[Sequence[int]]) -> str:
    """Format (low, high) ranges as a list of alternatives.

    >>> runs([(99, 117), (259, 259)])
    '99 to 117, or 259'
    """
    return alternatives(span(low, high) for low, high in spans)


def part_in_series(series: str, part: str) -> str:
    """Return the name by which messages and `own` refer to a part within a series."""
    return f"{series} / {part}"


def quoted(value: object) -> str:
    """Format a value from the user, cut to a length that a message can hold."""
    if isinstance(value, int) and value.bit_length() > 200:
        return tr("a number of more than 60 digits")
    text = value if isinstance(value, str) else repr(value)
    text = shortened(text, 40)
    if isinstance(value, str):
        return tr_context("quotation", '"{text}"', text=text)
    return Number(text) if isinstance(value, float) else text


def quoted_names(names: Sequence[str], most: int = 20) -> str:
    """Return the first few names as a list, each in quotation marks."""
    return joined(", ", map(quoted, names[:most]))


def shortened(text: str, longest: int) -> str:
    """Return printable text of at most `longest` characters, ending in … if it was cut."""
    start = printable(text[: longest + 1])
    return unless_changed(text, start if len(start) <= longest else f"{start[: longest - 1]}…")


def printable(text: str) -> str:
    """Return the text with a space for each control character, which a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)


def round_up(n: int) -> int:
    """Return the first of 1, 2, 5, 10, 20, 50, ... that is at least n."""
    power: int = 10 ** (len(str(n)) - 1)
    return next(step * power for step in (1, 2, 5, 10) if step * power >= n)


def grouped(n: int) -> str:
    """Format a count in an answer, with thousands separators.

    A count is never a serial or a year, so it has them even below 10,000.

    >>> grouped(2851)
    '2,851'
    """
    return Number(f"{n:,}") if abs(n) < 10**18 else whole(n)


def grouped_runs(spans: Sequence[Sequence[int]]) -> str:
    """Format (low, high) ranges of a count as a list of alternatives."""
    return alternatives(from_to(grouped(low), grouped(high)) for low, high in spans)

"""Reads the option `counter`: one serial, marked to show which characters count in them all.

Q{0381}[014] says that the digits after the first four count, and that those four name a series.
A serial is cut into fields, which are its runs of digits, of letters and of separators. Each field
of the sample stands for one of that kind and of any length, unless a mark divides it.
"""

import re
from collections.abc import Sequence
from functools import reduce
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from ...basics.formatting import quoted
from ...basics.messages import tr
from ...errors import Remedy, ScenarioError
from ..numerals import LONGEST, TOO_LONG, UnreadableError
from .base import Parts, Scheme, cut_hidden

_LONGEST_SAMPLE = 100
_MARKS = r"\[(?P<counter>[^\[\]{}]+)\]|\{(?P<series>[^\[\]{}]+)\}|(?P<plain>[^\[\]{}]+)"
_CLASSES = {"digits": r"\d", "letters": r"[^\W\d_]", "separators": r"[\W_]"}
_FIELDS = "|".join(f"(?P<{kind}>{pattern}+)" for kind, pattern in _CLASSES.items())
_DIGITS_62 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
# What may stand between [ and ] in each numeral system. The first is the decimal one.
SYSTEMS = {
    "": r"\d+(?:[\W_]+\d+)*",
    "hex": "[0-9A-Fa-f]+",
    "base36": "[0-9A-Za-z]+",
    "base62": "[0-9A-Za-z]+",
    "letters": r"[0-9A-Za-z]+(?:[\W_]+[0-9A-Za-z]+)*",
}


class _Field(NamedTuple):
    kind: str
    text: str
    mark: str
    """How the field is marked: "counter", "series" or "plain"."""


def marked(before: str, digits: str, after: str, system: str = "") -> str:
    """Return the value of the option `counter` that marks `digits` as the part that counts.

    >>> marked("KU", "10820731", "-6"), marked("SN-", "0012", "", "hex")
    ('KU[10820731]-6', 'SN-[hex:0012]')
    """
    before, after = (text.replace("[", "(").replace("]", ")") for text in (before, after))
    return f"{before}[{system}{':' * bool(system)}{digits}]{after}"


def marking(label: str, counter: str) -> Remedy:
    """Return the remedy that sets the option `counter` to this marked serial."""
    return Remedy(label, {"counter": counter})


def character_marks(sample: str) -> tuple[str, list[str], str]:
    """Return the serial without its marks, what each character is marked as, and the system."""
    fields, system = _fields(sample.strip())
    marks = [each.mark for each in fields for _ in each.text]
    return "".join(each.text for each in fields), marks, system


def with_marks(text: str, marks: Sequence[str], system: str) -> str:
    """Return the marked serial that `character_marks` would take apart.

    >>> with_marks("K15", ["series", "counter", "counter"], "")
    '{K}[15]'
    """
    forms = {"plain": "{}", "series": "{{{}}}", "counter": marked("", "{}", "", system)}
    stretches = groupby(zip(marks, text, strict=True), itemgetter(0))
    return "".join(forms[mark].format("".join(c for _, c in each)) for mark, each in stretches)


def marked_scheme(sample: str) -> Scheme:
    """Return the scheme that cuts every serial as this one is marked.

    >>> marked_scheme("[letters:ABC 123]").cut("ADB 672").number
    79672
    """
    fields, system = _fields(sample.strip())
    pattern, names_series = _pattern(fields, system), any(f.mark == "series" for f in fields)
    counter, model = (
        pattern.groupindex["counter"],
        next(f.text for f in fields if f.mark == "counter"),
    )
    mismatch = tr("{value} lacks the fields of the marked serial, {marked}.", marked=quoted(sample))

    def cut(text: str) -> Parts:
        if not system and (hidden := cut_hidden(text, cut)):
            return hidden
        if len(text) > 2 * LONGEST or not (found := pattern.fullmatch(text)):
            raise UnreadableError(mismatch)
        start, end = found.span(counter)
        family = text[:start].strip(" -_/.:#")
        if names_series:
            names = [part for at, part in enumerate(found.groups(), 1) if at != counter]
            family = " ".join(part for part in names if part.isalnum())
        number = _value(found[counter], system, model)
        return Parts(text[:start], found[counter], text[end:], family.upper(), number)

    return Scheme(cut, names_series=names_series)


def _value(text: str, system: str, model: str) -> int:
    if system == "base62":
        return reduce(lambda value, digit: 62 * value + _DIGITS_62.index(digit), text, 0)
    if system != "letters":
        return int(re.sub(r"[\W_]", "", text), {"": 10, "hex": 16, "base36": 36}[system])
    value, places = 0, _places(model)
    runs = re.findall(r"[\W_]*+".join(f"({place})" for place in places) + "()$", text)[0]
    for run, widest in zip(runs, re.findall(r"\d+|[A-Za-z]", model), strict=False):
        size, digit = (10 ** len(widest), int(run)) if run.isdecimal() else (26, int(run, 36) - 10)
        value = value * size + digit
    return value


def _places(model: str) -> list[str]:
    """Return a pattern for each letter and each run of digits in a counter with letters."""
    runs = re.findall(r"\d+|[A-Za-z]", model)
    return [rf"\d{{1,{len(run)}}}" if run.isdecimal() else "[A-Za-z]" for run in runs]


def _pattern(fields: list[_Field], system: str) -> re.Pattern[str]:
    last = max(at for at, each in enumerate(fields) if each.mark != "plain")
    last += _is_divided(fields, last, last + 1)
    pattern = r"\D*?" if fields[0].kind == "digits" and not system else ""
    for at, each in enumerate(fields[: last + 1]):
        if at and {fields[at - 1].kind, each.kind} == {"letters", "digits"}:
            pattern += r"[\W_]*+"
        piece = _piece(fields, at, system)
        pattern += {"counter": "(?P<counter>{})", "series": "({})", "plain": "{}"}[
            each.mark
        ].format(piece)
    return re.compile(pattern + (r"(?![^\W_]).*" if system else r"(?!\d).*"))


def _fields(sample: str) -> tuple[list[_Field], str]:
    parts = list(re.finditer(_MARKS, sample[:_LONGEST_SAMPLE]))
    counters = [part["counter"] for part in parts if part["counter"]]
    if "".join(part[0] for part in parts) != sample or len(counters) != 1:
        raise _counter_error(
            tr(
                "The marked serial {marked} needs one pair of [ ] around the characters that "
                "count, as in KU[10820731]-6.",
                marked=quoted(sample),
            )
        )
    system, _, digits = counters[0].partition(":")
    if system not in SYSTEMS or not (system and digits):
        system, digits = "hex" * any(map(str.isalpha, counters[0])), counters[0]
    if not re.fullmatch(SYSTEMS[system], digits):
        raise _counter_error(
            tr(
                "The marked serial {marked} must have digits between [ and ]. If letters count "
                "too, say how, as in [hex:00FF], [letters:ABC 123] or [base36:1a2b].",
                marked=quoted(sample),
            )
        )
    fields = []
    for part in parts:
        mark = str(part.lastgroup)
        if mark == "counter":
            fields.append(_Field("mixed" if system else "digits", digits, mark))
        else:
            fields += [
                _Field(str(f.lastgroup), f[0], mark) for f in re.finditer(_FIELDS, part[mark])
            ]
    return fields, system


def _is_divided(fields: list[_Field], left: int, right: int) -> bool:
    """Return True if a mark divides what would otherwise be one field."""
    if left < 0 or right >= len(fields):
        return False
    kinds = {fields[left].kind, fields[right].kind}
    return "separators" not in kinds and (len(kinds) == 1 or "mixed" in kinds)


def _piece(fields: list[_Field], at: int, system: str) -> str:
    kind, text, mark = fields[at]
    if mark == "counter" and system == "letters":
        return r"[\W_]*+".join(_places(text))
    if mark == "counter":
        return (
            SYSTEMS[system] if system else r"[\W_]++".join([r"\d+"] * len(re.findall(r"\d+", text)))
        )
    if _is_divided(fields, at - 1, at) or _is_divided(fields, at, at + 1):
        # A check digit of ten is written as X.
        is_check = at == len(fields) - 1 and (kind, len(text), mark) == ("digits", 1, "plain")
        return r"[\dX]" if is_check else f"{_CLASSES[kind]}{{{len(text)}}}"
    # Letters may be missing, and so may a separator that is not all that parts two numbers.
    neighbours = [fields[other].kind for other in (at - 1, at + 1) if 0 <= other < len(fields)]
    needed = kind == "digits" or (kind == "separators" and neighbours == ["digits", "digits"])
    return _CLASSES[kind] + ("++" if needed else "*+")


def trimmed_scheme(trim: str) -> Scheme:
    """Return the scheme of the option `trim`, which ignores some characters at each end."""
    if not (found := re.fullmatch(r"\s*(\d{0,2})\s*(?::\s*(\d{0,2})\s*)?", trim)):
        raise ScenarioError(
            "trim",
            tr(
                "{value} does not say how many characters to ignore. Give two whole numbers, for "
                "the start and the end, as in 3:1.",
                value=quoted(trim),
            ),
        )
    start, end = int(found[1] or 0), int(found[2] or 0)

    def cut(text: str) -> Parts:
        if len(text) > 200 + LONGEST:
            raise UnreadableError(TOO_LONG)
        kept = text[start : (stop := max(start, len(text) - end))]
        digits = re.sub(r"[-/., ']", "", kept)
        if not digits.isdecimal() or len(digits) > LONGEST:
            raise UnreadableError(
                tr(
                    "{value} leaves {rest} once its ends are ignored, which is not a number.",
                    rest=quoted(kept),
                )
            )
        return Parts(text[:start], kept, text[stop:], text[:start].upper(), int(digits))

    return Scheme(cut)


def _counter_error(message: str) -> ScenarioError:
    return ScenarioError("counter", message, [Remedy(tr("Work it out for me"), {"counter": None})])

"""Warns of numbers such as 1.500, which a reader with a decimal comma takes for another value.

A link means the same in every language, so the value stays. The warning offers the other one.
"""

import re
from collections.abc import Mapping
from typing import Any

from ...basics import language
from ...basics.formatting import quoted
from ...basics.messages import Number, all_of, joined, sentences, tr
from ...drafts.fields import read_real, write_number
from ...drafts.types import Draft
from ...priors import FAMILIES
from .block_types import Block

_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_POINT_GROUPED = re.compile(r"(?<![\d.])(?<!\d,)[1-9]\d{0,2}\.\d{3}(?![.,]?\d)")
_MOST_NAMED = 3


def separator_warnings(draft: Draft) -> dict[str, Block]:
    """Return a warning for each key that holds a decimal which this language reads otherwise."""
    if not (current := language.current.get()) or current.decimal_mark != ",":
        return {}
    warnings = {}
    for key, entry in draft.items():
        rewriter = _Rewriter(is_length=draft.get("view") in ("endpoint", "shapes"))
        rewritten = rewriter.entry(key, entry)
        if rewriter.found:
            warnings[key] = _warning(rewriter.found, {key: rewritten})
    return warnings


def _warning(found: dict[str, str], changes: dict[str, Any]) -> Block:
    def shown(text: str) -> str:
        return Number(write_number(read_real(text, "")))

    message = tr("{typed} was read as {value}.")
    readings = [message.fill(typed=quoted(text), value=shown(text)) for text in found]
    values = list(map(shown, found.values()))
    named = all_of(values) if len(values) <= _MOST_NAMED else joined(", ", [*values[:2], "…"])
    label = tr("Use {values} instead", values=named)
    return {
        "type": "warning",
        "code": "separator",
        "message": sentences(*readings[:_MOST_NAMED]),
        "remedies": [{"label": label, "changes": changes}],
    }


class _Rewriter:
    """Rewrites the ambiguous decimals of a draft's entry as a decimal comma would have them."""

    def __init__(self, is_length: bool) -> None:
        self._is_length = is_length
        self.found: dict[str, str] = {}
        """Maps each ambiguous text to an unambiguous way of writing its other value."""

    def entry(self, key: str, entry: Any) -> Any:
        match key:
            case "bias":
                return self._number(entry)
            case "points":
                # The view itself asks about commas, in every language.
                return _POINT_GROUPED.sub(lambda found: self._number(found[0]), entry)
            case "prior":
                return self._prior(entry)
            case "compare":
                return list(map(self._prior, entry))
            case "own":
                return {
                    name: {key: self.entry(key, each) for key, each in own.items()}
                    for name, own in entry.items()
                }
        return entry

    def _prior(self, prior: Mapping[str, Any]) -> dict[str, Any]:
        result = dict(prior)
        for name, _, measures, *_ in FAMILIES[prior["family"]]._parameters():
            if name not in prior or measures == "probability":
                continue
            if measures == "rows":
                result[name] = [[*row[:2], self._number(row[2])] for row in prior[name]]
            # A count reads a point as grouping, and has decimals only where it is a length.
            elif measures != "count" or (self._is_length and "," in prior[name]):
                result[name] = self._number(prior[name])
        return result

    def _number(self, text: str) -> str:
        if not _AMBIGUOUS.fullmatch(typed := text.strip(" \xa0%")):
            return text
        # A fourth decimal shows that the comma does not group thousands.
        self.found[typed] = typed.replace(".", "") if "." in typed else f"{typed}0"
        return self.found[typed]

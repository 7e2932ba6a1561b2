"""Converts values between their forms, with one class for each member of `Written`.

A value has three forms: in a scenario (0.8), as an entry of a draft ("80%"), and as the text of a
link or a flag ("0.8").
"""

import re
from typing import Any

from ..basics.formatting import quoted
from ..basics.messages import tr
from ..errors import MissingError, ScenarioError
from ..schema.checks import blaming_compared
from ..schema.keys import KEYS, Written
from .fields import RANGE_WORD, date_typed, read_real, read_share, read_whole, write_number
from .prior_spec import from_spec, prior_from_draft, prior_to_draft, to_spec
from .views import OTHER_KEYS

_TRUE = ("true", "1", "yes", "wahr", "ja", "verdadero", "sí", "si")
_FALSE = ("false", "0", "no", "falsch", "nein", "falso")
_UNKNOWN = ("unknown", "unbekannt", "desconocido", "desconocida")
_OUT_OF = r"/|\s(?i:of|von|de)\s"


class Spelling:
    """The spelling of plain text, and the base class of the other spellings."""

    repeats = False
    """Whether a link or a command gives the key once for each item of its entry."""

    def to_value(self, entry: Any, key: str) -> Any:
        """Convert a draft's entry to a scenario's value, or to None if it was left blank."""
        return entry or None

    def to_entry(self, value: Any) -> Any:
        return value if isinstance(value, str | bool) else write_number(value)

    def to_text(self, entry: Any) -> str:
        return str(entry)

    def from_text(self, text: str, key: str) -> Any:
        return text


class _Whole(Spelling):
    def to_value(self, entry: str, key: str) -> float | None:
        return read_whole(entry, key) if entry.strip() else None


class _Wholes(Spelling):
    def to_value(self, entry: str, key: str) -> list[float] | None:
        # These are serials, so a comma always separates two.
        return [read_whole(word, key) for word in re.findall(r"[^\s,;]+", entry)] or None

    def to_entry(self, value: Any) -> str:
        return ", ".join(map(write_number, value))

    def to_text(self, entry: str) -> str:
        return entry.replace(", ", ",")


class _WholePair(Spelling):
    def to_value(self, entry: str, key: str) -> list[float] | None:
        words = re.split(f":|{_OUT_OF}", entry)
        # A comma separates the two only where nothing else does, as it may also group thousands.
        if len(words) == 1:
            words = entry.split(",")
        if not any(map(str.strip, words)):
            return None
        if len(words) < 2 or not all(map(str.strip, words)):
            message = tr("Give both how many numbers you looked up, and how many exist.")
            raise MissingError(key, message)
        pair = [read_whole(word, key) for word in words]
        # People say "82 of 100", and "82/100".
        return pair[::-1] if ":" not in entry and re.search(_OUT_OF, entry) else pair

    def to_entry(self, value: Any) -> str:
        return ":".join(map(write_number, value))


class _Shares(Spelling):
    """Spells one share, or a range such as 0.7:0.9 or "70 to 90%"."""

    def to_value(self, entry: str, key: str) -> float | list[float] | None:
        ends = re.split(rf"[:;–]|\.\.|{RANGE_WORD}|(?<=[\d%\s])-", entry)
        words = [end.strip() for end in ends]
        # Between two decimal points, as in 0.7,0.9, the comma cannot be a decimal one.
        if entry.count(",") == 1 and entry.count(".") == 2 and ".." not in entry:
            words = entry.split(",")
        if not entry.strip():
            return None
        sign = "%" if entry.rstrip().endswith("%") else ""
        shares = [read_share(word.removesuffix(sign) + sign, key) for word in words]
        return shares if shares[1:] else shares[0]

    def to_entry(self, value: Any) -> str:
        return ":".join(map(write_number, value if isinstance(value, list) else [value]))


class _Dates(Spelling):
    def to_value(self, entry: str, key: str) -> list[str] | None:
        # The comma in "May 31, 2024" separates nothing.
        texts = re.split(r";|(?<=\d{4}),|(?<=[-/.]\d\d),|(?<=[-/.]\d),", entry)
        return [date_typed(text.strip(), key) for text in texts if text.strip()] or None

    def to_entry(self, value: Any) -> str:
        return ", ".join(value)


class _Share(Spelling):
    def to_value(self, entry: str, key: str) -> float | None:
        return read_share(entry, key) if entry.strip() else None

    def to_text(self, entry: str) -> str:
        """Return a share as a decimal, so that 80% becomes 0.8, which needs no escaping.

        What is not a share stays as it was typed.
        """
        try:
            share = read_share(entry, "")
        except ScenarioError:
            return entry
        return str(share) if 0 < share < 1 else entry


class _Bias(Spelling):
    def to_value(self, entry: str, key: str) -> float | str | None:
        if entry.strip().lower() in _UNKNOWN:
            return "unknown"
        return read_real(entry, key) if entry.strip() else None


class _Flag(Spelling):
    def to_value(self, entry: bool, key: str) -> bool:
        return entry

    def to_text(self, entry: bool) -> str:
        return "true" if entry else "false"

    def from_text(self, text: str, key: str) -> bool:
        if text.lower() in (*_TRUE, ""):
            return True
        if text.lower() in _FALSE:
            return False
        message = tr('In the link, "{key}" must be true or false, not {value}.', key=key)
        raise ScenarioError("link", message.fill(value=quoted(text)))


class _YesOrNo(Spelling):
    """A yes or a no that can also be left open, so its entry is text and not a bool."""

    def to_value(self, entry: str, key: str) -> bool | None:
        word = entry.strip().lower()
        if word and word not in (*_TRUE, *_FALSE):
            message = tr("{name} must be true or false, not {value}.", name=quoted(key))
            raise ScenarioError(key, message.fill(value=quoted(entry)))
        return word in _TRUE if word else None

    def to_entry(self, value: Any) -> str:
        return "true" if value else "false"

    def from_text(self, text: str, key: str) -> str:
        word = text.lower() or "true"
        return self.to_entry(word in _TRUE) if word in (*_TRUE, *_FALSE) else text


class _Serials(Spelling):
    """A list of serials. The reader makes their value, so `to_value` is not used."""

    def to_entry(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        return ", ".join(s if isinstance(s, str) else write_number(s) for s in value)

    def from_text(self, text: str, key: str) -> str:
        # With spaces after them, the commas cannot be taken to group thousands.
        return text.replace(",", ", ") if re.fullmatch(r"\d+(,\d+)*", text, re.ASCII) else text


class _First(Spelling):
    def to_value(self, entry: str | list[str], key: str) -> Any:
        first = self.from_text(entry, key) if isinstance(entry, str) else entry
        if isinstance(first, list):
            if not all(map(str.strip, first)):
                message = tr("Fill in the lowest and the highest possible first serial.")
                raise MissingError(key, message)
            return [read_whole(end, key) for end in first]
        if first.strip().lower() in _UNKNOWN:
            return "unknown"
        return read_whole(first, key) if first.strip() else None

    def to_entry(self, value: Any) -> Any:
        if isinstance(value, list):
            return [write_number(end) for end in value]
        return super().to_entry(value)

    def to_text(self, entry: str | list[str]) -> str:
        return entry if isinstance(entry, str) else ":".join(entry)

    def from_text(self, text: str, key: str) -> str | list[str]:
        """Return the two ends of a range, or the text unchanged if it is not a range.

        A range may be written 5001:5100, 5001..5100 or 5001-5100.
        """
        ends = re.split(r":|\.\.|(?<=\d)-", text, maxsplit=1)
        return ends if len(ends) == 2 else text


class _Prior(Spelling):
    def to_value(self, entry: Any, key: str) -> Any:
        return prior_from_draft(entry)

    def to_entry(self, value: Any) -> Any:
        return prior_to_draft(value)

    def to_text(self, entry: Any) -> str:
        return to_spec(entry)

    def from_text(self, text: str, key: str) -> Any:
        return from_spec(text)


class _Priors(_Prior):
    repeats = True

    def to_value(self, entry: Any, key: str) -> Any:
        priors = []
        for index, prior in enumerate(entry):
            with blaming_compared(index):
                priors.append(prior_from_draft(prior))
        return priors or None

    def to_entry(self, value: Any) -> Any:
        return [prior_to_draft(prior) for prior in value]


class _Names(Spelling):
    def to_entry(self, value: list[str]) -> list[str]:
        return value

    def to_text(self, entry: list[str]) -> str:
        return ",".join(entry)

    def from_text(self, text: str, key: str) -> list[str]:
        return text.split(",")


# Written.OWN holds other keys, so conversion.py and link.py each take it apart first.
_SPELLINGS = {
    Written.TEXT: Spelling(),
    Written.WHOLE: _Whole(),
    Written.WHOLES: _Wholes(),
    Written.WHOLE_PAIR: _WholePair(),
    Written.SHARES: _Shares(),
    Written.DATES: _Dates(),
    Written.SHARE: _Share(),
    Written.FLAG: _Flag(),
    Written.YES_OR_NO: _YesOrNo(),
    Written.SERIALS: _Serials(),
    Written.FIRST: _First(),
    Written.BIAS: _Bias(),
    Written.PRIOR: _Prior(),
    Written.PRIORS: _Priors(),
    Written.NAMES: _Names(),
}


def spelling_of(key: str) -> Spelling:
    written = KEYS[key].written if key in KEYS else OTHER_KEYS.get(key)
    return _SPELLINGS[written or Written.TEXT]

"""Checks the value of each key in a scenario, and returns it as the model holds it."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, Literal

from ..basics import limits
from ..basics.days import NotADateError, days_of
from ..basics.formatting import quoted, whole
from ..basics.hidden_digits import PartlyHidden
from ..basics.messages import Number, sentences, tr
from ..basics.validation import is_sequence, plain, positive_number, real_number, whole_number
from ..errors import Remedy, ScenarioError
from ..numerics.factor import ENDLESS, Span
from ..priors import Prior, read_prior

UNKNOWN_FIRST = (1, ENDLESS)
_A_SERIAL = tr("A serial")
_SWAP = tr("Swap them")
_MISSING = ("", "None", "nan", "NaT", "<NA>")


def read_serials(stated: Any) -> tuple[int, ...]:
    stated = plain(stated)
    if not is_sequence(stated):
        raise ScenarioError(
            "serials",
            tr(
                "The serials must be a list such as [15, 14, 3], not {value}.", value=quoted(stated)
            ),
        )
    serials = tuple(islice(stated, limits.MOST_SERIALS + 1))
    if not serials:
        raise ScenarioError("serials", tr("There are no serial numbers yet. Give at least one."))
    if len(serials) > limits.MOST_SERIALS:
        raise too_many_serials()
    # A long list of plain integers needs no look at each one.
    all_plain = set(map(type, serials)) == {int}
    if all_plain and min(serials) >= 0 and max(serials) <= limits.LARGEST_SERIAL:
        return serials
    return tuple(map(_read_listed, serials))


def _read_listed(value: object) -> int:
    hidden = PartlyHidden.parse(value) if isinstance(value, str) else None
    if hidden is None:
        _refuse_text_or_missing(value)
        return read_serial(value, "serials", _A_SERIAL)
    read_serial(hidden + hidden.width - 1, "serials", _A_SERIAL)
    return hidden


def _refuse_text_or_missing(value: object) -> None:
    """Refuse a serial that is text or is missing, and say that `read` can handle it."""
    if isinstance(value, str):
        fix = tr("serialcount.read(serials) finds the numbers in text such as SN-015.")
    elif value is None or quoted(plain(value)) in ("nan", "<NA>", "NaT"):
        fix = tr(
            "Drop missing values first, as dropna() does, or let serialcount.read(serials) do it."
        )
    else:
        return
    problem = tr("{name} must be a number, not {value}.", name=_A_SERIAL, value=quoted(value))
    raise ScenarioError("serials", sentences(problem, fix))


def read_override(stated: Any, field: str) -> tuple[int, ...]:
    stated = plain(stated)
    if not is_sequence(stated):
        message = tr('"{key}" must be a list of serials, not {value}.', key=field)
        raise ScenarioError(field, message.fill(value=quoted(stated)))
    return tuple(read_serial(value, field, _A_SERIAL) for value in stated)


def read_dates(stated: Any) -> tuple[str | None, ...]:
    """Return the dates as ISO text, each as precise as it was given, or None where missing."""
    values = _listed_dates(stated)
    if not is_sequence(values):
        raise ScenarioError(
            "dates",
            tr(
                'The dates must be a list such as ["2024-05-31", "2024-06"], not {value}.',
                value=quoted(values),
            ),
        )
    values = list(islice(values, limits.MOST_SERIALS + 1))
    # Many rows share a date, so each is checked once.
    texts = values if set(map(type, values)) <= {str, type(None)} else list(map(_text_of, values))
    dates: dict[str | None, str | None] = {}
    for text in dict.fromkeys(texts):
        try:
            dates[text] = None if text is None or text.strip() in _MISSING else str(days_of(text))
        except NotADateError as error:
            row = texts.index(text)
            raise ScenarioError(
                "dates",
                tr(
                    "Row {row}: {problem} Correct it, or leave it blank.",
                    row=row + 1,
                    problem=error.message.fill(value=quoted(text)),
                ),
            ) from None
    return tuple(map(dates.__getitem__, texts))


def read_dates_asked(stated: Any) -> tuple[str, ...]:
    values = _listed_dates(stated)
    dates = []
    for text in map(_text_of, values if is_sequence(values) else [values]):
        try:
            dates.append(str(days_of(text)))
        except NotADateError as error:
            problem = error.message.fill(value=quoted(text))
            raise ScenarioError("at", sentences(problem, tr("Correct it."))) from None
    return tuple(dates)


def read_serials_asked(stated: Any) -> tuple[int, ...]:
    stated = plain(stated)
    values = stated if is_sequence(stated) else [stated]
    return tuple(read_serial(value, "when", tr("The serial asked about")) for value in values)


def _listed_dates(stated: Any) -> Any:
    # NumPy would list its finest dates as bare nanoseconds, and a month as its first day.
    is_numpy = str(getattr(stated, "dtype", "")).startswith("datetime64")
    return plain(stated.astype(str) if is_numpy and not hasattr(stated, "index") else stated)


def _text_of(value: object) -> str:
    """Return a date as text. A `date`, and the dates of NumPy and pandas, all print as ISO text."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return quoted(value) if isinstance(value, int) else str(value)


def too_many_serials() -> ScenarioError:
    return ScenarioError(
        "serials",
        tr(
            "There are more than {most} serials, the most that can be listed. Give their count "
            "and the largest instead: the answer is the same.",
            most=whole(limits.MOST_SERIALS),
        ),
    )


def read_serial(value: object, field: str, name: str, least: int = 0) -> int:
    return whole_number(value, field, name, least, limits.LARGEST_SERIAL)


def read_bias(stated: object) -> float | Literal["unknown"]:
    if isinstance(stated, str) and stated == "unknown":
        return "unknown"
    return positive_number(stated, "bias", tr('The bias, unless it is "unknown",'))


def read_first(stated: Any) -> Span:
    stated = plain(stated)
    if isinstance(stated, list | tuple) and len(stated) == 2:
        low = read_serial(stated[0], "first", tr("The lowest first serial"))
        return low, read_serial(stated[1], "first", tr("The highest first serial"), low)
    if stated == "unknown":
        return UNKNOWN_FIRST
    if isinstance(stated, str) or is_sequence(stated):
        raise ScenarioError(
            "first",
            tr(
                'The first serial must be a number, [low, high] or "unknown", not {value}.',
                value=quoted(stated),
            ),
        )
    first = read_serial(stated, "first", tr("The first serial"))
    return first, first


def read_probes(stated: Any) -> tuple[int, int]:
    stated = plain(stated)
    if not is_sequence(stated) or len(pair := list(stated)) != 2:
        raise ScenarioError(
            "probes",
            tr(
                '"probes" must be how many numbers were looked up and how many were found, such as '
                "[100, 82], not {value}.",
                value=quoted(stated),
            ),
        )
    tried = whole_number(pair[0], "probes", tr("The number of look-ups"), 1, limits.MOST_PROBES)
    found = whole_number(pair[1], "probes", tr("The number found"))
    if found > tried:
        raise ScenarioError(
            "probes",
            tr(
                "More were found ({found}) than were looked up ({tried}). Give the number looked "
                "up first.",
                found=whole(found),
                tried=whole(tried),
            ),
            [Remedy(_SWAP, {"probes": [found, tried]})],
        )
    return tried, found


def read_in_use(stated: Any) -> tuple[float, float]:
    stated = plain(stated)
    ends = list(stated) if is_sequence(stated) else [stated, stated]
    if len(ends) != 2:
        message = tr(
            '"in_use" must be one share or [low, high], not {value}.', value=quoted(stated)
        )
        raise ScenarioError("in_use", message)
    low, high = (real_number(end, "in_use", tr("The share in use")) for end in ends)
    for share in (low, high):
        if not 0 <= share <= 1:
            raise ScenarioError(
                "in_use",
                tr(
                    "The share in use must lie from 0 to 1, not {value}. For 80%, give 0.8 or 80%.",
                    value=Number(f"{share:g}"),
                ),
            )
    if high < low:
        raise ScenarioError(
            "in_use",
            tr(
                "The share in use runs from {first} down to {second}. Give the lower end first.",
                first=Number(f"{low:g}"),
                second=Number(f"{high:g}"),
            ),
            [Remedy(_SWAP, {"in_use": [high, low]})],
        )
    return low, high


@contextmanager
def blaming_compared(index: int) -> Iterator[None]:
    """Make an error about a prior name the compared prior that it concerns."""
    try:
        yield
    except ScenarioError as error:
        message = tr("Belief {number}: {problem}", number=index + 2, problem=error.message)
        raise ScenarioError("compare", message) from None


def read_compare(stated: Any) -> tuple[Prior, ...]:
    stated = plain(stated)
    if not is_sequence(stated):
        message = tr('"compare" must be a list of priors, not {value}.', value=quoted(stated))
        raise ScenarioError("compare", message)
    others = list(stated)
    if len(others) > limits.MOST_COMPARED:
        raise ScenarioError(
            "compare",
            tr(
                "At most {most} other priors can be compared with the main one, not {count}. "
                "Remove some.",
                most=limits.MOST_COMPARED,
                count=len(others),
            ),
        )
    priors = []
    for index, other in enumerate(others):
        with blaming_compared(index):
            priors.append(read_prior(other))
    return tuple(priors)

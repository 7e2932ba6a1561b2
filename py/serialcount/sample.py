"""What was seen, and how it was numbered and drawn: all that the likelihood depends on."""

from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import islice
from math import inf, log
from typing import Any, Literal

from . import limits
from .errors import Json, MissingError, Remedy, ScenarioError
from .likelihoods import SAMPLINGS, Sampling, placements
from .likelihoods.bias import UNKNOWN_RATIOS, Bias
from .numerics.factor import ENDLESS, Factor, Span, Trapezoid
from .values import is_sequence, plain, positive_number, whole_number
from .wording import counted, quoted, whole

KEYS = ("serials", "count", "max", "min", "first", "replacement", "bias")
UNKNOWN_FIRST = (1, ENDLESS)
_UNKNOWN_START = Remedy("Treat the first serial as unknown", {"first": "unknown"})


@dataclass(frozen=True)
class Sample:
    count: int
    largest: int
    smallest: int | None
    first: Span
    """The lowest and highest value that the first serial may have."""
    replacement: bool
    serials: tuple[int, ...] | None = field(repr=False, hash=False)
    """None where only a summary was given."""
    bias: float | Literal["unknown"] = 1

    def __getstate__(self) -> Json:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def first_known(self) -> bool:
        return self.first[0] == self.first[1]

    @property
    def possible_firsts(self) -> Span:
        """The first serial cannot lie above a serial that was seen."""
        low, high = self.first
        return low, high if self.smallest is None else min(high, self.smallest)

    @cached_property
    def sampling(self) -> Sampling:
        return SAMPLINGS[self.replacement](self.count)

    @cached_property
    def starts(self) -> Trapezoid:
        """For each n, how many first serials agree with the data."""
        return placements(self.possible_firsts, (self.largest, ENDLESS))

    @property
    def fewest(self) -> int:
        """The smallest number of units that the data allow."""
        return self.starts.low

    @cached_property
    def distinct(self) -> Sequence[int]:
        """The listed serials in order of size, each once."""
        serials = self.serials or ()
        # Sorted objects lie scattered in memory, which makes each later pass slower than linear.
        return array("q", sorted(set(serials) if self.replacement else serials))

    @property
    def extent(self) -> str:
        return counted(self.count, "serial")

    @property
    def floor(self) -> str:
        if self.first == (1, 1):
            return f"Serial {whole(self.largest)} is"
        return f"Serial {whole(self.largest)} means at least {whole(self.fewest)} units, which is"

    def factors(self) -> list[Factor]:
        return [self.sampling, self.starts, *([] if self.bias == 1 else [self._bias])]

    @cached_property
    def _bias(self) -> Bias:
        assert self.serials is not None
        ratios = UNKNOWN_RATIOS if self.bias == "unknown" else [self.bias]
        positions = sum(self.serials) - self.count * (self.possible_firsts[1] - 1)
        return Bias(ratios, self.count, positions, self.starts, self.replacement)

    def log_likelihood(self, n: int) -> float:
        if n < self.fewest:
            return -inf
        fair = log(self.starts.value(n)) + self.sampling.log_value(n)
        return fair if self.bias == 1 else fair + self._bias.log_value(n)

    def log_likelihood_of_max(self, n: int) -> float:
        """Needs a known first serial, and no bias."""
        if n < self.fewest:
            return -inf
        return log(self.sampling.seen(self.fewest)) + self.sampling.log_ratio(
            self.fewest, n - self.fewest
        )

    def to_dict(self) -> Json:
        data: Json = {"count": self.count, "max": self.largest, "min": self.smallest}
        if self.serials is not None:
            data = {"serials": list(self.serials)}
        first: object = self.first[0] if self.first_known else list(self.first)
        data["first"] = "unknown" if self.first == UNKNOWN_FIRST else first
        data |= {"replacement": self.replacement, "bias": self.bias}
        return {key: value for key, value in data.items() if value is not None}


def read_sample(stated: Mapping[str, Any]) -> Sample:
    """A sample from its keys in a scenario, none of them None."""
    first = _read_first(stated.get("first", 1))
    replacement = plain(stated.get("replacement", False))
    if not isinstance(replacement, bool):
        raise ScenarioError(
            "replacement", f'"replacement" must be true or false, not {quoted(replacement)}.'
        )
    bias = _read_bias(stated.get("bias", 1))
    summary = [key for key in ("count", "max", "min") if key in stated]
    if summary and "serials" in stated:
        raise ScenarioError(
            summary[0],
            f'Give "serials" or a summary, not both. Remove "{summary[0]}", or the list.',
        )
    if summary and bias != 1:
        raise ScenarioError(
            "bias",
            "Selection bias needs the list of serials, as it depends on all of them. "
            "Give the list, or assume a fair draw.",
            [Remedy("Assume a fair draw", {"bias": None})],
        )
    if summary:
        return _read_summary(stated, first, replacement)

    serials = read_serials(stated.get("serials", ()))
    if not replacement and len(set(serials)) < len(serials):
        raise _repeat_error(serials)
    smallest = min(serials)
    _check_not_below(smallest, first, "serials")
    return Sample(len(serials), max(serials), smallest, first, replacement, serials, bias)


def read_serials(stated: Any) -> tuple[int, ...]:
    stated = plain(stated)
    if not is_sequence(stated):
        raise ScenarioError(
            "serials", f"The serials must be a list such as [15, 14, 3], not {quoted(stated)}."
        )
    serials = tuple(islice(stated, limits.MOST_SERIALS + 1))
    if not serials:
        raise ScenarioError("serials", "There are no serial numbers yet. Give at least one.")
    if len(serials) > limits.MOST_SERIALS:
        raise too_many_serials()
    if (
        set(map(type, serials)) == {int}
        and min(serials) >= 0
        and max(serials) <= limits.LARGEST_SERIAL
    ):
        return serials
    return tuple(_serial(value, "serials", "A serial") for value in serials)


def too_many_serials() -> ScenarioError:
    return ScenarioError(
        "serials",
        f"There are more than {whole(limits.MOST_SERIALS)} serials, the most that can be listed. "
        "Give their count and the largest instead: the answer is the same.",
    )


def _serial(value: object, field: str, name: str, least: int = 0) -> int:
    return whole_number(value, field, name, least, limits.LARGEST_SERIAL)


def _read_bias(stated: object) -> float | Literal["unknown"]:
    if isinstance(stated, str) and stated == "unknown":
        return "unknown"
    return positive_number(stated, "bias", 'The bias, unless it is "unknown",')


def _read_first(stated: Any) -> Span:
    stated = plain(stated)
    if isinstance(stated, list | tuple) and len(stated) == 2:
        low = _serial(stated[0], "first", "The lowest first serial")
        return low, _serial(stated[1], "first", "The highest first serial", low)
    if stated == "unknown":
        return UNKNOWN_FIRST
    if isinstance(stated, str) or is_sequence(stated):
        raise ScenarioError(
            "first",
            f'The first serial must be a number, [low, high] or "unknown", not {quoted(stated)}.',
        )
    first = _serial(stated, "first", "The first serial")
    return first, first


def _repeat_error(serials: tuple[int, ...]) -> ScenarioError:
    seen: dict[int, None] = {}
    repeated = None
    for serial in serials:
        if repeated is None and serial in seen:
            repeated = serial
        seen[serial] = None
    assert repeated is not None
    times = serials.count(repeated)
    return ScenarioError(
        "serials",
        f"Serial {whole(repeated)} is there {'twice' if times == 2 else f'{times} times'}. "
        "Drop the repeats, or sample with replacement if one unit can be seen again.",
        [
            Remedy("Drop the repeats", {"serials": list(seen)}),
            Remedy("Allow repeats", {"replacement": True}),
        ],
    )


def _check_not_below(smallest: int, first: Span, field: str) -> None:
    if smallest < first[0]:
        start = min(smallest, 1)
        name = "first serial" if first[0] == first[1] else "lowest possible first serial"
        raise ScenarioError(
            field,
            f"Serial {whole(smallest)} is below the {name}, {whole(first[0])}. "
            f"Start the numbering at {whole(smallest)} or lower, or remove that serial.",
            [Remedy(f"Number from {start}", {"first": start}), *[_UNKNOWN_START] * (start > 0)],
        )


def _read_summary(stated: Mapping[str, Any], first: Span, replacement: bool) -> Sample:
    for key, meaning in (("count", "how many serials were seen"), ("max", "the largest serial")):
        if key not in stated:
            raise MissingError(key, f"A summary needs {meaning} ({key}). Add it.")
    count = _serial(stated["count"], "count", "The count", 1)
    largest = _serial(stated["max"], "max", "The largest serial")
    _check_not_below(largest, first, "max")

    smallest = largest if count == 1 else None
    if "min" in stated:
        smallest = _serial(stated["min"], "min", "The smallest serial")
        if smallest > largest or (count == 1 and smallest < largest):
            raise ScenarioError(
                "min",
                f"Among {counted(count, 'serial')} the smallest cannot be {whole(smallest)} when "
                f"the largest is {whole(largest)}. Correct one of them.",
            )
        _check_not_below(smallest, first, "min")
    if smallest is None and first[0] != first[1]:
        raise MissingError(
            "min", "With the first serial not known, a summary needs the smallest (min). Add it."
        )

    lowest = first[0] if smallest is None else smallest
    if not replacement and count > largest - lowest + 1:
        raise ScenarioError(
            "count",
            f"{whole(count)} different serials do not fit from {whole(lowest)} to "
            f"{whole(largest)}. Lower the count, or sample with replacement.",
            [Remedy("Allow repeats", {"replacement": True})],
        )
    return Sample(count, largest, smallest, first, replacement, None)

"""This module defines the sample, which holds all that the likelihood depends on."""

from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from math import inf, lgamma, log
from typing import TYPE_CHECKING, Literal

from ..basics.formatting import whole
from ..basics.hidden_digits import PartlyHidden, all_as_stated, any_hidden
from ..basics.messages import Message, tr, tr_plural
from ..basics.plain_data import Json
from ..dating.order import objection_to
from ..errors import Remedy, ScenarioError
from ..likelihoods import SAMPLINGS, Sampling, WithoutReplacement, WithReplacement, placements
from ..likelihoods.bias import UNKNOWN_RATIOS, Bias
from ..likelihoods.broken import Layouts, Repeats, Rulings, Stated
from ..likelihoods.broken import units as counting
from ..likelihoods.ranges import Choices, choices, with_stand_ins
from ..numerics.factor import ENDLESS, Factor, Span, Trapezoid
from ..schema.checks import UNKNOWN_FIRST

if TYPE_CHECKING:
    from ..dating.dating import Dating

ALLOW_BROKEN = Remedy(
    tr("Allow for typos, skipped numbers and uneven sampling"), {"numbering": "broken"}
)
UNKNOWN_START = Remedy(tr("Treat the first serial as unknown"), {"first": "unknown"})


@dataclass(frozen=True)
class Sample:
    """A sample holds the serials that were seen, and how they were numbered and drawn."""

    count: int
    largest: int
    smallest: int | None
    first: Span
    """The first serial lies between these two values, inclusive."""
    drawn: str
    """Names the way of sampling, as a key of SAMPLINGS."""
    serials: tuple[int, ...] | None = field(repr=False, hash=False)
    """The serials that count, with a stand-in for each that is partly hidden.

    It is None if only a summary was given.
    """
    bias: float | Literal["unknown"] = 1
    numbering: str = "auto"
    rulings: Rulings = field(default=Rulings())
    first_stated: bool = field(default=True, compare=False)
    """Whether the first serial was stated. If it was only assumed, the run may start later."""
    counts_repeats_once: bool = field(default=False, compare=False)
    as_given: tuple[int, ...] | None = field(default=None, repr=False, hash=False)
    """The list as it was given, or None if that is the same as `serials`."""
    dates: tuple[str | None, ...] = field(default=(), repr=False, compare=False)
    """There is one date for each listed serial, or the tuple is empty."""
    dated: str | None = field(default=None, repr=False, compare=False)
    step: int | None = None
    batches: bool | None = None

    def __getstate__(self) -> Json:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __setstate__(self, state: Json) -> None:
        # Release 1.0 pickled a flag in place of the name.
        if "replacement" in state:
            way = WithReplacement if state.pop("replacement") else WithoutReplacement
            state["drawn"] = way.name
        self.__dict__.update(state)

    @property
    def first_known(self) -> bool:
        return self.first[0] == self.first[1]

    @property
    def allows_bias(self) -> bool:
        """Return True if a selection bias could be stated.

        That takes every serial, and a formula for this way of sampling.
        """
        return self.serials is not None and self.sampling.allows_bias

    @property
    def plain(self) -> bool:
        """Return True in the paper's case: a fair draw from one run, whose largest is known."""
        return self.bias == 1 and not self.broken and not self._open_choices

    @property
    def broken(self) -> bool:
        """Return True if the likelihood is that of the gaps' model, and not the textbook's."""
        return (self.numbering == "broken" or self._states_structure) and self.has_gaps

    @property
    def has_gaps(self) -> bool:
        """Return True if there is a gap from which to learn the rate of sampling.

        A summary needs its smallest serial for that, and a single serial needs a known start.
        """
        return self.smallest is not None and bool(self.layouts)

    @property
    def can_plan(self) -> bool:
        return self.bias == 1 and (self.broken or self.plain)

    @property
    def _states_structure(self) -> bool:
        return bool(self.batches) or (self.step or 1) > 1

    @cached_property
    def dating(self) -> "Dating | ScenarioError | None":
        """Return what the dates say of the serials, or the error that says why they cannot.

        Return None if there are no dates.
        """
        if not self.dates:
            return None
        # Imported here, so that a list without dates does not wait for it.
        from ..dating.dating import Dating
        from ..dating.record import record_of

        stand_ins = with_stand_ins(self.listed, self.first[0])
        try:
            return objection_to(self.listed, self.dates) or Dating(
                record_of(self.listed, stand_ins, self.dates), self.dated, set(self.rulings.strays)
            )
        except ScenarioError as error:
            return error

    @property
    def dates_in_use(self) -> "Dating | None":
        return None if isinstance(self.dating, ScenarioError) else self.dating

    @cached_property
    def layouts(self) -> Layouts:
        breaks = self.numbering != "unbroken" or not self._states_structure
        dated = self.dates_in_use.evidence(self.first[0]) if self.dates_in_use else None
        stated = Stated(
            self.first, self.first_stated, self.rulings, self.step, self.batches, breaks, dated
        )
        if self.serials is None:
            assert self.smallest is not None
            ends = sorted({self.smallest, self.largest})
            return Layouts(ends, stated, min(self.count, self.largest - self.smallest + 1))
        return Layouts(self.distinct, stated, exact=self.exact if self.has_hidden_digits else None)

    @property
    def outliers(self) -> Sequence[int]:
        """Return the serials that the most probable layout leaves out. An unbroken run has none."""
        return self.layouts.most_probable.outliers if self.broken else ()

    @cached_property
    def units(self) -> counting.Units:
        return counting.Units(
            self.layouts, UNKNOWN_RATIOS if self.bias == "unknown" else [self.bias]
        )

    def numbered(self, numbering: str) -> "Sample":
        return (
            self
            if numbering == self.numbering
            else self._sharing(replace(self, numbering=numbering))
        )

    def biased(self, bias: float) -> "Sample":
        return self._sharing(replace(self, bias=bias))

    def _sharing(self, other: "Sample") -> "Sample":
        """Copy to `other` the slow cached results that hold for both samples, and return it."""
        same = {"distinct", "dating", "layouts"}
        if self._states_structure and "unbroken" in {self.numbering} ^ {other.numbering}:
            same.remove("layouts")
        vars(other).update({name: value for name, value in vars(self).items() if name in same})
        return other

    @property
    def possible_firsts(self) -> Span:
        """Return the range of the first serial, which cannot lie above a serial that was seen."""
        low, high = self.first
        return low, high if self.smallest is None else min(high, self.smallest)

    @cached_property
    def sampling(self) -> Sampling:
        return SAMPLINGS[self.drawn](self.count)

    @cached_property
    def starts(self) -> Trapezoid:
        """Return, for each n, how many first serials agree with the data."""
        return placements(self.possible_firsts, (self.largest, ENDLESS))

    @property
    def fewest(self) -> int:
        """Return the smallest number of units that the data allow."""
        if not self.broken:
            return self.starts.low
        return max(self.units.likelihood.fewest, self._repeats.different if self._repeats else 0)

    @cached_property
    def distinct(self) -> Sequence[int]:
        """Return the listed serials in order of size, each once."""
        serials = self.serials or ()
        # Sorted objects lie scattered in memory, which makes each later pass slower than linear.
        return array("q", sorted(set(serials) if self.sampling.repeats else serials))

    @property
    def kept(self) -> int:
        """Return how many different units were surely seen."""
        if self.broken:
            return self.units.kept
        return len(self.distinct) or (1 if self.sampling.repeats else self.count)

    @property
    def exact(self) -> list[int]:
        """Return the listed serials whose every digit is known, in order of size."""
        return sorted({serial for serial in self.listed if not isinstance(serial, PartlyHidden)})

    @property
    def extent(self) -> str:
        return tr_plural("{n} serial", "{n} serials", self.count)

    @property
    def above_bound(self) -> Message:
        if self.broken:
            message = tr(
                "The serials show at least {fewest} units, which is above your upper bound of "
                "{bound}."
            )
        elif self.first == (1, 1):
            message = tr("Serial {serial} is above your upper bound of {bound}.")
        else:
            message = tr(
                "Serial {serial} means at least {fewest} units, which is above your upper bound "
                "of {bound}."
            )
        return message.fill(serial=whole(self.largest), fewest=whole(self.fewest))

    def with_serials(self, given: tuple[int, ...]) -> "Sample":
        """Return a sample of the list as `given`, numbered and drawn in the same way as this."""
        serials = with_stand_ins(given, self.first[0])
        if not self.sampling.repeats and len(set(serials)) < len(serials):
            serials = tuple(dict.fromkeys(serials))
        sample = replace(
            self,
            count=len(serials),
            largest=max(serials),
            smallest=min(serials),
            serials=serials,
            as_given=None if serials is given else given,
            dates=self.dates[: len(given)],
        )
        if not sample._choices:
            return sample
        # The ranges themselves are used, so the largest serial is only as high as it must be.
        least = max(max(given), self.first[0] - 1 + max(each.fewest for each in sample._choices))
        return replace(sample, largest=least, smallest=min(least, min(serials)))

    def first_seen(self, count: int) -> "Sample":
        """Return the sample as it was when only its first `count` serials had been seen."""
        return self.with_serials(self.listed[:count])

    @property
    def has_hidden_digits(self) -> bool:
        return any_hidden(self.as_given or ())

    @property
    def listed(self) -> tuple[int, ...]:
        return self.as_given or self.serials or ()

    @cached_property
    def repeated(self) -> list[int]:
        """Return the repeated serials that do not count, once for each extra sighting."""
        if len(self.listed) <= self.count:
            return []
        counts = Counter(with_stand_ins(self.listed, self.first[0]))
        return [serial for serial, times in counts.items() for _ in range(times - 1)]

    @cached_property
    def _choices(self) -> list[Choices]:
        """Return the likelihood's factors for the partly hidden serials.

        These have an exact likelihood only for a fair draw from a known start. In any other case
        the list is empty.
        """
        if not self.as_given or not self.first_known or self.bias != 1:
            return []
        return choices(self.as_given, self.first[0], self.sampling.repeats)

    @property
    def _open_choices(self) -> list[Choices]:
        return [each for each in self._choices if each.top > self.starts.low]

    def factors(self) -> list[Factor]:
        if self.broken:
            return [self.units.likelihood, *filter(None, [self._repeats])]
        fair: list[Factor] = [self.sampling, self.starts, *self._open_choices]
        return fair if self.bias == 1 else [*fair, self._bias]

    @cached_property
    def _repeats(self) -> Repeats | None:
        if not self.sampling.repeats:
            return None
        different, draws = self.units.kept, self.count
        if self.serials:
            outliers = set(self.layouts.most_probable.outliers)
            different = len(self.distinct) - len(outliers)
            draws = sum(serial not in outliers for serial in self.serials)
        return Repeats(different, draws)

    @cached_property
    def _bias(self) -> Bias:
        assert self.serials is not None
        ratios = UNKNOWN_RATIOS if self.bias == "unknown" else [self.bias]
        positions = sum(self.serials) - self.count * (self.possible_firsts[1] - 1)
        return Bias(ratios, self.count, positions, self.starts, self.sampling.repeats)

    def log_likelihood(self, n: int) -> float:
        if n < self.fewest:
            return -inf
        if self.broken:
            # The mixture is of sets of serials, and each set can be seen in k! orders.
            of_set = self.units.likelihood.log_value(n)
            repeats = self._repeats.log_value(n) if self._repeats else 0.0
            return of_set - lgamma((len(self.distinct) or self.count) + 1) + repeats
        fair = log(self.starts.value(n)) + self.sampling.log_value(n)
        fair += sum(each.log_value(n) for each in self._choices)
        return fair if self.bias == 1 else fair + self._bias.log_value(n)

    def log_likelihood_of_max(self, n: int) -> float:
        """Return the log probability of the largest serial seen, if there are n units.

        The sample must be plain, and have a known first serial.
        """
        if n < self.fewest:
            return -inf
        return log(self.sampling.seen(self.fewest)) + self.sampling.log_ratio(
            self.fewest, n - self.fewest
        )

    def to_dict(self) -> Json:
        data: Json = {"count": self.count, "max": self.largest, "min": self.smallest}
        if self.serials is not None:
            data = {"serials": all_as_stated(self.listed)}
        if self.dates:
            data |= {"dates": list(self.dates), "dated": self.dated}
        if self.first_stated:
            first: object = self.first[0] if self.first_known else list(self.first)
            data["first"] = "unknown" if self.first == UNKNOWN_FIRST else first
        data |= {"numbering": self.numbering, "step": self.step, "batches": self.batches}
        data |= {key: list(named) for key, named in self.rulings._asdict().items() if named}
        if self.repeated:
            data["repeats"] = "once"
        if self.sampling.flag:
            data[self.sampling.flag] = True
        data["bias"] = self.bias
        return {key: value for key, value in data.items() if value is not None}

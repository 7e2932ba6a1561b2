"""The base class of the families of priors, and the checks that they share."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, fields, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, ClassVar, Self

from ..basics.formatting import decimal, whole
from ..basics.messages import tr, tr_context
from ..basics.plain_data import Json
from ..basics.validation import plain, real_number, whole_number
from ..distribution import Distribution, refusing_heavy_tails
from ..errors import ScenarioError
from ..numerics.curve import Curve
from ..numerics.factor import ENDLESS, Factor, Span
from ..numerics.summation import Summation
from .parameters import Parameter, parameter_of


@dataclass(frozen=True)
class Prior(Factor):
    """A belief about the number of units, before any serial is seen.

    This is the base class of the families, such as `Uniform`, and serves in type annotations.

    >>> from serialcount import Uniform
    >>> isinstance(Uniform(0, 35), Prior)
    True
    """

    family: ClassVar[str]
    """The family's name in scenarios, links and flags."""
    _in_words: ClassVar[str] = ""
    """The family's entry at the top of the page's menu. Without one, it is listed by name."""
    _title: ClassVar[str] = ""
    """The name under which the menu lists it, if that is not `family`."""
    _asked_first: ClassVar[str] = ""
    """The parameter that the form puts first, if that is not the first declared."""

    @abstractmethod
    def describe(self) -> str:
        """Return the belief as a label of a few words, to go after a colon or in quotes.

        >>> from serialcount import Uniform
        >>> Uniform(0, 35).describe()
        'at most 35'
        """

    def continued(self, low: int, high: int | None) -> "Prior | None":
        """Return the prior continued past a hard bound, from `low` to `high`.

        Return None if the prior has no bound.
        """
        return None

    def to_dict(self) -> Json:
        """Return the prior as a scenario states it.

        >>> from serialcount import Uniform
        >>> Uniform(0, 35).to_dict()
        {'family': 'uniform', 'low': 0, 'high': 35}
        """
        return {"family": self.family} | {f.name: getattr(self, f.name) for f in fields(self)}

    def __getstate__(self) -> Json:
        # What has been worked out from the fields is quick to redo, and would tie a pickle to it.
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def _parameters(cls) -> list[Parameter]:
        """Return the family's parameters, in the order that links and flags give them."""
        return [parameter_of(field) for field in fields(cls)]

    @classmethod
    def _sizes(cls, stated: Mapping[str, Any]) -> list[Any]:
        """Return those values of a stated prior of this family that are numbers of units."""
        names = [p.name for p in cls._parameters() if p.measures in ("count", "size")]
        return [stated[name] for name in names if stated.get(name) is not None]

    @classmethod
    def _rescaled(cls, stated: Mapping[str, Any], steps: Decimal) -> Json:
        """Return the `stated` prior over a length, rescaled to count `steps` steps to a unit."""
        rescaled = dict(stated)
        for name, _, measures, _, default in cls._parameters():
            if measures is None:
                raise ScenarioError(
                    "prior",
                    tr(
                        'A {family} prior does not say what "{key}" measures, so it cannot be '
                        "read as a belief about a length. Choose another.",
                        family=cls.family,
                        key=name,
                    ),
                )
            value = stated.get(name)
            # A bound left at its default is the end of the scale, in any unit.
            if value is None and measures != "count" and default is not MISSING:
                value = default
            if value is not None and measures in ("count", "size"):
                rescaled[name] = round(exact(value) * steps)
            elif value is not None and measures == "rate":
                rescaled[name] = float(exact(value) / steps)
        return rescaled

    def _log_weight(self, n: int) -> float:
        """Return the log of the weight of n, where the lowest possible number has weight 1."""
        curve = Curve([self])
        return curve.log_ratio(curve.spans[0][0], n)

    def _describe_tail(self) -> str:
        """Return a phrase for an improper prior's tail weights, for the preview in the form."""
        return tr("far out, n has weight n^{power}", power=decimal(-self.shape().decay, 3))

    @property
    def proper(self) -> bool:
        """Return True if the weights have a finite sum, and so are probabilities.

        >>> from serialcount import Uniform
        >>> Uniform(0, 35).proper, Uniform().proper
        (True, False)
        """
        return Curve([self]).converges()

    @cached_property
    def distribution(self) -> Distribution:
        """Return a proper prior's distribution, with its probabilities, quantiles and entropy."""
        if not self.proper:
            raise ScenarioError(
                "prior",
                tr(
                    'The prior "{belief}" is improper: its weights have no finite sum, so '
                    "it has no probabilities or evidence. Give it an upper bound.",
                    belief=self.describe(),
                ),
            )
        with refusing_heavy_tails():
            return _Normalised(Summation(Curve([self])))

    def pmf(self, n: Any) -> Any:
        """Return the prior probability of `n` units, which is a number, a sequence or an array.

        >>> from serialcount import Uniform
        >>> round(Uniform(1, 20).pmf(7), 3)
        0.05
        """
        return self.distribution.pmf(n)

    def entropy(self, base: float | None = None) -> float:
        """Return how undecided this belief is: in nats, or with a `base` of 2, in bits.

        >>> from serialcount import Uniform
        >>> round(Uniform(1, 32).entropy(2), 3)
        5.0
        """
        return self.distribution.entropy(base)

    def _keep(self, **checked: object) -> None:
        """Replace fields by their checked values, which a frozen dataclass otherwise forbids."""
        for name, value in checked.items():
            object.__setattr__(self, name, value)


class Bounded(Prior):
    """A family whose fields `low` and `high` are hard bounds, which a remedy may move."""

    low: int
    high: int | None

    def _with_high(self, high: int | None) -> Self:
        changes: Json = {"high": high}
        return replace(self, **changes)


class _Normalised(Distribution):
    """The distribution of a proper prior."""

    def __init__(self, summation: Summation) -> None:
        self._summation = summation

    @property
    def _sum(self) -> Summation:
        return self._summation

    @property
    def _level(self) -> float:
        return 0.9


def exact(value: object) -> Decimal:
    """Return a prior's value as a Decimal, with the digits that it was written with."""
    return Decimal(repr(real_number(value, "prior", tr("Each value in the prior"))))


def checked_bounds(low: object, high: object, least: int) -> dict[str, int | None]:
    """Return the fields `low` and `high` as whole numbers, or raise ScenarioError."""
    start = whole_number(low, "prior", tr("The lower bound"), least)
    if high is None or plain(high) == float("inf"):
        return {"low": start, "high": None}
    end = whole_number(high, "prior", tr("The upper bound"), 1)
    if end < start:
        message = tr("The upper bound {high} is below the lower bound {low}. Swap them.")
        raise ScenarioError("prior", message.fill(high=whole(end), low=whole(start)))
    return {"low": start, "high": end}


def between(low: int, high: int | None) -> tuple[Span]:
    return ((low, ENDLESS if high is None else high),)


def describe_bounds(low: int, high: int | None) -> str:
    """Return a label for the bounds, which is empty if they rule nothing out."""
    if high is None:
        return tr("at least {low}", low=whole(low)) if low > 1 else ""
    if low > 1:
        return tr_context("range", "{low} to {high}", low=whole(low), high=whole(high))
    return tr("at most {high}", high=whole(high))

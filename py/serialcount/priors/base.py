"""What every family of priors provides."""

from abc import abstractmethod
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, ClassVar

from ..distribution import Distribution, refusing_heavy_tails
from ..errors import Json, ScenarioError
from ..numerics.curve import Curve
from ..numerics.factor import ENDLESS, Factor, Span
from ..numerics.summation import Summation
from ..values import plain, whole_number
from ..wording import whole


@dataclass(frozen=True)
class Prior(Factor):
    """A belief about the number of units, before any serial is seen.

    A family is a frozen dataclass whose fields are its keys in a scenario. It checks them in
    `__post_init__`, and gives `shape`, `log_ratio` and `describe`.
    """

    family: ClassVar[str]

    @abstractmethod
    def describe(self) -> str:
        """The belief in a few plain words, such as "at most 35"."""

    def continued(self, low: int, high: int | None) -> "Prior | None":
        """The prior carried on past one of its hard bounds, over low..high. None if it has none."""
        return None

    def to_dict(self) -> Json:
        """The prior as a scenario states it."""
        return {"family": self.family} | {f.name: getattr(self, f.name) for f in fields(self)}

    @property
    def proper(self) -> bool:
        """Whether the weights have a finite sum, and so are probabilities."""
        return Curve([self]).converges()

    @cached_property
    def distribution(self) -> Distribution:
        """A proper prior's probabilities, quantiles and entropy."""
        if not self.proper:
            raise ScenarioError(
                "prior",
                f'The prior "{self.describe()}" is improper: its weights have no finite sum, so '
                "it has no probabilities or evidence. Give it an upper bound.",
            )
        with refusing_heavy_tails():
            return _Normalised(Summation(Curve([self])))

    def pmf(self, n: Any) -> Any:
        """The prior probability of n units."""
        return self.distribution.pmf(n)

    def entropy(self, base: float | None = None) -> float:
        """In nats. Pass base=2 for bits."""
        return self.distribution.entropy(base)

    def _keep(self, **checked: object) -> None:
        """Replace fields by their checked values, which a frozen dataclass otherwise forbids."""
        for name, value in checked.items():
            object.__setattr__(self, name, value)


class _Normalised(Distribution):
    def __init__(self, summation: Summation) -> None:
        self._summation = summation

    @property
    def _sum(self) -> Summation:
        return self._summation

    @property
    def _level(self) -> float:
        return 0.9


def checked_bounds(low: object, high: object, least: int) -> dict[str, int | None]:
    start = whole_number(low, "prior", "The lower bound", least)
    if high is None or plain(high) == float("inf"):
        return {"low": start, "high": None}
    end = whole_number(high, "prior", "The upper bound", 1)
    if end < start:
        raise ScenarioError(
            "prior",
            f"The upper bound {whole(end)} is below the lower bound {whole(start)}. Swap them.",
        )
    return {"low": start, "high": end}


def between(low: int, high: int | None) -> tuple[Span]:
    return ((low, ENDLESS if high is None else high),)


def describe_bounds(low: int, high: int | None) -> str:
    if high is None:
        return f"at least {whole(low)}" if low > 1 else ""
    return f"{whole(low)} to {whole(high)}" if low > 1 else f"at most {whole(high)}"

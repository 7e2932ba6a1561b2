"""The posterior of a length that need not be whole: the usual one, counted in very small steps."""

from collections.abc import Mapping
from decimal import Decimal
from math import ceil, floor, log10, sqrt
from typing import Any

from ..errors import Json, ScenarioError
from ..feasibility import NO_IDEA
from ..limits import LARGEST_BOUND
from ..posterior import estimate
from ..priors import Power, Prior, read_prior
from ..summaries import moments
from ..values import real_number
from ..wording import decimal

_DIGITS, _FEWEST_DIGITS = 9, 5
_LENGTHS = ("low", "high", "mean", "sd")


class Measure:
    """The end L of a range 0..L, from `count` uniform values of which `largest` is the largest.

    `prior` is any of the usual ones, read as a density over lengths.
    """

    def __init__(
        self, count: int, largest: float, prior: Prior | Json | None, level: float
    ) -> None:
        stated = prior.to_dict() if isinstance(prior, Prior) else prior
        if stated is None or (isinstance(prior, Power) and prior == Power()):
            # Whole numbers start at 1, but with no idea of a length it starts at 0.
            stated = {"family": "power"}
        if not isinstance(stated, Mapping):
            read_prior(stated)
        self.steps = _steps_to_a_unit(largest, stated)
        top = ceil(Decimal(repr(largest)) * self.steps)
        try:
            fine = read_prior(_refined(stated, self.steps))
        except ScenarioError as error:
            # The message is in steps; the prior as stated gives the same one in the user's units.
            read_prior(stated)
            raise ScenarioError("prior", error.message) from None
        if fine.shape().spans[-1][1] < top:
            raise ScenarioError(
                "prior",
                f"The data reach {decimal(largest, 3)}, which your prior rules out. Let it allow "
                "more.",
                [NO_IDEA],
            )
        if count + fine.shape().decay <= 1 and fine.shape().spans[-1][1] > LARGEST_BOUND:
            raise ScenarioError(
                "prior",
                "With so few data and this prior, huge values never become unlikely, so the "
                "posterior cannot be normalised. Add data, or set an upper bound.",
                [NO_IDEA],
            )
        self.posterior = estimate(count=count, max=top, replacement=True, prior=fine, level=level)

    def length(self, steps: float) -> float:
        return float(Decimal(steps) / self.steps)

    def summary(self) -> Json:
        posterior, length = self.posterior, self.length
        return {
            "median": length(posterior.median()),
            "mode": length(posterior.mode()),
            "interval": list(map(length, posterior.interval())),
            "high_mass_set": [list(map(length, run)) for run in posterior.high_mass_set()],
        } | moments(length(posterior.mean()), length(posterior.std()))


def _number(value: Any) -> Decimal:
    return Decimal(repr(real_number(value, "prior", "Each value in the prior")))


def _steps_to_a_unit(largest: float, prior: Mapping[str, Any]) -> Decimal:
    stated = [prior.get(key) for key in _LENGTHS] + [row[1] for row in _rows(prior)]
    reach = max(largest, *(float(_number(value or 0)) for value in stated))
    power = min(max(1, _DIGITS - 1 - floor(log10(largest))), 14 - floor(log10(reach)))
    if largest * 10.0**power < 10 ** (_FEWEST_DIGITS - 1):
        raise ScenarioError(
            "prior",
            "The prior reaches more than ten billion times past the data. Narrow it.",
            [NO_IDEA],
        )
    return Decimal(10) ** power


def _rows(prior: Mapping[str, Any]) -> list[Any]:
    rows = prior.get("rows", [])
    if not isinstance(rows, list | tuple) or any(
        not isinstance(row, list | tuple) or len(row) != 3 for row in rows
    ):
        read_prior(prior)
    return list(rows)


def _refined(prior: Mapping[str, Any], steps: Decimal) -> Json:
    """The same belief, in steps."""
    fine = dict(prior)
    if prior.get("family") == "poisson" and "mean" in prior:
        fine |= {"family": "negative_binomial", "sd": sqrt(abs(_number(prior["mean"])))}
    for key in _LENGTHS:
        if fine.get(key) is not None:
            fine[key] = round(_number(fine[key]) * steps)
    if "rows" in prior:
        fine["rows"] = [
            [round(_number(a) * steps), round(_number(b) * steps), w] for a, b, w in _rows(prior)
        ]
    return fine

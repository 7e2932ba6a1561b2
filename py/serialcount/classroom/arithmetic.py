"""Arithmetic on numbers and on columns of them, in which an undefined result becomes NaN."""

import math
from collections.abc import Callable
from itertools import repeat

from .batch import Column

Value = float | Column
HIGHEST_POWER = 10


def power(base: float, exponent: float) -> float:
    # 1 to the power NaN, and NaN to the power 0, would otherwise be 1.
    if not abs(exponent) <= HIGHEST_POWER or math.isnan(base):
        return math.nan
    return math.pow(base, exponent)


FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "ln": math.log,
    "round": lambda x: float(math.floor(x + 0.5)),
    "floor": lambda x: float(math.floor(x)),
    "ceil": lambda x: float(math.ceil(x)),
}


def apply(function: Callable[..., float], *values: Value) -> Value:
    """Return the function of these values, row by row if any of them is a column."""

    def guarded(*numbers: float) -> float:
        try:
            return function(*numbers)
        except (ArithmeticError, ValueError):
            return math.nan

    if len(numbers := [value for value in values if isinstance(value, float)]) == len(values):
        return guarded(*numbers)
    columns = [repeat(value) if isinstance(value, float) else value for value in values]
    try:
        return list(map(function, *columns))
    except (ArithmeticError, ValueError):
        return list(map(guarded, *columns))

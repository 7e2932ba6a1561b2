"""Lets a method of one number take a list or a NumPy array, without importing NumPy."""

import sys
from collections.abc import Callable
from typing import Any, Protocol

from .validation import is_sequence, plain


class Array(Protocol):
    """Anything that NumPy can convert to an array, such as a pandas Series."""

    def __array__(self) -> Any: ...


def elementwise(function: Callable[[Any], Any], values: Any) -> Any:
    """Apply `function` to each of the values.

    A number gives a number, an array gives an array of its shape, and any other sequence a list.
    """
    if getattr(values, "ndim", 0) and (numpy := sys.modules.get("numpy")):
        array = numpy.asarray(values)
        results = [function(value) for value in array.ravel().tolist()]
        return numpy.array(results).reshape(array.shape)
    values = plain(values)
    if is_sequence(values):
        return [elementwise(function, value) for value in values]
    return function(values)

"""This module defines the error that bad input raises, the warnings, and their remedies."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Remedy(NamedTuple):
    """A remedy is a change that fixes an error or a warning. The page offers it on a button.

    Attributes:
        label: What the remedy does, in a few words.
        changes: The scenario keys or reader options that it sets. None removes one.

    >>> from serialcount import fit
    >>> try:
    ...     fit([0, 9, 4])
    ... except ScenarioError as error:
    ...     remedy = error.remedies[0]
    >>> remedy.label, fit([0, 9, 4], **remedy.changes).median
    ('Number from 0', 12)
    """

    label: str
    changes: dict[str, Any]


class ScenarioError(ValueError):
    """Raised when a scenario has no answer. The message says what is wrong and how to fix it.

    Args:
        field: The key of the scenario, or the argument, that is at fault.
        message: What is wrong, which is also `str(error)`.
        remedies: Changes to the scenario that would fix it, the most probable first.

    >>> from serialcount import estimate
    >>> try:
    ...     estimate([15, 14, 15])
    ... except ScenarioError as error:
    ...     print(error.field, error.remedies[0].changes)
    serials {'repeats': 'once'}
    """

    def __init__(self, field: str, message: str, remedies: Sequence[Remedy] = ()) -> None:
        super().__init__(message)
        self.field, self.message, self.remedies = field, message, tuple(remedies)

    def __reduce__(self) -> tuple[type["ScenarioError"], tuple[object, ...]]:
        # The default passes `args` alone, which breaks the error's way back from another process.
        return type(self), (self.field, self.message, self.remedies)


class MissingError(ScenarioError):
    """Raised when a value has not been filled in yet. The page shows a prompt, not an error."""


class ModelWarning(UserWarning):
    """Warns that the serials reject the unbroken run that `estimate` assumed for them.

    >>> import warnings
    >>> from serialcount import estimate
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     _ = estimate([280093, 280215, 280243, 280273])
    >>> caught[0].category.__name__
    'ModelWarning'
    """


class ScenarioWarning(NamedTuple):
    """A warning gives a reason to doubt an answer. It is returned with it, and never raised."""

    code: str
    message: str
    remedies: Sequence[Remedy] = ()

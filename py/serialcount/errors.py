"""The one error that bad input raises, warnings, and the remedies that both offer."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Remedy(NamedTuple):
    """A way out: what to call it, and the scenario keys it sets (None removes a key)."""

    label: str
    changes: dict[str, Any]


class ScenarioError(ValueError):
    """A scenario that has no answer. The message says what is wrong and how to fix it.

    Args:
        field: The key of the scenario, or the argument, that is at fault.
        message: What is wrong, which is also `str(error)`.
        remedies: Changes to the scenario that would fix it.
    """

    def __init__(self, field: str, message: str, remedies: Sequence[Remedy] = ()) -> None:
        super().__init__(message)
        self.field, self.message, self.remedies = field, message, tuple(remedies)

    def __reduce__(self) -> tuple[type["ScenarioError"], tuple[object, ...]]:
        # The default passes `args` alone, which breaks the error's way back from another process.
        return type(self), (self.field, self.message, self.remedies)


class MissingError(ScenarioError):
    """Something has not been filled in yet, which the page shows as a prompt and not a fault."""


class ScenarioWarning(NamedTuple):
    """An answer exists, but there is reason to doubt it. Returned with the answer, never raised."""

    code: str
    message: str
    remedies: Sequence[Remedy] = ()

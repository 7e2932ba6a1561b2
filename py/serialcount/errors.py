"""The one error that bad input raises, warnings, and the remedies that both offer."""

from collections.abc import Sequence
from typing import Any, NamedTuple

Json = dict[str, Any]


class Remedy(NamedTuple):
    """A way out: what to call it, and the scenario keys it sets (None removes a key)."""

    label: str
    changes: Json


class ScenarioError(ValueError):
    """A scenario that has no answer. The message says what is wrong and how to mend it.

    `field` is the scenario key at fault.
    """

    def __init__(self, field: str, message: str, remedies: Sequence[Remedy] = ()) -> None:
        super().__init__(message)
        self.field, self.message, self.remedies = field, message, tuple(remedies)

    def __reduce__(self) -> tuple[type["ScenarioError"], tuple[object, ...]]:
        # The default passes `args` alone, which breaks the error's way back from another process.
        return type(self), (self.field, self.message, self.remedies)


class MissingError(ScenarioError):
    """Something has not been filled in yet, which the page shows as a prompt and not a fault."""


class Caution(NamedTuple):
    """A warning: an answer exists, but there is reason to doubt it."""

    code: str
    message: str
    remedies: Sequence[Remedy] = ()

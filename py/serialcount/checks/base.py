from collections.abc import Sequence
from typing import NamedTuple

from ..errors import Remedy


class Caution(NamedTuple):
    """A warning: an answer exists, but there is reason to doubt it."""

    code: str
    message: str
    remedies: Sequence[Remedy] = ()

"""Makes a line that says whether one part of an answer can be trusted."""

from typing import Literal

from . import blocks
from .block_types import Block

Grade = Literal["good", "doubt", "unknown"]


def verdict(grade: Grade, finding: str, reason: str) -> Block:
    """Return a short finding in bold, followed by the figures behind it."""
    return blocks.text(blocks.term(finding, "ink"), " ", reason, style=f"verdict {grade}")

"""An answer that stands alone: as a summary to paste, and as a card to post."""

from collections.abc import Sequence
from typing import NamedTuple

from ...basics.formatting import counted
from .block_types import Block, ChartBlock, Inline

_MOST_WARNINGS = 3


class Card(NamedTuple):
    """The words around a saved chart."""

    title: str
    headline: str
    figure: str
    """The part of the headline that is the answer."""
    claim: str
    source: str
    warning: str = ""


class Brief(NamedTuple):
    question: str
    lines: Sequence[Block]
    """The headline, the claim, and any sentences that explain them."""
    chart: ChartBlock
    seen: str
    assumed: str = ""
    warnings: Sequence[str] = ()
    seen_in_short: str = ""

    def card(self, title: str = "") -> Card:
        """Return the words for a picture, under the user's title or else the question."""
        headline, claim, *_ = self.lines
        assert headline["type"] == "text"
        figures = (x["text"] for x in headline["parts"] if isinstance(x, dict) and "result" in x)
        doubts = (f"Warning: {each.partition('. ')[0].rstrip('.')}." for each in self.warnings)
        return Card(
            title.strip() or self.question,
            plain_text(headline),
            next(figures, ""),
            plain_text(claim),
            self.seen_in_short or self.seen,
            next(doubts, ""),
        )

    def paragraph(self) -> str:
        headline, claim, *remarks = map(plain_text, self.lines)
        warnings = [f"Warning: {message}" for message in self.warnings[:_MOST_WARNINGS]]
        if more := len(self.warnings[_MOST_WARNINGS:]):
            warnings.append(f"It has {counted(more, 'more warning')}.")
        sentences = [f"{headline}.", claim, *remarks, self.seen, self.assumed, *warnings]
        return " ".join(filter(None, sentences))


def plain_text(block: Block) -> str:
    assert block["type"] == "text"
    return "".join(map(plain_part, block["parts"])).strip()


def plain_part(part: Inline | float) -> str:
    return part["text"] if isinstance(part, dict) else str(part)

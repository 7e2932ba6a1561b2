"""Makes an answer stand alone, as a summary to paste and as a card to post."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...basics.messages import sentences, tr, tr_plural, translated
from .block_types import Block, ChartBlock, Inline

_MOST_WARNINGS = 3
_WARNING = tr("Warning: {warning}")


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
    """The parts of an answer that its summary and its card are made from."""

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
        doubts = (_WARNING.fill(warning=_first_sentence(each)) for each in self.warnings)
        return Card(
            title.strip() or translated(self.question),
            plain_text(headline),
            translated(next(figures, "")),
            plain_text(claim),
            translated(self.seen_in_short or self.seen),
            translated(next(doubts, "")),
        )

    def paragraph(self) -> str:
        """Return the answer, its data, its assumptions and its warnings, as text to paste."""
        headline, claim, *remarks = map(plain_text, self.lines)
        warnings = [_WARNING.fill(warning=each) for each in self.warnings[:_MOST_WARNINGS]]
        if more := len(self.warnings[_MOST_WARNINGS:]):
            warnings.append(
                tr_plural("It has {n} more warning.", "It has {n} more warnings.", more)
            )
        return translated(
            sentences(f"{headline}.", claim, *remarks, self.seen, self.assumed, *warnings)
        )


def _first_sentence(text: str) -> str:
    # In some languages a point also follows the day of a date, as in "5. Januar".
    return re.split(r"(?<=\.)(?<!\b\d\.)(?<!\b\d\d\.) ", translated(text))[0]


def plain_text(block: Block) -> str:
    """Return the words of a paragraph, in the current language."""
    assert block["type"] == "text"
    return "".join(map(plain_part, block["parts"])).strip()


def plain_part(part: Inline | float) -> str:
    """Return the words of a part of a paragraph or a table, in the current language."""
    return str(translated(part["text"] if isinstance(part, dict) else part))

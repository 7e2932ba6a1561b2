"""Proposes the ways in which a text may be laid out, each with a score. choose.py picks one."""

import re
from collections.abc import Iterator

from ..options import Options
from .aligned import aligned_layouts
from .delimited import delimited_layouts
from .evidence import Layout, sampled
from .lists import list_layouts
from .mentions import mention_layouts
from .printouts import without_brackets
from .prose import prose_layouts
from .reshaped import reshaped_layouts

# A tie goes to the earlier.
_LAYOUTS = [
    delimited_layouts,
    aligned_layouts,
    list_layouts,
    prose_layouts,
    reshaped_layouts,
    mention_layouts,
]


def layouts_of(text: str, options: Options, wants_times: bool) -> Iterator[Layout]:
    """Yield every candidate layout of a text that is not blank."""
    kinds = [list_layouts] if options.column == "all" else _LAYOUTS
    # Times that start with a number have no brackets of their own, only those of counts.
    is_counted = wants_times and text.lstrip()[:1].isdecimal()
    if (
        not is_counted
        and (inside := without_brackets(text)) is not None
        and inside.strip(" \t\n,;")
    ):
        # A program's list may be wrapped anywhere, so its lines are no rows.
        if "[[" not in text[:200]:
            kinds = [each for each in kinds if each in (list_layouts, reshaped_layouts)]
        text = inside
    # Stars that start most lines are bullets, and not the signs of footnotes.
    if 2 * text[:2000].count("\n* ") >= text[:2000].strip().count("\n") > 0:
        text = re.sub(r"(?m)^\* ", "- ", text)
    sample = sampled(_without_item_numbers(text), options, wants_times)
    for layouts in kinds:
        yield from layouts(sample)


def _without_item_numbers(text: str) -> str:
    """Return the items of "1. 15 2. 14 3. 3", a numbered list that has lost its line ends."""
    if not text.startswith(("1. ", "1) ")) or "\n" in text.strip():
        return text
    items = re.split(r"[\s,;]+(?=\d{1,6}[.)] )", text.strip())
    numbered = all(re.match(rf"{n}[.)] ", item) for n, item in enumerate(items, 1))
    return "; ".join(item.split(None, 1)[-1] for item in items) if numbered else text

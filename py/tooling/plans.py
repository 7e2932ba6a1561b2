"""The lesson plans of docs/lesson.md as HTML, for the teacher's view and the printed key.

The build runs this file in its environment, which has the Markdown parser.
"""

import json
import re
import sys
from pathlib import Path

from markdown_it import MarkdownIt

_HEADINGS = {"guessing": "Guess, and invent a rule", "bayesian": "Update a belief"}


def plans(source: str) -> dict[str, str]:
    """Return each lesson's plan. Links become plain text, as the manual may be out of reach."""
    parts = re.split(r"^## (.+)\n", re.sub(r"\[(.+?)\]\(.+?\)", r"\1", source), flags=re.MULTILINE)
    sections = dict(zip(parts[1::2], parts[2::2], strict=True))
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    return {
        f"{lesson} plan": markdown.render(f"### {heading}\n{sections[heading]}")
        for lesson, heading in _HEADINGS.items()
    }


if __name__ == "__main__":
    source, target = map(Path, sys.argv[1:])
    target.write_text(json.dumps(plans(source.read_text(encoding="utf-8"))), encoding="utf-8")

"""index.html, with its includes joined and the parts that Python writes filled in."""

import json
import re
from html import escape

from serialcount.bridge import Bridge
from serialcount.errors import Json
from serialcount.intake.decoding import CODE_PAGES
from serialcount.page.examples import EXAMPLES
from serialcount.problems.page import endpoint, recapture, shapes
from serialcount.text.form import to_form
from serialcount.text.link import write_link

from .shell import ROOT, BuildError


def joined(path: str = "index.html") -> str:
    text = (ROOT / path).read_text(encoding="utf-8")
    return re.sub(r"<!-- include: (\S+) -->", lambda found: joined(found[1]), text)


def filled(page: str, **parts: str) -> str:
    for name, part in parts.items():
        if (slot := f"<!-- build: {name} -->") not in page:
            raise BuildError(f"index.html has lost its {slot}. Put it back.")
        page = page.replace(slot, part)
    return page


def page() -> str:
    examples = "".join(
        f'<li><a href="#{escape(write_link(example.draft))}">{escape(example.title)} '
        f"<small>{escape(example.context)} Source: {escape(example.source)}.</small></a></li>"
        for example in EXAMPLES
    )
    encodings = "".join(
        f'<option value="{name}">{label}</option>' for name, label in CODE_PAGES.items()
    )
    return filled(joined(), examples=examples, encodings=encodings)


def opening() -> Json:
    """The first example with its answer, so that it can be drawn before Python has loaded."""
    draft = to_form(EXAMPLES[0].draft)
    return {
        "draft": draft,
        "reply": json.loads(Bridge().handle(json.dumps(["show", {"draft": draft}]))),
    }


def starts() -> Json:
    """What each view's form holds when it is first opened. The others start empty."""
    return {
        "estimate": to_form(EXAMPLES[0].draft),
        "rules": {"rules": "2 mean\nmax"},
        "endpoint": endpoint.EXAMPLES["Dodo"][1],
        "shapes": {"shape": "disc", "points": shapes.EXAMPLES["disc"]},
        "recapture": recapture.EXAMPLE,
    }


def json_script(name: str, value: object) -> str:
    text = json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" id="{name}">{text}</script>'

"""Puts index.html together, from its includes and the parts that Python writes."""

import json
import re
from functools import partial
from html import escape
from string import Template

from serialcount import __version__
from serialcount.drafts.link import write_link
from serialcount.reader.decoding import CODE_PAGES
from serialcount.views.estimate.examples import EXAMPLES

from . import form_fields, manual, oldest_browsers
from .assets import PARTS
from .markup_messages import MarkedPage
from .shell import ROOT, BuildError

# CITATION.cff has the same, for programs.
CITATION = (
    "Simon, C. M. (2024). A Bayesian treatment of the German tank problem. The Mathematical "
    "Intelligencer, 46(2), 117–127. https://doi.org/10.1007/s00283-023-10274-6\n\n"
    f"The serialcount authors. serialcount (version {__version__}) [Computer software]."
)
_DOWNLOADS = (
    f'<a data-on-site href="{manual.WHEEL}" download>the wheel</a> or '
    f'<a data-on-site href="{manual.NOTEBOOK}" download>the notebook</a>'
)
# The markup gives only what differs. The rest is in static/markup, in the template of each name.
_TEMPLATES = {
    "workspace": r"<!-- workspace: (?P<view>\w+) in (?P<section>\w+) -->(?P<settings>.*?)"
    r"<!-- results -->(?P<results>.*?)<!-- end -->",
    "step": r"<!-- step: (?P<name>[\w-]+), drag (?P<drag>\w+) -->(?P<words>.*?)"
    r"<!-- controls -->(?P<controls>.*?)<!-- end -->",
}


def joined(path: str = "index.html") -> str:
    text = (ROOT / path).read_text(encoding="utf-8")
    for name, pattern in _TEMPLATES.items():
        text = re.sub(pattern, partial(_from_template, name), text, flags=re.DOTALL)
    return re.sub(r"<!-- include: (\S+) -->", lambda found: joined(found[1]), text)


def _from_template(name: str, found: re.Match[str]) -> str:
    template = (ROOT / f"static/markup/{name}.html").read_text(encoding="utf-8")
    return Template(template).substitute(found.groupdict())


def filled(page: str, **parts: str) -> str:
    for name, part in parts.items():
        if (slot := f"<!-- build: {name} -->") not in page:
            raise BuildError(f"index.html has lost its {slot}. Put it back.")
        page = page.replace(slot, part)
    return page


def page() -> str:
    examples = "".join(
        f'<li><a href="#{escape(write_link(example.draft))}">{escape(example.title)} '
        f"<small><span>{escape(example.context)}</span> "
        f"<span>Source: {escape(example.source)}.</span></small></a></li>"
        for example in EXAMPLES
    )
    encodings = "".join(
        f'<option value="{name}">{label}</option>' for name, label in CODE_PAGES.items()
    )
    return filled(
        joined(),
        examples=examples,
        version=__version__,
        downloads=_DOWNLOADS,
        citation=escape(CITATION),
        oldest_browsers=oldest_browsers.PHRASE,
        encodings=encodings,
        prior_menu=form_fields.prior_menu(),
        prior_fields=form_fields.prior_fields(),
        samplings=form_fields.sampling_boxes("name"),
        own_samplings=form_fields.sampling_boxes("data-own"),
    )


def marked_page() -> MarkedPage:
    """Return the page as the bundler left it, with the lesson plans in and its messages marked."""
    return MarkedPage(filled((PARTS / "page.html").read_text(encoding="utf-8"), **manual.plans()))


def json_script(name: str, value: object) -> str:
    text = json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" id="{name}">{text}</script>'

"""The page's languages. Each has one gettext catalogue in locales/, which becomes two assets."""

import json
import shutil
from html import escape
from pathlib import Path
from typing import TypedDict

from serialcount.basics.language import read_language
from serialcount.likelihoods import SAMPLINGS

from . import environment, page_settings
from .assets import PARTS, Asset
from .markup_messages import AFTER_CONTEXT
from .shell import ROOT, run

SOURCES = ROOT / "locales"
COMPILED = PARTS / "languages"
ENGLISH = {"en": "English"}


class Catalogue(TypedDict):
    """What the page's scripts need of a language. The engine gets a gettext catalogue."""

    messages: dict[str, str]
    markup: list[tuple[str, str]]
    """The markup's messages in English and translated, by the numbers that it gives them."""
    decimalMark: str
    opening: page_settings.Opening


def compile_all(sources: Path = SOURCES, target: Path = COMPILED) -> None:
    """Check and compile the catalogues in one folder into another."""
    shutil.rmtree(target, ignore_errors=True)
    target.mkdir(parents=True)
    _run_babel("compile", sources, target)


def update(new_codes: list[str]) -> None:
    """Bring every catalogue up to date with the source, and start one for each new language."""
    new = (SOURCES / f"{code.replace('-', '_')}.po" for code in new_codes)
    _run_babel("update", *sorted({*SOURCES.glob("*.po"), *new}))


def _run_babel(command: str, *paths: Path) -> None:
    env = {"PYTHONPATH": str(ROOT / "py")}
    run(environment.python(), "-m", "tooling.catalogues", command, *paths, env=env)


def names(compiled: Path) -> dict[str, str]:
    """Return each language's name for itself, by its code."""
    return ENGLISH | dict(json.loads((compiled / "index.json").read_bytes())["names"])


def menu(compiled: Path) -> str:
    """Return the options of the menu of languages."""
    return "".join(
        f'<option value="{code}" lang="{code}">{escape(name)}</option>'
        for code, name in names(compiled).items()
    )


def assets(compiled: Path, in_markup: list[str]) -> dict[str, Asset]:
    """Return the catalogue of the page and that of the engine, for each language but English."""
    in_scripts = json.loads((compiled / "index.json").read_bytes())["in_scripts"]
    # The form names the way of sampling before Python has answered.
    in_scripts += [str(way.name) for way in SAMPLINGS.values()]
    found = {}
    for code in sorted(names(compiled).keys() - ENGLISH.keys()):
        language = read_language((compiled / f"{code}.mo").read_bytes())
        gettext = language.catalogue.gettext
        for_engine = (compiled / f"engine-{code}.mo").read_bytes()
        for_page = Catalogue(
            messages={message: gettext(message) for message in in_scripts},
            markup=[(_without_context(key), _without_context(gettext(key))) for key in in_markup],
            decimalMark=language.decimal_mark,
            opening=page_settings.opening(for_engine),
        )
        text = json.dumps(for_page, ensure_ascii=False, separators=(",", ":"))
        found[f"page-{code}"] = Asset(f"page-{code}.json", text.encode())
        found[f"engine-{code}"] = Asset(f"engine-{code}.mo", for_engine)
    return found


def _without_context(key: str) -> str:
    return key.rpartition(AFTER_CONTEXT)[2]

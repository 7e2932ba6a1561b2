"""Extracts the messages, and updates, checks and compiles their translations, with Babel.

The build runs this module in its environment, which has Babel.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog, Message
from babel.messages.extract import extract_from_file
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from . import markup
from .assets import PACKAGE
from .markup_messages import AFTER_CONTEXT
from .shell import ROOT, BuildError, files_in

# Each function, with the places of its arguments that are messages. "c" marks a context.
_KEYWORDS: dict[str, tuple[int | tuple[int, str], ...]] = {
    "tr": (1,),
    "trLater": (1,),
    "stageNamed": (1,),
    "tr_plural": (1, 2),
    "tr_context": ((1, "c"), 2),
    "pgettext": ((1, "c"), 2),
}
_SLOT = re.compile(r"\{\w+\}|</?\w+>|[{}]")


def extracted() -> Catalog:
    """Return every message of the markup, the scripts and the engine, untranslated."""
    template = Catalog()
    for key in markup.marked_page().messages:
        context, _, message = key.rpartition(AFTER_CONTEXT)
        template.add(message, locations=[("index.html", 0)], context=context or None)
    _extract_scripts(template)
    for path in files_in(PACKAGE, "*.py"):
        _extract(path, "python", template)
    return template


def _extract_scripts(template: Catalog) -> None:
    for path in files_in(ROOT / "static", "*.js"):
        _extract(path, "javascript", template)


def _extract(path: Path, method: str, template: Catalog) -> None:
    place = path.relative_to(ROOT).as_posix()
    options = {"parse_template_string": True}
    found = extract_from_file(method, path, _KEYWORDS, ["Translators:"], options, True)
    for _, message, comments, context in found:
        template.add(message, None, [(place, 0)], auto_comments=comments, context=context)


def read(path: Path) -> Catalog:
    """Return the catalogue in a file such as de.po, or an empty one if there is no file yet."""
    try:
        locale = Locale.parse(path.stem)
    except (ValueError, UnknownLocaleError):
        raise BuildError(f"{path.stem} is not a language's code, such as fr or pt_BR.") from None
    if not path.exists():
        return Catalog(locale, fuzzy=False)
    with path.open("rb") as file:
        return read_po(file, locale, abort_invalid=True)


def update(path: Path, template: Catalog) -> None:
    """Give a catalogue the template's messages, and keep the translations that it has.

    A message whose English has changed a little keeps its translation, marked as fuzzy.
    """
    catalogue = read(path)
    catalogue.update(template, update_creation_date=False)
    for message in catalogue:
        # Babel takes any percent sign for a slot, and our own check covers the braces.
        message.flags -= {"python-format", "python-brace-format"}
    # Dates and placeholders in the header would only go stale.
    wanted = ("Language", "Plural-Forms", "MIME-Version", "Content-Type")
    header = "".join(
        f'"{key}: {text}\\n"\n' for key, text in catalogue.mime_headers if key in wanted
    )
    with path.open("wb") as file:
        file.write(f'msgid ""\nmsgstr ""\n{header}\n'.encode())
        write_po(file, catalogue, 100, omit_header=True, ignore_obsolete=True, include_lineno=False)


def forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    """Return the singular and plural forms of a message or a translation."""
    return [text] if isinstance(text, str) else list(text or [""])


def broken_slots(message: Message) -> Iterator[str]:
    """Yield each form of a translation that drops, adds or misspells a slot."""
    english = [set(_SLOT.findall(form)) for form in forms(message.id)]
    # A singular may say "one" in place of its number.
    needed = set.intersection(*english) - ({"{n}"} if message.pluralizable else set())
    for form in filter(None, forms(message.string)):
        if not needed <= set(_SLOT.findall(form)) <= set.union(*english):
            yield form


def compile_all(source: Path, target: Path) -> None:
    """Compile each catalogue, whole and for the engine alone, and list the scripts' messages."""
    names = {}
    for path in files_in(source, "*.po"):
        catalogue = read(path)
        for message in catalogue:
            for form in broken_slots(message) if message.id and not message.fuzzy else ():
                english = forms(message.id)[-1]
                raise BuildError(f"In {path.name}, {form!r} must have the slots of {english!r}.")
        code = path.stem.replace("_", "-")
        with (target / f"{code}.mo").open("wb") as file:
            write_mo(file, catalogue)
        for message in list(catalogue):
            if message.locations and not any(x.endswith(".py") for x, _ in message.locations):
                catalogue.delete(message.id, message.context)
        with (target / f"engine-{code}.mo").open("wb") as file:
            write_mo(file, catalogue)
        name = Locale.parse(path.stem).get_display_name() or code
        names[code] = name[0].upper() + name[1:]
    in_scripts = Catalog()
    _extract_scripts(in_scripts)
    index = {"names": names, "in_scripts": [each.id for each in in_scripts if each.id]}
    (target / "index.json").write_text(json.dumps(index), encoding="utf-8")


def main(command: str, *paths: str) -> None:
    if command == "compile":
        compile_all(*map(Path, paths))
        return
    template = extracted()
    for path in map(Path, paths):
        update(path, template)
        left = sum(each.fuzzy or not all(forms(each.string)) for each in read(path) if each.id)
        print(f"{path.name}: {left} of {len(template)} messages are still to translate.")


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except BuildError as error:
        sys.exit(str(error))

"""Finds the messages in the page's markup, and marks them for static/language/markup.js.

Every element with words of its own is a message, unless it has `translate="no"`. Elements inside
a sentence stand in it as <name>their words</name>, or as {name} if they have none to translate.
`data-context` tells apart two meanings of one English word.
"""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

AFTER_CONTEXT = "\x04"
"""Joins a context to its message, as it does in a compiled gettext catalogue."""

_ATTRIBUTES = ("placeholder", "aria-label", "title", "alt", "label", "data-label")
_VOID = {"input", "img", "meta", "link", "br", "hr"}
_VERBATIM = {"script", "style", "noscript", "textarea", "pre", "code", "math"}
# These stand beside a label, and are no part of its sentence.
_CONTROLS = {"input", "select", "textarea", "button", "small"}
# A number with a separator or a percent sign differs between languages too.
_TRANSLATABLE = re.compile(r"[^\W\d_]{2}|\d[.,]\d|\d%")


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str | None]
    name_end: int
    """The offset in the page just after the tag's name, where an attribute can be added."""
    children: list["_Element | str"] = field(default_factory=list)

    @property
    def elements(self) -> list["_Element"]:
        return [child for child in self.children if isinstance(child, _Element)]

    @property
    def own_text(self) -> str:
        return " ".join(child for child in self.children if isinstance(child, str))

    @property
    def all_text(self) -> str:
        return "".join(each if isinstance(each, str) else each.all_text for each in self.children)


class _Tree(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", page))]
        self.root = _Element("", {}, 0)
        self._open = [self.root]
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        line, column = self.getpos()
        element = _Element(tag, dict(attrs), self._line_starts[line - 1] + column + 1 + len(tag))
        self._open[-1].children.append(element)
        if tag not in _VOID:
            self._open.append(element)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._open[-1].tag:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        self._open[-1].children.append(data)


class MarkedPage:
    """The page as `html` with its marks added, and the `messages` that their numbers refer to."""

    def __init__(self, page: str) -> None:
        self._numbers: dict[str, int] = {}
        self._added: list[tuple[int, str]] = []
        self._visit(_Tree(page).root)
        for offset, attribute in sorted(self._added, reverse=True):
            page = f"{page[:offset]} {attribute}{page[offset:]}"
        self.html, self.messages = page, list(self._numbers)

    def _visit(self, element: _Element, is_verbatim: bool = False, is_part: bool = False) -> None:
        if element.attributes.get("translate") == "no":
            return
        found = {name: element.attributes.get(name) or "" for name in _ATTRIBUTES}
        if element.attributes.get("name") == "description":
            found["content"] = element.attributes["content"] or ""
        is_verbatim = (is_verbatim or element.tag in _VERBATIM) and element.tag != "mtext"
        parts: list[_Element] = []
        if not is_verbatim and not is_part and _TRANSLATABLE.search(element.own_text):
            if not element.elements or element.elements[0].tag in _CONTROLS:
                found["text"] = element.own_text
            else:
                found["sentence"], parts = self._sentence(element)
        context = element.attributes.get("data-context")
        places = [
            f"{place}={self._number(text, context)}"
            for place, text in found.items()
            if _TRANSLATABLE.search(text)
        ]
        if places:
            self._added.append((element.name_end, f'data-tr="{"&amp;".join(places)}"'))
        for child in element.elements:
            self._visit(child, is_verbatim, any(child is part for part in parts))

    def _number(self, text: str, context: str | None) -> int:
        message = " ".join(text.split())
        key = f"{context}{AFTER_CONTEXT}{message}" if context else message
        return self._numbers.setdefault(key, len(self._numbers))

    def _sentence(self, element: _Element) -> tuple[str, list[_Element]]:
        """Return an element's sentence, and the children whose words are part of it."""
        pieces, names, worded = [], [], []
        for child in element.children:
            if isinstance(child, str):
                pieces.append(child)
                continue
            text = child.all_text
            is_fixed = child.tag in _VERBATIM or child.attributes.get("translate") == "no"
            has_words = not is_fixed and not child.elements and _TRANSLATABLE.search(text)
            name = text if is_fixed and text.isalnum() and text.isascii() else child.tag
            names.append(name)
            name += str(names.count(name)) if names.count(name) > 1 else ""
            self._added.append((child.name_end, f'data-part="{name}"'))
            pieces.append(f"<{name}>{text}</{name}>" if has_words else f"{{{name}}}")
            worded += [child] if has_words else []
        return "".join(pieces), worded

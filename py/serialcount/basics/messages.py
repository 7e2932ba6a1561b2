"""Text for people, which is English until the page shows it in another language.

A `Text` is an ordinary string in English that also remembers what it was made from. The engine
passes these up, and `translated` puts them into the page's language at the last moment. Any string
operation, such as `+` or an f-string, gives plain English, so build text with the functions here.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self, TypeVar

from .language import Language, current

Data = TypeVar("Data")
Part = TypeVar("Part")

_SLOT = re.compile(r"\{(\w+)\}")
_WITHOUT_TEXT = frozenset({int, float, bool, str, type(None)})


class Text(str):
    """An English string that can also be written in another language."""

    __slots__ = ()

    def render(self, language: Language) -> str:
        """Return the text in this language."""
        raise NotImplementedError

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        # Users keep pickles, which must not depend on these private classes.
        return str, (str(self),)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, _: object) -> Self:
        return self


class Number(Text):
    """A number or a percentage in English form, such as 12,500 or 6.6%, and nothing else."""

    __slots__ = ()

    def render(self, language: Language) -> str:
        return language.number(self)


class _Values(dict[str, str | int]):
    """The values of a message's slots. A slot without one stays open, to be filled later."""

    def __missing__(self, name: str) -> str:
        return f"{{{name}}}"


class Message(Text):
    """An entry of the catalogue, with the values of its named slots."""

    code: str
    """The English sentence with its slots open, under which the catalogue lists it."""
    values: Mapping[str, str | int]
    context: str
    plural: tuple[str, int] | None
    """The English plural, and the number that chooses between the forms."""

    def __new__(
        cls,
        code: str,
        values: Mapping[str, str | int],
        context: str = "",
        plural: tuple[str, int] | None = None,
    ) -> Self:
        english = plural[0] if plural and plural[1] != 1 else code
        message = super().__new__(cls, english.format_map(_Values(values)) if values else english)
        message.code, message.values, message.context = code, values, context
        message.plural = plural
        return message

    def fill(self, **values: str | int) -> "Message":
        """Return the message with more of its slots filled.

        >>> tr("Row {row} is empty.").fill(row=3)
        'Row 3 is empty.'
        """
        return Message(self.code, {**self.values, **values}, self.context, self.plural)

    def render(self, language: Language) -> str:
        values = _Values({name: _render(value, language) for name, value in self.values.items()})
        return self._template(language).format_map(values)

    def parts(self, marked: Mapping[str, Part]) -> Iterator[str | Part]:
        """Yield the words in the current language, with `marked` in the slots of those names."""
        language = current.get()
        for index, part in enumerate(_SLOT.split(self._template(language))):
            if index % 2 and part in marked:
                yield marked[part]
            elif index % 2:
                yield _render(self.values[part], language)
            elif part:
                yield part

    def _template(self, language: Language | None) -> str:
        if not language:
            return self.plural[0] if self.plural and self.plural[1] != 1 else self.code
        if self.plural:
            return language.catalogue.ngettext(self.code, *self.plural)
        if self.context:
            return language.catalogue.pgettext(self.context, self.code)
        return language.catalogue.gettext(self.code)


class _Joined(Text):
    """Several texts with a separator between them."""

    _separator: str
    _items: list[str]

    def __new__(cls, separator: str, items: list[str]) -> Self:
        text = super().__new__(cls, separator.join(items))
        text._separator, text._items = separator, items
        return text

    def render(self, language: Language) -> str:
        separator = _render(self._separator, language)
        return separator.join(_render(item, language) for item in self._items)


class _Capitalized(Text):
    """A text with its first letter in upper case."""

    _text: str

    def __new__(cls, text: str) -> Self:
        capitalized = super().__new__(cls, text[:1].upper() + text[1:])
        capitalized._text = text
        return capitalized

    def render(self, language: Language) -> str:
        words = _render(self._text, language)
        return words[:1].upper() + words[1:]


def tr(message: str, /, **values: str | int) -> Message:
    """Return a message for the user. It must be written out here, for the catalogue to find it.

    An int is written as bare digits, as suits a line number, a year or a serial.

    >>> tr("Line {line} has no serial.", line=1200)
    'Line 1200 has no serial.'
    """
    return Message(message, values)


def tr_plural(singular: str, plural: str, n: int, /, **values: str | int) -> Message:
    """Return the form of a message that suits the count `n`, which also fills the slot {n}.

    >>> tr_plural("{n} serial", "{n} serials", 1), tr_plural("{n} serial", "{n} serials", 12500)
    ('1 serial', '12,500 serials')
    """
    count = Number(f"{n:,}") if n >= 10_000 else n
    return Message(singular, {"n": count, **values}, plural=(plural, n))


def tr_context(context: str, message: str, /, **values: str | int) -> Message:
    """Return a message whose English has several meanings, with a `context` to tell them apart."""
    return Message(message, values, context)


def joined(separator: str, items: Iterable[str]) -> str:
    """Return the items with `separator` between them, as `str.join` does, but translatable."""
    return _Joined(separator, list(items))


def sentences(*each: str) -> str:
    """Return whole sentences as one paragraph. Empty ones are left out."""
    return joined(" ", filter(None, each))


def all_of(items: Iterable[str]) -> str:
    """Return the items as a list with "and".

    >>> all_of(["3", "14", "15"])
    '3, 14 and 15'
    """
    *earlier, last = items
    return tr("{items} and {last}", items=joined(", ", earlier), last=last) if earlier else last


def any_of(items: Iterable[str]) -> str:
    """Return the items as a list with "or"."""
    *earlier, last = items
    return tr("{items} or {last}", items=joined(", ", earlier), last=last) if earlier else last


def capitalized(text: str) -> str:
    """Return the text with its first letter in upper case, in every language."""
    return _Capitalized(text)


def unless_changed(text: str, tidied: str) -> str:
    """Return `text` itself if tidying left it the same, so that a message stays translatable."""
    return text if tidied == text else tidied


def translated(data: Data, keep: Iterable[str] = ()) -> Data:
    """Return a text, or nested dicts and lists that hold some, in the current language.

    What stands under a key in `keep` is left as it is.
    """
    language = current.get()
    return _rendered(data, language, frozenset(keep)) if language else data


def in_english(data: Data) -> Data:
    """Return nested dicts and lists with plain strings in place of each `Text`."""
    return _rendered(data, None, frozenset())


def _render(value: str | int, language: Language | None) -> str:
    return value.render(language) if language and isinstance(value, Text) else str(value)


def _rendered(data: Data, language: Language | None, keep: frozenset[str]) -> Data:
    def walk(item: Any) -> Any:
        if isinstance(item, Text):
            return _render(item, language)
        if type(item) is dict:
            return {key: each if key in keep else walk(each) for key, each in item.items()}
        # A list may hold millions of serials, and this check is far quicker than visiting each.
        if type(item) in (list, tuple) and not _WITHOUT_TEXT.issuperset(map(type, item)):
            return type(item)(map(walk, item))
        return item

    rendered: Data = walk(data)
    return rendered

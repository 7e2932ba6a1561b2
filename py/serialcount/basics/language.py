"""The language in which the page shows its text. The library and the command keep to English."""

from contextvars import ContextVar
from typing import Protocol


class Catalogue(Protocol):
    """The part of `gettext.NullTranslations` that is used here."""

    def gettext(self, message: str, /) -> str: ...
    def ngettext(self, singular: str, plural: str, n: int, /) -> str: ...
    def pgettext(self, context: str, message: str, /) -> str: ...


class Language:
    """A language's catalogue of messages, and the way that it writes numbers."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        # Translators: The mark between the whole part of a number and its decimals, as in 0.5.
        self.decimal_mark = catalogue.pgettext("decimal mark", ".")
        # Translators: The mark between groups of digits, as in 12,500.
        group_mark = catalogue.pgettext("thousands separator", ",")
        self._marks = {ord("."): self.decimal_mark, ord(","): group_mark}

    def number(self, english: str) -> str:
        """Rewrite a number such as 12,500 or 6.6% with this language's marks."""
        digits = english.translate(self._marks)
        if not digits.endswith("%"):
            return digits
        return self.catalogue.pgettext("percentage", "{number}%").format(number=digits[:-1])


def read_language(compiled: bytes) -> Language:
    """Return the language whose catalogue is this compiled gettext file."""
    # Imported here, so that a visit in English does not pay for them.
    from gettext import GNUTranslations
    from io import BytesIO

    return Language(GNUTranslations(BytesIO(compiled)))


current: ContextVar[Language | None] = ContextVar("language", default=None)
"""The language of the request being answered, or None for English."""

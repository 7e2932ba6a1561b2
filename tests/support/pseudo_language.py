"""A made-up language that shows which text was translated, and leaves room for longer words."""

import re
from functools import cache
from io import BytesIO
from string import ascii_letters

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo

from serialcount.views.classroom.rules import USUAL_RULES
from tooling import catalogues, languages

# No letter of a translation is in ASCII, and no number has a point, comma, hyphen or percent sign.
_LETTERS = str.maketrans(ascii_letters, "åƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ")
_MARKS = {"decimal mark": "·", "thousands separator": "’"}
_KEPT = re.compile(r"(\{\w+\}|</?\w+>)")
# These names are the same in every language, and a filled-in month is named as its neighbours are.
_AS_WRITTEN = "serialcount Solow Luhn EAN mod Nov"
_ENGLISH = re.compile(r"[A-Za-z]{3,}|\d+(?:[.,]\d+)+|\d+%|\b\d{4}-\d\d(?:-\d\d)?\b|\{\w*\}|</?\w+>")


def _disguised(text):
    parts = _KEPT.split(text)
    for at in range(0, len(parts), 2):
        # Doubling each e and o makes the text about a sixth longer, as German and Spanish are.
        longer = re.sub("[eo]", r"\g<0>\g<0>", parts[at]).translate(_LETTERS)
        parts[at] = re.sub(r"(?<=\d)[.,](?=\d)", "·", longer).replace("%", "٪").replace("-", "~")
    return "".join(parts)


def catalogue(without=()):
    """Return the made-up translation of every message but those named."""
    made = Catalog("eo", fuzzy=False)
    for message in catalogues.read(languages.SOURCES / "de.po"):
        if message.id and message.id not in without:
            forms = tuple(map(_disguised, catalogues.forms(message.id)))
            text = _MARKS.get(message.context, forms if message.pluralizable else forms[0])
            made.add(message.id, text, context=message.context)
    return made


@cache
def compiled():
    write_mo(file := BytesIO(), catalogue())
    return file.getvalue()


def untranslated(texts, typed=""):
    """Return the texts that hold English words or numbers, or a slot that was never filled.

    What the user `typed` may come back as it was, and so may a rule that is there to be typed.
    """
    typed = f"{typed} {_AS_WRITTEN}".lower()
    texts = (text for text in texts if text.replace("−", "-") not in USUAL_RULES)
    return sorted(
        {text for text in texts if any(x.lower() not in typed for x in _ENGLISH.findall(text))}
    )

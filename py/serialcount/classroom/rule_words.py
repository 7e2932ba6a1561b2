"""Cuts a rule, as a student says it, into the tokens of formula.py."""

import re
from typing import NamedTuple

from .batch import STATISTICS
from .vocabulary import GROUP, LANGUAGES, any_spelling

_SIGNS = {
    "sqrt": "√",
    "-": "− – —",
    "*": "× · ⋅ ∗",
    "/": "÷ :",
    "^": "**",
    "^ 2": "²",
    "^ 3": "³",
    "(": "[ {",
    ")": "] }",
}
_SIGN_MEANINGS = {sign: meaning for meaning, signs in _SIGNS.items() for sign in signs.split()}
_LETTER = r"(?:[^\W\d²³]|[\u0300-\u036f])"
_KNOWN = [
    (meaning, rf"\b{any_spelling([phrase])}\b")
    for language in LANGUAGES
    for meaning, phrase in language.phrases.items()
] + [
    (meaning, rf"{any_spelling([word])}(?!{_LETTER}|[0-9])")
    for language in LANGUAGES
    for meaning, word in language.words.items()
]
_MEANINGS = {f"entry{index}": meaning for index, (meaning, _) in enumerate(_KNOWN)}
_TOKEN = re.compile(
    "|".join(f"(?P<entry{index}>{pattern})" for index, (_, pattern) in enumerate(_KNOWN))
    + r"|(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:e[-+]?[0-9]+)?"
    + rf"|x_?[0-9]+|{_LETTER}+[0-9]*|\*\*|\S",
    re.IGNORECASE,
)
# A rule may start with whose it is, as in "Group 3:", and then what it gives, as in "N =". Unless
# it follows a group's number, a colon that has a space before it or a digit straight after divides.
_LEAD = re.compile(
    rf"(?:\s*{GROUP}\s*\d+\s*:|(?P<name>[^:=+*/]{{0,40}}[^\s:=+*/]):(?=\s|\D|\d+\s*\S*[a-z]))?"
    rf"(?:\s*{any_spelling(language.result for language in LANGUAGES)}?\s*=)?",
    re.IGNORECASE,
)


class Token(NamedTuple):
    """A number, name or sign of the formula, and the index in the rule at which it starts."""

    text: str
    place: int


def tokens_of(rule: str) -> list[Token]:
    """Split a rule into tokens. The last token is empty.

    >>> [token.text for token in tokens_of("Group 3: twice the biggest number")]
    ['2', '*', 'max', '']
    """
    lead, tokens = _LEAD.match(rule), []
    for found in _TOKEN.finditer(rule, lead.end() if lead else 0):
        word = found[0].lower()
        meaning = _MEANINGS[found.lastgroup] if found.lastgroup else _SIGN_MEANINGS.get(word, word)
        tokens += [Token(part, found.start()) for part in meaning.split()]
    return [*tokens, Token("", len(rule.rstrip()))]


def doubtful_name(rule: str) -> str:
    """Return the name that starts a rule if its colon may have been meant to divide, or else "".

    >>> doubtful_name("sum:k"), doubtful_name("Max: 2 mean"), doubtful_name("Ana:2 mean")
    ('sum', '', '')
    """
    lead = _LEAD.match(rule)
    name = lead["name"] if lead else None
    if not name or not any(token.text in STATISTICS for token in tokens_of(name)[-2:]):
        return ""
    return name if rule[len(name) + 1] != " " or tokens_of(rule)[0].text == "k" else ""

"""A rule as a student says it, cut into the tokens of formula.py."""

import re
from typing import NamedTuple

_MEANINGS = {
    "max": "maximum largest biggest highest greatest top m",
    "min": "minimum smallest lowest least",
    "mean": "average avg",
    "median": "middle",
    "sd": "std stdev",
    "sum": "total",
    "sqrt": "√",
    "+": "plus add",
    "-": "minus − – —",
    "*": "times of × · ⋅ ∗",
    "/": "over ÷ :",
    "^": "**",
    "^ 2": "² squared",
    "^ 3": "³",
    "2 *": "twice double",
    "0.5 *": "half",
    "* 2": "doubled",
    "%": "percent",
    "(": "[ {",
    ")": "] }",
    "": "the",
}
_WORDS = {word: meaning for meaning, words in _MEANINGS.items() for word in words.split()}
_PHRASES = {
    r"divided by": "/",
    r"multiplied by": "*",
    r"half of": "0.5 *",
    r"per cent": "%",
    r"(?:average|mean) gap": "gap",
    r"standard deviation": "sd",
    r"sample size|number of (?:serials|draws)": "k",
    # As in "the biggest number".
    r"(?<=[a-z] )(?:serial number|serial|number|value)s?(?: seen| drawn)?": "",
}
_TOKEN = re.compile(
    "|".join(rf"\b({phrase})\b" for phrase in _PHRASES)
    + r"|(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:e[-+]?[0-9]+)?|x_?[0-9]+|[a-z_]+[0-9]*|\*\*|\S",
    re.IGNORECASE,
)
# Whose rule it is, as in "Group 3:", and then what it gives, as in "N =". A colon that has a space
# before it, or a digit straight after, divides.
_LEAD = re.compile(
    r"(?:[^:=+*/]{0,40}[^\s:=+*/]:(?=\s|\D|\d+\s*\S*[a-z]))?(?:\s*(?:n|estimate|guess)?\s*=)?", re.I
)


class Token(NamedTuple):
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
        meaning = (
            list(_PHRASES.values())[found.lastindex - 1]
            if found.lastindex
            else _WORDS.get(word, word)
        )
        tokens += [Token(part, found.start()) for part in meaning.split()]
    return [*tokens, Token("", len(rule.rstrip()))]

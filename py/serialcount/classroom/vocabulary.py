"""The words that students may use in a rule, in each language.

All of them are always accepted, so that a link means the same whatever the page's language. To add
a language, add a Vocabulary to LANGUAGES. It must not give a new meaning to a word of another.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple
from unicodedata import normalize

_WITHOUT_UMLAUTS = {"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"}


class Vocabulary(NamedTuple):
    """One language's words, as regular expressions in lower case. Accents may be left out.

    The keys of `words` and `phrases` are meanings, written as in a formula. A word whose meaning is
    empty is skipped. Leave out "and": "the sum of max and min" must be refused, not misread.
    """

    group: str
    """This word comes before a group's number, as in "Group 3"."""
    result: str
    """These words may name what the rule gives, as in "estimate = max"."""
    words: dict[str, str]
    phrases: dict[str, str]
    """These are tried in order, and before any single word."""


ENGLISH = Vocabulary(
    group="group",
    result="n|estimate|guess",
    words={
        "max": "maximum|largest|biggest|highest|greatest|top|m",
        "min": "minimum|smallest|lowest|least",
        "mean": "average|avg",
        "median": "middle",
        "sd": "std|stdev",
        "sum": "total",
        "+": "plus|add",
        "-": "minus",
        "*": "times|of",
        "/": "over",
        "^ 2": "squared",
        "2 *": "twice|double",
        "0.5 *": "half",
        "* 2": "doubled",
        "%": "percent",
        "": "the",
    },
    phrases={
        "/": "divided by",
        "*": "multiplied by",
        "0.5 *": "half of",
        "%": "per cent",
        "gap": "(average|mean) gap",
        "sd": "standard deviation",
        "k": "sample size|number of (serials|draws)",
        # The noun is skipped only after another word, as in "the biggest number".
        "": "(?<=[a-z] )(serial number|serial|number|value)s?( seen| drawn)?",
    },
)

_GERMAN_SERIALS = "((serien)?nummern?|zahl(en)?|wert(e|en|es|s)?|daten|stichprobe)"
GERMAN = Vocabulary(
    group="gruppe",
    result="schätzung|schätzwert|tipp|(gesamt)?(an)?zahl",
    words={
        "max": "maximums|(größt|höchst|maximal)e[mnrs]?|(höchst|maximal)wert(e?s)?",
        "min": "minimums|(kleinst|niedrigst|minimal)e[mnrs]?|minimalwert(e?s)?",
        "mean": "(mittelwert|durchschnitt|durchschnittswert|schnitt)(e?s)?|mittels?",
        "median": "medians|zentralwert(e?s)?|mitte|mittlere[mnrs]?",
        "sd": "standardabweichung(en)?",
        "iqr": "(inter)?quartils?abstand(e?s)?",
        "range": "spannweite|spanne",
        "gap": "(durchschnitts)?(lücke|abstand(e?s)?)",
        "sum": "(gesamt)?summe",
        "k": "anzahl|stichproben(umfang(e?s)?|größe)",
        "sqrt": "(quadrat)?wurzel",
        "abs": "betrag",
        "1": "eins",
        "2": "zwei",
        "3": "drei",
        "*": "-?mal|-?fach(e[mnrs]?)?",
        "/": "geteilt|durch",
        "^": "hoch",
        "^ 2": "quadrat|quadriert",
        "2 *": "zweimal|(doppelt|zweifach)(e[mnrs]?)?",
        "3 *": "dreimal|dreifach(e[mnrs]?)?",
        "0.5 *": "hälfte|halb(e[mnrs]?)?",
        "* 2": "verdoppelt|verdoppeln",
        "/ 2": "halbiert|halbieren",
        "%": "prozent",
        "": "de[mnrs]|die|das|ein(e[mnrs]?)?|vo[mn]|aus|alle[nr]?|gezogene[mnrs]?",
    },
    phrases={
        "/": "(geteilt|dividiert) durch",
        "*": "multipliziert mit",
        "^ 2": "(zum|im) quadrat",
        "gap": "((mittlere|durchschnittliche)[mnrs]? )?(lücke|abstand(e?s)?)"
        f"( zwischen (den )?{_GERMAN_SERIALS})?"
        "|(mittelwert|durchschnitt) der (lücken|abstände)",
        "mean": "arithmetische[mns]? mittels?",
        "q1": "(untere|erste)[mns]? quartils?",
        "q3": "(obere|dritte)[mns]? quartils?",
        "k": f"zahl der {_GERMAN_SERIALS}|(an)?zahl der ziehungen|(größe|umfang) der stichprobe",
        "": f"(?<=[a-z] ){_GERMAN_SERIALS}|so (groß|viel) wie",
    },
)

_SPANISH_SERIALS = "(números? de serie|números?|valor(es)?|datos?|muestras?)"
SPANISH = Vocabulary(
    group="grupo",
    result="estimación|apuesta|cantidad|total",
    words={
        "max": "máx|máxim[oa]|mayor",
        "min": "mín|mínim[oa]|menor",
        "mean": "media|promedio",
        "median": "mediana|central",
        "range": "rango|recorrido|amplitud",
        "sum": "suma",
        "k": "cantidad",
        "sqrt": "raíz",
        "1": "uno",
        "2": "dos",
        "3": "tres",
        "+": "más",
        "-": "menos",
        "*": "por|veces|vez",
        "/": "entre|sobre",
        "2 *": "doble",
        "3 *": "triple",
        "0.5 *": "mitad",
        "* 2": "duplicad[oa]",
        "%": "porciento",
        "": "el|l[ao]s?|una?|del?|todos|(extraíd|observad|obtenid)os?",
    },
    phrases={
        "max": "más (grande|alt[oa])",
        "min": "más (pequeñ|baj|chic)[oa]",
        "%": "por cien(to)?",
        "/": "(dividid|partid)[oa]( por| entre)?",
        "*": "multiplicad[oa] por",
        "^ 2": "(elevad[oa] )?al cuadrado",
        "^": "elevad[oa] a",
        "gap": "(hueco|espacio|distancia|separación)( medi[oa]| promedio)?"
        "( entre (los )?(números( de serie)?|valores|datos))?"
        "|(media|promedio) de (los huecos|los espacios|las distancias)",
        "mean": "media aritmética|(valor|número) medio",
        "median": "(del|de en) medio",
        "sd": "desviaci(ón|ones) (típicas?|estándar)",
        "q1": "primer cuartil",
        "q3": "tercer cuartil",
        "iqr": "(rango|recorrido) intercuartíl(ico)?",
        "sum": "suma total",
        "sqrt": "raíz cuadrada",
        "abs": "valor absoluto",
        "k": f"(número|cantidad)( total)? de ({_SPANISH_SERIALS}|extracciones)"
        "|tamaño (de (la )?muestra|muestral)",
        # The noun may also come first, as in "el número mayor".
        "": f"(?<=[a-z] ){_SPANISH_SERIALS}|{_SPANISH_SERIALS}(?= [a-z])",
    },
)

LANGUAGES = (ENGLISH, GERMAN, SPANISH)


def any_spelling(patterns: Iterable[str]) -> str:
    """Return a pattern that matches any of these, with or without their accents.

    >>> [bool(re.fullmatch(any_spelling(["größte"]), word)) for word in ("groesste", "grosste")]
    [True, True]
    """

    def spellings(found: re.Match[str]) -> str:
        letter = found[0]
        # Some keyboards send a letter and its accent as two characters.
        apart = normalize("NFD", letter)
        ways = (letter, apart, _WITHOUT_UMLAUTS.get(letter, letter), apart[0])
        return f"(?:{'|'.join(dict.fromkeys(ways))})"

    return "(?:{})".format(re.sub(r"[^\x00-\x7f]", spellings, "|".join(patterns)))


GROUP = any_spelling(language.group for language in LANGUAGES)

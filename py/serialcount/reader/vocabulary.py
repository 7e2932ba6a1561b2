"""These are the words that the reader knows, by language and topic.

Each entry is a regular expression that is matched without regard to case. `months` has the twelve
in order, each with its spellings, and `numbers` counts from two.
"""

import re
from functools import lru_cache

_ENGLISH = {
    "months": "jan|january feb|february mar|march apr|april may jun|june jul|july aug|august "
    "sep|sept|september oct|october nov|november dec|december",
    "numbers": "two three four five six seven eight nine ten eleven twelve",
    "weekday": r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?",
    "ordinal": "st|nd|rd|th",
    "of": "of|the",
    "quarter": "q|quarter",
    "week": "w|wk|week|cw",
    "roughly": r"ca?\.?|circa|about|approx\.?|early|mid|late|spring|summer|autumn|fall|winter",
    "before year": "in|of|from|since|until|built|made|bought|year:?",
    "and": "and",
    "ago": r"y?bp|b\.p\.?|before present|ago",
    "before era": r"bce?|b\.c(?:\.e)?\.?",
    "years": "y|yrs?|years?",
    "serial": r"serial\w*|s/?n|vins?|imeis?",
    "identifier": "chassis|hull|frame|engine|gearbox|num(?:ber)?|no|id|ticket|invoice|order"
    "|receipt|bib|msn|c/n",
    "measure": "age|day|weight|mass|kg|price|cost|amount|value|total|qty|quantity|count|km|miles"
    "|mileage|length|height|width|crew|score|rating|page|row|line|index|unnamed|zip|postcode|phone"
    "|lat|lon|built|duration|seats|seconds|minutes|hours|distance|odometer|views|likes|error"
    "|passengers",
    "category": r"\w*code|sku|product|item|article",
    "year": "years?|yr",
    "month": "months?",
    "day": "day",
    "date": "date|dated|timestamp",
    "time": "time|created|updated|when|age|bp|ago|bce?|ka|ma|mya",
    "age": "ages?",
    "radiocarbon": "14 ?c|c ?14|radiocarbon",
    "thousands": "ka|kyr|kya|thousands? (?:of )?years",
    "millions": "ma|myr|mya|millions? (?:of )?years",
    "error": "error|sd|sigma|uncertainty",
    "period": "quarter|weeks?|period",
    "issue": r"built|build|made|issued?|produc\w+|manufactur\w+|mfg|assembled",
    "sighting": r"seen|sight\w+|spotted|found|captured?|sold|sale|bought|purchased?|lost|loss"
    r"|crash\w*|scrapped|birth",
    "count": "counts?|^n$|^number$|number of|sightings|records|freq(?:uency)?|specimens",
    "tally": "count|n|k|size|number|of|saw|seen|spotted|captured|observed|sampled?|have|found",
    "presence": r"seen|sight\w+|detect\w+|record\w*|presen\w+|observ\w+|found|certain"
    "|confirmed|verified",
    "certainty": r"certainty|confidence|p|prob\w*|reliab\w+",
    "species": r"species|taxon|scientific ?name",
    "yes": "yes|y|true|t|present|seen|detected",
    "no": "no|n|false|f|absent|not seen|not detected",
    "doubtful": r"rejected|unconfirmed|unverified|doubtful|dubious|uncertain|invalid|hoax"
    r"|disputed|hearsay|misidentified|not accepted|rumou?r\w*",
    "first": r"begin\w*|start\w*|first|from|lowest",
    "last": r"end\w*|last|final|to|through|highest",
    "largest": "highest|largest|biggest|greatest|max(?:imum)?|top|up to|m(?= ?=)",
    "smallest": "lowest|smallest|min(?:imum)?",
    "total": r"(?:(?:grand|sub)[ -]?)?totals?|sum|n(?=\s*=)",
    "statistic": "count|number(?= of)|average|avg|mean|median|max(?:imum)?|min(?:imum)?|largest"
    "|smallest|highest|lowest|(?<=sample )size|estimated?|guess|umvu|mle|n[ _-]?hat|std|stdev",
    "missing": r"#?n/?a|<na>|n\.a\.|nan|nat|none|null|nil|unknown|missing|illegible|unreadable"
    r"|tb[acd]|\\n|unkn?\.?|n[./]k\.?|n[./]d\.?|blank|unrecorded|unnumbered"
    "|not (?:yet )?(?:known|recorded|available|given|stated|found|legible|visible|applicable)"
    "|no (?:data|info|number|plate|record|serial(?: number)?)",
}
_GERMAN = {
    "months": "januar|jän|jänner februar mär|märz|maerz|mrz april mai juni juli august september "
    "okt|oktober november dez|dezember",
    "numbers": "zwei drei vier fünf sechs sieben acht neun zehn elf zwölf",
    "weekday": "(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|sonnabend|mo|di|mi|do|fr|sa|so",
    "of": "den",
    "quarter": "quartal",
    "week": "kw|woche",
    "roughly": "um|etwa|anfang|mitte|ende|frühjahr|frühling|sommer|herbst",
    "before year": r"baujahr|bj\.?|von|seit",
    "and": "und",
    "ago": "vor heute",
    "before era": r"v\. ?chr\.?",
    "years": "jahren?",
    "serial": r"serie[ns]?[- ]?n\w*rn?",
    "identifier": r"\w*nr|\w*nummern?",
    "measure": "gewicht|preis|betrag|menge|anzahl|plz|alter|wert|kosten|stückzahl|länge|breite"
    "|höhe|dauer|kilometerstand|zeile|seite",
    "year": "(?:bau|herstellungs|produktions)?jahre?|jahrgang",
    "month": "monate?",
    "period": "quartal|woche",
    "day": "tag",
    "date": r"\w*datum",
    "time": "zeit(?:punkt|stempel)?",
    "issue": r"bau\w*|gebaut|hergestellt|herstell(?:ung|datum)\w*|produktions\w+|ausgestellt",
    "sighting": r"gesehen|gesichtet|sichtung\w*|gefunden|funddatum|erbeutet|gekauft|kaufdatum",
    "count": "anzahl|sichtungen|häufigkeit",
    "tally": "anzahl|gesehen",
    "presence": "gesehen|nachweis",
    "species": "art",
    "yes": "ja|wahr",
    "no": "nein|falsch",
    "doubtful": "abgelehnt|unbestätigt|zweifelhaft",
    "first": r"erste|ab|von|anfang\w*",
    "last": "letzte|bis",
    "largest": "höchste|größte",
    "smallest": "niedrigste|kleinste",
    "total": r"(?:zwischen|end)?summe|gesamt\w*|insgesamt",
    "statistic": "anzahl|mittelwert|durchschnitt|schätzung|standardabweichung",
    "missing": r"unbekannt|unleserlich|unlesbar|fehlt|keine angabe|k\. ?a\.",
}
_FRENCH = {
    "months": "janv|janvier fév|févr|février|fevrier mars avr|avril mai juin juil|juillet "
    "août|aout septembre octobre novembre déc|décembre|decembre",
    "numbers": "deux trois quatre cinq six sept huit neuf dix onze douze",
    "weekday": "(?:lun|mar|mercre|jeu|vendre|same)di|dimanche|lun|mar|mer|jeu|ven|sam|dim",
    "ordinal": "er|ème|e",
    "of": "le",
    "quarter": "t|trimestre",
    "week": "semaine",
    "roughly": "vers|début|fin|printemps|été|automne|hiver",
    "before year": "en|depuis",
    "and": "et",
    "before era": r"av\.? ?j\.?-?c\.?",
    "years": "ans",
    "serial": "de s[eé]rie",
    "identifier": "num[eé]ro|facture|commande",
    "measure": "poids|prix|montant|quantité",
    "year": "ann[eé]e",
    "month": "mois",
    "period": "trimestre|semaine",
    "day": "jour",
    "issue": r"fabri\w+",
    "tally": "vus?|nombre",
    "presence": "vu|observé",
    "species": "espèce",
    "yes": "oui|vrai",
    "no": "non|faux",
    "doubtful": "rejetée?|non confirmée?|douteux",
    "first": "premier|début",
    "last": "dernier|fin",
    "largest": "plus (?:grand|élevé|haut)",
    "smallest": "plus (?:petit|bas)",
    "total": "totale?s?",
    "statistic": "somme|moyenne",
    "missing": "inconnu",
}
_SPANISH = {
    "months": "ene|enero febrero marzo abr|abril mayo junio julio ago|agosto septiembre|setiembre "
    "octubre noviembre dic|diciembre",
    "numbers": "dos tres cuatro cinco seis siete ocho nueve diez once doce",
    "weekday": "lunes|martes|mi[eé]rcoles|jueves|viernes|s[aá]bado|domingo|mié|jue|vie|sáb|dom",
    "ordinal": r"\.?[º°]",
    "of": "del?",
    "week": "semana",
    "roughly": "hacia|principios de|mediados de|finales de|primavera|verano|otoño|invierno",
    "before year": "desde",
    "and": "y",
    "before era": r"a\. ?c\.?",
    "years": "años",
    "serial": r"de serie|n(?:[uú]m(?:ero)?|ro|\.?[º°o])\.? ?serie",
    "identifier": r"n[uú]meros?|núm|nro|n\.?[º°]|factura|pedido|chasis|bastidor|folio|boleto",
    "measure": "peso|precio|importe|cantidad|edad|valor|monto|cost[eo]|longitud|altura|duración"
    "|kilometraje|fila|línea|página",
    "year": "años?",
    "month": "mes(?:es)?",
    "period": "semana",
    "day": "d[ií]a",
    "date": "fechas?",
    "time": "hora|tiempo",
    "issue": "emisi[oó]n|emitid[oa]|construcci[oó]n|construid[oa]",
    "sighting": r"vist[oa]|avista\w+|captura(?:d[oa])?|encontrad[oa]|compra|venta",
    "count": "cantidad|recuento|avistamientos|frecuencia",
    "tally": "vi|vistos?",
    "presence": "visto",
    "species": "especie",
    "yes": "s[ií]|verdadero",
    "no": "falso",
    "doubtful": "rechazad[oa]|no confirmad[oa]|dudos[oa]",
    "first": "primero?|desde|inicial",
    "last": "último|hasta",
    "largest": "más alto|mayor|máximo",
    "smallest": "más bajo|menor|mínimo",
    "total": "suma|gran total",
    "statistic": "recuento|media|promedio|mediana|máximo|mínimo|estimaci[oó]n",
    "missing": "desconocid[oa]|ilegible|sin (?:datos?|n[uú]mero)",
}
_OTHERS = {
    "serial": "di serie|серийный|序列号|製造番号",
    "identifier": "номер",
    "year": "anno|год",
    "total": "totaal|totalt|summa|razem|celkem|итого|всего|合計|合计|总计|합계",
}
_LANGUAGES = (_ENGLISH, _GERMAN, _FRENCH, _SPANISH, _OTHERS)


def _numbered(topic: str, first: int) -> dict[str, int]:
    lists = (language.get(topic, "").split() for language in _LANGUAGES)
    return {w: n for each in lists for n, names in enumerate(each, first) for w in names.split("|")}


MONTHS, NUMBERS = _numbered("months", 1), _numbered("numbers", 2)


def words(*topics: str) -> str:
    """Return a regular expression for any word on these topics, in any language."""
    entries = (each[topic] for topic in topics for each in _LANGUAGES if topic in each)
    return f"(?:{'|'.join(entries)})"


@lru_cache(maxsize=4096)
def names(heading: str, *topics: str) -> bool:
    """Return True if a heading has a word on any of these topics.

    >>> [names(text, "serial") for text in ("serialNo", "Seriennummer", "Series")]
    [True, True, False]
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    return any(re.search(rf"(?i)(?<![^\W_]){words(t)}(?![^\W\d_])", spaced) for t in topics)

"""Rules as students write them."""

import json
from math import log, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from serialcount import ScenarioError
from serialcount.classroom import simulate
from serialcount.classroom.batch import Batch
from serialcount.classroom.formula import parse, understood
from serialcount.classroom.medians import Medians

SAMPLE = [19, 40, 42, 60]
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=200)


def value(rule, sample=SAMPLE):
    found = parse(rule, len(sample))(Batch([sample], Medians(len(sample))))
    return found if isinstance(found, float) else found[0]


@pytest.mark.parametrize("sample", [[3, 8], [1, 5, 6], SAMPLE, [2, 3, 5, 7, 11, 13, 17]], ids=len)
def test_statistics_match_numpy(sample):
    q1, median, q3 = np.quantile(sample, [0.25, 0.5, 0.75])
    expected = {"max": sample[-1], "min": sample[0], "mean": np.mean(sample), "median": median}
    expected |= {"sd": np.std(sample, ddof=1), "q1": q1, "q3": q3, "iqr": q3 - q1}
    expected |= {"range": np.ptp(sample), "sum": sum(sample), "k": len(sample), "x2": sample[1]}
    assert {name: value(name, sample) for name in expected} == pytest.approx(expected)


def test_the_sd_of_huge_close_serials_keeps_its_digits():
    assert value("sd", [10**15 - 2, 10**15 - 1, 10**15]) == 1


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("2*mean - 1", 79.5),
        ("2 mean", 80.5),
        ("2mean−1", 79.5),
        ("2 x mean", 80.5),
        ("max + max/k - 1", 74),
        ("max(1 + 1/k)", 75),
        ("MAX × 1.1", 66),
        ("1,1 · Max", 66),
        (".5 max", 30),
        ("1e2 + max", 160),
        ("max^2", 3600),
        ("max**2", 3600),
        ("max²", 3600),
        ("max ÷ k", 15),
        ("N = m + m/k - 1", 74),
        ("(k + 1)(max)/k", 75),
        ("[max + min] / {2}", 39.5),
        ("q3 + 1.5 iqr", 46.5 + 1.5 * 11.75),
        ("x1 + x_2 + x(3) + x[k]", 161),
        ("x(k - 1)", 42),
        ("sqrt(max) + ln(min)", sqrt(60) + log(19)),
        ("abs(min - max)", 41),
        ("round(q3) + floor(q1) + ceil(mean)", 47 + 34 + 41),
    ],
)
def test_the_ways_to_write_a_rule(rule, expected):
    assert value(rule) == pytest.approx(expected)


# In SAMPLE, the mean is 40.25, the median 41, the range 41, the sum 161 and the gap 14.
SD = np.std(SAMPLE, ddof=1)
GERMAN = {
    "Gruppe 3: größte + 10 %": 66,
    "Gruppe 3:1,2 mal Maximum": 72,
    "GRÖSSTE ZAHL PLUS KLEINSTE ZAHL MINUS EINS": 78,
    "groesste + 10\xa0% der Spannweite": 64.1,
    "die gro\u0308ßte gezogene Nummer + 10 Prozent vom Minimum": 61.9,
    "doppelter Mittelwert minus 1": 79.5,
    "das Doppelte des Durchschnitts": 80.5,
    "doppelt so groß wie der Median": 82,
    "Schätzung = Mittelwert mal zwei": 80.5,
    "Anzahl = zweimal die mittlere Zahl": 82,
    "das 1,5-fache des Maximums": 90,
    "2-mal Mittelwert": 80.5,
    "Summe aller Zahlen geteilt durch die Anzahl der Zahlen mal 2": 80.5,
    "Maximum + Maximum : Anzahl - 1": 74,
    "größter Wert plus die Hälfte vom kleinsten Wert": 69.5,
    "Höchstwert + Lücke": 74,
    "größte + Luecke": 74,
    "größte Seriennummer + durchschnittlicher Abstand zwischen den Zahlen": 74,
    "arithmetisches Mittel + 2 Standardabweichungen": 40.25 + 2 * SD,
    "oberes Quartil + 1,5 · Quartilsabstand": 46.5 + 1.5 * 11.75,
    "Wurzel aus Stichprobenumfang + kleinste hoch 2": 363,
}
SPANISH = {
    "Grupo 3: el mayor + 10 %": 66,
    "1,2 por el máximo": 72,
    "MÁXIMO MÁS MÍNIMO MENOS UNO": 78,
    "maximo mas minimo": 79,
    "el número más grande más el más pequeño": 79,
    "valor ma\u0301ximo más un 10 por ciento": 66,
    "el mayor número de serie + el 10% del rango": 64.1,
    "el doble de la media menos 1": 79.5,
    "estimación = dos veces el promedio": 80.5,
    "mediana multiplicada por 2": 82,
    "el número del medio por 2": 82,
    "la suma de todos los números entre el número de datos": 40.25,
    "suma dividida por la cantidad de números de serie": 40.25,
    "mayor + mayor dividido entre el tamaño de la muestra - 1": 74,
    "mayor + mayor dividido 4": 75,
    "el mayor más la mitad del menor": 69.5,
    "máx + hueco": 74,
    "máx + hueco entre 2": 67,
    "la distancia media entre los números más el mayor": 74,
    "valor medio + 2 desviaciones típicas": 40.25 + 2 * SD,
    "tercer cuartil + 1,5 rango intercuartílico": 46.5 + 1.5 * 11.75,
    "raíz cuadrada de k + el menor al cuadrado": 363,
}


@pytest.mark.parametrize(("rule", "expected"), (GERMAN | SPANISH).items())
def test_rules_in_german_and_spanish(rule, expected):
    assert value(rule) == pytest.approx(expected)
    assert understood(rule, len(SAMPLE)).missing_signs == []


@pytest.mark.parametrize(
    ("rule", "named"),
    [
        ("Mittelwert von größte und kleinste", 'character 23: "und" is not a name'),
        ("la suma del mayor y el menor", '"y" is not a name'),
        ("größte + Zufallsgröße", '"zufallsgröße" is not a name'),
        ("Summe / Zahl + 1", '"zahl" is not a name'),
        ("1,125 mal Maximum", "Write it as 1125 or as 1.125"),
    ],
)
def test_words_that_could_be_misread_are_refused(rule, named):
    with pytest.raises(ScenarioError, match=named):
        value(rule)


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("1 + 2*3", 7),
        ("max - min - 1", 40),
        ("max / k / 3", 5),
        ("max / k * 3", 45),
        ("-k^2", -16),
        ("(-k)^2", 16),
        ("2^3^2", 512),
        ("k^-1", 0.25),
        ("2 k^2", 32),
        ("k^2 max", 960),
        ("1/2 max", 30),
        ("max -1", 59),
        ("max - -1", 61),
        ("max * -1 + 2", -58),
        ("sqrt(k)^3", 8),
    ],
)
def test_precedence(rule, expected):
    assert value(rule) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("rule", "place"),
    [
        ("", 0),
        ("max +", 5),
        ("2*maen - 1", 2),
        ("max + * 2", 6),
        ("2 (max + 1", 2),
        ("max + 1)", 7),
        ("max 2", 4),
        ("max $ 2", 4),
        ("N = 2 N", 6),
        ("1 + x5", 4),
        ("x0", 0),
        ("x(max)", 0),
        ("max^11", 3),
        ("9^9^9", 1),
        ("max.real", 3),
        ("__import__('os')", 0),
    ],
)
def test_an_error_points_at_its_place(rule, place):
    with pytest.raises(ScenarioError, match=f"at character {place + 1}:") as raised:
        simulate(100, 4, ["max", rule], 1)
    assert (raised.value.field, raised.value.rule, raised.value.place) == ("rules", rule, place)


@pytest.mark.parametrize(
    ("within", "expected", "beyond", "message"),
    [
        ("1+" * 99 + "10", 109, "1+" * 100 + "1", "200 characters"),
        ("(" * 20 + "k" + ")" * 20, 4, "(" * 21 + "k" + ")" * 21, "nested"),
        ("1^" * 20 + "1", 1, "1^" * 21 + "1", "nested"),
        ("k^10", 4**10, "k^10.5", "power"),
        ("k^-10", 4**-10, "k^-11", "power"),
    ],
    ids=["length", "brackets", "towers", "power", "negative power"],
)
def test_limits(within, expected, beyond, message):
    assert value(within) == expected
    with pytest.raises(ScenarioError, match=message):
        value(beyond)


def grow(inner):
    return st.builds("{} {} {}".format, inner, st.sampled_from("+-*"), inner) | st.builds(
        str.format, st.sampled_from(["({})", "-{}", "({})**2", "({}) / k"]), inner
    )


@seeded
@given(st.recursive(st.sampled_from(["max", "min", "k", "2", "0.5"]), grow, max_leaves=5))
def test_arithmetic_is_read_as_python_reads_it(rule):
    assert value(rule) == pytest.approx(eval(rule, {"max": 60, "min": 19, "k": 4}))


PIECES = "max min sd k x x1 sqrt ln round 0 1 9 1e308 1e999 . , + - * / ^ ( ) ² √ = ٣"


@seeded
@given(st.text() | st.lists(st.sampled_from([*PIECES.split(), " "]), max_size=12).map("".join))
def test_any_text_gives_a_result_or_a_refusal(rule):
    try:
        answer = simulate(50, 3, [rule], 3)
    except ScenarioError as error:
        place = error.place
    else:
        place = 0
        assert json.loads(json.dumps(answer, allow_nan=False)) == answer
    assert 0 <= place <= len(rule)

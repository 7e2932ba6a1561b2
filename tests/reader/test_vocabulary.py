"""German and Spanish tables are read as their English equivalents are."""

import pytest

from serialcount import read
from serialcount.reader import Options
from serialcount.reader.dates import written_date
from serialcount.reader.sightings import read_times

SERIALS = [215, 114, 33, 460]
MONTHS = (
    "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "Jän Feb Maerz Apr Mai Jun Jul Aug Sep Okt Nov Dez",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "ene feb mar abr may jun jul ago sept oct nov dic",
)


def table(other, heading, *last_rows):
    rows = [f"{a};{b}" for a, b in zip((870, 342, 519, 708), SERIALS, strict=True)]
    return "\n".join([f"{other};{heading}", *rows, *last_rows])


def read_without_doubt(text):
    found = read(text)
    assert (found["scenario"], found["warnings"]) == ({"serials": SERIALS}, [])
    return found


@pytest.mark.parametrize(
    "heading",
    [
        *("Seriennummer", "Seriennummern", "Serien-Nr.", "Serien-Nummer"),
        *("Número de serie", "N.º de serie", "Nº serie", "Núm. serie"),
    ],
)
def test_the_heading_of_the_serials(heading):
    assert read_without_doubt(table("ID", heading))["source"] == [f'column "{heading}"']


@pytest.mark.parametrize("heading", ["Fahrgestellnr.", "Nummern", "Bastidor", "N.º", "Folio"])
def test_the_heading_of_an_identifier(heading):
    assert read(table("x", heading))["scenario"] == {"serials": SERIALS}


@pytest.mark.parametrize("heading", ["Preis", "Wert", "Länge", "Precio", "Valor", "Altura"])
def test_the_heading_of_a_measurement(heading):
    assert read_without_doubt(table(heading, "x"))["columns"][0]["holds"] == "measurements"


@pytest.mark.parametrize(
    "row",
    [
        *("Summe;822", "Gesamt;822", "Zwischensumme;822", "Anzahl;4", "Mittelwert;205,5"),
        *("Total;822", "Suma;822", "Gran total;822", "Total general;822", "Promedio;205,5"),
    ],
)
def test_a_total_or_a_statistic_is_left_out(row):
    found = read(table("ID", "Seriennummer", row))
    assert (found["scenario"], found["left_out_count"]) == ({"serials": SERIALS}, 1)


@pytest.mark.parametrize("word", ["unbekannt", "k. A.", "unleserlich", "desconocida", "sin datos"])
def test_a_missing_serial(word):
    assert read_without_doubt(table("ID", "Seriennummer", f"611;{word}"))["left_out_count"] == 1


@pytest.mark.parametrize("names", MONTHS)
def test_the_months(names):
    dates = [written_date(f"{name} 1943").iso() for name in names.split()]
    assert dates == [f"1943-{month:02}" for month in range(1, 13)]


@pytest.mark.parametrize("headings", ["Jahr;Anzahl", "Jahr;Sichtungen", "Año;Avistamientos"])
def test_the_heading_of_a_count(headings):
    found = read_times(f"{headings}\n1915;2\n1922;1\n1930;1", Options())
    assert (found.times, found.reading.warnings) == ([1915, 1915, 1922, 1930], [])


@pytest.mark.parametrize(
    "text",
    [
        "Meine hat die Nr. 1.482, gekauft am 3. März 2024 für 299,- €\n"
        "Habe Nummer 2.917 bekommen, LG Tom84\nSN 655 hier, seit 2 Wochen",
        "Tengo el número 1482, comprado el 3 de marzo de 2024 por 299 €\n"
        "El mío es el número de serie 2917, desde hace 2 semanas\nSN 655 aquí",
    ],
)
def test_the_word_for_number_marks_the_serial_in_a_forum_line(text):
    assert read(text)["scenario"]["serials"] == [1482, 2917, 655]

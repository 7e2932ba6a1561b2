"""Fields take English, German and Spanish, whatever the language of the page."""

import pytest

from serialcount import ScenarioError
from serialcount.drafts.conversion import values_of
from serialcount.drafts.fields import read_real
from serialcount.drafts.form import from_form, to_form
from serialcount.drafts.link import read_link, write_link


def each(key, value, *texts):
    return [(key, text, value) for text in texts]


def value_of(key, draft):
    return values_of(draft, (key,))[key]


ANYWHERE = [
    *each("level", 0.8, "0,8", ",8", "80 %", "80\u00a0%", "80\u202f%"),
    *each("level", 0.99995, "99,995 %", "99,995\u00a0%", "99,995%", "99.995%", "0,99995"),
    *each("within", 0.025, "2,5 %", "2,500 %", "0,025"),
    *each("in_use", [0.7, 0.9], "70 to 90%", "70 bis 90 %", "70 a 90 %", "70 hasta 90 %"),
    *each("in_use", [0.7, 0.9], "70\u00a0% bis 90\u00a0%", "70\u00a0%\u00a0-\u00a090\u00a0%"),
    *each("in_use", [0.7, 0.9], "0,7 bis 0,9", "0,7 a 0,9", "0,7-0,9", "0,7; 0,9", "0,7..0,9"),
    *each("in_use", [0.7, 1], "0,7 bis 1", "0,7..1", "70 Bis 100 %"),
    *each("in_use", [0.705, 0.99995], "70,5 bis 99,995 %"),
    *each("probes", [100, 82], "82 of 100", "82 von 100", "82 de 100", "100:82", "100,82"),
    *each("probes", [2000, 1640], "1.640 von 2.000", "1,640 of 2,000"),
    *each("bias", "unknown", "unknown", "unbekannt", "Desconocido", "desconocida"),
    *each("first", "unknown", "unknown", "Unbekannt", "desconocido"),
    *each("bias", 1.5, "1,5", "1.5"),
    *each("batches", True, "yes", "ja", "wahr", "sí", "verdadero"),
    *each("batches", False, "no", "nein", "falsch", "falso"),
    *each("at", ["2024-06-30"], "30. Juni 2024", "30 de junio de 2024", "30.06.2024"),
    *each("at", ["2024-06-30"], "Sonntag, 30. Juni 2024", "domingo, 30 de junio de 2024"),
    *each("at", ["2024-03"], "März 2024", "marzo de 2024"),
    *each("at", ["2024-03-01", "2024-06-30"], "1. März 2024, 30 de junio de 2024"),
]
IN_THE_FORM = [
    *each("level", 0.99995, "99,995"),
    *each("in_use", [0.7, 0.9], "70 bis 90", "70 a 90", "70; 90"),
    *each("in_use", [0.705, 0.9], "70,5 bis 90"),
]


@pytest.mark.parametrize(("key", "text", "value"), ANYWHERE)
def test_in_a_link_or_a_flag(key, text, value):
    assert value_of(key, {key: text}) == value


@pytest.mark.parametrize(("key", "text", "value"), ANYWHERE + IN_THE_FORM)
def test_in_the_form_and_in_the_form_that_its_link_opens(key, text, value):
    draft = from_form({key: text})
    reopened = from_form(to_form(read_link(f"#{write_link(draft)}")))
    assert [value_of(key, draft), value_of(key, reopened)] == [value, value]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12,500", 12500),
        ("12.500", 12.5),
        ("12,5", 12.5),
        ("0,125", 0.125),
        ("1,500.5", 1500.5),
        ("1.500,5", 1500.5),
        ("1.000.000", 10**6),
        ("2,5 × 10^3", 2500),
        ("2,5e3", 2500),
    ],
)
def test_which_marks_group_thousands(text, value):
    assert read_real(text, "") == value


@pytest.mark.parametrize("word", ["none", "keine", "unendlich", "ninguno", "Infinito"])
def test_a_prior_with_no_bound(word):
    prior = {"family": "uniform", "high": word}
    assert value_of("prior", {"prior": prior}) == {"family": "uniform"}


def test_a_prior_with_decimal_commas():
    prior = {"family": "lognormal", "low": "2,5", "high": "40", "mass": "99,995"}
    found = value_of("prior", from_form({"prior": prior}))
    assert found == {"family": "lognormal", "low": 2.5, "high": 40, "mass": 0.99995}


def test_a_range_is_not_cut_inside_a_word():
    with pytest.raises(ScenarioError, match='"etwa 80" is not a number'):
        value_of("in_use", {"in_use": "etwa 80 %"})


def test_the_form_keeps_the_spaces_in_a_range():
    assert to_form({"in_use": "0,7 bis 0,9"}) == {"in_use": "70% bis 90%"}

"""Serials in which only some of the characters count."""

import pytest

from serialcount.reader import Options, read_source

IMEIS = "490154203237518\n490154200000018"


@pytest.mark.parametrize(
    ("text", "serials"),
    [
        ("JA054265\nJA001000", [54265, 1000]),
        ("27-AKB10-1000002\n27-AKB10-1000950", [1000002, 1000950]),
        ("09STATE106750, 09STATE4", [106750, 4]),
        ("SN 15\nSN 14", [15, 14]),
        ("15-A\n14-A", [15, 14]),
        ("15/500, 14/500, 3/500", [15, 14, 3]),
        ("2024-3\n2024-15\n2024-14", [3, 15, 14]),
        ("5YJ3E1EAXJF000001\n5YJ3E1EA1JF000777", [1, 777]),
        ("01-177600-190685-0", [190685]),
        (f"IMEI\n{IMEIS}", [323751, 1]),
    ],
)
def test_the_counting_digits(text, serials):
    reading = read_source(text)
    assert (reading.serials, reading.warnings) == (serials, [])


def test_what_is_set_aside_is_shown():
    reading = read_source("SN-015/A\nSN-014/A")
    assert reading.account.examples == [("SN-", "015", "/A"), ("SN-", "014", "/A")]
    assert reading.account.remarks == ['Not part of the count: "SN-" and "/A".']


def test_a_year_is_the_prefix_rather_than_the_serial():
    assert read_source("2023-15, 2024-14", Options(split="prefix")).groups == {
        "2023": [15],
        "2024": [14],
    }


def test_undeclared_imeis_could_be_plain_numbers(remedied):
    reading = read_source(IMEIS)
    assert reading.serials == [323751, 1]
    plain = remedied(IMEIS, reading.warnings[0].remedies[0])
    assert plain.serials == [490154203237518, 490154200000018]


def test_vins_of_two_model_years_are_two_runs(refused, remedied):
    text = "5YJ3E1EAXJF000001\n5YJ3E1EA1KF000777"
    assert remedied(text, refused(text).remedies[0]).groups == {"5YJ…JF": [1], "5YJ…KF": [777]}


def test_a_short_vin_is_named(refused):
    error = refused("5YJ3E1EAXJF000001\n5YJ3E1EA1JF000777\n5YJ3E1EA1JF00077")
    assert error.message.startswith(
        'Line 3: "5YJ3E1EA1JF00077" does not have the format of the others (VIN).'
    )


@pytest.mark.parametrize(
    ("trim", "serials"), [("2", [157, 149]), ("2:1", [15, 14]), (":1", [4415, 4414])]
)
def test_trim(trim, serials):
    assert read_source("44157, 44149", Options(trim=trim)).serials == serials


def test_a_trim_that_does_not_fit(refused, remedied):
    error = refused("SN15, SN14", trim="1:0")
    assert '"SN15" leaves "N15"' in error.message
    assert remedied("SN15, SN14", error.remedies[0], trim="1:0").serials == [15, 14]
    assert refused("15", trim="two").field == "trim"


def test_one_serial_with_several_runs_warns():
    assert "one serial" in read_source("15/14/3").warnings[0].message


def test_a_stray_prefix_is_blamed_rather_than_its_neighbour(refused, remedied):
    text = "serial,place\nabout 93,A\n15,B\n14,C"
    error = refused(text)
    assert error.message.startswith('Line 2: "about 93"')
    assert remedied(text, error.remedies[-1]).serials == [15, 14]

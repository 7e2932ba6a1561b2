"""Dates in every form that the grammar knows, and makers' tables."""

from datetime import date, timedelta

import pytest

from serialcount import read
from serialcount.reader.dates import written_date
from serialcount.reader.vocabulary import MONTHS

SERIALS = [120, 480, 910, 1350, 1800, 2300]
DAYS = [date(2021, 1, 15) + timedelta(days=n) for n in (0, 95, 222, 364, 500, 644)]
YEARS = list(map(str, range(1950, 1962, 2)))


def dated(texts, heading="Date", **options):
    rows = (f"{serial}\t{text}" for serial, text in zip(SERIALS, texts, strict=True))
    return read("\n".join([f"Serial\t{heading}", *rows]), **options)


@pytest.mark.parametrize(
    "text",
    [
        "Tuesday, the 2nd of March 2021",
        "Tue Mar  2 10:14:22 UTC 2021",
        "March 2nd, 2021 at 3:05 pm",
        "Dienstag, den 2. März 2021",
        "Di., 02.03.2021 14:30 Uhr",
        "mardi 2 mars 2021",
        "martes, 2 de marzo de 2021",
        "2021-Mar-02",
        "2021-W09-2",
        "2021年3月2日",
    ],
)
def test_one_day_in_many_forms(text):
    assert written_date(text).iso() == "2021-03-02"


@pytest.mark.parametrize(
    "names",
    [
        "January February March April May June July August September October November December",
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    ],
)
def test_every_month(names):
    found = [written_date(f"{name} 1961").iso() for name in names.split()]
    assert found == [f"1961-{month:02}" for month in range(1, 13)]
    assert set(MONTHS.values()) == set(range(1, 13))


def test_weeks_agree_with_the_calendar():
    found = dated([day.strftime("KW %V/%G") for day in DAYS])["scenario"]["dates"]
    assert [date.fromisoformat(day).isocalendar()[:2] for day in found] == [
        day.isocalendar()[:2] for day in DAYS
    ]


@pytest.mark.parametrize(("epoch", "zero"), [("", date(1899, 12, 30)), ("1904", date(1904, 1, 1))])
def test_a_spreadsheets_day_numbers(epoch, zero):
    found = dated([(day - zero).days for day in DAYS], epoch=epoch)
    assert found["scenario"]["dates"] == list(map(str, DAYS))
    assert len(found["warnings"]) == (not epoch)


def test_the_century_can_be_stated():
    texts = [f"1/15/{year}" for year in range(21, 27)]
    assert "from 1941 to 2040" in dated(texts)["warnings"][0]["message"]
    found = dated(texts, epoch="1900")
    assert (found["scenario"]["dates"][0], found["warnings"]) == ("1921-01-15", [])


def test_dates_that_cannot_be_read_are_named_and_not_blamed():
    (warning,) = dated([f"{n} Thermidor II" for n in range(3, 9)])["warnings"]
    assert warning["message"].startswith('Line 2: "3 Thermidor II" is not a date')
    assert "do not follow" not in warning["message"]


@pytest.mark.parametrize(
    ("heading", "end"),
    [("Beginning serial", "-01-01"), ("Last serial", "-12-31"), ("Serial", "")],
)
def test_a_heading_says_which_end_of_the_year(heading, end):
    rows = (f"{year},{serial}" for year, serial in zip(YEARS, SERIALS, strict=True))
    found = read("\n".join([f"Year,{heading}", *rows]))
    assert found["scenario"] == {"serials": SERIALS, "dates": [year + end for year in YEARS]}


@pytest.mark.parametrize(
    "text",
    [
        "Year,From,To\n1950,1,400\n1951,401,900\n1952,1001,1500",
        "1950 1 400\n1951 401 900\n1952 1001 1500",
        "1950: 1-400\n1951: 401-900\n1952: 1,001-1,500",
    ],
)
def test_ranges_give_both_ends_and_their_sum(text):
    found = read(text)
    dates = dict(zip(*found["scenario"].values(), strict=True))
    assert (len(dates), dates[401], dates[1500]) == (6, "1951-01-01", "1952-12-31")
    assert "hold 1400 numbers" in found["warnings"][-1]["message"].replace(",", "")


@pytest.mark.parametrize(
    "form", ["{y} - {s}", "{s} - {y}", "{y}-{s}", "{y} . . . . {s}", "{y}\n{s}"]
)
def test_a_makers_table_in_lines(form):
    text = "\n".join(form.format(y=y, s=s * 10) for y, s in zip(YEARS, SERIALS, strict=True))
    assert read(text)["scenario"] == {"serials": [s * 10 for s in SERIALS], "dates": YEARS}

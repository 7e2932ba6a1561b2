"""The sentences under "Why?", and the verdicts under "Can I trust this answer?"."""

import re
from datetime import date, timedelta
from random import Random

import pytest

from fleets import F28
from replies import Screen
from serialcount import analyze
from serialcount.views.estimate.examples import EXAMPLES
from studies_numbering import blocks, clean

EXAMPLE = {example.title: example.draft for example in EXAMPLES}
ORDERS = EXAMPLE["Order numbers"]


def typed(serials, **draft):
    return {"serials": ", ".join(map(str, serials))} | draft


def grades(draft):
    return [block["style"].split()[1] for block in Screen(draft)["trust"]]


@pytest.mark.parametrize(
    ("draft", "numbers"),
    [
        (EXAMPLES[0].draft, ["15", "15", "5", "4"]),
        ({"count": "25", "max": "1163"}, ["1163", "1,163", "47", "32"]),
        (typed([1003, 1015, 1014], first="1001"), ["1015", "1001", "15", "5", "3"]),
        (typed([1042, 1187, 1355, 1498], first="1"), ["1498", "1,498", "370", "280"]),
        (typed([1042, 1077, 1120, 1163], first="unknown"), ["1042", "1163", "122", "30", "74"]),
        (typed([60]), ["60", "60", "59"]),
        (ORDERS, ["1042", "2290", "15", "2025", "16", "2025", "1,248", "7", "178"]),
        (ORDERS | {"when": "#1600"}, ["1498", "15", "2025", "1702", "17", "2025", "1600"]),
    ],
)
def test_why_is_two_sentences_about_the_users_own_numbers(draft, numbers):
    reason = Screen(draft).words("why")[0]
    assert (re.findall(r"\d[\d,]*\d|\d", reason), reason.count(". ")) == (numbers, 1)


def test_why_does_not_credit_the_gaps_with_what_the_prior_did():
    draft = typed([15, 14, 3], prior={"family": "uniform", "low": "500", "high": "900"})
    assert "your belief points further" in Screen(draft).words("why")[0]


def test_why_gives_the_textbooks_answer_where_another_leads():
    screen = Screen(typed(F28))
    assert screen.words("why")[0].startswith("Your highest serial is 11235")
    assert screen.words("why")[1] == "Read as one unbroken run from 1, it would be 12,376."


@pytest.mark.parametrize(
    ("draft", "expected"),
    [
        (typed(clean(Random(1), 5000, 60)), ["good", "good", "good"]),
        (typed([15, 14, 3]), ["doubt", "unknown", "doubt"]),
        (typed([60]), ["doubt", "unknown", "doubt"]),
        ({"count": "60", "max": "4900"}, ["good", "unknown", "good"]),
        (typed(F28, numbering="unbroken"), ["good", "doubt", "good"]),
        (typed(blocks(Random(4), 2000, 40, 3)), ["doubt", "doubt", "doubt"]),
        (
            typed(clean(Random(1), 5000, 60), prior={"family": "uniform", "low": "9000"}),
            ["doubt", "good", "doubt"],
        ),
        (ORDERS, ["good", "good", "doubt"]),
        (ORDERS | {"when": "1600"}, ["good", "good", "good"]),
        (ORDERS | {"when": "9000"}, ["good", "good", "doubt"]),
    ],
)
def test_the_prior_the_fit_and_the_size_each_get_a_verdict(draft, expected):
    assert grades(draft) == expected


def test_the_verdict_on_the_prior_quotes_the_other_priors_answer():
    flat = analyze({"serials": [15, 14, 3], "prior": {"family": "uniform"}})
    assert f"it would be about {flat['median']}," in Screen(typed([15, 14, 3])).words("trust")[0]


@pytest.mark.parametrize("title", EXAMPLE)
def test_every_example_has_three_verdicts(title):
    assert len(grades(EXAMPLE[title])) == 3


@pytest.mark.parametrize("serials", [[21, 22, 23], [2019, 2020, 2021], range(4000, 4260, 37), F28])
def test_an_inferred_numbering_claims_no_floor_and_quotes_no_absurd_figure(serials):
    screen = Screen(typed(serials))
    assert "at least" not in screen.words("why")[0]
    quoted = re.findall(r"\d[\d,]*", screen.words("trust")[0])
    assert all(int(number.replace(",", "")) < 1000 * screen.median for number in quoted)
    assert "×" not in screen.words("trust")[0]


def test_a_range_that_a_bound_made_narrow_is_no_sign_of_a_large_sample():
    draft = {
        "count": "3",
        "max": "14",
        "level": "50%",
        "prior": {"family": "uniform", "high": "15"},
    }
    assert grades(draft)[2] == "doubt"


def test_a_pause_is_told():
    days = [*range(0, 100, 10), *range(220, 340, 10)]
    rows = (
        f"{50_000 + 20 * (day - 120 * (day > 100))},{date(2024, 1, 1) + timedelta(day)}"
        for day in days
    )
    draft = {"serials": "\n".join(rows), "question": "rate"}
    assert (grades(draft)[1], "as few as" in Screen(draft).words("why")[0]) == ("doubt", True)

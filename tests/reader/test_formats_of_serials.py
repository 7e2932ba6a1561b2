"""Check digits, links, year codes and counters with letters, against independent arithmetic."""

from itertools import product
from random import Random
from string import ascii_uppercase

import pytest

from serialcount import ScenarioError, analyze, read
from serialcount.drafts.link import read_link
from serialcount.reader import Options, read_source
from serialcount.reader.schemes import registry
from serialcount.reader.schemes.base import Standard

NUMBERS = Random(3).sample(range(100_000, 900_000), 8)


def with_check(number, is_valid):
    """Find the check digit by trying each, from the rule that the whole number must obey."""
    return next(f"{number}{d}" for d in "0123456789X" if is_valid(f"{number}{d}"))


def weighted(text, weights):
    return sum(w * (10 if c == "X" else int(c)) for c, w in zip(text[::-1], weights, strict=False))


CHECKS = {
    "Luhn": lambda t: (
        sum(map(int, "".join(str(int(c) * (1 + i % 2)) for i, c in enumerate(t[::-1])))) % 10 == 0
    ),
    "EAN": lambda text: weighted(text, [1, 3] * 9) % 10 == 0,
    "mod 11": lambda text: weighted(text, range(1, 20)) % 11 == 0,
    "mod 7": lambda text: int(text[:-1]) % 7 == int(text[-1]),
}


@pytest.mark.parametrize("name", CHECKS)
def test_a_check_digit_is_found_by_checking_and_can_be_put_back(name, remedied):
    text = "\n".join(with_check(number, CHECKS[name]) for number in NUMBERS)
    reading = read_source(text)
    (warning,) = reading.warnings
    assert (reading.serials, f"({name})" in warning.message) == (NUMBERS, True)
    if "X" not in text:
        assert remedied(text, warning.remedies[0]).serials == list(map(int, text.split()))


def test_a_few_check_digits_are_only_offered(remedied):
    text = ", ".join(with_check(number, CHECKS["Luhn"]) for number in NUMBERS[:4])
    reading = read_source(text)
    assert min(reading.serials) > max(NUMBERS)
    assert remedied(text, reading.warnings[0].remedies[0]).serials == NUMBERS[:4]


def test_the_numbers_of_a_link_or_a_program_keep_their_check_digits():
    numbers = [int(with_check(number, CHECKS["Luhn"])) for number in NUMBERS]
    for source in (numbers, read_link(f"serials={','.join(map(str, numbers))}")["serials"]):
        found = read(source)
        assert found["scenario"] == {"serials": numbers}
        assert "check digit" in found["warnings"][0]["message"]


def test_plates_count_as_they_are_issued():
    plates = [
        f"{''.join(x)} {n:03}" for x in product("A", "ABCD", ascii_uppercase) for n in range(1000)
    ]
    issued = Random(1).sample(range(80_000), 30)
    found = read("\n".join(plates[number] for number in issued))
    assert found["scenario"] == {"serials": issued}
    low, high = analyze(found["scenario"])["interval"]
    assert low <= 80_000 <= high


def test_initials_are_not_taken_for_plates(remedied):
    text = "JFK 123\nWSC 456\nAEW 789\nMLK 204\nTSE 310"
    reading = read_source(text)
    assert reading.serials == [123, 456, 789, 204, 310]
    assert remedied(text, reading.warnings[0].remedies[0]).serials[2] == (4 * 26 + 22) * 1000 + 789


@pytest.mark.parametrize(
    ("text", "counter", "serials"),
    [
        ("z, 10, 1a", "[base36:1a]", [35, 36, 46]),
        ("9, A, a, 10, 4c9Z", "[base62:4c9Z]", [9, 10, 36, 62, ((4 * 62 + 38) * 62 + 9) * 62 + 35]),
        ("AB-7, ba12, AA 00", "[letters:AB 12]", [107, 2612, 0]),
        ("X-1A2, X-2B3", "X-[letters:1A2]", [262, 533]),
    ],
)
def test_a_marked_system(text, counter, serials):
    assert read(text, counter=counter)["scenario"] == {"serials": serials}


@pytest.mark.parametrize(
    "form",
    [
        "https://a.example/o/{}",
        "https://a.example/t/top-10/{}/3",
        "a.example/view.php?f=3&t={}&page=1",
        "https://a.example/q/{}-why-2-of-them",
        "https://a.example/issues/{}#issuecomment-5",
    ],
)
def test_the_number_in_a_link(form):
    found = read("\n".join(map(form.format, [1432, 877, 2051, 340])))
    assert (found["scenario"], found["warnings"]) == ({"serials": [1432, 877, 2051, 340]}, [])


def test_links_to_two_projects_are_two_series(refused, remedied):
    links = [f"https://a.example/{name}/issues/{n}" for name in "xy" for n in (15, 14, 3)]
    groups = remedied("\n".join(links), refused("\n".join(links)).remedies[0]).groups
    assert list(groups.values()) == [[15, 14, 3]] * 2


@pytest.mark.parametrize("codes", [("97", "98"), ("2023", "2024"), ("202311", "202402")])
def test_a_year_code_is_offered_as_series(codes, remedied):
    counters = [[1204, 87, 2051, 911], [340, 1522, 2800, 1105]]
    pairs = zip(codes, counters, strict=True)
    text = " ".join(f"{code}{number:04}" for code, numbers in pairs for number in numbers)
    remedy = read_source(text).warnings[0].remedies[0]
    assert remedied(text, remedy).groups == dict(zip(codes, counters, strict=True))


def test_a_letter_among_digits_is_pointed_out_and_corrected(refused, remedied):
    text = "SN-1432\nSN-877\nSN-2O51\nSN-340"
    error = refused(text)
    assert 'Line 3: "SN-2O51" holds a letter among its digits' in error.message
    assert remedied(text, error.remedies[0]).serials == [1432, 877, 2051, 340]
    assert read_source("NO15, NO14", Options(lookalikes="digits")).serials == [15, 14]


def test_a_format_may_be_worded_in_plain_strings(monkeypatch):
    class Crate(Standard):
        name, pattern, remark = "crate", r"CR(?P<counter>\d{3})\d", "These are crates."

    monkeypatch.setattr(registry, "FORMATS", [Crate()])
    reading = read_source("CR0157, CR0142")
    assert (reading.serials, reading.account.remarks) == ([15, 14], ["These are crates."])
    with pytest.raises(ScenarioError, match=r"format of the others \(crate\)"):
        read_source("CR0157, CR0142, CR03")

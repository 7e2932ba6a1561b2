"""Which characters of a serial count, and whether prefixes share a sequence."""

from random import Random

import pytest

from serialcount import ScenarioError, read
from serialcount.reader import Options, read_source


@pytest.mark.parametrize(
    ("text", "counter", "serials"),
    [
        ("KU10820731-6, K10412877", "KU[10820731]-6", [10820731, 10412877]),
        ("31204/17, 31388/196", "31204/[17]", [17, 196]),
        ("31204/17, 32011", "[31204]/17", [31204, 32011]),
        ("Q0381014, Q11821203", "Q0381[014]", [14, 1203]),
        ("44157, 4491", "44[15]7", [15, 9]),
        ("01 990100 120455 3\n01 990100 000071 8", "01 990100 [120455] 3", [120455, 71]),
        ("7 K 41/2019-12\n7 K 230/2019-4", "7 K [41]/2019-12", [41, 230]),
        ("7 K 41/2019-12, 7 K 230/2019", "7 K [41]/2019-12", [41, 230]),
        ("12-345 A, 13-002 A", "[12-345] A", [12345, 13002]),
        ("DE-00FF, DE-0010", "DE-[00FF]", [255, 16]),
        ("AB0010, AB001A", "AB[hex:0010]", [16, 26]),
        ("SN-15, 14, sn3", "SN-[15]", [15, 14, 3]),
        ("SN-104xx, SN-20", "SN-[20]", [10400, 20]),
    ],
)
def test_a_marked_sample(text, counter, serials):
    reading = read_source(text, Options(counter=counter))
    assert (reading.serials, reading.groups, reading.warnings) == (serials, {}, [])


@pytest.mark.parametrize(
    ("text", "counter", "groups"),
    [
        ("KU15-6, K14, KU3-1", "{KU}[15]-6", {"KU": [15, 3], "K": [14]}),
        ("Q0381014, Q0481003, Q0381120", "Q{0381}[014]", {"0381": [14, 120], "0481": [3]}),
        ("7 K 41/2019-1, 7 K 9/2020-2", "{7 K} [41]/{2019}-1", {"7 K 2019": [41], "7 K 2020": [9]}),
    ],
)
def test_marked_series(text, counter, groups):
    assert read_source(text, Options(counter=counter)).groups == groups
    assert read_source(text, Options(counter=counter, split="none")).groups == {}


@pytest.mark.parametrize("counter", ["15", "[15", "[1][5]", "[XY]15", "{15}", "[" * 500])
def test_a_bad_sample(counter, refused, remedied):
    error = refused("15, 14", counter=counter)
    assert error.field == "counter"
    assert remedied("15, 14", error.remedies[0], counter=counter).serials == [15, 14]


def test_a_serial_without_the_marked_field_is_named(refused):
    assert 'Line 2: "32011" lacks' in refused("31204/17\n32011", counter="31204/[17]").message


def luhn(number):
    digits = [int(digit) for digit in reversed(f"{number}0")]
    total = sum(digits[::2]) + sum(sum(divmod(2 * digit, 10)) for digit in digits[1::2])
    return f"{number}{-total % 10}"


COUNTERS = [4114, 9203, 1877, 6052, 7731, 2460, 5518, 3391]


@pytest.mark.parametrize(
    "written",
    [
        [f"KU{n}-{n % 7}" for n in COUNTERS],
        [f"{30000 + 131 * at}/{n}" for at, n in enumerate(COUNTERS)],
        [f"Q{at + 1:02}{80 + at % 3}{n}" for at, n in enumerate(COUNTERS)],
        [f"SN-{n:04X}" for n in COUNTERS],
        [f"{n:#x}" for n in COUNTERS],
        [luhn(n) for n in COUNTERS],
        [f"01 990100 {n:06} {n % 10}" for n in COUNTERS],
        [f"7 K {n}/2019-{at + 10}" for at, n in enumerate(COUNTERS)],
    ],
    ids=lambda written: written[0],
)
def test_the_counter_is_read_or_proposed(written, offered):
    assert {"serials": COUNTERS} in offered("\n".join(written))


def test_plain_numbers_seldom_get_a_proposal():
    samples = (Random(seed).sample(range(10**5, 10**6), 6) for seed in range(1000))
    assert sum(bool(read(sample)["warnings"]) for sample in samples) <= 2


def prefixed(random, runs, count):
    """`runs` gives each prefix the numbers that it may have."""
    units = [f"{prefix}{number:03}" for prefix, numbers in runs.items() for number in numbers]
    return ", ".join(random.sample(units, count))


def verdicts(make_runs, count):
    found = []
    for seed in range(100):
        random = Random(seed)
        try:
            reading = read_source(prefixed(random, make_runs(random), count))
            found.append("doubted" if reading.warnings else "one run")
        except ScenarioError:
            found.append("asked")
    return found


def one_sequence(random):
    letters = random.choices("EEC", k=300)
    return {name: [n for n, letter in enumerate(letters, 1) if letter == name] for name in "EC"}


def test_prefixes_that_share_a_sequence_are_one_run():
    assert verdicts(one_sequence, 100).count("one run") >= 95
    assert verdicts(one_sequence, 30).count("asked") <= 15
    in_turn = {"A": range(1, 101), "B": range(101, 251), "C": range(251, 400)}
    assert verdicts(lambda _: in_turn, 30).count("one run") >= 90


@pytest.mark.parametrize("sizes", [(300, 300), (300, 100), (50, 5000)])
@pytest.mark.parametrize("count", [12, 30, 100])
def test_separate_series_are_seldom_merged_in_silence(sizes, count):
    runs = {name: range(1, size + 1) for name, size in zip("AB", sizes, strict=True)}
    texts = [prefixed(Random(seed), runs, count) for seed in range(100)]
    has_both = ["A" in text and "B" in text for text in texts]
    found = verdicts(lambda _: runs, count)
    assert sum(both and each == "one run" for both, each in zip(has_both, found, strict=True)) <= 3


def test_each_prefix_has_its_share():
    found = read("E012, C040, E077, E003", split="none")
    assert found["prefixes"] == {"E": 3, "C": 1}


def test_a_series_for_nearly_every_row_is_never_offered(refused):
    random = Random(1)
    names = ["".join(random.choices("ABCDEFGHJK", k=1 + n % 3)) for n in range(59)]
    text = "\n".join(f"{name}-{random.randrange(900)}" for name in names)
    assert [remedy.changes for remedy in refused(text).remedies] == [{"split": "none"}]
    assert "no series at all" in read_source(text, Options(split="prefix")).warnings[0].message

from random import Random
from statistics import fmean

import pytest

from serialcount import ScenarioError
from serialcount.classroom.codes import ALPHABET, Lesson, read_code
from serialcount.classroom.gathering import gathered
from serialcount.classroom.tokens import token_of

LESSON = Lesson(342, 5, 7, "tanks")


def test_any_numbers_come_back():
    random = Random(1)
    for _ in range(500):
        lesson = Lesson(
            random.choice([5, 342, 10**15]),
            5,
            random.randrange(256),
            "tanks",
            random.random() < 0.5,
        )
        top, unit = random.choice([3, 900, 10**15]), random.choice([1, 5])
        numbers = sorted(unit * random.randint(1, top) for _ in range(3 - lesson.bayesian))
        group = random.randint(1, 60)
        assert gathered(lesson, token_of(lesson, group, numbers).lower()) == ({group: numbers}, [])


@pytest.mark.parametrize("unit", [1, 10])
def test_twelve_groups_take_under_a_hundred_keystrokes(unit):
    random, lengths = Random(2), []
    for _ in range(100):
        lesson, tokens = Lesson(random.randint(120, 980), 5, 0, "tanks"), []
        for group in range(1, 13):
            ranges = ((0.95, 1.05), (1.05, 1.3), (1.3, 1.7))
            numbers = [
                round(max(lesson.sample(group)) * random.uniform(*ends) / unit) * unit
                for ends in ranges
            ]
            tokens.append(token_of(lesson, group, numbers))
        lengths.append(len(" ".join(tokens)))
    assert fmean(lengths) < 100
    assert max(lengths) <= (100 if unit == 10 else 106)


def test_every_single_slip_and_swap_is_caught():
    token = token_of(LESSON, 3, [300, 347, 462])
    slips = {token[:at] + char + token[at + 1 :] for at in range(len(token)) for char in ALPHABET}
    slips |= {
        token[:at] + token[at + 1] + token[at] + token[at + 2 :] for at in range(2, len(token) - 1)
    }
    good = token_of(LESSON, 1, [330, 400, 500])
    assert [
        slip for slip in slips - {token} if len(gathered(LESSON, f"{good} {slip}").numbers) > 1
    ] == []


def test_a_whole_chat_log():
    first, second, mended = (
        token_of(LESSON, g, [300, n, 500]) for g, n in ((1, 350), (12, 360), (1, 410))
    )
    log = (
        f"10:02:11 From Teacher to Everyone: https://example.org/#v=1&view=student&code={LESSON.code}&end=1\n"
        f"10:14:03 From Table 1 to Everyone:\n\t{first}\n"
        f"[21/12/2026, 10:15] Table 12: ours is *{second.lower()}*, we came 2nd at 10am!\n"
        "10:15:20\n"
        "7, 380, 330, 450\n"
        "Table 4: 4KQZZ1\n"
        f"sorry, we meant {mended}."
    )
    numbers = {1: [300, 410, 500], 12: [300, 360, 500], 7: [330, 380, 450]}
    assert gathered(LESSON, log) == (numbers, ["4KQZZ1"])


@pytest.mark.parametrize("word", ["Group", "Gruppe", "grupo"])
def test_a_group_on_paper_may_be_named_in_any_language(word):
    text = f"{token_of(LESSON, 2, [300, 350, 450])}\n{word} 1: 380, 330, 450"
    assert gathered(LESSON, text) == ({2: [300, 350, 450], 1: [330, 380, 450]}, [])
    assert gathered(Lesson(342, 5, 7, "tanks", True), f"{word} 1: 90, 400").numbers == {
        1: [90, 400]
    }


def test_a_time_in_a_chat_is_no_prior():
    lesson = Lesson(342, 5, 7, "tanks", True)
    token = token_of(lesson, 2, [100, 300])
    assert gathered(lesson, f"10:15:20\n21-12-2026\n{token}\n3, 200, 600") == (
        {2: [100, 300], 3: [200, 600]},
        [],
    )


def test_a_bayesian_code_needs_its_letter():
    lesson = Lesson(342, 5, 7, "bikes", True)
    assert read_code(lesson.code.lower()) == lesson
    assert lesson.sample(3) == LESSON.sample(3)
    with pytest.raises(ScenarioError, match="not a class code"):
        read_code(lesson.code[2:])


@pytest.mark.parametrize(
    ("is_bayesian", "line", "numbers"),
    [
        (False, "4, 1.150, 1.000, 1.300", [1000, 1150, 1300]),
        (False, "Gruppe 4: 1250, 1000 bis 1500", [1000, 1250, 1500]),
        (False, "Group 4: 1,250 (1,000-1,500)", [1000, 1250, 1500]),
        (True, "Gruppe 4: zwischen 200 und 1.000", [200, 1000]),
        (True, "4: entre 200 y 1.000", [200, 1000]),
    ],
)
def test_a_paper_groups_line_reads_the_same_with_or_without_tokens(is_bayesian, line, numbers):
    lesson = Lesson(342, 5, 7, "tanks", is_bayesian)
    theirs = [300, 450] if is_bayesian else [300, 350, 450]
    assert gathered(lesson, line) == ({4: numbers}, [])
    chat = f"10:45 we saw 12 and 99\n3 of us think 200 or maybe 300 or 400\n{line}"
    assert gathered(lesson, f"{token_of(lesson, 2, theirs)}\n{chat}") == (
        {2: theirs, 4: numbers},
        [],
    )


def test_a_paper_line_that_starts_with_no_group_is_named_among_tokens():
    text = f"{token_of(LESSON, 2, [300, 350, 450])}\n250, 200, 320, 4"
    assert gathered(LESSON, text) == ({2: [300, 350, 450]}, ["250, 200, 320, 4"])

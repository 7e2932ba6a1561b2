from collections import Counter
from random import Random

import pytest
from scipy import stats

from serialcount import ScenarioError
from serialcount.basics.draws import draw, generator
from serialcount.classroom.codes import Lesson, read_code
from serialcount.classroom.guesses import LEVEL, Guess, read_guesses


def test_codes_round_trip_and_are_short():
    random = Random(1)
    for size in (32, 342, 16383, 16384, 10**12, 10**15):
        lesson = Lesson(size, random.randint(1, 32), random.randrange(256), "taxis")
        assert read_code(lesson.code.lower().replace("0", "o").replace("-", " ")) == lesson
        assert len(lesson.code) == (9 if size < 16384 else 19)


def test_neighbouring_sizes_have_unrelated_codes():
    starts = {Lesson(size, 5, 0, "tanks").code[-3:] for size in range(300, 400)}
    assert len(starts) > 90


def test_a_mistyped_code_is_nearly_always_refused():
    code, accepted = Lesson(342, 5, 7, "tanks").code.replace("-", ""), 0
    for place in range(8):
        for wrong in set("0123456789ABCDEFGHJKMNPQRSTVWXYZ") - {code[place]}:
            try:
                read_code(code[:place] + wrong + code[place + 1 :])
                accepted += 1
            except ScenarioError:
                continue
    assert accepted <= 1


def test_every_ordered_sample_is_equally_likely():
    uniform = generator(1)
    seen = Counter(tuple(draw(uniform, 5, 3)) for _ in range(12_000))
    assert len(seen) == 5 * 4 * 3
    assert stats.chisquare(list(seen.values())).pvalue > 0.01


def test_the_score_is_proper():
    """Over a known distribution, no range beats the one between its own quantiles."""
    truths = range(1, 100)
    best = min(
        ((low, high) for low in range(1, 50) for high in range(50, 100)),
        key=lambda ends: sum(Guess(50, *ends).score(truth) for truth in truths),
    )
    assert best == (round(50 * (1 - LEVEL)), round(50 * (1 + LEVEL)))


@pytest.mark.parametrize(
    "text",
    [
        "1, 250, 200, 320\n2, 1400, 1100, 2000",
        "1,250,200,320\n2,1400,1100,2000\n",
        "Group\tGuess\tLow\tHigh\r\n2\t1,400\t1,100\t2,000\r\n1\t250\t200\t320",
        "Group 1: 250, from 200 to 320\n\nGroup 2: 1400 (1100–2000)",
        "Gruppe 1: 250, von 200 bis 320\nGruppe 2: 1.400 (1.100–2.000)",
        "Grupo 1: 250, de 200 a 320\nGrupo 2: 1400 (1100–2000)",
        "250 200 320\n1400 1100 2000",
    ],
)
def test_guesses_as_teachers_write_them(text):
    assert read_guesses(text) == {1: Guess(250, 200, 320), 2: Guess(1400, 1100, 2000)}


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("1, 250, 200, 320\n1, 9, 8, 10", "Line 2: Group 1"),
        ("1, 250, 300, 320", "250 must lie"),
        ("Group 1: 250, 200", "four numbers"),
        ("1, 250, 200, 320\n2, 300, 350", "Line 2"),
    ],
)
def test_a_bad_guess_names_its_line(text, named):
    with pytest.raises(ScenarioError, match=named):
        read_guesses(text)

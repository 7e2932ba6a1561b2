"""The worksheet, the reveal and the rule contest say what the numbers say."""

import json
from gettext import NullTranslations
from itertools import accumulate, pairwise
from math import exp, log
from random import Random

import pytest
from scipy.stats import lognorm, norm

from replies import Screen
from serialcount.basics.language import Language
from serialcount.classroom import simulate
from serialcount.classroom.beliefs import briefing
from serialcount.classroom.codes import Lesson, read_code
from serialcount.classroom.formula import understood
from serialcount.classroom.worksheet import shares_after
from serialcount.web.bridge import Bridge


def by_hand_and_exactly(lesson, group):
    """Return the median of the update by hand, and the exact posterior's chance of less."""
    (low, high), serial = briefing(lesson, group).belief, lesson.sample(group)[0]
    shares = shares_after(briefing(lesson, group).belief, serial)
    running = zip(shares, accumulate(shares.values()), strict=True)
    median = next(number for number, so_far in running if so_far >= 0.5)
    # A lognormal prior times 1/n is lognormal again, with its middle moved down by the variance.
    spread = log(high / low) / 2 / norm.ppf(0.9)
    tilted = lognorm(spread, scale=(low * high) ** 0.5 / exp(spread**2))
    return median, 1 - tilted.sf(median) / tilted.sf(serial - 0.5)


def test_the_update_by_hand_resembles_the_real_one():
    assert 298 <= by_hand_and_exactly(read_code("B-1C38-5DQR"), 1)[0] <= 402
    random = Random(1)
    sizes = (round(10 ** random.uniform(1.3, 5)) for _ in range(100))
    lessons = [Lesson(size, 5, random.randrange(256), "tanks", True) for size in sizes]
    places = [by_hand_and_exactly(x, group)[1] for x in lessons for group in range(1, 8)]
    assert sum(0.1 <= place <= 0.9 for place in places) >= 0.9 * len(places)
    assert max(places) < 0.99


def test_a_prior_and_its_posterior_are_drawn_with_the_same_area():
    code = Lesson(734, 5, 7, "tanks", True).code
    chart = Screen({"view": "classroom", "code": code, "stage": "2", "drawn": "1"})["reveal"][-1]

    def area(layer):
        corners = layer["points"]
        return abs(sum(a * d - b * c for (a, b), (c, d) in pairwise([*corners, corners[0]])))

    humps = [area(layer) for layer in chart["layers"] if layer["name"]]
    assert len(humps) == 16 == len(chart["layers"]) - 16
    assert humps[::2] == pytest.approx(humps[1::2], rel=0.12)


@pytest.mark.parametrize("size", ["", "300"])
def test_one_trial_shows_errors_against_its_own_truth(size):
    shown = Screen({"view": "rules", "rules": "max\n1/0", "trials": "1", "size": size})["results"]
    heading, tokens, chart, table = shown[:4]
    truth, largest = int(heading["text"].split()[-1]), max(map(int, tokens["tokens"]))
    assert table["head"] == ["Rule", "Guess", "Error"]
    assert table["rows"] == [["max", str(largest), f"−{truth - largest}"], ["1/0", "none", "none"]]
    assert chart["labels"][-1]["text"] == f"the truth: {truth}"


@pytest.mark.parametrize(
    ("rule", "text"),
    [
        ("max + median gap", "max + median × gap"),
        ("Group 3: twice the average minus 1", "2 × mean − 1"),
        ("max(1 + 1/k) - 1", "max × (1 + 1 ÷ k) − 1"),
        ("max + min + 10% - 1", "(max + min) × (1 + 10%) − 1"),
        ("max - 5% + 10%", "max × (1 − 5%) × (1 + 10%)"),
        ("2 x mean + sqrt(x[k])", "2 × mean + sqrt(x(k))"),
        ("max/2k", "max ÷ 2 × k"),
    ],
)
def test_a_rule_is_shown_as_it_is_worked_out(rule, text):
    assert understood(rule, 5).text == text
    typed, shown = simulate(300, 5, [rule, text], trials=20)["rules"]
    assert typed["mean"] == pytest.approx(shown["mean"])


def test_two_words_with_no_sign_are_asked_about():
    screen = Screen({"view": "rules", "rules": "2 mean\nmax + median gap", "trials": "10"})
    (question,) = screen["pointer"]
    assert "max + median gap, read as max + median × gap" in str(screen["results"])
    for remedy in question["remedies"]:
        after = screen.after(remedy)
        assert (after.error, after["pointer"]) == (None, [])
        assert after.draft["rules"] == f"2 mean\nmax + {remedy['label']}"


@pytest.mark.parametrize("rule", ["Summe:Anzahl", "Summe: Anzahl", "sum:k"])
def test_a_colon_that_may_divide_is_asked_about(rule):
    screen = Screen({"view": "rules", "rules": f"Max: 2 mean\n{rule}", "trials": "10"})
    (question,) = screen["pointer"]
    after = screen.after(*question["remedies"])
    assert (after["pointer"], "sum ÷ k" in str(after["results"])) == ([], True)


@pytest.mark.parametrize("lang", ["", "de"])
def test_every_link_for_students_keeps_the_teachers_language(lang):
    code, ending = Lesson(342, 5, 7, "tanks").code, f"&lang={lang}" if lang else ""
    screen = Screen({"view": "classroom", "code": code, "groups": "1", "lang": lang})
    address, link = (block["link"] for block in screen["invite"] if "link" in block)
    assert (address, link) == (f"join{ending}", f"v=1&view=student&code={code}{ending}&end=1")
    student = Screen({"view": "student", "code": code, "group": "2", "lang": lang})
    shared = [each.reply["hints"]["shared"] for each in (screen, student)]
    assert [screen["qr"][0]["link"], *shared] == [link] * 3
    on_sheet = screen["sheets"][0]["blocks"][-1]["link"]
    assert on_sheet == f"v=1&view=student&code={code}&group=1{ending}&end=1"


class OneGermanNoun(NullTranslations):
    def pgettext(self, context, message):
        return "Panzer" if (context, message) == ("plural noun", "tanks") else message


@pytest.mark.parametrize("bayesian", [False, True])
def test_the_noun_is_translated_but_the_class_code_is_not(bayesian):
    code, bridge = Lesson(342, 5, 7, "tanks", bayesian).code, Bridge()
    bridge._language = Language(OneGermanNoun())
    teacher = {"view": "classroom", "code": code, "revealed": True}
    student = {"view": "student", "code": code, "group": "1", "low": "90", "high": "900"}
    for action, request in [
        ("show", {"draft": teacher}),
        ("panel", {"draft": teacher, "name": "sheets"}),
        ("panel", {"draft": teacher, "name": "key"}),
        ("show", {"draft": student | {"committed": True, "drawn": "2"}}),
    ]:
        reply = bridge.handle(json.dumps([action, request]))
        assert ("Panzer" in reply, "tanks" in reply, code in reply) == (True, False, True)


@pytest.mark.parametrize(("bayesian", "good"), [(False, "1, 300, 250, 400"), (True, "1, 90, 400")])
def test_only_a_line_that_is_still_being_typed_is_a_prompt(bayesian, good):
    draft = {"view": "classroom", "code": Lesson(342, 5, 7, "tanks", bayesian).code}
    texts = (f"{good}\n2, 30", f"{good}\n2, 30\n", f"2, 30\n{good}")
    problems = [Screen(draft | {"guesses": text})["gathered"][0] for text in texts]
    assert [problem["prompt"] for problem in problems] == [True, False, False]

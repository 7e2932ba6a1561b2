"""The headline is never absurd, and asks where the serials cannot decide."""

import json
from random import Random

import pytest

import studies_numbering
from fleets import F28, F28_BUILT
from reference import SIMON
from replies import Screen
from serialcount import analyze, estimate
from studies_numbering import clean

BATCHES = [412, 413, 414, 1730, 1731, 1732, 2951, 2952, 2953]
TENS = [120, 350, 470, 610, 880, 1040, 1290, 1330, 1570, 1810]
ROUND_BLOCKS = [1012, 2040, 3007, 3055, 4031, 5068, 6019, 7044, 8023, 9051]
TIGERS = [280093, 280215, 280243, 280273]


def headline(serials, **keys):
    return analyze({"serials": serials, **keys})["headline"]


def shown(serials, **draft):
    return Screen({"serials": ", ".join(map(str, serials))} | draft)


def test_the_papers_example_leads_with_the_textbook():
    answer = analyze(SIMON)
    expected = {key: answer[key] for key in ("median", "interval", "p_exceeds")}
    assert answer["headline"] == expected | {"model": "textbook"}
    assert "alternative" not in answer


@pytest.mark.parametrize(
    ("serials", "low", "high", "said"),
    [
        (BATCHES, 2953, 4500, "9 serials used · seen in batches"),
        (TENS, 185, 200, "10 serials used · steps of 10"),
        (ROUND_BLOCKS, 550, 800, "starts near 1000 · skipped numbers in 8 places"),
        (TIGERS, 280, 400, "4 serials used · starts near 280000"),
        (F28, 235, 260, "21 serials used · 1 likely typo · starts near 11000"),
    ],
)
def test_it_finds_how_they_were_numbered_and_says_so(serials, low, high, said):
    found = headline(serials)
    assert (found["model"], low <= found["median"] <= high) == ("inferred", True)
    screen = shown(serials)
    assert screen["headline"][0]["parts"][1]["also"] == "headline.median"
    assert said in screen.receipt
    assert screen.words("headline")[1].count(" to ") == 1


def test_adding_one_to_each_serial_changes_nothing_that_matters():
    serials = [1865, 1955, 2035, 2155, 2275]
    one, other = headline(serials), headline([serial + 1 for serial in serials])
    assert [other["median"], *other["interval"]] == pytest.approx(
        [one["median"], *one["interval"]], rel=0.01
    )


@pytest.mark.parametrize("serials", [[10, 20, 30], [200, 500, 750, 950], [5, 10**6], [1, 2, 3]])
def test_short_made_up_lists_get_the_textbook_answer(serials):
    assert headline(serials)["model"] == "textbook"


def ordinary_lists(random):
    """Yields a name, a true number of units and a sample."""
    yield "two rates", 20_000, clean(random, 2000, 300) + random.sample(range(2001, 20_000), 40)
    yield "thinning out", 20_000, list({int(20_000 * random.random() ** 2) + 1 for _ in range(999)})
    rooms = [100 * floor + room for floor in range(1, 9) for room in range(1, 25)]
    yield "hotel rooms", len(rooms), random.sample(rooms, 60)
    yield "one side of a street", 100, random.sample(range(1, 200, 2), 20)
    notes = [start + at for start in random.sample(range(10**7), 12) for at in range(20)]
    yield "bundles of banknotes", 10**7, notes
    yield "two off the step", 900, [10 * s for s in clean(random, 900, 25)] + [4433, 771]
    yield "a late start in 13s", 700, [500_000 + 13 * s for s in clean(random, 700, 30)]
    yield "a lost digit", 500, [110_000 + s for s in clean(random, 500, 30)] + [11_042]
    yield "a whole fleet", 119, [*range(1, 51), *range(101, 131), *range(501, 540)]


@pytest.mark.parametrize(
    ("truth", "serials"),
    [pytest.param(*case, id=name) for name, *case in ordinary_lists(Random(1))],
)
def test_ordinary_lists(truth, serials):
    found = headline(serials)
    assert found["median"] == pytest.approx(truth, rel=0.2)
    assert found["interval"][0] <= truth <= found["interval"][1]


def any_list(random):
    count = random.choice([3, 4, 6, 12, 30, 100])
    kind = random.choice([*studies_numbering.KINDS.values(), scattered])
    return list(set(kind(random, count * random.choice([2, 30, 3000]), count)))


def scattered(random, _, count):
    return [1 + int(10 ** random.uniform(0, 9)) for _ in range(count)]


def test_the_headline_is_never_below_the_serials_kept_and_few_are_called_typos():
    random = Random(1)
    for serials in (any_list(random) for _ in range(250)):
        answer = analyze({"serials": serials})
        typos = answer.get("if_broken", {}).get("numbering", {}).get("strays", [])
        assert len(typos) <= min((len(serials) - 1) // 2, 3 + len(serials) // 25)
        assert answer["headline"]["median"] >= len(serials) - len(typos)


def test_ten_times_the_serials_is_about_the_same_count():
    random = Random(2)
    for kind in ("clean", "late start", "blocks") * 15:
        serials = studies_numbering.KINDS[kind](random, 3000, random.choice([9, 20, 60]))
        ones, tens = headline(serials), headline([10 * serial for serial in serials])
        assert tens["median"] == pytest.approx(ones["median"], rel=0.02)


DOUBTFUL = {
    "step": [55, 320, 515, 770, 1030],
    "strays": [19, 40, 42, 60, 160],
    "first": [60, 61, 70, 75],
    "batches": [340, 342],
}


@pytest.mark.parametrize("key", DOUBTFUL)
def test_a_second_reading_has_a_question_whose_answers_settle_it(key):
    scenario = {"serials": DOUBTFUL[key]}
    answer = analyze(scenario)
    other = answer["alternative"]
    assert (key in other["changes"], 0.15 <= other["probability"] <= 0.6) == (True, True)
    chosen = analyze(scenario | other["changes"])["headline"]
    assert (chosen["median"], chosen["interval"]) == (other["median"], other["interval"])
    assert not 1 / 1.5 < other["median"] / answer["headline"]["median"] < 1.5

    question, _, buttons = shown(DOUBTFUL[key]).items["alternative"]["blocks"]
    assert len(buttons["remedies"]) == 2
    for button in buttons["remedies"]:
        after = shown(DOUBTFUL[key], **button["changes"]).items.values()
        assert not any(question in item["blocks"] for item in after)


def test_the_other_reading_is_on_screen_before_it_leads():
    random, switches, foreseen = Random(1), 0, 0
    for _ in range(60):
        serials = [700 + s for s in clean(random, 400, 12)]
        answers = (analyze({"serials": serials[:count]}) for count in range(3, 13))
        before = None
        for answer in answers:
            if answer["headline"]["model"] == "inferred":
                switches += bool(before)
                foreseen += bool(before and "alternative" in before)
                break
            before = answer
    assert switches > 30
    assert foreseen > 0.9 * switches


def test_a_step_and_batches_can_be_stated_or_denied():
    assert headline(TENS, step=1) == headline(TENS, numbering="unbroken")
    assert headline([150, 140, 30], step=10)["interval"] == headline([15, 14, 3])["interval"]
    assert estimate([150, 140, 30], step=10).median() == estimate([15, 14, 3]).median()
    assert headline(BATCHES, batches=False)["median"] < 2953
    pairs = [11, 13, 52, 55, 90, 91]
    assert headline(pairs, batches=True)["median"] > headline(pairs)["median"]


def test_hidden_digits():
    for times in (2, 3, 30):
        assert 30 < headline(["104xx"] * times)["median"] < 600
    six = [*TIGERS, 280150, 280031]
    assert headline([*six, "280xxx"])["median"] == pytest.approx(headline(six)["median"], rel=0.05)


def test_a_summary_can_show_a_late_start():
    found = analyze({"count": 21, "max": 11235, "min": 11011})["headline"]
    assert found["model"] == "inferred"
    assert found["interval"][0] <= F28_BUILT <= found["interval"][1] < 300


def test_an_unknown_bias_is_learnt_from_the_gaps():
    answer = analyze({"serials": F28, "bias": "unknown"})["if_broken"]
    assert answer["bias"]["median"] < 0.5
    assert answer["median"] > headline(F28)["median"] > headline(F28, bias=8)["median"]


def test_the_plan_is_for_the_model_that_leads():
    random, size = Random(1), 4000
    lists = [[50_000 + s for s in clean(random, size, 400)] for _ in range(5)]
    for serials in lists:
        plan = analyze({"serials": serials[:10], "within": 0.05})["if_broken"]["planning"]
        found = headline(serials[: 10 + plan["more_needed"]])
        assert 0.02 < found["interval"][1] / found["median"] - 1 < 0.25
        assert plan["p_new_max"] == pytest.approx(1 / 11, rel=0.5)


def test_the_ends_and_a_fresh_sample():
    fleet = estimate(F28, numbering="broken")
    first, last = fleet.first_serial(), fleet.last_serial()
    assert (first.median(), first.cdf(11011)) == (11001, pytest.approx(1))
    assert last.ppf(0) == 11235 <= last.interval()[0] <= 11241 <= last.interval()[1] < 11500
    assert last.cdf(last.median() - 1) < 0.5 <= last.cdf(last.median())
    assert fleet.predictive([5, 11100, 11993]) == pytest.approx([0, 22 / 241, 0], abs=0.01)


def test_the_checks_of_fit_judge_the_list_as_it_was_read():
    serials = studies_numbering.blocks(Random(4), 2000, 40, 3)
    draft = {"serials": ", ".join(str(10 * serial) for serial in serials)}
    for numbering, fails in (("auto", False), ("unbroken", True)):
        panel = json.dumps(Screen(draft | {"numbering": numbering})["fit"])
        assert ("Goodman" in panel, '"fails"' in panel) == (True, fails)

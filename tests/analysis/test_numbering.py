"""Which answer leads, and what the user can say about it."""

import pickle
from random import Random

import pytest

import studies_numbering
from fleets import COMET, F28, F28_BUILT, OTTER, OTTERS_BUILT
from reference import SIMON
from serialcount import ScenarioError, analyze, estimate
from serialcount.analysis import analysis_of
from studies_numbering import clean, lead


def holds(answer, truth):
    return answer["interval"][0] <= truth <= answer["interval"][1]


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


def test_auto_is_the_papers_answer_with_the_broken_one_beside_it():
    answer = analyze({"serials": F28})
    broken = answer.pop("if_broken")
    paper = analyze({"serials": F28, "numbering": "unbroken"})
    assert answer == paper | {"headline": broken["headline"]}
    assert answer["median"] == 12_376
    assert broken == analyze({"serials": F28, "numbering": "broken"})
    assert broken["median"] == estimate(F28, numbering="broken").median()
    found = broken["numbering"]
    assert (found["blocks"], found["strays"]) == ([[11011, 11235]], [11993])
    assert found["p_unbroken"] < 1e-5
    assert holds(broken, F28_BUILT)
    assert broken["warnings"] == []


def test_the_papers_example_is_not_called_broken():
    assert analyze(SIMON).keys().isdisjoint({"if_broken", "numbering"})
    assert analyze(SIMON | {"numbering": "broken"})["numbering"]["p_unbroken"] > 0.5


def test_a_wild_slip():
    assert holds(lead({"serials": OTTER}), OTTERS_BUILT)


@pytest.mark.parametrize(
    ("serials", "most"), [([280093, 280215, 280273], 700), ([3, 14, 15000], 90)]
)
def test_three_serials_are_enough(serials, most):
    assert lead({"serials": serials})["median"] < most


@pytest.mark.parametrize(
    ("count", "size"), [(2, 10**6), (3, 20), (5, 10**6), (10, 40), (30, 10**9), (200, 220)]
)
def test_fair_samples_are_seldom_called_broken(count, size):
    assert studies_numbering.false_alarms(count, size, 500) <= 0.05


@pytest.mark.parametrize(
    "kind", ["late start", "typos", "blocks", "round blocks", "tens", "batches"]
)
def test_the_headline_holds_the_truth(kind):
    held, error = studies_numbering.accuracy(kind, 60)
    assert held >= 0.8
    assert error < 0.12


def test_sampling_that_thins_out_widens_the_interval():
    held, _ = studies_numbering.accuracy("late start, old units favoured", 60)
    assert held >= 0.7


@pytest.mark.parametrize("first", [1, 10001, [9000, 10000]])
def test_a_stated_first_serial_is_trusted_but_doubted(first):
    answer = lead({"serials": F28, "first": first})
    latest = first[1] if isinstance(first, list) else first
    assert answer["median"] > 11235 - latest
    assert not answer["numbering"]["late_start"]
    assert "offset" in codes(answer)
    assert analysis_of({"serials": F28, "first": first}).scenario()["first"] == first


def test_a_true_first_serial_raises_the_floor():
    known, inferred = lead({"serials": F28, "first": 11001}), lead({"serials": F28})
    assert holds(known, F28_BUILT)
    assert known["median"] >= inferred["median"]


@pytest.mark.parametrize(
    ("rulings", "blocks", "strays"),
    [
        ({"not_strays": [11993]}, [[11011, 11235], [11993, 11993]], []),
        ({"not_jumps": [11993]}, [[11011, 11993]], []),
        ({"strays": [11235, 11059]}, [[11011, 11223]], [11059, 11235, 11993]),
        ({"jumps": [11131]}, [[11011, 11100], [11131, 11235]], [11993]),
        ({"strays": [5], "jumps": [6]}, [[11011, 11235]], [11993]),
    ],
)
def test_rulings(rulings, blocks, strays):
    answer = lead({"serials": F28} | rulings)
    assert (answer["numbering"]["blocks"], answer["numbering"]["strays"]) == (blocks, strays)
    unused = ["unused_setting"] * 2 * (rulings.get("jumps") == [6])
    assert codes(answer) == (["not_uniform"] if "not_jumps" in rulings else unused)


def test_a_ruling_is_heeded_where_the_serials_look_fair():
    assert lead({"serials": [19, 40, 42, 60, 33], "strays": [60]})["median"] < 60


def test_each_series_of_a_total():
    fair = clean(Random(1), 500, 20)
    series = [{"name": "F28", "serials": F28}, {"serials": fair}, {"count": 30, "max": 970}]
    answer = lead({"series": series})
    assert holds(answer, F28_BUILT + 500 + 1000)
    assert answer["series"][0]["numbering"]["strays"] == answer["numbering"]["strays"] == [11993]


def test_one_broken_series_does_not_pull_down_many_fair_ones():
    random = Random(2)
    series = [{"serials": clean(random, 1000, 8)} for _ in range(40)]
    fair = analyze({"series": series})
    assert "if_broken" not in fair
    answer = lead({"series": [*series, {"serials": F28}]})
    assert answer["median"] == pytest.approx(fair["median"] + F28_BUILT, rel=0.03)
    assert holds(answer, 40 * 1000 + F28_BUILT)


def test_parts():
    parts = [{"serials": F28}, {"serials": clean(Random(1), F28_BUILT, 12)}]
    answer = lead({"parts": parts})
    assert holds(answer, F28_BUILT)
    assert answer["warnings"] == []


def test_a_prior_that_only_the_broken_reading_fits_is_still_shown_an_answer():
    scenario = {"serials": F28, "prior": {"family": "uniform", "high": 1000}}
    answer = analyze(scenario)
    assert holds(answer["headline"], F28_BUILT)
    assert answer["median"] == answer["if_broken"]["median"] == answer["headline"]["median"]
    for changes in ({"serials": [300, 700, 1100]}, {"numbering": "unbroken"}):
        with pytest.raises(ScenarioError, match="above your upper bound"):
            analyze(scenario | changes)


def test_a_broken_posterior_updates_and_pickles():
    posterior = estimate(COMET[:8], numbering="broken").update(COMET[8:])
    assert pickle.loads(pickle.dumps(posterior)).interval() == lead_interval(COMET)


def lead_interval(serials):
    return tuple(lead({"serials": serials})["interval"])


def test_repeats_count_once_only_when_asked():
    answer = analyze({"serials": [15, 14, 15, 3, 3], "repeats": "once"})
    assert (answer["count"], codes(answer)) == (3, ["repeats"])
    for last, named in ((1, "Serial 1 is"), (5, "1, 2, 3, 4 and 5 are"), (6, "4 and 2 others are")):
        twice = analyze({"serials": [*range(1, last + 1)] * 2, "repeats": "once"})
        assert named in twice["warnings"][0]["message"]
    assert answer["interval"] == analyze({"serials": [15, 14, 3]})["interval"]
    drawn = analyze({"serials": [15, 14, 15], "repeats": "once", "replacement": True})
    assert (drawn["count"], codes(drawn)) == (3, [])
    with pytest.raises(ScenarioError, match="15 is there twice"):
        analyze({"serials": [15, 14, 15]})


@pytest.mark.parametrize(
    ("scenario", "said"),
    [
        ({"serials": F28, "numbering": "borken"}, 'Did you mean "broken"'),
        ({"serials": F28, "repeats": True}, "once, refuse"),
        ({"serials": F28, "strays": 11993}, "must be a list"),
        ({"serials": [5, 9], "strays": [5, 9], "numbering": "broken"}, "Too few serials"),
        ({"count": 5, "max": 90, "numbering": "broken"}, "needs their list"),
        ({"serials": [15, 14, 3], "step": 10}, "do not go up in steps of 10"),
        ({"serials": [15], "step": 0}, "1 or more"),
        ({"serials": F28, "batches": "maybe"}, "true or false"),
        ({"count": 5, "max": 90, "batches": True}, "they need the list"),
        ({"count": 5, "max": 90, "step": 10}, "needs the smallest"),
        ({"count": 50, "max": 90, "min": 10, "step": 10}, "do not go up in steps of 10"),
    ],
)
def test_bad_settings_say_why(scenario, said):
    with pytest.raises(ScenarioError, match=said):
        analyze(scenario)

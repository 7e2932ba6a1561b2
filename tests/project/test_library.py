import json
import pickle
import re
import subprocess
import sys
from math import inf

import numpy as np
import pytest

import serialcount
from reference import SIMON
from serialcount import Poisson, ScenarioError, Uniform, analyze, classroom, estimate, problems
from tooling.shell import ROOT

TANKS = estimate([15, 14, 3], prior=Uniform(0, 35))


def test_public_names_are_the_documented_ones():
    manual = (ROOT / "docs/reference.md").read_text("utf-8")
    names = [*serialcount.__all__, *problems.__all__, *classroom.__all__]
    assert [name for name in names if not re.search(rf":: [\w.]*\b{name}\b", manual)] == []


def test_the_engine_runs_on_the_standard_library_alone():
    code = (
        "import serialcount as s; print(s.estimate([19, 40, 42, 60], prior=s.Uniform()).ppf([0.5]))"
    )
    ran = subprocess.run(
        [sys.executable, "-S", "-E", "-c", code], cwd=ROOT / "py", capture_output=True, text=True
    )
    assert (ran.stdout, ran.stderr) == ("[75]\n", "")


def test_arrays_in_give_arrays_out():
    grid = np.array([[14, 15], [20, 40]])
    for method in (TANKS.pmf, TANKS.logpmf, TANKS.cdf, TANKS.sf, TANKS.predictive):
        assert method(grid).tolist() == [[method(n) for n in row] for row in grid.tolist()]
    assert TANKS.ppf(np.array([0.1, 0.5])).tolist() == [15, 19]
    assert [end.tolist() for end in TANKS.interval(np.array([0.8]))] == [[15], [29]]


def test_numpy_is_accepted_wherever_a_number_or_a_sequence_is():
    prior = {"family": "uniform", "low": np.int8(0), "high": np.int64(35)}
    stated = {"serials": np.array([15.0, 14, 3]), "prior": prior, "level": np.float64(0.8)}
    assert json.dumps(analyze(stated | {"exceeds": np.int32(30)})) == json.dumps(analyze(SIMON))
    assert estimate([np.uint8(200), 14], first=np.array([1, 3])) == estimate(
        [200, 14], first=[1, 3]
    )


def test_values_off_the_support():
    assert (TANKS.pmf(15.5), TANKS.logpmf(-1), TANKS.cdf(15.5)) == (0, -inf, TANKS.cdf(15))
    assert (TANKS.cdf(-inf), TANKS.cdf(inf), TANKS.sf(inf), TANKS.sf(10**400)) == (0, 1, 0, 0)
    assert (TANKS.ppf(0), TANKS.ppf(1), estimate([5, 9]).ppf(1)) == (15, 35, inf)
    for bad in (lambda: TANKS.cdf(float("nan")), lambda: TANKS.ppf(1.5), lambda: TANKS.pmf("a")):
        with pytest.raises(ScenarioError):
            bad()


def test_random_draws_are_seeded_and_follow_the_posterior():
    draws = TANKS.rvs(4000, random_state=1)
    assert draws == TANKS.rvs(4000, random_state=1) != TANKS.rvs(4000, random_state=2)
    assert np.mean(draws) == pytest.approx(TANKS.mean(), abs=4 * TANKS.std() / 4000**0.5)
    assert np.shape(TANKS.rvs((2, 3), np.random.default_rng(1))) == (2, 3)


def test_a_posterior_is_immutable():
    with pytest.raises(AttributeError):
        TANKS.level = 0.5
    with pytest.raises(AttributeError):
        TANKS.anything = 1
    assert TANKS.update(20).max == 20 != TANKS.max


def test_results_and_errors_cross_between_processes():
    used = estimate([15, 14, 3], prior=Poisson(20), bias=2)
    fair = estimate([15, 14, 3])
    fair.predictive(5)
    for posterior in (used, fair):
        assert pickle.loads(pickle.dumps(posterior)).median() == posterior.median()
    assert pickle.loads(pickle.dumps(ScenarioError("level", "Too high."))).field == "level"


def test_updating_a_summary():
    assert estimate(count=3, max=15).update([19, 2]) == estimate(count=5, max=19)
    with pytest.raises(ScenarioError, match="15 is there twice"):
        estimate(count=3, max=15).update(15)


UNIFORM = {"family": "uniform"}


@pytest.mark.parametrize(
    ("scenario", "field", "named"),
    [
        ({}, "serials", "no serial"),
        ({"serials": [15, 14, 15]}, "serials", "15 is there twice"),
        ({"serials": [0, 9]}, "serials", "Serial 0 is below"),
        ({"serials": [14.5]}, "serials", "14.5"),
        ({"serials": [True]}, "serials", "True"),
        ({"serials": ["abc"]}, "serials", "abc"),
        ({"serials": "15, 14"}, "serials", "a list"),
        ({"serials": [10**15 + 1]}, "serials", "at most"),
        ({"serials": [10**5000]}, "serials", "digits"),
        ({"serials": range(1, 10**12)}, "serials", "2,000,000"),
        ({"serials": [float("nan")]}, "serials", "nan"),
        ({"serials": [5], "levle": 0.8}, "levle", '"level"'),
        ({"serials": [5], "version": 2, "novel": 1}, "version", "newer"),
        ({"serials": [5], "level": 90}, "level", "0.9"),
        ({"serials": [5], "count": 1}, "count", "not both"),
        ({"count": 5}, "max", "max"),
        ({"count": 9, "max": 5}, "count", "do not fit"),
        ({"count": 2, "max": 5, "first": "unknown"}, "min", "min"),
        ({"count": 2, "max": 5, "bias": 2}, "bias", "list"),
        ({"serials": [5], "first": [9, 3]}, "first", "9 or more"),
        ({"serials": [5], "replacement": "yes"}, "replacement", "yes"),
        ({"serials": [5], "bias": 0}, "bias", "above 0"),
        (
            {"serials": [60], "prior": UNIFORM | {"high": 35}},
            "prior",
            "60 is above your upper bound of 35",
        ),
        ({"serials": [60], "prior": UNIFORM}, "prior", "cannot be normalised"),
        ({"serials": [5], "prior": UNIFORM | {"high": 10**16}}, "prior", "at most"),
        ({"serials": [5], "prior": UNIFORM | {"hihg": 9}}, "prior", "hihg"),
        ({"serials": [5], "prior": {"family": "gamma"}}, "prior", "gamma"),
        ({"serials": [5], "prior": {"family": "poisson"}}, "prior", "mean"),
        ({"serials": [5], "prior": {"family": "power", "alpha": 1e-4}}, "prior", "far out"),
        (
            {"serials": [5], "prior": {"family": "negative_binomial", "mean": 9, "sd": 3}},
            "prior",
            "narrow",
        ),
        (
            {"serials": [5], "prior": {"family": "table", "rows": [[1, 4, 1]]}},
            "prior",
            "bound of 4",
        ),
        ({"serials": [5], "compare": [UNIFORM]}, "compare", "Belief 2"),
    ],
)
def test_bad_input_names_its_field_and_value(scenario, field, named):
    with pytest.raises(ScenarioError, match=named) as caught:
        analyze(scenario)
    assert caught.value.field == field
    for _, changes in caught.value.remedies:
        assert "median" in analyze(scenario | changes)


def test_compared_priors_have_entropy_and_evidence_where_proper():
    flat, bounded = analyze(
        {"serials": [15, 14, 3], "prior": UNIFORM, "compare": [SIMON["prior"]]}
    )["comparison"]
    assert (flat["prior_entropy_bits"], flat["log_evidence"], flat["median"]) == (None, None, 20)
    assert bounded["prior_entropy_bits"] == pytest.approx(np.log2(36))
    assert bounded["log_evidence"] == pytest.approx(TANKS.log_evidence())


def test_planning_is_borne_out_by_simulation():
    serials = [19, 400, 420, 600]
    answer = analyze({"serials": serials, "within": 0.1})
    more, size = answer["planning"]["more_needed"], answer["median"]
    unseen, rng = np.setdiff1d(np.arange(1, size + 1), serials), np.random.default_rng(1)

    def typical_margin(count):
        later = [estimate([*serials, *rng.choice(unseen, count, replace=False)]) for _ in range(21)]
        return np.median([p.high_mass_set()[0][1] / p.median() - 1 for p in later])

    assert typical_margin(more + 1) <= 0.1 < typical_margin(more - 2)

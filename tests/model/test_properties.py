"""What must hold of every posterior, whatever its numbers."""

import json
import re
from collections import Counter
from math import fsum, sqrt
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import oracle
from serialcount import ScenarioError, analyze, estimate

repeatable = settings(derandomize=True, deadline=None, database=None, max_examples=60)
# The limits in docs/scenario.md, and summaries that no list of serials could have.
PAST_A_LIMIT = "do not fit|smallest cannot be|so far out|too vague|must be above 0"
levels = st.floats(0.01, 0.99)


def sizes(digits):
    """Whole numbers up to 10^digits, with every length as likely."""
    return st.integers(0, digits - 1).flatmap(lambda i: st.integers(10**i, 10 ** (i + 1)))


@st.composite
def priors(draw, size):
    low, high = sorted([draw(size), draw(size)])
    bound = draw(st.sampled_from([high, None]))
    row = st.tuples(size, size, st.integers(1, 9)).map(lambda r: [*sorted(r[:2]), r[2]])
    stated = {
        "uniform": {"low": low, "high": bound},
        "power": {"alpha": draw(st.integers(-8, 12)) / 4, "high": bound},
        "lognormal": {"low": low, "high": high + 1, "mass": draw(st.floats(0.5, 0.99))},
        "geometric": {"mean": high},
        "poisson": {"mean": high},
        "negative_binomial": {"mean": high, "sd": sqrt(high) + low},
        "table": {"rows": draw(st.lists(row, min_size=1, max_size=4))},
    }
    family = draw(st.sampled_from(list(stated)))
    return {"family": family, **stated[family]}


@st.composite
def scenarios(draw, digits=2, fewest=1):
    replacement = draw(st.booleans())
    serials = draw(st.lists(sizes(digits), min_size=fewest, max_size=8, unique=not replacement))
    first = draw(st.sampled_from([1, min(serials), [1, min(serials) // 2 + 1], "unknown"]))
    prior = draw(priors(sizes(min(digits + 1, 15))))
    return {"serials": serials, "replacement": replacement, "first": first, "prior": prior}


def has_a_posterior(scenario):
    """From the definitions alone: the prior must allow the data, and the weights have a sum."""
    prior, first, serials = scenario["prior"], scenario["first"], scenario.get("serials")
    count = len(serials) if serials else scenario["count"]
    largest = max(serials) if serials else scenario["max"]
    smallest = min(serials) if serials else scenario.get("min", largest)
    if first == "unknown":
        start = smallest
    else:
        start = min(smallest, first[1]) if isinstance(first, list) else first
    if prior["family"] == "table":
        return max(high for _, high, _ in prior["rows"]) > largest - start
    if prior["family"] not in ("uniform", "power"):
        # A geometric prior with mean 1 allows one unit and no more.
        return prior != {"family": "geometric", "mean": 1} or largest == start
    if prior["high"] is not None:
        return prior["high"] > largest - start
    return count + prior.get("alpha", 0) > 1


def posterior_of(scenario):
    assume(has_a_posterior(scenario))
    return estimate(**scenario)


@repeatable
@given(scenarios())
def test_mass_sums_to_one(scenario):
    posterior = posterior_of(scenario)
    low = posterior.ppf(1e-12)
    listed = fsum(posterior.pmf(n) for n in range(low, low + 300))
    assert listed + posterior.sf(low + 299) == pytest.approx(1, abs=1e-9)


@repeatable
@given(scenarios(fewest=2), st.data())
def test_order_does_not_matter(scenario, data):
    one = posterior_of(scenario)
    other = estimate(**scenario | {"serials": data.draw(st.permutations(scenario["serials"]))})
    assert_same(one, other)


@repeatable
@given(scenarios(fewest=2), st.data())
def test_updating_equals_estimating_all_at_once(scenario, data):
    serials = scenario["serials"]
    cut = data.draw(st.integers(1, len(serials) - 1))
    early = posterior_of(scenario | {"serials": serials[:cut]})
    assert_same(posterior_of(scenario), early.update(serials[cut:]))


def assert_same(one, other):
    assert (one.count, one.max, one.mode()) == (other.count, other.max, other.mode())
    assert one.interval() == other.interval()
    assert one.mean() == pytest.approx(other.mean(), rel=1e-12)
    assert one.logpmf(one.mode()) == pytest.approx(other.logpmf(one.mode()), abs=1e-12)


@repeatable
@given(scenarios(digits=6), levels)
def test_cdf_and_ppf_agree(scenario, p):
    posterior = posterior_of(scenario)
    n = posterior.ppf(p)
    assert posterior.cdf(n - 1) - 1e-12 < p <= posterior.cdf(n) + 1e-12
    assert posterior.cdf(n) + posterior.sf(n) == pytest.approx(1, abs=1e-12)


@repeatable
@given(scenarios(), levels)
def test_the_high_mass_set_is_the_smallest(scenario, level):
    posterior = posterior_of(scenario)
    runs = posterior.high_mass_set(level)
    assume(runs[-1][1] <= 2000)
    members = {n for low, high in runs for n in range(low, high + 1)}
    inside = [posterior.pmf(n) for n in members]
    outside = [posterior.pmf(n) for n in range(max(members) + 1000) if n not in members]
    assert fsum(inside) >= level - 1e-12
    assert max(outside) < min(inside)
    # Its least probable members, which tie, cannot be spared.
    assert fsum(p for p in inside if p > min(inside) * (1 + 1e-12)) < level


@st.composite
def extreme_scenarios(draw):
    scenario = draw(scenarios(digits=15))
    if draw(st.booleans()):
        serials = scenario.pop("serials")
        scenario |= {"count": draw(sizes(len(str(max(serials))))), "max": max(serials)}
        if not isinstance(scenario["first"], int):
            scenario["min"] = min(serials)
    if scenario["prior"]["family"] == "power" and draw(st.booleans()):
        scenario["prior"]["alpha"] = draw(st.floats(-1000, 1000))
    return scenario | {"level": draw(st.floats(0, 0.999999999)), "exceeds": draw(sizes(15))}


@settings(repeatable, max_examples=150)
@given(extreme_scenarios())
def test_any_scenario_gives_finite_json_or_a_due_refusal(scenario):
    try:
        answer = analyze(scenario)
    except ScenarioError as error:
        refusal = error.message
    else:
        refusal = ""
    if refusal:
        assert not has_a_posterior(scenario) or re.search(PAST_A_LIMIT, refusal), refusal
        return
    # Where the stated model has no answer, that of broken numbering may stand in.
    assert has_a_posterior(scenario) or "numbering" in answer
    assert json.loads(json.dumps(answer, allow_nan=False)) == answer
    assert answer["interval"][0] <= answer["median"] <= answer["interval"][1]
    assert any(low <= answer["mode"] <= high for low, high in answer["high_mass_set"])
    assert 0 <= answer["p_exceeds"] <= 1


@pytest.mark.parametrize(
    ("prior", "replacement", "first"),
    [
        ({"family": "uniform", "low": 3, "high": 60}, False, 1),
        ({"family": "negative_binomial", "mean": 30, "sd": 12}, True, 1),
        ({"family": "power", "alpha": 0.5, "low": 3, "high": 80}, False, [1, 30]),
    ],
    ids=["uniform", "with replacement", "range of firsts"],
)
def test_sets_hold_the_truth_as_often_as_their_mass_says(prior, replacement, first):
    random, trials = Random(1), 600
    weights = oracle.Posterior([3], prior=prior).prior.terms
    hits, expected, variance = Counter(), Counter(), Counter()
    for n in random.choices(list(weights), [float(w) for w in weights.values()], k=trials):
        start = first if first == 1 else random.randint(*first)
        serials = (random.choices if replacement else random.sample)(range(start, start + n), k=3)
        posterior = estimate(serials, prior=prior, replacement=replacement, first=first)
        for name, runs in [
            ("high-mass set", posterior.high_mass_set(0.8)),
            ("interval", [posterior.interval(0.5)]),
            ("up to the median", [(0, posterior.median())]),
        ]:
            mass = fsum(posterior.between(*run) for run in runs)
            hits[name] += any(low <= n <= high for low, high in runs)
            expected[name] += mass
            variance[name] += mass * (1 - mass)
    for name in expected:
        assert abs(hits[name] - expected[name]) < 3.5 * sqrt(variance[name]), name

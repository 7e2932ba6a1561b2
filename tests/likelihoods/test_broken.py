"""The model of numbering and sampling, against enumeration and an independent oracle."""

from fractions import Fraction
from itertools import accumulate, combinations, product
from math import exp, fsum, log
from random import Random

import numpy as np
import pytest
from scipy import stats

import gap_oracle
import studies_numbering
from fleets import COMET, F28
from serialcount import LogNormal, Poisson, Power, Table, Uniform, estimate
from serialcount.likelihoods.broken import PLAIN_FROM, units
from serialcount.likelihoods.broken.counts import Count
from serialcount.likelihoods.broken.structures import Cell
from serialcount.likelihoods.broken.unseen import Term
from serialcount.model.sample_reading import read_sample


def chance_by_enumeration(n, pattern, start_known):
    """The share of all draws from n units that have these serials, or else these gaps."""
    draws = list(combinations(range(1, n + 1), len(pattern)))
    shift = (lambda draw: 0) if start_known else (lambda draw: draw[0] - pattern[0])
    return Fraction(sum([s - shift(draw) for s in draw] == pattern for draw in draws), len(draws))


@pytest.mark.parametrize(("pattern", "start_known"), [([2, 5, 6], True), ([1, 2, 5, 7], False)])
def test_one_run_has_the_likelihood_that_enumeration_gives(pattern, start_known):
    first, fewest = (1 if start_known else "unknown"), pattern[-1]
    serials = [10 * (s + (0 if start_known else 10**6)) for s in pattern]
    posterior = estimate(serials, step=10, first=first, numbering="unbroken")
    for n in range(fewest - 1, fewest + 6):
        exact = chance_by_enumeration(n, pattern, start_known)
        exact /= chance_by_enumeration(fewest, pattern, start_known)
        assert posterior.likelihood(n) / posterior.likelihood(fewest) == pytest.approx(float(exact))


@pytest.mark.parametrize(("usual", "within"), [(0.01, 1e-9), (2, 1e-9), (3.5, 0.012), (500, 1e-3)])
@pytest.mark.parametrize(("ends", "gaps"), [(1, 3), (2, 10), (9, 40)])
def test_a_term_is_a_beta_negative_binomial(ends, gaps, usual, within):
    unseen = ends * usual
    term = Term.matching(Count(1, 50, unseen, unseen * usual, unseen**2 / gaps, 0, usual), 1, 0)
    extra = np.arange(int(6 * unseen) + 5)
    ours = np.cumsum([exp(term.log_value(50 + int(x))) / (51 + x) for x in extra])
    exact = np.cumsum(stats.betanbinom.pmf(extra, ends, gaps, usual * gaps))
    assert np.abs(ours - exact).max() < within


SHORT_LISTS = {
    "fair": [9, 21, 47, 58, 80],
    "a late start": [71, 74, 82, 85, 93],
    "two blocks": [3, 9, 20, 563, 571, 584],
    "a doubtful gap": [4, 11, 25, 31, 140, 152],
    "batches": [61, 62, 63, 470, 471, 888],
    "uneven": [2, 5, 9, 20, 66, 250],
    "dense": [1, 2, 4, 5, 19, 20],
}


@pytest.mark.parametrize("name", SHORT_LISTS)
def test_it_agrees_with_trying_every_kind_for_every_gap(name, monkeypatch):
    monkeypatch.setattr(units, "hidden_counts", lambda *_: [])
    serials = SHORT_LISTS[name]
    unbroken, even, draws = gap_oracle.solve(serials)
    posterior = estimate(serials, numbering="broken", not_strays=serials, step=1)
    found = posterior._data.layouts
    assert not found.readings[0][1].gaps.width
    assert (found.p_unbroken, found.p_even) == pytest.approx((unbroken, even), abs=0.05)
    assert 0.05 < found.p_uneven < 0.999
    for n in np.quantile(draws, [0.05, 0.25, 0.5, 0.75, 0.95]).astype(int).tolist():
        assert posterior.cdf(n) == pytest.approx(np.mean(draws <= n), abs=0.08)


@pytest.mark.parametrize("kind", studies_numbering.KINDS)
def test_the_search_finds_nearly_all_the_weight_on_the_grid(kind):
    random = Random(1)
    for count in (6, 25, 120):
        serials = list(set(studies_numbering.KINDS[kind](random, 30 * count, count)))
        _, reading = max(read_sample({"serials": serials}).layouts.readings, key=lambda r: r[0])
        structures, found = reading.structures, reading.structures.log_evidence
        for cell in product(structures._means, range(3), range(8), range(6), (False, True)):
            structures._at(Cell(*cell))
        del structures.log_evidence
        assert log(0.8) < found - structures.log_evidence <= 1e-9


@pytest.mark.parametrize(
    ("scenario", "prior"),
    [
        ({"serials": F28}, Uniform(0, 900)),
        ({"serials": F28, "first": [10990, 11005]}, Power(high=900)),
        ({"serials": COMET, "first": "unknown"}, Poisson(110)),
        ({"serials": [*COMET, 9000], "bias": 0.25}, Table([(1, 90, 1), (91, 900, 3)])),
        ({"serials": [*F28, 11015, 11100], "replacement": True}, Uniform(0, 900)),
    ],
)
def test_the_sum_is_that_of_every_term(scenario, prior):
    posterior = estimate(**scenario, numbering="broken", prior=prior)
    weights = [posterior.likelihood(n) * prior.pmf(n) for n in range(901)]
    exact = [weight / fsum(weights) for weight in weights]
    assert posterior.pmf(range(901)) == pytest.approx(exact, abs=1e-9)
    below = list(accumulate(exact))
    assert posterior.interval() == tuple(sum(b < p for b in below) for p in (0.05, 0.95))
    assert posterior.mode() == exact.index(max(exact))


@pytest.mark.parametrize("replacement", [False, True])
@pytest.mark.parametrize("first", [1, "unknown"])
def test_one_run_in_steps_is_the_papers_model(first, replacement):
    places = [4041, 4075, 4102, 4140, 4171] + [4102] * replacement
    stated = {"first": first, "prior": LogNormal(50, 9000), "replacement": replacement}
    paper = estimate(places, **stated)
    stepped = estimate([7 * place - 3 for place in places], step=7, numbering="unbroken", **stated)
    assert stepped.cdf(range(0, 9000, 30)) == pytest.approx(paper.cdf(range(0, 9000, 30)), abs=1e-6)
    assert stepped.p_new_max() == pytest.approx(paper.p_new_max(), rel=0.1)
    # With two open ends, each is worked out with the other at its mean.
    for end in ("first_serial", "last_serial"):
        ours, exact = getattr(stepped, end)().median(), getattr(paper, end)().median()
        assert (ours + 3) / 7 == pytest.approx(exact, abs=0 if first == 1 else 8)
    for place in (4050, 4200):
        assert stepped.predictive(7 * place - 3) == pytest.approx(paper.predictive(place), rel=0.3)
        assert stepped.predictive(7 * place) == 0


def test_the_answer_scales_up_to_the_largest_serials():
    small, large = (
        estimate([int(s * unit * 3**0.5) for s in F28], numbering="broken")
        for unit in (10**4, 10**10)
    )
    assert large.ppf([0.25, 0.5, 0.75]) == pytest.approx(
        [1e6 * n for n in small.ppf([0.25, 0.5, 0.75])], rel=0.03
    )


def test_merging_alike_counts_hardly_moves_the_answer(monkeypatch):
    random = Random(3)
    lists = [F28, COMET, *(studies_numbering.messy(random, 100) for _ in range(3))]
    lists = [list(set(serials)) for serials in lists]
    merged = [estimate(serials, numbering="broken").ppf([0.05, 0.5, 0.95]) for serials in lists]
    monkeypatch.setattr(units, "similar_groups", lambda counts: [[at] for at in range(len(counts))])
    for serials, quantiles in zip(lists, merged, strict=True):
        whole = estimate(serials, numbering="broken").cdf(quantiles)
        assert whole == pytest.approx([0.05, 0.5, 0.95], abs=0.05)


def test_the_screen_passes_only_lists_that_the_full_model_leaves_alone():
    random, passed = Random(2), []
    for _ in range(600):
        count = random.choice([3, 5, 10, 30])
        serials = studies_numbering.clean(random, count * random.choice([2, 20, 10**4]), count)
        found = read_sample({"serials": serials}).layouts
        if found.looks_plain:
            passed.append(found.p_plain)
    assert len(passed) > 180
    assert min(passed) > PLAIN_FROM


def test_many_equal_skips_do_not_hide_each_other():
    random = Random(1)
    serials = [937 * block + s for block in range(200) for s in random.sample(range(1, 51), 10)]
    posterior = estimate(serials, numbering="broken")
    assert len(posterior._data.layouts.most_probable.blocks) == 200
    assert posterior.median() == pytest.approx(200 * 50, rel=0.04)


@pytest.mark.parametrize("missing", [0, 300, 30_000])
def test_a_nearly_complete_long_list(missing):
    random, size = Random(1), 100_000
    places = random.sample(range(size), size - missing)
    serials = [s + 5_000_000 * (1 + (s > 60_000)) for s in places]
    posterior = estimate([*serials, 77_777_777], numbering="broken")
    layout = posterior._data.layouts.most_probable
    assert (len(layout.blocks), layout.outliers, layout.late_start) == (2, [77_777_777], True)
    assert posterior.interval() == pytest.approx((size, size), abs=3 + missing / 20)

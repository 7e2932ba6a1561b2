"""Continuous serials and grids, against closed forms, quadrature and enumeration."""

from collections import Counter
from itertools import combinations, pairwise, product
from math import exp, inf, log, perm, prod, sqrt

import pytest
from scipy import integrate, optimize, stats

import oracle
from oracle import mp
from serialcount import Power, ScenarioError, Uniform
from serialcount.problems import size_from_points

# Each has three points, the outermost at 13.
SHAPES = {
    "interval": (1, [2.5, 13, 7]),
    "square": (2, [(1, 13), (12, 12), (0, 3.5)]),
    "cube": (3, [(1, 2, 13), (9, 9, 9), (4, 0.5, 6)]),
    "disc": (2, [(-5, 12), (9, -9), (0, 1)]),
    "ball": (3, [(3, -4, 12), (7, 7, -7), (0, 0, 0)]),
}
POINTS = [0.8, 2.5, 1.9]


def quantiles(answer):
    return [answer["interval"][0], answer["median"], answer["interval"][1]]


@pytest.mark.parametrize("scale", [1e-6, 1, 1e12])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_default_prior_gives_a_pareto_posterior(shape, scale):
    dimensions, points = SHAPES[shape]
    scaled = [[x * scale for x in p] if dimensions > 1 else p * scale for p in points]
    answer, largest = size_from_points(scaled, shape, level=0.8), 13 * scale
    pareto = stats.pareto(3 * dimensions, scale=largest)
    found = [*quantiles(answer), *answer["high_mass_set"][0]]
    found += [answer[key] for key in ("mode", "mean", "sd", "unbiased")]
    expected = [*pareto.ppf([0.1, 0.5, 0.9, 0, 0.8]), largest, pareto.mean(), pareto.std()]
    expected.append(largest / stats.beta(3 * dimensions, 1).mean())
    assert found == pytest.approx(expected, rel=1e-7, abs=0)


def test_infinite_moments_are_null():
    one, two = size_from_points([4]), size_from_points([4, 1])
    assert (one["mean"], one["sd"], two["sd"]) == (None, None, None)
    assert two["mean"] == pytest.approx(8)


def test_the_default_prior_reaches_below_one_when_stated_too():
    assert size_from_points([0.25], prior=Power())["median"] == pytest.approx(0.5)


def lognormal(x):
    sigma = log(3) / stats.norm.ppf(0.95)
    return exp(-((log(x / 4.5) / sigma) ** 2) / 2) / x


# The priors on whole numbers become their continuous limits, with the same mean and sd.
@pytest.mark.parametrize(
    ("prior", "density", "edges"),
    [
        (Uniform(0, 10), lambda x: 1, [2.5, 10]),
        ({"family": "uniform", "low": 3.25, "high": 7.5}, lambda x: 1, [3.25, 7.5]),
        ({"family": "power", "alpha": 2.5}, lambda x: x**-2.5, [2.5, inf]),
        ({"family": "lognormal", "low": 1.5, "high": 13.5}, lognormal, [2.5, inf]),
        ({"family": "geometric", "mean": 4}, lambda x: exp(-x / 4), [2.5, inf]),
        ({"family": "poisson", "mean": 6}, lambda x: x**5 * exp(-x), [2.5, inf]),
        (
            {"family": "negative_binomial", "mean": 8, "sd": 4},
            lambda x: x**3 * exp(-x / 2),
            [2.5, inf],
        ),
        (
            {"family": "table", "rows": [[0, 3.5, 1], [3.5, 6, 5]]},
            lambda x: 1 / 3.5 if x < 3.5 else 2,
            [2.5, 3.5, 6],
        ),
    ],
    ids=["object", "uniform", "power", "lognormal", "geometric", "poisson", "binomial", "table"],
)
def test_every_prior_matches_quadrature(prior, density, edges):
    def up_to(end, moment=0):
        pieces = [(a, min(b, end)) for a, b in pairwise(edges) if a < end]
        return sum(
            integrate.quad(lambda x: density(x) * x ** (moment - 3), a, b, epsabs=0, epsrel=1e-10)[
                0
            ]
            for a, b in pieces
        )

    total = up_to(inf)
    mean = up_to(inf, 1) / total
    expected = [
        optimize.brentq(lambda x, p=p: up_to(x) / total - p, 2.5, 50) for p in (0.05, 0.5, 0.95)
    ]
    expected += [mean, sqrt(up_to(inf, 2) / total - mean**2)]
    answer = size_from_points(POINTS, prior=prior)
    assert [*quantiles(answer), answer["mean"], answer["sd"]] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("mean", [3e3, 3e9])
def test_a_poisson_prior_serves_long_lengths(mean):
    answer = size_from_points([mean * 2 / 3], prior={"family": "poisson", "mean": mean})
    assert quantiles(answer) == pytest.approx(stats.gamma(mean - 1).ppf([0.05, 0.5, 0.95]))


@pytest.mark.parametrize("high", [30, None])
@pytest.mark.parametrize(
    ("shape", "points"),
    [
        ("interval", [(15,), (14,), (3,)]),
        ("square", [(2, 7), (5, 5)]),
        ("square", [(1, 1), (1, 2), (2, 1), (2, 2)]),
        ("cube", [(4, 1, 9), (2, 2, 2)]),
    ],
)
def test_a_grid_matches_the_sum_over_every_size(shape, points, high):
    def weight(n):
        return mp.one / n / prod(n ** len(points[0]) - i for i in range(len(points)))

    expected = oracle.Series(max(map(max, points)), high, weight, 100)
    answer = size_from_points(points, shape, grid=True, prior=Power(high=high))
    assert quantiles(answer) == [expected.ppf(p) for p in (0.05, 0.5, 0.95)]
    assert list(map(tuple, answer["high_mass_set"])) == expected.high_mass_set(0.9)
    assert answer["mean"] == pytest.approx(float(expected.mean()), rel=1e-8)
    assert answer["sd"] == pytest.approx(float(expected.std()), rel=1e-8)


@pytest.mark.parametrize(
    ("shape", "side", "count"),
    [("interval", 9, 3), ("square", 6, 1), ("square", 5, 3), ("square", 4, 5), ("cube", 3, 3)],
)
def test_the_estimate_on_a_grid_is_unbiased(shape, side, count):
    cells = product(range(1, side + 1), repeat=SHAPES[shape][0])
    times, examples = Counter(), {}
    for points in combinations(cells, count):
        largest = max(map(max, points))
        times[largest] += 1
        examples[largest] = points
    total = sum(
        times[largest] * size_from_points(points, shape, grid=True)["unbiased"]
        for largest, points in examples.items()
    )
    assert total / times.total() == pytest.approx(side, rel=1e-12)


def test_a_huge_grid_is_all_but_continuous():
    m = 10**15
    answer = size_from_points([(m, 1, 5), (7, 8, 9)], "cube", grid=True)
    within, inside = perm(m**3, 2), perm((m - 1) ** 3, 2)
    assert answer["unbiased"] == pytest.approx(m + inside / (within - inside), rel=1e-12)
    assert answer["median"] == pytest.approx(m * 2 ** (1 / 6), rel=1e-9)


@pytest.mark.parametrize(
    ("points", "keys", "field"),
    [
        ([], {}, "points"),
        ([0, 0], {}, "points"),
        ([-1, 2], {}, "points"),
        ([inf], {}, "points"),
        ([(1, 2, 3)], {"shape": "square"}, "points"),
        ([1.5], {"grid": True}, "points"),
        ([2, 2], {"grid": True}, "points"),
        ([(1, 2)], {"shape": "disc", "grid": True}, "grid"),
        ([1], {"shape": "star"}, "shape"),
        ([5], {"prior": Uniform(0, 4)}, "prior"),
        ([5], {"prior": Uniform()}, "prior"),
    ],
)
def test_bad_input_is_refused_by_name(points, keys, field):
    with pytest.raises(ScenarioError) as raised:
        size_from_points(points, **keys)
    assert raised.value.field == field

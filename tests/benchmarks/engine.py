import random
from functools import partial

import numpy as np
from empiricaldist import Pmf

import studies_numbering
from serialcount import analyze

from .measuring import best_times, peak_bytes, report

M, BOUND = 10**6, 10**7


def priors(m):
    return {
        "uniform": {"high": 10 * m},
        "power": {},
        "lognormal": {"low": m // 2, "high": 8 * m},
        "geometric": {"mean": 2 * m},
        "poisson": {"mean": 2 * m},
        "negative_binomial": {"mean": 2 * m, "sd": m},
        "table": {"rows": [[1, 2 * m, 1], [2 * m + 1, 5 * m, 2], [5 * m + 1, 9 * m, 1]]},
    }


def scenario(m, family):
    prior = {"family": family} | priors(m)[family]
    if family == "uniform":
        prior["high"] = min(prior["high"], 2**53)
    return {"serials": [m // 4, m * 3 // 5, m], "prior": prior, "exceeds": 2 * m}


def numpy_grid():
    """The same summaries from a list of every candidate, with no needless copy or logarithm."""
    n = np.arange(M, BOUND + 1, dtype=float)
    p = n - 1
    p *= n
    p *= n - 2
    np.reciprocal(p, out=p)
    p /= p.sum()
    cumulative = np.cumsum(p)
    low, median, high = (M + np.searchsorted(cumulative, [0.05, 0.5, 0.95])).tolist()
    mean = n @ p
    n -= mean
    n *= n
    # A stable sort finds that these are already in order, and so takes linear time.
    falling = np.sort(p, kind="stable")[::-1]
    inside = np.flatnonzero(p >= falling[np.searchsorted(np.cumsum(falling), 0.9)])
    return {
        "median": median,
        "interval": [low, high],
        "mode": M + int(p.argmax()),
        "mean": mean,
        "sd": np.sqrt(n @ p),
        "high_mass_set": [[M + int(inside[0]), M + int(inside[-1])]],
        "entropy_bits": -(p @ np.log2(p)),
        "p_exceeds": p[M + 1 :].sum(),
    }


def with_empiricaldist():
    n = np.arange(M, BOUND + 1)
    pmf = Pmf(1 / (n * (n - 1.0) * (n - 2.0)), n)
    pmf.normalize()
    return pmf.median(), pmf.mode(), pmf.mean(), pmf.std(), pmf.credible_interval(0.9)


def run():
    ours = analyze(scenario(M, "uniform"))
    for key, value in numpy_grid().items():
        assert np.allclose(ours[key], value, rtol=1e-9), key

    jobs = {
        (m, family): partial(analyze, scenario(m, family))
        for m in (M, 10**15)
        for family in priors(M)
    }
    times = best_times({"grid": numpy_grid} | jobs, 9)
    report("NumPy grid: k = 3, m = 10^6, bound 10^7", times["grid"] * 1000, "ms")
    report(
        "empiricaldist, with fewer summaries",
        best_times({0: with_empiricaldist}, 2)[0] * 1000,
        "ms",
    )
    report("analyze, uniform prior", times[M, "uniform"] * 1000, "ms")
    for family in priors(M):
        report(f"grid / analyze, {family}", times["grid"] / times[M, family], "x", at_least=50)
    worst = max(times[10**15, family] / times[M, family] for family in priors(M))
    report("10^15 / 10^6, worst family", worst, "x", at_most=3)
    report(
        "peak memory, worst family and scale",
        max(map(peak_bytes, jobs.values())) / 1e6,
        "MB",
        at_most=5,
    )
    report("peak memory of the grid", peak_bytes(numpy_grid) / 1e6, "MB")

    messy = list(set(studies_numbering.messy(random.Random(1), 10_000)))
    both = best_times(
        {n: partial(analyze, {"serials": messy, "numbering": n}) for n in ("auto", "unbroken")}, 9
    )
    report("analyze, 10,000 serials in 20 blocks with 1% typos", both["auto"] * 1000, "ms")
    report("the same / the paper's model alone", both["auto"] / both["unbroken"], "x", at_most=5)

    sizes = (10**5, 10**6)
    lists = {k: {"serials": list(set(studies_numbering.messy(random.Random(1), k)))} for k in sizes}
    jobs = {k: partial(analyze, lists[k]) for k in sizes}
    took, peak = best_times(jobs, 3), {k: peak_bytes(job) for k, job in jobs.items()}
    report("analyze, 1,000,000 messy serials", took[10**6], "s")
    report("their time / that of 100,000", took[10**6] / took[10**5], "x", at_most=15)
    report("their memory / that of 100,000", peak[10**6] / peak[10**5], "x", at_most=12)

    serials = random.Random(1).sample(range(1, 10**9), 10**6)
    listed = best_times({k: partial(analyze, {"serials": serials[:k]}) for k in (10**5, 10**6)}, 3)
    report("analyze, 1,000,000 listed serials", listed[10**6], "s")
    report("1,000,000 / 100,000 listed serials", listed[10**6] / listed[10**5], "x", at_most=12)

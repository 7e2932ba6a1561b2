from functools import partial
from random import Random

from serialcount.classroom import simulate

from .measuring import best_times, peak_bytes, report

TRIALS = 100_000
RULES = ["max", "2*mean - 1", "2*median - 1", "max + max/k - 1", "max + min - 1", "mean + 2 sd"]


def bare_draws():
    sample, units = Random(1).sample, range(1, 301)
    for _ in range(TRIALS):
        sample(units, 5)


def run():
    jobs = {
        "draws": bare_draws,
        "six": partial(simulate, 300, 5, RULES, TRIALS),
        "posterior": partial(simulate, 300, 5, [*RULES[:5], "posterior"], TRIALS),
    }
    times = best_times(jobs, 5)
    report("100,000 trials of six rules", times["six"], "s")
    report("against random.sample alone", times["six"] / times["draws"], "x", at_most=4)
    report(
        "the same, with the posterior's median as one",
        times["posterior"] / times["draws"],
        "x",
        at_most=4,
    )
    small, large = (
        peak_bytes(partial(simulate, size, 5, RULES, TRIALS)) for size in (10**3, 10**12)
    )
    report("peak memory at N = 1000", small / 1e6, "MB")
    report("peak memory at N = 10^12", large / 1e6, "MB")

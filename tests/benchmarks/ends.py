"""The first and the last serial, against the posterior of the count that they come from."""

from random import Random
from time import perf_counter

from serialcount import estimate

from .measuring import report

LISTS = {
    "a short run": [11019, 11040, 11042, 11060],
    "a long run": Random(1).sample(range(10**9, 3 * 10**9), 10),
}


def seconds(serials):
    """Return the time for the count's median and interval, and then for those of both ends."""
    start = perf_counter()
    posterior = estimate(serials, first="unknown", numbering="unbroken")
    posterior.median(), posterior.interval()
    middle = perf_counter()
    for end in (posterior.first_serial(), posterior.last_serial()):
        end.median(), end.interval()
    return middle - start, perf_counter() - middle


def run():
    for name, serials in LISTS.items():
        count, ends = map(min, zip(*(seconds(serials) for _ in range(9)), strict=True))
        report(f"the ends of {name}", 1000 * ends, "ms")
        report(f"the ends of {name} / its count", ends / count, "x", at_most=5)

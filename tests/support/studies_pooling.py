"""Seeded months of a few serials each, and seeded look-ups, whose truth is known."""

from math import exp
from random import Random
from statistics import fmean, median

from serialcount import analyze


def months(random, number, count, spread=0.4):
    """Returns the true total, and the series."""
    usual = 10 ** random.uniform(2, 3.3)
    sizes = [max(8, int(usual * exp(random.gauss(0, spread)))) for _ in range(number)]
    return sum(sizes), [{"serials": random.sample(range(1, size + 1), count)} for size in sizes]


def scored(pairs):
    """Returns how often the interval holds the truth, and the median relative error."""
    hits = [found["interval"][0] <= truth <= found["interval"][1] for found, truth in pairs]
    return fmean(hits), median(abs(found["median"] / truth - 1) for found, truth in pairs)


def totals(number, count, trials, pooling):
    random, pairs = Random(number), []
    for _ in range(trials):
        truth, series = months(random, number, count, random.choice([0.1, 0.4, 1.0]))
        pairs.append((analyze({"series": series, "pooling": pooling})["headline"], truth))
    return scored(pairs)


NUMBERINGS = {
    "one run": lambda place: place,
    "a late start": lambda place: 700_000 + place,
    "tens": lambda place: 10 * place,
    "two blocks": lambda place: place + 9000 * (place > 1500),
}


def look_ups(numbering, trials, tried=200):
    """Of 4,000 numbers issued, 30% to 100% are in use."""
    random, pairs = Random(1), []
    for _ in range(trials):
        places = random.sample(range(1, 4001), random.randint(1200, 4000))
        units = list(map(NUMBERINGS[numbering], places))
        seen, exist = units[:30], set(units)
        found = sum(random.randint(min(seen), max(seen)) in exist for _ in range(tried))
        pairs.append((analyze({"serials": seen, "probes": [tried, found]})["existing"], len(units)))
    return scored(pairs)

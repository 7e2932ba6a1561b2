"""The model of docs/numbering.md for a short list, with none of the engine's short cuts.

It tries every kind for every gap on a fine grid, with no bins, search or merging, and draws the
unseen ends at random. It leaves out typos, steps, round starts and what no sample shows.
"""

from itertools import product

import numpy as np

ORDINARY, BATCH, SKIP = range(3)
SHAPES = {np.inf: 0.6, 4: 0.28, 1.6: 0.12}
# The share of the gaps, the chance of seeing each number in a batch, and the prior.
BATCHINGS = [
    (0, 0, 0.9),
    (0.15, 0, 0.02),
    (0.35, 0.06, 0.012),
    (0.45, 0, 0.023),
    (0.7, 0.6, 0.025),
    (0.85, 0.6, 0.01),
    (0.85, 0.93, 0.007),
    (0.94, 0.99, 0.003),
]


def longer(length, unseen, shape):
    rate = np.log1p(1 / unseen)
    return (
        np.exp(-rate * length) if shape == np.inf else (1 + rate * length / (shape - 1)) ** -shape
    )


def cells(serials):
    """Yields the weights over the mean gap, and what they are the weights of."""
    gaps, count = np.diff([0, *serials]), len(serials)
    least = max(0.3 * (gaps.min() - 1), 0.2 / count)
    unseen = np.exp(np.arange(np.log(least), np.log(100 * gaps.max()), 0.1))
    skip_shares = {0.03 / count: 0.62, 0.1: 0.305, 0.25: 0.05, 0.5: 0.025}
    for shape, of_shape in SHAPES.items():
        ordinary = [longer(g - 1, unseen, shape) - longer(g, unseen, shape) for g in gaps]
        skip = [(1 - longer((g - 1) / 2, unseen, shape)) / (8 * g) for g in gaps]
        for (batch, tight, of_batch), (share, of_share) in product(BATCHINGS, skip_shares.items()):
            inside = tight * (1 - tight) ** (gaps - 1.0) if tight else 6 / (np.pi * gaps) ** 2
            prior = of_shape * of_batch * of_share * unseen / (1 + unseen)
            prior = prior * (unseen >= 7 if batch else 1)
            for kinds in product((ORDINARY, SKIP), *[(ORDINARY, BATCH, SKIP)] * (count - 1)):
                if BATCH in kinds and not batch:
                    continue
                weights = prior * (
                    0.7 * ordinary[0] if kinds[0] == ORDINARY else 0.3 * 0.4 * skip[0]
                )
                for at, kind in enumerate(kinds[1:], 1):
                    weights = (
                        weights
                        * (
                            (1 - batch) * (1 - share) * ordinary[at],
                            batch * inside[at],
                            (1 - batch) * share * skip[at],
                        )[kind]
                    )
                yield weights, (unseen, shape, batch, share, kinds)


def solve(serials, draws=20_000):
    """Returns P(no break), P(even sampling) and draws of the number of units."""
    weights, readings = zip(*cells(serials), strict=True)
    totals = np.array([each.sum() for each in weights]) / sum(each.sum() for each in weights)
    unbroken = sum(p for p, r in zip(totals, readings, strict=True) if SKIP not in r[4])
    even = sum(p for p, r in zip(totals, readings, strict=True) if r[1] == np.inf and not r[2])
    random, units = np.random.default_rng(1), []
    for at, size in enumerate(random.multinomial(draws, totals)):
        if size:
            means = random.choice(readings[at][0], size, p=weights[at] / weights[at].sum())
            units += list(count_units(serials, means, *readings[at][1:], random))
    return unbroken, even, np.array(units)


def count_units(serials, unseen, shape, _, share, kinds, random):
    gaps, lost = np.diff([0, *serials]), 0.5 * share / (1 - share)

    def ends(number):
        return random.poisson(random.gamma(number, unseen))

    units = ends(lost) if share >= 0.25 else 0
    for at, (gap, kind) in enumerate(zip(gaps, kinds, strict=True)):
        units = units + (np.minimum(gap, 1 + ends(2 + lost if at else 1)) if kind == SKIP else gap)
    if shape == np.inf:
        return units + ends(1)
    last = [gap - 1 for gap, kind in zip(gaps[1:], kinds[1:], strict=True) if kind == ORDINARY][-4:]
    mean = ((shape - 1) * unseen + sum(last)) / random.gamma(shape + len(last), size=len(unseen))
    return units + random.poisson(random.exponential(mean))

"""Seeded samples from known kinds of numbering, and how the headline fares on them."""

from bisect import bisect_left
from itertools import accumulate
from math import exp, log
from random import Random
from statistics import fmean, median

from serialcount import analyze
from serialcount.diagnostics.numbering import reject_unbroken
from serialcount.model.sample_reading import read_sample


def clean(random, size, count):
    return random.sample(range(1, size + 1), count)


def late_start(random, size, count):
    before = round(size * 10 ** random.uniform(0.5, 3))
    return [before + position for position in clean(random, size, count)]


def with_slips(random, serials, share):
    """A slip here is a digit too many."""
    wrong = set(random.sample(range(len(serials)), max(1, round(share * len(serials)))))
    return [10 * s + random.randrange(10) if i in wrong else s for i, s in enumerate(serials)]


def slips(random, size, count):
    return with_slips(random, clean(random, size, count), 0.05)


def blocks(random, size, count, number=None):
    cuts = sorted(random.sample(range(size), (number or random.randint(2, 5)) - 1))
    skipped = [0, *accumulate(round(size * 10 ** random.uniform(-0.3, 1.5)) for _ in cuts)]
    return [p + skipped[bisect_left(cuts, p)] for p in clean(random, size, count)]


def old_ones_favoured(random, size, count):
    """A late start, and the oldest unit eight times as likely to be seen as the newest."""
    shares = (-log(1 - random.random() * 7 / 8) / log(8) for _ in range(count))
    return list({10 * size + 1 + int(size * share) for share in shares})


def round_blocks(random, size, count):
    """Eight blocks, each from a round number."""
    width = 10 ** len(str(size))
    return [(3 + p % 8) * width + 1 + (p - 1) // 8 for p in clean(random, size, count)]


def in_tens(random, size, count):
    return [10 * position for position in clean(random, size, count)]


def batches(random, size, count):
    """Runs of three neighbours."""
    return [start + at for start in clean(random, size - 2, (count + 2) // 3) for at in range(3)]


def messy(random, count):
    """One unit in a hundred is seen, in 20 blocks and with 1% of slips."""
    return with_slips(random, blocks(random, 100 * count, count, 20), 0.01)


KINDS = {
    "clean": clean,
    "late start": late_start,
    "typos": slips,
    "blocks": blocks,
    "round blocks": round_blocks,
    "tens": in_tens,
    "batches": batches,
    "late start, old units favoured": old_ones_favoured,
}


def lead(scenario):
    answer = analyze(scenario)
    return answer.get("if_broken", answer)


def accuracy(kind, trials, count=30):
    """How often the headline's 90% interval holds the truth, and its median relative error."""
    random, hits, errors = Random(1), [], []
    for _ in range(trials):
        size = round(10 ** random.uniform(3, 6))
        answer = lead({"serials": list(set(KINDS[kind](random, size, count)))})
        hits.append(answer["interval"][0] <= size <= answer["interval"][1])
        errors.append(exp(abs(log(answer["median"] / size))) - 1)
    return fmean(hits), median(errors)


def false_alarms(count, size, trials):
    random = Random(count)
    samples = (read_sample({"serials": clean(random, size, count)}) for _ in range(trials))
    return fmean(reject_unbroken([sample]) for sample in samples)

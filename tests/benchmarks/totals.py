from functools import partial
from random import Random

import studies_pooling
from serialcount import analyze

from .measuring import best_times, report


def speed():
    def job(number, count, pooling):
        series = studies_pooling.months(Random(1), number, count)[1]
        return partial(analyze, {"series": series, "pooling": pooling})

    cases = [
        (1000, 5, "none"),
        (1000, 5, "auto"),
        (5000, 5, "auto"),
        (24, 1, "auto"),
        (24, 2, "auto"),
    ]
    independent, pooled, larger, *short = best_times({c: job(*c) for c in cases}, 3).values()
    report("1,000 series of five, independent", independent, "s")
    report("the same, independent and pooled / independent", pooled / independent, "x", at_most=2)
    report("5,000 series / 1,000", larger / pooled, "x", at_most=6)
    for count, time in enumerate(short, 1):
        report(f"24 series of {count} / 1,000 of five", time / pooled, "x", at_most=0.25)


def coverage():
    for number, count in ((6, 2), (24, 1), (24, 2), (100, 2)):
        for pooling in ("partial", "none"):
            held, error = studies_pooling.totals(number, count, 200, pooling)
            report(f"{number} series of {count}, pooling {pooling}: holds", 100 * held, "%")
            report(f"{number} series of {count}, pooling {pooling}: median error", 100 * error, "%")
    for numbering in studies_pooling.NUMBERINGS:
        held, error = studies_pooling.look_ups(numbering, 500)
        report(f"200 look-ups, {numbering}: holds", 100 * held, "%")
        report(f"200 look-ups, {numbering}: median error", 100 * error, "%")

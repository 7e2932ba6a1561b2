"""The simulations whose rates the docs quote. The tests run shorter versions."""

import studies_bias
import studies_endpoint
import studies_fit
import studies_numbering

from .measuring import report


def run():
    for count in (3, 10, 30, 100, 1000):
        rate = studies_fit.false_alarms(count, 10**6, 10_000)
        report(f"false alarms, {count} serials of a million", 100 * rate, "%", at_most=6)
    report("two blocks found, 30 serials", 100 * studies_fit.blocks_found(10_000), "%", at_least=90)
    for name, rate in studies_bias.coverage(2000).items():
        report(f"coverage: {name}", 100 * rate, "%")
    for fading in studies_endpoint.RATES:
        for count in (5, 10, 30, 100):
            found = studies_endpoint.coverage(fading, count, 1000)
            for name in ("constant_rate", "lead"):
                report(
                    f"endpoint, rate {fading}, {count} sightings: {name}", 100 * found[name], "%"
                )


def numbering():
    for count in (2, 3, 5, 10, 30, 100, 1000):
        for size in (3 * count, 10**6):
            rate = studies_numbering.false_alarms(count, size, 4000 if count < 1000 else 1000)
            report(f"called broken, {count} fair serials of {size}", 100 * rate, "%", at_most=8)
    for kind in studies_numbering.KINDS:
        held, error = studies_numbering.accuracy(kind, 1000)
        report(f"{kind}: the 90% interval holds the truth", 100 * held, "%")
        report(f"{kind}: median error", 100 * error, "%")

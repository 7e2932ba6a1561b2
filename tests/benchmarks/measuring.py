import time
import tracemalloc
from math import inf


def best_times(jobs, rounds):
    """The least time of each job, in seconds. They take turns, so that all meet the same noise."""
    times = dict.fromkeys(jobs, inf)
    for _ in range(rounds):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            times[name] = min(times[name], time.perf_counter() - start)
    return times


def peak_bytes(job):
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def report(what, value, unit="", at_most=None, at_least=None):
    target = ""
    if at_most is not None:
        target = f"at most {at_most:g}: {'met' if value <= at_most else 'MISSED'}"
    if at_least is not None:
        target = f"at least {at_least:g}: {'met' if value >= at_least else 'MISSED'}"
    print(
        f"  {what:<58}{value:>10.{1 if value >= 10 else 2}f} {unit:<3} {target}".rstrip(),
        flush=True,
    )

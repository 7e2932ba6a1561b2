import csv
import io
import random
from functools import partial

from serialcount.reader import read_source

from .measuring import best_times, peak_bytes, report


def plain_csv(data, column):
    rows = csv.reader(io.StringIO(data.decode()))
    next(rows)
    return [int(row[column]) for row in rows]


def run():
    serials = random.Random(1).sample(range(1, 10**8), 10**6)
    layouts = {
        "one column": (0, ["serial", *map(str, serials)]),
        "three columns": (
            1,
            ["row,serial,factory", *(f"{i},{s},{'ABC'[i % 3]}" for i, s in enumerate(serials, 1))],
        ),
    }
    for name, (column, lines) in layouts.items():
        small, large = ("\n".join(lines[: count + 1]).encode() for count in (10**5, 10**6))
        assert read_source(large).serials == plain_csv(large, column)
        jobs = {"small": partial(read_source, small), "large": partial(read_source, large)}
        times = best_times(jobs | {"csv": partial(plain_csv, large, column)}, 5)
        report(f"{name}: 1,000,000 rows", times["large"], "s")
        report(f"{name}: time against csv and int", times["large"] / times["csv"], "x", at_most=5)
        report(
            f"{name}: time against 100,000 rows", times["large"] / times["small"], "x", at_most=12
        )
        growth = peak_bytes(jobs["large"]) / peak_bytes(jobs["small"])
        report(f"{name}: memory against 100,000 rows", growth, "x", at_most=12)
    prose(serials[:100_000])


def prose(serials):
    names = ["Anna", "Tom Reed", "Li", "Eva van Dijk", "Omar"]
    forms = {
        "a serial and a name": "{serial} - {name}",
        "a forum's list": "{n}. {name} - #{serial} (red, {year})",
        "sentences with dates": "{name} has {serial}, bought {year}-03-14 at the fair",
    }
    table = "\n".join(["row,serial", *(f"{n},{serial}" for n, serial in enumerate(serials))])
    for title, form in forms.items():
        text = "\n".join(
            form.format(n=n, serial=serial, name=names[n % 5], year=1950 + n % 40)
            for n, serial in enumerate(serials, 1)
        )
        assert read_source(text).serials == serials
        jobs = {"prose": partial(read_source, text), "csv": partial(plain_csv, table.encode(), 1)}
        times = best_times(jobs, 5)
        report(f"{title}: 100,000 lines", times["prose"], "s")
        report(f"{title}: time against csv and int", times["prose"] / times["csv"], "x", at_most=50)

"""Simulated output with a known truth, for the curve of dated serials."""

from bisect import bisect_left
from datetime import date
from math import cos, exp, pi
from random import Random

from serialcount.problems import production

START = date(2012, 1, 1).toordinal()
DAYS = 2922
KINDS = ("steady", "seasonal", "growing", "stop-start")
LENGTH_OF_DATE = {"day": 10, "month": 7, "year": 4}


def iso(day):
    return date.fromordinal(START + day).isoformat()


def day_of(text):
    return date.fromisoformat(text).toordinal() - START


def daily_rates(kind, random):
    if kind == "steady":
        return [1.0] * DAYS
    if kind == "seasonal":
        swing, peak = random.uniform(0.1, 0.5), random.uniform(0, 365)
        return [1 + swing * cos(2 * pi * (day - peak) / 365.25) for day in range(DAYS)]
    if kind == "growing":
        growth = random.uniform(1.5, 4)
        return [exp(growth * day / DAYS) for day in range(DAYS)]
    rates = []
    while len(rates) < DAYS:
        rates += [random.uniform(0.5, 2)] * random.randint(60, 500)
        rates += [0.0] * random.randint(30, 250)
    return rates[:DAYS]


def issue_days(kind, random, size=4800):
    """The day of each unit in turn, at random times."""
    return sorted(random.choices(range(DAYS), daily_rates(kind, random), k=size))


def registry(days, count, random, precision="day", scatter=0):
    serials = random.sample(range(1, len(days) + 1), count)
    seen = [days[serial - 1] + round(random.gauss(0, scatter)) for serial in serials]
    return serials, [iso(day)[: LENGTH_OF_DATE[precision]] for day in seen]


def coverage(kind, count, trials, period="quarter", precision="day", scatter=0, seed=1):
    """How often the 90% intervals hold the truth, for each kind of question."""
    random = Random(seed)
    held = {"at": [], "when": [], "periods": []}
    for _ in range(trials):
        days = issue_days(kind, random)
        serials, dates = registry(days, count, random, precision, scatter)
        at = [iso(random.randrange(DAYS)) for _ in range(10)]
        when = random.sample(range(1, len(days) + 1), 10)
        answer = production(serials, dates, at=at, when=when, period=period)

        def made_by(text, days=days):
            return bisect_left(days, day_of(text) + 1)

        truths = {
            "at": [made_by(text) for text in at],
            "when": [iso(days[serial - 1]) for serial in when],
            "periods": [
                made_by(row["end"]) - bisect_left(days, day_of(row["start"]))
                for row in answer["periods"]
            ],
        }
        for key, hits in held.items():
            rows = zip(answer[key], truths[key], strict=False)
            hits += [row["interval"][0] <= truth <= row["interval"][1] for row, truth in rows]
    return {key: sum(hits) / len(hits) for key, hits in held.items()}


def rates_from_shuffled(count, trials, precision="day", seed=1):
    """How often dates that were shuffled at random get a rate."""
    random, given = Random(seed), 0
    days = issue_days("steady", random)
    for _ in range(trials):
        serials, dates = registry(days, count, random, precision)
        random.shuffle(dates)
        given += bool(production(serials, dates)["periods"])
    return given / trials

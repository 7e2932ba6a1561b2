"""Trying rules on many samples from a known number of units."""

from array import array
from collections.abc import Iterable, Sequence
from math import dist, fsum, hypot, sqrt
from typing import NamedTuple

from .. import progress
from ..errors import Json, ScenarioError
from ..limits import LARGEST_SERIAL
from ..values import is_sequence, whole_number
from ..wording import whole
from .batch import Batch
from .draws import MOST_SEED, draw, generator
from .formula import parse
from .medians import Medians

MOST_RULES, MOST_COUNT, MOST_TRIALS, MOST_DRAWS = 20, 1000, 1_000_000, 20_000_000
_DRAWS_IN_BATCH = 10_000
# Larger values would overflow when squared.
_LARGEST_VALUE = 1e150


class Outcome(NamedTuple):
    rule: str
    values: "array[float]"
    """From the trials in which it had a value."""
    failures: int

    def summary(self, size: int) -> Json:
        found: Json = {"rule": self.rule} | dict.fromkeys(("mean", "bias", "sd", "rmse"))
        if self.values:
            mean = fsum(self.values) / len(self.values)
            sd = dist(self.values, [mean] * len(self.values)) / sqrt(len(self.values))
            found |= {"mean": mean, "bias": mean - size, "sd": sd, "rmse": hypot(mean - size, sd)}
        return found | {"failures": self.failures}


def simulate(
    size: int, count: int, rules: Iterable[str], trials: int = 10_000, seed: int = 1
) -> Json:
    """Each rule's mean, bias, sd and rmse over samples of `count` serials from 1..size.

    Trials in which a rule has no value, as after a division by zero, are its `failures`.

    >>> simulate(300, 5, ["max + max/k - 1"], trials=1)["rules"][0]["sd"]
    0.0
    """
    outcomes = run(size, count, rules, trials, seed)
    return {"rules": [outcome.summary(int(size)) for outcome in outcomes]}


def check_draws(size: int, count: int) -> tuple[int, int]:
    size = whole_number(size, "size", "The true number", 1, LARGEST_SERIAL)
    count = whole_number(count, "count", "The sample size", 1, MOST_COUNT)
    if count > size:
        raise ScenarioError(
            "count", f"A sample of {whole(count)} cannot come from {whole(size)} units. Lower it."
        )
    return size, count


def run(size: int, count: int, rules: Iterable[str], trials: int, seed: int) -> list[Outcome]:
    size, count = check_draws(size, count)
    trials = whole_number(
        trials, "trials", "The number of trials", 1, min(MOST_TRIALS, MOST_DRAWS // count)
    )
    uniform = generator(whole_number(seed, "seed", "The seed", 0, MOST_SEED))
    texts = _checked_rules(list(rules) if is_sequence(rules) else [rules])
    parsed = [parse(text, count) for text in texts]
    results = [array("d") for _ in texts]
    medians, stride = Medians(count), _DRAWS_IN_BATCH // count
    for done in range(0, trials, stride):
        if done:
            progress.report("Running the trials", done / trials)
        samples = [sorted(draw(uniform, size, count)) for _ in range(min(stride, trials - done))]
        batch = Batch(samples, medians)
        for rule, kept in zip(parsed, results, strict=True):
            value = rule(batch)
            column = [value] * len(samples) if isinstance(value, float) else value
            # One sum finds out whether any is NaN or too large.
            if not sum(map(abs, column)) < _LARGEST_VALUE:
                column = [number for number in column if abs(number) < _LARGEST_VALUE]
            kept.fromlist(list(column))
    return [
        Outcome(text, kept, trials - len(kept)) for text, kept in zip(texts, results, strict=True)
    ]


def _checked_rules(rules: Sequence[object]) -> list[str]:
    texts = [rule for rule in rules if isinstance(rule, str)]
    if not 1 <= len(texts) == len(rules) <= MOST_RULES:
        raise ScenarioError(
            "rules", f"Give from 1 to {MOST_RULES} rules as text, such as 2*mean - 1."
        )
    return texts

"""Tries rules on many samples from a known number of units."""

import re
from array import array
from collections.abc import Iterable, Sequence
from math import dist, fsum, hypot, sqrt
from operator import truediv
from typing import Any, NamedTuple

from ..basics import progress
from ..basics.draws import MOST_SEED, RandomSource, draw, generator
from ..basics.formatting import whole
from ..basics.limits import LARGEST_SERIAL
from ..basics.messages import tr
from ..basics.validation import is_sequence, plain, whole_number
from ..drafts.fields import RANGE_WORD, read_whole
from ..errors import ScenarioError
from ..schema.answers import RuleResult, SimulateAnswer
from .batch import Batch
from .formula import parse
from .medians import Medians

MOST_RULES, MOST_COUNT, MOST_TRIALS, MOST_DRAWS = 20, 1000, 1_000_000, 20_000_000
_DRAWS_IN_BATCH = 10_000
# Larger values would overflow when squared.
_LARGEST_VALUE = 1e150


class Outcome(NamedTuple):
    """An outcome holds a rule's values over all the trials. In `failures` of them it had none."""

    rule: str
    values: "array[float]"
    """The rule's estimates, as shares of the true number if that varies."""
    failures: int

    def summary(self, truth: float) -> RuleResult:
        mean = bias = sd = rmse = None
        if self.values:
            mean = fsum(self.values) / len(self.values)
            # The distance from the point (mean, mean, ...) is the root of the sum of squares.
            sd = dist(self.values, [mean] * len(self.values)) / sqrt(len(self.values))
            bias = mean - truth
            rmse = hypot(bias, sd)
        return {
            "rule": self.rule,
            "mean": mean,
            "bias": bias,
            "sd": sd,
            "rmse": rmse,
            "failures": self.failures,
        }


class Sizes(NamedTuple):
    """The range from which each trial draws its true number, with each doubling equally likely."""

    low: int
    high: int

    @property
    def vary(self) -> bool:
        return self.low < self.high

    @property
    def target(self) -> int:
        """Return the value that a perfect rule would give: the true number, or 1 if that varies."""
        return 1 if self.vary else self.low

    def next(self, uniform: RandomSource) -> int:
        if not self.vary:
            return self.low
        return min(
            self.high, max(self.low, int(self.low * ((self.high + 1) / self.low) ** uniform()))
        )


USUAL_SIZES = Sizes(100, 900)


def simulate(
    size: int | Sequence[int] | str,
    count: int,
    rules: Iterable[str],
    trials: int = 10_000,
    seed: int = 1,
) -> SimulateAnswer:
    """Return each rule's mean, bias, sd and rmse over many samples from a known number of units.

    Trials in which a rule has no value, as after a division by zero, are its `failures`.

    Args:
        size: The true number of units, which are numbered from 1. Or a range, as (100, 900) or
            "100:900", from which each trial draws its own. The figures are then shares of it.
        count: How many serials each sample holds.
        rules: Formulas such as "2*mean - 1". docs/classroom.md has their language.
        trials: How many samples to draw.
        seed: The same seed gives the same samples, on any machine.

    >>> simulate(300, 5, ["max + max/k - 1"], trials=1)["rules"][0]["sd"]
    0.0
    """
    sizes = read_sizes(size)
    outcomes = run(sizes, count, rules, trials, seed)
    answer: SimulateAnswer = {"rules": [outcome.summary(sizes.target) for outcome in outcomes]}
    return answer | {"relative": True} if sizes.vary else answer


def read_sizes(stated: Any) -> Sizes:
    ends = plain(stated)
    if isinstance(ends, str):
        texts = re.split(rf":|\.\.|(?<=\d)\s?(?:-|–|{RANGE_WORD})", ends)
        ends = [read_whole(text, "size") for text in texts]
    ends = list(ends) if is_sequence(ends) else [ends]
    if len(ends) not in (1, 2):
        raise ScenarioError(
            "size", tr("The true number must be one number, or a range such as 100:900.")
        )
    low = whole_number(ends[0], "size", tr("The true number"), 1, LARGEST_SERIAL)
    high = whole_number(ends[-1], "size", tr("The high end of the range"), low, LARGEST_SERIAL)
    return Sizes(low, high)


def check_draws(size: int, count: int) -> tuple[int, int]:
    size = whole_number(size, "size", tr("The true number"), 1, LARGEST_SERIAL)
    count = whole_number(count, "count", tr("The sample size"), 1, MOST_COUNT)
    if count > size:
        message = tr("A sample of {count} cannot come from {size} units. Lower it.")
        raise ScenarioError("count", message.fill(count=whole(count), size=whole(size)))
    return size, count


def run(sizes: Sizes, count: int, rules: Iterable[str], trials: int, seed: int) -> list[Outcome]:
    _, count = check_draws(sizes.low, count)
    trials = whole_number(
        trials, "trials", tr("The number of trials"), 1, min(MOST_TRIALS, MOST_DRAWS // count)
    )
    uniform = generator(whole_number(seed, "seed", tr("The seed"), 0, MOST_SEED))
    texts = _checked_rules(list(rules) if is_sequence(rules) else [rules])
    parsed = [parse(text, count) for text in texts]
    results = [array("d") for _ in texts]
    medians, stride = Medians(count), _DRAWS_IN_BATCH // count
    for done in range(0, trials, stride):
        if done:
            progress.report(tr("Running the trials"), done / trials)
        truths = [sizes.next(uniform) for _ in range(min(stride, trials - done))]
        samples = [sorted(draw(uniform, size, count)) for size in truths]
        batch = Batch(samples, medians)
        for rule, kept in zip(parsed, results, strict=True):
            value = rule(batch)
            column = [value] * len(samples) if isinstance(value, float) else value
            if sizes.vary:
                column = list(map(truediv, column, truths))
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
        message = tr("Give from 1 to {most} rules as text, such as 2*mean - 1.", most=MOST_RULES)
        raise ScenarioError("rules", message)
    return texts

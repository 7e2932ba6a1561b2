"""The types of what callers pass in. At run time these are plain dicts."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, Literal, TypedDict

from ..priors import Prior

PriorLike = Prior | Mapping[str, Any]
"""A prior as an object, or as a scenario file states it: {"family": "uniform", "high": 35}."""


DateLike = str | int | date
"""ISO text such as "2024-05-31", "2024-05" or "2024", a whole year, or a `date`."""


class DateKeys(TypedDict, total=False):
    dates: Sequence[DateLike | None]
    dated: str


class SampleKeys(DateKeys, total=False):
    serials: Sequence[int | str]
    count: int
    max: int
    min: int
    first: int | Sequence[int] | str
    numbering: str
    strays: Sequence[int]
    not_strays: Sequence[int]
    jumps: Sequence[int]
    not_jumps: Sequence[int]
    step: int
    batches: bool
    repeats: str
    replacement: bool
    bias: float | str


class Member(SampleKeys, total=False):
    """One series or one part of a scenario, with its own serials and settings."""

    name: str
    parts: Sequence["Member"]
    prior: PriorLike
    omit: bool


class QuestionKeys(DateKeys, total=False):
    """The keys that ask for more of an answer, and leave the posterior as it is."""

    version: int
    compare: Sequence[PriorLike]
    exceeds: int
    within: float
    at: Sequence[DateLike]
    when: Sequence[int | str]
    period: str
    pooling: str
    missing: str
    probes: Sequence[int]
    in_use: float | Sequence[float]
    noun: str


class Scenario(SampleKeys, QuestionKeys, total=False):
    """The type of a whole problem, as a dict. `help(analyze)` explains each key.

    >>> from serialcount import analyze
    >>> scenario: Scenario = {"serials": [15, 14, 3], "level": 0.8}
    >>> analyze(scenario)["headline"]["interval"]
    [15, 30]
    """

    series: Sequence[Member]
    parts: Sequence[Member]
    prior: PriorLike
    level: float


class ReadOptions(TypedDict, total=False):
    column: str | int
    date_column: str | int
    day_first: bool | str
    count_column: str | int
    sheet: str | int
    encoding: str
    thousands: bool | str
    counter: str
    trim: str | int | Sequence[int]
    unreadable: str
    last_row: str
    odd_lines: str
    epoch: str | int
    only: str | Mapping[str, object]
    lookalikes: bool | str
    split: str | Literal[False]
    by: str | int | Sequence[str | int]
    combine: str
    series_column: str | int
    restarts: str | Literal[False]
    blank_series: str


class FitKeys(Scenario, ReadOptions, total=False):
    """The keyword arguments that `fit` takes."""

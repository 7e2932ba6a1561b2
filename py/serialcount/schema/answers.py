"""The types of what the library returns. At run time these are plain dicts, fit for JSON."""

from typing import NotRequired, TypedDict

from ..basics.plain_data import Json
from .scenarios import Scenario


class WarningEntry(TypedDict):
    code: str
    message: str


class Located(TypedDict):
    median: int
    interval: list[int]


class Moments(TypedDict):
    """The mean and the standard deviation, each None where it is infinite."""

    mean: float | None
    sd: float | None


class Summary(Located, Moments):
    """The figures of one posterior. A total of series has no mode, set or entropy."""

    mode: NotRequired[int]
    high_mass_set: NotRequired[list[list[int]]]
    entropy_bits: NotRequired[float]
    p_exceeds: NotRequired[float]


class Seen(TypedDict):
    count: int
    max: int


class Figures(Seen, Summary):
    """The figures that every kind of analysis returns."""


class Classical(TypedDict, total=False):
    mle: int
    umvu: float
    max_plus_min: int
    twice_mean: float
    twice_median: int
    unknown_start: float
    confidence_interval: list[int]


class BiasFound(TypedDict):
    median: float
    interval: list[float]
    probabilities: list[list[float]]


class Comparison(Summary):
    prior: Json
    prior_entropy_bits: float | None
    log_evidence: float | None


class Planning(TypedDict):
    within: float
    more_needed: int | None
    p_new_max: float


class Numbering(TypedDict):
    """Says how the units were numbered. The keys from `blocks` on give one likely layout."""

    p_unbroken: float
    p_even: float
    blocks: list[list[int]]
    strays: list[int]
    late_start: bool
    step: int
    batches: int


class Headline(Located):
    """The answer that the page leads with. `model` is textbook, inferred or pooled."""

    model: str
    p_exceeds: NotRequired[float]


class Alternative(Located):
    """A second explanation of the serials, and the changes to the scenario that choose it."""

    probability: float
    description: str
    changes: Json


class IssuedBy(Located):
    """The units issued by the end of a date."""

    date: str
    forecast: bool


class DateOfSerial(TypedDict):
    serial: int
    median: str
    interval: list[str]
    forecast: bool


class IssuedIn(Located):
    """The units issued in a period, whose first and last days are `start` and `end`."""

    start: str
    end: str
    forecast: bool


class EarlierRate(TypedDict):
    median: float
    date: str


class Rate(TypedDict):
    """The units issued per `period`: the latest rate if `earlier` is given, or else the mean."""

    median: float
    interval: list[float]
    period: str
    earlier: NotRequired[EarlierRate]


class ProductionAnswer(TypedDict):
    """Gives output over time. Without a rate, the lists are empty and a warning says why."""

    at: list[IssuedBy]
    when: list[DateOfSerial]
    periods: list[IssuedIn]
    rate: NotRequired[Rate]
    warnings: list[WarningEntry]


class SeriesRow(Figures):
    name: str
    pooled: NotRequired[Located]
    production: NotRequired[ProductionAnswer]
    parts: NotRequired[list["PartRow"]]
    numbering: NotRequired[Numbering]


class PartRow(Seen):
    name: str
    alone: Summary | None
    without: Summary | None
    production: NotRequired[ProductionAnswer]
    numbering: NotRequired[Numbering]


class Answer(Figures):
    """The type of what `analyze` returns. The manual's "Scenarios and answers" explains each key.

    >>> from serialcount import analyze
    >>> answer: Answer = analyze({"serials": [15, 14, 3]})
    >>> answer["headline"]["median"], answer["warnings"]
    (18, [])
    """

    headline: Headline
    warnings: list[WarningEntry]
    alternative: NotRequired[Alternative]
    existing: NotRequired[Located]
    classical: NotRequired[Classical]
    first_serial: NotRequired[Located]
    last_serial: NotRequired[Located]
    bias: NotRequired[BiasFound]
    comparison: NotRequired[list[Comparison]]
    planning: NotRequired[Planning]
    series: NotRequired[list[SeriesRow]]
    parts: NotRequired[list[PartRow]]
    exact: NotRequired[bool]
    left_out: NotRequired[list[str]]
    numbering: NotRequired[Numbering]
    production: NotRequired[ProductionAnswer]
    if_broken: NotRequired["Answer"]


class Account(TypedDict):
    """An account says where the serials came from, and what was left out."""

    source: list[str]
    left_out: list[str]
    left_out_count: int


class ColumnEntry(TypedDict):
    """A column of the table that was read.

    `role` is serial, date, group, count or ignored. `holds` says what an ignored column contains.
    """

    name: str
    role: str
    holds: str


class ReadAnswer(Account):
    scenario: Scenario
    warnings: list[WarningEntry]
    columns: NotRequired[list[ColumnEntry]]
    prefixes: NotRequired[dict[str, int]]


class RuleResult(TypedDict):
    """Says how one rule did in a simulation. The figures are None if it never had a value."""

    rule: str
    mean: float | None
    bias: float | None
    sd: float | None
    rmse: float | None
    failures: int


class SimulateAnswer(TypedDict):
    rules: list[RuleResult]
    relative: NotRequired[bool]
    """Whether the true number varied, so that each figure is a share of it."""


class RecaptureClassical(TypedDict):
    chapman: float
    lincoln_petersen: NotRequired[float]


class RecaptureAnswer(Summary):
    classical: RecaptureClassical
    warnings: list[WarningEntry]


class LengthSummary(Moments):
    median: float
    mode: float
    interval: list[float]
    high_mass_set: list[list[float]]


class SizeAnswer(LengthSummary):
    count: int
    max: float
    unbiased: float
    entropy_bits: NotRequired[float]


Time = float | str | None
"""A number, or a date as 2024-05-31, as the sightings were given. None where there is none."""


class EndpointNotes(TypedDict, total=False):
    problem: str
    sightings: int
    p: float
    bayes_factor: float


class EndpointEstimate(EndpointNotes):
    estimate: Time
    interval: list[Time]


class EndpointLead(EndpointEstimate):
    """The estimate that the record supports. `method` is its key in the answer."""

    method: str
    reason: str


class EndpointAnswer(TypedDict):
    optimal_linear: EndpointEstimate
    solow: EndpointEstimate
    constant_rate: EndpointEstimate
    declining_rate: EndpointEstimate
    lead: EndpointLead


class ObserverError(TypedDict):
    """Says how far off an observer is, as the ratio of the estimate to the true number."""

    median: float
    interval: list[float]
    factor: float


class Observers(TypedDict):
    naive: ObserverError
    informed: ObserverError


class DefendAnswer(TypedDict):
    sequential: Observers
    random_start: Observers
    random_gaps: Observers
    chaff: Observers
    encrypted: Observers

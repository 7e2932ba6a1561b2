"""The type of a draft. At run time it is a plain dict, which crosses to the page as JSON."""

from collections.abc import Mapping
from typing import Any, NotRequired, TypedDict

PriorDraft = dict[str, Any]
"""A prior's `family`, and the text of each parameter. Each of a table's `rows` has three texts."""

Changes = dict[str, Any]
"""Some of a draft's keys, each with its new value, or with None to remove it."""


class FileMention(TypedDict):
    """A file that the page holds in place of typed serials."""

    id: str
    name: str
    # Until Python has said whether it holds data or a whole scenario.
    unopened: NotRequired[bool]


class SamplingDraft(TypedDict, total=False):
    first: str | list[str]
    numbering: str
    strays: str
    not_strays: str
    jumps: str
    not_jumps: str
    step: str
    batches: str
    repeats: str
    dated: str
    replacement: bool
    bias: str
    prior: PriorDraft


class OwnDraft(SamplingDraft, total=False):
    """The settings that apply to only one series or part."""

    omit: bool


# "from" cannot be the name of a field in a class.
RangeDraft = TypedDict("RangeDraft", {"from": str, "to": str}, total=False)


class ScenarioDraft(SamplingDraft, RangeDraft, total=False):
    """The entries for the keys in schema/table.py."""

    serials: str
    count: str
    max: str
    min: str
    compare: list[PriorDraft]
    level: str
    exceeds: str
    within: str
    at: str
    when: str
    period: str
    pooling: str
    missing: str
    probes: str
    in_use: str
    noun: str
    column: str
    date_column: str
    day_first: str
    count_column: str
    sheet: str
    encoding: str
    thousands: str
    counter: str
    trim: str
    unreadable: str
    last_row: str
    odd_lines: str
    epoch: str
    only: str
    lookalikes: str
    split: str
    by: str
    combine: str
    series_column: str
    restarts: str
    blank_series: str
    own: dict[str, OwnDraft]
    bounds: str
    seen: str
    question: str
    dates_of: str
    look_ups: str
    ticked: str


class Draft(ScenarioDraft, total=False):
    """The contents of one view's form. views.py says which keys each view has."""

    view: str
    open: list[str]
    embed: bool
    lang: str
    file: FileMention
    chapter: str
    # The classroom
    code: str
    lesson: str
    stage: str
    password: str
    story: str
    groups: str
    guesses: str
    revealed: bool
    group: str
    drawn: str
    guess: str
    low: str
    high: str
    committed: bool
    seed: str
    past: str
    size: str
    trials: str
    rules: str
    formula: bool
    bound: str
    counts: str
    # More problems
    times: str
    direction: str
    now: str
    outermost: str
    shape: str
    points: str
    grid: bool
    marked: str
    caught: str
    recaptured: str
    start: str
    gap: str
    chaff: str


def typed(draft: Mapping[str, Any], key: str) -> str:
    """Return the text in a field without the spaces around it, or "" if the draft has none."""
    return str(draft.get(key, "")).strip()

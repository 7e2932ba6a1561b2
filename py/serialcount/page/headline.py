"""The answer in a sentence or two, and its figures in a table."""

from collections.abc import Sequence

from ..errors import Caution, Json
from ..scenario import Settings
from ..wording import counted, decimal, percent, runs, span, stated_percent, whole
from . import blocks
from .blocks import Block, Inline, figure

_FIGURES = {
    "count": "Serials seen",
    "max": "Largest serial",
    "median": "Median: as likely above as below",
    "mode": "Mode: the most probable number",
    "mean": "Mean",
    "sd": "Standard deviation",
    "interval": "Central interval",
    "entropy_bits": "Entropy, in bits",
}


def headline(summaries: Json, settings: Settings, suffix: str = "") -> list[Block]:
    median = summaries["median"]
    key = "high_mass_set" if "high_mass_set" in summaries else "interval"
    claim: list[Inline] = [
        f"{stated_percent(settings.level)} probability of ",
        shown(key, summaries),
        ".",
    ]
    if summaries.get("sd") == 0:
        claim = ["Your data and your prior allow only ", shown(key, summaries), "."]
    if "p_exceeds" in summaries and settings.exceeds is not None:
        claim += [f" More than {whole(settings.exceeds)}: ", shown("p_exceeds", summaries), "."]
    return [
        blocks.text(
            "About ",
            figure("median", median, whole(median)),
            f" {settings.noun}{suffix}" if median > 1 else "",
            style="headline" if median < 10**10 else "headline long",
        ),
        blocks.text(*claim, style="claim"),
    ]


def warning_blocks(cautions: Sequence[Caution]) -> list[Block]:
    return list(map(blocks.warning, cautions))


def worded(key: str, value: object) -> str:
    """One of an answer's values, as people read it."""
    match key, value:
        case _, None:
            return "infinite" if key in ("mean", "sd") else "none"
        case "high_mass_set", list(spans):
            return runs(spans)
        case _, [int(low), int(high)]:
            return span(low, high)
        case _, int(number):
            return whole(number)
        case _, float(number):
            return (
                percent(number)
                if key.startswith("p_")
                else decimal(number, 2 if "entropy" in key else 1)
            )
    return str(value)


def shown(key: str, answer: Json) -> Json:
    return figure(key, answer[key], worded(key, answer[key]))


def figures_table(summaries: Json, level: float) -> Block:
    names = _FIGURES | {"interval": f"Central {stated_percent(level)} interval"}
    rows: list[blocks.Row] = [
        [name, shown(key, summaries)] for key, name in names.items() if key in summaries
    ]
    return blocks.table("The posterior in figures", ["Figure", "Value"], rows)


def inputs_table(scenario: Json, prior: str) -> Block:
    """For the printed report, which has no form."""
    rows = []
    if serials := scenario.get("serials"):
        listed = ", ".join(map(str, serials[:200]))
        rows.append(
            [
                "Serial numbers",
                listed + (f", … ({counted(len(serials), 'serial')})" if serials[200:] else ""),
            ]
        )
    first = scenario.get("first", 1)
    rows += [
        [name, whole(scenario[key])]
        for key, name in (("count", "Serials seen"), ("max", "Largest"), ("min", "Smallest"))
        if key in scenario
    ]
    rows += [
        ["First serial", worded("", first)],
        ["Sampling", "with replacement" if scenario.get("replacement") else "without replacement"],
        ["Belief before the data", prior],
    ]
    if "bias" in scenario:
        rows.append(["Selection bias", worded("", scenario["bias"])])
    return blocks.table("Inputs", ["Input", "Value"], rows)

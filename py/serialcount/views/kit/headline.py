"""The answer in a sentence or two, and its figures in a table."""

from collections.abc import Mapping, Sequence

from ...basics.formatting import (
    decimal,
    grouped,
    grouped_runs,
    percent,
    stated_percent,
)
from ...errors import ScenarioWarning
from ...model.scenario import Settings
from ...schema.answers import Summary
from . import blocks
from .block_types import Block, Inline, Marked, Row
from .blocks import figure
from .rounding import rounded_estimate, rounded_range, rounded_runs

_FIGURES = {
    "count": "Serials seen",
    "max": "Largest serial",
    "median": "Median: as likely above as below",
    "mode": "Mode: the most probable number",
    "mean": "Mean",
    "sd": "Standard deviation",
    "interval": "Central interval",
    "high_mass_set": "Most probable numbers",
    "entropy_bits": "Entropy, in bits",
}


def headline(
    figures: Summary, settings: Settings, suffix: str = "", central: bool = False
) -> list[Block]:
    """Return the estimate and its range, rounded. The exact figures go with them.

    The range is the high-mass set, unless `central` asks for the central interval. Inferred
    numbering needs that, as its high-mass set can be in several pieces.
    """
    median, held, interval = figures["median"], figures.get("high_mass_set"), figures["interval"]
    unshown = []
    if held and not central:
        runs = rounded_range(held, figures.get("mode"))
        where = figure("high_mass_set", held, grouped_runs(runs))
    else:
        where = figure("interval", interval, grouped_runs(rounded_runs([interval])))
        where["also"] = "headline.interval"
        unshown = [figure("high_mass_set", held)] if held else []
    estimate = figure("median", median, grouped(rounded_estimate(median, interval)))
    estimate["also"] = "headline.median"
    claim: list[Inline] = [f"{stated_percent(settings.level)} probability of ", where, "."]
    if figures.get("sd") == 0:
        claim = ["Your data and your prior allow only ", where, "."]
    if "p_exceeds" in figures and settings.exceeds is not None:
        claim += [f" More than {grouped(settings.exceeds)}: ", shown("p_exceeds", figures), "."]
    return [
        blocks.text(
            "About ",
            estimate,
            f" {settings.noun}{suffix}" if median > 1 else "",
            style="headline" if median < 10**10 else "headline long",
        ),
        blocks.text(*claim, *unshown, style="claim"),
    ]


def number_of(settings: Settings) -> str:
    """The title of an axis."""
    return f"Number of {settings.noun}"


def warning_blocks(warnings: Sequence[ScenarioWarning]) -> list[Block]:
    return list(map(blocks.warning, warnings))


def worded(key: str, value: object) -> str:
    """One of an answer's values, as people read it."""
    match key, value:
        case _, None:
            return "infinite" if key in ("mean", "sd") else "none"
        case "high_mass_set", list(spans):
            return grouped_runs(spans)
        case "min" | "max", int(serial):
            # As it was typed, so that it can be searched for.
            return str(serial)
        case _, [int(low), int(high)]:
            return grouped_runs([(low, high)])
        case _, int(number):
            return grouped(number)
        case _, float(number):
            if key.startswith("p_"):
                return percent(number)
            if abs(number) >= 1000:
                return grouped(round(number))
            return decimal(number, 2 if "entropy" in key else 1)
    return str(value)


def shown(key: str, answer: Mapping[str, object]) -> Marked:
    return figure(key, answer[key], worded(key, answer[key]))


def figures_table(
    figures: Summary,
    level: float,
    caption: str = "The posterior in figures",
    as_results: bool = True,
) -> Block:
    """Return the figures as a table. Without `as_results`, they are not marked with their keys."""
    share = stated_percent(level)
    names = _FIGURES | {
        "interval": f"Central {share} interval",
        "high_mass_set": f"The most probable {share}",
    }
    cells = [(name, shown(key, figures)) for key, name in names.items() if key in figures]
    rows: list[Row] = [[name, cell if as_results else cell["text"]] for name, cell in cells]
    return blocks.table(caption, ["Figure", "Value"], rows)

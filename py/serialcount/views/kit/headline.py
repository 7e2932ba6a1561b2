"""The answer in a sentence or two, and its figures in a table."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, cast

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

_SHORT = 32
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


class Headline(NamedTuple):
    """The parts of an answer's first sentences. The exact figures go with the rounded ones."""

    estimate: Marked
    range: Marked
    noun: Marked
    level: Marked
    is_certain: bool
    after: list[Block]
    """The chance of more than some number, if that was asked."""

    def worded(self, first: str, claim: str, **values: Inline) -> list[Block]:
        """Return the blocks of these two sentences, whose slots name its fields or `values`."""
        values |= {"estimate": self.estimate, "range": self.range}
        values |= {"noun": self.noun, "level": self.level}
        return [
            headline_block(blocks.filled(first, **values)),
            blocks.sentence(claim, "claim", **values),
            *self.after,
        ]

    def under(self, key: str) -> "Headline":
        """Return this headline with its results renamed, for an answer nested under `key`."""
        if not key:
            return self
        figures = blocks.text(self.estimate, self.range)
        moved, *after = blocks.with_results_under(key, [figures, *self.after])
        estimate, held = cast(Any, moved)["parts"]
        return self._replace(estimate=estimate, range=held, after=after)

    def plainly(self, is_total: bool = False) -> list[Block]:
        first = "About {estimate} {noun} in all" if is_total else "About {estimate} {noun}"
        claim = "{level} probability of {range}."
        return self.worded(
            "About {estimate}" if self.estimate["text"] in ("0", "1") else first,
            "Your data and your prior allow only {range}." if self.is_certain else claim,
        )


def headline_of(figures: Summary, settings: Settings) -> Headline:
    """Return the estimate, and as its range the high-mass set or else the central interval."""
    median, held, interval = figures["median"], figures.get("high_mass_set"), figures["interval"]
    if held:
        runs = rounded_range(held, figures.get("mode"))
        where = figure("high_mass_set", held, grouped_runs(runs))
    else:
        where = figure("interval", interval, grouped_runs(rounded_runs([interval])))
        where["also"] = "headline.interval"
    estimate = figure("median", median, grouped(rounded_estimate(median, interval)))
    estimate["also"] = "headline.median"
    after = []
    if "p_exceeds" in figures and settings.exceeds is not None:
        sentence = blocks.filled(
            "The chance of more than {limit} is {chance}.",
            limit=grouped(settings.exceeds),
            chance=shown("p_exceeds", figures),
        )
        after.append(blocks.text(*sentence, style="beside"))
    is_certain = figures.get("sd") == 0
    return Headline(estimate, where, *editable_words(settings), is_certain, after)


def editable_words(settings: Settings) -> tuple[Marked, Marked]:
    """Return the noun and the level, as words that the user can press to change."""
    return (
        blocks.editable("noun", settings.noun),
        blocks.editable("level", stated_percent(settings.level)),
    )


def headline_block(parts: Sequence[Inline]) -> Block:
    length = sum(len(part if isinstance(part, str) else part["text"]) for part in parts)
    return blocks.text(*parts, style="headline long" if length > _SHORT else "headline")


def number_of(settings: Settings) -> str:
    """Return the axis title "Number of <noun>"."""
    return f"Number of {settings.noun}"


def warning_blocks(warnings: Sequence[ScenarioWarning]) -> list[Block]:
    return list(map(blocks.warning, warnings))


def worded(key: str, value: object) -> str:
    """Return one of an answer's values as text for people to read."""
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

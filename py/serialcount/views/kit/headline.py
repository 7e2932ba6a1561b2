"""Words the answer in a sentence or two, and puts its figures in a table."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, cast

from ...basics.formatting import (
    decimal,
    grouped,
    grouped_runs,
    percent,
    stated_percent,
)
from ...basics.messages import Message, tr, translated
from ...errors import ScenarioWarning
from ...model.scenario import Settings
from ...schema.answers import Summary
from . import blocks
from .block_types import Block, Inline, Marked, Row
from .blocks import figure
from .rounding import rounded_estimate, rounded_range, rounded_runs

CLAIM = tr("{level} probability of {range}.")
_SHORT = 32
_CAPTION = tr("The posterior in figures")
_FIGURES = {
    "count": tr("Serials seen"),
    "max": tr("Largest serial"),
    "median": tr("Median: as likely above as below"),
    "mode": tr("Mode: the most probable number"),
    "mean": tr("Mean"),
    "sd": tr("Standard deviation"),
    "interval": tr("Central interval"),
    "high_mass_set": tr("Most probable numbers"),
    "entropy_bits": tr("Entropy, in bits"),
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

    def worded(self, first: Message, claim: Message, **values: Inline) -> list[Block]:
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
        """Return the usual headline and claim, for a total of several series if `is_total`."""
        first = tr("About {estimate} {noun} in all") if is_total else tr("About {estimate} {noun}")
        return self.worded(
            tr("About {estimate}") if self.estimate["text"] in ("0", "1") else first,
            tr("Your data and your prior allow only {range}.") if self.is_certain else CLAIM,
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
            tr("The chance of more than {limit} is {chance}."),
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
    length = sum(len(translated(part if isinstance(part, str) else part["text"])) for part in parts)
    return blocks.text(*parts, style="headline long" if length > _SHORT else "headline")


def number_of(noun: str) -> str:
    """Return the axis title "Number of <noun>"."""
    return tr("Number of {noun}", noun=noun)


def range_label(level: float) -> str:
    """Return the name of a range in a legend or a table's head, such as "80% range"."""
    return tr("{level} range", level=stated_percent(level))


def warning_blocks(warnings: Sequence[ScenarioWarning]) -> list[Block]:
    return list(map(blocks.warning, warnings))


def worded(key: str, value: object) -> str:
    """Return one of an answer's values as text for people to read."""
    match key, value:
        case _, None:
            return tr("infinite") if key in ("mean", "sd") else tr("none")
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
    caption: str = _CAPTION,
    as_results: bool = True,
) -> Block:
    """Return the figures as a table. Without `as_results`, they are not marked with their keys."""
    share = stated_percent(level)
    names = _FIGURES | {
        "interval": tr("Central {level} interval", level=share),
        "high_mass_set": tr("The most probable {level}", level=share),
    }
    cells = [(name, shown(key, figures)) for key, name in names.items() if key in figures]
    rows: list[Row] = [[name, cell if as_results else cell["text"]] for name, cell in cells]
    return blocks.table(caption, [tr("Figure"), tr("Value")], rows)

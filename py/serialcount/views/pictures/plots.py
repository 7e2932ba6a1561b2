"""Draws charts on matplotlib's axes, in the data's own units, so that callers can add to them."""

from datetime import date, datetime, timedelta
from importlib import import_module
from textwrap import wrap
from typing import Any

from ...basics.formatting import grouped, stated_percent
from ...distribution import Distribution
from ...model.scenario import Settings
from ...timeline import Production
from ..estimate.groups import total_points
from ..estimate.presenters import Presenter, axis_of, quoted_range
from ..kit import curves
from ..kit.block_types import ChartBlock
from ..kit.brief import plain_text
from ..over_time.charts import curve_of
from ..over_time.sentences import rate_headline
from .palette import COLOURS

_TITLE_LETTERS = 72


def _axes(given: Any) -> Any:
    if given is not None:
        return given
    try:
        pyplot = import_module("matplotlib.pyplot")
    except ImportError as error:
        raise ImportError("Plots need matplotlib. Install it: pip install matplotlib") from error
    return pyplot.subplots(figsize=(8, 4.5), layout="constrained")[1]


def plot_count(presenter: Presenter[Any], given: Any) -> Any:
    axes, lead = _axes(given), presenter.analysis
    posterior, held, axis = lead.shown, quoted_range(lead), axis_of(lead)
    if isinstance(posterior, Distribution):
        edges = [n + step for run in held for n in run for step in (-1, 0, 1)]
        numbers = curves.grid(axis, [posterior], edges)
        heights = curves.heights(posterior, numbers)
    else:
        points = total_points(posterior, axis)
        numbers, heights = [n for n, _ in points], [height for _, height in points]
    inside = [any(low <= n <= high for low, high in held) for n in numbers]
    name = f"The {stated_percent(lead.settings.level)} range"
    # These must be floats, as matplotlib takes no integer past 64 bits.
    across = list(map(float, numbers))
    if curves.is_discrete(axis):
        for wanted, role, label in ((True, "posterior", name), (False, "faint", "The rest")):
            bars = [bar for *bar, i in zip(across, heights, inside, strict=True) if i == wanted]
            if bars := [bar for bar in bars if bar[1]]:
                axes.bar(*zip(*bars, strict=True), width=0.7, color=COLOURS[role], label=label)
    else:
        axes.fill_between(across, heights, color=COLOURS["faint"], label="The rest")
        axes.fill_between(across, heights, where=inside, color=COLOURS["posterior"], label=name)
    _label(axes, presenter.chart(), posterior.median(), (held[0][0], held[-1][1]), max(heights))
    if axis.scale == "log":
        axes.set_xscale("log")
    axes.set(xlim=(float(axis.low), float(axis.high)), xlabel=axis.title, ylabel="Probability")
    axes.set_ylim(0, 1.32 * max(heights))
    card = presenter.brief().card()
    return _finished(axes, [card.headline, card.claim, card.source, card.warning])


def _label(axes: Any, chart: ChartBlock, median: int, ends: tuple[int, int], peak: float) -> None:
    """Mark the estimate and its range, in the words of the page's chart."""
    words: dict[str, str] = {label["side"]: label["text"] for label in chart["labels"]}
    axes.axvline(float(median), color=COLOURS["ink"], ls="--", label=f"Median {grouped(median)}")
    bar = [1.15 * peak] * 2
    axes.plot(list(map(float, ends)), bar, "|-", color=COLOURS["posterior"])
    for side, n, height, role, align, shift in (
        ("above", median, 1.26 * peak, "ink", "left", 5),
        ("left", ends[0], bar[0], "posterior", "right", -5),
        ("right", ends[1], bar[0], "posterior", "left", 5),
    ):
        style = {"color": COLOURS[role], "ha": align, "va": "center", "textcoords": "offset points"}
        axes.annotate(words.get(side, ""), (float(n), height), (shift, 0), **style)


def plot_production(found: Production, settings: Settings, given: Any) -> Any:
    axes, curve = _axes(given), curve_of(found, settings)
    times, _, lows, highs = zip(*curve.rows, strict=True)
    band = f"{stated_percent(settings.level)} range"
    axes.fill_between(list(map(_moment, times)), lows, highs, color=COLOURS["faint"], label=band)
    for points, role, style, label in (
        (curve.issued, "posterior", "-", "Issued by then"),
        (curve.forecast, "posterior", "--", "Forecast"),
        (curve.seen, "data", ".", "Serials seen"),
        (curve.left_out, "second", "x", "Left out"),
    ):
        if points:
            moments, heights = [_moment(x) for x, _ in points], [y for _, y in points]
            axes.plot(moments, heights, style, color=COLOURS[role], label=label)
    axes.set(xlabel="Date", ylabel=curve.title, yscale="log" if curve.is_log else "linear")
    short_dates = import_module("matplotlib.dates").ConciseDateFormatter
    axes.xaxis.set_major_formatter(short_dates(axes.xaxis.get_major_locator()))
    axes.legend(frameon=False)
    return _finished(axes, list(map(plain_text, rate_headline(found, settings))))


def _moment(time: float) -> datetime:
    return datetime.min + timedelta(days=min(time, date.max.toordinal()) - 1)


def _finished(axes: Any, caption: list[str]) -> Any:
    lines = [line for sentence in caption for line in wrap(sentence, _TITLE_LETTERS)]
    axes.set_title("\n".join(lines), loc="left", fontsize="medium", parse_math=False)
    # A noun is the user's text, in which two dollar signs must not start a formula.
    for label in (axes.xaxis.label, axes.yaxis.label):
        label.set_parse_math(False)
    axes.spines[["top", "right"]].set_visible(False)
    return axes

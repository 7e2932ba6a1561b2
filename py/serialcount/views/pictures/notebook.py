"""Writes an answer as HTML, for a notebook to show."""

from collections.abc import Sequence
from html import escape
from typing import Any

from ...analysis.single import Single
from ...basics.formatting import grouped
from ...errors import ScenarioWarning
from ...model.scenario import read_settings
from ...model.serial_posterior import SerialPosterior
from ..estimate.presenters import Presenter
from ..estimate.presenting import presenter_of
from ..kit.block_types import Block, ChartBlock, TableBlock
from ..kit.brief import plain_part, plain_text
from .report import report
from .svg import as_svg


def presenter_for(posterior: SerialPosterior) -> Presenter[Any]:
    """Return a presenter that leads with this posterior, even if the serials reject its model."""
    settings = read_settings({"prior": posterior.prior, "level": posterior.level})
    sample = posterior._data
    is_open = sample.numbering == "auto" and not sample.broken
    return presenter_of(Single(sample.numbered("unbroken") if is_open else sample, settings))


def posterior_as_html(posterior: SerialPosterior) -> str:
    presenter = presenter_for(posterior)
    warnings = list(presenter.warnings())
    if other := Single(posterior._data, presenter.analysis.settings).if_broken:
        message = (
            'These serials are not one unbroken run. With numbering="broken", the median is '
            f"{grouped(other.distribution.median())}."
        )
        warnings.insert(0, ScenarioWarning("not_uniform", message))
    return as_html(report(presenter, warnings, []), presenter.chart())


def as_html(shown: Sequence[Block], chart: ChartBlock) -> str:
    """Return the blocks as HTML, with the chart after the headline's sentences and warnings."""
    picture = as_svg(chart).replace("<svg ", '<svg style="max-width:100%;height:auto" ')
    parts = list(map(_element, shown))
    notes = (at for at, block in enumerate(shown) if block.get("style") == "note")
    parts.insert(next(notes, len(parts)), picture)
    return f'<div style="max-width:800px">{"".join(parts)}</div>'


def _element(block: Block) -> str:
    if block["type"] == "table":
        return _table(block)
    if block["type"] == "warning":
        return f"<p><b>Warning.</b> {_escaped(block['message'])}</p>"
    text = _escaped(plain_text(block))
    is_headline = str(block.get("style")).startswith("headline")
    return f'<p style="font-size:1.5em"><b>{text}</b></p>' if is_headline else f"<p>{text}</p>"


def _table(block: TableBlock) -> str:
    head = "".join(f"<th>{_escaped(name)}</th>" for name in block["head"])
    rows = ("".join(f"<td>{_escaped(plain_part(x))}</td>" for x in row) for row in block["rows"])
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f"<table><caption>{_escaped(block['caption'])}</caption><tr>{head}</tr>{body}</table>"


def _escaped(text: str) -> str:
    # Jupyter typesets whatever stands between two dollar signs of one run of text.
    return escape(text).replace("$", "<span>$</span>")

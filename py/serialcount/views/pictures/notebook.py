"""A posterior as a notebook shows it."""

from html import escape

from ...analysis import Analysis
from ...analysis.single import Single
from ...basics.formatting import grouped
from ...model.posterior import Posterior
from ...model.scenario import read_settings
from ..estimate.presenters import presenter_of
from ..kit.brief import plain_text
from .svg import as_svg


def analysis_of(posterior: Posterior) -> Single:
    """It leads with this very posterior, even where the serials reject its model."""
    settings = read_settings({"prior": posterior.prior, "level": posterior.level})
    sample = posterior._data
    is_open = sample.numbering == "auto" and not sample.broken
    return Single(sample.numbered("unbroken") if is_open else sample, settings)


def as_html(posterior: Posterior) -> str:
    single = analysis_of(posterior)
    brief = presenter_of(single).brief()
    notes = [*_broken_note(Single(posterior._data, single.settings)), *brief.warnings]
    headline, *sentences = (escape(plain_text(line)) for line in brief.lines)
    paragraphs = [
        f"<b>{headline}.</b> {' '.join(sentences)} {escape(brief.seen)}",
        *(f"<b>Careful.</b> {escape(note)}" for note in notes),
        escape(brief.assumed),
    ]
    picture = as_svg(brief.chart).replace("<svg ", '<svg style="max-width:100%;height:auto" ')
    return (
        f'<div style="max-width:800px">{"".join(f"<p>{p}</p>" for p in paragraphs)}{picture}</div>'
    )


def _broken_note(analysis: Analysis) -> list[str]:
    if not analysis.if_broken:
        return []
    median = grouped(analysis.if_broken.distribution.median())
    return [
        f'These serials are not one unbroken run. With numbering="broken", the median is {median}.'
    ]

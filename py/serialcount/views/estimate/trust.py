"""Says whether the answer can be trusted, with verdicts on the prior, the fit and the size."""

from collections.abc import Sequence
from dataclasses import replace

from ...analysis import Analysis, analysis_of
from ...analysis.base import OnePosterior
from ...analysis.series import Series
from ...analysis.single import Single
from ...analysis.summaries import located
from ...basics.formatting import grouped, grouped_runs, margin_percent, stated_percent
from ...basics.messages import sentences, tr, tr_plural
from ...basics.plain_data import Json
from ...diagnostics.checks import spacing
from ...diagnostics.planning import USUAL_MARGIN, more_needed
from ...errors import ScenarioError
from ...model.sample import Sample
from ...model.straightening import straightened
from ...priors import Power, Prior, Uniform
from ...schema.answers import Located
from ..kit.block_types import Block
from ..kit.rounding import rounded_estimate, rounded_range
from ..kit.verdicts import verdict
from .numbering import serials_used

# A prior matters if another would move the estimate or an end of its range by this share.
_MATTERS = 0.1
# With fewer serials than this, the tests of fit seldom catch a wrong model.
_ENOUGH_TO_TEST = 10
# The serials set no useful limit if another prior makes the range's top this many times as high.
_UNBOUNDED = 100
_MISFITS = ("offset", "not_uniform", "one_run", "parts_disagree")


def verdicts(lead: Analysis) -> list[Block]:
    return [_on_prior(lead), _on_fit(lead), _on_size(lead)]


def _on_prior(lead: Analysis) -> Block:
    ours = _as_shown(lead)
    is_stated = lead.settings.prior != Power() or _has_own_priors(lead)
    if isinstance(lead, Series) and lead.pooled_names and not is_stated:
        return _on_pooling(lead)
    try:
        other = _answer_under(lead, Power() if is_stated else Uniform())
    except ScenarioError:
        other = None
    if not other or other["interval"][1] > _UNBOUNDED * ours["interval"][1]:
        reason = tr("These serials set hardly any upper limit by themselves.")
        return verdict("doubt", tr("The prior matters."), reason)
    if _moves(ours, other):
        if is_stated:
            finding = tr("Your prior belief matters.")
            reason = tr(
                'With "no idea" in its place, it would be about {median}, with a range of {range}.'
            )
        else:
            finding = tr("The prior matters.")
            reason = tr(
                "If every number were equally likely beforehand, it would be about {median}, with "
                "a range of {range}."
            )
        return verdict("doubt", finding, reason.fill(**_rounded(other, lead.shown.support()[0])))
    if is_stated:
        reason = tr('With "no idea" in its place, the answer would be much the same.')
        return verdict("good", tr("Your prior belief hardly matters."), reason)
    reason = tr(
        "If every number were equally likely beforehand, the answer would be much the same."
    )
    return verdict("good", tr("The prior hardly matters."), reason)


def _on_pooling(series: Series) -> Block:
    if series.is_pooled:
        reason = tr(
            "Each series takes its usual size from the others, so they must be of one kind."
        )
        return verdict("unknown", tr("The series are each other's prior."), reason)
    reason = tr(
        "Taken as independent, the series would total about {median}, with a range of {range}.",
        **_rounded(series.figures),
    )
    if _moves(series.shown_figures, series.figures):
        return verdict("doubt", tr("The pooled prior matters."), reason)
    return verdict("good", tr("The pooled prior hardly matters."), reason)


def _has_own_priors(lead: Analysis) -> bool:
    series = lead.scenario().get("series", ()) if isinstance(lead, Series) else ()
    return any("prior" in member for member in series)


def _answer_under(lead: Analysis, prior: Prior) -> Located:
    """Return the answer of the same data under another prior."""
    if isinstance(lead, OnePosterior):
        other = replace(lead.posterior, prior=prior)
        if "high_mass_set" in lead.quoted:
            return _densest(other.median(), other.high_mass_set())
        return located(other)
    scenario: Json = lead.scenario() | {"prior": prior.to_dict()}
    scenario["series"] = [
        {key: value for key, value in member.items() if key != "prior"}
        for member in scenario["series"]
    ]
    return analysis_of(scenario).headline


def _densest(median: int, runs: Sequence[Sequence[int]]) -> Located:
    return {"median": median, "interval": [runs[0][0], runs[-1][1]]}


def _as_shown(lead: Analysis) -> Located:
    """Return the estimate and the ends of the range that the headline gives."""
    figures, runs = lead.quoted, lead.quoted.get("high_mass_set")
    return _densest(figures["median"], runs) if runs else figures


def _rounded(found: Located, least: int | None = None) -> dict[str, str]:
    median, interval = found["median"], found["interval"]
    return {
        "median": grouped(rounded_estimate(median, interval)),
        "range": grouped_runs(rounded_range([interval], least)),
    }


def _moves(ours: Located, other: Located) -> bool:
    """Return True if the estimate or an end of its range differs by enough to matter."""
    pairs = zip(
        [ours["median"], *ours["interval"]], [other["median"], *other["interval"]], strict=True
    )
    return any(abs(theirs - mine) > _MATTERS * mine for mine, theirs in pairs)


def _on_fit(lead: Analysis) -> Block:
    listed = [sample for sample in lead.samples.values() if sample.serials]
    if any(warning.code in _MISFITS for warning in lead.warnings):
        reason = tr("The answer may be far off. The note above the chart says what to try.")
        return verdict("doubt", tr("The serials do not fit the model."), reason)
    if not listed:
        reason = tr("That takes the list of serials, and not only their count.")
        return verdict("unknown", tr("The fit cannot be checked."), reason)
    if any(map(_is_irregular, listed)):
        reason = tr(
            "Small skips cannot be seen, so the range holds the truth less often than it says."
        )
        return verdict("doubt", tr("The numbering or the draw is irregular."), reason)
    if serials_used(lead) < _ENOUGH_TO_TEST:
        reason = tr("So few serials could hide an unfair draw, or skipped numbers.")
        return verdict("unknown", tr("The fit can hardly be checked."), reason)
    reason = tr("They are spread as evenly as serials picked at random would be.")
    return verdict("good", tr("The serials look like a fair draw."), reason)


def _is_irregular(sample: Sample) -> bool:
    """Return True if the sample departs from the textbook's case of one unbroken run.

    A late start, a step or an outlier alone does not count.
    """
    if not sample.broken:
        return False
    layout = sample.layouts.most_probable
    if layout.blocks[1:] or layout.batches or sample.layouts.p_uneven > 0.5:
        return True
    gap, evenness = spacing.spread(straightened(sample))
    is_wide = gap is not None and gap.p < spacing.GAP_LEVEL
    return is_wide or (evenness is not None and evenness.p < spacing.UNIFORMITY_LEVEL)


def _on_size(lead: Analysis) -> Block:
    figures, count = _as_shown(lead), serials_used(lead)
    median, (low, high) = max(1, figures["median"]), figures["interval"]
    margin = max(median - low, high - median) / median
    if any(warning.code in ("prior_bound", "prior_conflict") for warning in lead.warnings):
        reason = tr_plural(
            "With {n} serial, the range comes more from your belief than from the data.",
            "With {n} serials, the range comes more from your belief than from the data.",
            count,
        )
        return verdict("doubt", tr("The sample does not settle it."), reason)
    share = margin_percent(margin)
    if margin <= USUAL_MARGIN:
        reason = tr_plural(
            "With {n} serial, the whole range is within {margin} of the estimate.",
            "With {n} serials, the whole range is within {margin} of the estimate.",
            count,
            margin=share,
        )
        return verdict("good", tr("The sample is large enough."), reason)
    reason = tr_plural(
        "With {n} serial, the range reaches {margin} from the estimate.",
        "With {n} serials, the range reaches {margin} from the estimate.",
        count,
        margin=share,
    )
    finding = tr("The sample gives only a rough answer.")
    return verdict("doubt", finding, sentences(reason, _more_serials(lead)))


def _more_serials(lead: Analysis) -> str:
    """Return how many more serials would give the usual margin, or "" if that is not known."""
    if not (isinstance(lead, Single) and lead.sample.can_plan):
        return ""
    if not (more := more_needed(lead.posterior, lead.sample, USUAL_MARGIN)):
        return ""
    return tr_plural(
        "About {n} more would bring it within {margin}.",
        "About {n} more would bring it within {margin}.",
        more,
        margin=stated_percent(USUAL_MARGIN),
    )

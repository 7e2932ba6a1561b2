"""Checks whether the model fits, with charts of the serials and tests of their spacing."""

from math import log

from ...analysis.single import Single
from ...basics.formatting import decimal, from_log, span, whole
from ...basics.messages import (
    tr,
    tr_context,
)
from ...diagnostics.checks import spacing
from ...model.sample import Sample
from ...model.straightening import straightened
from ..kit import blocks, curves
from ..kit.axis import Axis, around, from_zero
from ..kit.block_types import Block, Inline
from ..kit.blocks import figure
from ..kit.chart import Chart
from ..kit.thinning import seen, thinned

_TOO_FEW = tr("The tests of fit need a list of at least three serials.")


def fit_panel(single: Single) -> list[Block]:
    sample = single.sample
    if sample.broken:
        return _broken_numbering_checks(sample)
    start = sample.first[0] if sample.first_known else seen(sample)[0]
    # With the first serial uncertain, the spare units lie on both sides.
    spare = curves.window("", [single.posterior]).high - sample.fewest
    spare = min(spare, 4 * sample.fewest)
    if not sample.first_known:
        start = max(sample.first[0], start - int(spare))
    axis = Axis(tr("Serial number"), max(0, start - 1), sample.largest + spare)
    shown = [_number_line(sample, axis), *(_predictive(single, axis) if sample.plain else [])]
    if len(sample.distinct) >= 3:
        shown.append(_against_line(sample))
    return [*shown, *_tests(sample)]


def _broken_numbering_checks(sample: Sample) -> list[Block]:
    """Return the checks of the serials with their outliers and skipped ranges taken out."""
    if not sample.serials:
        return [blocks.note(_TOO_FEW)]
    plain = straightened(sample)
    intro = tr(
        "These checks are of the serials as they were read: counted from their start and in their "
        "step, with likely typos left out, skipped numbers closed up, and each batch as one serial."
    )
    shown = [blocks.note(intro), *([_against_line(plain)] if plain.count >= 3 else [])]
    shown += _tests(plain, sample.layouts.most_probable.first is not None)
    if sample.layouts.p_uneven > 0.5:
        shown.append(blocks.note(tr("The answer already allows for an uneven spread.")))
    return shown


def _number_line(sample: Sample, axis: Axis) -> Block:
    serials = seen(sample)
    chart = Chart("number-line", tr("The serials on a number line"), axis, None, "strip")
    chart.dots([(serial, 0.4) for serial in serials], "data")
    summary = tr("A fair draw scatters them evenly, with no end more crowded than the other.")
    return chart.block(summary, [tr("Serial number")], [[whole(s)] for s in serials], serials)


def _predictive(single: Single, axis: Axis) -> list[Block]:
    sample = single.sample
    points = axis.spread(
        curves.MOST_STEMS if sample.first_known or curves.is_discrete(axis) else 36
    )
    edges = (sample.first[0] - 1, sample.first[0], sample.largest)
    points = sorted({*points, *filter(axis.holds, edges)})
    values = single.posterior.predictive(points)
    chart = Chart(
        "predictive",
        tr("Which serials a fresh sample would hold (predictive check)"),
        axis,
        from_zero(tr("Probability"), values),
    )
    curves.draw(
        chart, list(zip(points, values, strict=True)), "posterior", tr("Chance of being seen")
    )
    chart.marks(seen(sample), tr("Serials seen"))
    summary = tr("Your serials should lie under the high part, and be spread across it.")
    return [curves.value_table(chart, summary, tr("Probability"), points, values)]


def _against_line(sample: Sample) -> Block:
    ordered = sample.distinct
    ranks = thinned(len(ordered))
    low, high, last = ordered[0], ordered[-1], len(ordered) - 1
    chart = Chart(
        "uniformity",
        tr("The serials against a straight line"),
        around(tr("Rank, smallest first"), 1, last + 1, "year"),
        around(tr("Serial number"), low, high, "year" if high < 10**5 else "whole", 4),
    )
    chart.line(
        [(rank + 1, low + (high - low) * rank // last) for rank in thinned(len(ordered), 30)],
        "ink",
        tr("An even spread"),
        dashed=True,
    )
    chart.dots([(rank + 1, ordered[rank]) for rank in ranks], "data", tr("Serials seen"))
    rows = [[whole(r + 1), whole(ordered[r]), whole(low + (high - low) * r // last)] for r in ranks]
    summary = tr(
        "A fair draw stays near the line. A sudden rise suggests blocks; a curve suggests bias."
    )
    return chart.block(
        summary, [tr("Rank"), tr("Serial"), tr("On the line")], rows, [r + 1 for r in ranks]
    )


def _tests(sample: Sample, has_start: bool = True) -> list[Block]:
    gap, evenness = spacing.spread(sample)
    offset = spacing.offset_p(sample) if has_start else None
    rows = []
    if evenness:
        found = tr("furthest from the line: D = {distance}", distance=decimal(evenness.distance))
        rows.append(
            _row(
                "uniformity_p",
                tr("Even spread (Goodman's test)"),
                found,
                evenness.p,
                spacing.UNIFORMITY_LEVEL,
            )
        )
    if gap:
        found = tr("widest gap: {range}", range=span(gap.below, gap.above))
        rows.append(_row("gap_p", tr("No missing block"), found, gap.p, spacing.GAP_LEVEL))
    if offset is not None and sample.smallest is not None and sample.bias == 1:
        found = tr("smallest serial: {serial}", serial=whole(sample.smallest))
        rows.append(
            _row("offset_p", tr("Starts where stated"), found, offset, spacing.OFFSET_LEVEL)
        )
    if not rows:
        return [blocks.note(_TOO_FEW)]
    return [
        blocks.table(
            tr("Tests of fit"),
            [tr("Test"), tr_context("result of a test", "Found"), tr("p-value"), tr("Verdict")],
            rows,
        ),
        blocks.note(
            tr(
                "A p-value is how often a fair draw looks at least this odd. With few serials "
                "even a wrong model passes, so a pass is no proof."
            )
        ),
    ]


def _row(key: str, test: str, found: str, p: float, level: float) -> list[Inline]:
    shown = from_log(log(p)) if p > 1e-12 else tr("below 10⁻¹²")
    verdict = tr_context("test", "passes") if p >= level else tr_context("test", "fails")
    return [test, found, figure(key, p, shown), verdict]

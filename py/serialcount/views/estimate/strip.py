"""Draws every serial on one line, with the blocks to scale and the skipped ranges shortened."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...basics.messages import tr
from ...model.sample import Sample
from ..kit.axis import Axis
from ..kit.block_types import Block, Point
from ..kit.chart import Chart
from ..kit.thinning import thinned

EMPTY_STRETCH = tr("An empty stretch may be numbers that were never used, or only never seen.")
_HEIGHT = 0.5
# One skipped range takes the first share of the line, and all of them at most the second.
_SKIP_SHARE, _ALL_SKIPS_SHARE = 0.1, 0.45
# Past this, dots would only be drawn over each other.
_MOST_DOTS = 600
_MOST_LABELS, _MOST_TYPOS_LABELLED = 14, 1


class _Stretch(NamedTuple):
    """A block or an outlier, and where on the line it starts."""

    low: int
    high: int
    is_outlier: bool
    start: float = 0.0

    def place(self, serial: int) -> float:
        return self.start + (serial - self.low)


def strip_block(sample: Sample, name: str) -> Block:
    layout = sample.layouts.most_probable
    stretches, within = _laid_out(sample)
    end = stretches[-1].place(stretches[-1].high) or 1
    title = (
        tr("How the serials were read: {name}", name=name)
        if name
        else tr("How the serials were read")
    )
    axis = Axis(tr("Serial number"), -end / 50, end * 1.02, "rows")
    chart = Chart(f"numbering{name}", title, axis, None, "strip")

    joints = [(a.place(a.high), b.start) for a, b in pairwise(stretches)]
    if layout.late_start:
        joints.append((0, stretches[0].start))
    chart.segments(
        map(_horizontal, joints), "muted", tr("Skipped numbers, drawn short"), dashed=True
    )
    blocks = [each for each in stretches if not each.is_outlier]
    chart.segments(
        (_horizontal((b.start, b.place(b.high))) for b in blocks), "posterior", tr("Block")
    )

    outliers = set(layout.outliers)
    shown = sorted({sample.distinct[i] for i in thinned(len(sample.distinct), _MOST_DOTS)})
    lows = [block.low for block in blocks]
    placed = {s: blocks[bisect_right(lows, s) - 1].place(s) for s in shown if s not in outliers}
    chart.dots([(place, _HEIGHT) for place in placed.values()], "data", tr("Serial"))
    lone = [each for each in stretches if each.is_outlier] + within
    lone = [lone[i] for i in thinned(len(lone), _MOST_DOTS)]
    chart.crosses([(each.start, _HEIGHT) for each in lone], "second", tr("Likely typo"))
    chart.ticks(_labels(blocks, end))
    if len(lone) <= _MOST_TYPOS_LABELLED:
        for each in lone:
            chart.label((each.start, 0.75), str(each.low), "second")

    in_block, typo = tr("in a block"), tr("a likely typo")
    rows = {serial: (place, in_block) for serial, place in placed.items()}
    rows |= {each.low: (each.start, typo) for each in lone}
    in_order = sorted(rows)
    cells = [[str(serial), rows[serial][1]] for serial in in_order]
    return chart.block(
        EMPTY_STRETCH, [tr("Serial"), tr("Read as")], cells, [rows[s][0] for s in in_order]
    )


def _horizontal(ends: tuple[float, float]) -> tuple[Point, Point]:
    return (ends[0], _HEIGHT), (ends[1], _HEIGHT)


def _laid_out(sample: Sample) -> tuple[list[_Stretch], list[_Stretch]]:
    """Return two lists of stretches, each with its place on the line.

    The first has the blocks and the outliers outside them, in order. The second has the outliers
    inside blocks.
    """
    layout = sample.layouts.most_probable
    blocks = [_Stretch(low, high, False) for low, high in layout.blocks]
    if sample.first_known and not layout.late_start:
        blocks[0] = blocks[0]._replace(low=sample.first[0])
    # The user may call a serial inside a block a typo. It then keeps its place in the block.
    highs = [block.high for block in blocks]
    outside, inside = [], []
    for serial in layout.outliers:
        at = bisect_left(highs, serial)
        if at < len(blocks) and blocks[at].low <= serial:
            inside.append((serial, blocks[at].low))
        else:
            outside.append(_Stretch(serial, serial, True))

    apart = sorted(blocks + outside)
    skips = len(apart) - 1 + layout.late_start
    share = min(_SKIP_SHARE, _ALL_SKIPS_SHARE / max(1, skips))
    skip_width = sum(block.high - block.low + 1 for block in blocks) * share / (1 - share * skips)
    start, placed = skip_width if layout.late_start else 0.0, {}
    for each in apart:
        placed[each.low] = each._replace(start=start)
        start += each.high - each.low + skip_width
    within = [_Stretch(s, s, True, placed[low].place(s)) for s, low in inside]
    return list(placed.values()), within


def _labels(stretches: Sequence[_Stretch], end: float) -> list[tuple[float, str]]:
    """Return (place, label) for as many ends of the blocks as there is room for."""
    ends = sorted({(each.place(s), s) for each in stretches for s in (each.low, each.high)})
    labels: list[tuple[float, str]] = []
    for place, serial in ends:
        if not labels or place - labels[-1][0] > end / _MOST_LABELS:
            labels.append((place, str(serial)))
    return labels

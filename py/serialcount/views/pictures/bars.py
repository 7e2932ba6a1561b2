"""Draws a posterior as a bar chart in a few rows of text."""

from math import ceil

from ...basics.formatting import grouped, grouped_runs, percent, round_up
from ...distribution import Quantiles

_MOST_ROWS, _LONGEST_BAR = 10, 36


def text_chart(distribution: Quantiles, title: str) -> str:
    """Return a bar chart of the distribution in plain ASCII, which every console has.

    The rows cover ranges of equal width, up to where little probability is left.
    """
    low, high = distribution.interval(0.9)
    lowest, highest = distribution.support()
    low = lowest if low - lowest <= (high - low) // 2 else low
    width = round_up(ceil((high - low + 1) / _MOST_ROWS))
    # A first row that the support cut short would look less probable than it is.
    starts = range(max(lowest, low // width * width), high + 1, width)
    spans = [(start, int(min(start + width - 1, highest))) for start in starts]
    rows = [(grouped_runs([span]), distribution.between(*span)) for span in spans]
    if spans[0][0] > lowest:
        rows.insert(0, (f"below {grouped(spans[0][0])}", distribution.cdf(spans[0][0] - 1)))
    if spans[-1][1] < highest:
        rows.append((f"above {grouped(spans[-1][1])}", distribution.sf(spans[-1][1])))

    room, most = max(len(name) for name, _ in rows), max(share for _, share in rows)
    lines = [
        f"  {name:>{room}} |{'#' * round(_LONGEST_BAR * share / most)} {percent(share)}"
        for name, share in rows
    ]
    return "\n".join([title, *lines])

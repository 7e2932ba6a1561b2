"""A chart's axis. Positions run from 0 to 1, so the drawing never meets a number near 10^15."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from math import ceil, exp, floor, log, log10

from ...basics.days import DAYS_IN, LAST_DAY, SHORT_MONTH_NAMES, iso, periods_over
from ...basics.formatting import from_log, grouped, whole
from ...basics.messages import Number, joined, tr, tr_context
from .block_types import ChartAxis

_FAINTEST_SHARE = 1e-3
_SUFFIXES = (
    (tr_context("10^12 on an axis", "{number}T"), 10**12),
    (tr_context("10^9 on an axis", "{number}B"), 10**9),
    (tr_context("10^6 on an axis", "{number}M"), 10**6),
    (tr_context("10^3 on an axis", "{number}k"), 10**3),
)
_CALENDAR_STEPS = (
    *(
        ("day", 1),
        ("day", 2),
        ("week", 1),
        ("week", 2),
        ("month", 1),
        ("quarter", 1),
        ("quarter", 2),
    ),
    *(("year", years) for years in (1, 2, 5, 10, 20, 50, 100, 500, 2000)),
)


@dataclass(frozen=True)
class Axis:
    """One axis of a chart, which places values and chooses its own ticks."""

    title: str
    low: float
    high: float
    scale: str = "whole"
    """One of whole, log (of whole numbers), year, date, real, doublings, rows, share (a
    probability), or density (a probability for each whole number).
    """
    ticks: int = 6

    def positions(self, values: Iterable[float]) -> list[float]:
        low = self.low
        if self.scale == "log":
            scale = 1e4 / log(self.high / low)
            places = [log(max(value, 0.5) / low) * scale for value in values]
        else:
            width = self.high - low
            places = [(value - low) / width * 1e4 for value in values]
        # Four places keep the JSON short; round() would take several times as long.
        return [0 if p < 0 else 1 if p > 1e4 else (p + 0.5) // 1 / 1e4 for p in places]

    def position(self, value: float) -> float:
        return self.positions([value])[0]

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def spread(self, count: int) -> list[int]:
        """Return whole numbers evenly spaced on this axis, or all of them if there are few."""
        low, high = ceil(self.low), floor(self.high)
        if high - low <= count:
            return list(range(low, high + 1))
        if self.scale != "log":
            return [low + (high - low) * i // count for i in range(count + 1)]
        inner = {round(low * exp(log(high / low) * i / count)) for i in range(1, count)}
        return sorted(inner | {low, high})

    def to_dict(self) -> ChartAxis:
        title = self.title
        if self.scale == "rows":
            return {"title": title, "ticks": []}
        if self.scale == "date":
            ticks = _calendar_ticks(self.low, self.high, self.ticks)
            return {"title": title, "ticks": [(self.position(day), text) for day, text in ticks]}
        if self.scale == "log":
            values, title = self._log_ticks(), tr("{title} (log scale)", title=title)
        else:
            values = self._even_ticks()
        labels = [self._label(value, values) for value in values]
        if self.scale == "density" and values[-1] < _FAINTEST_SHARE:
            # One number among so many has a chance that means nothing to a reader.
            width = 10 ** ceil(log10(_FAINTEST_SHARE * 10 / values[-1]))
            labels = [self._label(value * width, [1]) for value in values]
            per = grouped(width) if width < 10**6 else compact(width)
            title = tr("{title} per {width}", title=title, width=per)
        if self.scale == "whole" and max(map(len, labels), default=0) > 9:
            # The ticks differ only in their last digits.
            base = int(values[0])
            labels = [joined("", ["+", compact(int(value) - base)]) for value in values]
            title = tr("{title}, from {start}", title=title, start=whole(base))
        return {"title": title, "ticks": list(zip(self.positions(values), labels, strict=True))}

    def _even_ticks(self) -> list[float]:
        rough = (self.high - self.low) / self.ticks
        power = floor(log10(rough))
        if self.scale in ("whole", "year"):
            power = max(power, 0)
        step: float = next(s * 10**power for s in (1, 2, 5, 10) if s * 10**power >= rough)
        return [i * step for i in range(int(-(-self.low // step)), int(self.high // step) + 1)]

    def _log_ticks(self) -> list[float]:
        first, last = floor(log10(self.low)), ceil(log10(self.high))
        steps = (1, 2, 5) if (last - first) * 2 <= self.ticks else (1,)
        powers = range(first, last + 1, max(1, (last - first) // self.ticks))
        return [s * 10**p for p in powers for s in steps if self.holds(s * 10**p)]

    def _label(self, value: float, among: list[float]) -> str:
        if self.scale == "doublings":
            return Number(f"{2**value:g}" if value >= 0 else f"1/{2**-value:g}")
        if self.scale == "year" or not value:
            return str(round(value))
        if self.scale in ("whole", "log"):
            return compact(int(value)) if among[-1] >= 10**5 else grouped(int(value))
        if self.scale in ("share", "density") and among[-1] >= 1e-4:
            return Number(f"{value * 100:.6g}%")
        if 1e-4 <= abs(value) < 1e7:
            return Number(f"{value:,.10g}".replace("-", "−"))
        sign = "−" if value < 0 else ""
        return Number(sign + from_log(log(abs(value))).replace(" ", ""))


def _calendar_ticks(low: float, high: float, most: int) -> list[tuple[int, str]]:
    """Return (day, label) for ticks at the starts of calendar periods from `low` to `high`.

    >>> [text for _, text in _calendar_ticks(738000, 738400, 6)]
    ['Oct 2021', 'Jan 2022', 'Apr 2022', 'Jul 2022']
    """
    fitting = (step for step in _CALENDAR_STEPS if DAYS_IN[step[0]] * step[1] * most >= high - low)
    period, every = next(fitting, _CALENDAR_STEPS[-1])
    spans = periods_over(max(1, ceil(low)), min(LAST_DAY, floor(high)), period)
    starts = [days.start for days in spans if low <= days.start <= high]
    if period == "year":
        return [(day, iso(day)[:4]) for day in starts if int(iso(day)[:4]) % every == 0]
    ticks: list[tuple[int, str]] = []
    for day in starts[::every]:
        if period not in ("day", "week"):
            label = tr_context("date on an axis", "{month} {year}")
        elif ticks:
            # Days are close together, so only the first needs its year.
            label = tr_context("date on an axis", "{day} {month}")
        else:
            label = tr_context("date on an axis", "{day} {month} {year}")
        when = date.fromordinal(day)
        month = SHORT_MONTH_NAMES[when.month - 1]
        ticks.append((day, label.fill(day=when.day, month=month, year=when.year)))
    return ticks


def compact(n: int) -> str:
    """Return n as short text for an axis, with a suffix such as k or M if it is round enough.

    >>> compact(2_500_000), compact(280_050), compact(10**20)
    ('2.5M', '280,050', '1×10²⁰')
    """
    if abs(n) >= 10**16:
        return Number(from_log(log(abs(n))).replace(" ", ""))
    for suffix, unit in _SUFFIXES:
        if abs(n) >= unit:
            short = n * (10 if unit == 1000 else 1000) % unit == 0
            return suffix.fill(number=Number(f"{n / unit:.8g}")) if short else grouped(n)
    return grouped(n)


def from_zero(title: str, values: Iterable[float], scale: str = "share") -> Axis:
    """Return a vertical axis from 0, with a little room above the highest value."""
    top = max(values, default=0)
    return Axis(title, 0, top * 1.14 if top > 1e-300 else 1, scale, ticks=4)


def around(title: str, low: float, high: float, scale: str = "whole", ticks: int = 6) -> Axis:
    """Return an axis that holds low..high with a margin.

    `scale` is "whole" or "year". A "whole" axis becomes logarithmic if the two are far apart.
    """
    if scale == "whole" and low > 0 and high > 40 * low:
        return Axis(title, max(1, low * 4 // 5), high * 5 // 4, "log", ticks)
    margin = max(1, int(high - low) // 16)
    start = floor(low) - margin
    return Axis(title, max(0, start) if low >= 0 else start, ceil(high) + margin, scale, ticks)

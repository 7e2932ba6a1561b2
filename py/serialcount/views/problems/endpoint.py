"""When did it end, or begin?"""

from datetime import date
from math import ceil, floor, inf, log

from ...basics.formatting import counted, from_log, stated_percent
from ...drafts.types import Draft
from ...drafts.views import TIME_READING_KEYS
from ...errors import ScenarioWarning
from ..kit import blocks
from ..kit.axis import Axis
from ..kit.block_types import Block, Row
from ..kit.blocks import button, figure
from ..kit.brief import Brief
from ..kit.row_charts import row_chart
from ..kit.thinning import thinned
from ..kit.view import Reply, View
from .common import length_chart
from .sightings import ShownRecord, read_into

_NAMES = {
    "optimal_linear": "Optimal linear",
    "declining_rate": "Declining rate",
    "solow": "Solow",
    "constant_rate": "Posterior",
}
_AXIS_TITLES = {"": "Time", "BP": "Years from the present", "BC": "Year, negative BC"}
EXAMPLES: dict[str, tuple[str, Draft]] = {
    "Dodo": (
        "The last ten sightings of the dodo. Source: Roberts and Solow (2003).",
        {
            "times": "1598, 1601, 1602, 1607, 1611, 1628, 1628, 1631, 1638, 1662",
            "level": "95%",
            "now": "",
            "direction": "",
        },
    ),
    "Monk seal": (
        "The Caribbean monk seal, searched for until 1992. Source: Solow (1993).",
        {"times": "1915, 1922, 1932, 1948, 1952", "level": "95%", "now": "1992", "direction": ""},
    ),
    "Ferret": (
        "The black-footed ferret, in months from the start of 1972, searched for until month 229. "
        "Source: Solow (1993), from data of the US Department of the Interior. Put a 0 first to "
        "count from the start of the watch, as he did.",
        {
            "times": "6, 7, 8, 10, 17, 18, 19, 20, 21, 22, 30, 31, 41, 44, 46, 53, 57, 58, 66, 90, "
            "117, 118, 122, 123, 127, 139, 151, 153",
            "level": "90%",
            "now": "229",
            "direction": "",
        },
    ),
    "First flower": (
        "Days on which a plant was seen in flower. The dates are made up.",
        {
            "times": "2024-04-18, 2024-04-23, 2024-04-25, 2024-04-29, 2024-05-02, 2024-05-08",
            "level": "90%",
            "now": "",
            "direction": "start",
        },
    ),
}


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        cleared = dict.fromkeys(("prior", "outermost", *TIME_READING_KEYS))
        offers = [button(name, **cleared, **keys) for name, (_, keys) in EXAMPLES.items()]
        notes = [
            blocks.note(about)
            for about, keys in EXAMPLES.values()
            if keys["times"] == draft.get("times")
        ]
        reply.regions["examples"] = [blocks.actions(*offers), *notes]
        record = ShownRecord(draft, read_into(draft, reply))
        reply.regions["results"] = [*verdict(record), *details(record)]
        reply.brief = lambda: brief(record)


def details(record: ShownRecord) -> list[Block]:
    density, timeline = _charts(record)
    if record.lead.method == "constant_rate":
        return [density, timeline, *comparison(record)]
    # The posterior rests on a constant rate, which the headline has just set aside.
    return [timeline, *comparison(record)]


def brief(record: ShownRecord) -> Brief:
    return Brief(
        "When did it end?" if record.sign > 0 else "When did it begin?",
        verdict(record),
        blocks.first_chart(details(record)),
        f"From {counted(len(record.sightings.times), 'sighting')}.",
        f"Method: {_NAMES[record.lead.method]}.",
        [warning.message for warning in record.sightings.reading.warnings],
    )


def _words(record: ShownRecord, time: float | str | None) -> str:
    if isinstance(time, str) or time is None:
        return time or "no limit"
    places = 1 if record.reach >= 5 else 3 if record.reach >= 0.05 else 9
    if (era := record.sightings.era) == "BP" or (era and time < 0):
        grouping = "," if era == "BP" or time <= -10_000 else ""
        return f"{-time:{grouping}.{0 if record.reach >= 20 else places}f} {era}"
    return f"{time:.{places}f}".rstrip("0").rstrip(".")


def _span(record: ShownRecord, interval: list[float | str | None]) -> str:
    return " to ".join(_words(record, end) for end in interval)


def verdict(record: ShownRecord) -> list[Block]:
    lead, level = record.answer()["lead"], stated_percent(record.level)
    verb, done = ("ended", "ended") if record.sign > 0 else ("began", "begun")
    rough = lead["estimate"]
    if isinstance(rough, float) and record.reach >= 20:
        rough = round(rough)
    if rough is None:
        headline = blocks.text(
            "The record ", figure("lead", lead, "cannot say"), f" when it {verb}", style="headline"
        )
    else:
        shown = figure("lead", lead, _words(record, rough))
        headline = blocks.text(f"It {verb} around ", shown, style="headline")
    early, late = lead["interval"]
    if record.reach >= 20:
        # Outwards, and no finer than the headline.
        early = floor(early) if isinstance(early, float) else early
        late = ceil(late) if isinstance(late, float) else late
    if late is None:
        claim = f"At {level}, it may have {done} at any time from {_words(record, early)} on."
    elif early is None:
        claim = f"At {level}, it may have {done} at any time up to {_words(record, late)}."
    elif lead["method"] == "constant_rate":
        claim = f"{level} probability of {_span(record, [early, late])}."
    else:
        claim = f"{level} interval: {_span(record, [early, late])}."
    return [headline, blocks.text(claim, style="claim"), blocks.text(lead["reason"])]


def comparison(record: ShownRecord) -> list[Block]:
    answer = {name: record.stated_estimate(record.methods[name]) for name in _NAMES}
    rows: list[Row] = [
        [
            _NAMES[name],
            figure(
                name,
                found,
                _words(record, found["estimate"]) if found["estimate"] is not None else "none",
            ),
            _span(record, found["interval"]) if found["interval"] != [None, None] else "none",
        ]
        for name, found in answer.items()
    ]
    head = ["Method", "Estimate", f"{stated_percent(record.level)} interval"]
    return [blocks.table("Four methods", head, rows), *_tests(record), *_remarks(record)]


def _tests(record: ShownRecord) -> list[Block]:
    """Return a paragraph on what the silence since the last sighting shows, by Solow's test."""

    def words(value: float) -> str:
        return from_log(log(max(value, 1e-300)))

    steady, declining = (record.methods[name].notes for name in ("solow", "declining_rate"))
    if "p" not in steady:
        return []
    chances = [f"p = {words(steady['p'])} at a constant rate"]
    if "p" in declining:
        place = 1 if record.lead.method == "constant_rate" else 0
        chances.insert(place, f"p = {words(declining['p'])} at a declining rate")
    return [
        blocks.text(
            "Solow's test: had it been there all along, so long a silence has the chance "
            f"{', or '.join(chances)}. At a constant rate, the Bayes factor for its being there is "
            f"{words(steady['bayes_factor'])}; below 1 counts against."
        )
    ]


def _remarks(record: ShownRecord) -> list[Block]:
    linear, declining = (
        record.methods[name].notes for name in ("optimal_linear", "declining_rate")
    )
    shown: list[Block] = []
    if problem := linear.get("problem"):
        message = f"Optimal linear estimation: {problem}"
        shown.append(blocks.warning(ScenarioWarning("breaks_down", message)))
    if problem := declining.get("problem"):
        shown.append(blocks.note(f"Declining rate: {problem}"))
    if (used := linear.get("sightings", inf)) < len(record.times):
        shown.append(blocks.note(f"Optimal linear estimation used the outermost {used} sightings."))
    if record.lead.method == "optimal_linear":
        outer = "last" if record.sign > 0 else "first"
        shown.append(
            blocks.note(
                f"The headline's interval is the optimal linear one, widened to reach the {outer} "
                "sighting, which makes it miss less often. If the rate fades steeply, it still "
                "misses more often than it states."
            )
        )
    shown.append(
        blocks.note(
            "Optimal linear estimation allows the rate of sightings to fade in any smooth way, and "
            "the declining-rate method exponentially. Solow's method and the posterior assume a "
            "constant rate. Only the posterior uses your prior."
        )
    )
    return shown


def _charts(record: ShownRecord) -> list[Block]:
    """Return a chart of the posterior's density, and a timeline of the methods' estimates."""
    methods = {
        name: (found.estimate, found.interval)
        for name in _NAMES
        if (found := record.methods[name]).estimate is not None
    }
    ends = [end for estimate, interval in methods.values() for end in (estimate, *interval) if end]
    ends.append(record.searched or 0)
    steady_end = record.methods["constant_rate"].interval[1] or inf
    far = min(max(ends), max(3 * steady_end, record.lead.found.estimate or 0)) + record.reach / 12
    low, high = sorted((record.time(-far / 30), record.time(far)))
    if record.dated:
        axis = Axis("Date", max(1, low), min(high, date.max.toordinal()), "date", 4)
    else:
        title = _AXIS_TITLES[record.sightings.era]
        axis = Axis(title, low, high, "year" if high - low > 8 else "real")
    sightings = [record.times[index] for index in thinned(len(record.times), 1000)]

    def words(length: float) -> str:
        return _words(record, record.stated(length))

    density, places, cells = length_chart(
        record.measure,
        "How probable each time is, at a constant rate",
        axis,
        record.time,
        words,
        far,
    )
    density.marks(sightings, "")
    timeline = row_chart(
        "timeline",
        "The methods on a timeline",
        axis,
        ["Sightings", *(_NAMES[name] for name in methods)],
    )
    timeline.dots([(time, 1) for time in sightings], "data")
    rows = [
        [
            "Sightings",
            str(len(record.times)),
            _span(record, record.stated_interval([0, record.reach])),
        ]
    ]
    for row, (name, (estimate, interval)) in enumerate(methods.items(), 2):
        near, distant = (record.time(far if end is None else end) for end in interval)
        timeline.segments([((near, row), (distant, row))], "faint")
        timeline.dots([(record.time(estimate), row)], "posterior")
        stated = record.stated_interval(interval)
        rows.append([_NAMES[name], _words(record, record.stated(estimate)), _span(record, stated)])
    if record.searched:
        timeline.rule(record.time(record.searched), "searched to here")
    return [
        density.block(
            f"The bar spans the {stated_percent(record.level)} range. Triangles mark sightings.",
            [axis.title, "Chance of later" if record.sign > 0 else "Chance of earlier"],
            cells,
            places,
        ),
        timeline.block(
            "Each dot is an estimate, and each bar its interval. A bar that touches the edge "
            "runs on past it.",
            ["Method", "Estimate", "Interval"],
            rows,
        ),
    ]

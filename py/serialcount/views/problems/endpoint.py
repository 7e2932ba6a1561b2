"""Shows when something ended or began, as estimated from its sightings."""

from datetime import date
from math import ceil, floor, inf, log
from typing import NamedTuple

from ...basics.days import in_digits
from ...basics.formatting import from_log, from_to, stated_percent
from ...basics.messages import Message, Number, sentences, tr, tr_context, tr_plural
from ...drafts.types import Draft
from ...drafts.views import TIME_READING_KEYS
from ...errors import ScenarioWarning
from ..kit import blocks
from ..kit.answer_chart import bar_legend
from ..kit.axis import Axis
from ..kit.block_types import Block, Row
from ..kit.blocks import button, figure
from ..kit.brief import Brief
from ..kit.headline import CLAIM, headline_block
from ..kit.row_charts import row_chart
from ..kit.thinning import thinned
from ..kit.view import Reply, View
from .common import length_chart
from .sightings import ShownRecord, read_into

_NAMES = {
    "optimal_linear": tr("Optimal linear"),
    "declining_rate": tr("Declining rate"),
    "solow": "Solow",
    "constant_rate": tr("Posterior"),
}
_AXIS_TITLES = {"": tr("Time"), "BP": tr("Years from the present"), "BC": tr("Year, negative BC")}
_METHOD, _ESTIMATE = tr_context("of estimation", "Method"), tr_context("noun", "Estimate")
_SIGHTINGS = tr("Sightings")
_NONE = tr_context("a method gives no result", "none")
EXAMPLES: dict[str, tuple[str, Draft]] = {
    tr("Dodo"): (
        tr("The last ten sightings of the dodo. Source: Roberts and Solow (2003)."),
        {
            "times": "1598, 1601, 1602, 1607, 1611, 1628, 1628, 1631, 1638, 1662",
            "level": "95%",
            "now": "",
            "direction": "",
        },
    ),
    tr("Monk seal"): (
        tr("The Caribbean monk seal, searched for until 1992. Source: Solow (1993)."),
        {"times": "1915, 1922, 1932, 1948, 1952", "level": "95%", "now": "1992", "direction": ""},
    ),
    tr("Ferret"): (
        tr(
            "The black-footed ferret, in months from the start of 1972, searched for until month "
            "229. Source: Solow (1993), from data of the US Department of the Interior. Put a 0 "
            "first to count from the start of the watch, as he did."
        ),
        {
            "times": "6, 7, 8, 10, 17, 18, 19, 20, 21, 22, 30, 31, 41, 44, 46, 53, 57, 58, 66, 90, "
            "117, 118, 122, 123, 127, 139, 151, 153",
            "level": "90%",
            "now": "229",
            "direction": "",
        },
    ),
    tr("First flower"): (
        tr("Days on which a plant was seen in flower. The dates are made up."),
        {
            "times": "2024-04-18, 2024-04-23, 2024-04-25, 2024-04-29, 2024-05-02, 2024-05-08",
            "level": "90%",
            "now": "",
            "direction": "start",
        },
    ),
}


class _Wording(NamedTuple):
    """The messages that differ between the estimate of an end and that of a start."""

    question: Message
    headline: Message
    no_estimate: Message
    any_time_from: Message
    any_time_until: Message
    widened: Message
    chance_beyond: Message


_WORDING = {
    "end": _Wording(
        tr("When did it end?"),
        tr("It ended around {time}"),
        tr("The record cannot say when it ended"),
        tr("At {level}, it may have ended at any time from {time} on."),
        tr("At {level}, it may have ended at any time up to {time}."),
        tr(
            "The headline's interval is the optimal linear one, widened to reach the last "
            "sighting, which makes it miss less often."
        ),
        tr("Chance of later"),
    ),
    "start": _Wording(
        tr("When did it begin?"),
        tr("It began around {time}"),
        tr("The record cannot say when it began"),
        tr("At {level}, it may have begun at any time from {time} on."),
        tr("At {level}, it may have begun at any time up to {time}."),
        tr(
            "The headline's interval is the optimal linear one, widened to reach the first "
            "sighting, which makes it miss less often."
        ),
        tr("Chance of earlier"),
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
        _WORDING[record.direction].question,
        verdict(record),
        blocks.first_chart(details(record)),
        tr_plural("From {n} sighting.", "From {n} sightings.", len(record.times)),
        tr("Method: {method}.", method=_NAMES[record.lead.method]),
        [warning.message for warning in record.sightings.reading.warnings],
    )


def _words(record: ShownRecord, time: float | str | None) -> str:
    """Return a time as text, with as many decimals as suit the length of the record."""
    if isinstance(time, str) or time is None:
        return in_digits(time) if time else tr("no limit")
    places = 1 if record.reach >= 5 else 3 if record.reach >= 0.05 else 9
    if (era := record.sightings.era) == "BP" or (era and time < 0):
        grouping = "," if era == "BP" or time <= -10_000 else ""
        years = Number(f"{-time:{grouping}.{0 if record.reach >= 20 else places}f}")
        return tr("{years} BP", years=years) if era == "BP" else tr("{years} BC", years=years)
    return Number(f"{time:.{places}f}".rstrip("0").rstrip("."))


def _span(record: ShownRecord, interval: list[float | str | None]) -> str:
    early, late = (_words(record, end) for end in interval)
    if interval == [None, None]:
        return _NONE
    if interval[0] is None:
        return tr("no limit to {time}", time=late)
    return tr("{time} to no limit", time=early) if interval[1] is None else from_to(early, late)


def verdict(record: ShownRecord) -> list[Block]:
    """Return the headline, its interval, and the reason for the choice of method."""
    lead, level = record.answer()["lead"], stated_percent(record.level)
    wording, rough = _WORDING[record.direction], lead["estimate"]
    if isinstance(rough, float) and record.reach >= 20:
        rough = round(rough)
    if rough is None:
        headline = headline_block([figure("lead", lead, wording.no_estimate)])
    else:
        shown = figure("lead", lead, _words(record, rough))
        headline = headline_block(blocks.filled(wording.headline, time=shown))
    early, late = lead["interval"]
    if record.reach >= 20:
        # The ends are no finer than the headline, and round outwards so as to keep the level.
        early = floor(early) if isinstance(early, float) else early
        late = ceil(late) if isinstance(late, float) else late
    if late is None:
        claim = wording.any_time_from.fill(time=_words(record, early))
    elif early is None:
        claim = wording.any_time_until.fill(time=_words(record, late))
    elif lead["method"] == "constant_rate":
        claim = CLAIM.fill(range=_span(record, [early, late]))
    else:
        claim = tr("{level} interval: {range}.", range=_span(record, [early, late]))
    return [headline, blocks.sentence(claim, "claim", level=level), blocks.text(lead["reason"])]


def comparison(record: ShownRecord) -> list[Block]:
    """Return a table of the four methods' results, with Solow's test and notes on the methods."""
    answer = {name: record.stated_estimate(record.methods[name]) for name in _NAMES}
    rows: list[Row] = [
        [
            _NAMES[name],
            figure(
                name,
                found,
                _words(record, found["estimate"]) if found["estimate"] is not None else _NONE,
            ),
            _span(record, found["interval"]),
        ]
        for name, found in answer.items()
    ]
    head = [_METHOD, _ESTIMATE, tr("{level} interval", level=stated_percent(record.level))]
    return [blocks.table(tr("Four methods"), head, rows), *_tests(record), *_remarks(record)]


def _tests(record: ShownRecord) -> list[Block]:
    """Return a paragraph on what the silence since the last sighting shows, by Solow's test."""

    def words(value: float) -> str:
        return from_log(log(max(value, 1e-300)))

    steady, declining = (record.methods[name].notes for name in ("solow", "declining_rate"))
    if "p" not in steady:
        return []
    if "p" not in declining:
        test = tr(
            "Solow's test: had it been there all along, so long a silence has the chance "
            "p = {constant} at a constant rate."
        )
    elif record.lead.method == "constant_rate":
        test = tr(
            "Solow's test: had it been there all along, so long a silence has the chance "
            "p = {constant} at a constant rate, or p = {declining} at a declining rate."
        )
    else:
        test = tr(
            "Solow's test: had it been there all along, so long a silence has the chance "
            "p = {declining} at a declining rate, or p = {constant} at a constant rate."
        )
    test = test.fill(constant=words(steady["p"]), declining=words(declining.get("p", 0)))
    evidence = tr(
        "At a constant rate, the Bayes factor for its being there is {factor}; below 1 counts "
        "against.",
        factor=words(steady["bayes_factor"]),
    )
    return [blocks.text(sentences(test, evidence))]


def _remarks(record: ShownRecord) -> list[Block]:
    linear, declining = (
        record.methods[name].notes for name in ("optimal_linear", "declining_rate")
    )
    shown: list[Block] = []
    if problem := linear.get("problem"):
        message = tr("Optimal linear estimation: {problem}", problem=problem)
        shown.append(blocks.warning(ScenarioWarning("breaks_down", message)))
    if problem := declining.get("problem"):
        shown.append(blocks.note(tr("Declining rate: {problem}", problem=problem)))
    if "sightings" in linear and linear["sightings"] < len(record.times):
        message = tr("Optimal linear estimation used the outermost {count} sightings.")
        shown.append(blocks.note(message.fill(count=linear["sightings"])))
    if record.lead.method == "optimal_linear":
        caveat = tr("If the rate fades steeply, it still misses more often than it states.")
        shown.append(blocks.note(sentences(_WORDING[record.direction].widened, caveat)))
    assumptions = tr(
        "Optimal linear estimation allows the rate of sightings to fade in any smooth way, and the "
        "declining-rate method exponentially. Solow's method and the posterior assume a constant "
        "rate. Only the posterior uses your prior."
    )
    return [*shown, blocks.note(assumptions)]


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
        axis = Axis(tr("Date"), max(1, low), min(high, date.max.toordinal()), "date", 4)
    else:
        title = _AXIS_TITLES[record.sightings.era]
        axis = Axis(title, low, high, "year" if high - low > 8 else "real")
    sightings = [record.times[index] for index in thinned(len(record.times), 1000)]

    def words(length: float) -> str:
        return _words(record, record.stated(length))

    density, places, cells = length_chart(
        record.measure,
        tr("How probable each time is, at a constant rate"),
        axis,
        record.time,
        words,
        far,
    )
    density.marks(sightings, "")
    timeline = row_chart(
        "timeline",
        tr("The methods on a timeline"),
        axis,
        [_SIGHTINGS, *(_NAMES[name] for name in methods)],
    )
    timeline.dots([(time, 1) for time in sightings], "data")
    rows = [
        [
            _SIGHTINGS,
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
        timeline.rule(record.time(record.searched), tr("searched to here"))
    return [
        density.block(
            sentences(bar_legend(record.level), tr("Triangles mark sightings.")),
            [axis.title, _WORDING[record.direction].chance_beyond],
            cells,
            places,
        ),
        timeline.block(
            tr(
                "Each dot is an estimate, and each bar its interval. A bar that touches the edge "
                "runs on past it."
            ),
            [_METHOD, _ESTIMATE, tr("Interval")],
            rows,
        ),
    ]

"""Makes the receipt: the line under the headline that says what became of the data."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from ...analysis import Analysis
from ...basics.formatting import whole
from ...basics.messages import tr, tr_plural
from ...errors import Remedy, ScenarioWarning
from ...reader import Reading
from ..kit import blocks
from ..kit.block_types import Block, Place, ReceiptItem
from ..kit.brief import plain_text
from . import numbering
from .findings import KINDS, Finding, findings_of
from .places import Places
from .presenters import Presenter

_MOST_FINDINGS, _MOST_PLACES = 60, 8


class _Kind(NamedTuple):
    """Says how the receipt shows a kind of warning. A doubt is highlighted and open."""

    label: str
    is_doubt: bool = True


_WARNINGS = {
    "ambiguous_input": _Kind(tr("check how it was read")),
    "prior_bound": _Kind(tr("your bound decides it")),
    "prior_conflict": _Kind(tr("your belief disagrees")),
    "offset": _Kind(tr("check the start")),
    "not_uniform": _Kind(tr("unlike a fair draw")),
    "one_run": _Kind(tr("may be one run")),
    "parts_disagree": _Kind(tr("the parts disagree")),
    "probes_disagree": _Kind(tr("the look-ups disagree")),
    "missing_periods": _Kind(tr("periods are missing")),
    "unused_setting": _Kind(tr("a setting was not used")),
    "left_out": _Kind(tr("lists left out")),
    "no_rate": _Kind(tr("dates not used")),
    "wrong_dates": _Kind(tr("check the dates")),
    "makers_table": _Kind(tr("read as a maker's table")),
    "few_dates": _Kind(tr("few dates")),
    "coarse_dates": _Kind(tr("dates too coarse")),
    "delay": _Kind(tr("dates out of order"), False),
    "undated": _Kind(tr("some have no date"), False),
    "total_only": _Kind(tr("belief not used here"), False),
}
_OTHER = _Kind(tr("check this"))


def receipt(
    presenter: Presenter[Any],
    reading: Reading | None,
    places: Places,
    further: Sequence[ScenarioWarning] = (),
) -> Block:
    """Return the receipt, with an item for each kind of thing that was found.

    `further` holds warnings to add to the presenter's own.
    """
    lead, warnings = presenter.analysis, [*presenter.warnings(), *further]
    if reading and (objection := reading.date_objection):
        warnings.append(ScenarioWarning("no_rate", objection.message, objection.remedies))
    items = [
        _used(lead),
        *_repeats(lead, [each for each in warnings if each.code == "repeats"], places),
        *_found(findings_of(lead), places),
        *_omissions(reading, places),
        *_lists(presenter, reading),
        *_warned([each for each in warnings if each.code != "repeats"], reading, places),
    ]
    if second := presenter.alternative():
        items.append(_item("alternative", tr("another reading"), second, is_doubt=True))
    if not items[1:]:
        items[0]["blocks"] = []
    return {"type": "receipt", "items": items}


def _item(
    key: str, label: str, shown: list[Block], places: Iterable[Place] = (), is_doubt: bool = False
) -> ReceiptItem:
    some = list(islice(places, _MOST_PLACES))
    return ReceiptItem(key=key, label=label, is_doubt=is_doubt, blocks=shown, places=some)


def _used(lead: Analysis) -> ReceiptItem:
    used = numbering.serials_used(lead)
    listed = lead.figures["count"] + sum(len(each.repeated) for each in lead.samples.values())
    sentence = tr("Every serial that was read went into the answer.")
    if used < listed:
        sentence = tr(
            "Of the {listed} serials that were read, the answer uses {used}.",
            listed=whole(listed),
            used=whole(used),
        )
    label = tr_plural("{n} serial used", "{n} serials used", used)
    return _item("used", label, [blocks.text(sentence)])


def _repeats(
    lead: Analysis, warnings: list[ScenarioWarning], places: Places
) -> Iterator[ReceiptItem]:
    repeated = [(serial, name) for name, each in lead.samples.items() for serial in each.repeated]
    if repeated:
        some = islice(dict.fromkeys(repeated), _MOST_PLACES)
        later = chain.from_iterable(places.of_serial(*each)[1:] for each in some)
        shown = list(map(blocks.warning, warnings))
        yield _item("repeats", tr_plural("{n} repeat", "{n} repeats", len(repeated)), shown, later)


def _found(findings: Sequence[Finding], places: Places) -> Iterator[ReceiptItem]:
    for kind in sorted({each.kind for each in findings}, key=KINDS.index):
        alike = [each for each in findings if each.kind == kind]
        listed = [(each.text, each.remedies) for each in alike[:_MOST_FINDINGS]]
        shown = [blocks.findings(tr("What was found"), listed)]
        if more := alike[_MOST_FINDINGS:]:
            note = tr_plural(
                '{n} more can be changed under "How they were numbered".',
                '{n} more can be changed under "How they were numbered".',
                len(more),
            )
            shown.append(blocks.note(note))
        where = (
            place
            for each in alike[:_MOST_PLACES]
            for serial in each.serials
            for place in places.of_serial(serial, each.name)[:1]
        )
        yield _item(kind, _label(kind, alike), shown, where)


def _label(kind: str, alike: Sequence[Finding]) -> str:
    number, value = len(alike), alike[0].value
    is_shared = all(each.value == value for each in alike)
    return {
        "typo": tr_plural("{n} likely typo", "{n} likely typos", number),
        "alone": tr_plural("{n} lone serial", "{n} lone serials", number),
        "skip": tr_plural("skipped numbers", "skipped numbers in {n} places", number),
        "start": tr("starts near {start}", start=value) if is_shared else tr("late starts"),
        "from 1": tr("counted from 1"),
        "step": tr("steps of {step}", step=whole(value)) if is_shared else tr("numbered in steps"),
        "batches": tr("seen in batches"),
        "uneven": tr("uneven spread"),
        "choice": tr_plural("your choice", "{n} choices of yours", number),
    }[kind]


def _omissions(reading: Reading | None, places: Places) -> Iterator[ReceiptItem]:
    if reading and (count := reading.account.left_out_count):
        lines = dict.fromkeys(each.line for each in reading.account.omitted)
        where = chain.from_iterable(map(places.of_line, lines))
        label = tr_plural("{n} entry left out", "{n} entries left out", count)
        yield _item("omitted", label, [blocks.text(reading.account.omissions())], where)


def _lists(presenter: Presenter[Any], reading: Reading | None) -> Iterator[ReceiptItem]:
    """Yield receipt items that say how several lists were combined."""
    if reading and reading.groups and (other := presenter.other_combination()):
        text, remedy = other
        label = (
            tr("lists added up")
            if remedy.changes["combine"] == "parts"
            else tr("lists taken as parts")
        )
        yield _item("combination", label, [blocks.findings(tr("The lists"), [(text, [remedy])])])
    for pooling in presenter.pooling():
        # The headline holds this sentence's figures for programs, so here they are plain text.
        shown = [blocks.text(plain_text(pooling))]
        if not presenter.analysis.is_pooled:
            shown.append(
                blocks.actions(Remedy(tr("Take them as independent"), {"pooling": "none"}))
            )
        yield _item("pooled", tr("series pooled"), shown)


def _warned(
    warnings: Sequence[ScenarioWarning], reading: Reading | None, places: Places
) -> Iterator[ReceiptItem]:
    for code in dict.fromkeys(each.code for each in warnings):
        alike, kind = [each for each in warnings if each.code == code], _WARNINGS.get(code, _OTHER)
        lines = (reading.account.line_about(each.message) for each in alike) if reading else ()
        where = chain.from_iterable(map(places.of_line, lines))
        yield _item(code, kind.label, list(map(blocks.warning, alike)), where, kind.is_doubt)

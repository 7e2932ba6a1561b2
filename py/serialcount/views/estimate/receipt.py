"""The receipt: what became of the data, in a few words for each kind of thing."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from ...analysis import Analysis
from ...basics.formatting import counted, whole
from ...errors import Remedy, ScenarioWarning
from ...reader import Reading
from ..kit import blocks
from ..kit.block_types import Block, Place, ReceiptItem
from ..kit.brief import plain_text
from . import numbering
from .numbering import Finding
from .places import Places
from .presenters import Presenter

_MOST_FINDINGS, _MOST_PLACES = 60, 8


class _Kind(NamedTuple):
    label: str
    is_doubt: bool = True


_WARNINGS = {
    "ambiguous_input": _Kind("check how it was read"),
    "prior_bound": _Kind("your bound decides it"),
    "prior_conflict": _Kind("your belief disagrees"),
    "offset": _Kind("check the start"),
    "not_uniform": _Kind("unlike a fair draw"),
    "one_run": _Kind("may be one run"),
    "parts_disagree": _Kind("the parts disagree"),
    "probes_disagree": _Kind("the look-ups disagree"),
    "missing_periods": _Kind("periods are missing"),
    "unused_setting": _Kind("a setting was not used"),
    "left_out": _Kind("lists left out"),
    "no_rate": _Kind("dates not used"),
    "wrong_dates": _Kind("check the dates"),
    "makers_table": _Kind("read as a maker's table"),
    "few_dates": _Kind("few dates"),
    "coarse_dates": _Kind("dates too coarse"),
    "delay": _Kind("dates out of order", False),
    "undated": _Kind("some have no date", False),
    "total_only": _Kind("belief not used here", False),
}
_OTHER = _Kind("check this")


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
        *_found(numbering.findings(lead), places),
        *_omissions(reading, places),
        *_lists(presenter, reading),
        *_warned([each for each in warnings if each.code != "repeats"], reading, places),
    ]
    if second := presenter.alternative():
        items.append(_item("alternative", "another reading", second, is_doubt=True))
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
    sentence = "Every serial that was read went into the answer."
    if used < listed:
        sentence = f"Of the {whole(listed)} serials that were read, the answer uses {whole(used)}."
    return _item("used", f"{counted(used, 'serial')} used", [blocks.text(sentence)])


def _repeats(
    lead: Analysis, warnings: list[ScenarioWarning], places: Places
) -> Iterator[ReceiptItem]:
    repeated = [(serial, name) for name, each in lead.samples.items() for serial in each.repeated]
    if repeated:
        some = islice(dict.fromkeys(repeated), _MOST_PLACES)
        later = chain.from_iterable(places.of_serial(*each)[1:] for each in some)
        shown = list(map(blocks.warning, warnings))
        yield _item("repeats", counted(len(repeated), "repeat"), shown, later)


def _found(findings: Sequence[Finding], places: Places) -> Iterator[ReceiptItem]:
    for kind in sorted({each.kind for each in findings}, key=numbering.KINDS.index):
        alike = [each for each in findings if each.kind == kind]
        listed = [(each.text, each.remedies) for each in alike[:_MOST_FINDINGS]]
        shown = [blocks.findings("What was found", listed)]
        if more := alike[_MOST_FINDINGS:]:
            note = f'{whole(len(more))} more can be changed under "How they were numbered".'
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
        "typo": counted(number, "likely typo"),
        "alone": counted(number, "lone serial"),
        "skip": "skipped numbers" if number == 1 else f"skipped numbers in {whole(number)} places",
        "start": f"starts near {value}" if is_shared else "late starts",
        "from 1": "counted from 1",
        "step": f"steps of {whole(value)}" if is_shared else "numbered in steps",
        "batches": "seen in batches",
        "uneven": "uneven spread",
        "choice": "your choice" if number == 1 else f"{whole(number)} choices of yours",
    }[kind]


def _omissions(reading: Reading | None, places: Places) -> Iterator[ReceiptItem]:
    if reading and (count := reading.account.left_out_count):
        lines = dict.fromkeys(each.line for each in reading.account.omitted)
        where = chain.from_iterable(map(places.of_line, lines))
        label = "1 entry left out" if count == 1 else f"{whole(count)} entries left out"
        yield _item("omitted", label, [blocks.text(reading.account.omissions())], where)


def _lists(presenter: Presenter[Any], reading: Reading | None) -> Iterator[ReceiptItem]:
    """Yield receipt items that say how several lists were combined."""
    if reading and reading.groups and (other := presenter.other_combination()):
        text, remedy = other
        label = "lists added up" if remedy.changes["combine"] == "parts" else "lists taken as parts"
        yield _item("combination", label, [blocks.findings("The lists", [(text, [remedy])])])
    for pooling in presenter.pooling():
        # The headline holds this sentence's figures for programs, so here they are plain text.
        shown = [blocks.text(plain_text(pooling))]
        if not presenter.analysis.is_pooled:
            shown.append(blocks.actions(Remedy("Take them as independent", {"pooling": "none"})))
        yield _item("pooled", "series pooled", shown)


def _warned(
    warnings: Sequence[ScenarioWarning], reading: Reading | None, places: Places
) -> Iterator[ReceiptItem]:
    for code in dict.fromkeys(each.code for each in warnings):
        alike, kind = [each for each in warnings if each.code == code], _WARNINGS.get(code, _OTHER)
        lines = (reading.account.line_about(each.message) for each in alike) if reading else ()
        where = chain.from_iterable(map(places.of_line, lines))
        yield _item(code, kind.label, list(map(blocks.warning, alike)), where, kind.is_doubt)

"""What the page needs to know before Python has loaded. The build writes it into the HTML."""

import json
from collections.abc import Mapping
from typing import Any, TypedDict

from serialcount.analysis import analysis_of
from serialcount.basics.limits import MOST_BYTES, MOST_COMPARED
from serialcount.drafts.conversion import scenario_of
from serialcount.drafts.form import to_form
from serialcount.drafts.types import Changes, Draft
from serialcount.likelihoods import SAMPLINGS
from serialcount.likelihoods.broken import Rulings
from serialcount.priors import FAMILIES, Bounded
from serialcount.reader import read_source
from serialcount.schema.keys import DATA_KEYS, SUMMARY_KEYS, Group, names_in
from serialcount.views.estimate.examples import EXAMPLES, data_keys
from serialcount.views.kit.block_types import Block
from serialcount.views.problems import endpoint, recapture, shapes
from serialcount.web.bridge import Bridge
from serialcount.web.messages import Reply


class Opening(TypedDict):
    draft: Draft
    reply: Reply
    panels: dict[str, list[Block]]


class KeyLists(TypedDict):
    """Groups of keys from the table in serialcount.schema.table."""

    data: tuple[str, ...]
    summary: tuple[str, ...]
    reading: tuple[str, ...]
    rulings: tuple[str, ...]


class ExampleEntry(TypedDict):
    """An example's data and settings. A further value suits the settings if it lies in `room`."""

    view: str
    dataKeys: tuple[str, ...]
    data: str
    room: tuple[float, float] | None
    settings: Changes


class PageSettings(TypedDict):
    publicUrl: str
    mostBytes: int
    mostCompared: int
    keys: KeyLists
    boundedFamilies: list[str]
    samplings: dict[str, str]
    examples: list[ExampleEntry]
    shapeExamples: dict[str, dict[str, str]]
    opening: Opening
    starts: dict[str, Draft]


def settings(public_url: str) -> PageSettings:
    return {
        "publicUrl": public_url,
        "mostBytes": MOST_BYTES,
        "mostCompared": MOST_COMPARED,
        "keys": {
            "data": DATA_KEYS,
            "summary": SUMMARY_KEYS,
            "reading": names_in(Group.READING),
            "rulings": Rulings._fields,
        },
        "boundedFamilies": [name for name, kind in FAMILIES.items() if issubclass(kind, Bounded)],
        "samplings": {way.flag: way.name for way in SAMPLINGS.values() if way.flag},
        "examples": _examples(),
        "shapeExamples": {"free": shapes.EXAMPLES, "grid": shapes.GRID_EXAMPLES},
        "opening": opening(),
        "starts": starts(),
    }


def _examples() -> list[ExampleEntry]:
    """Return the examples of every view, with their settings as the form holds them."""
    entries = [
        _entry("estimate", data_keys(example), to_form(example.draft), _room(example.draft))
        for example in EXAMPLES
    ]
    for _, draft in endpoint.EXAMPLES.values():
        years = [int(time.strip().partition("-")[0]) for time in draft["times"].split(",")]
        length = max(years) - min(years)
        latest = int(draft.get("now") or max(years) + length)
        entries.append(_entry("endpoint", ("times",), draft, (min(years) - length, latest)))
    counts = ("marked", "caught", "recaptured")
    return [*entries, _entry("recapture", counts, recapture.EXAMPLE, None)]


def _entry(
    view: str, keys: tuple[str, ...], draft: Mapping[str, Any], room: tuple[float, float] | None
) -> ExampleEntry:
    return {
        "view": view,
        "dataKeys": keys,
        "data": " ".join(draft[key] for key in keys),
        "room": room,
        "settings": {key: entry for key, entry in draft.items() if key not in keys and entry},
    }


def _room(draft: Draft) -> tuple[float, float]:
    """Return the first and the last serial that an example's posterior makes plausible."""
    reading = read_source(draft["serials"]) if "serials" in draft else None
    analysis = analysis_of(scenario_of(draft, reading))
    sample = next(iter(analysis.samples.values()))
    return sample.first[0], sample.first[0] - 1 + analysis.distribution.ppf(0.999)


def opening(catalogue: bytes | None = None) -> Opening:
    """Return the first example with its answer, so that the page can draw it at once."""
    draft, bridge = starts()["estimate"], Bridge()
    bridge.use_language(catalogue)

    def ask(action: str, **more: str) -> Any:
        return json.loads(bridge.handle(json.dumps([action, {"draft": draft, **more}])))

    reply = ask("show")
    panels = {name: ask("panel", name=name)["blocks"] for name in ("receipt", "chart", "bayes")}
    return {"draft": draft, "reply": reply, "panels": panels}


def starts() -> dict[str, Draft]:
    """Return what each view's form holds when it is first opened. The others start empty."""
    return {
        "estimate": to_form(EXAMPLES[0].draft),
        "rules": {"rules": "2 mean\nmax"},
        "endpoint": endpoint.EXAMPLES["Dodo"][1],
        "shapes": {"shape": "disc", "points": shapes.EXAMPLES["disc"]},
        "recapture": recapture.EXAMPLE,
    }

"""The stored texts, and what the reader makes of one."""

import json
from pathlib import Path

from serialcount import ScenarioError
from serialcount.reader import Options, read_source
from serialcount.reader.sightings import read_times

TESTS = Path(__file__).parents[1]
TEXTS = TESTS / "cases" / "texts"


def lines(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


PASTES = lines(TEXTS / "pastes.jsonl") + lines(TEXTS / "more_pastes.jsonl")
FROZEN = lines(TESTS / "samples" / "v1" / "readings.jsonl")


def outcome(case, **changes):
    """Return the data, or None if refused, and then the warnings or the refusal."""
    source = (TEXTS / case["file"]).read_bytes() if "file" in case else case["text"]
    options = Options(**case.get("options", {})).changed(changes)
    try:
        if case.get("command") == "endpoint" or "times" in (case.get("read") or ()):
            found = read_times(source, options)
            return {"times": found.times}, found.reading.warnings
        reading = read_source(source, options)
    except ScenarioError as error:
        return None, [error]
    return reading.data(options), reading.warnings

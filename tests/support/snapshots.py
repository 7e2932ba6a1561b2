"""Compare a picture with the one kept in tests/snapshots/. UPDATE_SNAPSHOTS=1 keeps the new one."""

import os
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

FOLDER = Path(__file__).parents[1] / "snapshots"
NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e-?\d+)?")


def parts(svg):
    """Return a picture's words and structure, and apart from them its coordinates."""
    words, numbers = [], []
    for node in ElementTree.fromstring(svg).iter():
        attributes = dict(node.attrib)
        for name in sorted({"d", "transform", "stroke-width"} & set(attributes)):
            numbers += map(float, NUMBER.findall(attributes[name]))
            attributes[name] = NUMBER.sub("#", attributes[name])
        words.append((node.tag, node.text, attributes))
    return words, numbers


def assert_matches(name, svg):
    path = FOLDER / f"{name}.svg"
    if os.environ.get("UPDATE_SNAPSHOTS"):
        path.write_text(svg.replace("><", ">\n<") + "\n", encoding="utf-8")
    kept_words, kept_numbers = parts(path.read_text(encoding="utf-8").replace(">\n<", "><"))
    words, numbers = parts(svg)
    assert words == kept_words
    # Another machine's arithmetic may round a tenth of a pixel the other way.
    assert numbers == pytest.approx(kept_numbers, abs=0.25)

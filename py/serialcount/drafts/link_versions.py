"""Chooses the format of a link, and reads the older format.

In format 1, `step` was the position of the slider in the panel "One serial at a time". Format 2
calls that `seen`, and its `step` is the scenario's.
"""

import re
from collections.abc import Mapping
from typing import Any

NEWEST = 2

Pairs = list[tuple[str, str]]


def version_for(draft: Mapping[str, Any]) -> int:
    """Return the oldest format that holds this draft, so that older copies of the page open it."""
    return NEWEST if draft.get("step") or draft.get("seen") else 1


def from_version_1(pairs: Pairs) -> Pairs:
    return [("seen" if key == "step" else key, text) for key, text in pairs]


def from_unmarked(pairs: Pairs) -> Pairs:
    """Return the keys of a link that was typed by hand, and so names no format."""
    return from_version_1(pairs) if _step_is_slider(dict(pairs)) else pairs


def _step_is_slider(keys: Mapping[str, str]) -> bool:
    """Return True if the slider's panel is open, or if `step` fits the slider and not the list."""
    if "seen" in keys:
        return False
    if "steps" in keys.get("open", "").split(","):
        return True
    step = keys.get("step", "")
    serials = re.findall(r"\d{1,16}", keys.get("serials", ""), re.ASCII)
    if not re.fullmatch(r"[1-9]\d{0,8}", step, re.ASCII) or int(step) > len(serials):
        return False
    return len({int(serial) % int(step) for serial in serials}) > 1

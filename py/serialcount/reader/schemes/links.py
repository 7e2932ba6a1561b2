"""Finds the part that counts in serials that are web addresses."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from ...basics.messages import tr
from ..numerals import UnreadableError

LINK = r"https?://\S+|www\.\S+|[a-z][a-z\d.-]{0,60}\.[a-z]{2,10}/\S+"
Place = int | str


def _parts(link: str) -> dict[Place, str]:
    """Return the parts of a link's path by their places from either end, and its query by name."""
    path, _, query = (
        re.sub(r"^https?://|^www\.|[>).,]+$", "", link[:500]).partition("#")[0].partition("?")
    )
    steps = [re.sub(r"\.(?:html?|php|aspx?|pdf)$", "", step) for step in path.split("/") if step]
    # A title may stand after the number, as in 1234-new-here, or before it.
    for at, step in enumerate(steps[1:], 1):
        ends = re.findall(r"^\d+(?=-)|(?<=[-.t])\d+$", step) if re.search("[a-z]{2}", step) else []
        steps[at] = max(ends, key=len, default=step)
    named = (pair.partition("=") for pair in query.split("&"))
    places: dict[Place, str] = {name: value for name, _, value in named if value}
    return places | dict(enumerate(steps)) | dict(enumerate(steps[1:], 1 - len(steps)))


def link_cutter(texts: Sequence[str]) -> Callable[[str], tuple[str, str]] | None:
    """Return a function that gives a link's site and the part that counts, if these are links.

    >>> link_cutter(["https://a.example/t/top-10/432", "https://a.example/t/hi/87"])(
    ...     "https://a.example/t/new/9/2"
    ... )
    ('a.example/t', '9')
    """
    links = [_parts(text) for text in texts if re.fullmatch(LINK, text)]
    if 2 * len(links) <= len(texts):
        return None

    def merit(place: Place) -> tuple[bool, int, int, int]:
        values = [link[place] for link in links if re.search(r"\d", link.get(place, ""))]
        plain = [value for value in values if re.fullmatch(r"[^\W_]{0,3}[-\d.]+(v\d)?", value)]
        return place != 0, len(set(plain)), len(set(values)), len("".join(values))

    best = max(Counter(place for link in links for place in link), key=merit)
    # The parts before it that repeat, such as a shop or a project, name its series.
    before = range(best) if isinstance(best, int) and best > 0 else range(1)
    naming = [at for at in before if at == 0 or 2 * len({x.get(at) for x in links}) <= len(links)]

    def cut(text: str) -> tuple[str, str]:
        link = _parts(text) if re.fullmatch(LINK, text) else {best: text}
        if best not in link:
            raise UnreadableError(tr("{value} is not a link like the others."))
        return "/".join(link[at] for at in naming if at in link), link[best]

    return cut

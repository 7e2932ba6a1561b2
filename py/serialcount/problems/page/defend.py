"""Defend your own numbers."""

from ...classroom.page.common import draw_again, seed_of
from ...errors import Json
from ...page import blocks
from ...page.axis import Axis
from ...page.blocks import Block, figure
from ...page.intervals import interval_chart
from ...page.view import Reply, View
from ...text.fields import whole_field
from ...wording import decimal
from ..defence import MOST, defend

_FIELDS = {
    "size": "The number of orders",
    "count": "The number seen",
    "start": "The highest start",
    "gap": "The widest gap",
    "chaff": "The most chaff",
}
_SCHEMES = {
    "sequential": "Sequential",
    "random_start": "Random start",
    "random_gaps": "Random gaps",
    "chaff": "Chaff",
    "encrypted": "Encrypted",
}
_OBSERVERS = {
    "naive": "An observer who assumes 1, 2, 3",
    "informed": "An observer who knows your scheme",
}
_AXIS = Axis("Estimate, as % of the truth", 5, 100_000, "log", 5)


class Page(View):
    def show(self, draft: Json, reply: Reply) -> None:
        given = {
            key: whole_field(draft, key, name, 0, MOST[key])
            for key, name in _FIELDS.items()
            if draft.get(key, "").strip()
        }
        found = defend(**given, seed=seed_of(draft))
        rows = [
            [name, *(_error(found[key][who]["factor"]) for who in _OBSERVERS)]
            for key, name in _SCHEMES.items()
        ]
        plain = _error(found["sequential"]["naive"]["factor"])
        reply.regions["results"] = [
            blocks.text(
                f"With plain numbering, an observer is typically off by {plain}.", style="claim"
            ),
            *(_chart(found, who) for who in _OBSERVERS),
            blocks.table(
                "The typical error", ["Scheme", "Assumes 1, 2, 3", "Knows the scheme"], rows
            )
            | {"result": figure("schemes", found, "")},
            blocks.note(
                "A random start and random gaps fool only an observer who has not noticed them. "
                "Chaff "
                "hides as much as its amount is secret. Encrypted numbers reveal nothing: what "
                "error "
                "remains is that of a guess made without them."
            ),
            draw_again(draft),
        ]


def _error(factor: float) -> str:
    if factor >= 1e6:
        return "a factor of over a million"
    return f"{factor - 1:.1%}" if factor < 2 else f"a factor of {decimal(factor)}"


def _chart(found: Json, who: str) -> Block:
    drawn = [
        {
            "name": name,
            "median": 100 * found[key][who]["median"],
            "interval": [100 * end for end in found[key][who]["interval"]],
        }
        for key, name in _SCHEMES.items()
    ]
    rows = [
        [name, f"× {decimal(found[key][who]['median'], 2)}", _error(found[key][who]["factor"])]
        for key, name in _SCHEMES.items()
    ]
    summary = "Each bar holds 90% of the estimates. Far from the line, or wide, is good for you."
    if beyond := [
        name for key, name in _SCHEMES.items() if 100 * found[key][who]["median"] > _AXIS.high
    ]:
        summary += f" Beyond the right edge: {', '.join(beyond)}."
    return interval_chart(who, _OBSERVERS[who], _AXIS, drawn, 100).block(
        summary, ["Scheme", "Typical estimate", "Typical error"], rows
    )

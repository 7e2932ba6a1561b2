"""Shows how much each way of numbering orders gives away to an observer."""

from typing import cast

from ...basics.formatting import decimal
from ...basics.messages import Number, joined, sentences, tr, tr_context
from ...drafts.fields import whole_field
from ...drafts.types import Draft, typed
from ...problems.defence import MOST, defend
from ...schema.answers import DefendAnswer, ObserverError, Observers
from ..kit import blocks
from ..kit.axis import Axis
from ..kit.block_types import Block
from ..kit.blocks import figure
from ..kit.row_charts import Interval, interval_chart
from ..kit.seeds import draw_again, seed_of
from ..kit.view import Reply, View

_FIELDS = {
    "size": tr("The number of orders"),
    "count": tr("The number that the rival sees"),
    "start": tr("The highest start"),
    "gap": tr("The widest gap"),
    "chaff": tr("The most chaff"),
}
_SCHEMES: dict[str, str] = {
    "sequential": tr("Sequential"),
    "random_start": tr("Random start"),
    "random_gaps": tr("Random gaps"),
    "chaff": tr("Chaff"),
    "encrypted": tr("Encrypted"),
}
_ADVICE = tr(
    "A random start and random gaps fool only an observer who has not noticed them. Chaff hides as "
    "much as its amount is secret. Encrypted numbers reveal nothing: what error remains is that of "
    "a guess made without them."
)
_AXIS = Axis(tr("Estimate, as % of the truth"), 5, 100_000, "log", 5)
_SCHEME = tr_context("way of numbering", "Scheme")


def answer_to(draft: Draft) -> DefendAnswer:
    given = {
        key: whole_field(draft, key, name, 0, MOST[key])
        for key, name in _FIELDS.items()
        if typed(draft, key)
    }
    return defend(**given, seed=seed_of(draft))


class Page(View):
    def show(self, draft: Draft, reply: Reply) -> None:
        found = answer_to(draft)
        schemes = cast(dict[str, Observers], found)
        naive = {name: schemes[key]["naive"] for key, name in _SCHEMES.items()}
        informed = {name: schemes[key]["informed"] for key, name in _SCHEMES.items()}
        rows = [[name, _error(naive[name]), _error(informed[name])] for name in naive]
        head = [_SCHEME, tr("Assumes 1, 2, 3"), tr("Knows the scheme")]
        claim = tr("With plain numbering, an observer is typically off by {error}.")
        reply.regions["results"] = [
            blocks.text(claim.fill(error=_error(found["sequential"]["naive"])), style="claim"),
            _chart("naive", tr("An observer who assumes 1, 2, 3"), naive),
            _chart("informed", tr("An observer who knows your scheme"), informed),
            blocks.table(tr("The typical error"), head, rows, figure("schemes", found)),
            blocks.note(_ADVICE),
            draw_again(draft),
        ]


def _error(found: ObserverError) -> str:
    factor = found["factor"]
    if factor >= 1e6:
        return tr("a factor of over a million")
    if factor >= 2:
        return tr("a factor of {factor}", factor=decimal(factor))
    return Number(f"{factor - 1:.1%}")


def _chart(key: str, title: str, errors: dict[str, ObserverError]) -> Block:
    drawn = [
        Interval(name, 100 * found["median"], [100 * end for end in found["interval"]])
        for name, found in errors.items()
    ]
    rows = [
        [name, joined(" ", ["×", decimal(found["median"], 2)]), _error(found)]
        for name, found in errors.items()
    ]
    summary: str = tr(
        "Each bar holds 90% of the estimates. Far from the line, or wide, is good for you."
    )
    if beyond := [row.name for row in drawn if row.median > _AXIS.high]:
        hidden = tr("Beyond the right edge: {schemes}.", schemes=joined(", ", beyond))
        summary = sentences(summary, hidden)
    head = [_SCHEME, tr("Typical estimate"), tr("Typical error")]
    return interval_chart(key, title, _AXIS, drawn, 100).block(summary, head, rows)

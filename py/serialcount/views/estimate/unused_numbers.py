"""Makes the list of numbers to look up, and the headline for when some numbers are unused."""

from random import Random

from ...analysis import Analysis
from ...analysis.existing import LookUpSpan, look_ups_needed, span_of
from ...analysis.single import Single
from ...basics.formatting import grouped, grouped_runs, stated_percent, whole
from ...basics.messages import tr, tr_plural
from ...basics.validation import whole_number
from ...drafts.fields import read_whole
from ...drafts.types import Draft, typed
from ...errors import Remedy, ScenarioError
from ...schema.answers import Located
from ..kit import blocks
from ..kit.block_types import Block, Row
from ..kit.headline import Headline, number_of
from ..kit.rounding import rounded_estimate, rounded_runs

_USUAL_LIST, _LONGEST_LIST = 50, 1000
_MARGINS = (0.2, 0.1, 0.05)
# Before any look-up, this share of the numbers issued is taken to be in use.
_USUAL_SHARE = 0.8


def axis_title(analysis: Analysis) -> str:
    """Return the title of the answer chart's axis.

    It is "Numbers issued" if some numbers are unused, since those are not units.
    """
    return tr("Numbers issued") if analysis.existing else number_of(analysis.settings.noun)


def existing_headline(exist: Located, issued: Headline) -> list[Block]:
    """Return the headline for the units that exist, given the one for the numbers issued."""
    median, interval = exist["median"], exist["interval"]
    return issued.worded(
        tr("About {in_use} {noun} exist, of {estimate} numbers issued"),
        tr("{level} probability that {in_use_range} exist, and that {range} were issued."),
        in_use=blocks.figure(
            "existing.median", median, grouped(rounded_estimate(median, interval))
        ),
        in_use_range=blocks.figure(
            "existing.interval", interval, grouped_runs(rounded_runs([interval]))
        ),
    )


def can_look_up(single: Single) -> bool:
    sample = single.sample
    return sample.smallest is not None and sample.smallest < sample.largest


def look_up_panel(single: Single, draft: Draft) -> list[Block]:
    span = span_of(single.sample)
    text = typed(draft, "look_ups")
    size = read_whole(text, "look_ups") if text else min(_USUAL_LIST, span.size)
    size = whole_number(size, "look_ups", tr("The length of the list"), 1, _LONGEST_LIST)
    numbers = list(map(str, numbers_to_look_up(span, size)))
    ticked = sorted({*typed(draft, "ticked").split(",")} & {*numbers})
    label = tr_plural(
        "Use my ticks: {n} of {total} exists",
        "Use my ticks: {n} of {total} exist",
        len(ticked),
        total=len(numbers),
    )
    return [
        blocks.checklist("ticked", tr("Tick each number that exists"), numbers, ticked),
        blocks.actions(Remedy(label, {"probes": [len(numbers), len(ticked)]})),
        precision_table(single, span),
    ]


def numbers_to_look_up(span: LookUpSpan, size: int) -> list[int]:
    """Return `size` distinct numbers drawn at random from the span.

    For the same span, a longer list starts with the shorter one.
    """
    if size > span.size:
        raise ScenarioError(
            "look_ups",
            tr_plural(
                "There is only {n} number from {low} to {high}. Ask for a shorter list.",
                "There are only {n} numbers from {low} to {high}. Ask for a shorter list.",
                span.size,
                low=span.low,
                high=span.high,
            ),
            [Remedy(tr("List them all"), {"look_ups": str(span.size)})],
        )
    draw, numbers = Random(span.low * 1_000_003 + span.high).random, dict[int, None]()
    while len(numbers) < size:
        numbers[span.low + int(draw() * span.size)] = None
    return list(numbers)


def precision_table(single: Single, span: LookUpSpan) -> Block:
    settings = single.settings
    issued: Located = single.shown_figures
    share = single.existing["median"] / issued["median"] if single.existing else _USUAL_SHARE
    density = min(1, share * span.issued(issued["median"]) / span.size)
    margins = sorted({*_MARGINS, *filter(None, [settings.within])}, reverse=True)
    rows: list[Row] = [
        [
            stated_percent(margin),
            whole(min(span.size, look_ups_needed(density, margin, settings.level))),
        ]
        for margin in margins
    ]
    return blocks.table(
        tr("How many look-ups it takes"), [tr("To be within"), tr("Look-ups")], rows
    )

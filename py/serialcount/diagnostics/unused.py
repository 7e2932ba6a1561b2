"""This module warns of settings that have no effect on the answer."""

from collections.abc import Iterator, Sequence

from ..basics.messages import Message, tr
from ..basics.plain_data import Json
from ..errors import Remedy, ScenarioWarning
from ..likelihoods.broken import Rulings
from ..model.sample import Sample
from ..schema.keys import MEMBER_KINDS, TIME_QUESTION_KEYS

_MOST_NAMED = 5
# Where two overrides name one serial, the second of each pair is followed.
_OPPOSITES = (
    ("not_strays", "strays"),
    ("not_jumps", "jumps"),
    ("jumps", "strays"),
    ("not_jumps", "strays"),
)


def unused_settings(given: Json, samples: dict[str, Sample]) -> Iterator[ScenarioWarning]:
    """Yield a warning for each key of the scenario `given` that its lists cannot use."""
    lists = list(samples.values())
    for key in Rulings._fields:
        yield from _unused_overrides(key, [s for s in lists if getattr(s.rulings, key)], given)
    if not any(sample.dates for sample in lists):
        for key in (*TIME_QUESTION_KEYS, "dated"):
            if _is_set(given, key):
                yield _unused(key, tr('"{key}" has no effect, because the serials have no dates.'))
    if "within" in given:
        if any(kind in given for kind in MEMBER_KINDS):
            yield _unused(
                "within", tr('"{key}" has no effect, because it plans for one list only.')
            )
        elif lists[0].bias != 1:
            yield _unused("within", tr('"{key}" has no effect, because it plans for a fair draw.'))
        elif not lists[0].can_plan:
            message = tr(
                '"{key}" has no effect, because it needs every digit of the largest serial.'
            )
            yield _unused("within", message)
    if "series" not in given:
        for key in ("pooling", "missing"):
            if given.get(key) in ("partial", "fill"):
                yield _unused(
                    key, tr('"{key}" has no effect, because there are no series to add up.')
                )
    if given.get("repeats") == "refuse" and all(sample.sampling.repeats for sample in lists):
        message = tr('"{key}" has no effect, because a draw with replacement may have repeats.')
        yield _unused("repeats", message)


def _is_set(given: Json, key: str) -> bool:
    value = given.get(key)
    return value is not None and not (isinstance(value, list | tuple) and not value)


def _unused_overrides(key: str, lists: Sequence[Sample], given: Json) -> Iterator[ScenarioWarning]:
    if not lists:
        return
    # An override that is given once for several lists need only be of use to one.
    usable = [sample for sample in lists if sample.serials and sample.numbering != "unbroken"]
    named = {serial for sample in lists for serial in getattr(sample.rulings, key)}
    is_shared = key in given
    if not usable:
        if not any(sample.serials for sample in lists):
            message = tr('"{key}" has no effect, because it needs the list of serials.')
            yield _unused(key, message, is_shared)
        elif not key.startswith("not_"):
            message = tr('"{key}" has no effect, because the numbering is set to one unbroken run.')
            yield _unused(key, message, is_shared)
        return
    listed = {s for each in usable for s in set(getattr(each.rulings, key)) & set(each.distinct)}
    if missing := sorted(named - listed):
        message = tr(
            '"{key}" names serials that are not in the list, and has no effect on them: '
            "{serials}. Correct them or remove them.",
            serials=_some(missing),
        )
        yield _unused(key, message, is_shared, sorted(listed))
    for loser, winner in _OPPOSITES:
        both = {
            serial
            for each in usable
            if key == loser
            for serial in set(getattr(each.rulings, key)) & set(getattr(each.rulings, winner))
        }
        if both:
            message = tr(
                '"{key}" has no effect on serials that "{other}" names too: {serials}. Remove them '
                "from one of the two.",
                other=winner,
                serials=_some(sorted(both)),
            )
            yield _unused(key, message, is_shared, sorted(named - both))


def _some(serials: Sequence[int]) -> str:
    return ", ".join([*map(str, serials[:_MOST_NAMED]), *["…"] * (len(serials) > _MOST_NAMED)])


def _unused(
    key: str, message: Message, removable: bool = True, kept: Sequence[int] = ()
) -> ScenarioWarning:
    """Return the warning for a key, given a message whose slot {key} is open."""
    remedy = Remedy(tr("Remove what has no effect"), {key: list(kept) or None})
    return ScenarioWarning("unused_setting", message.fill(key=key), [remedy] if removable else [])

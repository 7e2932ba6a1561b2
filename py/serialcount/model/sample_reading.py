"""This module makes a Sample from a scenario's keys, or says what is wrong with them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..basics.formatting import quoted, whole
from ..basics.messages import sentences, tr, tr_plural
from ..errors import MissingError, Remedy, ScenarioError
from ..likelihoods import SAMPLINGS, Sampling, WithoutReplacement
from ..likelihoods.broken import Rulings
from ..likelihoods.broken.steps import off_step
from ..numerics.factor import Span
from ..schema.keys import SUMMARY_KEYS, checked
from .sample import ALLOW_BROKEN, UNKNOWN_START, Sample

_FAIR_DRAW = Remedy(tr("Assume a fair draw"), {"bias": None})


def read_sample(stated: Mapping[str, Any]) -> Sample:
    """Return the sample that a scenario's keys state. No value may be None."""
    first, way = checked(stated, "first") or (1, 1), way_of_sampling(stated)
    bias, numbering = checked(stated, "bias"), checked(stated, "numbering")
    rulings = Rulings(*(checked(stated, key) for key in Rulings._fields))
    once = checked(stated, "repeats") == "once"
    summary = [key for key in SUMMARY_KEYS if key in stated]
    if summary and "serials" in stated:
        message = tr('Give "serials" or a summary, not both. Remove "{key}", or the list.')
        raise ScenarioError(summary[0], message.fill(key=summary[0]))
    if summary and bias != 1:
        message = tr(
            "Selection bias needs the list of serials, as it depends on all of them. "
            "Give the list, or assume a fair draw."
        )
        raise ScenarioError("bias", message, [_FAIR_DRAW])
    if bias != 1 and not way.allows_bias:
        message = tr("Selection bias is not worked out for this kind of draw. Assume a fair draw.")
        raise ScenarioError("bias", message, [_FAIR_DRAW])
    step, batches = checked(stated, "step"), checked(stated, "batches")
    if summary and batches:
        raise ScenarioError(
            "batches",
            tr(
                "Batches are found from the gaps between the serials, so they need the list. "
                'Give the list, or remove "batches".'
            ),
            [Remedy(tr("Assume that they were seen one by one"), {"batches": None})],
        )
    has_smallest = "min" in stated or stated.get("count") == 1
    if summary and (step or 1) > 1 and not has_smallest:
        raise MissingError(
            "min", tr('With a "step", a summary needs the smallest serial (min). Add it.')
        )
    if summary and numbering == "broken" and not has_smallest:
        raise ScenarioError(
            "numbering",
            tr(
                "Broken numbering is found from the gaps between the serials, so it needs their "
                "list. Give the list or at least the smallest serial, or assume one unbroken run."
            ),
            [Remedy(tr("Assume one unbroken run"), {"numbering": "unbroken"})],
        )
    blank = Sample(
        0, 0, None, first, way.name, None, bias, numbering, rulings, "first" in stated, once
    )
    blank = replace(blank, step=step, batches=batches)
    dates, dated = checked(stated, "dates"), checked(stated, "dated")
    if summary and dates is not None:
        raise ScenarioError("dates", tr("Dates need the list of serials. Give it, or remove them."))
    if summary:
        return _checked_structure(_read_summary(stated, blank))

    serials = checked(stated, "serials")
    if dates is not None:
        _check_one_date_each(serials, dates)
        blank = replace(blank, dates=dates, dated=dated)
    sample = blank.with_serials(serials)
    if sample.repeated and not once:
        raise _repeat_error(sample)
    _check_start(sample)
    return _checked_structure(sample)


def _checked_structure(sample: Sample) -> Sample:
    """Return the sample, unless its serials contradict a stated step or cannot show batches."""
    step, smallest = sample.step or 1, sample.smallest
    if step > 1 and smallest is not None:
        serials = sample.exact if sample.serials else [smallest, sample.largest]
        serials = sorted(set(serials) - set(sample.rulings.strays))
        off = off_step(serials, step) if serials else []
        has_room = (
            sample.sampling.repeats or sample.count <= (sample.largest - smallest) // step + 1
        )
        if (off and 2 * len(off) >= len(serials)) or not (sample.serials or has_room):
            raise ScenarioError(
                "step",
                tr(
                    "These serials do not go up in steps of {step}. Correct the step, or "
                    "remove it.",
                    step=whole(step),
                ),
                [Remedy(tr("Work the step out"), {"step": None})],
            )
    for key, is_stated in (("step", step > 1), ("batches", sample.batches)):
        if is_stated and not sample.has_gaps:
            message = tr('With an unknown start, "{key}" needs two serials. Add one, or remove it.')
            raise ScenarioError(key, message.fill(key=key), [Remedy(tr("Remove it"), {key: None})])
    return sample


def _check_one_date_each(serials: Sequence[int], dates: Sequence[str | None]) -> None:
    if len(serials) == len(dates):
        return
    row = min(len(serials), len(dates))
    if len(serials) > row:
        message = tr(
            "The lists differ in length (serials: {serials}, dates: {dates}), so in row {row} "
            "serial {serial} has no date.",
            serial=serials[row],
        )
    else:
        message = tr(
            "The lists differ in length (serials: {serials}, dates: {dates}), so in row {row} "
            "the date {date} has no serial.",
            date=quoted(dates[row] or ""),
        )
    cause = message.fill(serials=whole(len(serials)), dates=whole(len(dates)), row=row + 1)
    advice = tr("Give one date for each serial, and a blank where it is missing.")
    raise ScenarioError("dates", sentences(cause, advice))


def _check_start(sample: Sample) -> None:
    assert sample.smallest is not None
    if sample.numbering != "broken":
        others_fit = sample.first_stated and sample.largest >= sample.first[0]
        _check_not_below(sample.smallest, sample.first, "serials", others_fit)
    _check_not_below(sample.largest, sample.first, "serials")
    if sample.numbering != "unbroken" and sample.layouts.excluded and not sample.layouts:
        raise ScenarioError(
            "strays",
            tr("Too few serials are left once the typos are left out. Add more, or keep those."),
            [Remedy(tr("Take back my choices"), dict.fromkeys(Rulings._fields))],
        )


def way_of_sampling(stated: Mapping[str, Any]) -> type[Sampling]:
    chosen = [way for way in SAMPLINGS.values() if way.flag and checked(stated, way.flag)]
    if len(chosen) > 1:
        one, other = chosen[0].flag, chosen[1].flag
        message = tr('"{key}" and "{other}" cannot both be true. Remove one.', key=one, other=other)
        raise ScenarioError(other, message)
    return chosen[0] if chosen else WithoutReplacement


def _repeat_error(sample: Sample) -> ScenarioError:
    repeated = sample.repeated[0]
    times = 1 + sample.repeated.count(repeated)
    if times == 2:
        cause = tr("Serial {serial} is there twice.", serial=whole(repeated))
    else:
        cause = tr("Serial {serial} is there {count} times.", serial=whole(repeated), count=times)
    advice = tr(
        'Count it once (repeats: "once"), unless the units were drawn at random and put back.'
    )
    once = Remedy(tr("Count each serial once"), {"repeats": "once"})
    return ScenarioError("serials", sentences(cause, advice), [once])


def _check_not_below(smallest: int, first: Span, field: str, may_be_typo: bool = False) -> None:
    if smallest >= first[0]:
        return
    if first[0] == first[1]:
        cause = tr("Serial {serial} is below the first serial, {first}.")
    else:
        cause = tr("Serial {serial} is below the lowest possible first serial, {first}.")
    serial = whole(smallest)
    advice = tr("Start the numbering at {serial} or lower, or remove that serial.", serial=serial)
    remedies = [ALLOW_BROKEN._replace(label=tr("Leave it out as a typo"))] if may_be_typo else []
    remedies.append(UNKNOWN_START if smallest > 0 else Remedy(tr("Number from 0"), {"first": 0}))
    message = sentences(cause.fill(serial=serial, first=whole(first[0])), advice)
    raise ScenarioError(field, message, remedies)


def _read_summary(stated: Mapping[str, Any], blank: Sample) -> Sample:
    first, way = blank.first, blank.sampling
    if "count" not in stated:
        raise MissingError(
            "count", tr("A summary needs how many serials were seen (count). Add it.")
        )
    if "max" not in stated:
        raise MissingError("max", tr("A summary needs the largest serial (max). Add it."))
    count, largest = checked(stated, "count"), checked(stated, "max")
    _check_not_below(largest, first, "max")

    smallest = largest if count == 1 else None
    if "min" in stated:
        smallest = checked(stated, "min")
        if smallest > largest or (count == 1 and smallest < largest):
            message = tr_plural(
                "Among {n} serial the smallest cannot be {smallest} when the largest is {largest}. "
                "Correct one of them.",
                "Among {n} serials the smallest cannot be {smallest} when the largest is "
                "{largest}. Correct one of them.",
                count,
                smallest=whole(smallest),
                largest=whole(largest),
            )
            raise ScenarioError("min", message)
        _check_not_below(smallest, first, "min")
    if smallest is None and first[0] != first[1]:
        message = tr("With the first serial not known, a summary needs the smallest (min). Add it.")
        raise MissingError("min", message)

    lowest = first[0] if smallest is None else smallest
    if not way.repeats and count > largest - lowest + 1:
        message = tr(
            "{count} different serials do not fit from {low} to {high}. Lower the count, or sample "
            "with replacement.",
            count=whole(count),
            low=whole(lowest),
            high=whole(largest),
        )
        raise ScenarioError("count", message, [Remedy(tr("Allow repeats"), {"replacement": True})])
    return replace(blank, count=count, largest=largest, smallest=smallest)

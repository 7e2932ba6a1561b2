"""From a scenario's keys to a Sample, or to what is wrong with them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..basics.formatting import counted, quoted, whole
from ..errors import MissingError, Remedy, ScenarioError
from ..likelihoods import SAMPLINGS, Sampling, WithoutReplacement
from ..likelihoods.broken import Rulings
from ..likelihoods.broken.steps import off_step
from ..numerics.factor import Span
from ..schema.keys import KEYS, SUMMARY_KEYS, checked
from .sample import ALLOW_BROKEN, UNKNOWN_START, Sample

_FAIR_DRAW = Remedy("Assume a fair draw", {"bias": None})


def read_sample(stated: Mapping[str, Any]) -> Sample:
    """Return the sample that a scenario's keys state. No value may be None."""
    first, way = checked(stated, "first") or (1, 1), way_of_sampling(stated)
    bias, numbering = checked(stated, "bias"), checked(stated, "numbering")
    rulings = Rulings(*(checked(stated, key) for key in Rulings._fields))
    once = checked(stated, "repeats") == "once"
    summary = [key for key in SUMMARY_KEYS if key in stated]
    if summary and "serials" in stated:
        raise ScenarioError(
            summary[0],
            f'Give "serials" or a summary, not both. Remove "{summary[0]}", or the list.',
        )
    if summary and bias != 1:
        raise ScenarioError(
            "bias",
            "Selection bias needs the list of serials, as it depends on all of them. "
            "Give the list, or assume a fair draw.",
            [_FAIR_DRAW],
        )
    if bias != 1 and not way.allows_bias:
        message = f"Selection bias is not worked out for a draw {way.name}. Assume a fair draw."
        raise ScenarioError("bias", message, [_FAIR_DRAW])
    step, batches = checked(stated, "step"), checked(stated, "batches")
    if summary and batches:
        raise ScenarioError(
            "batches",
            "Batches are found from the gaps between the serials, so they need the list. "
            'Give the list, or remove "batches".',
            [Remedy("Assume that they were seen one by one", {"batches": None})],
        )
    has_smallest = "min" in stated or stated.get("count") == 1
    if summary and (step or 1) > 1 and not has_smallest:
        raise MissingError(
            "min", 'With a "step", a summary needs the smallest serial (min). Add it.'
        )
    if summary and numbering == "broken" and not has_smallest:
        raise ScenarioError(
            "numbering",
            "Broken numbering is found from the gaps between the serials, so it needs their list. "
            "Give the list or at least the smallest serial, or assume one unbroken run.",
            [Remedy("Assume one unbroken run", {"numbering": "unbroken"})],
        )
    blank = Sample(
        0, 0, None, first, way.name, None, bias, numbering, rulings, "first" in stated, once
    )
    blank = replace(blank, step=step, batches=batches)
    dates, dated = checked(stated, "dates"), checked(stated, "dated")
    if summary and dates is not None:
        raise ScenarioError("dates", "Dates need the list of serials. Give it, or remove them.")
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
                f"These serials do not go up in steps of {whole(step)}. Correct the step, or "
                "remove it.",
                [Remedy("Work the step out", {"step": None})],
            )
    for key, is_stated in (("step", step > 1), ("batches", sample.batches)):
        if is_stated and not sample.has_gaps:
            message = f'With an unknown start, "{key}" needs two serials. Add one, or remove it.'
            raise ScenarioError(key, message, [Remedy("Remove it", {key: None})])
    return sample


def _check_one_date_each(serials: Sequence[int], dates: Sequence[str | None]) -> None:
    if len(serials) == len(dates):
        return
    row = min(len(serials), len(dates))
    if len(serials) > row:
        odd = f"serial {serials[row]} has no date"
    else:
        odd = f"the date {quoted(dates[row] or '')} has no serial"
    raise ScenarioError(
        "dates",
        f"The lists hold {counted(len(serials), 'serial')} and {counted(len(dates), 'date')}, so "
        f"in row {row + 1} {odd}. Give one date for each serial, and a blank where it is missing.",
    )


def _check_start(sample: Sample) -> None:
    assert sample.smallest is not None
    if sample.numbering != "broken":
        others_fit = sample.first_stated and sample.largest >= sample.first[0]
        _check_not_below(sample.smallest, sample.first, "serials", others_fit)
    _check_not_below(sample.largest, sample.first, "serials")
    if sample.numbering != "unbroken" and sample.layouts.ruled_out and not sample.layouts:
        raise ScenarioError(
            "strays",
            "Too few serials are left once the typos are left out. Add more, or keep those.",
            [Remedy("Take back my choices", dict.fromkeys(Rulings._fields))],
        )


def way_of_sampling(stated: Mapping[str, Any]) -> type[Sampling]:
    chosen = [way for way in SAMPLINGS.values() if way.flag and checked(stated, way.flag)]
    if len(chosen) > 1:
        one, other = chosen[0].flag, chosen[1].flag
        raise ScenarioError(other, f'"{one}" and "{other}" cannot both be true. Remove one.')
    return chosen[0] if chosen else WithoutReplacement


def _repeat_error(sample: Sample) -> ScenarioError:
    repeated = sample.repeated[0]
    times = 1 + sample.repeated.count(repeated)
    return ScenarioError(
        "serials",
        f"Serial {whole(repeated)} is there {'twice' if times == 2 else f'{times} times'}. "
        'Count it once (repeats: "once"), unless the units were drawn at random and put back.',
        [Remedy("Count each serial once", {"repeats": "once"})],
    )


def _check_not_below(smallest: int, first: Span, field: str, may_be_typo: bool = False) -> None:
    if smallest < first[0]:
        name = "first serial" if first[0] == first[1] else "lowest possible first serial"
        remedies = [ALLOW_BROKEN._replace(label="Leave it out as a typo")] if may_be_typo else []
        if smallest > 0:
            remedies.append(UNKNOWN_START)
        else:
            remedies.append(Remedy("Number from 0", {"first": 0}))
        raise ScenarioError(
            field,
            f"Serial {whole(smallest)} is below the {name}, {whole(first[0])}. "
            f"Start the numbering at {whole(smallest)} or lower, or remove that serial.",
            remedies,
        )


def _read_summary(stated: Mapping[str, Any], blank: Sample) -> Sample:
    first, way = blank.first, blank.sampling
    for key in ("count", "max"):
        if key not in stated:
            raise MissingError(key, f"A summary needs {KEYS[key].meaning} ({key}). Add it.")
    count, largest = checked(stated, "count"), checked(stated, "max")
    _check_not_below(largest, first, "max")

    smallest = largest if count == 1 else None
    if "min" in stated:
        smallest = checked(stated, "min")
        if smallest > largest or (count == 1 and smallest < largest):
            raise ScenarioError(
                "min",
                f"Among {counted(count, 'serial')} the smallest cannot be {whole(smallest)} when "
                f"the largest is {whole(largest)}. Correct one of them.",
            )
        _check_not_below(smallest, first, "min")
    if smallest is None and first[0] != first[1]:
        raise MissingError(
            "min", "With the first serial not known, a summary needs the smallest (min). Add it."
        )

    lowest = first[0] if smallest is None else smallest
    if not way.repeats and count > largest - lowest + 1:
        raise ScenarioError(
            "count",
            f"{whole(count)} different serials do not fit from {whole(lowest)} to "
            f"{whole(largest)}. Lower the count, or sample with replacement.",
            [Remedy("Allow repeats", {"replacement": True})],
        )
    return replace(blank, count=count, largest=largest, smallest=smallest)

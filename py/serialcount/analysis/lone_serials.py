"""A series of one serial shows nothing of its start, so it takes a hint from the other series."""

from collections.abc import Mapping
from math import exp, log
from typing import NamedTuple

from ..basics.formatting import quoted
from ..basics.messages import sentences, tr, tr_plural
from ..errors import Remedy, ScenarioWarning
from ..likelihoods.broken.gaps import offset_in
from ..model.sample import Sample

# A serial is far above the others' log sizes at this many sds. The sd is at least 1.
_FAR_ABOVE = 3
# Without a late start among them, it takes this many other series to overrule a start at 1.
_ENOUGH_OTHERS = 4
# The start is the roundest number from which the serial is at most this many usual sizes on.
_MOST_SIZES = 3


class Hint(NamedTuple):
    """A hint suggests a `first` serial for a series, given the `usual` size of the others."""

    name: str
    serial: int
    first: int
    usual: int
    is_taken: bool

    def warning(self, is_used: bool) -> ScenarioWarning:
        cause = tr_plural(
            "Series {name} has one serial, {serial}, and the other series hold about {n} unit "
            "each.",
            "Series {name} has one serial, {serial}, and the other series hold about {n} units "
            "each.",
            self.usual,
            name=quoted(self.name),
            serial=self.serial,
        )
        if is_used:
            effect = tr("So it was taken to start at {first}.", first=self.first)
            label, first = tr("Count it from 1"), 1
        else:
            effect = tr("If it starts late, this total counts numbers that were never used.")
            label, first = tr("Start it at {first}", first=self.first), self.first
        remedy = Remedy(label, {"own": {self.name: {"first": first}}})
        return ScenarioWarning("offset", sentences(cause, effect), [remedy])


def hints(samples: Mapping[str, Sample], sizes: Mapping[str, int]) -> list[Hint]:
    """Return a hint for each lone serial that is far above the `sizes` of the other series."""
    lone = {
        name for name, sample in samples.items() if sample.count == 1 and not sample.first_stated
    }
    others = [name for name in sizes if name not in lone] or list(sizes)
    if not lone or len(sizes) < 2:
        return []
    logs = sorted(log(sizes[name]) for name in others)
    middle = logs[(len(logs) - 1) // 2]
    sd = max(1, 1.5 * sorted(abs(each - middle) for each in logs)[(len(logs) - 1) // 2])
    any_late = any(_starts_late(samples[name]) for name in others if name in samples)
    found = []
    for name, sample in samples.items():
        serial = sample.largest
        if name in lone and log(serial) > max(middle + _FAR_ABOVE * sd, logs[len(logs) * 3 // 4]):
            widths = (10**digits for digits in range(len(str(serial)), -1, -1))
            offsets = (offset_in(serial, width) for width in widths)
            first = serial + 1 - next(o for o in offsets if o <= _MOST_SIZES * exp(middle))
            is_taken = sample.numbering != "unbroken" and (
                any_late or len(others) >= _ENOUGH_OTHERS
            )
            found.append(Hint(name, serial, first, round(exp(middle)), is_taken))
    return found


def _starts_late(sample: Sample) -> bool:
    return sample.first[1] > 1 or (sample.broken and sample.layouts.most_probable.late_start)

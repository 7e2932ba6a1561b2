"""Holds the wording and the chart that the views of lengths and of times share."""

from collections.abc import Callable
from math import floor, log10

from ...basics.formatting import percent
from ...basics.messages import Number, joined, tr, tr_plural
from ...basics.plain_data import Json
from ...drafts.prior_spec import NO_IDEA_DRAFT, prior_from_draft
from ...drafts.types import Draft
from ...priors import Power, family_of
from ...problems.measure import Measure
from ..kit import curves
from ..kit.answer_chart import Quoted, shaded
from ..kit.axis import Axis
from ..kit.block_types import Row
from ..kit.chart import Chart

BELIEF = tr("Belief before the data: {belief}.")
_FAMILY_NAMES = {
    "uniform": tr("Uniform"),
    "power": tr("Power law"),
    "geometric": tr("Geometric"),
    "poisson": tr("Poisson"),
    "negative_binomial": tr("Negative binomial"),
    "lognormal": tr("Lognormal"),
}


def prior_of(draft: Draft) -> Json:
    return prior_from_draft(draft.get("prior", NO_IDEA_DRAFT))


def belief_words(prior: Json) -> str:
    """Return the prior in words, as it was stated.

    It is taken as a dict: a `Prior` could not hold it, since lengths need not be whole numbers.

    >>> belief_words({"family": "uniform", "high": 12.5})
    'Uniform (At most 12.5)'
    """
    if prior == {"family": Power.family}:
        return Power().describe()
    if "rows" in prior:
        return tr_plural("a table of {n} range", "a table of {n} ranges", len(prior["rows"]))
    family = family_of(prior)
    values = [
        joined(" ", [parameter.label, Number(prior[parameter.name])])
        for parameter in family._parameters()
        if parameter.name in prior
    ]
    name = _FAMILY_NAMES.get(family.family, family.family)
    return joined("", [name, " (", joined("; ", values), ")"]) if values else name


def length_words(length: float) -> str:
    """Return a length as text, to four significant digits or the nearest whole number.

    >>> length_words(8.123456), length_words(12345.678), length_words(0.00123456)
    ('8.123', '12,346', '0.001235')
    """
    places = max(0, 3 - floor(log10(length)))
    return Number(f"{length:,.{places}f}" if length < 1e18 else f"{length:.3g}")


def length_chart(
    measure: Measure,
    title: str,
    axis: Axis,
    place: Callable[[float], float],
    words: Callable[[float], str],
    far: float,
) -> tuple[Chart, list[float], list[Row]]:
    """Return a chart of the posterior up to length `far`, and its read-out's places and rows.

    `place` puts a length on `axis`, and `words` formats one. Each row holds a length and the
    chance of a greater one.
    """
    posterior, steps = measure.posterior, float(measure.steps)
    held, start = posterior.high_mass_set(), posterior.support()[0]
    reach = Axis("", start - 1, max(int(far * steps), start + 100))
    numbers = curves.grid(reach, [posterior], [end for run in held for end in run])
    lengths = list(map(measure.length, numbers))
    places = list(map(place, lengths))
    # A start is found by going back in time, so its lengths run from right to left.
    ends = sorted((measure.length(n) for run in held for n in run), key=place)
    runs = list(zip(map(place, ends[::2]), map(place, ends[1::2]), strict=True))
    median = measure.length(posterior.median())
    quoted = Quoted(place(median), words(median), words(ends[0]), words(ends[-1]))
    points = sorted(zip(places, curves.heights(posterior, numbers), strict=True))
    chances = (percent(posterior.sf(n)) for n in numbers)
    rows: list[Row] = list(zip(map(words, lengths), chances, strict=True))
    return shaded(title, axis, points, runs, quoted), places, rows

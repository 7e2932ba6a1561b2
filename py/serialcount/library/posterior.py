"""This module defines `estimate`, and the posterior that it returns."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Unpack

from ..analysis import analysis_of
from ..analysis.single import Single
from ..basics.formatting import grouped
from ..basics.plain_data import Json
from ..diagnostics.numbering import reject_unbroken
from ..diagnostics.unused import unused_settings
from ..errors import ModelWarning, ScenarioError
from ..model.sample import Sample
from ..model.sample_reading import read_sample
from ..model.scenario import given_keys, read_settings
from ..model.serial_posterior import SerialPosterior
from ..schema.keys import KEYS, MEMBER_KINDS, SAMPLE_KEYS, SETTING_KEYS, explaining
from ..schema.scenarios import PriorLike, QuestionKeys
from ..views.pictures import notebook, plots

_NOT_USED = tuple(key for key in SETTING_KEYS if key not in ("prior", "level"))


class Posterior(SerialPosterior):
    """A posterior says what to believe about the number of units after seeing the serials.

    `estimate` returns one, and so does the `posterior` of a `fit` to one list. It is immutable.
    Its methods are named as in scipy.stats, and take a number, a sequence or an array. In a
    notebook it shows its summary and its chart.

    Attributes:
        prior (Prior): The prior that it was made with.
        level (float): The probability of sets and intervals, where a call gives none.

    >>> from serialcount import Uniform
    >>> tanks = estimate([15, 14, 3], prior=Uniform(0, 35))
    >>> tanks.median(), round(tanks.sf(30), 3), tanks.high_mass_set(0.8)
    (19, 0.066, [(15, 25)])
    """

    def __setattr__(self, name: str, value: object) -> None:
        # A frozen dataclass guards only its own fields in a class that derives from it.
        raise AttributeError(f"A Posterior is immutable, so {name} cannot be set.")

    def plot(self, ax: Any = None) -> Any:
        """Draw the posterior with matplotlib, and return the axes.

        Args:
            ax: The axes to draw on. The default is new ones.

        >>> from matplotlib.figure import Figure
        >>> estimate([15, 14, 3]).plot(Figure().subplots()).get_xlabel()
        'Number of units'
        """
        return plots.plot_count(notebook.presenter_for(self), ax)

    def _repr_html_(self) -> str:
        return notebook.posterior_as_html(self)


def public(posterior: SerialPosterior) -> Posterior:
    """Return the same posterior as the library's own, without working it out again."""
    found = object.__new__(Posterior)
    vars(found).update(vars(posterior))
    return found


@explaining((*SAMPLE_KEYS, *SETTING_KEYS))
def estimate(
    serials: Iterable[int | str] | None = None,
    *,
    count: int | None = None,
    max: int | None = None,
    min: int | None = None,
    first: int | Sequence[int] | str | None = None,
    numbering: str | None = None,
    strays: Sequence[int] = (),
    not_strays: Sequence[int] = (),
    jumps: Sequence[int] = (),
    not_jumps: Sequence[int] = (),
    step: int | None = None,
    batches: bool | None = None,
    repeats: str | None = None,
    replacement: bool = KEYS["replacement"].default,
    bias: float | str = KEYS["bias"].default,
    prior: PriorLike | None = None,
    level: float = KEYS["level"].default,
    **other_keys: Unpack[QuestionKeys],
) -> Posterior:
    """Return the posterior of the number of units, from one list of serials or its summary.

    With no `numbering`, it takes the serials for one unbroken run, as the textbook does. With
    `numbering="auto"`, or an override such as `strays`, it finds typos and skipped numbers as
    `fit` does. The arguments are a scenario's keys, so `estimate(**scenario)` works, but those
    that only ask for more figures (`other_keys`) change nothing here.

    Args:
        {keys}

    Warns:
        ModelWarning: Where `numbering` was not given, and the serials reject one unbroken run.
        UserWarning: For each key that has no effect.

    Raises:
        ScenarioError: Where the scenario has no answer.

    >>> from serialcount import Uniform
    >>> estimate([5116, 5117, 5133, 5254], first=[5001, 5100], prior=Uniform(0, 4000)).median()
    246
    """
    stated: Json = {"serials": serials, "count": count, "max": max, "min": min, "first": first}
    stated |= {"replacement": replacement, "bias": bias, "prior": prior, "level": level}
    stated |= {"numbering": numbering, "strays": strays, "not_strays": not_strays}
    stated |= {"jumps": jumps, "not_jumps": not_jumps, "repeats": repeats}
    stated |= {"step": step, "batches": batches}
    given = given_keys({**stated, **other_keys})
    for key in MEMBER_KINDS:
        if key in given:
            raise ScenarioError(
                key, f'`estimate` takes one list of serials. Pass "{key}" to `fit`.'
            )
    settings, sample = read_settings(given), read_sample(given)
    # The other keys have been checked, and must not cost the work of answering them.
    used = {key: value for key, value in given.items() if key not in _NOT_USED}
    for message in _unused(given, used, sample):
        warnings.warn(message, stacklevel=2)
    has_override = any(sample.rulings) or step is not None or batches is not None
    if numbering == "auto" or (numbering is None and has_override):
        lead = analysis_of(used, sample_of=lambda _: sample).lead
        assert isinstance(lead, Single)
        return public(lead.posterior)
    posterior = Posterior(sample, settings.prior, settings.level)
    if numbering is None and reject_unbroken([sample]):
        warnings.warn(_rejection(posterior), ModelWarning, stacklevel=2)
    return posterior


def _unused(given: Json, used: Json, sample: Sample) -> Iterator[str]:
    for key in _NOT_USED:
        if key in given:
            yield f'"{key}" has no effect on `estimate`, which gives only a posterior. Use `fit`.'
    yield from (str(warning.message) for warning in unused_settings(used, {"": sample}))


def _rejection(posterior: Posterior) -> str:
    median, sample = grouped(posterior.median()), posterior._data.numbered("broken")
    try:
        other = grouped(SerialPosterior(sample, posterior.prior, posterior.level).median())
    except ScenarioError:
        return (
            f"These serials do not look like one unbroken run, which the median of {median} "
            'assumes. Use `fit` to see why, or give numbering="unbroken" if you are sure.'
        )
    return (
        f"These serials do not look like one unbroken run, which the median of {median} assumes. "
        f"Allowing for typos, skipped numbers and a late start gives {other}. For that, use `fit` "
        'or give numbering="auto". To keep this model, give numbering="unbroken".'
    )

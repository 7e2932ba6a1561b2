"""Estimates from dated serials how many were issued in each period or by a date, and when."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..analysis.over_time import OverTime
from ..basics.messages import in_english
from ..basics.plain_data import Json
from ..dating.order import UnrelatedDatesError
from ..diagnostics.numbering import reject_unbroken
from ..model.sample_reading import read_sample
from ..model.scenario import Settings, given_keys, read_settings
from ..model.serial_posterior import SerialPosterior
from ..priors import Power
from ..schema.answers import ProductionAnswer
from ..schema.keys import KEYS, explaining
from ..schema.scenarios import DateLike

_OVERRIDES = ("strays", "not_strays", "jumps", "not_jumps")


@explaining(
    (
        "serials",
        "dates",
        "at",
        "when",
        "period",
        "first",
        "level",
        "dated",
        "numbering",
        *_OVERRIDES,
        "step",
        "batches",
    )
)
def production(
    serials: Iterable[int | str],
    dates: Iterable[DateLike | None],
    at: Iterable[DateLike] = (),
    when: Iterable[int] = (),
    period: str = "year",
    first: int | Sequence[int] | str | None = None,
    level: float = KEYS["level"].default,
    *,
    dated: str | None = None,
    numbering: str = KEYS["numbering"].default,
    strays: Sequence[int] = (),
    not_strays: Sequence[int] = (),
    jumps: Sequence[int] = (),
    not_jumps: Sequence[int] = (),
    step: int | None = None,
    batches: bool | None = None,
) -> ProductionAnswer:
    """Return the units issued over time, from serials and their dates.

    Where the dates do not follow the serials, `at`, `when` and `periods` are empty, and the
    warning `no_rate` says why.

    Args:
        {keys}

    Raises:
        ScenarioError: For an impossible date, lists of unequal length, or fewer than two dates.

    >>> dates = ["2020-03-01", "2020-11-20", "2021-06-05", "2022-02-14", "2022-10-30"]
    >>> production([55, 320, 515, 770, 1030], dates, at=[2021])["at"][0]["median"]
    725
    """
    stated: Json = {"serials": serials, "dates": () if dates is None else dates, "dated": dated}
    stated |= {"at": at, "when": when, "period": period, "level": level}
    stated |= {"first": first, "numbering": numbering, "step": step, "batches": batches}
    stated |= zip(_OVERRIDES, (strays, not_strays, jumps, not_jumps), strict=True)
    over_time, settings = _over_time(stated)
    if over_time.objection and not isinstance(over_time.objection, UnrelatedDatesError):
        raise over_time.objection
    return in_english(over_time.answer(settings))


def plot_production(
    serials: Iterable[int | str], dates: Iterable[DateLike | None], ax: Any = None, **keys: Any
) -> Any:
    """Draw the curve of units issued over time with matplotlib, and return the axes.

    Args:
        serials: As for `production`.
        dates: As for `production`.
        ax: The axes to draw on. The default is new ones.
        keys: Any other arguments of `production`, and `noun`.

    Raises:
        ScenarioError: As `production` does, and where the dates do not follow the serials.

    >>> from matplotlib.figure import Figure
    >>> dates = ["2020-03-01", "2020-11-20", "2021-06-05", "2022-02-14", "2022-10-30"]
    >>> plot_production([55, 320, 515, 770, 1030], dates, Figure().subplots()).get_ylabel()
    'Serial'
    """
    from ..views.pictures import plots

    over_time, settings = _over_time({"serials": serials, "dates": dates, "period": "year"} | keys)
    if over_time.objection:
        raise over_time.objection
    return plots.plot_production(over_time.asked(settings), settings, ax)


def _over_time(stated: Json) -> tuple[OverTime, Settings]:
    given = given_keys({"repeats": "once"} | stated)
    sample, settings = read_sample(given), read_settings(given)
    if reject_unbroken([sample]):
        sample = sample.numbered("broken")
    total = SerialPosterior(sample, Power(), settings.level).median() if sample.dates_in_use else 0
    return OverTime(sample, settings.level, total), settings
